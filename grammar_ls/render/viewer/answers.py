"""All that the viewer may ask, by the name that it has in `Answers` of `web/shapes.d.ts`."""

from collections.abc import Callable

from grammar_ls.render.viewer import grammar, states, table
from grammar_ls.render.viewer.conflicts import conflicts
from grammar_ls.render.viewer.drawing import drawing
from grammar_ls.render.viewer.query import Query
from grammar_ls.render.viewer.reasons import why
from grammar_ls.render.viewer.runs import run
from grammar_ls.snapshot import Snapshot

ANSWERS: dict[str, Callable[[Snapshot, Query], object]] = {
    "overview": grammar.overview,
    "classes": grammar.classes,
    "productions": grammar.productions,
    "sets": grammar.sets,
    "table": table.table,
    "cells": table.cells,
    "states": states.states,
    "neighbours": states.neighbours,
    "drawing": drawing,
    "conflicts": conflicts,
    "why": why,
    "run": run,
}

NEED_AN_AUTOMATON = ("states", "neighbours", "drawing")
