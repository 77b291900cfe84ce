"""The conflicts of an LR table, grouped by the production that would be reduced.

Sixteen cells of `E -> E + E | E - E | E * E | E / E` are four conflicts. A reduce/reduce conflict is charged to the
later production, which is the one that a parser generator gives up.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import NO_TOKENS, START_PRODUCTION, ProductionId, SymbolId, TokenSet
from grammar_ls.work.limits import Budget

LrConflictKind = Literal["shift-reduce", "reduce-reduce"]

MAX_RIVALS = 20
_CELLS_SEARCHED = 100


@dataclass
class LrConflict:
    kind: LrConflictKind
    production: ProductionId
    tokens: TokenSet = NO_TOKENS
    states: dict[StateId, TokenSet] = field(default_factory=dict)
    """By state, the tokens on which it occurs there."""

    def on(self, tokens: TokenSet) -> "LrConflict":
        """The part of it that has these tokens."""
        states = {state: own & tokens for state, own in self.states.items() if own & tokens}
        return LrConflict(self.kind, self.production, self.tokens & tokens, states)


def group_conflicts(table: LrTable) -> dict[tuple[LrConflictKind, ProductionId], LrConflict]:
    grouped: dict[tuple[LrConflictKind, ProductionId], LrConflict] = {}
    budget = Budget("listing the conflicts")

    def add(kind: LrConflictKind, production: ProductionId, state: StateId, tokens: TokenSet) -> None:
        if (kind, production) not in grouped:
            grouped[kind, production] = LrConflict(kind, production)
        grouped[kind, production].tokens |= tokens
        grouped[kind, production].states[state] = tokens

    for found in table.conflicts:
        budget.spend(8 * len(found.choices.reductions))
        earlier = NO_TOKENS
        for production, tokens in found.choices.reductions.items():
            if tokens & found.shift_reduce:
                add("shift-reduce", production, found.state, tokens & found.shift_reduce)
            if tokens & earlier:
                add("reduce-reduce", production, found.state, tokens & earlier)
            earlier |= tokens
    return grouped


def rivals_in_cell(table: LrTable, conflict: LrConflict, state: StateId, token: SymbolId) -> list[ItemId]:
    """The items that compete with the conflict's reduction in one cell. At most `MAX_RIVALS` are reductions."""
    items = table.automaton.items
    if conflict.kind == "shift-reduce":
        return table.automaton.items_before(state, token) or [items.final(START_PRODUCTION)]
    reducible = table.first_reductions(state, token, MAX_RIVALS)
    return [items.final(production) for production in reducible if production < conflict.production]


def cells_of(conflict: LrConflict) -> Iterator[tuple[StateId, SymbolId]]:
    """The state and the token of each cell that has this conflict."""
    return ((state, token) for state, tokens in conflict.states.items() for token in members(tokens))


def rival_items(table: LrTable, conflict: LrConflict) -> list[ItemId]:
    """Some items that compete with the reduction. They come from the first cells, because there may be millions."""
    rivals: dict[ItemId, None] = {}
    for state, token in islice(cells_of(conflict), _CELLS_SEARCHED):
        rivals.update(dict.fromkeys(rivals_in_cell(table, conflict, state, token)[:MAX_RIVALS]))
        if len(rivals) >= MAX_RIVALS:
            break
    return list(rivals)[:MAX_RIVALS]
