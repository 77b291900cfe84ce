"""Inlining a nonterminal, extracting a rule, and merging the rules of one name. Each keeps the language."""

from collections.abc import Iterator
from itertools import chain, islice, product
from typing import Literal, NamedTuple

from grammar_ls.features import cursor
from grammar_ls.features.navigation import occurrences_of_number
from grammar_ls.features.writing.eraser import end_of_line_after
from grammar_ls.features.writing.plan import Plan, Written, written
from grammar_ls.features.writing.style import Style
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Alternative, Group, Rule, Symbol, walk
from grammar_ls.text.span import Edit, Span, apply_edits

_MAX_NEW_ALTERNATIVES = 200


class Refactoring(NamedTuple):
    kind: Literal["inline", "extract", "rewrite"]
    title: str
    edits: list[Edit]


def refactorings_at(snapshot: Snapshot, span: Span) -> Iterator[Refactoring]:
    found = cursor.occurrence_at(snapshot, span.start)
    if found and found.number in snapshot.source.rules_of and span.end <= found.span.end:
        assert found.number is not None
        name = found.span.of(snapshot.text)
        if edits := _inline(snapshot, found.number):
            yield Refactoring("inline", f"Inline {name}", edits)
        if edits := _merge(snapshot, found.number):
            yield Refactoring(
                "rewrite", f"Merge the {len(snapshot.source.rules_of[found.number])} rules of {name}", edits
            )
    if span.start < span.end and (extracted := _extract(snapshot, span)):
        yield extracted


def _inline(snapshot: Snapshot, symbol: int) -> list[Edit] | None:
    source, plan = snapshot.source, Plan(snapshot, Style(snapshot))
    own_rules = source.rules_of[symbol]
    uses = [each for each in occurrences_of_number(snapshot, symbol) if each.rule and not each.is_head]
    is_recursive = any(each.rule in own_rules for each in uses)
    has_extras = any(rule.shape.broken or rule.shape.has_prec or _has_annotations(snapshot, rule) for rule in own_rules)
    if not uses or is_recursive or has_extras or symbol == source.grammar.start:
        return None
    bodies = [written(snapshot, rule, each) for rule in own_rules for each in rule.shape.alternatives]
    as_group = f"( {' | '.join(map(plan.style.body, bodies))} )"

    def choices(rule: Rule, item: Symbol | Group) -> list[Written]:
        if isinstance(item, Symbol) and source.number_of(item) == symbol:
            return [(as_group,)] if plan.style.notation.ebnf and len(bodies) > 1 else bodies
        text = bodies[0][0] if len(bodies) == len(bodies[0]) == 1 else as_group
        inner = [node for node in walk((item,)) if isinstance(node, Symbol) and source.number_of(node) == symbol]
        edits = [Edit(Span(node.start, node.end).shifted(-item.start), text) for node in inner]
        return [(apply_edits(rule.span_of(item).of(snapshot.text), edits),)]

    for rule in dict.fromkeys(each.rule for each in uses if each.rule):
        for index, alternative in enumerate(rule.shape.alternatives):
            combinations = list(
                islice(product(*(choices(rule, item) for item in alternative.items)), _MAX_NEW_ALTERNATIVES + 1)
            )
            if len(combinations) > _MAX_NEW_ALTERNATIVES:
                return None
            plan.replace(rule, index, [tuple(chain.from_iterable(each)) for each in combinations])
    for rule in own_rules:
        plan.remove(rule)
    return plan.edits()


def _has_annotations(snapshot: Snapshot, rule: Rule) -> bool:
    end = end_of_line_after(snapshot, rule)
    return any(rule.offset <= each.start < end for each in snapshot.reading.annotations)


