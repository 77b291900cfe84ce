"""For each tool, a dialect whose tree has no rules and one problem."""

import re
from dataclasses import replace
from typing import NamedTuple, NoReturn

from grammar_ls.dialects.dialect import Dialect
from grammar_ls.dialects.other_tools.tools import TOOLS, Tool
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text.span import Span

_LOOKED_AT = 65_536


class _ToolNotation(NamedTuple):
    title: str
    arrows: tuple[str, ...] = ()
    empty_words: tuple[str, ...] = ()

    def describe(self) -> str:
        return self.title

    def in_words(self) -> str:
        return self.title

    def apart_from_names(self) -> object:
        return self


class _RefusingReader(NamedTuple):
    title: str
    refusal: str

    def read(self, text: str) -> SyntaxTree:
        first_line = re.search(r"[^\s\ufeff][^\r\n]{0,200}", text)
        problems = [Problem("syntax", Span(*first_line.span()), f"This file {self.refusal}.")] if first_line else []
        return SyntaxTree(text, _ToolNotation(self.title), [], [], [], [], [], problems)


def other_tools(base: Dialect) -> list[Dialect]:
    """`base` gives the parts that a file without rules never uses."""
    return [_dialect(tool, base) for tool in TOOLS]


def _dialect(tool: Tool, base: Dialect) -> Dialect:
    refusal = (
        f"is written for {tool.title}, and grammar-ls does not read that notation. "
        "To check its rules, copy them to a new file in the form name -> symbols, without any code"
    )

    def recognises(text: str) -> bool:
        beginning = text[:_LOOKED_AT]
        return any(sign(beginning) for sign in tool.signs)

    def refuse(*_: object) -> NoReturn:
        from grammar_ls.dialects.printer import CannotWrite

        raise CannotWrite(f"grammar-ls does not write files for {tool.title}")

    return replace(
        base,
        name=tool.name,
        suffixes=tool.suffixes,
        language_ids=(),
        is_grammar=lambda text: bool(text.strip()),
        new_reader=lambda: _RefusingReader(tool.title, refusal),
        new_printer=refuse,
        print_grammar=refuse,
        notation_settings=(),
        recognises=recognises,
        refusal=refusal,
    )
