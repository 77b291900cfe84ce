"""The one shape of all LR automata."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from grammar_ls.analysis.closure import Closure, Closures
from grammar_ls.analysis.items import AT_END, Items
from grammar_ls.grammar.model import END

# What making and storing a state costs, in the steps of a budget.
STATE_STEPS = 40


@dataclass(slots=True)
class State:
    kernel: tuple[int, ...]
    closure: Closure
    own: dict[int, int]
    """The transitions on the symbols that stand behind a dot of the kernel."""
    shared: dict[int, int]
    """The other transitions, in a dictionary that all states with this closure share. `own` overrides it."""
    shifts: int
    """The terminals with a transition. Accepting counts as shifting the end marker."""
    reductions: tuple[int, ...]
    """The completed productions in ascending order, without production 0."""

    def target(self, symbol: int) -> int | None:
        return self.own[symbol] if symbol in self.own else self.shared.get(symbol)

    def transitions(self) -> dict[int, int]:
        """All transitions, in the order in which their symbols first stand behind a dot."""
        return self.own | {symbol: self.shared[symbol] for symbol in self.closure.moves if symbol not in self.own}


@dataclass(frozen=True)
class Automaton:
    items: Items
    states: list[State]
    known_after: list[int]
    """By state, how many states had been found once its transitions were made."""

    def finder_of(self, state: int) -> int:
        """The state before it on a shortest way from state 0."""
        return bisect_right(self.known_after, state)

    def closure_items(self, state: int) -> Iterator[int]:
        for nonterminal in self.states[state].closure.nonterminals:
            for number in self.items.grammar.productions_of[nonterminal]:
                yield self.items.initial[number]

    def items_before(self, state: int, symbol: int) -> list[int]:
        """The items of a state that have `symbol` behind the dot."""
        found = [item for item in self.states[state].kernel if self.items.next_symbol[item] == symbol]
        return found + [item - 1 for item in self.states[state].closure.moves.get(symbol, ())]


class Lookaheads(Protocol):
    def __call__(self, state: int, item: int, /) -> int:
        """The tokens on which the production of `item` is reduced, once its dot has reached the end."""


def open_state(
    kernel: tuple[int, ...], items: Items, closures: Closures, drop_dead_ends: bool = False
) -> tuple[State, dict[int, list[int]]]:
    """A state without its transitions, and by symbol the kernel items after the dot has passed it."""
    moves: dict[int, list[int]] = {}
    seeds: dict[int, None] = {}
    reductions = []
    shifts = 0
    terminal_count = items.grammar.terminal_count
    for item in kernel:
        symbol = items.next_symbol[item]
        if symbol == AT_END:
            if items.production[item]:
                reductions.append(items.production[item])
            else:
                shifts |= 1 << END
            continue
        moves.setdefault(symbol, []).append(item + 1)
        if symbol < terminal_count:
            shifts |= 1 << symbol
        elif not drop_dead_ends or items.can_go_on(item + 1):
            seeds[symbol] = None
    closure = closures.of(tuple(seeds))
    reductions += closure.empty_productions
    reductions.sort()
    shifts = shifts | closure.terminals if shifts else closure.terminals
    return State(kernel, closure, {}, {}, shifts, tuple(reductions)), moves
