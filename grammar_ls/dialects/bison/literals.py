"""Names, characters and strings as symbols. `'A'`, `'\\x41'` and `'\\101'` are one terminal."""

import re

from grammar_ls.dialects.bison.lexer import Lexer, Token
from grammar_ls.syntax.tree import Symbol

_ESCAPE = re.compile(r"\\(?:([0-7]{1,3})|x([0-9A-Fa-f]{1,8})|u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))")
_CONTROLS = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_WRITTEN_CONTROLS = {control: f"\\{letter}" for letter, control in _CONTROLS.items()}
_LAST_BYTE = 255


def symbol_of(lexer: Lexer, token: Token, offset: int = 0) -> Symbol:
    """For a name, a character or a string. Its place counts from `offset`."""
    text, start, end = lexer.text, token.start, token.end
    if token.kind in ("name", "head"):
        return Symbol(text[start:end], "bare", start - offset, end - offset)
    if token.kind == "translated":
        start, end = start + len("_("), end - len(")")
    value = _unescaped(lexer, token, text[start + 1 : end - 1])
    if token.kind != "character":
        return Symbol(_shown(value) or '""', "string", start - offset, end - offset)
    # Bison counts the bytes of what is written.
    if len(value) != 1 or not token.span.of(text).isascii():
        lexer.complain(token, "Single quotes hold one ASCII character. Use double quotes, or a name with %token.")
    return Symbol(_shown(value) or "''", "quoted", start - offset, end - offset)


def _unescaped(lexer: Lexer, token: Token, inside: str) -> str:
    def character(escape: re.Match[str]) -> str:
        octal, sign = escape[1], escape[5]
        if sign is None:
            code = int(octal, 8) if octal else int(escape[2] or escape[3] or escape[4], 16)
            if 0 < code <= _LAST_BYTE:
                return chr(code)
            lexer.complain(token, f"{escape.group()} is no character that Bison takes. Its code must be 1 to 255.")
        elif sign in _CONTROLS or sign in "\\'\"?":
            return _CONTROLS.get(sign, sign)
        else:
            lexer.complain(token, f"{escape.group()} is no escape. Write \\\\ for a backslash.")
        return "?"

    return _ESCAPE.sub(character, inside) if "\\" in inside else inside


def _shown(value: str) -> str:
    if value.isprintable():
        return value
    return "".join(each if each.isprintable() else _WRITTEN_CONTROLS.get(each, f"\\x{ord(each):02x}") for each in value)


def number_of(lexer: Lexer, token: Token) -> int:
    digits = token.span.of(lexer.text).lower()
    if len(digits) > 12:
        lexer.complain(token, "This number is too large.")
        return 1
    return int(digits, 16 if digits.startswith("0x") else 10)
