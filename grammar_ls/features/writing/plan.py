"""A change to the rules, said in alternatives, and the small edits that make it."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby

from grammar_ls.features.writing.eraser import Eraser, end_of_line_after
from grammar_ls.features.writing.style import Style
from grammar_ls.features.writing.tallies import tally_edits
from grammar_ls.snapshot import NoGrammar, Snapshot
from grammar_ls.syntax.tree import Alternative, Rule
from grammar_ls.text.span import Edit, Span, apply_edits
from grammar_ls.work.limits import LimitExceeded

Written = tuple[str, ...]
"""A body as the texts of its symbols and groups."""


def written(snapshot: Snapshot, rule: Rule, alternative: Alternative) -> Written:
    return tuple(rule.span_of(item).of(snapshot.text) for item in alternative.items)


def _contents(snapshot: Snapshot) -> Counter[tuple[str, Written]]:
    rules = snapshot.reading.rules
    return Counter(
        (rule.shape.head.name, written(snapshot, rule, each)) for rule in rules for each in rule.shape.alternatives
    )


def syntax_errors(snapshot: Snapshot) -> int:
    return sum(problem.code == "syntax" for problem in snapshot.problems)


class _Lossy(Exception):
    """The edit would tear an action or a weight from its alternative."""


@dataclass
class Plan:
    snapshot: Snapshot
    style: Style
    changes: dict[Rule, dict[int, list[Written]]] = field(default_factory=dict)
    """By rule and index, what takes the place of an alternative: none, one or several."""
    new_rules: list[tuple[Rule, str, list[Written]]] = field(default_factory=list)
    """Each with the rule that it goes behind."""

    @property
    def eraser(self) -> Eraser:
        return Eraser(self.snapshot, self.style)

    def replace(self, rule: Rule, index: int, bodies: list[Written]) -> None:
        if bodies != [written(self.snapshot, rule, rule.shape.alternatives[index])]:
            self.changes.setdefault(rule, {})[index] = bodies

    def remove(self, rule: Rule) -> None:
        self.changes[rule] = {index: [] for index in range(len(rule.shape.alternatives))}

    def edits(self) -> list[Edit] | None:
        """None unless the edited text reads exactly as planned."""
        if any(rule.shape.broken for rule in [*self.changes, *(each[0] for each in self.new_rules)]):
            return None
        try:
            edits = [edit for rule, changes in self.changes.items() for edit in self._rule_edits(rule, changes)]
        except _Lossy:
            return None
        return self.checked([*edits, *(self._new_rule(*each) for each in self.new_rules)])

    def checked(self, edits: list[Edit]) -> list[Edit] | None:
        snapshot, before = self.snapshot, _contents(self.snapshot)
        expected = before.copy()
        for rule, changes in self.changes.items():
            for index, bodies in changes.items():
                expected[rule.shape.head.name, written(snapshot, rule, rule.shape.alternatives[index])] -= 1
                expected.update((rule.shape.head.name, body) for body in bodies)
        expected.update((head.strip("<>⟨⟩"), body) for _, head, bodies in self.new_rules for body in bodies)
        edits = _without_overlaps([*edits, *tally_edits(snapshot, before, +expected)])
        trial = snapshot.trial(apply_edits(snapshot.text, edits))
        try:
            old, new = snapshot.source, trial.source
        except (NoGrammar, LimitExceeded):
            return None
        is_same = (
            new.names[new.grammar.start] == old.names[old.grammar.start]
            and set(new.terminal_texts) <= set(old.terminal_texts)
            and (new.end_marked is None) == (old.end_marked is None)
            and _contents(trial) == +expected
        )
        return edits if is_same and syntax_errors(trial) <= syntax_errors(snapshot) else None

    def _rule_edits(self, rule: Rule, changes: dict[int, list[Written]]) -> list[Edit]:
        alternatives = rule.shape.alternatives
        dropped = [changes.get(index) == [] for index in range(len(alternatives))]
        if all(dropped):
            if self.new_rules:
                self._keep_annotations(rule, 0, len(alternatives) - 1)
            return [self.eraser.erase_rule(rule)]
        edits = [self._replacement(rule, alternatives[index], bodies) for index, bodies in changes.items() if bodies]
        for is_dropped, run in groupby(range(len(alternatives)), dropped.__getitem__):
            indices = list(run)
            first, last = indices[0], indices[-1]
            if is_dropped:
                self._keep_annotations(rule, first, last)
                start = alternatives[first - 1].end if first else alternatives[0].start
                end = alternatives[last].end if first else alternatives[last + 1].start
                edits.append(self.eraser.erase_alternatives(Span(start, end).shifted(rule.offset), are_first=not first))
        return edits

    def _keep_annotations(self, rule: Rule, first: int, last: int) -> None:
        alternatives = rule.shape.alternatives
        start = rule.offset + alternatives[max(first - 1, 0)].opener.end
        end = (
            rule.offset + alternatives[last + 1].opener.start
            if last + 1 < len(alternatives)
            else end_of_line_after(self.snapshot, rule)
        )
        if any(start <= each.start < end for each in self.snapshot.reading.annotations):
            raise _Lossy

    def _replacement(self, rule: Rule, alternative: Alternative, bodies: list[Written]) -> Edit:
        style, text = self.style, self.snapshot.text
        old, new, items = written(self.snapshot, rule, alternative), bodies[0], alternative.items
        index = rule.shape.alternatives.index(alternative)
        if len(bodies) > 1 or self.style.notation.actions:
            self._keep_annotations(rule, index + (index > 0), index)
        prec = f" %prec {rule.span_of(alternative.prec).of(text)}" if alternative.prec else ""
        more = "".join(style.separator(rule) + style.body(body) + prec for body in bodies[1:])
        span = rule.span_of(alternative)
        if not old or not new or more:
            lead = " " * (span.start == span.end and not style.notation.compact)
            return Edit(span, lead + style.body(new) + prec + more + self.eraser.comments_in(span))
        # Only the symbols that differ are written anew, with one neighbour if nothing else would be left.
        shortest = min(len(old), len(new)) - 1
        front = next((at for at in range(shortest) if old[at] != new[at]), shortest)
        back = next((at for at in range(shortest - front) if old[~at] != new[~at]), shortest - front)
        span = Span(items[front].start, items[~back].end).shifted(rule.offset)
        before = style.space * (front > 0 and items[front - 1].end == items[front].start)
        after = style.space * (back > 0 and items[~back].end == items[-back].start)
        return Edit(
            span, before + style.body(new[front : len(new) - back]) + self.eraser.comments_in(span, new) + after
        )

    def _new_rule(self, model: Rule, head: str, bodies: list[Written]) -> Edit:
        snapshot, style = self.snapshot, self.style
        text, end = style.rule(model, head, bodies), end_of_line_after(snapshot, model)
        if style.notation.terminator == "$":
            is_closed = snapshot.text.endswith("$", 0, model.span.end)
            return Edit(Span(model.span.end, model.span.end), f" {text} $" if is_closed else f" $ {text}")
        rules, document = snapshot.reading.rules, snapshot.document
        index = min(rules.index(model), len(rules) - 2)
        is_airy = index >= 0 and re.search(
            r"(?:\n|\r(?!\n))[ \t]*[\r\n]", snapshot.text[rules[index].span.end : rules[index + 1].offset]
        )
        return Edit(Span(end, end), document.newline * (2 if is_airy else 1) + text)


def _without_overlaps(edits: list[Edit]) -> list[Edit]:
    """Two deleted neighbours may both claim the space between them."""
    result: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: edit.span):
        start = max(edit.span.start, result[-1].span.end) if result else edit.span.start
        result.append(Edit(Span(start, max(start, edit.span.end)), edit.text))
    return result
