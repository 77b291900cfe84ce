"""LR(0) items as integers. The items of a production are consecutive, so moving the dot is adding one.

In the item A → α · β, the *rest* is β.
"""

from itertools import accumulate, chain, repeat

from grammar_ls.analysis.sets import Sets
from grammar_ls.grammar.model import NO_TOKENS, ProductionId, SymbolId, TokenSet

ItemId = int

AT_END: SymbolId = -1
"""The next symbol of a complete item."""


class Items:
    """The lists are by item, except for `initial`."""

    def __init__(self, sets: Sets) -> None:
        self.sets = sets
        self.grammar = sets.grammar
        lengths = [len(body) + 1 for _, body, _ in self.grammar.productions]
        self.initial: list[ItemId] = [0, *accumulate(lengths[:-1])]
        """By production, its item with the dot in front."""
        self.production: list[ProductionId] = list(chain.from_iterable(map(repeat, range(len(lengths)), lengths)))
        self.next_symbol: list[SymbolId] = []
        for _, body, _ in self.grammar.productions:
            self.next_symbol += body
            self.next_symbol.append(AT_END)
        self.first_of_rest, self.rest_is_nullable = _describe_rests(self.next_symbol, sets)

    def dot(self, item: ItemId) -> int:
        """How many symbols stand before the dot."""
        return item - self.initial[self.production[item]]

    def head(self, item: ItemId) -> SymbolId:
        return self.grammar.productions[self.production[item]].head

    def final(self, production: ProductionId) -> ItemId:
        """The complete item of a production."""
        return self.initial[production] + len(self.grammar.productions[production].body)

    def can_go_on(self, item: ItemId) -> bool:
        """Whether any token can come next. Only a rule that derives no sentence makes this false."""
        return self.rest_is_nullable[item] or bool(self.first_of_rest[item])


def _describe_rests(next_symbols: list[SymbolId], sets: Sets) -> tuple[list[TokenSet], list[bool]]:
    """By item, FIRST of its rest, and whether its rest is nullable."""
    firsts, nullables = [], []
    first, is_nullable = NO_TOKENS, True
    for symbol in reversed(next_symbols):
        if symbol == AT_END:
            first, is_nullable = NO_TOKENS, True
        elif sets.nullable[symbol]:
            first |= sets.first[symbol]
        else:
            first, is_nullable = sets.first[symbol], False
        firsts.append(first)
        nullables.append(is_nullable)
    return firsts[::-1], nullables[::-1]
