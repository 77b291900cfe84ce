"""The fixes of an LR conflict in a large grammar. Each trial analyses it all, so it waits until a fix is chosen."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.fixes.fix import Fix, Proposal
from grammar_ls.features.fixes.lr_conflicts import distance_from_the_goal, proposers_for
from grammar_ls.features.fixes.lr_search import RewriteSearch
from grammar_ls.features.fixes.trial import try_out
from grammar_ls.features.transforming import NOT_POSSIBLE
from grammar_ls.features.wording import Wording
from grammar_ls.snapshot import Snapshot
from grammar_ls.transform.draft import NotApplicable


class UntriedFix(NamedTuple):
    title: str
    """It says what the fix does, and nothing of how well."""
    diagnostic: Diagnostic
    try_out: Callable[[], Fix]
    """Raises one of `NOT_POSSIBLE`, with the reason."""


def untried_fixes(snapshot: Snapshot, diagnostic: Diagnostic) -> list[UntriedFix]:
    assert diagnostic.conflict is not None
    mending: list[UntriedFix] = []
    silencing: list[UntriedFix] = []
    for propose in proposers_for(diagnostic):
        with suppress(*NOT_POSSIBLE):
            if proposal := propose(snapshot, diagnostic):
                fix = UntriedFix(proposal.title, diagnostic, partial(_tried, snapshot, diagnostic, proposal))
                (silencing if proposal.only_silences else mending).append(fix)
    written = Wording(snapshot.source).written(diagnostic.conflict.details.production)
    title = f"Look for a rewrite that removes the conflict of {written}"
    return [*mending, UntriedFix(title, diagnostic, partial(_best_rewrite, snapshot, diagnostic)), *silencing]


def _tried(snapshot: Snapshot, diagnostic: Diagnostic, proposal: Proposal) -> Fix:
    fix = try_out(snapshot, diagnostic, proposal)
    if fix is None:
        raise NotApplicable("it was tried on a copy, and does not help")
    return fix


def _best_rewrite(snapshot: Snapshot, diagnostic: Diagnostic) -> Fix:
    """Nobody has seen its title, so it must keep every sentence."""
    declined: dict[str, str] = {}
    found = RewriteSearch(snapshot).fixes_for(diagnostic, declined, may_look_ahead=True)
    if harmless := [each for each in found if each.progress and not each.progress.loses_sentences]:
        return min(harmless, key=distance_from_the_goal)
    if declined:
        title, reason = next(iter(declined.items()))
        raise NotApplicable(f"“{title}” may help, but {reason}")
    raise NotApplicable("no rewrite that was tried on a copy removes the conflict and keeps every sentence")
