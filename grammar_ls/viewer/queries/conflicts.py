"""A parser's conflicts with their examples. Only those that are asked for are explained, since that is slow."""

from collections.abc import Sequence

from grammar_ls.analysis.explain.sketch import CHOICE, Example
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.parsers import Parser
from grammar_ls.analysis.trees import leaves
from grammar_ls.features.diagnostics.catalogue import Conflict, Diagnostic, Related
from grammar_ls.features.diagnostics.example_trees import choice_title, shown_tree
from grammar_ls.features.diagnostics.explanations import explained_parts, origin_of_lookahead
from grammar_ls.features.diagnostics.ll1 import ll1_diagnostics
from grammar_ls.features.diagnostics.lr import lr_diagnostics
from grammar_ls.features.diagnostics.questions import DOT
from grammar_ls.features.trying.running import tokenizer_of
from grammar_ls.features.wording import Wording, in_table_order
from grammar_ls.grammar.model import SymbolId
from grammar_ls.parsing.branches import branches_to
from grammar_ls.reports.model.table import LlParseTable, parse_table
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Options, Snapshot
from grammar_ls.viewer.queries.names import names_of, pieces_json
from grammar_ls.viewer.queries.reasons import remark
from grammar_ls.viewer.queries.trees import flat_tree, node
from grammar_ls.viewer.query import Json, Query

_TOKENS_AROUND_CHOICE = 20
_LINKED_ROWS = 8


def conflicts(snapshot: Snapshot, query: Query) -> Json:
    checked = _checked_for(snapshot, query.parser)
    found = checked.results.get((conflicts, query.parser), lambda: _diagnostics(checked, query.parser))
    return {
        "total": len(found),
        "cells": parse_table(snapshot, query.parser).conflict_cell_count,
        "conflicts": [_conflict(checked, each) for each in query.rows_of(found)],
    }


def _checked_for(snapshot: Snapshot, parser: Parser) -> Snapshot:
    """A snapshot that is checked with the parser, as diagnostics need: this one, or a copy with the same analysis."""
    if parser in snapshot.parser_choice.parsers:
        return snapshot

    def copy() -> Snapshot:
        made = snapshot.trial(snapshot.text)
        made.options = Options(forced_parsers=(parser,))
        return made

    return snapshot.results.get((_checked_for, parser), copy)


def _diagnostics(snapshot: Snapshot, parser: Parser) -> list[Diagnostic]:
    found = ll1_diagnostics(snapshot) if parser.is_ll else lr_diagnostics(snapshot, parser)
    return sorted((each for each in found if each.code != "expect-mismatch"), key=lambda each: each.span.start)


def _conflict(snapshot: Snapshot, diagnostic: Diagnostic) -> Json:
    """One row, though its tokens may have several verdicts."""
    parts = explained_parts(snapshot, diagnostic)
    lead, _, details = parts[0].message.partition("\n")
    verdicts = [details, *(part.message.replace("\n", " ") for part in parts[1:])]
    choices, origin = [], []
    for part in parts:
        if part.conflict and part.explanation:
            choices += [_choice(snapshot, part.conflict, each) for each in part.explanation.examples]
            origin += (
                origin_of_lookahead(snapshot, part.code, part.conflict, part.explanation)
                if part.code != "left-recursion"
                else []
            )
    cells = _cells(snapshot, diagnostic, parts)
    return remark(snapshot, Related(diagnostic.span, lead)) | {
        "cells": cells[:_LINKED_ROWS],
        "rowCount": len(cells),
        "verdict": visible(" ".join(filter(None, verdicts))) or None,
        "choices": choices,
        "origin": [remark(snapshot, each) for each in origin],
    }


def _cells(snapshot: Snapshot, diagnostic: Diagnostic, parts: Sequence[Diagnostic]) -> list[Json]:
    """One cell in each row of the table that has the conflict. The states of the examples come first."""
    if diagnostic.conflict is None:
        return []
    parser, details = diagnostic.conflict
    table = parse_table(snapshot, parser)
    if isinstance(details, LrConflict):
        reached = [part.explanation.state for part in parts if part.explanation]
        rows = dict(sorted(details.states.items(), key=lambda each: each[0] not in reached))
    else:
        assert isinstance(table, LlParseTable)
        rows = {table.row_of[snapshot.source.grammar.productions[details.production].head]: details.tokens}
    return [
        {"row": row, "column": table.column_of[in_table_order(tokens, 1)[0]], "name": visible(table.row_name(row))}
        for row, tokens in rows.items()
        if tokens
    ]


def _choice(snapshot: Snapshot, conflict: Conflict, example: Example) -> Json:
    sentence, names = leaves(example.tree), names_of(snapshot).symbols
    before = [names[token] for token in sentence[: example.position]]
    after = [names[token] for token in sentence[example.position :]]
    most = _TOKENS_AROUND_CHOICE
    return {
        "title": pieces_json(choice_title(snapshot, conflict, example)),
        "production": snapshot.analysis.items.production[example.item],
        "before": ["…", *before[-most:]] if len(before) > most else before,
        "after": [*after[:most], "…"] if len(after) > most else after,
        "input": _as_input(snapshot, sentence),
        "branches": list(branches_to(snapshot.analysis, conflict.parser, example.tree)),
        "position": example.position,
        "tree": _tree(snapshot, example),
    }


def _as_input(snapshot: Snapshot, sentence: list[SymbolId]) -> str | None:
    """The sentence as text to try. None if that would be read as other tokens, as can happen with patterns."""
    source = snapshot.source
    texts = [
        source.alphabet.example_of(token) if token in source.alphabet.blocks else source.terminal_texts[token]
        for token in sentence
    ]
    text = source.declarations.lexicon.gap.join(texts)
    tokens, unknown = tokenizer_of(snapshot).tokenize(text)
    return text if not unknown and [each.terminal for each in tokens] == sentence else None


def _tree(snapshot: Snapshot, example: Example) -> Json:
    source, words = snapshot.source, Wording(snapshot.source)

    def leaf(symbol: SymbolId) -> Json:
        if symbol == CHOICE:
            return node("choice", DOT)
        return node("terminal" if source.grammar.is_terminal(symbol) else "nonterminal", words.symbol(symbol))

    return flat_tree(snapshot, shown_tree(snapshot, example), leaf)
