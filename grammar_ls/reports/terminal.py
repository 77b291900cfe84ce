"""Blocks for a terminal, through Rich. Where the output is no terminal, it is plain text."""

import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from grammar_ls.features.blocks import (
    Block,
    Bullets,
    Heading,
    Line,
    Paragraph,
    Piece,
    Preformatted,
    Style,
    Table,
    plain_text,
)
from grammar_ls.reports.plain_output import PIPED_WIDTH, plain_lines
from grammar_ls.reports.visible import visible

# Rich lays out a few thousand cells a second. Longer tables are aligned without it, and their cells do not wrap.
_RICH_TABLE_CELLS = 2_000

_STYLES: dict[Style, str] = {
    "plain": "",
    "strong": "bold",
    "faint": "dim",
    "good": "green",
    "warning": "bold yellow",
    "bad": "bold red",
    "code": "cyan",
    "clash": "bold red",
}


def make_console(stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() or "COLUMNS" in os.environ else PIPED_WIDTH
    return Console(file=stream, width=width, markup=False, highlight=False, emoji=False)


def without_colours(blocks: Iterable[Block]) -> str:
    """The text that `print_blocks` would write into a pipe."""
    stream = io.StringIO()
    print_blocks(
        Console(file=stream, width=PIPED_WIDTH, color_system=None, markup=False, highlight=False, emoji=False), blocks
    )
    return stream.getvalue()


def styled(pieces: Line) -> Text:
    return Text.assemble(*((visible(piece.text), _STYLES[piece.style]) for piece in pieces))


def print_lines(console: Console, lines: Iterable[Line], indent: str = "") -> None:
    """Print the lines as they are, however long."""
    if console.color_system is None:
        console.file.write(plain_lines(lines, indent))
    else:
        console.print(Text("\n").join(Text(indent) + styled(each) for each in lines), soft_wrap=True)


def print_blocks(console: Console, blocks: Iterable[Block]) -> None:
    previous: Block | None = None
    for block in blocks:
        follows_closely = isinstance(previous, Heading) or (
            isinstance(previous, Paragraph) and isinstance(block, Bullets)
        )
        if previous is not None and (isinstance(block, Heading) or not follows_closely):
            console.file.write("\n")
        previous = block
        match block:
            case Heading(text, level):
                console.print(Text(visible(text), "bold" if level > 2 else "bold underline"), soft_wrap=True)
            case Paragraph(pieces):
                print_lines(console, [pieces])
            case Bullets(lines) | Preformatted(lines):
                print_lines(console, lines, "  ")
            case Table(is_grid=True):
                for band in _bands(block, console.width):
                    _print_table(console, band)
            case Table():
                _print_table(console, block)


def _widths(table: Table) -> list[int]:
    columns = zip(table.header, *table.rows, strict=True)
    return [max(cell_len(visible(plain_text(cell))) if cell else 0 for cell in column) for column in columns]


def _bands(table: Table, width: int) -> Iterator[Table]:
    """Slices of columns that each fit the width. Each repeats the first column, and leaves out its empty rows."""
    widths = _widths(table)
    starts, used = [1], widths[0] + 4
    for column in range(1, len(widths)):
        used += widths[column] + 3
        if used > width and column > starts[-1]:
            starts.append(column)
            used = widths[0] + widths[column] + 7
    for start, end in zip(starts, [*starts[1:], len(widths)], strict=True):
        rows = [[row[0], *row[start:end]] for row in table.rows if len(starts) == 1 or any(row[start:end])]
        yield Table([table.header[0], *table.header[start:end]], rows, is_grid=True)


def _print_table(console: Console, table: Table) -> None:
    if len(table.rows) * len(table.header) > _RICH_TABLE_CELLS:
        widths = [min(width, 60) for width in _widths(table)]
        print_lines(console, (_aligned(row, widths) for row in [table.header, *table.rows]), "  ")
        if table.is_grid:
            console.file.write("\n")
        return
    rich_table = RichTable(box=box.SQUARE, border_style="dim", header_style="bold")
    for cell in table.header:
        rich_table.add_column(styled(cell), overflow="fold")
    for row in table.rows:
        rich_table.add_row(*map(styled, row))
    console.print(rich_table)


def _aligned(row: Sequence[Line], widths: list[int]) -> Line:
    pieces: list[Piece] = []
    for cell, width in zip(row, widths, strict=True):
        pieces += [*cell, Piece(" " * (2 + max(0, width - cell_len(visible(plain_text(cell))))))]
    return tuple(pieces)
