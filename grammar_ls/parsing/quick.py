"""The LL(1) and LR parsers for the usual case: a sentence, with no trace and the first entry of each cell.

Their stacks are lists of numbers, and they keep nothing that only an error would need. They give up at an error, at
a rule that asks for the end marker, and when they seem to go round. The full parser then reads the input again.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from grammar_ls.analysis.lr.automaton import START_STATE
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.analysis.results import Analysis
from grammar_ls.grammar.model import END, SymbolId
from grammar_ls.parsing.flat_tree import LEAF, FlatTree
from grammar_ls.parsing.outcome import STEPS_PER_TOKEN, Outcome
from grammar_ls.parsing.usual_moves import ACCEPT, UsualMoves
from grammar_ls.work.cancellation import checkpoint

_STEPS_OF_A_ROUND = 256


def _may_go_on(rounds: int, position: int) -> bool:
    """Asked before each round of steps. Only the full parser gets near the limit, so it alone need count exactly."""
    checkpoint()
    return rounds * _STEPS_OF_A_ROUND <= position * STEPS_PER_TOKEN


def quick_predictive(analysis: Analysis, terminals: Sequence[SymbolId]) -> Outcome | None:
    """What `PredictiveParser` would give, or None."""
    grammar, row = analysis.grammar, cache(analysis.ll1.row)
    # What the cells that were used put on the stack. One with a conflict is not kept, so that each use is counted.
    expansions: defaultdict[SymbolId, dict[SymbolId, list[int]]] = defaultdict(dict)
    # Under a body lies `~production`, which is negative. It comes to the top when the node is done.
    stack = [grammar.start]
    postorder: list[int] = []
    tokens = [*terminals, END]
    token, position, rounds, choices_made = tokens[0], 0, 0, 0
    while _may_go_on(rounds, position):
        rounds += 1
        for _ in range(_STEPS_OF_A_ROUND):
            top = stack.pop()
            if top < 0:
                postorder.append(~top)
                if not stack:
                    tree = FlatTree(postorder, grammar.productions)
                    return Outcome(tree, choices_made=choices_made) if token == END else None
            elif top == token and token != END:
                postorder.append(LEAF)
                position += 1
                token = tokens[position]
            elif expansion := expansions[top].get(token):
                stack += expansion
            elif not grammar.is_terminal(top) and (cell := row(top).get(token)):
                expansion = [~cell[0], *reversed(grammar.productions[cell[0]].body)]
                stack += expansion
                if len(cell) == 1:
                    expansions[top][token] = expansion
                else:
                    choices_made += 1
            else:
                return None
    return None


def quick_shift_reduce(table: LrTable, terminals: Sequence[SymbolId]) -> Outcome | None:
    """What `ShiftReduceParser` would give, or None."""
    moves = UsualMoves(table)
    row = moves[START_STATE]
    stack = [row]  # a state is on the stack as its row
    postorder: list[int] = []
    tokens = [*terminals, END]
    token, position, rounds, choices_made = tokens[0], 0, 0, 0
    while _may_go_on(rounds, position):
        rounds += 1
        for _ in range(_STEPS_OF_A_ROUND):
            if token not in row:
                return None
            length, number, head, has_conflict = row[token]
            if has_conflict:
                choices_made += 1
            if length >= 0:
                if length:
                    del stack[-length:]
                row = moves[stack[-1][head][1]]
                postorder.append(number)
            elif token != END:
                row = moves[number]
                postorder.append(LEAF)
                position += 1
                token = tokens[position]
            else:
                tree = FlatTree(postorder, table.automaton.items.grammar.productions)
                return Outcome(tree, choices_made=choices_made) if length == ACCEPT else None
            stack.append(row)
    return None
