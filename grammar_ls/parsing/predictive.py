"""The table-driven LL(1) parser, with panic-mode recovery.

Without a cell for the next token, it pops the nonterminal if the token can follow it or is the end, and otherwise skips
the token. Mistakes before the next matched token count as one.
"""

from collections.abc import Sequence
from functools import cache

from grammar_ls.analysis.bitset import contains
from grammar_ls.analysis.results import Analysis
from grammar_ls.analysis.trees import Tree
from grammar_ls.grammar.model import END, ProductionId, SymbolId, TokenSet
from grammar_ls.parsing.outcome import Branches, Failure, Outcome, Stack, Step, StepAction, parsing_budget

_Children = list[Tree | int]


class PredictiveParser:
    def __init__(self, analysis: Analysis, terminals: Sequence[SymbolId], trace: bool, branches: Branches = ()) -> None:
        self._grammar = analysis.grammar
        self._sets = analysis.sets
        self._row = cache(analysis.ll1.row)
        self._tokens = [*terminals, END]
        self._trace = trace
        self._branches = iter(branches)
        self._budget = parsing_budget(len(terminals))
        self._outcome = Outcome()
        self._position = 0
        self._stack = Stack(None, END)
        # These two lists have one element for each entry of the stack.
        self._starters: list[TokenSet] = [1 << END]
        """FIRST of the stack from that entry down."""
        self._siblings: list[_Children] = [[]]
        """The children that the entry's node will join."""
        self._roots: _Children = []
        self._push(self._grammar.start, self._roots)
        self._expected = self._starters[-1]
        """The tokens that could come after the last matched one."""
        self._is_recovering = False
        self._unfinished: dict[SymbolId, int] = {}
        """The nonterminals that were expanded at this position and are not yet done, with their height in the stack."""

    def parse(self) -> Outcome:
        while True:
            self._budget.spend(1)
            top, token = self._stack.symbol, self._tokens[self._position]
            if self._stack.below is None:
                return self._finish(token)
            if top == token:
                self._match()
            elif self._grammar.is_terminal(top) or not (cell := self._row(top).get(token)):
                self._recover(top, token)
            elif top in self._unfinished:
                self._outcome.failures.append(Failure(self._position, self._expected, "loop"))
                self._record("error")
                return self._outcome
            else:
                self._expand(top, cell)

    def _expand(self, nonterminal: SymbolId, cell: list[ProductionId]) -> None:
        had_choice = len(cell) > 1
        branch = next(self._branches, None) if had_choice else None
        production = cell[branch if branch and branch < len(cell) else 0]
        self._record("expand", production, had_choice)
        if had_choice:
            self._outcome.choices_made += 1
        self._unfinished[nonterminal] = len(self._siblings)
        if branch is not None:
            self._unfinished.clear()
        children: _Children = []
        self._pop().append(Tree(production, children))
        body = self._grammar.productions[production].body
        for symbol in reversed(body):
            self._push(symbol, children)
        if not body:
            self._forget_finished()

    def _match(self) -> None:
        self._record("match")
        self._pop().append(self._position)
        if self._tokens[self._position] == END:  # A rule of Bison may ask for it. It stays the next token.
            self._forget_finished()
        else:
            self._advance()
        self._expected = self._starters[-1]
        self._is_recovering = False

    def _recover(self, top: SymbolId, token: SymbolId) -> None:
        if not self._is_recovering:
            self._outcome.failures.append(Failure(self._position, self._expected))
        self._is_recovering = True
        if self._grammar.is_terminal(top) or token == END or contains(self._sets.follow[top], token):
            self._record("pop")
            self._pop()
            self._forget_finished()
        else:
            self._record("skip")
            self._advance()

    def _finish(self, token: SymbolId) -> Outcome:
        outcome = self._outcome
        if token != END and not self._is_recovering:
            outcome.failures.append(Failure(self._position, self._expected, "surplus"))
        if outcome.failures:
            self._record("error")
        else:
            self._record("accept")
            assert isinstance(self._roots[0], Tree)
            outcome.root = self._roots[0]
        return outcome

    def _push(self, symbol: SymbolId, siblings: _Children) -> None:
        first = self._sets.first[symbol]
        self._stack = Stack(self._stack, symbol)
        self._starters.append(first | self._starters[-1] if self._sets.nullable[symbol] else first)
        self._siblings.append(siblings)

    def _pop(self) -> _Children:
        """Take the top entry off the stack, and give the children that its node belongs to."""
        assert self._stack.below is not None
        self._stack = self._stack.below
        self._starters.pop()
        return self._siblings.pop()

    def _advance(self) -> None:
        self._position += 1
        self._unfinished.clear()

    def _forget_finished(self) -> None:
        """A nonterminal is done when the stack is lower than it was with that nonterminal on top."""
        while self._unfinished and next(reversed(self._unfinished.values())) > len(self._siblings):
            self._unfinished.popitem()

    def _record(self, action: StepAction, production: ProductionId = 0, had_choice: bool = False) -> None:
        if self._trace:
            self._outcome.steps.append(Step(self._stack, self._position, action, production, had_choice))
