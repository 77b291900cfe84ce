"""A report as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from grammar_ls.features.blocks import Block, Bullets, Heading, Line, Paragraph, Preformatted, Table, line, plain_text
from grammar_ls.features.helper_words import legend
from grammar_ls.reports.formats.grid import listed_productions, parse_grid
from grammar_ls.reports.kinds import RunReport, SetsReport, StatesReport, TableReport
from grammar_ls.reports.views.handouts import handout_of
from grammar_ls.reports.visible import visible

_BYTE_ORDER_MARK = "\ufeff"
# What a spreadsheet would run as a formula, turn into another kind of value, or strip of its first character.
_NOT_TEXT = re.compile(
    r"""
    [=+\-@']
    | [(.,$€£¥]* \d
    | (?:true|false) $
    | (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec) [-/]? \d+ $
    """,
    re.IGNORECASE | re.VERBOSE,
)
# Numbers of states and productions. In some languages, `0 100` is one number, so that needs the mark of a text.
_NUMBERS = re.compile(r"(?![0-9]+(?: [0-9]{3})+$)[0-9]+(?:,? [0-9]+)*")


def write(report: TableReport | SetsReport | StatesReport | RunReport) -> str:
    if isinstance(report, TableReport):
        return _csv(_parse_table_rows(report))
    return handout_to_csv(handout_of(report))


def handout_to_csv(blocks: Iterable[Block]) -> str:
    """Without headings, so that the first row names the columns."""
    return blocks_to_csv(block for block in blocks if not isinstance(block, Heading))


def blocks_to_csv(blocks: Iterable[Block]) -> str:
    """An empty row stands between two blocks, but not below a heading."""
    rows: list[list[str]] = []
    is_apart = False
    for block in blocks:
        if is_apart:
            rows.append([])
        rows += ([_cell(each) for each in row] for row in _rows_of(block))
        is_apart = not isinstance(block, Heading)
    return _csv(rows)


def _rows_of(block: Block) -> Sequence[Sequence[Line]]:
    match block:
        case Heading(text):
            return [[line(text)]]
        case Paragraph(pieces):
            return [[pieces]]
        case Bullets(lines) | Preformatted(lines):
            return [[each] for each in lines]
        case Table(header, rows):
            return [header, *rows]


def _cell(pieces: Line) -> str:
    text = plain_text(pieces)
    if _NUMBERS.fullmatch(text) and not any(piece.style in ("code", "clash") for piece in pieces):
        return text
    # A spreadsheet skips spaces, and so would take the stack `$ 1` for money.
    return f"'{visible(text)}" if _NOT_TEXT.match(text.replace(" ", "")) else visible(text)


def _parse_table_rows(report: TableReport) -> Iterator[list[str]]:
    grid = parse_grid(report.snapshot, report.parser)
    yield [grid.corner, *map(_as_text, grid.columns)]
    for row in range(grid.row_count):
        cells = [""] * len(grid.columns)
        for column, entries in grid.cells(row).items():
            cells[column] = ", ".join(entries)
        yield [str(row) if grid.rows_are_states else _as_text(grid.row_name(row)), *cells]
    if productions := listed_productions(report):
        yield from [[], ["No.", "Production"], *([str(number), _as_text(text)] for number, text in productions.items())]
    if meanings := legend(report.snapshot.source):
        yield from [[], ["EBNF helper", "Stands for"], *(list(map(_as_text, each)) for each in meanings.items())]


def _csv(rows: Iterable[list[str]]) -> str:
    """The rows, after a byte-order mark if they are not ASCII: Excel reads UTF-8 only with that mark."""
    stream = io.StringIO()
    # On Windows, the stream that gets this text adds the carriage returns.
    csv.writer(stream, lineterminator="\n").writerows(rows)
    text = stream.getvalue()
    return text if text.isascii() else _BYTE_ORDER_MARK + text


def _as_text(name: str) -> str:
    return f"'{visible(name)}" if _NOT_TEXT.match(name) else visible(name)
