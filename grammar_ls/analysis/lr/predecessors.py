"""The predecessors of a state, found without going through the transitions.

In a large automaton, a state such as the one for `keyword → SELECT ·` has hundreds of predecessors, and there are
hundreds of such states. But its kernel says what they are: the states whose closure has `keyword`, and which have no
other item with the dot before SELECT. With sets of states as bits, that takes a few operations.
"""

from collections import defaultdict
from collections.abc import Container

from grammar_ls.analysis.bitset import bitset, members, union
from grammar_ls.analysis.digraph import Digraph
from grammar_ls.analysis.items import Items
from grammar_ls.analysis.lr.closure import InitialItems
from grammar_ls.analysis.lr.stored_state import START_STATE, StateId, StoredState
from grammar_ls.grammar.model import SymbolId

StateSet = int
"""A set of states, as bits."""


class Predecessors:
    def __init__(
        self, items: Items, initial: InitialItems, stored: list[StoredState], split_states: Container[StateId]
    ) -> None:
        self._items = items
        self._initial = initial
        self._stored = stored
        self._split_states = split_states
        through_kernel: defaultdict[StateId, list[StateId]] = defaultdict(list)
        with_kernel_before: defaultdict[SymbolId, list[StateId]] = defaultdict(list)
        for state, parts in enumerate(stored):
            if parts.own:
                for symbol, target in parts.own.items():
                    through_kernel[target].append(state)
                    with_kernel_before[symbol].append(state)
        self._through_kernel = through_kernel
        self._with_kernel_before = with_kernel_before
        self._sets_with_kernel_before: dict[SymbolId, StateSet] = {}

        def expand(nonterminal: SymbolId) -> tuple[StateSet, list[SymbolId]]:
            candidates = with_kernel_before.get(nonterminal, ())
            seeded = bitset([state for state in candidates if nonterminal in stored[state].closure.heads])
            return seeded, initial.parents.get(nonterminal, [])

        self.with_closure_of = Digraph(expand).solve
        """Gives the states whose closure has the productions of a nonterminal."""

    def with_kernel_before(self, symbol: SymbolId) -> StateSet:
        """The states with a kernel item whose dot stands before `symbol`."""
        if symbol not in self._sets_with_kernel_before:
            self._sets_with_kernel_before[symbol] = bitset(self._with_kernel_before.get(symbol, ()))
        return self._sets_with_kernel_before[symbol]

    def list_of(self, state: StateId) -> list[StateId]:
        """In ascending order."""
        return self._through_kernel.get(state) or list(members(self.set_of(state)))

    def set_of(self, state: StateId) -> StateSet:
        if state in self._through_kernel or state == START_STATE:
            return bitset(self._through_kernel.get(state, ()))
        # Each item of its kernel has come from a closure.
        kernel = self._stored[state].kernel
        symbol, heads = self._items.next_symbol[kernel[0] - 1], set(map(self._items.head, kernel))
        sources = ~self.with_kernel_before(symbol)
        for head in heads:
            sources &= self.with_closure_of(head)
        possible_heads = self._initial.heads_starting_with[symbol]
        if state in self._split_states or sources.bit_count() < len(possible_heads) - len(heads):
            return bitset(source for source in members(sources) if self._stored[source].shared[symbol] == state)
        return sources & ~union(map(self.with_closure_of, possible_heads - heads))
