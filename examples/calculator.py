"""A calculator on an SLR(1) table, with a lexer of its own.

python examples/calculator.py '8-2, 3*x, sin(45)'
"""

import math
import operator
import re
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import grammar_ls
from grammar_ls import Node, Token

GRAMMAR = grammar_ls.load(Path(__file__).with_name("calculator.cfg"))

OPERATORS: dict[str, dict[str, Callable[[Any, Any], Any]]] = {
    "RELOP": {
        "=": operator.eq,
        "<>": operator.ne,
        "<": operator.lt,
        "<=": operator.le,
        ">": operator.gt,
        ">=": operator.ge,
    },
    "ADDOP": {"+": operator.add, "-": operator.sub, "or": lambda left, right: bool(left or right)},
    "MULOP": {
        "*": operator.mul,
        "/": operator.truediv,
        "div": lambda left, right: math.trunc(left / right),
        "mod": math.fmod,
        "and": lambda left, right: bool(left and right),
    },
}
FUNCTIONS: dict[str, Callable[..., float]] = {"sin": math.sin, "cos": math.cos, "log": math.log}

# A name is letters alone, so that 80div4 is three tokens.
LEXEME = re.compile(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|[^\W\d]+|<=|>=|<>|\S")


class InvalidInput(Exception):
    pass


def tokenize(text: str) -> Iterator[Token]:
    follows_operand = False
    for found in LEXEME.finditer(text):
        token = Token(*classify(found.group(), found.start(), follows_operand))
        follows_operand = token.terminal in ("constant", "identifier", ")")
        yield token


def classify(lexeme: str, offset: int, follows_operand: bool) -> tuple[str, str, int, Any]:
    word = lexeme.lower()
    if word in ("+", "-") and not follows_operand:
        return "sign", lexeme, offset, operator.neg if word == "-" else operator.pos
    for terminal, operators in OPERATORS.items():
        if word in operators:
            return terminal, lexeme, offset, operators[word]
    if word == "not":
        return "NOT", lexeme, offset, operator.not_
    if word in FUNCTIONS:
        return "func_identifier", lexeme, offset, FUNCTIONS[word]
    if word[0].isdecimal():
        return "constant", lexeme, offset, float(word)
    return "identifier" if word.isidentifier() else lexeme, lexeme, offset, None


def evaluate(text: str, ask: Callable[[str], float]) -> list[float | bool]:
    """The value of each expression. `ask` is called once for each variable."""
    result = GRAMMAR.parse_tokens(tokenize(text), parser="slr1")
    if result.tree is None or not result.accepted:
        raise InvalidInput(f"column {result.errors[0].offset + 1}: {result.errors[0].message}")
    value_of = cache(ask)

    def token_value(token: Token) -> Any:
        return value_of(token.text) if token.terminal == "identifier" else token.value

    try:
        values: list[float | bool] = result.tree.fold(token_value, combine)
    except (ArithmeticError, ValueError, TypeError) as error:
        raise InvalidInput(str(error)) from None
    return values


def combine(node: Node, values: list[Any]) -> Any:
    match node.production.body:
        case ("expr_list", ",", "expr"):
            return [*values[0], values[2]]
        case ("expr",):
            return values
        case (_, "RELOP" | "ADDOP" | "MULOP", _):
            return values[1](values[0], values[2])
        case ("sign" | "NOT", _):
            return values[0](values[1])
        case ("(", _, ")"):
            return values[1]
        case ("func_identifier", "(", _, ")"):
            return values[0](*values[2])
        case ("func_identifier",):
            raise InvalidInput("a function needs its argument in brackets")
    return values[0]


def show(value: float | bool) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{round(value, 6) + 0:.6f}".rstrip("0").rstrip(".")


def ask_user(name: str) -> float:
    while True:
        try:
            return float(input(f"{name} = "))
        except ValueError:
            print("That is no number.", file=sys.stderr)


def main() -> int:
    try:
        text = " ".join(sys.argv[1:]) or input("Expressions: ")
        print(", ".join(map(show, evaluate(text, ask_user))))
    except (InvalidInput, EOFError) as error:
        print(f"Invalid input: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
