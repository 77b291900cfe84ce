"""The automaton of the isocores that the start state leads to, numbered as the LR(0) automaton is."""

from collections import Counter
from dataclasses import dataclass

from grammar_ls.analysis.lr.automaton import START_STATE, Automaton, StateId
from grammar_ls.analysis.lr.closure import Closure, Closures
from grammar_ls.analysis.lr.ielr.splitting import Isocore, IsocoreId
from grammar_ls.analysis.lr.stored_state import STATE_STEPS, StoredState, open_state
from grammar_ls.grammar.model import SymbolId
from grammar_ls.work.limits import Budget


@dataclass
class _SharedTransitions:
    """Those of the states that have one closure, and whose closure leads to the same isocores."""

    targets: dict[SymbolId, StateId]
    pending: list[SymbolId]
    """The symbols that have no shared transition yet, because every state until now has overridden it."""


def automaton_of(isocores: list[Isocore], lr0: Automaton, budget: Budget) -> Automaton:
    return _Construction(isocores, lr0, budget).build()


class _Construction:
    def __init__(self, isocores: list[Isocore], lr0: Automaton, budget: Budget) -> None:
        self._isocores = isocores
        self._lr0 = lr0
        self._budget = budget
        self._closures = Closures(lr0.items, budget)
        self._shared: dict[tuple[Closure, frozenset[tuple[SymbolId, IsocoreId]]], _SharedTransitions] = {}
        self._numbers: dict[IsocoreId, StateId] = {START_STATE: START_STATE}
        self._discovered = [isocores[START_STATE]]

    def build(self) -> Automaton:
        states, discovered_counts = [], []
        for isocore in self._discovered:  # The list grows as states are discovered.
            states.append(self._build_state(isocore))
            discovered_counts.append(len(self._discovered))
        copies = Counter(isocore.core for isocore in self._discovered)
        split_states = {state for state, isocore in enumerate(self._discovered) if copies[isocore.core] > 1}
        return Automaton(self._lr0.items, self._closures.initial, states, discovered_counts, split_states)

    def _build_state(self, isocore: Isocore) -> StoredState:
        state, moves = open_state(self._lr0.kernel(isocore.core), self._lr0.items, self._closures)
        redirected = frozenset((symbol, target) for symbol, target in isocore.redirected.items() if symbol not in moves)
        key = (state.closure, redirected)
        if key not in self._shared:
            self._shared[key] = _SharedTransitions({}, state.closure.next_symbols)
        shared = self._shared[key]
        self._budget.spend(STATE_STEPS + 4 * len(state.kernel) + len(shared.pending))

        for symbol in moves:
            state.own[symbol] = self._successor(isocore, symbol)
        for symbol in shared.pending:
            if symbol not in moves:
                shared.targets[symbol] = self._successor(isocore, symbol)
        shared.pending = [symbol for symbol in shared.pending if symbol in moves]
        state.shared = shared.targets
        return state

    def _successor(self, isocore: Isocore, symbol: SymbolId) -> StateId:
        """The state that a transition leads to. An isocore that is new here gets the next number."""
        target = isocore.redirected.get(symbol, self._lr0.goto(isocore.core, symbol))
        assert target is not None, "an isocore has the transitions of its core"
        if target not in self._numbers:
            self._numbers[target] = len(self._discovered)
            self._discovered.append(self._isocores[target])
        return self._numbers[target]
