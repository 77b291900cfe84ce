"""An LR table in the form that is quickest to follow: the first entry of each cell, with all that it needs."""

from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.lr.table import Action, LrTable
from grammar_ls.grammar.model import END, SymbolId

SHIFT, ACCEPT = -1, -2

Move = tuple[int, int, SymbolId, bool]
"""The length of the body to reduce, or else `SHIFT` or `ACCEPT`; the production, or else the next state; the head; and
whether the cell has a conflict. It has no names, because Python unpacks a plain tuple faster."""


class UsualMoves(dict[StateId, dict[SymbolId, Move]]):
    """By state and symbol. A GOTO is a shift of its nonterminal. A row is made when it is first asked for."""

    def __init__(self, table: LrTable) -> None:
        self._table = table

    def __missing__(self, state: StateId) -> dict[SymbolId, Move]:
        row = self[state] = {token: self._move(cell) for token, cell in self._table.actions(state).items()}
        row.update((head, (SHIFT, target, END, False)) for head, target in self._table.gotos(state).items())
        return row

    def _move(self, cell: list[Action]) -> Move:
        (kind, number), has_conflict = cell[0], len(cell) > 1
        if kind == "reduce":
            head, body, _ = self._table.automaton.items.grammar.productions[number]
            return len(body), number, head, has_conflict
        return SHIFT if kind == "shift" else ACCEPT, number, END, has_conflict
