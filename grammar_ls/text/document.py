"""An immutable text with its line index. Lines end at LF, CRLF or CR and nowhere else, as in LSP."""

import re
from bisect import bisect_right
from typing import Literal, NamedTuple

from grammar_ls.text.span import Span
from grammar_ls.work.once import once

ColumnUnit = Literal["utf-8", "utf-16", "utf-32"]

_LINE_END = re.compile(r"\r\n?|\n")


class Position(NamedTuple):
    """A line and a column, both counted from 0."""

    line: int
    column: int


class Document:
    def __init__(self, text: str) -> None:
        self.text = text

    @once
    def line_starts(self) -> list[int]:
        return [0, *map(re.Match.end, _LINE_END.finditer(self.text))]

    @once
    def newline(self) -> str:
        """The line end that new lines should use."""
        first = _LINE_END.search(self.text)
        return first.group() if first else "\n"

    def line_of(self, offset: int) -> int:
        return bisect_right(self.line_starts, offset) - 1

    def line_span(self, line: int) -> Span:
        """The line without its line end."""
        start = self.line_starts[line]
        if line + 1 == len(self.line_starts):
            return Span(start, len(self.text))
        following = self.line_starts[line + 1]
        return Span(start, following - (2 if self.text.endswith("\r\n", start, following) else 1))

    def lines_around(self, span: Span) -> Span:
        """From the start of the span's first line to the end of its last."""
        return Span(self.line_starts[self.line_of(span.start)], self.line_span(self.line_of(span.end)).end)

    def position(self, offset: int, unit: ColumnUnit = "utf-32") -> Position:
        line = bisect_right(self.line_starts, offset) - 1
        start = self.line_starts[line]
        return Position(line, offset - start if self.text.isascii() else _length(self.text[start:offset], unit))

    def offset(self, position: Position, unit: ColumnUnit = "utf-32") -> int:
        """A position past the end of its line, or of the text, means that end."""
        if position.line >= len(self.line_starts):
            return len(self.text)
        span = self.line_span(position.line)
        line = span.of(self.text)
        if line.isascii() or unit == "utf-32":
            return span.start + min(position.column, len(line))
        characters = range(len(line) + 1)
        return span.start + bisect_right(characters, position.column, key=lambda end: _length(line[:end], unit)) - 1

    def replaced(self, span: Span, text: str) -> "Document":
        """Only the lines around the change are searched for line ends again."""
        result = Document(self.text[: span.start] + text + self.text[span.end :])
        starts, growth = self.line_starts, len(result.text) - len(self.text)
        # From the line before, since an LF at the start of the change may join its CR.
        first, following = max(self.line_of(span.start) - 1, 0), self.line_of(span.end) + 2
        end = starts[following - 1] + growth if following <= len(starts) else len(result.text)
        changed = map(re.Match.end, _LINE_END.finditer(result.text, starts[first], end))
        vars(result)["line_starts"] = [*starts[: first + 1], *changed, *[each + growth for each in starts[following:]]]
        return result


def _length(text: str, unit: ColumnUnit) -> int:
    if unit == "utf-32" or text.isascii():
        return len(text)
    if unit == "utf-8":
        return len(text.encode("utf-8", "surrogatepass"))
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
