"""The syntax tree: all that a file holds, with its places.

Nothing is lost. Each character that is no space lies in a rule, a directive, an inventory or an aside, or else is
listed as unread. Offsets inside a rule count from the rule's start, so a rule that an edit has only moved is not read
again.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from itertools import chain, pairwise
from typing import Literal, NamedTuple

from grammar_ls.syntax.characters import CharacterSet
from grammar_ls.syntax.notation import Notation
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.recovery_settings import RecoverySettings
from grammar_ls.text.span import Span

Form = Literal["bare", "quoted", "angled", "verbatim", "string", "action", "instance"]
"""A verbatim symbol is a terminal that has no name: a class, a range, a character's code, or prose.

A string has double quotes, in a dialect where `"a"` is not `'a'`. An action is the `{` of a mid-rule action.
An instance is a template with its arguments, as in `list{item}`.
"""
Repeat = Literal["", "?", "*", "+"]
Spelling = tuple[str, Form]
_NO_ARROW = Span(0, 0)
_WORDS_OF_A_LINE = re.compile(r"[^\s\ufeff](?:[^\r\n]*[^\s\ufeff])?")


class Symbol(NamedTuple):
    name: str
    form: Form
    start: int
    end: int


class Count(NamedTuple):
    """How often a group is repeated."""

    least: int
    most: int | None


class Group(NamedTuple):
    """An EBNF group, option or repetition. `x*` is a group of one alternative."""

    alternatives: tuple["Alternative", ...]
    repeat: Repeat
    start: int
    end: int
    times: Count | None = None
    """With a count, `repeat` only says whether the group may be left out, and whether its rounds may vary."""
    exception: str = ""
    """The `B` of an `A - B` that was read as `A`."""


class Alternative(NamedTuple):
    items: tuple[Symbol | Group, ...]
    start: int
    end: int
    """After the `%prec`, if there is one. Where nothing is written, `start` and `end` are the same."""
    opener: Span
    """The arrow, bar or bracket before it."""
    prec: Symbol | None = None
    broken: bool = False


class LocalExpectation(NamedTuple):
    """A `%expect` or `%expect-rr` in a rule. It counts the conflicts of one alternative."""

    directive: str
    conflicts: int
    span: Span
    alternative: Alternative


@dataclass(frozen=True, eq=False)
class RuleShape:
    head: Symbol
    alternatives: tuple[Alternative, ...]
    length: int
    arrow: Span = _NO_ARROW
    problems: tuple[Problem, ...] = ()
    mentions: tuple[Symbol, ...] = ()
    """The names of rules that are written in it, but are in none of its productions, as the `B` of `A - B`."""
    mid_rules: tuple["RuleShape", ...] = ()
    """For each mid-rule action, its rule. Their offsets count from the start of this one."""
    references: tuple[Symbol, ...] = ()
    """The names of symbols in the code of its actions, as in `$term`."""
    expectations: tuple[LocalExpectation, ...] = ()
    spelled_out: tuple[Alternative, ...] = ()
    """Of a lexical rule that was read as one terminal, the alternatives as they are written."""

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
    def touching_symbols(self) -> list[tuple[Symbol, Symbol]]:
        """The neighbours with no space between them."""
        return [(left, right) for left, right in pairwise(self.symbols) if left.end == right.start]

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


def combined_repeat(inner: Repeat, outer: Repeat) -> Repeat:
    """What two operators on one group mean together. Two different ones, as in `[ x ]+`, mean "any number"."""
    if not inner or not outer:
        return inner or outer
    return inner if inner == outer else "*"


class Rule(NamedTuple):
    offset: int
    shape: RuleShape

    @property
    def span(self) -> Span:
        return Span(self.offset, self.offset + self.shape.length)

    @property
    def head_span(self) -> Span:
        return self.span_of(self.shape.head)

    @property
    def label_span(self) -> Span:
        """The number in front of the rule, as in `1.`, with the space after it. Empty if there is none."""
        return Span(self.offset, self.offset + self.shape.head.start)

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
    aliases: tuple[tuple[Symbol, Symbol], ...] = ()
    """Of the arguments of a `%token`, each name with the string that stands for it."""
    token_numbers: tuple[Symbol, ...] = ()
    """Of the arguments of a `%token`, those that are a token's number."""


