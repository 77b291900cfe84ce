"""A report to be put into a document with `\\input`. A parse table is one `tabular` or several."""

from collections.abc import Sequence
from functools import partial

from grammar_ls.features.helper_words import LEGEND_TITLE, legend, legend_lines
from grammar_ls.reports.formats.grid import Grid, listed_productions, parse_grid
from grammar_ls.reports.formats.latex_blocks import blocks_to_latex
from grammar_ls.reports.formats.latex_frame import framed
from grammar_ls.reports.formats.latex_layout import (
    PART_LINES,
    GlyphOf,
    Part,
    cut_into_parts,
    tabular_line,
    wrapped_text,
)
from grammar_ls.reports.kinds import RunReport, SetsReport, StatesReport, TableReport
from grammar_ls.reports.views.handouts import handout_of

# What the number in front of a production takes.
_NUMBER_WIDTH = 8


def write(report: TableReport | SetsReport | StatesReport | RunReport) -> str:
    if not isinstance(report, TableReport):
        return blocks_to_latex(handout_of(report, on_paper=True))
    helpers = legend_lines(legend(report.snapshot.source))
    return to_latex(parse_grid(report.snapshot, report.parser), listed_productions(report), helpers)


def to_latex(grid: Grid, productions: dict[int, str] | None = None, helpers: Sequence[str] = ()) -> str:
    """`helpers` are the lines of the legend."""
    productions = productions or {}
    names = [*productions.values(), *helpers, *grid.columns, *map(grid.row_name, range(grid.row_count))]
    return framed(names, partial(_tables, grid, productions, helpers))


def _tables(
    grid: Grid, productions: dict[int, str], helpers: Sequence[str], glyph_of: GlyphOf, page_width: float
) -> list[str]:
    parts = list(cut_into_parts(grid, glyph_of, page_width))
    legend_rows = [each for text in helpers for each in _wrapped(text, glyph_of, page_width)]
    height = sum(len(part.head) + sum(map(len, part.rows)) for part in parts) + len(legend_rows)
    if legend_rows and not productions and len(parts) == 1 and height < PART_LINES:
        return _with_legend(_tabular(parts[0], grid.first_goto), legend_rows)
    lines: list[str] = []
    for part in parts:
        if lines:
            lines.append(r"\par\bigskip")
        lines += _tabular(part, grid.first_goto)
    if productions:
        lines.append(r"\par\bigskip")
    for number, text in productions.items():
        first, *others = _wrapped(text, glyph_of, page_width)
        lines += [_numbered_line(str(number), first), *(_numbered_line("", each) for each in others)]
    if legend_rows:
        lines += [r"\par\bigskip", rf"\noindent {LEGEND_TITLE}:\par\nobreak"]
    return lines + [_numbered_line("", each) for each in legend_rows]


def _wrapped(text: str, glyph_of: GlyphOf, page_width: float) -> list[str]:
    return wrapped_text(text, page_width - _NUMBER_WIDTH, glyph_of).lines


def _with_legend(table: list[str], legend_rows: list[str]) -> list[str]:
    """One `tabular` around both, since a small table may stand in a formula or a box, which hold no paragraphs."""
    rows = [tabular_line([each]) for each in (f"{LEGEND_TITLE}:", *legend_rows)]
    return [r"\noindent\begin{tabular}{@{}l@{}}", *table, r"\\ \noalign{\medskip}", *rows, r"\end{tabular}%"]


def _numbered_line(number: str, source: str) -> str:
    return rf"\noindent\makebox[2.5em][r]{{{number}}}\quad\mbox{{{source}}}\par"


def _tabular(part: Part, first_goto: int) -> list[str]:
    # Names of several lines would run into each other without rules between them.
    has_wrapped_names = len(part.head) > 1
    layout = "l"
    for column in part.columns:
        if first_goto and column == first_goto:
            layout += "||" if has_wrapped_names else "|"
        elif column == part.columns.start or has_wrapped_names:
            layout += "|"
        layout += "c"
    lines = [rf"\noindent\begin{{tabular}}{{{layout}}}", *map(tabular_line, part.head), r"\hline"]
    # Where a row has several lines, only rules show where the next one starts.
    is_ruled = any(len(row) > 1 for row in part.rows)
    for row in part.rows:
        lines += map(tabular_line, row)
        if is_ruled:
            lines.append(r"\hline")
    return [*lines, r"\end{tabular}%"]
