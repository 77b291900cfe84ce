"""One descriptor for each parser. Whatever differs between parsers is a field here, so no caller compares names.

A name becomes a descriptor where it enters the program, and `Parser.name` is written where it leaves.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Protocol, TypeVar

from grammar_ls.analysis.items import Items
from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.lalr import lalr_table
from grammar_ls.analysis.lr.lr0 import lr0_table
from grammar_ls.analysis.lr.lr1_shortcut import is_lr1_by_lalr
from grammar_ls.analysis.lr.lr1_witness import Lr1Witnesses
from grammar_ls.analysis.lr.slr import slr_table
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import SymbolId

T = TypeVar("T")


class Family(Enum):
    """How a parser runs."""

    LL = "predictive"
    LR = "shift-reduce"
    EARLEY = "chart"


class ShownLookaheads(Enum):
    """Which items of a state a textbook prints with their lookaheads."""

    NONE = "none"
    COMPLETE_ITEMS = "complete"
    ALL_ITEMS = "all"


class Groundwork(Protocol):
    """The parts of an `Analysis` that a parser may build on."""

    @property
    def items(self) -> Items: ...
    @property
    def table_terminals(self) -> list[SymbolId]: ...
    @property
    def lr0_automaton(self) -> Automaton: ...
    @property
    def lr1_witnesses(self) -> Lr1Witnesses: ...
    def lr_table(self, parser: "Parser") -> LrTable: ...


@dataclass(frozen=True, eq=False, repr=False)
class Parser:
    name: str
    """As users write it in options, settings and `%parser`, and as it stands in JSON."""
    title: str
    family: Family
    is_class: bool = False
    """Whether it is one of the grammar classes, for which every grammar gets a verdict."""
    strength: int = 0
    """Orders the LR parsers: a stronger one has a table without conflicts for more grammars."""
    build_table: Callable[[Groundwork], LrTable] | None = None
    """Each LR parser has one. Ask `Analysis.lr_table`, which keeps the result."""
    quick_verdict: Callable[[Groundwork], bool | None] | None = None
    """Tells whether the table has no conflict, without building it. It gives None where it cannot tell."""
    shown_lookaheads: ShownLookaheads = ShownLookaheads.NONE
    may_be_huge: bool = False
    """Whether its automaton can have far more states than the LR(0) automaton."""

    @property
    def is_ll(self) -> bool:
        return self.family is Family.LL

    @property
    def is_lr(self) -> bool:
        return self.family is Family.LR

    def shows_lookaheads(self, is_complete_item: bool) -> bool:
        if self.shown_lookaheads is ShownLookaheads.COMPLETE_ITEMS:
            return is_complete_item
        return self.shown_lookaheads is ShownLookaheads.ALL_ITEMS

    def __repr__(self) -> str:
        return f"<Parser {self.name}>"


def _build_ielr_table(analysis: Groundwork) -> LrTable:
    from grammar_ls.analysis.lr.ielr.phases import ielr_table

    return ielr_table(analysis.lr_table(LALR1))


def _build_lr1_table(analysis: Groundwork) -> LrTable:
    from grammar_ls.analysis.lr.lr1 import lr1_table

    return lr1_table(analysis.items)


LL1 = Parser("ll1", "LL(1)", Family.LL, is_class=True)
LR0 = Parser(
    "lr0",
    "LR(0)",
    Family.LR,
    is_class=True,
    strength=10,
    build_table=lambda analysis: lr0_table(analysis.lr0_automaton, analysis.table_terminals),
)
SLR1 = Parser(
    "slr1",
    "SLR(1)",
    Family.LR,
    is_class=True,
    strength=20,
    build_table=lambda analysis: slr_table(analysis.lr0_automaton),
    shown_lookaheads=ShownLookaheads.COMPLETE_ITEMS,
)
LALR1 = Parser(
    "lalr1",
    "LALR(1)",
    Family.LR,
    is_class=True,
    strength=30,
    build_table=lambda analysis: lalr_table(analysis.lr0_automaton),
    shown_lookaheads=ShownLookaheads.ALL_ITEMS,
)
IELR1 = Parser(
    "ielr1",
    "IELR(1)",
    Family.LR,
    strength=35,
    build_table=_build_ielr_table,
    shown_lookaheads=ShownLookaheads.ALL_ITEMS,
)
"""It is no class of its own: its table is free of conflicts for the same grammars as that of LR(1)."""
LR1 = Parser(
    "lr1",
    "LR(1)",
    Family.LR,
    is_class=True,
    strength=40,
    build_table=_build_lr1_table,
    quick_verdict=lambda analysis: is_lr1_by_lalr(analysis.lr_table(LALR1), analysis.lr1_witnesses),
    shown_lookaheads=ShownLookaheads.ALL_ITEMS,
    may_be_huge=True,
)
EARLEY = Parser("earley", "Earley", Family.EARLEY)

ALL_PARSERS = (LL1, LR0, SLR1, LALR1, IELR1, LR1, EARLEY)
"""Those that can run on input, in the order in which users see them."""
PARSERS = tuple(parser for parser in ALL_PARSERS if parser.is_ll or parser.is_lr)
"""Those with a table, whose conflicts can be checked."""
LR_PARSERS = tuple(sorted((parser for parser in PARSERS if parser.is_lr), key=lambda parser: parser.strength))
"""From the weakest to the strongest."""
CLASSES = tuple(parser for parser in PARSERS if parser.is_class)
LR_CLASSES = tuple(parser for parser in LR_PARSERS if parser.is_class)


def parser_named(name: str) -> Parser:
    """The parser of that name. Raises `KeyError` if there is none."""
    return {parser.name: parser for parser in ALL_PARSERS}[name]


def parser_names(parsers: Iterable[Parser]) -> list[str]:
    return [parser.name for parser in parsers]


def keyed_by_name(values: Mapping[Parser, T]) -> dict[str, T]:
    return {parser.name: value for parser, value in values.items()}
