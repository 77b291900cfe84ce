"""Phase 1 of IELR(1): where each item of a state gets its lookaheads. The tables are filled as they are asked for."""

from typing import NamedTuple

from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import Automaton, StateId
from grammar_ls.analysis.lr.propagation import Propagation
from grammar_ls.grammar.model import END, NO_TOKENS, START_PRODUCTION, SymbolId, TokenSet
from grammar_ls.work.limits import Budget


class Sources(NamedTuple):
    always: TokenSet
    """The lookaheads that the item has in every isocore: the paper's `always_follows`."""
    kernel_items: tuple[ItemId, ...]
    """The kernel items whose lookaheads it has too: the paper's `follow_kernel_items`."""


class LookaheadSources:
    def __init__(self, lr0: Automaton, budget: Budget) -> None:
        self._lr0 = lr0
        self._items = lr0.items
        self._budget = budget
        self._propagation = Propagation(lr0.items, lr0.initial_items)
        self._of_gotos: dict[tuple[StateId, SymbolId], Sources] = {}
        self._predecessors: dict[StateId, list[StateId]] = {}

    def predecessors(self, state: StateId) -> list[StateId]:
        if state not in self._predecessors:
            self._predecessors[state] = self._lr0.predecessors(state)
            self._budget.spend(len(self._predecessors[state]))
        return self._predecessors[state]

    def of_item(self, state: StateId, item: ItemId) -> Sources:
        if self._items.production[item] == START_PRODUCTION:
            return Sources(1 << END, ())
        if self._items.dot(item) > 0:
            return Sources(NO_TOKENS, (item,))
        goto = (state, self._items.head(item))
        if goto not in self._of_gotos:
            self._of_gotos[goto] = self._of_goto(*goto)
        return self._of_gotos[goto]

    def _of_goto(self, state: StateId, nonterminal: SymbolId) -> Sources:
        """The sources of the items that CLOSURE adds for `nonterminal`."""
        items, kernel = self._items, self._lr0.kernel(state)
        always, seeds = self._propagation.sources(self._lr0.closure(state), nonterminal)
        kernel_items = []
        for item in kernel:
            if items.next_symbol[item] not in seeds:
                continue
            always |= items.first_of_rest[item + 1]
            if items.production[item] == START_PRODUCTION:
                always |= 1 << END
            elif items.rest_is_nullable[item + 1]:
                kernel_items.append(item)
        self._budget.spend(8 + len(kernel))
        return Sources(always, tuple(kernel_items))
