"""Where the items that CLOSURE adds get their lookaheads: some arise spontaneously, and others propagate from seeds."""

from functools import cache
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


def parents_of(items: Items, initial: InitialItems, nonterminal: SymbolId) -> list[Parent]:
    parents = []
    for head in initial.parents.get(nonterminal, ()):
        spontaneous, propagates = NO_TOKENS, False
        for moved in initial.moves[head][nonterminal]:
            spontaneous |= items.first_of_rest[moved]
            propagates = propagates or items.rest_is_nullable[moved]
        parents.append(Parent(head, spontaneous, propagates))
    return parents


class Propagation:
    def __init__(self, items: Items, initial: InitialItems) -> None:
        @cache
        def parents_by_head(nonterminal: SymbolId) -> dict[SymbolId, Parent]:
            return {parent.head: parent for parent in parents_of(items, initial, nonterminal)}

        self._parents_by_head = parents_by_head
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
        parents_by_head = self._parents_by_head

        def expand(nonterminal: SymbolId) -> tuple[TokenSet, list[SymbolId]]:
            tokens, included = dummies.get(nonterminal, NO_TOKENS), []
            parents = parents_by_head(nonterminal)
            for head in parents.keys() & closure.heads_before(nonterminal):
                tokens |= parents[head].spontaneous
                if parents[head].propagates:
                    included.append(head)
            return tokens, included

        return Digraph(expand)
