"""Left recursion (A ⇒+ A α) and cycles (A ⇒+ A).

Both are cycles in a graph over the nonterminals. For left recursion, A leads to each symbol of its bodies that has
only nullable symbols before it. For a cycle, the symbols after it must be nullable too.
"""

from functools import cache
from typing import NamedTuple

from grammar_ls.analysis.digraph import Digraph
from grammar_ls.analysis.sets import Sets

# Each member of a ring of n rules has a path of n steps. Bounding the search keeps the sum linear.
_PATH_SEARCH_STEPS = 200
_STEPS_FOR_ALL_PATHS = 400_000


class Step(NamedTuple):
    """From the head of `production` to `symbol`, at `position` in its body."""

    production: int
    position: int
    symbol: int


class Recursion:
    def __init__(self, steps: dict[int, list[Step]]) -> None:
        graph = Digraph[int](lambda head: (0, [step.symbol for step in steps.get(head, ())]))
        self.steps: dict[int, list[Step]] = {}
        """For each recursive nonterminal, its steps that can lead back to it."""
        for head, candidates in steps.items():
            graph.solve(head)
            home = graph.component.get(head, head)
            inside = [step for step in candidates if graph.component.get(step.symbol, step.symbol) == home]
            if inside:
                self.steps[head] = inside

    def shortest_path(self, head: int) -> list[Step]:
        """The steps from `head` back to it. Of a very long way, only the first step."""
        most = min(_PATH_SEARCH_STEPS, _STEPS_FOR_ALL_PATHS // len(self.steps))
        queue = [(step, head) for step in self.steps[head]]
        entered: dict[int, tuple[Step, int]] = {}  # by symbol: the step to it, and where that step starts
        for step, origin in queue:
            if step.symbol == head:
                path = [step]
                while origin != head:
                    step, origin = entered[origin]
                    path.append(step)
                return path[::-1]
            if step.symbol not in entered and len(queue) < most:
                entered[step.symbol] = (step, origin)
                queue += [(onward, step.symbol) for onward in self.steps[step.symbol][:most]]
        return self.steps[head][:1]


def find_left_recursion(sets: Sets) -> Recursion:
    return Recursion(_leading_steps(sets))


def find_cycles(sets: Sets, left_recursion: Recursion) -> Recursion:
    @cache
    def last_needed(production: int) -> int:
        body = sets.grammar.productions[production].body
        return max((position for position, symbol in enumerate(body) if not sets.nullable[symbol]), default=0)

    def rest_vanishes(step: Step) -> bool:
        return step.position >= last_needed(step.production)

    return Recursion({head: list(filter(rest_vanishes, steps)) for head, steps in left_recursion.steps.items()})


def _leading_steps(sets: Sets) -> dict[int, list[Step]]:
    steps: dict[int, list[Step]] = {}
    terminal_count = sets.grammar.terminal_count
    for number, (head, body, _) in enumerate(sets.grammar.productions):
        for position, symbol in enumerate(body):
            if symbol >= terminal_count:
                steps.setdefault(head, []).append(Step(number, position, symbol))
            if not sets.nullable[symbol]:
                break
    return steps
