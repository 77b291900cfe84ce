"""One diagnostic in place of many. What is folded away is not even put into words, since that takes most of the time.

`not-ll1` is for a grammar that was probably never meant to be LL(1). A long ring of left-recursive rules is one cause,
and so is a crowd of reductions in the same cells. Where brackets are multiplied out, one conflict stands for those of
all productions of its alternative.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from heapq import nsmallest
from typing import TypeVar

from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.parsers import LL1, Parser
from grammar_ls.features.diagnostics.catalogue import Diagnostic, Related
from grammar_ls.features.diagnostics.left_recursion import left_recursion_diagnostic, left_recursive_nonterminals
from grammar_ls.features.diagnostics.ll1 import ll1_diagnostic, reported_conflicts
from grammar_ls.features.diagnostics.lr import lr_diagnostics
from grammar_ls.features.wording import counted, listing
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.cancellation import checkpoint
from grammar_ls.work.limits import MAX_SHOWN_DIAGNOSTICS

T = TypeVar("T")

MOST_UNFOLDED = 12
LL1_CODES = ("ll1-first-first", "ll1-first-follow", "left-recursion")
_RELATED_PLACES = 3
_HOW_TO_SEE_ALL = "The command grammar-ls check --all lists them."


def is_ll1_folded(snapshot: Snapshot) -> bool:
    """Whether nobody has chosen a parser, and LL(1) has too many diagnostics to show one by one."""
    if snapshot.parser_choice.origin != "default":
        return False
    return len(left_recursive_nonterminals(snapshot)) + len(reported_conflicts(snapshot)) > MOST_UNFOLDED


def is_ll1_shown(snapshot: Snapshot) -> bool:
    """Whether the user sees the LL(1) conflicts, and so has a use for PREDICT sets and their clashes."""
    return LL1 in snapshot.parser_choice.parsers and not is_ll1_folded(snapshot)


def folded_conflicts(snapshot: Snapshot, parser: Parser) -> list[Diagnostic]:
    """The diagnostics of one parser, as people see them."""
    if parser.is_ll and is_ll1_folded(snapshot):
        return [_summary(snapshot)]
    found = list(_of_ll1(snapshot) if parser.is_ll else _of_lr(snapshot, parser))
    return _one_for_each_place(found) if snapshot.source.written_out else found


def with_remark(diagnostic: Diagnostic, remark: str) -> Diagnostic:
    """With a sentence on the conflicts that it stands for."""
    if not remark:
        return diagnostic
    return replace(diagnostic, message=f"{diagnostic.message} {remark}", remark=f"{diagnostic.remark} {remark}".strip())


def _folded(diagnostic: Diagnostic, remark: str) -> Diagnostic:
    """With a remark, it also says how to see the conflicts that it stands for."""
    return with_remark(diagnostic, f"{remark} {_HOW_TO_SEE_ALL}") if remark else diagnostic


def _leaders(things: Iterable[T], cause: Callable[[T], Hashable]) -> Iterator[tuple[T, int]]:
    """Each thing, or only the first of many with one cause, with the number of others that it stands for."""
    things = list(things)
    causes = list(map(cause, things))
    counts, seen = Counter(causes), set()
    for thing, own in zip(things, causes, strict=True):
        if counts[own] <= MOST_UNFOLDED:
            yield thing, 0
        elif own not in seen:
            seen.add(own)
            yield thing, counts[own] - 1


def _of_ll1(snapshot: Snapshot) -> Iterator[Diagnostic]:
    for head, others in _leaders(left_recursive_nonterminals(snapshot), snapshot.analysis.left_recursion.ring_of):
        checkpoint()
        remark = f"{counted(others, 'more rule')} of the same ring are left-recursive too." if others else ""
        yield _folded(left_recursion_diagnostic(snapshot, head), remark)
    for conflict in reported_conflicts(snapshot):
        checkpoint()
        yield ll1_diagnostic(snapshot, conflict)


def _of_lr(snapshot: Snapshot, parser: Parser) -> Iterator[Diagnostic]:
    def cells(conflict: LrConflict) -> Hashable:
        return tuple(conflict.states.items()) if conflict.kind == "reduce-reduce" else conflict.production

    leaders = list(_leaders(snapshot.analysis.lr_conflicts(parser).values(), cells))
    crowds = {conflict.production: others for conflict, others in leaders if others}
    conflicts, most_in_full = [conflict for conflict, _ in leaders], None
    # Of so many, people are shown only the first. A tool with rules of its own may change that order.
    if len(conflicts) > MAX_SHOWN_DIAGNOSTICS and not snapshot.dialect.resolver:
        conflicts.sort(key=lambda conflict: snapshot.source.origins[conflict.production].mark.start)
        most_in_full = MAX_SHOWN_DIAGNOSTICS
    for each in lr_diagnostics(snapshot, parser, conflicts, most_in_full):
        others = each.conflict and each.code == "reduce-reduce" and crowds.get(each.conflict.details.production)
        yield _folded(each, f"{counted(others, 'more production')} could be reduced here too." if others else "")


def _one_for_each_place(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    alike: dict[object, list[Diagnostic]] = {}
    for each in diagnostics:
        key = (each.span, each.code, each.severity) if each.conflict else id(each)
        alike.setdefault(key, []).append(each)
    return [
        with_remark(first, f"This text gives {counted(len(others), 'more production')} with such a conflict.")
        if others
        else first
        for first, *others in alike.values()
    ]


def _summary(snapshot: Snapshot) -> Diagnostic:
    recursive, conflicts = left_recursive_nonterminals(snapshot), reported_conflicts(snapshot)
    causes = []
    if recursive:
        causes.append(counted(len(recursive), "left-recursive rule"))
    if conflicts:
        causes.append(f"{counted(len(conflicts), 'alternative')} with an LL(1) conflict")
    checked = " ".join(parser.name for parser in snapshot.parser_choice.parsers)
    message = (
        f"This grammar is not LL(1): it has {listing(causes, 'and')}. If it is meant for an LR parser, check it with "
        f"LALR(1): add %parser lalr1. To see them all, add %parser {checked}."
    )
    source = snapshot.source
    heads = nsmallest(_RELATED_PLACES, recursive, key=lambda head: source.rules_of[head][0].offset)
    first = [left_recursion_diagnostic(snapshot, head) for head in heads]
    earliest = nsmallest(_RELATED_PLACES, conflicts, key=lambda each: source.origins[each.production].mark.start)
    first += [ll1_diagnostic(snapshot, each) for each in earliest]
    first.sort(key=lambda each: each.span.start)
    related = tuple(Related(each.span, f"One of them is here ({each.code}).") for each in first[:_RELATED_PLACES])
    return Diagnostic("not-ll1", source.origins[0].rule.head_span, message, related)
