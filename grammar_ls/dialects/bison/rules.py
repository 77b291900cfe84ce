"""Reading one rule, with its actions. A mistake costs that rule, and no other."""

from typing import NamedTuple

from grammar_ls.dialects.bison.directive_names import IN_RULES, directive_name
from grammar_ls.dialects.bison.lexer import Lexer, Token
from grammar_ls.dialects.bison.literals import number_of, symbol_of
from grammar_ls.dialects.bison.references import References, Slot
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import Alternative, Aside, AsideKind, LocalExpectation, RuleShape, Spelling, Symbol
from grammar_ls.text.span import Span

_AFTER_AN_ALTERNATIVE = frozenset(["|", ";", "head", "section", "end"])


class ReadRule(NamedTuple):
    """Offsets count from the rule's start."""

    shape: RuleShape
    asides: list[Aside]
    """Also the comments between the rule and the next token."""
    values: list[tuple[int, int, Symbol]]
    """The starts and ends of the places where actions need the type of a symbol."""
    with_values: set[Spelling]
    """The symbols of `values`."""
    precs: list[Symbol]
    """The terminals after `%prec`."""
    has_typed_action: bool


class _Action(NamedTuple):
    code: Token
    tag: Token | None
    label: str | None
    end: int
    """After its label."""


class _Body:
    """An alternative while it is read. Only its symbols have offsets from the start of the rule."""

    def __init__(self) -> None:
        self.slots: list[Slot] = []
        self.start: int | None = None
        self.end = 0
        self.action: _Action | None = None
        """The last one. It is a mid-rule action if a symbol or another action follows."""
        self.empty: Token | None = None
        self.prec: Symbol | None = None
        self.expectations: list[tuple[str, int, Span]] = []
        self.given: set[str] = set()

    def cover(self, start: int, end: int) -> None:
        if self.start is None or start < self.start:
            self.start = start
        if end > self.end:
            self.end = end


def read_rule(lexer: Lexer, mid_rule_count: int) -> ReadRule:
    """The lexer stands at a head. `mid_rule_count` is the number of mid-rule actions further up."""
    return _RuleReader(lexer, mid_rule_count).read()


