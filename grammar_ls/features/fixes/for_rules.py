"""Fixes for rules that are superfluous, missing or misnamed."""

from collections.abc import Iterator

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.fixes.fix import Proposal
from grammar_ls.features.navigation import occurrences_of_number
from grammar_ls.features.wording import Wording
from grammar_ls.features.writing.directives import set_directive
from grammar_ls.features.writing.plan import Plan
from grammar_ls.features.writing.style import Style
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Edit, Span


def drop_duplicate(snapshot: Snapshot, diagnostic: Diagnostic) -> Iterator[Proposal]:
    assert diagnostic.subject is not None
    origin, plan = snapshot.source.origins[diagnostic.subject], Plan(snapshot, Style(snapshot))
    if origin.group and origin.branch:
        before = origin.group.alternatives[origin.group.alternatives.index(origin.branch) - 1]
        edits: list[Edit] | None = [
            plan.eraser.erase_alternatives(
                Span(before.end, origin.branch.end).shifted(origin.rule.offset), are_first=False
            )
        ]
    else:
        plan.replace(origin.rule, origin.rule.shape.alternatives.index(origin.alternative), [])
        edits = plan.edits()
    yield Proposal("Drop the duplicate alternative", edits)


def reach_or_drop(snapshot: Snapshot, diagnostic: Diagnostic) -> Iterator[Proposal]:
    source, symbol = snapshot.source, diagnostic.subject
    assert symbol is not None
    name = source.rules_of[symbol][0].head_span.of(snapshot.text)
    yield Proposal(f"Make {name} the start symbol", set_directive(snapshot, "start", name))
    if diagnostic.suggestion:
        return
    # The rules that use it are unreachable too. Left behind, they would have a terminal in its place.
    users: dict[int, list[int]] = {}
    for head, body, _ in source.grammar.productions:
        for each in body if not snapshot.analysis.sets.reachable[head] else ():
            users.setdefault(each, []).append(source.owner_of(head))
    dropped, seen = [symbol], {symbol}
    for each in dropped:
        fresh = sorted(set(users.get(each, ())) - seen)
        dropped += fresh
        seen.update(fresh)
    plan = Plan(snapshot, Style(snapshot))
    for each in dropped:
        for rule in source.rules_of[each]:
            plan.remove(rule)
    yield Proposal(f"Drop the unreachable rule {name}" + " and those that use it" * (len(dropped) > 1), plan.edits())


def define_or_correct(snapshot: Snapshot, diagnostic: Diagnostic) -> Iterator[Proposal]:
    assert diagnostic.subject is not None
    name = diagnostic.span.of(snapshot.text)
    uses = [
        each
        for each in occurrences_of_number(snapshot, diagnostic.subject)
        if each.rule and each.symbol.form != "quoted"
    ]
    if diagnostic.suggestion:
        yield Proposal(
            f"Change {name} to {diagnostic.suggestion}", [Edit(each.span, diagnostic.suggestion) for each in uses]
        )
    assert uses[0].rule is not None
    plan = Plan(snapshot, Style(snapshot))
    plan.new_rules.append((snapshot.source.rules_of[snapshot.source.head_of(uses[0].rule)][-1], name, [()]))
    yield Proposal(f"Add a rule for {name}", plan.edits())
    token = Wording(snapshot.source).token(diagnostic.subject)
    yield Proposal(f"Quote {name}, to say that it is a terminal", [Edit(each.span, token) for each in uses])
