"""Symbols, token sets, productions and entries as they stand in the answers."""

from itertools import chain

from grammar_ls.features.blocks import Line
from grammar_ls.features.wording import Wording, in_table_order
from grammar_ls.grammar.model import ProductionId, SymbolId, TokenSet
from grammar_ls.reports.model.entries import Cell
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span
from grammar_ls.viewer.query import Json

EMPTY_WORD = "ε"
"""A terminal of this name is shown in quotes."""


class Names:
    def __init__(self, snapshot: Snapshot) -> None:
        self._grammar = snapshot.source.grammar
        self._classes = snapshot.source.alphabet.classes
        self._words = words = Wording(snapshot.source)
        self.symbols = [visible(words.name(symbol)) for symbol in range(self._grammar.symbol_count)]

    def tokens(self, tokens: TokenSet) -> list[str]:
        return [self.symbols[token] for token in in_table_order(tokens)]

    def members(self, tokens: TokenSet, touching: TokenSet | None = None) -> list[str]:
        """With the classes of characters as they are written. With `touching`, only those that hold one of these."""
        members = self._words.members(tokens)
        return [visible(each.name) for each in members if touching is None or each.tokens & touching]

    def terminal_in(self, name: str) -> SymbolId | None:
        """The terminal of that name, or the first one of that class."""
        terminals = (each for each in range(self._grammar.added_start) if self.symbols[each] == name)
        classes = (member for tokens in self._classes for member in self._words.members(tokens))
        firsts = (in_table_order(each.tokens)[0] for each in classes if visible(each.name) == name)
        return next(chain(terminals, firsts), None)

    def first_set(self, tokens: TokenSet, is_nullable: bool) -> list[str]:
        return [*self.members(tokens), EMPTY_WORD] if is_nullable else self.members(tokens)

    def production(self, number: ProductionId) -> Json:
        head, body, _ = self._grammar.productions[number]
        return {"number": number, "head": self.symbols[head], "body": [self.symbols[symbol] for symbol in body]}

    def item(self, production: ProductionId, dot: int) -> Json:
        return self.production(production) | {"dot": dot}


def names_of(snapshot: Snapshot) -> Names:
    return snapshot.results.get(Names, lambda: Names(snapshot))


def entries_json(cell: Cell) -> list[Json]:
    return [{"kind": kind, "number": number} for kind, number in cell]


def pieces_json(pieces: Line) -> list[list[str]]:
    return [[visible(text), style] for text, style in pieces]


def range_json(snapshot: Snapshot, span: Span) -> list[list[int]]:
    return [list(snapshot.document.position(offset, "utf-16")) for offset in span]
