"""Where the items that CLOSURE adds get their lookaheads: some arise spontaneously, and others propagate from seeds."""

from typing import NamedTuple

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.digraph import Digraph
from grammar_ls.analysis.items import Items
from grammar_ls.analysis.lr.closure import Closure, InitialItems
from grammar_ls.grammar.model import NO_TOKENS, SymbolId, TokenSet


class Parent(NamedTuple):
    """For a nonterminal B, the items A → · B γ of one A."""

    head: SymbolId
    spontaneous: TokenSet
    """The union of FIRST(γ)."""
    propagates: bool
    """Whether a γ is nullable, so that the items of B get the lookaheads of those of A."""


class Parents(dict[SymbolId, dict[SymbolId, Parent]]):
    """By nonterminal and by head, its parents. They are found when they are first looked up."""

    def __init__(self, items: Items, initial: InitialItems) -> None:
        self._items = items
        self._initial = initial

    def __missing__(self, nonterminal: SymbolId) -> dict[SymbolId, Parent]:
        parents = {}
        for head in self._initial.heads_starting_with.get(nonterminal, ()):
            if nonterminal not in self._initial.corners[head]:
                continue
            spontaneous, propagates = NO_TOKENS, False
            for moved in self._initial.moves[head][nonterminal]:
                spontaneous |= self._items.first_of_rest[moved]
                propagates = propagates or self._items.rest_is_nullable[moved]
            parents[head] = Parent(head, spontaneous, propagates)
        self[nonterminal] = parents
        return parents


class Propagation:
    def __init__(self, items: Items, initial: InitialItems) -> None:
        self._parents = Parents(items, initial)
        self._terminal_count = items.grammar.terminal_count
        self._graphs: dict[Closure, Digraph[SymbolId]] = {}

    def sources(self, closure: Closure, nonterminal: SymbolId) -> tuple[TokenSet, list[SymbolId]]:
        """The tokens that arise inside the closure for the items of `nonterminal`, and the seeds that propagate."""
        if closure not in self._graphs:
            self._graphs[closure] = self._graph_of(closure)
        dummies, tokens = divmod(self._graphs[closure].solve(nonterminal), 1 << self._terminal_count)
        return tokens, [closure.seeds[index] for index in members(dummies)]

    def _graph_of(self, closure: Closure) -> Digraph[SymbolId]:
        # Each seed has a dummy lookahead, like the Dragon Book's #. Its bit lies above those of the terminals.
        dummies = {seed: 1 << (self._terminal_count + index) for index, seed in enumerate(closure.seeds)}
        all_parents = self._parents

        def expand(nonterminal: SymbolId) -> tuple[TokenSet, list[SymbolId]]:
            tokens, included = dummies.get(nonterminal, NO_TOKENS), []
            parents = all_parents[nonterminal]
            for head in parents.keys() & closure.heads_before(nonterminal):
                tokens |= parents[head].spontaneous
                if parents[head].propagates:
                    included.append(head)
            return tokens, included

        return Digraph(expand)
