"""How a file is written: one small value that drives the lexer and the parser."""

from dataclasses import dataclass
from typing import Literal, get_args

Layout = Literal["arrows", "lines", "tabs", "indented", "lists"]
LAYOUTS: tuple[Layout, ...] = get_args(Layout)

HOUSE_ARROWS = ("->", "→", "::=", ":=")
EMPTY_SIGNS = ("ε", "λ", "ϵ", "ɛ", "𝜀", "𝜖", "𝜆")
"""These are the empty word wherever they stand."""

_LAYOUT_TITLES = {
    "lines": "no arrows, one production a line",
    "tabs": "no arrows, symbols between tabs",
    "indented": "no arrows, indented alternatives",
    "lists": "no arrows, counted lists",
}


@dataclass(frozen=True)
class Notation:
    layout: Layout = "arrows"
    arrow: str = "->"
    terminator: str = ""
    empty: tuple[str, ...] = ()
    """The words and signs that this file uses for the empty word."""
    long_names: tuple[str, ...] = ()
    """In compact notation, the rules' names that have more than one character."""
    ebnf: bool = False
    commas: bool = False
    compact: bool = False
    counted: bool = False
    angles: bool = False
    bullets: bool = False
    weights: bool = False
    actions: bool = False
    primes: bool = True
    hash: bool = True
    slashes: bool = True

    @property
    def is_yacc(self) -> bool:
        return self.arrow == ":"

    def describe(self) -> str:
        """For people: the family first, then what else sets this file apart."""
        if self.layout != "arrows":
            return _LAYOUT_TITLES[self.layout]
        details = [f"arrow {self.arrow}"] if self.arrow not in ("->", "→") else []
        if self.terminator:
            details.append(f"rules {'separated by' if self.terminator == '$' else 'end with'} {self.terminator}")
        details += [f"{word} for the empty word" for word in self.empty if word not in EMPTY_SIGNS]
        details += ["commas between symbols"] * self.commas
        details += ["bars as bullets"] * self.bullets + ["weights"] * self.weights + ["actions"] * self.actions
        families = {
            "EBNF": self.ebnf,
            "counted": self.counted,
            "compact": self.compact,
            "BNF": self.angles,
            "Yacc": self.is_yacc and self.terminator == ";",
            "house": self.arrow in HOUSE_ARROWS and not self.terminator,
            "plain": True,
        }
        family = next(name for name, applies in families.items() if applies)
        return f"{family} ({', '.join(details)})" if details else family


SWITCHES = tuple(name for name, value in vars(Notation()).items() if isinstance(value, bool))
