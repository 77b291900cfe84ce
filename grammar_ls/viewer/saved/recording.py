"""The explanations, handouts and diagrams in a saved page. They are slow to make, so a large grammar gets fewer."""

import string
from contextlib import suppress
from dataclasses import replace
from itertools import product
from unicodedata import normalize

from grammar_ls.analysis.parsers import PARSERS, Parser
from grammar_ls.features.diagrams.rules import diagrams_of
from grammar_ls.reports.model.table import parse_table
from grammar_ls.reports.model.written_sets import subject_sets, subjects
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.conflicts import conflicts
from grammar_ls.viewer.queries.constructions.answer import construction
from grammar_ls.viewer.queries.diagrams import diagrams
from grammar_ls.viewer.queries.exports import export, formats_of, glyphs
from grammar_ls.viewer.queries.names import names_of
from grammar_ls.viewer.queries.reasons import why
from grammar_ls.viewer.query import Json, Query
from grammar_ls.work.limits import LimitExceeded

RECORDED_CONFLICTS = 20
_MOST_PRODUCTIONS = 150
"""In a larger grammar, only the chosen parser's conflicts are explained."""
_MOST_CHAINS = 2_000
_SMALL_GRAMMAR = 40
_SMALL_TABLE = 100
"""Up to so many productions and rows, a page has the constructions and the exports."""
MOST_BOXES = 20_000
"""In all diagrams together, before they share any. PostgreSQL's grammar has half as many."""


def recorded_conflicts(snapshot: Snapshot, chosen: Parser) -> Json:
    """By parser, its first conflicts, or the reason why the page has none."""

    def of(parser: Parser) -> Json:
        if parser != chosen and len(snapshot.source.grammar.productions) > _MOST_PRODUCTIONS:
            wanted = f"To get the {parser.title} conflicts of a grammar this large"
            return {"refusal": f"{wanted}, write the page with --parser {parser.name}."}
        try:
            return conflicts(snapshot, Query(parser, count=RECORDED_CONFLICTS))
        except LimitExceeded as limit:
            return {"refusal": f"Not shown: {limit}."}

    return {parser.name: of(parser) for parser in PARSERS}


def recorded_chains(snapshot: Snapshot) -> list[Json] | None:
    """The answer to `why` for each member of each set, or None if there are too many."""
    names = names_of(snapshot)
    queries: list[Query] = []
    for subject in subjects(snapshot):
        sets, query = subject_sets(snapshot, subject), Query(symbol=names.symbols[subject.symbol], group=subject.number)
        queries += [replace(query, token=token) for token in names.first_set(sets.first, sets.is_nullable)]
        queries += [replace(query, set_name="follow", token=token) for token in names.members(sets.follow)]
        if len(queries) > _MOST_CHAINS:
            return None
    return [
        {
            "setName": each.set_name,
            "symbol": each.symbol,
            "group": each.group,
            "token": each.token,
            "links": why(snapshot, each),
        }
        for each in queries
    ]


def recorded_diagrams(snapshot: Snapshot) -> list[Json] | None:
    """All diagrams, or None if they would make the page very large."""
    return diagrams(snapshot, Query()) if diagrams_of(snapshot).box_count <= MOST_BOXES else None


def recorded_handouts(snapshot: Snapshot) -> Json:
    """Constructions and exports, by subject, format, parser or symbol, and part. See `web/sources/embedded.js`."""
    if len(snapshot.source.grammar.productions) > _SMALL_GRAMMAR:
        return {}
    recorded = {f"{subject}   0": construction(snapshot, Query(subject=subject)) for subject in ("first", "follow")}

    def record_export(subject: str, parser: Parser | None) -> None:
        for format in formats_of(subject):
            query = Query(parser or Query.parser, subject=subject, format=format)
            recorded[f"{subject} {format} {parser.name if parser else ''} 0"] = export(snapshot, query)

    for subject in ("sets", "first", "follow"):
        record_export(subject, None)
    for symbol, format in product(names_of(snapshot).symbols, formats_of("rule")):
        recorded[f"rule {format} {symbol} 0"] = export(snapshot, Query(subject="rule", format=format, symbol=symbol))
    recorded["diagrams svg  0"] = export(snapshot, Query(subject="diagrams", format="svg"))
    for parser in PARSERS:
        with suppress(LimitExceeded):
            rows = parse_table(snapshot, parser).rows
            if len(rows) > _SMALL_TABLE:
                continue
            for subject in ("table", "productions", "conflicts", *(["states"] if parser.is_lr else [])):
                record_export(subject, parser)
            for subject, row in product(("row", "state") if parser.is_lr else ("row",), rows):
                recorded[f"{subject}  {parser.name} {row}"] = construction(
                    snapshot, Query(parser, row, subject=subject)
                )
    return recorded


def recorded_glyphs(snapshot: Snapshot) -> Json:
    """For each character that a picture may have."""
    texts = "".join([*names_of(snapshot).symbols, snapshot.text, string.printable, "→•ε…·"])
    return glyphs(snapshot, Query(input=normalize("NFC", texts)))
