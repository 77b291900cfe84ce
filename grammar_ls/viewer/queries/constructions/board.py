"""A board is a table that starts empty. Each step says something, and writes into some cells."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_ls.features.blocks import Line, Piece, code
from grammar_ls.features.wording import Wording
from grammar_ls.grammar.model import ProductionId, TokenSet

MOST_STEPS = 2_000
_SAID_TOKENS = 12


class Writing(NamedTuple):
    row: int
    column: int
    text: str
    is_erased: bool = False
    """Whether this text, which stands in the cell, is struck out."""


class BoardStep(NamedTuple):
    says: Line
    writings: list[Writing]
    production: ProductionId | None = None
    """The one behind the step."""
    source_row: int | None = None
    """The row that the step reads."""


@dataclass
class Board:
    title: str
    header: list[str]
    part: int = 0
    part_count: int = 1
    """A large construction has a board for each state, or for each row of the table."""
    given: list[Writing] = field(default_factory=list)
    """What stands on the board before the first step."""
    steps: list[BoardStep] = field(default_factory=list)
    holds_entries: bool = False
    """Whether it is a parse table, in which two entries in a cell are a conflict."""
    is_cut: bool = False

    def has_room(self) -> bool:
        """Whether one more step may be added. If not, the board is marked as cut short."""
        self.is_cut = len(self.steps) >= MOST_STEPS
        return not self.is_cut


def token_names(words: Wording, tokens: TokenSet) -> list[str]:
    return [each.name for each in words.members(tokens)]


def said_tokens(words: Wording, tokens: TokenSet) -> Piece:
    """For a sentence, which cannot hold a long set."""
    names = token_names(words, tokens)
    if len(names) > _SAID_TOKENS + 1:
        names[_SAID_TOKENS:] = [f"… ({len(names) - _SAID_TOKENS:,} more)"]
    return code(" ".join(names))
