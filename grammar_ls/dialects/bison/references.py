"""What the code of an action refers to: `$$`, `$2`, `$name`, and the same with `@`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from grammar_ls.dialects.bison.code import CodeScanner
from grammar_ls.dialects.bison.lexer import NAME, Lexer
from grammar_ls.syntax.tree import Symbol
from grammar_ls.text.span import Span

_REFERENCE = (
    r"(?P<reference>(?:(?P<value>\$)(?P<tag><(?:[^<>\n]|->|<[^\n]*?>)++>)?|@)"
    rf"(?:\$|(?P<number>-?[0-9]{{1,9}})|\[(?P<whole>{NAME})\]|(?P<name>[A-Za-z_][A-Za-z0-9_]*+)))"
)


@dataclass(slots=True)
class Slot:
    """A head or a position of a body."""

    symbol: Symbol
    label: str | None
    tag: str | None = None
    """The type of a mid-rule action."""

    @property
    def name(self) -> str | None:
        """By which an action knows it."""
        return self.label or (self.symbol.name if self.symbol.form == "bare" else None)


class References:
    """Those in the actions of one rule. Offsets count from the start of the rule."""

    def __init__(self, lexer: Lexer, offset: int) -> None:
        self._lexer = lexer
        self._offset = offset
        self.names: list[Symbol] = []
        """The places where an action has the name of a symbol, and not a label."""
        self.values: list[tuple[int, int, Symbol]] = []
        """The starts and ends of the places where it uses the value of a symbol without giving its type."""

    def find(self, start: int, end: int, result: Slot, before: Sequence[Slot]) -> None:
        """`result` is the head, or a mid-rule action itself. `before` is the part of the body that the action sees."""
        if end in self._lexer.unclosed_code_ends:
            return  # it has swallowed other actions, whose references mean other symbols
        offset = self._offset
        for reference in references_in(self._lexer.code, start, end):
            is_value, tag, number, whole, name = reference.groups()[1:]
            slot: Slot | None = result
            if number:
                slot = self._numbered(reference, int(number), before)
            elif whole or name:
                slot = self._named(reference, "whole" if whole else "name", [result, *before])
            if slot and is_value and not tag and not slot.tag:
                self.values.append((reference.start("reference") - offset, reference.end() - offset, slot.symbol))

    def _numbered(self, reference: re.Match[str], position: int, before: Sequence[Slot]) -> Slot | None:
        """None after an error, and for `$0` and `$-1`, which lie outside the rule."""
        if position > len(before):
            reason = f"the number of symbols before this action is {len(before)}"
            self._complain(reference, f"There is no {reference['reference']}: {reason}.")
            return None
        return before[position - 1] if position > 0 else None

    def _named(self, reference: re.Match[str], group: str, slots: Sequence[Slot]) -> Slot | None:
        """None after an error."""
        written, name = reference["reference"], reference[group]
        candidates = [slot for slot in slots if slot.name == name]
        if not candidates:
            self._complain(reference, f"There is no {written}: this action sees no symbol with the name {name}.")
            return None
        if len(candidates) > 1:
            advice = f"Use a number, or give one a name: {name}[left]."
            self._complain(reference, f"{written} could mean several symbols. {advice}")
            return None
        if not candidates[0].label:
            self.names.append(Symbol(name, "bare", *Span(*reference.span(group)).shifted(-self._offset)))
        return candidates[0]

    def _complain(self, reference: re.Match[str], message: str) -> None:
        self._lexer.complain(Span(*reference.span("reference")), message)


def references_in(scanner: CodeScanner, start: int, end: int) -> list[re.Match[str]]:
    return scanner.matches(_REFERENCE, "$@", start, end)


def written_references(scanner: CodeScanner, code: Span) -> list[str]:
    return [reference["reference"] for reference in references_in(scanner, *code)]
