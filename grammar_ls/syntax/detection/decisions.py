from dataclasses import replace
from typing import Any, NamedTuple

from grammar_ls.syntax.notation import Notation
from grammar_ls.syntax.problems import Pin, Problem
from grammar_ls.text.span import Span


class Doubt(NamedTuple):
    """The evidence for a setting is mixed. The first pin is the reading that was made."""

    span: Span
    message: str
    pins: tuple[Pin, ...]


class Decisions:
    """The notation as far as it is known. A pinned setting overrides what is detected, and silences its doubt."""

    def __init__(self, pins: dict[str, Any]) -> None:
        self.pins = pins
        self.notation = Notation(**pins)
        self.problems: list[Problem] = []

    def decide(self, setting: str, value: Any, doubt: Doubt | None = None) -> None:
        if setting not in self.pins:
            self.notation = replace(self.notation, **{setting: value})
            if doubt:
                self.problems.append(Problem("notation", *doubt))


def either(setting: str, chosen: bool, on: str, off: str) -> tuple[Pin, ...]:
    """The two pins of a switch, the chosen one first."""
    pins = (Pin(setting, on), Pin(f"no-{setting}", off))
    return pins if chosen else pins[::-1]
