"""A request after it has been checked."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from grammar_ls.analysis.explain.reasons import SetName
from grammar_ls.analysis.parsers import SLR1, Parser
from grammar_ls.parsing.outcome import Branches

T = TypeVar("T")

Json = dict[str, Any]


@dataclass(frozen=True)
class Query:
    """What a request is about. The text may have changed since it was made, so numbers out of range give less."""

    parser: Parser = SLR1
    start: int = 0
    count: int | None = None
    first_column: int = 0
    column_count: int | None = None
    conflicts_only: bool = False
    is_full: bool = False
    """Whether states come with all their items and moves."""
    input: str = ""
    run_with: Parser | None = None
    """None leaves the parser for the input to the grammar."""
    branches: Branches = ()
    subject: str = ""
    """What to export, or which construction to show."""
    format: str = ""
    position: tuple[int, int] = (0, 0)
    """A line and a column in the text."""
    set_name: SetName = "first"
    symbol: str = ""
    group: int = 0
    """Which of the groups in the rules of `symbol` is meant, or 0 for the symbol itself."""
    token: str = ""
    width: int | None = None
    """The room for a diagram, in pixels."""

    def rows_of(self, rows: Sequence[T]) -> Sequence[T]:
        return rows[self.start :][: self.count]

    def columns_of(self, columns: Sequence[T]) -> Sequence[T]:
        return columns[self.first_column :][: self.column_count]
