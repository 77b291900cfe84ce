"""The result of the command `grammar-ls.tables`."""

import json

from grammar_ls.grammar.model import Parser
from grammar_ls.render import views
from grammar_ls.render.formats import BLOCK_FORMATS, write_blocks
from grammar_ls.render.grid import parse_grid
from grammar_ls.render.json_shapes import table_json
from grammar_ls.render.latex import to_latex
from grammar_ls.render.spreadsheet import to_csv
from grammar_ls.snapshot import Snapshot

PREVIEW_FORMATS = (*BLOCK_FORMATS, "json", "csv", "latex")


def preview_content(snapshot: Snapshot, title: str, parser: Parser | None, format: str) -> str:
    parsers = (parser,) if parser else snapshot.parser_choice.parsers
    if format in BLOCK_FORMATS:
        return write_blocks(views.preview(snapshot, title, parsers), format, title)
    if format == "json":
        return json.dumps(table_json(snapshot, parsers[0]), ensure_ascii=False)
    grid = parse_grid(snapshot, parsers[0])
    return to_csv(grid) if format == "csv" else to_latex(grid)
