"""A conflict as pairs of items. The first of each pair belongs to the production that it is charged to."""

from itertools import islice

from grammar_ls.analysis.bitset import union
from grammar_ls.analysis.explain.ambiguity import is_between_operators
from grammar_ls.analysis.explain.spines import Clash
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.ll.table import MAX_RIVALS, Ll1Conflict
from grammar_ls.analysis.lr.conflicts import LrConflict, cells_of, rivals_in_cell
from grammar_ls.analysis.parsers import Parser
from grammar_ls.analysis.results import Analysis
from grammar_ls.grammar.model import NO_TOKENS, SymbolId, TokenSet

_MAX_CELLS = 200
_MAX_CLASHES = 24


class Clashes:
    """Only productions that are used in some sentence count."""

    def __init__(self, analysis: Analysis, parser: Parser, conflict: Ll1Conflict | LrConflict) -> None:
        self._analysis = analysis
        self._parser = parser
        self.conflict = conflict

    def on(self, tokens: TokenSet) -> list[Clash]:
        """Some of those on these tokens. No input has `error`, so that counts only if there is no other token."""
        return self._useful(self._pairs(tokens & self._analysis.grammar.input_tokens or tokens)[:_MAX_CLASHES])

    def all_on(self, token: SymbolId) -> list[Clash] | None:
        """None if there may be more than are looked at."""
        clashes, conflict = self._pairs(1 << token), self.conflict
        if isinstance(conflict, Ll1Conflict):
            has_all = len(conflict.rivals) < MAX_RIVALS
        else:
            has_all = len(clashes) < MAX_RIVALS and len(conflict.on(1 << token).states) <= _MAX_CELLS
        return self._useful(clashes) if has_all else None

    def between_operators(self, tokens: TokenSet) -> TokenSet:
        """Those of the tokens on which the grammar is ambiguous by the mere form of a clash."""
        items = self._analysis.items
        if isinstance(self.conflict, Ll1Conflict) or self.conflict.kind != "shift-reduce":
            return NO_TOKENS
        return union(each.tokens for each in self._useful(self._pairs(tokens)) if is_between_operators(items, each))

    def _useful(self, clashes: list[Clash]) -> list[Clash]:
        is_useful = self._analysis.shortest.is_useful
        return [each for each in clashes if is_useful(each.one) and is_useful(each.other)]

    def _pairs(self, tokens: TokenSet) -> list[Clash]:
        analysis, items, conflict = self._analysis, self._analysis.items, self.conflict
        if isinstance(conflict, Ll1Conflict):
            own = items.initial[conflict.production]
            clashes = [
                Clash(own, items.initial[each], tokens & analysis.sets.predict(each)) for each in conflict.rivals
            ]
            return [each for each in clashes if each.tokens]
        table, own = analysis.lr_table(self._parser), items.final(conflict.production)
        rivals: dict[ItemId, TokenSet] = {}
        for state, token in islice(cells_of(conflict.on(tokens)), _MAX_CELLS):
            for rival in rivals_in_cell(table, conflict, state, token):
                rivals[rival] = rivals.get(rival, NO_TOKENS) | 1 << token
        return [Clash(own, rival, shared) for rival, shared in rivals.items()]
