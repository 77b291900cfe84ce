"""The quick fixes and the refactorings at a place, as one list."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from lsprotocol import types

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.editing.refactorings import UntriedRefactoring, refactorings_at, untried_refactorings_at
from grammar_ls.features.fixes.collect import fixes_at
from grammar_ls.features.fixes.untried import UntriedFix
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Edit, Span

_Kind = types.CodeActionKind
_REFACTORINGS = {"inline": _Kind.RefactorInline, "extract": _Kind.RefactorExtract, "rewrite": _Kind.RefactorRewrite}
# Up to this size, trying all the changes at a place takes about as long as a menu may.
_MOST_PRODUCTIONS_TRIED_AT_ONCE = 1_000
_NOT_TRIED = " (not tried yet)"


class Change(NamedTuple):
    title: str
    kind: types.CodeActionKind
    edits: Sequence[Edit]
    fixed: Sequence[Diagnostic] = ()
    is_preferred: bool = False
    try_out: "Callable[[], Change] | None" = None
    """If it has no edits yet. It raises one of `NOT_POSSIBLE`."""


def is_large(snapshot: Snapshot) -> bool:
    return snapshot.has_rules and len(snapshot.source.grammar.productions) > _MOST_PRODUCTIONS_TRIED_AT_ONCE


def changes_at(
    snapshot: Snapshot, span: Span, wanted: list[types.CodeActionKind], declined: dict[str, str], may_wait: bool
) -> Iterator[Change]:
    if _Kind.QuickFix in wanted:
        yield from _fixes(snapshot, span, declined, may_wait)
    if snapshot.has_rules and any(kind in wanted for kind in _REFACTORINGS.values()):
        yield from (each for each in _refactorings(snapshot, span, may_wait) if each.kind in wanted)


def _fixes(snapshot: Snapshot, span: Span, declined: dict[str, str], may_wait: bool) -> Iterator[Change]:
    def tried(untried: UntriedFix) -> Change:
        fix = untried.try_out()
        return Change(fix.title, _Kind.QuickFix, fix.edits, [untried.diagnostic])

    waiting: list[UntriedFix] = []
    for fix in fixes_at(snapshot, span, declined, waiting if may_wait else None):
        yield Change(fix.title, _Kind.QuickFix, fix.edits, fix.diagnostics, fix.is_preferred)
    titles = set()
    for each in waiting:
        if each.title not in titles:
            titles.add(each.title)
            yield Change(each.title + _NOT_TRIED, _Kind.QuickFix, (), [each.diagnostic], try_out=partial(tried, each))


def _refactorings(snapshot: Snapshot, span: Span, may_wait: bool) -> list[Change]:
    def tried(untried: UntriedRefactoring) -> Change:
        return Change(untried.title, _REFACTORINGS[untried.kind], untried.edits(snapshot))

    if not may_wait:
        return [Change(title, _REFACTORINGS[kind], edits) for kind, title, edits in refactorings_at(snapshot, span)]
    return [
        Change(each.title + _NOT_TRIED, _REFACTORINGS[each.kind], (), try_out=partial(tried, each))
        for each in untried_refactorings_at(snapshot, span)
    ]
