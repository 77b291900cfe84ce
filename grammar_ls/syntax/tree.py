"""What the reader gives: rules and directives with their places.

Offsets inside a rule count from the rule's start. So a rule that an edit has only moved is not read again.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Literal, NamedTuple

from grammar_ls.syntax.notation import Notation
from grammar_ls.syntax.problems import Problem
from grammar_ls.text.span import Span

Form = Literal["bare", "quoted", "angled"]
Spelling = tuple[str, Form]
_NO_ARROW = Span(0, 0)


class Symbol(NamedTuple):
    name: str
    form: Form
    start: int
    end: int


class Group(NamedTuple):
    """An EBNF group, option or repetition. `x*` is a group of one alternative."""

    alternatives: tuple["Alternative", ...]
    repeat: Literal["", "?", "*", "+"]
    start: int
    end: int


class Alternative(NamedTuple):
    items: tuple[Symbol | Group, ...]
    start: int
    end: int
    """Behind the `%prec`, if there is one. Where nothing is written, `start` and `end` are the same."""
    opener: Span
    """The arrow, bar or bracket before it."""
    prec: Symbol | None = None
    broken: bool = False


@dataclass(frozen=True, eq=False)
class RuleShape:
    head: Symbol
    alternatives: tuple[Alternative, ...]
    length: int
    arrow: Span = _NO_ARROW
    problems: tuple[Problem, ...] = ()

    @cached_property
    def excerpts(self) -> dict[tuple[int, int, bool], str]:
        """For messages to keep their quotations in, which last as long as the rule's text does."""
        return {}

    @cached_property
    def broken(self) -> bool:
        return any(problem.code != "notation" for problem in self.problems)

    @cached_property
    def nodes(self) -> list[Symbol | Group | Alternative]:
        """Everything right of the arrow, in source order, the outer before the inner."""
        return list(walk(self.alternatives))

    @cached_property
    def symbols(self) -> list[Symbol]:
        """The symbols of the bodies, without those of `%prec`."""
        return [node for node in self.nodes if isinstance(node, Symbol)]

    @cached_property
    def plain_bodies(self) -> list[list[Spelling] | None]:
        """By alternative, how its symbols are written. None if it has a group."""
        bodies = [[item[:2] for item in each.items if isinstance(item, Symbol)] for each in self.alternatives]
        return [
            body if len(body) == len(each.items) else None for body, each in zip(bodies, self.alternatives, strict=True)
        ]

    @cached_property
    def has_groups(self) -> bool:
        return None in self.plain_bodies

    @cached_property
    def spellings(self) -> dict[Spelling, None]:
        """Each way that a body writes a symbol, in the order of first use."""
        if self.has_groups:
            return dict.fromkeys(symbol[:2] for symbol in self.symbols)
        return dict.fromkeys(chain.from_iterable(filter(None, self.plain_bodies)))

    @cached_property
    def hyphenated(self) -> list[str]:
        return [name for name, form in self.spellings if "-" in name and form == "bare"]

    @cached_property
    def has_prec(self) -> bool:
        nodes = self.nodes if self.has_groups else self.alternatives
        return any(isinstance(node, Alternative) and node.prec for node in nodes)


def walk(roots: tuple[Symbol | Group | Alternative, ...]) -> Iterator[Symbol | Group | Alternative]:
    pending = list(reversed(roots))
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Alternative):
            pending += reversed(node.items)
        elif isinstance(node, Group):
            pending += reversed(node.alternatives)


class Rule(NamedTuple):
    offset: int
    shape: RuleShape

    @property
    def span(self) -> Span:
        return Span(self.offset, self.offset + self.shape.length)

    @property
    def head_span(self) -> Span:
        return self.span_of(self.shape.head)

    def span_of(self, node: Symbol | Group | Alternative) -> Span:
        return Span(self.offset + node.start, self.offset + node.end)

    def mark_of(self, alternative: Alternative) -> Span:
        """What to underline. An alternative without any text is shown by the bar or arrow before it."""
        if alternative.start == alternative.end:
            return alternative.opener.shifted(self.offset)
        return self.span_of(alternative)


@dataclass(frozen=True)
class Directive:
    """Unlike those in rules, its offsets count from the start of the file."""

    name: str
    span: Span
    arguments: tuple[Symbol, ...] = ()
    text: Span | None = None
    """The pattern of a `%token` without its slashes, or the sample of `%accept` and `%reject`."""
    in_comment: bool = False


class Tally(NamedTuple):
    """Some tools want the rules counted or listed above them. An edit must keep that true."""

    subject: Literal["productions", "nonterminals", "terminals"]
    number: Span | None = None
    names: tuple[Symbol, ...] = ()


@dataclass(frozen=True)
class Reading:
    notation: Notation
    rules: list[Rule]
    directives: list[Directive]
    problems: list[Problem]
    skipped: list[Span]
    """Comments, actions and weights, in source order."""
    annotations: list[Span]
    """The actions and weights among them."""
    tallies: list[Tally]
