"""Finding the end of a piece of code. C, C++, Java, D and Go agree on braces, quotes and comments."""

import re
from functools import cache
from typing import NamedTuple

_STRING = r""""(?:\\(?:\r\n|[\s\S])|[^"\\\r\n])*+"|'(?:\\(?:\r\n|[\s\S])|[^'\\\r\n])*+'"""
_COMMENT = r"//(?:\\[ \t]*\r?\n|[^\r\n])*+|/\*[\s\S]*?\*/"
_RAW_STRING = "`[^`]*+`|"
_SECTION_MARK = r"(?<=[\r\n])%%"
_NEXT_STATEMENT = (
    rf"{_SECTION_MARK}|(?<=[\r\n])(?:%[a-z{{]|(?!default\b)[A-Za-z_.][-\w.]*+(?:\[[-\w.]+\])?\s*+:(?![:=]))"
)
_NEXT_DECLARATION = rf"{_SECTION_MARK}|(?<=[\r\n])%[a-z]"
_IN_BRACES = rf"""<<|(?P<open>\{{|<%)|(?P<close>\}}|%>)|(?P<quote>["'])|(?P<end>{_SECTION_MARK}|/\*)"""
_MOST_SEARCHES_IN_VAIN = 10


class Code(NamedTuple):
    end: int
    is_closed: bool
    open_quote: int | None = None
    """The offset of the first quote that is not closed on its line."""


@cache
def _outside_strings_and_comments(pattern: str, first_characters: str, has_raw_strings: bool) -> re.Pattern[str]:
    """Each match goes on where the last one ended, and takes the plain code before it in one quick step."""
    ignored = f"{_RAW_STRING if has_raw_strings else ''}{_STRING}|{_COMMENT}"
    return re.compile(rf"""[^{first_characters}"'/`]*+(?:{ignored}|{pattern}|[\s\S]|\Z)""")


class CodeScanner:
    def __init__(self, text: str, has_raw_strings: bool) -> None:
        self._text = text
        self._has_raw_strings = has_raw_strings
        self._in_braces = _outside_strings_and_comments(_IN_BRACES, "{}<%", has_raw_strings)
        self._searches_in_vain = 0

    def braced(self, start: int) -> Code:
        """The code whose `{` is at `start`. If it is never closed, it reaches to the next rule or declaration."""
        is_hopeless = self._searches_in_vain > _MOST_SEARCHES_IN_VAIN
        limit = self._before(_NEXT_STATEMENT, start) if is_hopeless else len(self._text)
        depth, open_quote = 0, None
        for found in self._in_braces.finditer(self._text, start, limit):
            kind = found.lastgroup
            if kind == "open":
                depth += 1
            elif kind == "close":
                depth -= 1
                if depth <= 0 and found[kind] == "}":
                    return Code(found.end(), True, open_quote)
            elif kind == "quote" and open_quote is None:
                open_quote = found.start(kind)
            elif kind == "end":
                break
        self._searches_in_vain += 1
        return Code(self._before(_NEXT_STATEMENT, start), False)

    def prologue(self, start: int) -> Code:
        """The code whose `%{` is at `start`."""
        if self._searches_in_vain <= _MOST_SEARCHES_IN_VAIN:
            search = _outside_strings_and_comments(r"(?P<close>%\})|(?P<end>/\*)", "%", self._has_raw_strings)
            for found in search.finditer(self._text, start + 2):
                if found.lastgroup == "close":
                    return Code(found.end(), True)
                if found.lastgroup == "end":
                    break
        self._searches_in_vain += 1
        return Code(self._before(_NEXT_DECLARATION, start), False)

    def matches(self, pattern: str, first_characters: str, start: int, end: int) -> list[re.Match[str]]:
        """Those outside strings and comments. The pattern must be one named group, which tells its place."""
        search = _outside_strings_and_comments(pattern, first_characters, self._has_raw_strings)
        return [found for found in search.finditer(self._text, start, end) if found.lastgroup]

    def _before(self, pattern: str, start: int) -> int:
        """The end of the text that stands between `start` and the next match."""
        found = re.compile(pattern).search(self._text, start + 1)
        return start + len(self._text[start : found.start() if found else None].rstrip())
