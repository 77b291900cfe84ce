"""What the editor draws in the text: semantic tokens and inlay hints."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import Literal, NamedTuple

from grammar_ls.features import cursor
from grammar_ls.features.wording import Wording, in_table_order
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.problems import excerpt
from grammar_ls.syntax.tree import Rule
from grammar_ls.text.span import Span

_HINT_WIDTH = 24


class Coloured(NamedTuple):
    span: Span
    kind: Literal["nonterminal", "quoted terminal", "terminal"]
    is_head: bool
    is_nullable: bool
    is_unreachable: bool


class Hint(NamedTuple):
    offset: int
    text: str


def _rules_in(snapshot: Snapshot, span: Span) -> list[Rule]:
    rules = snapshot.reading.rules
    first, last = (bisect_right(rules, offset, key=lambda rule: rule.offset) for offset in span)
    return rules[max(0, first - 1) : last]


def coloured_symbols(snapshot: Snapshot, span: Span) -> list[Coloured]:
    source, sets = snapshot.source, snapshot.analysis.sets
    found = [each for rule in _rules_in(snapshot, span) for each in cursor.occurrences_in_rule(snapshot, rule)]
    coloured = []
    for each in [*found, *cursor.occurrences_outside_rules(snapshot)]:
        if each.number is not None and each.number in source.rules_of:
            coloured.append(
                Coloured(
                    each.span, "nonterminal", each.is_head, sets.nullable[each.number], not sets.reachable[each.number]
                )
            )
        else:
            coloured.append(
                Coloured(
                    each.span, "quoted terminal" if each.symbol.form == "quoted" else "terminal", False, False, False
                )
            )
    return sorted(each for each in coloured if each.span.touches(span))


def inlay_hints(snapshot: Snapshot, span: Span) -> Iterator[Hint]:
    """Behind each alternative, its number and its PREDICT set. Clashing tokens come first, behind a warning sign."""
    source, analysis, words = snapshot.source, snapshot.analysis, Wording(snapshot.source)
    for rule in _rules_in(snapshot, span):
        for alternative in rule.shape.alternatives:
            if span.holds(rule.offset + alternative.end):
                number = source.production_of(rule, alternative)
                predict = analysis.sets.predict(number)
                clashing = predict & analysis.ll1.clashing_tokens.get(source.head_of(rule), 0)
                names: list[str] = []
                for token in [*in_table_order(clashing), *in_table_order(predict & ~clashing)]:
                    name = "⚠" * (clashing >> token & 1) + excerpt(words.name(token), _HINT_WIDTH - 8)
                    if len(" ".join([*names, name])) > _HINT_WIDTH:
                        break
                    names.append(name)
                more = [f"+{predict.bit_count() - len(names)}"] * (predict.bit_count() > len(names))
                yield Hint(rule.offset + alternative.end, f"{number}: {{{' '.join(names + more)}}}")
