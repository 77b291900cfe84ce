"""A small model of formatted text. Features say what to show in it, and `render` writes it in each format.

The author's text only ever stands in a piece, which every format escapes. So it cannot become markup.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Style = Literal["plain", "strong", "faint", "good", "warning", "bad", "code", "clash"]
"""`clash` is code that takes part in a conflict."""


class Piece(NamedTuple):
    text: str
    style: Style = "plain"


Line = tuple[Piece, ...]


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    line: Line


@dataclass(frozen=True)
class Bullets:
    lines: Sequence[Line]


@dataclass(frozen=True)
class Preformatted:
    """Lines whose columns matter, such as a tree."""

    lines: Sequence[Line]


@dataclass(frozen=True)
class Table:
    header: Sequence[Line]
    rows: Sequence[Sequence[Line]]
    is_grid: bool = False
    """A grid has short cells and may be cut into bands of columns, each with the first column. Other tables wrap."""
    divider: int = 0
    """The first column of a second part, as GOTO is to ACTION."""


Block = Heading | Paragraph | Bullets | Preformatted | Table


def line(*parts: str | Piece | Line) -> Line:
    pieces: list[Piece] = []
    for part in parts:
        pieces += [Piece(part)] if isinstance(part, str) else [part] if isinstance(part, Piece) else part
    return tuple(piece for piece in pieces if piece.text)


def code(text: str) -> Piece:
    return Piece(text, "code")


def strong(text: str) -> Piece:
    return Piece(text, "strong")


def faint(text: str) -> Piece:
    return Piece(text, "faint")


def joined(parts: Iterable[Piece | Line], separator: str = " ") -> Line:
    return line(*[each for part in parts for each in (separator, part)][1:])


def plain_text(pieces: Line) -> str:
    return "".join(piece.text for piece in pieces)
