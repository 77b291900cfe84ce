"""Which terminals an LR parser can take next, for a lexer that tries only those."""

from collections.abc import Iterator
from functools import cache

from grammar_ls.analysis.bitset import bitset, union
from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import SymbolId, TokenSet
from grammar_ls.parsing.usual_moves import ACCEPT, SHIFT, UsualMoves
from grammar_ls.work.limits import Budget

_MOST_STACKS = 50
# Reductions of empty productions can pile up without end.
_MOST_GROWTH = 1_000
_MOST_BRANCHES = 5_000
_MOST_UNWATCHED_STEPS = 50
_STEPS_OF_AN_ACTION = 3

_Stack = tuple[StateId, "_Stack | None", int]
"""The state on top, the stack below it, and the height."""


class Contexts:
    """It follows the parser through one input. After a syntax error, no terminal is expected any more."""

    def __init__(self, table: LrTable, follows_all_choices: bool, budget: Budget) -> None:
        self._table = table
        self._choice_count = None if follows_all_choices else 1
        self._budget = budget
        self._actions = cache(table.actions)
        self._moves = UsualMoves(table)
        self._row = cache(lambda state: bitset(self._actions(state)))
        self._stacks: list[_Stack] = [(START_STATE, None, 0)]
        self.expected: TokenSet = self._row(START_STATE)

    def take(self, token: SymbolId) -> None:
        if len(self._stacks) == 1 and (stack := self._only_shift(self._stacks[0], token)):
            self._stacks[0], self.expected = stack, self._row(stack[0])
            return
        shifted: list[_Stack] = []
        for stack in self._shifts(token):
            shifted.append(stack)
            if len(shifted) == _MOST_STACKS:
                break
        self._stacks = shifted
        self.expected = union(self._row(state) for state, _, _ in shifted)

    def _only_shift(self, stack: _Stack, token: SymbolId) -> _Stack | None:
        """The usual case: a few reductions and a shift, with no choice to follow and no loop to watch for."""
        moves, steps = self._moves, 1
        while steps <= _MOST_UNWATCHED_STEPS and (move := moves[stack[0]].get(token)):
            length, number, head, has_conflict = move
            if length == ACCEPT or (has_conflict and self._choice_count is None):
                break
            if length == SHIFT:
                self._budget.spend(_STEPS_OF_AN_ACTION * steps)
                return number, stack, stack[2] + 1
            while length > 0:
                stack, length = stack[1] or stack, length - 1
            stack = moves[stack[0]][head][1], stack, stack[2] + 1
            steps += 1
        return None

    def _shifts(self, token: SymbolId) -> Iterator[_Stack]:
        automaton, queue = self._table.automaton, list(self._stacks)
        tallest = max((height for _, _, height in queue), default=0) + _MOST_GROWTH
        seen: set[tuple[int, StateId]] = set()  # by the identity of a stack, which the queue keeps alive
        for stack in queue:
            state, _, height = stack
            for kind, number in self._actions(state).get(token, [])[: self._choice_count]:
                self._budget.spend(_STEPS_OF_AN_ACTION)
                if kind == "shift":
                    yield number, stack, height + 1
                elif kind == "reduce":
                    head, body, _ = automaton.items.grammar.productions[number]
                    base = stack
                    for _symbol in body:
                        base = base[1] or base
                    base_state, _, base_height = base
                    target = automaton.goto(base_state, head)
                    if target is not None and (id(base), target) not in seen and base_height < tallest:
                        seen.add((id(base), target))
                        queue.append((target, base, base_height + 1))
            if self._choice_count is None and len(queue) > _MOST_BRANCHES:
                return
