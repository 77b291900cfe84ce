"""A parse table as CSV."""

import csv
import io
import re

from grammar_ls.render.grid import Grid
from grammar_ls.render.visible import visible

# What a spreadsheet would run as a formula, turn into a number or a truth value, or strip of its first character.
_NOT_TEXT = re.compile(r"(?i)[=+\-@']|\.?\d|(?:true|false)$")


def to_csv(grid: Grid) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow([grid.corner, *map(_as_text, grid.columns)])
    for row in range(grid.row_count):
        cells = [""] * len(grid.columns)
        for column, entries in grid.cells(row).items():
            cells[column] = ", ".join(entries)
        writer.writerow([row if grid.first_goto else _as_text(grid.row_name(row)), *cells])
    return stream.getvalue()


def _as_text(name: str) -> str:
    return f"'{visible(name)}" if _NOT_TEXT.match(name) else visible(name)
