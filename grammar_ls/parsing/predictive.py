"""The table-driven LL(1) parser, with panic-mode recovery.

Without a cell for the next token, it pops the nonterminal if the token can follow it or is the end, and otherwise skips
the token. Mistakes before the next matched token count as one.
"""

from collections.abc import Sequence

from grammar_ls.analysis.results import Analysis
from grammar_ls.analysis.trees import Tree
from grammar_ls.grammar.model import END
from grammar_ls.parsing.outcome import Failure, Outcome, Stack, Step, parsing_budget


def parse_predictively(analysis: Analysis, terminals: Sequence[int], trace: bool) -> Outcome:
    grammar, sets, budget = analysis.grammar, analysis.sets, parsing_budget(len(terminals))
    outcome, rows = Outcome(), dict[int, dict[int, list[int]]]()

    def push(below: Stack, symbol: int) -> Stack:
        # An entry's state is the set of tokens that the stack from there down can start with.
        return Stack(below, symbol, sets.first[symbol] | below.state if sets.nullable[symbol] else sets.first[symbol])

    stack = push(Stack(None, END, 1 << END), grammar.start)
    roots: list[Tree | int] = []
    parents = [roots]  # for each stack entry above the bottom, the children that its node will join
    position, expected, is_recovering = 0, stack.state, False
    unfinished: dict[int, int] = {}  # the nonterminals expanded at this position, each with its height in the stack
    while True:
        budget.spend(1)
        token = terminals[position] if position < len(terminals) else END
        top = stack.symbol
        below = stack.below
        if below is None:
            break
        while unfinished and next(reversed(unfinished.values())) > len(parents):
            unfinished.popitem()
        if not grammar.is_terminal(top) and top not in rows:
            rows[top] = analysis.ll1.row(top)
        cell = rows[top].get(token) if top in rows else None
        if cell and top in unfinished:
            outcome.failures.append(Failure(position, expected, "loop"))
            outcome.steps += [Step(stack, position, "error")] * trace
            return outcome
        if cell:
            step = Step(stack, position, "expand", cell[0], len(cell) > 1)
            outcome.choices_made += step.had_choice
            unfinished[top] = len(parents)
            body, children = grammar.productions[cell[0]].body, list[Tree | int]()
            parents.pop().append(Tree(cell[0], children))
            parents += [children] * len(body)
            stack = below
            for symbol in reversed(body):
                stack = push(stack, symbol)
        elif top == token:
            step = Step(stack, position, "match")
            parents.pop().append(position)
            stack, position, is_recovering = below, position + 1, False
            expected = stack.state
            unfinished.clear()
        else:
            if not is_recovering:
                outcome.failures.append(Failure(position, expected))
            is_recovering = True
            if grammar.is_terminal(top) or token == END or sets.follow[top] >> token & 1:
                step = Step(stack, position, "pop")
                parents.pop()
                stack = below
            else:
                step = Step(stack, position, "skip")
                position += 1
                unfinished.clear()
        if trace:
            outcome.steps.append(step)
    if token != END and not is_recovering:
        outcome.failures.append(Failure(position, expected, "surplus"))
    outcome.steps += [Step(stack, position, "error" if outcome.failures else "accept")] * trace
    if not outcome.failures and isinstance(roots[0], Tree):
        outcome.tree = roots[0]
    return outcome
