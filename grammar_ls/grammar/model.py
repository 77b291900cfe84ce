"""A grammar as numbers.

Symbols are integers: the end marker, the terminals, then the nonterminals, of which the first is the added start
symbol. A set of terminals is an integer too, with bit `1 << terminal` set for each member.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from grammar_ls.work.once import Results, once

SymbolId = int
"""A terminal or a nonterminal."""
ProductionId = int
"""An index into `Grammar.productions`."""
TokenSet = int
"""A set of terminals, as bits. `analysis.bitset` has the operations that are no operator."""

END: SymbolId = 0
START_PRODUCTION: ProductionId = 0
NO_TOKENS: TokenSet = 0

Associativity = Literal["left", "right", "nonassoc", "precedence"]


class Precedence(NamedTuple):
    level: int  # from 1; a higher level binds tighter
    associativity: Associativity


class Production(NamedTuple):
    head: SymbolId
    body: tuple[SymbolId, ...]
    level: int = 0  # of precedence; 0 for none


@dataclass(frozen=True)
class Grammar:
    terminal_count: int  # with the end marker
    symbol_count: int
    productions: tuple[Production, ...]  # production 0 is S' -> S
    precedence: tuple[Precedence | None, ...]  # by terminal
    dropped_count: int = 0  # how many productions, the last ones, are left out of all sets and tables
    keeps_cut_off_states: bool = False  # whether conflicts count in states that precedence has made unreachable
    error_token: SymbolId | None = None  # the terminal through which a parser recovers; no input has it
    declared_terminals: tuple[SymbolId, ...] = ()  # in the order of a generator, on which its IELR(1) states depend

    @property
    def start(self) -> SymbolId:
        return self.productions[0].body[0]

    @property
    def added_start(self) -> SymbolId:
        return self.terminal_count

    @property
    def nonterminals(self) -> range:
        """All but the added start symbol."""
        return range(self.terminal_count + 1, self.symbol_count)

    def is_terminal(self, symbol: SymbolId) -> bool:
        return symbol < self.terminal_count

    @property
    def input_tokens(self) -> TokenSet:
        """The terminals that an input can have, and the end marker."""
        every_token = (1 << self.terminal_count) - 1
        return every_token if self.error_token is None else every_token & ~(1 << self.error_token)

    @property
    def kept_productions(self) -> tuple[Production, ...]:
        return self.productions[: len(self.productions) - self.dropped_count]

    @once
    def results(self) -> Results:
        """For what both the reading and the analysis need to know."""
        return Results()

    @once
    def productions_of(self) -> list[list[ProductionId]]:
        """By symbol, the numbers of its productions, without the dropped ones."""
        numbers: list[list[ProductionId]] = [[] for _ in range(self.symbol_count)]
        for number, production in enumerate(self.kept_productions):
            numbers[production.head].append(number)
        return numbers
