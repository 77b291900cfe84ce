"""Cutting a parse table into parts that each fit on a page. Widths count typewriter letters."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from grammar_ls.reports.formats.grid import Grid
from grammar_ls.reports.formats.latex_characters import Glyph
from grammar_ls.reports.visible import visible

# With a heading above them, this many lines fit an A4 article at 12pt, the size at which it holds fewest.
PART_LINES = 40
# The space between two columns, and a rule.
COLUMN_GAP = 1.62
_COLUMN_WIDTH = 16
_ROW_NAME_WIDTH = 24
_WIDE_COLUMN_WIDTH = 28
_NARROW_NAME_LINES = 4
_MAX_NAME_LINES = 20
BOLD_LETTER_WIDTH = 1.15

GlyphOf = Callable[[str], Glyph]


@dataclass(frozen=True)
class Box:
    """The text of one cell, set in lines."""

    lines: list[str]
    """LaTeX source."""
    width: float


@dataclass(frozen=True)
class Part:
    columns: range
    head: list[list[str]]
    """Lines, each with the corner and then a text for each column."""
    rows: list[list[list[str]]]
    """For each row, its lines in the same form."""


_EMPTY = Box([], 0)


def cut_into_parts(grid: Grid, glyph_of: GlyphOf, page_width: float) -> Iterator[Part]:
    """Bands of columns from left to right, each from top to bottom."""
    corner = Box([grid.corner], len(grid.corner))
    heads = [_column_name(name, glyph_of) for name in grid.columns]
    names = [_row_name(grid, row, glyph_of) for row in range(grid.row_count)]
    widths = [head.width for head in heads]
    rows = []
    for row in range(grid.row_count):
        cells = {column: _entries(entries) for column, entries in grid.cells(row).items()}
        for column, cell in cells.items():
            widths[column] = max(widths[column], cell.width)
        rows.append(cells)

    room = page_width - max(name.width for name in [corner, *names]) - COLUMN_GAP
    for band in _bands(widths, room, grid.first_goto):
        head = side_by_side([corner, *(heads[column] for column in band)])
        body = [
            side_by_side([name, *(cells.get(column, _EMPTY) for column in band)])
            for name, cells in zip(names, rows, strict=True)
        ]
        for page in pages(body, PART_LINES - len(head)):
            yield Part(band, head, page)


def _bands(widths: list[float], room: float, first_goto: int) -> list[range]:
    """The ranges of columns. ACTION and GOTO are kept apart if that takes no more bands."""
    together = fill_bands(range(len(widths)), widths, room)
    apart = fill_bands(range(first_goto), widths, room) + fill_bands(range(first_goto, len(widths)), widths, room)
    return apart if len(apart) <= len(together) else together


def fill_bands(columns: range, widths: list[float], room: float) -> list[range]:
    bands: list[range] = []
    used = 0.0
    for column in columns:
        width = widths[column] + COLUMN_GAP
        if bands and used + width <= room:
            bands[-1] = range(bands[-1].start, column + 1)
            used += width
        else:
            bands.append(range(column, column + 1))
            used = width
    return bands


def pages(rows: list[list[list[str]]], height: int) -> Iterator[list[list[list[str]]]]:
    """The rows of each page. Only a row that is higher than a page is split, and each piece starts with its name."""
    page: list[list[list[str]]] = []
    used = 0
    for row in rows:
        for start in range(0, len(row), height):
            piece = row[start : start + height]
            if start:
                piece = _with_name_of(row, piece)
            if used + len(piece) > height:
                yield page
                page, used = [], 0
            page.append(piece)
            used += len(piece)
    yield page


def _with_name_of(row: list[list[str]], piece: list[list[str]]) -> list[list[str]]:
    return [[first[0], *line[1:]] for first, line in zip(row, piece, strict=False)]


def side_by_side(cells: list[Box]) -> list[list[str]]:
    return [list(line) for line in zip_longest(*(cell.lines for cell in cells), fillvalue="")]


def tabular_line(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _entries(entries: Sequence[str]) -> Box:
    if len(entries) == 1:
        return Box([entries[0]], len(entries[0]))
    lines = list(_wrap(", ".join(entries), _COLUMN_WIDTH, lambda _: BOLD_LETTER_WIDTH))
    return Box([rf"\textbf{{{line.strip()}}}" for line in lines], max(map(len, lines)) * BOLD_LETTER_WIDTH)


def _column_name(name: str, glyph_of: GlyphOf) -> Box:
    narrow = wrapped_text(name, _COLUMN_WIDTH, glyph_of)
    return narrow if len(narrow.lines) <= _NARROW_NAME_LINES else wrapped_text(name, _WIDE_COLUMN_WIDTH, glyph_of)


def _row_name(grid: Grid, row: int, glyph_of: GlyphOf) -> Box:
    if grid.rows_are_states:
        return Box([str(row)], len(str(row)))
    return wrapped_text(grid.row_name(row), _ROW_NAME_WIDTH, glyph_of)


def printed_form(name: str) -> str:
    """The name with escapes for control characters, and with each accent joined to its letter."""
    return unicodedata.normalize("NFC", visible(name))


def wrapped_text(name: str, width: float, glyph_of: GlyphOf) -> Box:
    lines = list(_wrap(printed_form(name), width, lambda character: glyph_of(character).width))
    if len(lines) > _MAX_NAME_LINES:
        lines[_MAX_NAME_LINES - 1 :] = ["⋯"]
    glyphs = [[glyph_of(character) for character in line.rstrip(" ")] for line in lines]
    sources = ["".join(each.source for each in line) for line in glyphs]
    widest = max((sum(each.width for each in line) for line in glyphs), default=0)
    return Box([rf"\texttt{{{source}}}" for source in sources], widest)


def wrapped_lines(text: str, width: float, glyph_of: GlyphOf) -> list[str]:
    """The source of each line. Unlike a name, the text is never cut short."""
    lines = _wrap(printed_form(text), width, lambda character: glyph_of(character).width)
    return [rf"\texttt{{{''.join(glyph_of(character).source for character in line)}}}" for line in lines]


def _wrap(text: str, width: float, width_of: Callable[[str], float]) -> Iterator[str]:
    """Lines that together are the text. A line ends after a space, `_` or `-` if it has one."""
    line = ""
    for character in text:
        while line and sum(map(width_of, line + character)) > width:
            last_mark = max(line.rfind(mark) for mark in " _-")
            end = last_mark + 1 if last_mark >= 0 else len(line)
            yield line[:end]
            line = line[end:]
        line += character
    if line:
        yield line
