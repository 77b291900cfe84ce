"""The shift-reduce parser, for any LR table.

It stops at the first error, unless the grammar has an `error` token. Then it recovers as a Bison parser does: it pops
states until one shifts `error`, and shifts that. If the next token fails again, it skips the token and starts over.
"""

from collections.abc import Iterator, Sequence

from grammar_ls.analysis.bitset import bitset, contains, members, union
from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.analysis.trees import Tree
from grammar_ls.grammar.model import END, NO_TOKENS, SymbolId, TokenSet
from grammar_ls.parsing.outcome import Branches, Failure, FailureKind, Outcome, Stack, Step, parsing_budget
from grammar_ls.parsing.recovery import Recovery

QUIET_SHIFTS = 3
"""After an error, no other is reported until so many tokens are shifted."""


class ShiftReduceParser:
    def __init__(
        self,
        table: LrTable,
        terminals: Sequence[SymbolId],
        trace: bool,
        recovery: Recovery | None,
        branches: Branches = (),
        finds_expected: bool = True,
    ) -> None:
        """Without `finds_expected`, a failure does not say which tokens could have come."""
        self._finds_expected = finds_expected
        self._branches = branches
        self._table = table
        self._tokens = [*terminals, END]
        self._trace = trace
        self._recovery = recovery
        self._productions = table.automaton.items.grammar.productions
        self._budget = parsing_budget(len(terminals))
        self._outcome = Outcome()
        self._position = 0
        self._quiet_shifts_left = 0
        self._end_shifts_left = len(self._tokens) * len(table.automaton.states)
        """A rule of Bison may ask for the end marker, which then stays the next token. That could go on for ever."""
        self._stack = Stack(None, END, START_STATE)
        # These two lists have one element for each entry of the stack but the lowest.
        self._nodes: list[Tree | int] = []
        self._starts: list[int] = []
        """The position of the first token that the entry stands for."""

    def parse(self) -> Outcome:
        while True:
            stack_after_shift, choices_before = self._stack, self._outcome.choices_made
            *reductions, last = self._steps_on_next_token()
            for step in reductions:
                self._reduce(step)
            self._stack = last.stack
            if not self._end_shifts_left:
                last = Step(self._stack, self._position, "error", is_loop=True)
            if last.action == "shift":
                self._shift(last)
            elif last.action == "accept":
                self._record(last)
                assert isinstance(self._nodes[0], Tree)
                self._outcome.root = self._nodes[0]
                return self._outcome
            else:
                # Before a branch that the user chose, the token may well have been expected.
                has_branched = any(self._branches[choices_before : self._outcome.choices_made])
                self._report(last, last.stack if has_branched else stack_after_shift)
                if last.is_loop or not self._recover():
                    self._record(last)
                    return self._outcome

    def _reduce(self, step: Step) -> None:
        self._record(step)
        first = len(self._nodes) - len(self._productions[step.number].body)
        self._nodes[first:] = [Tree(step.number, self._nodes[first:])]
        self._starts[first:] = [self._start_of(first)]

    def _shift(self, step: Step) -> None:
        self._record(step)
        self._stack = Stack(self._stack, self._tokens[self._position], step.number)
        self._nodes.append(self._position)
        self._starts.append(self._position)
        if self._tokens[self._position] == END:
            self._end_shifts_left -= 1
        else:
            self._position += 1
        self._quiet_shifts_left = max(0, self._quiet_shifts_left - 1)

    def _start_of(self, first: int) -> int:
        """The position at which the nodes from `first` on begin. There may be none."""
        return self._starts[first] if first < len(self._starts) else self._position

    def _record(self, step: Step) -> None:
        if step.had_choice:
            self._outcome.choices_made += 1
        if self._trace:
            self._outcome.steps.append(step)

    def _report(self, step: Step, stack_after_shift: Stack) -> None:
        if step.is_loop or not self._quiet_shifts_left:
            is_barred = contains(self._table.choices(step.stack.state).errors, self._tokens[self._position])
            kind: FailureKind = "loop" if step.is_loop else "nonassoc" if is_barred else "unexpected"
            self._outcome.failures.append(Failure(self._position, self._expected(stack_after_shift), kind))
        elif self._quiet_shifts_left < QUIET_SHIFTS:
            self._outcome.quiet_failures += 1

    def _recover(self) -> bool:
        """Goes on until `error` is shifted. False if the parser has to give up."""
        recovery, position = self._recovery, self._position
        must_skip = self._quiet_shifts_left == QUIET_SHIFTS
        if recovery is None or (must_skip and self._tokens[position] == END):
            return False
        popped = recovery.entries_to_pop(self._stack)
        if popped is None:
            return False
        self._budget.spend(1 + len(popped))
        first = len(self._nodes) - len(popped)
        start = self._start_of(first)
        if must_skip:
            self._record(Step(self._stack, position, "skip"))
            self._position += 1
        for entry in popped:
            self._record(Step(entry, self._position, "pop"))
            assert entry.below is not None
            self._stack = entry.below

        target = self._table.automaton.goto(self._stack.state, recovery.error_token)
        assert target is not None
        self._record(Step(self._stack, self._position, "shift error", target))
        self._stack = Stack(self._stack, recovery.error_token, target)
        self._nodes[first:] = [len(self._tokens) + len(self._outcome.error_leaves)]
        self._starts[first:] = [start]
        self._outcome.error_leaves.append(range(start, self._position))
        self._quiet_shifts_left = QUIET_SHIFTS
        return True

    def _steps_on_next_token(self) -> list[Step]:
        branches, recovery = self._branches[self._outcome.choices_made :], self._recovery
        steps = list(self._steps_on(self._stack, self._tokens[self._position], branches))
        if recovery and recovery.corrects_lookahead and steps[-1].action == "error" and not steps[-1].is_loop:
            # Such a parser notices the error as soon as it looks at the token.
            for index, step in enumerate(steps):
                if recovery.reads_lookahead(step.stack.state):
                    return [*steps[:index], Step(step.stack, self._position, "error")]
        return steps

    def _steps_on(self, stack: Stack, token: SymbolId, branches: Branches = ()) -> Iterator[Step]:
        """The reductions on one token, and then the step that ends them: a shift, acceptance or an error."""
        # Reductions go round if a state comes to lie on itself, or on the same entry as before.
        pushed: dict[StateId, Stack] = {}  # by state, the entries that these reductions have left on the stack
        tried: dict[tuple[int, StateId], Stack] = {}  # by the identity of the entry below, which the value keeps alive
        while True:
            self._budget.spend(1)
            step = self._step(stack, token, branches[0] if branches else 0)
            if step.had_choice and branches:
                branches = branches[1:]
                pushed.clear()
                tried.clear()
            yield step
            if step.action != "reduce":
                return
            head, body, _ = self._productions[step.number]
            for _ in body:
                pushed.pop(stack.state, None)
                assert stack.below is not None
                stack = stack.below
            target = self._table.automaton.goto(stack.state, head)
            assert target is not None
            key, stack = (id(stack), target), Stack(stack, head, target)
            if target in pushed or key in tried:
                yield Step(stack, self._position, "error", is_loop=True)
                return
            pushed[target] = tried[key] = stack

    def _step(self, stack: Stack, token: SymbolId, branch: int) -> Step:
        if cell := self._table.cell(stack.state, token):
            kind, number = cell[branch if branch < len(cell) else 0]
            return Step(stack, self._position, kind, number, had_choice=len(cell) > 1)
        default = self._recovery.default_reduction(stack.state) if self._recovery else None
        # The cells that %nonassoc has emptied stay errors.
        if default is None or contains(self._table.choices(stack.state).errors, token):
            return Step(stack, self._position, "error")
        return Step(stack, self._position, "reduce", default, is_default=True)

    def _expected(self, stack: Stack) -> TokenSet:
        """The tokens that could come next. A row may list some that fail after a few reductions, so each is tried."""
        if not self._finds_expected:
            return NO_TOKENS
        shifts, reductions, errors = self._table.choices(stack.state)
        listed = shifts | union(reductions.values()) & ~errors
        tried = {token: list(self._steps_on(stack, token))[-1] for token in members(listed)}
        return bitset(token for token, step in tried.items() if step.action != "error")
