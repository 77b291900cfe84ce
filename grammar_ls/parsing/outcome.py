"""What a run of any parser gives."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Literal, NamedTuple

from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.analysis.trees import Tree
from grammar_ls.grammar.model import ProductionId, SymbolId, TokenSet
from grammar_ls.parsing.flat_tree import FlatTree
from grammar_ls.work.limits import Budget

_BASE_STEPS = 5_000_000
STEPS_PER_TOKEN = 60


def parsing_budget(token_count: int) -> Budget:
    return Budget("parsing this input", _BASE_STEPS + STEPS_PER_TOKEN * token_count)


Branches = tuple[int, ...]
"""For the first cells with a conflict that a parser meets, the index of the entry that it is to take.

After them, and for an index that the cell lacks, it takes the first entry. So only then can it go round without end.
"""


class Stack(NamedTuple):
    """A stack as a linked list, so that each step of a trace can keep its own at no cost."""

    below: "Stack | None"
    symbol: SymbolId
    state: StateId = START_STATE
    """Only a shift-reduce parser has states."""

    def from_top(self) -> Iterator["Stack"]:
        entry: Stack | None = self
        while entry is not None:
            yield entry
            entry = entry.below


StepAction = Literal["expand", "match", "shift", "reduce", "accept", "pop", "skip", "shift error", "error"]


class Step(NamedTuple):
    """One row of a trace: the stack and the input, and what the parser does there."""

    stack: Stack
    position: int
    """The index of the next token."""
    action: StepAction
    number: ProductionId | StateId = 0
    """The production, or the state that a shift goes to."""
    had_choice: bool = False
    """Whether the cell had a conflict."""
    is_loop: bool = False
    """For an error: whether the parser would go round without end."""
    is_default: bool = False
    """For a reduction: whether its cell is empty, and it is the default reduction of the row."""

    @property
    def is_error(self) -> bool:
        return self.action in ("pop", "skip", "shift error", "error")


FailureKind = Literal["unexpected", "surplus", "loop", "nonassoc"]


class Failure(NamedTuple):
    position: int
    expected: TokenSet
    kind: FailureKind = "unexpected"


@dataclass
class Outcome:
    root: Tree | FlatTree | None = None
    """The tree as the parser left it. None after a failure, unless the parser has recovered through `error`."""
    second_tree: Tree | None = None
    failures: list[Failure] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    choices_made: int = 0
    """How often a cell with a conflict was used."""
    error_leaves: list[range] = field(default_factory=list)
    """For each `error` that was shifted, the tokens that it stands for. As leaves they come after the end marker."""
    quiet_failures: int = 0
    """How many failures came so soon after another that they are not listed."""

    @cached_property
    def tree(self) -> Tree | None:
        """Its leaves are indices of tokens."""
        if not isinstance(self.root, FlatTree):
            return self.root
        leaves: Iterator[Tree | int] = count()
        tree = self.root.fold(leaves, lambda production, children: Tree(production, list(children)))
        assert isinstance(tree, Tree)
        return tree
