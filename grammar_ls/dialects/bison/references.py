"""What the code of an action refers to: `$$`, `$2`, `$name`, and the same with `@`."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grammar_ls.dialects.bison.code import CodeScanner
from grammar_ls.dialects.bison.lexer import NAME, Lexer
from grammar_ls.dialects.printer import CannotWrite
from grammar_ls.syntax.tree import Symbol
from grammar_ls.text.span import Edit, Span, apply_edits

_REFERENCE = (
    r"(?:\$(?P<tag><(?:[^<>\n]|->|<[^\n]*?>)++>)?|@)"
    rf"(?:(?P<own>\$)|(?P<number>-?[0-9]{{1,9}})|\[(?P<whole>{NAME})\]|(?P<name>[A-Za-z_][A-Za-z0-9_]*+))"
)


class Slot(NamedTuple):
    """A head or a position of a body."""

    symbol: Symbol
    label: str | None
    tag: str | None = None
    """The type of a mid-rule action."""

    @property
    def name(self) -> str | None:
        """By which an action knows it."""
        return self.label or (self.symbol.name if self.symbol.form == "bare" else None)


class References(NamedTuple):
    names: list[Symbol]
    """The places where an action has the name of a symbol, and not a label."""
    values: list[tuple[Span, Symbol]]
    """The places where it uses the value of a symbol without giving its type."""


def find_references(lexer: Lexer, code: Span, result: Slot, before: Sequence[Slot], found: References) -> None:
    """`result` is the head, or a mid-rule action itself. `before` is the part of the body that the action sees."""
    if code.end in lexer.unclosed_code_ends:
        return  # it has swallowed other actions, whose references mean other symbols
    for reference in lexer.code.outside_strings_and_comments(_REFERENCE, code):
        slot = _slot_of(lexer, reference, result, before)
        if slot is None:
            continue
        group = "whole" if reference["whole"] else "name"
        if reference[group] and not slot.label:
            found.names.append(Symbol(reference[group], "bare", *reference.span(group)))
        if reference.group()[0] == "$" and not reference["tag"] and not slot.tag:
            found.values.append((Span(*reference.span()), slot.symbol))


def written_references(scanner: CodeScanner, code: Span) -> list[str]:
    return [reference.group() for reference in scanner.outside_strings_and_comments(_REFERENCE, code)]


def _slot_of(lexer: Lexer, reference: re.Match[str], result: Slot, before: Sequence[Slot]) -> Slot | None:
    """None after an error, and for `$0` and `$-1`, which lie outside the rule."""
    written, place = reference.group(), Span(*reference.span())
    if reference["own"]:
        return result
    if reference["number"]:
        position = int(reference["number"])
        if position > len(before):
            lexer.complain(place, f"There is no {written}: the number of symbols before this action is {len(before)}.")
        return before[position - 1] if 0 < position <= len(before) else None
    name = reference["whole"] or reference["name"]
    candidates = [slot for slot in (result, *before) if slot.name == name]
    if not candidates:
        lexer.complain(place, f"There is no {written}: this action sees no symbol with the name {name}.")
    elif len(candidates) > 1:
        lexer.complain(place, f"{written} could mean several symbols. Use a number, or give one a name: {name}[left].")
    return candidates[0] if len(candidates) == 1 else None


def renumbered(scanner: CodeScanner, text: str, code: Span, positions: Mapping[int, int]) -> str:
    """The code with each `$2` and `@2` changed to the new position of its symbol. Raises `CannotWrite`."""
    edits = []
    for reference in scanner.outside_strings_and_comments(_REFERENCE, code):
        if reference["number"]:
            position = positions.get(int(reference["number"]))
            if position is None:
                raise CannotWrite(f"an action uses {reference.group()}, and that symbol would be gone")
            edits.append(Edit(Span(*reference.span("number")).shifted(-code.start), str(position)))
    return apply_edits(code.of(text), edits)