class Inventory(NamedTuple):
    """A count or a list above the rules, which some tools want. An edit must keep it true."""

    subject: Literal["productions", "nonterminals", "terminals"]
    number: Span | None = None
    names: tuple[Symbol, ...] = ()


class AsideKind(Enum):
    COMMENT = auto()
    CODE = auto()
    """A prologue or an epilogue."""
    MARKER = auto()
    """What starts a section of the file, such as `%%`."""
    MARKUP = auto()
    """What a document or a header puts around the rules, and a feature structure."""
    ACTION = auto()
    WEIGHT = auto()
    """A number that belongs to an alternative, such as a probability or a `%dprec`."""
    REFERENCE = auto()
    """The `[name]` by which an action knows a symbol, or the `<type>` of an action."""


_ANNOTATIONS = (AsideKind.ACTION, AsideKind.WEIGHT, AsideKind.REFERENCE)
_STRUCTURE = (AsideKind.MARKER, AsideKind.MARKUP)


class Aside(NamedTuple):
    """Text that does not change the productions. It may stand inside a rule."""

    span: Span
    kind: AsideKind


class NameDefinition(NamedTuple):
    """A name that something other than a rule defines, such as a terminal with a pattern."""

    name: Symbol
    kind: str
    span: Span
    facts: tuple[tuple[str, str], ...] = ()
    """For a hover, each with its label."""


class LexerRule(NamedTuple):
    """A terminal of a lexer that takes the first pattern that matches."""

    terminal: str
    pattern: str | None = None
    """None if something other than the lexer produces the terminal."""
    string: str | None = None
    """The one text that it matches, if it is written as a string."""
    flags: frozenset[str] = frozenset()
    priority: int = 0
    is_ignored: bool = False


@dataclass(frozen=True)
class Lexicon:
    """What the terminals match, where the rules themselves say that."""

    characters: Mapping[Spelling, tuple[CharacterSet, ...]] = field(default_factory=dict)
    """The symbols that stand for characters, each with one set for each character that it matches."""
    patterns: Mapping[str, str | None] = field(default_factory=dict)
    """The terminals that stand for a whole lexical rule. One without a pattern is only a part of others."""
    is_plain_text: bool = False
    """Whether each character of an input counts, spaces too."""
    lexer_rules: tuple[LexerRule, ...] | None = None
    """If the file defines its own lexer: the terminals, in the order in which they are tried."""

    @property
    def gap(self) -> str:
        """What to put between two tokens, to make an input of them."""
        return "" if self.is_plain_text else " "


@dataclass(frozen=True)
class Generator:
    """What the parser generator that a file is written for makes of it. It drops the rules that derive no sentence."""

    title: str
    parser: str
    """The name of the one that it builds."""
    is_general: bool = False
    """Whether that parser follows all choices of a conflict."""
    reads_the_file: bool = True
    """False for rules that were only pasted. Then nothing is an error just because the generator would refuse it."""
    tokens: frozenset[str] = frozenset()
    """The names that need no rule."""
    reserved_names: frozenset[str] = frozenset()
    """Those of the tokens that every file has."""
    terminal_names: Mapping[Spelling, str] = field(default_factory=dict)
    """The terminal that a spelling stands for, if that is not plain."""
    end_token: str | None = None
    """The name by which a rule may ask for the end marker."""
    error_token: str | None = None
    rules_without_alternatives: tuple[Rule, ...] = ()
    """For the nonterminals that are only declared."""
    has_default_precedence: bool = True
    """Whether an alternative without `%prec` has the precedence of its last terminal."""
    keeps_cut_off_states: bool = False
    token_order: tuple[str, ...] = ()
    """The declared tokens, in the order in which it numbers them."""
    recovery: RecoverySettings = field(default_factory=RecoverySettings)


