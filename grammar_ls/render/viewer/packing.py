"""All the answers of a saved page, which has no server to ask.

Most are recorded as they are. An LR table may have millions of entries, so it is packed much as the analysis holds it,
with each token set, closure and list of moves stored once. `web/sources/unpack.js` makes cells and states from that.
"""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from grammar_ls.analysis.bitset import members
from grammar_ls.grammar.model import PARSER_TITLES, PARSERS, Parser
from grammar_ls.render.viewer.answers import ANSWERS
from grammar_ls.render.viewer.drawing import drawing, layout_by_graphviz
from grammar_ls.render.viewer.names import names_of
from grammar_ls.render.viewer.query import Json, Query
from grammar_ls.render.viewer.recording import recorded_chains, recorded_conflicts
from grammar_ls.render.viewer.states import LISTED_LINES, LISTED_NEIGHBOURS, conflict_tokens, shown_lookaheads
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.limits import LimitExceeded

T = TypeVar("T")

_RECORDED = ("overview", "classes", "productions", "sets")
"""The answers that are the same for every parser. Of a list, the page gives the part that is asked for."""
_MOST_STATES_FOR_LR1 = 300
"""From an LR(0) automaton larger than this, LR(1) grows too large to be packed unasked."""


class _Pool(Generic[T]):
    def __init__(self) -> None:
        self.values: list[T] = []
        self._indices: dict[Hashable, int] = {}

    def index(self, key: Hashable, make: Callable[[], T]) -> int:
        if key not in self._indices:
            self._indices[key] = len(self.values)
            self.values.append(make())
        return self._indices[key]


def pack(snapshot: Snapshot, chosen: Parser) -> Json:
    packer = _Packer(snapshot)
    parsers: Json = {}
    for parser in PARSERS:
        try:
            parsers[parser] = packer.parser(parser, parser == chosen)
        except LimitExceeded as limit:
            if parser == chosen:
                raise
            parsers[parser] = {"refusal": f"Not shown: {limit}."}
    analysis, grammar = snapshot.analysis, snapshot.source.grammar
    return {
        "chosen": chosen,
        "recorded": {name: ANSWERS[name](snapshot, Query()) for name in _RECORDED},
        "parsers": parsers,
        "conflicts": recorded_conflicts(snapshot, chosen),
        "chains": recorded_chains(snapshot),
        "listedLines": LISTED_LINES,
        "listedNeighbours": LISTED_NEIGHBOURS,
        "symbols": names_of(snapshot).symbols,
        "terminalCount": grammar.terminal_count,
        "columnSymbols": analysis.table_terminals + analysis.ll1.nonterminals,
        "heads": [each.head for each in grammar.productions],
        "tokenSets": packer.token_sets.values,
        "lists": packer.lists.values,
        "automata": packer.automata.values,
    }


class _Packer:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self.token_sets: _Pool[list[int]] = _Pool()
        self.lists: _Pool[list[int]] = _Pool()
        self.automata: _Pool[list[Json]] = _Pool()

    def parser(self, parser: Parser, is_chosen: bool) -> Json:
        snapshot, query = self._snapshot, Query(parser)
        if parser == "ll1":
            return {"table": ANSWERS["table"](snapshot, query), "cells": ANSWERS["cells"](snapshot, query)}
        if parser == "lr1" and not is_chosen and len(snapshot.analysis.lr0_automaton.states) > _MOST_STATES_FOR_LR1:
            reason = f"The {PARSER_TITLES[parser]} table would make this page very large."
            return {"refusal": f"{reason} To get it, write the page with --parser {parser}."}
        automaton = snapshot.analysis.lr_table(parser).automaton
        picture = drawing(snapshot, query)
        layout = picture and layout_by_graphviz(picture["dot"])
        return {
            "table": ANSWERS["table"](snapshot, query),
            "drawing": picture | {"layout": layout} if picture and layout else None,
            "automaton": self.automata.index(id(automaton), lambda: self._automaton(parser)),
            "rows": [self._row(parser, state) for state in range(len(automaton.states))],
        }

    def _tokens(self, tokens: int) -> int:
        return self.token_sets.index(tokens, lambda: list(members(tokens)))

    def _list(self, numbers: list[int]) -> int:
        return self.lists.index(tuple(numbers), lambda: numbers)

    def _automaton(self, parser: Parser) -> list[Json]:
        automaton = self._snapshot.analysis.lr_table(parser).automaton
        items = automaton.items
        shared_moves: dict[int, int] = {}
        packed = []
        for state in automaton.states:
            if id(state.shared) not in shared_moves:
                symbols = [symbol for symbol in state.closure.moves if symbol in state.shared]
                shared_moves[id(state.shared)] = self._list([n for each in symbols for n in (each, state.shared[each])])
            packed.append(
                {
                    "kernel": [[items.production[item], items.dot(item)] for item in state.kernel],
                    "closure": self._list(state.closure.nonterminals),
                    "own": [number for move in state.own.items() for number in move],
                    "shared": shared_moves[id(state.shared)],
                }
            )
        return packed

    def _row(self, parser: Parser, number: int) -> Json:
        table = self._snapshot.analysis.lr_table(parser)
        state, items = table.automaton.states[number], table.automaton.items
        shifts, reductions, errors = table.choices(number)

        def lookaheads(item: int) -> int | None:
            tokens = shown_lookaheads(table, parser, number, item)
            return None if tokens is None else self._tokens(tokens)

        def added(head: int) -> int | None:
            """The items that closure adds for one nonterminal all have the same lookaheads."""
            numbers = items.grammar.productions_of[head]
            return self._tokens(table.lookaheads(number, items.initial[numbers[0]])) if numbers else None

        return {
            "shifts": self._tokens(shifts),
            "reductions": [[production, self._tokens(tokens & ~errors)] for production, tokens in reductions.items()],
            "conflicts": self._tokens(conflict_tokens(self._snapshot, parser).get(number, 0)),
            "kernel": [lookaheads(item) for item in state.kernel],
            "closure": [added(head) for head in state.closure.nonterminals] if parser != "lr0" else [],
        }