class _RuleReader:
    def __init__(self, lexer: Lexer, mid_rule_count: int) -> None:
        self._lexer = lexer
        self._offset = lexer.token.start
        self._mid_rule_count = mid_rule_count
        self._first_problem, self._first_comment = len(lexer.problems), len(lexer.comments)
        self._asides: list[Aside] = []
        self._references = References(lexer, self._offset)
        self._alternatives: list[Alternative] = []
        self._mid_rules: list[RuleShape] = []
        self._expectations: list[LocalExpectation] = []
        self._has_typed_action = False
        self._head = Slot(self._symbol(lexer.take()), self._label())

    def read(self) -> ReadRule:
        lexer = self._lexer
        colon = opener = lexer.take()
        while True:
            self._read_alternative(opener)
            while lexer.token.kind == ";":
                lexer.take()
            if lexer.token.kind != "|":
                break
            opener = lexer.take()
        shape = RuleShape(
            self._head.symbol,
            tuple(self._alternatives),
            lexer.end_of_last - self._offset,
            self._place_of(colon),
            self._take_problems(),
            mid_rules=tuple(self._mid_rules),
            references=tuple(self._references.names),
            expectations=tuple(self._expectations),
        )
        if comments := lexer.comments[self._first_comment :]:
            del lexer.comments[self._first_comment :]
            self._asides += [Aside(self._place_of(span), kind) for span, kind in comments]
            self._asides.sort(key=lambda aside: aside.span)
        values = self._references.values
        with_values = {(symbol.name, symbol.form) for _, _, symbol in values}
        precs = [alternative.prec for alternative in self._alternatives if alternative.prec]
        return ReadRule(shape, self._asides, values, with_values, precs, self._has_typed_action)

    def _take_problems(self) -> tuple[Problem, ...]:
        """Takes those that lie in the rule out of the list of the lexer, which is one token ahead."""
        found, end = self._lexer.problems[self._first_problem :], self._lexer.end_of_last
        if not found:
            return ()
        self._lexer.problems[self._first_problem :] = [each for each in found if each.span.start >= end]
        return tuple(each.shifted(-self._offset) for each in found if each.span.start < end)

    def _read_alternative(self, opener: Token) -> None:
        lexer, body = self._lexer, _Body()
        first_problem = max(self._first_problem, len(lexer.problems) - 1)
        while (kind := lexer.token.kind) not in _AFTER_AN_ALTERNATIVE:
            if kind in ("name", "character", "string"):
                self._read_symbol(body)
            elif kind in ("code", "tag"):
                self._read_action(body)
            elif kind == "directive":
                if (name := directive_name(lexer.token.span.of(lexer.text))) not in IN_RULES:
                    break
                self._read_directive(body, name)
            else:
                body.cover(*lexer.token.span)
                lexer.skip("a symbol, an action, | or ;")
        if body.action:
            self._references.find(body.action.code.start, body.action.code.end, self._head, body.slots)
        if body.empty and body.slots:
            lexer.complain(body.empty, "This alternative has symbols, so it cannot be %empty.")
        self._add_alternative(body, opener, self._is_broken(opener, first_problem))

    def _is_broken(self, opener: Token, first_problem: int) -> bool:
        """A wrong reference in an action leaves the symbols as they are."""
        for problem in self._lexer.problems[first_problem:]:
            if problem.span.start >= opener.end and self._lexer.text[problem.span.start] not in "$@":
                return True
        return False

    def _add_alternative(self, body: _Body, opener: Token, is_broken: bool) -> None:
        offset = self._offset
        start, end = (opener.end, opener.end) if body.start is None else (body.start, body.end)
        items = tuple([slot.symbol for slot in body.slots])
        alternative = Alternative(items, start - offset, end - offset, self._place_of(opener), body.prec, is_broken)
        self._alternatives.append(alternative)
        if body.expectations:
            self._add_expectations(body, alternative)

    def _add_expectations(self, body: _Body, alternative: Alternative) -> None:
        for name, count, span in body.expectations:
            self._expectations.append(LocalExpectation(name, count, self._place_of(span), alternative))
        body.expectations.clear()

    def _place_of(self, place: Token | Span) -> Span:
        return Span(place.start - self._offset, place.end - self._offset)

    def _symbol(self, token: Token) -> Symbol:
        return symbol_of(self._lexer, token, self._offset)

    def _label(self) -> str | None:
        label = self._lexer.take_if("label")
        if label is None:
            return None
        self._asides.append(Aside(self._place_of(label), AsideKind.REFERENCE))
        return label.span.of(self._lexer.text)[1:-1].strip()

    def _read_symbol(self, body: _Body) -> None:
        lexer = self._lexer
        if body.action:
            self._add_mid_rule_action(body, body.action)
        token = lexer.take()
        symbol = symbol_of(lexer, token, self._offset)
        body.slots.append(Slot(symbol, self._label() if lexer.token.kind == "label" else None))
        body.cover(token.start, lexer.end_of_last)

    def _read_action(self, body: _Body) -> None:
        lexer = self._lexer
        tag = lexer.take() if lexer.token.kind == "tag" else None
        if tag and lexer.token.kind != "code":
            body.cover(*tag.span)
            lexer.complain(tag, "In a rule, a type in < > can only stand before an action. A symbol has no brackets.")
            return
        code = lexer.take()
        if body.action:
            self._add_mid_rule_action(body, body.action)
        if tag:
            self._has_typed_action = True
            self._asides.append(Aside(self._place_of(tag), AsideKind.REFERENCE))
        self._asides.append(Aside(self._place_of(code), AsideKind.ACTION))
        label = self._label() if lexer.token.kind == "label" else None
        body.action = _Action(code, tag, label, lexer.end_of_last)

    def _add_mid_rule_action(self, body: _Body, action: _Action) -> None:
        """It becomes a nonterminal with one empty production, which is reduced where the action stands."""
        self._mid_rule_count += 1
        code = self._place_of(action.code)
        head = Symbol(f"$@{self._mid_rule_count}", "action", code.start, code.start + 1)
        slot = Slot(head, action.label, action.tag.span.of(self._lexer.text) if action.tag else None)
        self._references.find(action.code.start, action.code.end, slot, body.slots)
        body.slots.append(slot)
        body.cover((action.tag or action.code).start, action.end)
        body.action = None
        alternative = Alternative((), code.start, code.end, Span(head.start, head.end))
        self._mid_rules.append(RuleShape(head, (alternative,), code.end))
        # As in Bison, a %expect before the action is about the action.
        self._add_expectations(body, alternative)

    def _read_directive(self, body: _Body, name: str) -> None:
        lexer = self._lexer
        directive = lexer.take()
        if name in body.given and not name.startswith("expect"):
            lexer.complain(directive, f"An alternative can have only one %{name}.")
        body.given.add(name)
        if name == "empty":
            body.empty = directive
            body.cover(*directive.span)
        elif name == "prec":
            if terminal := lexer.take_if("name", "character", "string"):
                body.prec = self._symbol(terminal)
            else:
                lexer.complain(directive, "%prec needs a terminal after it.")
            body.cover(directive.start, lexer.end_of_last)
        else:
            argument = lexer.take_if("tag" if name == "merge" else "number")
            self._asides.append(Aside(self._place_of(directive), AsideKind.WEIGHT))
            if argument is None:
                lexer.complain(
                    directive, f"%{name} needs {'a <function>' if name == 'merge' else 'a number'} after it."
                )
                return
            self._asides.append(Aside(self._place_of(argument), AsideKind.WEIGHT))
            if name.startswith("expect"):
                body.expectations.append((name, number_of(lexer, argument), Span(directive.start, argument.end)))
