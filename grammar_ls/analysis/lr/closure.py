"""CLOSURE of an item set, shared between states.

What CLOSURE adds to a kernel depends only on the nonterminals after its dots, the *seeds*. A large automaton has ten
times more states than seed lists, so each closure is worked out once. It adds all productions of a nonterminal or
none, so it is stored as its nonterminals, and its items are listed only when they are asked for.
"""

from collections.abc import Collection, Iterable
from itertools import chain

from grammar_ls.analysis.items import AT_END, ItemId, Items
from grammar_ls.grammar.model import NO_TOKENS, ProductionId, SymbolId
from grammar_ls.work.limits import Budget

Heads = tuple[SymbolId, ...]
"""Some nonterminals, in ascending order."""

# Comparing sets is so quick that this many members count as one step of a budget.
MEMBERS_IN_A_STEP = 8


class InitialItems:
    """The items A → · ω of all productions. The lists are by symbol."""

    def __init__(self, items: Items, drop_dead_ends: bool) -> None:
        """With `drop_dead_ends`, as in LR(1), CLOSURE adds no item that no token can follow."""
        grammar = items.grammar
        terminal_count, symbols = grammar.terminal_count, range(grammar.symbol_count)
        self.moves: list[dict[SymbolId, list[ItemId]]] = [{} for _ in symbols]
        """For A and each X, the items A → X · γ."""
        self.corners: list[dict[SymbolId, None]] = [{} for _ in symbols]
        """For A, the nonterminals that CLOSURE adds because of its items, in their order."""
        self.parents: dict[SymbolId, list[SymbolId]] = {}
        """The same the other way round."""
        self.terminals = [NO_TOKENS] * grammar.symbol_count
        """For A, the terminals with which its bodies start."""
        self.empty_productions: dict[SymbolId, list[ProductionId]] = {}
        heads: dict[SymbolId, list[SymbolId]] = {}
        for (head, _, _), item in zip(grammar.kept_productions, items.initial, strict=False):
            symbol = items.next_symbol[item]
            if symbol == AT_END:
                self.empty_productions.setdefault(head, []).append(items.production[item])
                continue
            self.moves[head].setdefault(symbol, []).append(item + 1)
            heads.setdefault(symbol, []).append(head)
            if symbol < terminal_count:
                self.terminals[head] |= 1 << symbol
            elif symbol not in self.corners[head] and (not drop_dead_ends or items.can_go_on(item + 1)):
                self.corners[head][symbol] = None
                self.parents.setdefault(symbol, []).append(head)
        self.heads_starting_with = {symbol: frozenset(heads[symbol]) for symbol in heads}
        """For each X with which a body starts, the heads of those bodies."""


class Closure:
    """The items that CLOSURE adds for `seeds`: all productions of `nonterminals`, in that order."""

    def __init__(self, seeds: tuple[SymbolId, ...], initial: InitialItems) -> None:
        self.seeds = seeds
        self.nonterminals = nonterminals = list(seeds)
        added = set(seeds)
        terminals = NO_TOKENS
        for head in nonterminals:  # The list grows.
            terminals |= initial.terminals[head]
            if not added.issuperset(initial.corners[head]):
                nonterminals += [corner for corner in initial.corners[head] if corner not in added]
                added.update(initial.corners[head])
        self.heads = frozenset(added)
        """The nonterminals as a set."""
        self.terminals = terminals
        with_empty_body = initial.empty_productions.keys() & added
        self.empty_productions = [each for head in with_empty_body for each in initial.empty_productions[head]]
        self._initial = initial
        self._ranks: dict[SymbolId, int] = {}
        self._next_symbols: list[SymbolId] | None = None

    def heads_before(self, symbol: SymbolId) -> Heads:
        """The heads of the items whose dot stands before `symbol`."""
        return tuple(sorted(self.heads.intersection(self._initial.heads_starting_with.get(symbol, ()))))

    def moved_over(self, symbol: SymbolId) -> list[ItemId]:
        """The items whose dot stands before `symbol`, after the dot has passed it."""
        heads: Collection[SymbolId] = self.heads.intersection(self._initial.heads_starting_with.get(symbol, ()))
        if len(heads) > 1:
            if not self._ranks:
                self._ranks = dict(zip(self.nonterminals, range(len(self.nonterminals)), strict=True))
            heads = sorted(heads, key=self._ranks.__getitem__)
        return [item for head in heads for item in self._initial.moves[head][symbol]]

    @property
    def next_symbols(self) -> list[SymbolId]:
        """The symbols after the dots, in the order of the items."""
        if self._next_symbols is None:
            self._next_symbols = list(dict.fromkeys(self._symbols_after_dots()))
        return self._next_symbols

    def in_order(self, symbols: set[SymbolId]) -> Iterable[SymbolId]:
        """Some of `next_symbols`, in their order."""
        return dict.fromkeys(filter(symbols.__contains__, self._symbols_after_dots())) if len(symbols) > 1 else symbols

    def _symbols_after_dots(self) -> Iterable[SymbolId]:
        return chain.from_iterable(map(self._initial.moves.__getitem__, self.nonterminals))


class Closures(dict[tuple[SymbolId, ...], Closure]):
    """By its seeds, a closure. Each is made when it is first looked up."""

    def __init__(self, items: Items, budget: Budget, drop_dead_ends: bool = False) -> None:
        self.initial = InitialItems(items, drop_dead_ends)
        self._budget = budget

    def __missing__(self, seeds: tuple[SymbolId, ...]) -> Closure:
        closure = self[seeds] = Closure(seeds, self.initial)
        corners = sum(map(len, map(self.initial.corners.__getitem__, closure.nonterminals)))
        self._budget.spend(4 * len(closure.nonterminals) + corners // MEMBERS_IN_A_STEP)
        return closure
