"""A grammar as numbers.

Symbols are integers: the end marker, the terminals, then the nonterminals, of which the first is the added start
symbol. A set of terminals is an integer too, with bit `1 << terminal` set for each member.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from grammar_ls.work.once import once

END = 0

Parser = Literal["ll1", "lr0", "slr1", "lalr1", "lr1"]
PARSERS: tuple[Parser, ...] = get_args(Parser)
LR_PARSERS = PARSERS[1:]  # from the weakest to the strongest
PARSER_TITLES: dict[Parser, str] = {
    "ll1": "LL(1)",
    "lr0": "LR(0)",
    "slr1": "SLR(1)",
    "lalr1": "LALR(1)",
    "lr1": "LR(1)",
}

Associativity = Literal["left", "right", "nonassoc", "precedence"]


class Precedence(NamedTuple):
    level: int  # from 1; a higher level binds tighter
    associativity: Associativity


class Production(NamedTuple):
    head: int
    body: tuple[int, ...]
    level: int = 0  # of precedence; 0 for none


@dataclass(frozen=True)
class Grammar:
    terminal_count: int  # with the end marker
    symbol_count: int
    productions: tuple[Production, ...]  # production 0 is S' -> S
    precedence: tuple[Precedence | None, ...]  # by terminal

    @property
    def start(self) -> int:
        return self.productions[0].body[0]

    @property
    def added_start(self) -> int:
        return self.terminal_count

    @property
    def nonterminals(self) -> range:
        """All but the added start symbol."""
        return range(self.terminal_count + 1, self.symbol_count)

    def is_terminal(self, symbol: int) -> bool:
        return symbol < self.terminal_count

    @once
    def productions_of(self) -> list[list[int]]:
        """By symbol, the numbers of its productions."""
        numbers: list[list[int]] = [[] for _ in range(self.symbol_count)]
        for number, production in enumerate(self.productions):
            numbers[production.head].append(number)
        return numbers
