"""From a text to its rules. Each step decides some settings of the notation, and the later steps use them."""

import re
from collections import Counter

from grammar_ls.syntax import arrowless
from grammar_ls.syntax.detection import comments, compact, counted
from grammar_ls.syntax.detection.alternatives import unmarked_alternatives
from grammar_ls.syntax.detection.bodies import Bodies
from grammar_ls.syntax.detection.decisions import Decisions
from grammar_ls.syntax.detection.ebnf import detect_commas, detect_ebnf
from grammar_ls.syntax.detection.empty_word import choose_empty_words, detect_empty_word
from grammar_ls.syntax.detection.layout import detect_arrow, detect_layout
from grammar_ls.syntax.detection.terminator import detect_bullets, detect_terminator
from grammar_ls.syntax.directives import SYMBOL_LISTS, directive_in_comment, read_directive
from grammar_ls.syntax.notation import EMPTY_SIGNS, Notation
from grammar_ls.syntax.oddities import joined_names
from grammar_ls.syntax.parser import RuleText, parse_rule
from grammar_ls.syntax.pins import read_pins
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.skeleton import Skeleton, make_skeleton, plain_characters
from grammar_ls.syntax.statements import (
    Statement,
    end_at_terminators,
    loose_line_problems,
    split_statements,
    stray_problems,
)
from grammar_ls.syntax.tree import Directive, Group, Reading, Rule, RuleShape, Tally
from grammar_ls.text.span import Edit, Span, apply_edits
from grammar_ls.work.cancellation import checkpoint


class RuleMemo:
    """The rules of the text that was read last. A rule that an edit has not touched is taken from here."""

    def __init__(self) -> None:
        self.last: tuple[Notation, dict[object, RuleShape]] = (Notation(), {})


def read(text: str, memo: RuleMemo | None = None) -> Reading:
    return _Reader(text, memo or RuleMemo()).read()


