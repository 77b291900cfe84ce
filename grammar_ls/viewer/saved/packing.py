"""All the answers of a saved page, which has no server to ask.

Most are recorded as they are. An LR table may have millions of entries, so equal token sets, closures and lists of
moves are stored once. `web/sources/unpack.js` makes cells and states from that.
"""

from collections.abc import Callable, Hashable
from itertools import chain
from typing import Generic, TypeVar

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.parsers import PARSERS, Parser, ShownLookaheads
from grammar_ls.grammar.model import NO_TOKENS, SymbolId, TokenSet
from grammar_ls.reports.model.states import States, states_of
from grammar_ls.reports.model.table import lr_column_symbols
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.queries.drawing import drawing
from grammar_ls.viewer.queries.names import names_of
from grammar_ls.viewer.queries.states import LISTED_LINES, LISTED_NEIGHBOURS
from grammar_ls.viewer.queries.table import cells, table
from grammar_ls.viewer.query import Json, Query
from grammar_ls.viewer.saved.graphviz import layout_by_graphviz
from grammar_ls.viewer.saved.recording import (
    recorded_chains,
    recorded_conflicts,
    recorded_diagrams,
    recorded_glyphs,
    recorded_handouts,
)
from grammar_ls.work.limits import LimitExceeded

T = TypeVar("T")

_RECORDED = ("overview", "classes", "productions", "sets")
"""The answers that are the same for every parser. Of a list, the page gives the part that is asked for."""
_MOST_STATES_FOR_LR1 = 300
"""From an LR(0) automaton larger than this, LR(1) grows too large to be packed unasked."""


class _Pool(Generic[T]):
    """A list that holds each value once."""

    def __init__(self) -> None:
        self.values: list[T] = []
        self._indices: dict[Hashable, int] = {}

    def index(self, key: Hashable, make: Callable[[], T]) -> int:
        if key not in self._indices:
            self._indices[key] = len(self.values)
            self.values.append(make())
        return self._indices[key]


def pack(snapshot: Snapshot, chosen: Parser) -> Json:
    """The data of a page, in the shape of `Packed` in `web/sources/packed.d.ts`."""
    packer = _Packer(snapshot)
    parsers: Json = {}
    for parser in PARSERS:
        try:
            parsers[parser.name] = packer.parser(parser, parser == chosen)
        except LimitExceeded as limit:
            if parser == chosen:
                raise
            parsers[parser.name] = {"refusal": f"Not shown: {limit}."}
    grammar = snapshot.source.grammar
    return {
        "chosen": chosen.name,
        "recorded": {name: answer(snapshot, {"request": name}) for name in _RECORDED},
        "parsers": parsers,
        "conflicts": recorded_conflicts(snapshot, chosen),
        "chains": recorded_chains(snapshot),
        "diagrams": recorded_diagrams(snapshot),
        "handouts": recorded_handouts(snapshot),
        "glyphs": recorded_glyphs(snapshot),
        "listedLines": LISTED_LINES,
        "listedNeighbours": LISTED_NEIGHBOURS,
        "symbols": names_of(snapshot).symbols,
        "terminalCount": grammar.terminal_count,
        "columnSymbols": lr_column_symbols(snapshot),
        "heads": [each.head for each in grammar.productions],
        "tokenSets": packer.token_sets.values,
        "lists": packer.lists.values,
        "automata": packer.automata.values,
    }


def _drawing_with_layout(snapshot: Snapshot, query: Query) -> Json | None:
    picture = drawing(snapshot, query)
    if picture is None:
        return None
    layouts = [layout_by_graphviz(dot) for dot in picture["dots"]]
    return picture | {"layouts": layouts} if all(layouts) else None


class _Packer:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self.token_sets: _Pool[list[int]] = _Pool()
        self.lists: _Pool[list[int]] = _Pool()
        self.automata: _Pool[list[Json]] = _Pool()

    def parser(self, parser: Parser, is_chosen: bool) -> Json:
        snapshot, query = self._snapshot, Query(parser)
        if parser.is_ll:
            return {"table": table(snapshot, query), "cells": cells(snapshot, query)}
        if parser.may_be_huge and not is_chosen and len(snapshot.analysis.lr0_automaton.states) > _MOST_STATES_FOR_LR1:
            reason = f"The {parser.title} table would make this page very large."
            return {"refusal": f"{reason} To get it, write the page with --parser {parser.name}."}
        states = states_of(snapshot, parser)
        return {
            "table": table(snapshot, query),
            "drawing": _drawing_with_layout(snapshot, query),
            "automaton": self.automata.index(id(states.automaton), lambda: self._automaton(states)),
            "shownLookaheads": parser.shown_lookaheads.value,
            "rows": [self._row(states, state) for state in states.numbers],
        }

    def _tokens(self, tokens: TokenSet) -> int:
        return self.token_sets.index(tokens, lambda: list(members(tokens)))

    def _list(self, numbers: list[int]) -> int:
        return self.lists.index(tuple(numbers), lambda: numbers)

    def _automaton(self, states: States) -> list[Json]:
        automaton = states.automaton
        items = automaton.items
        packed = []
        for state in automaton.states:
            kernel, moves = automaton.kernel(state), automaton.transitions(state)
            # Without the moves of the kernel, many states have equal lists.
            symbols = [items.next_symbol[item] for item in kernel]
            kernel_moves = {symbol: moves.pop(symbol) for symbol in symbols if symbol in moves}
            packed.append(
                {
                    "kernel": [list(item) for item in states.kernel(state)],
                    "closure": self._list(automaton.closure_nonterminals(state)),
                    "kernelMoves": list(chain.from_iterable(kernel_moves.items())),
                    "otherMoves": self._list(list(chain.from_iterable(moves.items()))),
                }
            )
        return packed

    def _row(self, states: States, state: StateId) -> Json:
        automaton, items = states.automaton, states.automaton.items
        shifts, reductions, errors = states.lr_table.choices(state)

        def lookaheads(item: ItemId) -> int | None:
            tokens = states.shown_lookaheads(state, item)
            return None if tokens is None else self._tokens(tokens)

        def added(head: SymbolId) -> int | None:
            """The lookaheads of the items that CLOSURE adds for a nonterminal. They are the same for all."""
            numbers = items.grammar.productions_of[head]
            return self._tokens(states.lr_table.lookaheads(state, items.initial[numbers[0]])) if numbers else None

        shows_none = states.parser.shown_lookaheads is ShownLookaheads.NONE
        return {
            "shifts": self._tokens(shifts),
            "reductions": [[production, self._tokens(tokens & ~errors)] for production, tokens in reductions.items()],
            "conflicts": self._tokens(states.conflict_tokens.get(state, NO_TOKENS)),
            "kernel": [lookaheads(item) for item in automaton.kernel(state)],
            "closure": [] if shows_none else [added(head) for head in automaton.closure_nonterminals(state)],
        }
