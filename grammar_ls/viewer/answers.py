"""The viewer's one entry point, and all that it may be asked."""

from collections.abc import Callable
from typing import NamedTuple

from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.fields import InvalidRequest
from grammar_ls.viewer.queries import (
    conflicts,
    diagrams,
    drawing,
    exports,
    grammar,
    reasons,
    runs,
    states,
    symbols,
    table,
    traces,
)
from grammar_ls.viewer.queries.constructions.answer import construction
from grammar_ls.viewer.query import Query
from grammar_ls.viewer.request import Request


class _Question(NamedTuple):
    answer: Callable[[Snapshot, Query], object]
    needs_automaton: bool = False


_QUESTIONS = {
    "overview": _Question(grammar.overview),
    "classes": _Question(grammar.classes),
    "productions": _Question(grammar.productions),
    "sets": _Question(grammar.sets),
    "table": _Question(table.table),
    "cells": _Question(table.cells),
    "states": _Question(states.states, needs_automaton=True),
    "neighbours": _Question(states.neighbours, needs_automaton=True),
    "drawing": _Question(drawing.drawing, needs_automaton=True),
    "conflicts": _Question(conflicts.conflicts),
    "why": _Question(reasons.why),
    "run": _Question(runs.run),
    "trace": _Question(traces.trace),
    "sample": _Question(runs.sample),
    "construction": _Question(construction),
    "mentions": _Question(symbols.mentions),
    "entered": _Question(symbols.entered, needs_automaton=True),
    "headAt": _Question(symbols.head_at),
    "export": _Question(exports.export),
    "glyphs": _Question(exports.glyphs),
    "diagramNames": _Question(diagrams.diagram_names),
    "diagrams": _Question(diagrams.diagrams),
}
"""By the names in `Answers` of `web/shapes.d.ts`."""


def answer(snapshot: Snapshot, request_json: object) -> object:
    """The plain JSON that answers a request such as `{"request": "cells", "parser": "lalr1", "count": 20}`.

    Raises `InvalidRequest`, `NoGrammar` or `LimitExceeded`, each with a message for the user.
    """
    request = Request(request_json)
    question = _QUESTIONS[request.choice("request", list(_QUESTIONS)) or "overview"]
    query = request.query()
    if question.needs_automaton and not query.parser.is_lr:
        raise InvalidRequest(f"an {query.parser.title} parser has no states.")
    return question.answer(snapshot, query)
