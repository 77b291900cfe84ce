"""What can be handed in, as Markdown, LaTeX and CSV.

The viewer's queries use this module, so it imports its three formats itself and not through their registry.
"""

from collections.abc import Callable, Iterable, Sequence

from grammar_ls.analysis.parsers import Parser
from grammar_ls.features.blocks import Block, Table, plain_text
from grammar_ls.features.trying.running import Run
from grammar_ls.reports.formats import latex, markdown, spreadsheet
from grammar_ls.reports.formats.latex_blocks import blocks_to_latex
from grammar_ls.reports.kinds import TableReport
from grammar_ls.reports.refusal import NothingToExport
from grammar_ls.reports.views.handouts import (
    derivation_handout,
    productions_handout,
    states_handout,
    trace_handout,
)
from grammar_ls.reports.views.sets import sets_view
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot

SUBJECTS = ("table", "sets", "productions", "states", "trace", "derivation")
FORMATS = ("markdown", "latex", "csv")
SUFFIXES = {"markdown": "md", "latex": "tex", "csv": "csv"}

_TABLE_WRITERS: dict[str, Callable[[TableReport], str]] = {
    "markdown": markdown.write,
    "latex": latex.write,
    "csv": spreadsheet.write,
}
_BLOCK_WRITERS: dict[str, Callable[[Sequence[Block]], str]] = {
    "markdown": markdown.to_markdown,
    "latex": blocks_to_latex,
    "csv": spreadsheet.blocks_to_csv,
}


def export_text(snapshot: Snapshot, subject: str, format: str, parser: Parser, run: Run | None = None) -> str:
    """A trace and a derivation need a `run` that was made with its trace. Raises `NothingToExport`."""
    if subject == "table":
        if not parser.is_ll and not parser.is_lr:
            raise NothingToExport(f"The {parser.title} parser has no table. Choose another parser.")
        return _TABLE_WRITERS[format](TableReport(snapshot, "", parser, with_productions=True))
    blocks = _handout(snapshot, subject, parser, run, on_paper=format == "latex")
    return spreadsheet.handout_to_csv(blocks) if format == "csv" else blocks_text(blocks, format)


def export_rows(snapshot: Snapshot, subject: str, parser: Parser, run: Run | None = None) -> list[list[str]]:
    """The main table of any subject but the parse table, with its header first. Raises `NothingToExport`."""
    return table_rows(next(each for each in _handout(snapshot, subject, parser, run) if isinstance(each, Table)))


def blocks_text(blocks: Iterable[Block], format: str) -> str:
    return _BLOCK_WRITERS[format](list(blocks))


def table_rows(table: Table) -> list[list[str]]:
    return [[visible(plain_text(cell)) for cell in row] for row in [table.header, *table.rows]]


def _handout(snapshot: Snapshot, subject: str, parser: Parser, run: Run | None, on_paper: bool = False) -> list[Block]:
    match subject:
        case "sets":
            return sets_view(snapshot)
        case "productions":
            return productions_handout(snapshot, parser)
        case "states":
            return states_handout(snapshot, parser, on_paper)
        case "trace" | "derivation":
            if run is None:
                raise NothingToExport(f"A {subject} needs an input.")
            return (trace_handout if subject == "trace" else derivation_handout)(snapshot, run)
    raise ValueError(f"{subject!r} is not a subject with rows of text")
