"""Headings, paragraphs and tables of text in LaTeX. The cells wrap, and a long table is a `tabular` for each page."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import groupby

from grammar_ls.features.blocks import Block, Heading, Line, Paragraph, Table, line, plain_text
from grammar_ls.reports.formats.latex_cells import letters_of, printed_text, widest_word, width_of, wrapped_cell
from grammar_ls.reports.formats.latex_frame import framed
from grammar_ls.reports.formats.latex_layout import (
    COLUMN_GAP,
    PART_LINES,
    Box,
    GlyphOf,
    fill_bands,
    pages,
    side_by_side,
    tabular_line,
)
from grammar_ls.reports.formats.latex_prose import PROSE_OPENING, prose_block
from grammar_ls.work.cancellation import checkpoint

# Our own heading stands above the table too.
_PART_LINES = PART_LINES - 4
# One band of narrow columns reads better than two bands. If there are several anyway, a column gets more room.
_NARROW_COLUMN = 12
_COLUMN_IN_A_BAND = 18


def blocks_to_latex(blocks: Sequence[Block]) -> str:
    texts = {printed_text(each) for block in blocks for each in _lines_in(block)}
    return framed(texts, partial(_lay_out, blocks))


def _lines_in(block: Block) -> Iterable[Line]:
    match block:
        case Heading(text):
            return [line(text)]
        case Paragraph(pieces):
            return [pieces]
        case Table(header, rows):
            return {cell for row in [header, *rows] for cell in row}
    return block.lines


def _lay_out(blocks: Sequence[Block], glyph_of: GlyphOf, page_width: float) -> list[str]:
    lines = [PROSE_OPENING]
    for block in blocks:
        lines += _tabulars(block, glyph_of, page_width) if isinstance(block, Table) else [prose_block(block), ""]
    return [*lines, r"\endgroup"]


def _tabulars(table: Table, glyph_of: GlyphOf, page_width: float) -> Iterator[str]:
    # In a large table, the same items and sets come again and again.
    letters = cache(partial(letters_of, glyph_of=glyph_of))

    @cache
    def box(cell: Line, width: float) -> Box:
        checkpoint()
        return wrapped_cell(letters(cell), width)

    columns = [list(map(letters, set(cells))) for cells in zip(table.header, *table.rows, strict=True)]
    whole = [max(map(width_of, cells)) for cells in columns]
    words = [max(map(widest_word, cells)) for cells in columns]
    for band in _bands(whole, page_width):
        room = page_width - COLUMN_GAP * len(band)
        widths = [min(whole[column], _NARROW_COLUMN) for column in band]
        widths = _widened(widths, [words[column] for column in band], room)
        widths = _unwrapped(widths, [sorted(map(width_of, columns[column])) for column in band], room)
        head, *rows = (
            side_by_side([box(row[column], width) for column, width in zip(band, widths, strict=True)])
            for row in [table.header, *table.rows]
        )
        height = max(_PART_LINES - len(head), _PART_LINES // 2)
        groups = list(_grouped(table, rows, height))
        # Where a row has several lines, only rules show where the next one starts.
        is_ruled = any(len(group) > 1 for group in groups)
        for page in pages(groups, height):
            yield rf"\begin{{tabular}}{{{'|'.join('l' * len(band))}}}"
            yield from [*map(tabular_line, head), r"\hline"]
            for group in page:
                yield from map(tabular_line, group)
                if is_ruled:
                    yield r"\hline"
            yield from [r"\end{tabular}", ""]


def _bands(whole: list[float], page_width: float) -> list[list[int]]:
    """The columns of each band. Every band starts with the first column."""
    if len(whole) == 1 or sum(min(width, _NARROW_COLUMN) + COLUMN_GAP for width in whole) <= page_width:
        return [list(range(len(whole)))]
    widths = [min(width, _COLUMN_IN_A_BAND) for width in whole]
    return [[0, *band] for band in fill_bands(range(1, len(whole)), widths, page_width - widths[0] - COLUMN_GAP)]


def _widened(widths: list[float], wanted: list[float], room: float) -> list[float]:
    """The columns share the spare room equally, and none takes more than it wants."""
    widths, spare = list(widths), room - sum(widths)
    by_need = sorted(range(len(widths)), key=lambda column: wanted[column] - widths[column])
    for done, column in enumerate(by_need):
        gain = max(0, min(wanted[column] - widths[column], spare / (len(widths) - done)))
        widths[column] += gain
        spare -= gain
    return widths


def _unwrapped(widths: list[float], cell_widths: list[list[float]], room: float) -> list[float]:
    """Letter by letter, the rest of the room goes to the column in which the largest share of cells wraps."""
    widths = list(widths)

    def wrapping(column: int) -> float:
        return 1 - bisect_right(cell_widths[column], widths[column]) / len(cell_widths[column])

    while sum(widths) + 1 <= room and wrapping(neediest := max(range(len(widths)), key=wrapping)):
        widths[neediest] += 1
    return widths


def _grouped(table: Table, rows: list[list[list[str]]], height: int) -> Iterator[list[list[str]]]:
    """Rows that start with the same number, as the items of a state do, stay on one page and show it once."""

    def number(index: int) -> str | int:
        text = plain_text(table.rows[index][0])
        return text if text.isdigit() else index

    for _, indices in groupby(range(len(rows)), key=number):
        group: list[list[str]] = []
        for index in indices:
            if group and len(group) + len(rows[index]) > height:
                yield group
                group = []
            group += [["", *each[1:]] for each in rows[index]] if group else rows[index]
        yield group
