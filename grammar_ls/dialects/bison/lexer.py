"""The tokens of a file. The lexer can go on from any offset between two of them, so that a rule may be skipped."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Literal, cast

from grammar_ls.dialects.bison.code import CodeScanner
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import Aside, AsideKind
from grammar_ls.text.span import Span

Kind = Literal[
    "head", "name", "number", "character", "string", "translated", "directive", "section", "prologue", "code", "tag",
    "label", ":", "|", ";", "=", "mistake", "end",
]  # fmt: skip
"""A head is a name before a colon. A label is the `[name]` by which an action knows a symbol."""

NAME = r"[A-Za-z_.][-A-Za-z0-9_.]*+"
_LABEL = rf"\[\s*+{NAME}\s*+\]"
_STRING = r'"(?:\\.|[^"\\\r\n])*+"'
_IN_A_TAG = re.compile(r"->|[<>]|[;{}|]|\n\s*%")
_LONGEST_TAG = 2_000
UNCLOSED_BRACE = "This { is never closed by }. The text up to the next rule was taken for its code."


@cache
def _token_pattern(has_block_comments: bool) -> re.Pattern[str]:
    """After the last `*/`, each search for the end of a comment would go through the rest of the file in vain."""
    comment = r"//[^\r\n]*+|(?<![^\r\n])#line [0-9][^\r\n]*+"
    if has_block_comments:
        comment += r"|/\*[\s\S]*?\*/"
    gap = rf"(?:\s++|(?>{comment}))*+"
    return re.compile(
        r"[\s,\ufeff]*+(?:"
        rf"(?P<name>{NAME})(?!\()(?=(?P<colon>{gap}(?:{_LABEL}{gap})?:))?"
        r"|(?P<sign>[:|;=])"
        r"|(?P<character>'(?:\\.|[^'\\\r\n])*+')"
        r"|(?P<code>\{|%\?\s*+\{)"
        rf"|(?P<comment>{comment})"
        rf"|(?P<string>{_STRING})|(?P<translated>_\({_STRING}\))"
        r"|(?P<section>%%)|(?P<prologue>%\{)|(?P<directive>%[A-Za-z][-\w]*+)"
        r"|(?P<number>(?:0[xX][0-9A-Fa-f]++|[0-9]++)(?![\w.]))"
        rf"|(?P<label>{_LABEL})|(?P<tag><)"
        r"""|(?P<mistake>/\*[^\r\n]*|['"][^\s]*|[-\w.]++\(?|\S)"""
        r"|(?P<end>\Z))"
    )


@dataclass(slots=True)
class Token:
    kind: Kind
    start: int
    end: int

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)


class Lexer:
    """`token` is the one that comes next. The lists hold what has been met up to its end."""

    def __init__(self, text: str, is_go: bool) -> None:
        self.text = text
        self.code = CodeScanner(text, has_raw_strings=is_go)
        self.comments: list[Aside] = []
        self.problems: list[Problem] = []
        self.unclosed_code_ends: set[int] = set()
        self.token = Token("end", 0, 0)
        self.end_of_last = 0
        self._last_comment_end = text.rfind("*/")
        self._pattern = _token_pattern(self._last_comment_end > 0)

    def go_to(self, offset: int) -> None:
        self.token = Token("end", offset, offset)
        self.take()

    def take(self) -> Token:
        taken = self.token
        self.end_of_last = taken.end
        self.token = self._token_after(taken.end)
        return taken

    def take_if(self, *kinds: Kind) -> Token | None:
        return self.take() if self.token.kind in kinds else None

    def complain(self, place: Token | Span, message: str) -> None:
        self.problems.append(Problem("syntax", Span(place.start, place.end), message))

    def skip(self, expected: str) -> None:
        """Take a token that does not belong here, with an error."""
        token = self.take()
        written = token.span.of(self.text)
        if token.kind == "code":
            self.complain(Span(token.start, token.start + 1), f"Code cannot stand here. Expected {expected}.")
        elif token.kind != "mistake":
            self.complain(token, f"Expected {expected}, but found {written}.")
        elif written[0] in "'\"":
            self.complain(token, f"The quote {written[0]} is not closed on this line.")
        elif written.startswith("/*"):
            self.complain(token, "This comment is never closed by */.")
        elif written == "<":
            self.complain(token, "This < starts a type, which is never closed by >. A terminal needs quotes: '<'.")
        elif len(written) == 1 and written.isprintable():
            self.complain(token, f"{written} has no meaning here. A terminal needs quotes: '{written}'.")
        else:
            self.complain(
                token, "This is no name. A name has ASCII letters, digits and _ . -, and starts with a letter."
            )

    def _token_after(self, offset: int) -> Token:
        while True:
            pattern = self._pattern if offset < self._last_comment_end else _token_pattern(False)
            found = pattern.match(self.text, offset)
            assert found
            kind = found.lastgroup or "end"
            start, offset = found.span(kind)
            if kind == "name":
                return Token("name", start, offset)
            if kind == "sign":
                return Token(cast(Kind, found[kind]), start, offset)
            if kind == "colon":
                return Token("head", *found.span("name"))
            if kind == "comment":
                self.comments.append(Aside(Span(start, offset), AsideKind.COMMENT))
            elif kind == "code":
                return Token("code", start, self._end_of_braces(offset - 1))
            elif kind == "prologue":
                return Token("prologue", start, self._end_of_prologue(start))
            elif kind == "tag":
                return self._tag(start)
            else:
                return Token(cast(Kind, kind), start, offset)

    def _end_of_braces(self, start: int) -> int:
        code = self.code.braced(start)
        if not code.is_closed:
            self.complain(Span(start, start + 1), UNCLOSED_BRACE)
            self.unclosed_code_ends.add(code.end)
        elif code.open_quote is not None:
            self.complain(Span(code.open_quote, code.open_quote + 1), "This quote is not closed on its line.")
        return code.end

    def _end_of_prologue(self, start: int) -> int:
        code = self.code.prologue(start)
        if not code.is_closed:
            self.complain(Span(start, start + 2), "This %{ is never closed by %}.")
        return code.end

    def _tag(self, start: int) -> Token:
        """A type of C++ may hold others, as `<std::pair<int, int>>` does."""
        depth = 0
        for found in _IN_A_TAG.finditer(self.text, start, start + _LONGEST_TAG):
            if found.group() == "<":
                depth += 1
            elif found.group() == ">":
                depth -= 1
                if not depth:
                    return Token("tag", start, found.end())
            elif found.group() != "->":
                break
        return Token("mistake", start, start + 1)
