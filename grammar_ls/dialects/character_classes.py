"""Reading the insides of strings and classes: escapes, codes and ranges."""

import re

from grammar_ls.syntax.characters import LAST_CODE, CharacterSet
from grammar_ls.syntax.problems import Mistake

_ESCAPE = r"\\(?:x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|u\{[0-9A-Fa-f]{1,6}\}|U[0-9A-Fa-f]{8}|[0-7]{3}|.)"
_CODE = r"#x[0-9A-Fa-f]+"
_CONTROL_CHARACTERS = dict(zip("abfnrtv0", "\a\b\f\n\r\t\v\0", strict=True))
_SHORTHANDS = {
    r"\d": CharacterSet.of("0123456789"),
    r"\s": CharacterSet.of(" \t\n\r\f\v"),
    r"\w": CharacterSet.from_ranges((ord(first), ord(last)) for first, last in ("09", "AZ", "__", "az")),
}
# From À to U+FFFF. Written as one range, it takes milliseconds to compile.
_LETTER = r"[^\x00-\xbf\U00010000-\U0010ffff]"
_PLAIN_RANGE = re.compile(rf"{_CODE}|\\[ux][0-9A-Fa-f]+|\\[dsw]|(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|{_LETTER}-{_LETTER})")
_STRING = re.compile(r"""'[^']*'|"[^"]*\"""")


def code_point(digits: str, base: int = 16) -> int:
    if len(digits) > 32 or int(digits, base) > LAST_CODE:
        raise Mistake("No character has this code. The last one of Unicode is 10FFFF in hexadecimal.")
    return int(digits, base)


def character_range(first: int, last: int) -> CharacterSet:
    if last < first:
        raise Mistake("This range is empty, because its first character comes after its last. Swap them.")
    return CharacterSet(((first, last),))


def unescaped(string: str) -> str:
    """The characters of a string with backslashes as in Go or C."""
    return re.sub(_ESCAPE, lambda escape: _escaped_character(escape.group(), "\\'\"`"), string)


def _escaped_character(escape: str, signs: str) -> str:
    if len(escape) > 2:
        return chr(code_point(escape[1:], 8) if escape[1].isdigit() else code_point(escape[2:].strip("{}")))
    if escape[1] in signs:
        return escape[1]
    if escape[1] not in _CONTROL_CHARACTERS:
        raise Mistake(f"{escape} is no escape. Write \\\\ for a backslash.")
    return _CONTROL_CHARACTERS[escape[1]]


def class_members(inside: str, has_escapes: bool) -> CharacterSet:
    """`inside` stands between the square brackets."""
    is_negated = inside.startswith("^") and len(inside) > 1
    member = f"{_CODE}|{_ESCAPE}|." if has_escapes else f"{_CODE}|."
    ranges: list[tuple[int, int]] = []
    for first, last in re.findall(f"({member})(?:-({member}))?", inside[1:] if is_negated else inside):
        if first in _SHORTHANDS or last in _SHORTHANDS:
            for each in filter(None, (first, last and "-", last)):
                ranges += (_SHORTHANDS.get(each) or CharacterSet.of(chr(_code_of(each)))).ranges
        else:
            ranges += character_range(_code_of(first), _code_of(last or first)).ranges
    members = CharacterSet.from_ranges(ranges)
    members = members.complement() if is_negated else members
    if not members.ranges:
        raise Mistake("This class holds no character.")
    return members


def _code_of(member: str) -> int:
    if len(member) == 1:
        return ord(member)
    if member.startswith("#x"):
        return code_point(member[2:])
    return ord(_escaped_character(member, "" if member[1].isalnum() else member[1]))


def is_surely_a_class(inside: str) -> bool:
    """Whether the text between square brackets makes no sense as an option. `a-z` does not, but `arg-list` does."""
    if inside.startswith("^"):
        return True
    if inside.lstrip().startswith("? "):
        return False  # an option that starts with a special sequence
    unquoted = _STRING.sub(" ", inside)
    if (unquoted != inside and " " in inside) or "[" in unquoted[:1]:
        return False
    rest, range_count = _PLAIN_RANGE.subn("\0", unquoted)
    is_part_of_a_word = re.search("[A-Za-z]\0|\0[A-Za-z]", rest) and not re.search(r"0-9|#x|\\", unquoted)
    return range_count > 0 and not is_part_of_a_word and not re.search(r"[A-Za-z]{2} | [A-Za-z]{2}", rest)
