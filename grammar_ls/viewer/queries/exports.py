"""What a tab shows, as text to copy or to save."""

from collections.abc import Iterable, Iterator

from grammar_ls.features.blocks import Block, Heading, Line, Paragraph, Piece, Table, code, line
from grammar_ls.features.token_sets import predict_set
from grammar_ls.features.trying.running import try_text
from grammar_ls.features.wording import Wording, listing
from grammar_ls.reports import export as exporting
from grammar_ls.reports.diagrams.content import diagram_content
from grammar_ls.reports.formats.latex_characters import DEFINITIONS, glyph
from grammar_ls.reports.formats.latex_layout import printed_form
from grammar_ls.reports.refusal import NothingToExport
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.fields import InvalidRequest
from grammar_ls.viewer.queries.conflicts import conflicts
from grammar_ls.viewer.queries.constructions.answer import BOARDS, construction_blocks
from grammar_ls.viewer.queries.symbols import mentions
from grammar_ls.viewer.query import Json, Query

_SUBJECTS = (*exporting.SUBJECTS, "conflicts", "rule", *BOARDS)
_MOST_CONFLICTS = 100


def formats_of(subject: str) -> tuple[str, ...]:
    """`rows` is for a table on the clipboard. The viewer makes those of a parse table from its cells."""
    return exporting.FORMATS if subject == "table" else (*exporting.FORMATS, "rows")


def export(snapshot: Snapshot, query: Query) -> Json:
    """A `text` or `rows`, or else a `refusal` for the user."""
    if (query.subject, query.format) == ("diagrams", "svg"):
        return {"text": diagram_content(snapshot, "-", (), "svg")}
    if query.subject not in _SUBJECTS or query.format not in formats_of(query.subject):
        raise InvalidRequest(f"there is no export of {query.subject!r} as {query.format!r}.")
    try:
        return _report(snapshot, query) if query.subject in exporting.SUBJECTS else _blocks(snapshot, query)
    except NothingToExport as reason:
        return {"refusal": str(reason)}


def _report(snapshot: Snapshot, query: Query) -> Json:
    run = None
    if query.subject in ("trace", "derivation"):
        run = try_text(snapshot, query.input, query.run_with, trace=True, branches=query.branches)
    if query.format == "rows":
        return {"rows": exporting.export_rows(snapshot, query.subject, query.parser, run)}
    return {"text": exporting.export_text(snapshot, query.subject, query.format, query.parser, run)}


def _blocks(snapshot: Snapshot, query: Query) -> Json:
    make = {"conflicts": _conflict_blocks, "rule": _rule_blocks}.get(query.subject, construction_blocks)
    blocks = list(make(snapshot, query))
    if query.format == "rows":
        return {"rows": exporting.table_rows(next(each for each in blocks if isinstance(each, Table)))}
    return {"text": exporting.blocks_text(blocks, query.format)}


def _rule_blocks(snapshot: Snapshot, query: Query) -> Iterable[Block]:
    found, words = mentions(snapshot, Query(symbol=query.symbol)), Wording(snapshot.source)
    if not found["own"] and not found["uses"]:
        raise NothingToExport(f"No production has {query.symbol}.")
    for title, key in ((f"Productions of {query.symbol}", "own"), (f"Uses of {query.symbol}", "uses")):
        rows = [
            [line(str(number)), line(code(words.production(number))), predict_set(snapshot, number, None)]
            for number in (each["number"] for each in found[key])
        ]
        if rows:
            yield Heading(title)
            yield Table([line("No."), line("Production"), line("PREDICT")], rows)


def _conflict_blocks(snapshot: Snapshot, query: Query) -> Iterable[Block]:
    found, title = conflicts(snapshot, Query(query.parser, count=_MOST_CONFLICTS)), query.parser.title
    if not found["total"]:
        raise NothingToExport(f"There is no {title} conflict.")
    rows = []
    for each in found["conflicts"]:
        places = listing([cell["name"] for cell in each["cells"]], "and", each["rowCount"])
        message = line(each["message"], " ", each["verdict"] or "")
        rows.append([line(str(each["range"][0][0] + 1)), line(code(places)), message, line(*_examples(each))])
    yield Heading(f"{title} conflicts")
    yield Table(
        [line(text) for text in ("Line", "State" if query.parser.is_lr else "Row", "Conflict", "Examples")], rows
    )
    if found["total"] > len(rows):
        yield Paragraph(line(f"These are the first {len(rows)} of {found['total']:,}. grammar-ls check lists all."))


def _examples(conflict: Json) -> Iterator[Line]:
    for choice in conflict["choices"]:
        title = [Piece(text, style) for text, style in choice["title"]]
        yield line(*title, ": ", code(" ".join([*choice["before"], "•", *choice["after"]])), ". ")


def glyphs(_: Snapshot, query: Query) -> Json:
    """For a picture in TikZ, how LaTeX writes each character of `query.input`, and the commands that this may need."""
    sources = {each: "".join(glyph(printed).source for printed in printed_form(each)) for each in set(query.input)}
    return {"sources": dict(sorted(sources.items())), "definitions": DEFINITIONS}
