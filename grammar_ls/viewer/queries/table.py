"""A parse table: its outline once, and then the cells of any rectangle."""

from collections.abc import Sequence

from grammar_ls.grammar.model import NO_TOKENS, ProductionId
from grammar_ls.reports.model.table import LlParseTable, ParseTable, parse_table
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.names import EMPTY_WORD, entries_json, names_of
from grammar_ls.viewer.query import Json, Query

_SPELT_OUT_CELLS = 2_000
"""An LL(1) table up to this size shows the productions' bodies beside their numbers."""
_WIDEST_COLUMN = 32
_GAP = 2
"""The characters between two entries of a cell."""


def table(snapshot: Snapshot, query: Query) -> Json:
    model = parse_table(snapshot, query.parser)
    columns = [visible(name) for name in model.column_names]
    is_spelt_out = query.parser.is_ll and len(model.rows) * len(columns) <= _SPELT_OUT_CELLS
    widths = _cell_widths(snapshot, model, is_spelt_out)
    row_names = map(model.row_name, model.rows) if query.parser.is_ll else [str(len(model.rows))]
    return {
        "corner": model.corner,
        "rowCount": len(model.rows),
        "helperRows": model.helper_row_count if isinstance(model, LlParseTable) else 0,
        "rowNameWidth": min(_WIDEST_COLUMN, max(map(len, [model.corner, *row_names]))),
        "columns": columns,
        "widths": [min(_WIDEST_COLUMN, max(width, len(name))) for width, name in zip(widths, columns, strict=True)],
        "firstGoto": model.first_goto,
        "isWide": model.is_wide,
        "rowNames": [visible(model.row_name(row)) for row in model.rows] if query.parser.is_ll else None,
        "isSpeltOut": is_spelt_out,
        "conflictRows": list(model.conflict_rows),
        "conflictColumns": list(_conflict_columns(snapshot, model)),
        "conflictCells": model.conflict_cell_count,
    }


def cells(snapshot: Snapshot, query: Query) -> Json:
    """The cells of a rectangle, and the productions that they mention."""
    model, names = parse_table(snapshot, query.parser), names_of(snapshot)
    all_rows: Sequence[int] = model.rows
    all_columns: Sequence[int] = range(len(model.column_symbols))
    if query.conflicts_only:
        all_rows, all_columns = model.conflict_rows, list(_conflict_columns(snapshot, model))
    columns = set(query.columns_of(all_columns))
    rows: list[Json] = []
    mentioned: set[ProductionId] = set()
    for row in query.rows_of(all_rows):
        found = {column: cell for column, cell in model.cells(row).items() if column in columns}
        # Many cells of a row are equal.
        entries = {cell: entries_json(cell) for cell in set(found.values())}
        by_column = {str(column): entries[cell] for column, cell in found.items()}
        rows.append({"name": visible(model.row_name(row)), "cells": by_column})
        mentioned.update(entry.number for cell in entries for entry in cell if entry.kind in ("reduce", "expand"))
    return {"rows": rows, "productions": {str(number): names.production(number) for number in sorted(mentioned)}}


def _cell_widths(snapshot: Snapshot, model: ParseTable, is_spelt_out: bool) -> list[int]:
    """By column, the characters that its cells need."""
    production_count = len(snapshot.source.grammar.productions)
    if model.parser.is_ll:
        entry_width = len(str(production_count))
    else:
        entry_width = max(len("acc"), len(f"s{max(production_count, len(model.rows))}"))
    entry_counts = _conflict_columns(snapshot, model)
    widths = [entry_counts.get(column, 1) * (entry_width + _GAP) - _GAP for column in range(len(model.column_symbols))]
    if is_spelt_out:
        names = names_of(snapshot)
        for row in model.rows:
            for column, cell in model.cells(row).items():
                bodies = [" ".join(names.production(entry.number)["body"]) or EMPTY_WORD for entry in cell]
                width = sum(entry_width + len(f" {body}") + _GAP for body in bodies) - _GAP
                widths[column] = max(widths[column], width)
    return widths


def _conflict_columns(snapshot: Snapshot, model: ParseTable) -> dict[int, int]:
    """For each column with a conflict, how many entries it has room for: 2 or 3. A fuller cell counts the rest."""

    def find() -> dict[int, int]:
        twice = thrice = NO_TOKENS
        for token_sets in model.competing_token_sets():
            seen = repeated = NO_TOKENS
            for tokens in token_sets:
                thrice |= repeated & tokens
                repeated |= seen & tokens
                seen |= tokens
            twice |= repeated
        return {
            column: 3 if thrice >> symbol & 1 else 2
            for column, symbol in enumerate(model.column_symbols)
            if twice >> symbol & 1
        }

    return snapshot.results.get((_conflict_columns, model.parser), find)