@dataclass(frozen=True)
class SyntaxTree:
    """Each list is in source order."""

    text: str
    notation: Notation
    rules: list[Rule]
    directives: list[Directive]
    foreign_directives: list[Directive]
    """Those that only steer a parser generator, such as `%type`."""
    inventories: list[Inventory]
    asides: Sequence[Aside]
    problems: list[Problem]
    lexicon: Lexicon = field(default_factory=Lexicon)
    usual_start: str | None = None
    """The start symbol if no directive names one. None for the name of the first rule."""
    generator: Generator | None = None
    definitions: Sequence[NameDefinition] = ()

    @cached_property
    def skipped(self) -> list[Span]:
        """The places of comments, code and annotations."""
        return [aside.span for aside in self.asides if aside.kind not in _STRUCTURE]

    @cached_property
    def annotations(self) -> list[Span]:
        """The places of actions, weights and references, which belong to the alternative that they stand in."""
        return [aside.span for aside in self.asides if aside.kind in _ANNOTATIONS]

    def asides_in(self, span: Span) -> Sequence[Aside]:
        """Those that start in `span`."""
        first, last = (bisect_left(self.asides, offset, key=lambda aside: aside.span.start) for offset in span)
        return self.asides[first:last]

    def is_annotated(self, span: Span) -> bool:
        return bool(self.annotations_in(span))

    def annotations_in(self, span: Span) -> list[Aside]:
        return [aside for aside in self.asides_in(span) if aside.kind in _ANNOTATIONS]

    def extent_of(self, rule: Rule, first: int, last: int) -> Span:
        """These alternatives of the rule with their actions and weights: all that lies between the bars around them."""
        alternatives = rule.shape.alternatives
        start = rule.offset + alternatives[first].opener.end
        if last + 1 < len(alternatives):
            return Span(start, rule.offset + alternatives[last + 1].opener.start)
        return Span(start, self.end_with_asides(rule))

    def has_markup(self, span: Span) -> bool:
        return any(aside.kind is AsideKind.MARKUP for aside in self.asides_in(span))

    def comments_in(self, span: Span) -> list[Span]:
        return [aside.span for aside in self.asides_in(span) if aside.kind in (AsideKind.COMMENT, AsideKind.CODE)]

    def end_with_asides(self, rule: Rule) -> int:
        """Where the rule ends, with the comments on its last line and with its last action or weight."""
        end = rule.span.end
        for index in range(bisect_left(self.asides, end, key=lambda aside: aside.span.start), len(self.asides)):
            span, kind = self.asides[index]
            gap = self.text[end : span.start]
            is_on_a_later_line = "\n" in gap or "\r" in gap
            if gap.strip() or kind in _STRUCTURE or (is_on_a_later_line and kind not in _ANNOTATIONS):
                break
            end = span.end
        return end

    @cached_property
    def unread(self) -> list[Span]:
        """The text that belongs to no node, line by line: mistakes, and sections such as sample input."""
        covered = [rule.span for rule in self.rules] + [aside.span for aside in self.asides]
        covered += [directive.span for directive in (*self.directives, *self.foreign_directives)]
        symbols = [symbol for directive in self.directives for symbol in directive.arguments]
        for inventory in self.inventories:
            symbols += inventory.names
            if inventory.number:
                covered.append(inventory.number)
        covered += [Span(symbol.start, symbol.end) for symbol in symbols]
        unread, done = [], 0
        for span in [*sorted(covered), Span(len(self.text), len(self.text))]:
            unread += [Span(*found.span()) for found in _WORDS_OF_A_LINE.finditer(self.text, done, span.start)]
            done = max(done, span.end)
        return unread
