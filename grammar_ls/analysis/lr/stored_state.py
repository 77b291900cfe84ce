"""How a state is stored. Only `analysis.lr` knows this; all other code asks an `Automaton`.

A transition on a symbol that follows no dot of the kernel depends on the closure alone. Those are nearly all the
transitions of a large automaton, so the states with one closure share one dictionary of them.
"""

from dataclasses import dataclass

from grammar_ls.analysis.items import AT_END, ItemId, Items
from grammar_ls.analysis.lr.closure import Closure, Closures
from grammar_ls.grammar.model import END, NO_TOKENS, START_PRODUCTION, ProductionId, SymbolId, TokenSet

StateId = int
START_STATE: StateId = 0

# What making and storing a state costs, in the steps of a budget.
STATE_STEPS = 40
_NO_TRANSITIONS: dict[SymbolId, StateId] = {}


@dataclass(slots=True)
class StoredState:
    kernel: tuple[ItemId, ...]
    closure: Closure
    own: dict[SymbolId, StateId]
    """The transitions on the symbols that stand after a dot of the kernel."""
    shared: dict[SymbolId, StateId]
    """The other transitions. `own` overrides it. It may be filled on demand: use nothing but `shared[symbol]`."""
    shifts: TokenSet
    reductions: tuple[ProductionId, ...]


def open_state(
    kernel: tuple[ItemId, ...], items: Items, closures: Closures, drop_dead_ends: bool = False
) -> tuple[StoredState, dict[SymbolId, list[ItemId]]]:
    """A state without its transitions, and by symbol the kernel items after the dot has passed it."""
    moves: dict[SymbolId, list[ItemId]] = {}
    seeds = []
    reductions = []
    shifts = NO_TOKENS
    next_symbol, terminal_count = items.next_symbol, items.grammar.terminal_count
    for item in kernel:
        symbol = next_symbol[item]
        if symbol in moves:
            moves[symbol].append(item + 1)
        elif symbol >= terminal_count:
            moves[symbol] = [item + 1]
            seeds.append(symbol)
        elif symbol != AT_END:
            moves[symbol] = [item + 1]
            shifts |= 1 << symbol
        elif items.production[item] == START_PRODUCTION:
            shifts |= 1 << END
        else:
            reductions.append(items.production[item])
    if drop_dead_ends:
        going_on = (next_symbol[item] for item in kernel if next_symbol[item] in seeds and items.can_go_on(item + 1))
        seeds = list(dict.fromkeys(going_on))
    closure = closures[tuple(seeds)]
    if seeds:
        reductions += closure.empty_productions
        # A union would copy the closure's set, which can be long, for each state.
        shifts = shifts | closure.terminals if shifts else closure.terminals
    reductions.sort()
    return StoredState(kernel, closure, {}, _NO_TRANSITIONS, shifts, tuple(reductions)), moves


def reducing_state(kernel: tuple[ItemId, ...], production: ProductionId, no_closure: Closure) -> StoredState:
    """The state whose only item is the complete one of `production`. Nearly half of all states are such."""
    return StoredState(kernel, no_closure, _NO_TRANSITIONS, _NO_TRANSITIONS, NO_TOKENS, (production,))
