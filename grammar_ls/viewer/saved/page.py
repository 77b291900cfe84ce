"""The viewer as one self-contained page."""

import gzip
import json
from base64 import b64encode
from hashlib import sha256

from grammar_ls.analysis.parsers import Parser
from grammar_ls.features.helper_words import LEGEND_TITLE, legend, legend_lines
from grammar_ls.features.wording import Wording
from grammar_ls.reports.formats.grid import parse_grid
from grammar_ls.reports.formats.html import templates
from grammar_ls.reports.model.sets import productions_used_by
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.saved.packing import pack
from grammar_ls.viewer.saved.web_files import import_map, web_file

# For the plain table, which is what a reader without scripts gets.
_PLAIN_CELLS = 40_000
_PLAIN_PRODUCTIONS = 1_000


def viewer_page(snapshot: Snapshot, title: str, parser: Parser) -> str:
    grid, words = parse_grid(snapshot, parser), Wording(snapshot.source)
    rows = range(min(grid.row_count, max(1, _PLAIN_CELLS // len(grid.columns))))
    numbers = productions_used_by(snapshot, [parser])
    data = json.dumps(pack(snapshot, parser), separators=(",", ":")).encode()
    style = web_file("viewer.css")
    # A hash in the policy would not cover the modules that a script imports, but a nonce does. This one depends on
    # all text from the author, so that text cannot contain it, and the same grammar always gives the same page.
    nonce = _digest(ascii([title, snapshot.text]))
    page = templates().from_string(web_file("page.html"))
    return page.render(
        title=title,
        parser=parser.title,
        notation=snapshot.syntax_tree.notation.in_words(),
        grid=grid,
        rows=[(grid.row_name(row), grid.cells(row)) for row in rows],
        productions=[(number, words.production(number)) for number in numbers[:_PLAIN_PRODUCTIONS]],
        legend_title=LEGEND_TITLE,
        legend=legend_lines(legend(snapshot.source))[:_PLAIN_PRODUCTIONS],
        is_cut=len(rows) < grid.row_count or len(numbers) > _PLAIN_PRODUCTIONS,
        data=b64encode(gzip.compress(data, 6, mtime=0)).decode(),
        import_map=import_map(),
        nonce=nonce,
        style=style,
        policy=f"default-src 'none'; img-src data:; script-src 'nonce-{nonce}'; style-src 'sha256-{_digest(style)}'",
    )


def _digest(text: str) -> str:
    return b64encode(sha256(text.encode()).digest()).decode()