def _extract(snapshot: Snapshot, span: Span) -> Refactoring | None:
    """The selection is some neighbouring symbols of one alternative, or several whole alternatives."""
    selected = span.of(snapshot.text)
    span = Span(span.end - len(selected.lstrip()), span.start + len(selected.rstrip()))
    rule = cursor.rule_at(snapshot, span.start)
    if rule is None or span.start >= span.end:
        return None
    plan, inside = Plan(snapshot, Style(snapshot)), span.shifted(-rule.offset)
    name = plan.style.fresh_name(rule.head_span.of(snapshot.text), "part")
    touched = [
        index
        for index, each in enumerate(rule.shape.alternatives)
        if each.start < inside.end and inside.start < each.end
    ]
    alternatives = [rule.shape.alternatives[index] for index in touched]
    if len(touched) > 1:
        if (alternatives[0].start, alternatives[-1].end) != inside or any(each.prec for each in alternatives):
            return None
        whole = range(touched[0], touched[-1] + 1)
        bodies = [written(snapshot, rule, rule.shape.alternatives[index]) for index in whole]
        for index in whole:
            plan.replace(rule, index, [(name,)] * (index == touched[0]))
    elif touched and (part := _selected_items(alternatives[0], inside)):
        bodies = [tuple(rule.span_of(item).of(snapshot.text) for item in part)]
        body = []
        for item in alternatives[0].items:
            text = rule.span_of(item).of(snapshot.text)
            if item not in part and item.start <= inside.start and inside.end <= item.end:
                text = apply_edits(text, [Edit(inside.shifted(-item.start), name)])
            body += [text] if item not in part else [name] * (item is part[0])
        plan.replace(rule, touched[0], [tuple(body)])
    else:
        return None
    plan.new_rules.append((snapshot.source.rules_of[snapshot.source.head_of(rule)][-1], name, bodies))
    edits = plan.edits()
    return Refactoring("extract", f"Extract the selection into a new rule {name}", edits) if edits else None


def _selected_items(alternative: Alternative, span: Span) -> list[Symbol | Group]:
    """Those of the outermost sequence that fill the span exactly."""
    for node in walk((alternative,)):
        if isinstance(node, Alternative):
            part = [item for item in node.items if span.start <= item.start and item.end <= span.end]
            if part and (part[0].start, part[-1].end) == span:
                return part
    return []


def _merge(snapshot: Snapshot, symbol: int) -> list[Edit] | None:
    first, *others = snapshot.source.rules_of[symbol]
    plan, text = Plan(snapshot, Style(snapshot)), snapshot.text
    notation, last = plan.style.notation, first.shape.alternatives[-1:]
    if (
        not others
        or notation.layout in ("lines", "tabs", "lists")
        or any(rule.shape.broken for rule in (first, *others))
    ):
        return None
    if notation.layout == "indented" or notation.counted or notation.terminator == "$":
        moved = [written(snapshot, rule, each) for rule in others for each in rule.shape.alternatives]
        plan.replace(first, len(first.shape.alternatives) - 1, [written(snapshot, first, last[0]), *moved])
        for rule in others:
            plan.remove(rule)
        return plan.edits()
    # The text moves as it is, with its comments, weights and %prec. Only the last terminator stays.
    bar = f"{plan.style.newline}{plan.style.indent_of(first.offset + last[0].opener.end - 1)}|"
    if len(first.shape.alternatives) > 1 and not plan.style.separator(first).startswith(plan.style.newline):
        bar = f"{plan.style.newline}{plan.style.indent_of(first.offset + first.shape.alternatives[0].opener.end - 1)}|"
    edits, added = _without_terminator(snapshot, first), ""
    for rule in others:
        span = Span(rule.offset + rule.shape.alternatives[0].opener.end, end_of_line_after(snapshot, rule))
        cuts = [] if rule is others[-1] else _without_terminator(snapshot, rule)
        added += bar + apply_edits(span.of(text), [Edit(cut.span.shifted(-span.start), "") for cut in cuts])
        edits.append(
            Edit(
                plan.eraser.with_its_lines(Span(rule.offset, span.end)),
                plan.eraser.comments_in(Span(rule.offset, span.start)).lstrip(),
            )
        )
    end = end_of_line_after(snapshot, first)
    return plan.checked([*edits, Edit(Span(end, end), added)])


def _without_terminator(snapshot: Snapshot, rule: Rule) -> list[Edit]:
    terminator, end = snapshot.reading.notation.terminator, rule.span.end
    if not terminator or rule.shape.alternatives[-1].end == rule.shape.length:
        return []
    return [Edit(Span(rule.offset + len(snapshot.text[rule.offset : end - 1].rstrip()), end), "")]
