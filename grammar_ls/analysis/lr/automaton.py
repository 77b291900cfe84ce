"""An LR automaton, with the textbook's operations. A state is its number, and the start state is 0."""

from bisect import bisect_right
from collections.abc import Container, Iterator

from grammar_ls.analysis.items import ItemId, Items
from grammar_ls.analysis.lr.closure import Closure, InitialItems
from grammar_ls.analysis.lr.predecessors import Predecessors
from grammar_ls.analysis.lr.stored_state import START_STATE, StateId, StoredState
from grammar_ls.grammar.model import ProductionId, SymbolId, TokenSet
from grammar_ls.work.once import once

__all__ = ["START_STATE", "Automaton", "StateId"]


class Automaton:
    def __init__(
        self,
        items: Items,
        initial_items: InitialItems,
        stored: list[StoredState],
        discovered_counts: list[int],
        split_states: Container[StateId] = (),
    ) -> None:
        """`discovered_counts` says, by state, how many states were known once its transitions had been made.

        `split_states` are those that may have the same kernel as another.
        """
        self.items = items
        self.initial_items = initial_items
        self.states = range(len(stored))
        self._stored = stored
        self._discovered_counts = discovered_counts
        self._split_states = split_states

    def kernel(self, state: StateId) -> tuple[ItemId, ...]:
        return self._stored[state].kernel

    def closure(self, state: StateId) -> Closure:
        return self._stored[state].closure

    def closure_nonterminals(self, state: StateId) -> list[SymbolId]:
        """The nonterminals whose productions CLOSURE adds to the kernel, in the order in which it adds them."""
        return self._stored[state].closure.nonterminals

    def item_set(self, state: StateId) -> Iterator[ItemId]:
        """All items of a state: the kernel, and then those that CLOSURE adds."""
        yield from self.kernel(state)
        for nonterminal in self.closure_nonterminals(state):
            for production in self.items.grammar.productions_of[nonterminal]:
                yield self.items.initial[production]

    def items_before(self, state: StateId, symbol: SymbolId) -> list[ItemId]:
        """The items of a state whose dot stands before `symbol`."""
        stored = self._stored[state]
        in_kernel = [item for item in stored.kernel if self.items.next_symbol[item] == symbol]
        return in_kernel + [moved - 1 for moved in stored.closure.moved_over(symbol)]

    def shifts(self, state: StateId) -> TokenSet:
        """The terminals with a transition. Accepting counts as shifting the end marker."""
        return self._stored[state].shifts

    def reductions(self, state: StateId) -> tuple[ProductionId, ...]:
        """The productions of the complete items in ascending order, without the start production."""
        return self._stored[state].reductions

    @once
    def inadequate_states(self) -> list[StateId]:
        """Those with a reduction, and a shift or another reduction. The others need no lookahead."""
        return [
            state
            for state, stored in enumerate(self._stored)
            if stored.reductions and (stored.shifts or len(stored.reductions) > 1)
        ]

    def goto(self, state: StateId, symbol: SymbolId) -> StateId | None:
        """GOTO(state, symbol), or None if there is no such transition."""
        stored = self._stored[state]
        if symbol in stored.own:
            return stored.own[symbol]
        try:
            return stored.shared[symbol]
        except KeyError:
            return None

    def transitions(self, state: StateId) -> dict[SymbolId, StateId]:
        """By symbol, the state that it leads to. The symbols come in the order of the items."""
        stored = self._stored[state]
        own, shared = stored.own, stored.shared
        return own | {symbol: shared[symbol] for symbol in stored.closure.next_symbols if symbol not in own}

    def accessing_symbol(self, state: StateId) -> SymbolId:
        """The symbol on all transitions into a state. The start state gives `AT_END`, which is on none."""
        return self.items.next_symbol[self._stored[state].kernel[0] - 1]

    def predecessors(self, state: StateId) -> list[StateId]:
        """The states with a transition to this one, in ascending order."""
        return self.predecessor_sets.list_of(state)

    @once
    def predecessor_sets(self) -> Predecessors:
        return Predecessors(self.items, self.initial_items, self._stored, self._split_states)

    def first_predecessor(self, state: StateId) -> StateId:
        """The state from which this one was discovered. It lies on a shortest path from the start state."""
        return bisect_right(self._discovered_counts, state)
