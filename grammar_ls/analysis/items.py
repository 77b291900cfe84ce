"""LR(0) items as integers. The items of a production are consecutive, so moving the dot is adding one.

In the item A → α · β, the *rest* is β.
"""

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
        self.initial: list[ItemId] = []
        """By production, its item with the dot in front."""
        self.production: list[ProductionId] = []
        self.next_symbol: list[SymbolId] = []
        for production, (_, body, _) in enumerate(self.grammar.productions):
            self.initial.append(len(self.next_symbol))
            self.next_symbol += (*body, AT_END)
            self.production += [production] * (len(body) + 1)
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
