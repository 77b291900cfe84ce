"""`shift-reduce` and `reduce-reduce`."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.lr.conflicts import LrConflict, cells_of, rival_items, rivals_in_cell
from grammar_ls.analysis.parsers import LALR1, SLR1, Parser
from grammar_ls.features.diagnostics.catalogue import Conflict, Diagnostic, Related, Severity
from grammar_ls.features.diagnostics.expectations import accepted_kinds, expect_mismatches
from grammar_ls.features.diagnostics.precedence_reasons import why_not_settled
from grammar_ls.features.diagnostics.resolutions import as_the_tool_resolves, conflicts_of_the_tool_alone
from grammar_ls.features.wording import Wording
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.cancellation import checkpoint
from grammar_ls.work.limits import LimitExceeded


class Shown(NamedTuple):
    state: StateId
    rival: ItemId


def lr_diagnostics(
    snapshot: Snapshot, parser: Parser, only: Iterable[LrConflict] | None = None, most_in_full: int | None = None
) -> Iterator[Diagnostic]:
    """After `most_in_full` of one severity, each names only one rival. Finding the others takes most of the time."""
    conflicts = snapshot.analysis.lr_conflicts(parser).values() if only is None else only
    accepted = accepted_kinds(snapshot, parser)
    yield from expect_mismatches(snapshot, parser)
    yield from conflicts_of_the_tool_alone(snapshot, parser)
    counts = Counter[Severity]()
    for conflict in conflicts:
        checkpoint()
        severity: Severity | None = None
        if conflict.kind in accepted:
            severity = "hint"
        elif _is_slr_only(snapshot, parser, conflict):
            severity = "information"
        is_brief = most_in_full is not None and counts[severity or "warning"] >= most_in_full
        if found := lr_diagnostic(snapshot, parser, conflict, is_brief=is_brief):
            found = replace(found, own_severity=severity) if severity else found
            counts[found.severity] += 1
            yield found


def lr_diagnostic(
    snapshot: Snapshot, parser: Parser, conflict: LrConflict, shown: Shown | None = None, is_brief: bool = False
) -> Diagnostic | None:
    """None if a syntax error may be the cause. `shown` is the state and the rival that the examples have."""
    origins, items, table = snapshot.source.origins, snapshot.analysis.items, snapshot.analysis.lr_table(parser)
    if is_brief and not snapshot.source.broken_nonterminals:
        rivals = rivals_in_cell(table, conflict, *next(cells_of(conflict)))[:1]
    else:
        rivals = rival_items(table, conflict)
    sound = [item for item in rivals if not origins[items.production[item]].alternative.broken]
    if not sound or origins[conflict.production].alternative.broken:
        return None
    found = _conflict(snapshot, parser, conflict, sound, shown or Shown(next(iter(conflict.states)), sound[0]))
    return as_the_tool_resolves(snapshot, found) if snapshot.dialect.resolver else found


def _is_slr_only(snapshot: Snapshot, parser: Parser, conflict: LrConflict) -> bool:
    if parser is not SLR1 or snapshot.parser_choice.origin != "default":
        return False
    try:
        return (conflict.kind, conflict.production) not in snapshot.analysis.lr_conflicts(LALR1)
    except LimitExceeded:
        return False


def _conflict(
    snapshot: Snapshot, parser: Parser, conflict: LrConflict, rivals: list[ItemId], shown: Shown
) -> Diagnostic:
    source, items, words = snapshot.source, snapshot.analysis.items, Wording(snapshot.source)
    related = []
    for item in rivals:
        production = items.production[item]
        origin = source.origins[production]
        if not production:
            related.append(Related(origin.mark, "The input could be accepted here."))
        elif conflict.kind == "reduce-reduce":
            related.append(Related(origin.mark, f"{words.written(production)} could be reduced instead."))
        else:
            shifted = words.token(items.next_symbol[item])
            related.append(Related(origin.mark, f"{shifted} could be shifted in {_dotted(snapshot, item)}"))
    verb = "reduce" if conflict.kind == "reduce-reduce" else "shift in"
    other_choice = f"{verb} {_dotted(snapshot, shown.rival)}" if items.production[shown.rival] else "accept"
    if len({items.production[item] for item in rivals}) > 1:
        other_choice += " (among others)"
    more = f" and {len(conflict.states) - 1:,} more" if len(conflict.states) > 1 else ""
    title = f"{parser.title} {conflict.kind.replace('-', '/')} conflict in state {shown.state}{more}"
    choices = f"reduce {_dotted(snapshot, items.final(conflict.production))}, or {other_choice}"
    message, place = f"{title}, on {words.tokens(conflict.tokens)}: {choices}.", conflict.production
    reduced = [conflict.production, *(items.production[item] for item in rivals if conflict.kind == "reduce-reduce")]
    if actions := [each for each in reduced if source.is_mid_rule_action(source.grammar.productions[each].head)]:
        place = actions[0]
        message += (
            f" The cause is this mid-rule action: it is the hidden rule {words.written(place)}, so the parser must "
            "choose its alternative here, before it has read the rest. Move the action further right."
        )
    else:
        message = " ".join([message, *why_not_settled(source, conflict)])
    return Diagnostic(
        conflict.kind,
        source.origins[place].mark,
        message,
        tuple(dict.fromkeys(related)),
        conflict=Conflict(parser, conflict),
    )


def _dotted(snapshot: Snapshot, item: ItemId) -> str:
    items = snapshot.analysis.items
    return Wording(snapshot.source).dotted(items.production[item], items.dot(item))