class _Reader:
    def __init__(self, text: str, memo: RuleMemo) -> None:
        self._text = text
        self._memo = memo
        self._plain = plain_characters(text)
        pins, self._problems = read_pins(text, self._plain)
        self._decisions = Decisions(pins)
        self._directives: list[Directive] = []
        self._annotations: list[Span] = []
        self._tallies: list[Tally] = []

    def read(self) -> Reading:
        decisions, plain = self._decisions, self._plain
        comments.detect_primes(decisions, plain)
        skeleton = make_skeleton(plain, decisions.notation)
        comments.detect_actions(decisions, skeleton.text)
        if decisions.notation.actions and "actions" not in decisions.pins:
            skeleton = make_skeleton(plain, decisions.notation)
        checkpoint()
        detect_layout(decisions, self._text, plain, skeleton.text, detect_arrow(decisions, skeleton.text))
        has_arrows = decisions.notation.layout == "arrows"
        rules, skipped = self._rules_with_arrows(skeleton) if has_arrows else self._rules_without_arrows(skeleton)
        for comment in skipped if "grammar-ls" in plain else ():
            directive, problems = directive_in_comment(self._text, comment, decisions.notation)
            self._directives += [directive] if directive else []
            self._problems += problems
        problems = self._problems + decisions.problems + joined_names(rules)
        for rule in rules:
            problems += [
                problem.shifted(rule.offset) for problem in rule.shape.problems if not self._is_pinned(problem)
            ]
        self._directives.sort(key=lambda directive: directive.span)
        problems.sort(key=lambda each: each.span)
        return Reading(decisions.notation, rules, self._directives, problems, skipped, self._annotations, self._tallies)

    def _is_pinned(self, problem: Problem) -> bool:
        return any(pin.setting.removeprefix("no-").partition("=")[0] in self._decisions.pins for pin in problem.pins)

    def _rules_with_arrows(self, skeleton: Skeleton) -> tuple[list[Rule], list[Span]]:
        text, decisions = self._text, self._decisions
        statements = split_statements(text, skeleton.text, decisions.notation.arrow)
        bodies = Bodies(text, skeleton.text, statements)
        decisions.decide("angles", any(head[0] == "<" for head in bodies.heads))
        detect_terminator(decisions, bodies)
        if terminator := decisions.notation.terminator:
            statements = end_at_terminators(statements, skeleton.text, decisions.notation.arrow, terminator)
            bodies = Bodies(text, skeleton.text, statements)
        annotations = comments.detect_annotations(decisions, bodies)
        if annotations:
            skeleton.text = apply_edits(
                skeleton.text, (Edit(each, " " * (each.end - each.start)) for each in annotations)
            )
            bodies = Bodies(text, skeleton.text, statements)
        count = counted.preamble_count(statements, skeleton.text)
        compact.detect_compact(decisions, bodies, count)
        counted.detect_counted(decisions, bodies, count)
        is_counted = bool(count) and decisions.notation.compact
        if count and is_counted:
            statements, unread = counted.keep_counted_rules(statements, skeleton.text, count)
            self._problems += unread
            bodies = Bodies(text, skeleton.text, statements)
        checkpoint()
        self._read_other_statements(statements, bodies, is_counted)
        detect_bullets(decisions, bodies)
        detect_commas(decisions, bodies)
        detect_ebnf(decisions, bodies)
        self._problems += unmarked_alternatives(bodies, decisions.notation) if not decisions.pins else []
        declared = {each.name for line in self._directives if line.name in SYMBOL_LISTS for each in line.arguments}
        detect_empty_word(decisions, bodies, declared)
        comments.doubt_comments(decisions, self._plain, skeleton, bodies)
        self._problems += skeleton.problems
        self._problems += [each for each in comments.action_problems(skeleton, bodies) if not self._is_pinned(each)]
        if not bodies.heads:
            self._problems += comments.commented_out_problems(self._plain, skeleton)
        self._annotations = sorted(skeleton.actions + annotations)
        skipped = sorted(skeleton.comments + skeleton.foreign + self._annotations)
        return self._parse_rules(statements, skeleton.text), skipped

    def _read_other_statements(self, statements: list[Statement], bodies: Bodies, is_counted: bool) -> None:
        skeleton, notation = bodies.skeleton, self._decisions.notation
        for statement in statements:
            if statement.kind == "rule":
                if statement.loose_lines:
                    self._problems += loose_line_problems(statement, self._text, skeleton)
                continue
            if statement.kind == "directive":
                statement = Statement(
                    "stray", self._directive(skeleton, Span(statement.start, statement.end)), statement.end
                )
            is_above_rules = not bodies.rules or statement.start < bodies.rules[0].start
            for problem in stray_problems(statement, skeleton, notation.arrow):
                if is_above_rules and (tally := counted.tally_of(problem.span, bodies, is_counted)):
                    self._tallies.append(tally)
                else:
                    self._problems.append(problem)

    def _directive(self, skeleton: str, span: Span) -> int:
        directive, problems, end = read_directive(self._text, skeleton, span, self._decisions.notation)
        self._directives += [directive] if directive else []
        self._problems += problems
        return end

    def _parse_rules(self, statements: list[Statement], skeleton: str) -> list[Rule]:
        notation, text = self._decisions.notation, self._text
        last_notation, known = self._memo.last
        known = known if last_notation == notation else {}
        shapes: dict[object, RuleShape] = {}
        rules = []
        for each in statements:
            if each.kind == "rule":
                start, end = each.start, each.end
                key = (text[start:end], skeleton[start:end], each.arrow.end - start, each.body_end - start, each.fault)
                shape = known.get(key)
                if shape is None:
                    checkpoint()
                    head, arrow = each.head.shifted(-start), each.arrow.shifted(-start)
                    shape = parse_rule(RuleText(key[0], key[1], head, arrow, key[3], each.fault), notation)
                shapes[key] = shape
                rules.append(Rule(start, shape))
        self._memo.last = (notation, shapes)
        return rules

    def _rules_without_arrows(self, skeleton: Skeleton) -> tuple[list[Rule], list[Span]]:
        layout = self._decisions.notation.layout
        all_lines, skipped = arrowless.split_lines(self._text, self._plain, layout != "lists", at_tabs=layout == "tabs")
        lines = []
        for line in all_lines:
            if re.match("%[A-Za-z]", line.words[0].name):
                self._directive(skeleton.text if skeleton.text[line.span.start] == "%" else self._plain, line.span)
            else:
                lines.append(line)
        self._detect_empty_word_in(arrowless.read_arrowless(lines, Notation(layout)).rules, lines)
        front = arrowless.read_arrowless(lines, self._decisions.notation)
        self._directives += front.directives
        self._problems += front.problems
        self._tallies = front.tallies
        return front.rules, skipped

    def _detect_empty_word_in(self, rules: list[Rule], lines: list[arrowless.Line]) -> None:
        uses = Counter(symbol.name for rule in rules for symbol in rule.shape.symbols)
        singles = [
            (each.items[0].name, rule.span_of(each))
            for rule in rules
            for each in rule.shape.alternatives
            if len(each.items) == 1 and not isinstance(each.items[0], Group)
        ]
        # These formats have their own way to write an empty body, so e, # and $ are terminals in them.
        alone = Counter(name for name, _ in singles if name not in ("e", "#", "$"))
        choose_empty_words(
            self._decisions,
            alone,
            {rule.shape.head.name for rule in rules},
            [sign for sign in EMPTY_SIGNS if sign in alone],
            self._decisions.notation.layout == "lists" or any(line.words[0].name == ".CFG" for line in lines),
            lambda word: uses[word] > alone[word],
            dict(reversed(singles)).__getitem__,
        )
