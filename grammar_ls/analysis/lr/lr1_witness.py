"""Whether an LALR(1) conflict is one of LR(1) too, without building the LR(1) automaton.

LR(1) has the conflict if one stack makes the token a lookahead of all the competing items at once. The search walks
back from the conflict along the transitions that precedence has kept. It carries the *unproven* items: those of which
it has not yet shown that the token is their lookahead. It goes to pairs of items, where the canonical automaton goes to
sets, so it stays small when that one does not.
"""

from collections.abc import Iterator

from grammar_ls.analysis.bitset import contains
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import END, START_PRODUCTION, ProductionId, SymbolId
from grammar_ls.work.limits import Budget

_Goal = tuple[StateId, frozenset[ItemId]]
"""A state and its unproven items."""


class Lr1Witnesses:
    def __init__(self, lalr: LrTable) -> None:
        self._table = lalr
        self._automaton = lalr.automaton
        self._items = lalr.automaton.items

    def exists(self, state: StateId, productions: tuple[ProductionId, ...], token: SymbolId, budget: Budget) -> bool:
        """Whether some LR(1) state with this core reduces all of `productions` on `token`."""
        start = (state, frozenset(map(self._items.final, productions)))
        seen = {start}
        stack = [start]
        while stack:
            state, unproven = stack.pop()
            if not unproven:
                return True
            for goal in self._earlier_goals(state, unproven, token):
                budget.spend(4)
                if goal not in seen:
                    seen.add(goal)
                    stack.append(goal)
        return False

    def _earlier_goals(self, state: StateId, unproven: frozenset[ItemId], token: SymbolId) -> Iterator[_Goal]:
        """The goals of which each one would prove this one."""
        item = min(unproven, key=self._items.dot)
        if self._items.dot(item) > 0:
            return self._goals_in_predecessors(state, unproven, token)
        return self._goals_in_parents(state, item, unproven - {item}, token)

    def _goals_in_predecessors(self, state: StateId, unproven: frozenset[ItemId], token: SymbolId) -> Iterator[_Goal]:
        """All dots move left. LALR(1) has every lookahead of LR(1), so it rules out most predecessors."""
        earlier = frozenset(item - 1 for item in unproven)
        for predecessor in self._table.live_predecessors(state):
            if all(contains(self._table.lookaheads(predecessor, item), token) for item in earlier):
                yield predecessor, earlier

    def _goals_in_parents(
        self, state: StateId, item: ItemId, others: frozenset[ItemId], token: SymbolId
    ) -> Iterator[_Goal]:
        """`item` has its dot in front, so its lookaheads come from the items for which CLOSURE added it."""
        items = self._items
        if items.production[item] == START_PRODUCTION:
            if token == END:
                yield state, others
            return
        parents = self._automaton.items_before(state, items.head(item))
        if any(contains(items.first_of_rest[parent + 1], token) for parent in parents):
            yield state, others
            return
        for parent in parents:
            if items.rest_is_nullable[parent + 1]:
                yield state, others | {parent}
