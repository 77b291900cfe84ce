"""Knuth's canonical LR(1) automaton.

A state is a kernel with one set of lookaheads for each item. The lookaheads of the closure's items follow from those of
its seeds, so states that agree on the seeds share their transitions, as in LR(0).
"""

from dataclasses import dataclass

from grammar_ls.analysis.items import ItemId, Items
from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.closure import Closure, Closures
from grammar_ls.analysis.lr.propagation import Propagation
from grammar_ls.analysis.lr.stored_state import STATE_STEPS, StateId, StoredState, open_state
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import END, NO_TOKENS, START_PRODUCTION, SymbolId, TokenSet
from grammar_ls.work.limits import Budget

_Kernel = dict[ItemId, TokenSet]


@dataclass
class _Lr1Closure:
    """What the states have in common that have one closure and the same lookaheads for its seeds."""

    lookaheads: dict[SymbolId, TokenSet]
    """By nonterminal, the lookaheads of its items."""
    transitions: dict[SymbolId, StateId]
    pending: list[SymbolId]
    """The symbols that have no shared transition yet, because every state until now has overridden it."""


def lr1_table(items: Items) -> LrTable:
    construction = _Construction(items)
    automaton = construction.build()
    kernels, closure_lookaheads = construction.kernels, construction.closure_lookaheads

    def lookaheads(state: StateId, item: ItemId) -> TokenSet:
        kernel = kernels[state]
        return kernel[item] if item in kernel else closure_lookaheads[state][items.head(item)]

    return LrTable(automaton, lookaheads)


class _Construction:
    def __init__(self, items: Items) -> None:
        self._items = items
        self._budget = Budget("the LR(1) automaton")
        self._closures = Closures(items, self._budget, drop_dead_ends=True)
        self._propagation = Propagation(items, self._closures.initial)
        self._moves: dict[Closure, dict[SymbolId, list[ItemId]]] = {}
        self._lr1_closures: dict[tuple[Closure, tuple[TokenSet, ...]], _Lr1Closure] = {}
        self._numbers: dict[frozenset[tuple[ItemId, TokenSet]], StateId] = {}
        self.kernels: list[_Kernel] = []
        self.closure_lookaheads: list[dict[SymbolId, TokenSet]] = []

    def build(self) -> Automaton:
        self._state_of({self._items.initial[START_PRODUCTION]: 1 << END})
        states, discovered_counts = [], []
        for kernel in self.kernels:  # The list grows as states are discovered.
            states.append(self._build_state(kernel))
            discovered_counts.append(len(self.kernels))
        return Automaton(self._items, self._closures.initial, states, discovered_counts, range(len(states)))

    def _state_of(self, kernel: _Kernel) -> StateId:
        """The state with this kernel. A new kernel gets the next number."""
        state = self._numbers.setdefault(frozenset(kernel.items()), len(self.kernels))
        self._budget.spend(6 + 2 * len(kernel))
        if state == len(self.kernels):
            self._budget.spend(STATE_STEPS + 4 * len(kernel))
            self.kernels.append(kernel)
        return state

    def _build_state(self, kernel: _Kernel) -> StoredState:
        state, moves = open_state(tuple(kernel), self._items, self._closures, drop_dead_ends=True)
        shared = self._lr1_closure(state.closure, self._seed_lookaheads(state.closure, kernel, moves))
        self.closure_lookaheads.append(shared.lookaheads)
        closure_moves = self._moves_of(state.closure)

        def moved_in_closure(symbol: SymbolId) -> _Kernel:
            return {item: shared.lookaheads[self._items.head(item)] for item in closure_moves.get(symbol, ())}

        for symbol, moved in moves.items():
            state.own[symbol] = self._state_of({item: kernel[item - 1] for item in moved} | moved_in_closure(symbol))
        for symbol in shared.pending:
            if symbol not in moves:
                shared.transitions[symbol] = self._state_of(moved_in_closure(symbol))
        shared.pending = [symbol for symbol in shared.pending if symbol in moves]
        state.shared = shared.transitions
        return state

    def _moves_of(self, closure: Closure) -> dict[SymbolId, list[ItemId]]:
        if closure not in self._moves:
            self._moves[closure] = {symbol: closure.moved_over(symbol) for symbol in closure.next_symbols}
            self._budget.spend(sum(map(len, self._moves[closure].values())))
        return self._moves[closure]

    def _seed_lookaheads(
        self, closure: Closure, kernel: _Kernel, moves: dict[SymbolId, list[ItemId]]
    ) -> tuple[TokenSet, ...]:
        """For each seed B, the union of FIRST(β a) over the kernel items [A → α · B β, a]."""
        lookaheads = []
        for seed in closure.seeds:
            tokens = NO_TOKENS
            for moved in moves[seed]:
                tokens |= self._items.first_of_rest[moved]
                if self._items.rest_is_nullable[moved]:
                    tokens |= kernel[moved - 1]
            lookaheads.append(tokens)
        return tuple(lookaheads)

    def _lr1_closure(self, closure: Closure, seed_lookaheads: tuple[TokenSet, ...]) -> _Lr1Closure:
        key = (closure, seed_lookaheads)
        if key not in self._lr1_closures:
            lookaheads, of_seed = {}, dict(zip(closure.seeds, seed_lookaheads, strict=True))
            for nonterminal in closure.nonterminals:
                tokens, seeds = self._propagation.sources(closure, nonterminal)
                for seed in seeds:
                    tokens |= of_seed[seed]
                lookaheads[nonterminal] = tokens
                self._budget.spend(4 + len(seeds))
            self._lr1_closures[key] = _Lr1Closure(lookaheads, {}, closure.next_symbols)
        return self._lr1_closures[key]
