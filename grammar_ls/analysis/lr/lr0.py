"""The LR(0) automaton, numbered as in the Dragon Book: breadth first, transitions in the order of the items.

A transition on a symbol that no kernel item mentions depends on the closure alone. Those are nearly all transitions of
a large automaton, and nearly all of them lead to a state that is known already. So the construction follows only those
that may lead to a new state. The others are looked up when somebody asks for them.
"""

from itertools import chain

from grammar_ls.analysis.bitset import bitset
from grammar_ls.analysis.items import AT_END, ItemId, Items
from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.closure import MEMBERS_IN_A_STEP, Closure, Closures, Heads
from grammar_ls.analysis.lr.stored_state import STATE_STEPS, StateId, StoredState, open_state, reducing_state
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import START_PRODUCTION, SymbolId
from grammar_ls.work.limits import Budget

_KernelName = ItemId | tuple[ItemId, ...] | tuple[Heads | ItemId, ...] | tuple[SymbolId, Heads]
"""What tells a kernel from all others, whatever the order of its items.

The items that have come from a closure are named by their heads, since there may be hundreds. The others are listed in
ascending order. If there are no others, the symbol that leads to the kernel stands first.
"""

_STEPS_SPENT_AT_ONCE = 2_000


def lr0_table(automaton: Automaton, terminals: list[SymbolId]) -> LrTable:
    """The table without lookahead: a complete item is reduced on all of `terminals`."""
    every_token = bitset(terminals)
    return LrTable(automaton, lambda _state, _item: every_token, within_follow=False)


def build_lr0(items: Items) -> Automaton:
    return _Construction(items).build()


class _SharedTransitions(dict[SymbolId, StateId]):
    """The transitions of one closure, each found when it is first looked up."""

    __slots__ = ("_closure", "_numbers", "pending")

    def __init__(self, closure: Closure, numbers: dict[_KernelName, StateId], pending: set[SymbolId]) -> None:
        self._closure = closure
        self._numbers = numbers
        self.pending = pending
        """The symbols that may lead to a new state. All states with this closure have overridden them until now."""

    def __missing__(self, symbol: SymbolId) -> StateId:
        state = self[symbol] = self._numbers[symbol, self._closure.heads_before(symbol)]
        return state


class _Construction:
    def __init__(self, items: Items) -> None:
        self._items = items
        self._budget = Budget("the LR(0) automaton")
        self._unspent = 0
        """Steps that the budget has not yet been told of. Telling it takes as long as making a small state."""
        self._closures = Closures(items, self._budget)
        self._initial = self._closures.initial
        self._kernels: list[tuple[ItemId, ...]] = [(items.initial[START_PRODUCTION],)]
        self._numbers: dict[_KernelName, StateId] = {}
        self._shared: dict[frozenset[SymbolId], _SharedTransitions] = {}
        self._never_alone = list(map(dict.fromkeys, self._initial.moves))
        """For A, each X for which there is no state yet with only the items A → X · γ."""

    def build(self) -> Automaton:
        items, kernels, no_closure = self._items, self._kernels, self._closures[()]
        states: list[StoredState] = []
        discovered_counts = []
        for kernel in kernels:  # The list grows as states are discovered.
            production = items.production[kernel[0]]
            if len(kernel) == 1 and items.next_symbol[kernel[0]] == AT_END and production != START_PRODUCTION:
                states.append(reducing_state(kernel, production, no_closure))
            else:
                states.append(self._build_state(kernel))
            discovered_counts.append(len(kernels))
            self._unspent += STATE_STEPS + 5 * len(kernel)
            if self._unspent > _STEPS_SPENT_AT_ONCE:
                self._spend()
        self._spend()
        return Automaton(items, self._initial, states, discovered_counts)

    def _spend(self) -> None:
        self._budget.spend(self._unspent)
        self._unspent = 0

    def _build_state(self, kernel: tuple[ItemId, ...]) -> StoredState:
        kernels, numbers, heads_starting_with = self._kernels, self._numbers, self._initial.heads_starting_with
        state, moves = open_state(kernel, self._items, self._closures)
        closure, own = state.closure, state.own
        for symbol, moved in moves.items():
            count = len(kernels)
            if symbol not in heads_starting_with or closure.heads.isdisjoint(heads_starting_with[symbol]):
                name: _KernelName = moved[0] if len(moved) == 1 else tuple(sorted(moved))
                own[symbol] = target = numbers.setdefault(name, count)
                if target == count:
                    kernels.append(tuple(moved))
            else:
                heads = closure.heads_before(symbol)
                own[symbol] = target = numbers.setdefault((heads, *sorted(moved)), count)
                self._unspent += len(heads)
                if target == count:
                    kernels.append((*moved, *closure.moved_over(symbol)))
        if closure.seeds:
            state.shared = self._follow_closure(closure, moves)
        return state

    def _follow_closure(self, closure: Closure, overridden: dict[SymbolId, list[ItemId]]) -> _SharedTransitions:
        """Discovers the states that the closure leads to on the symbols that are not `overridden`."""
        shared = self._shared.get(closure.heads)
        if shared is None:
            shared = self._shared[closure.heads] = _SharedTransitions(closure, self._numbers, self._unknown(closure))
        if shared.pending and (symbols := shared.pending.difference(overridden)):
            shared.pending -= symbols
            for symbol in closure.in_order(symbols):
                self._discover(closure, symbol)
        return shared

    def _discover(self, closure: Closure, symbol: SymbolId) -> None:
        heads = closure.heads_before(symbol)
        if (symbol, heads) in self._numbers:
            return
        self._numbers[symbol, heads] = len(self._kernels)
        if len(heads) == 1:
            (head,) = heads
            del self._never_alone[head][symbol]
            self._kernels.append(tuple(self._initial.moves[head][symbol]))
        else:
            self._kernels.append(tuple(closure.moved_over(symbol)))
            self._unspent += 2 * len(heads)

    def _unknown(self, closure: Closure) -> set[SymbolId]:
        """The symbols on which the closure alone leads to no known state."""
        # The largest rule may have hundreds of keywords, which need not be gone through.
        *others, largest = sorted(map(self._initial.moves.__getitem__, closure.nonterminals), key=len)
        seen: set[SymbolId] = set()
        of_several_heads: set[SymbolId] = set()
        for symbols in others:
            if not seen.isdisjoint(symbols):
                of_several_heads |= seen.intersection(symbols)
            seen.update(symbols)
        of_several_heads |= largest.keys() & seen
        unknown = set(chain.from_iterable(map(self._never_alone.__getitem__, closure.nonterminals)))
        unknown -= of_several_heads
        for symbol in of_several_heads:
            if (symbol, closure.heads_before(symbol)) not in self._numbers:
                unknown.add(symbol)
        self._unspent += 2 * len(others) + 2 * len(of_several_heads) + (len(seen) + len(unknown)) // MEMBERS_IN_A_STEP
        return unknown
