"""All fixes of one LR conflict, in the order of how far they get."""

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.diagnostics.explanations import explained
from grammar_ls.features.fixes import for_checks
from grammar_ls.features.fixes.dangling_else import bind_else
from grammar_ls.features.fixes.fix import Fix, Proposer
from grammar_ls.features.fixes.lr_search import RewriteSearch
from grammar_ls.features.fixes.missing_prec import add_prec
from grammar_ls.features.fixes.operators import declare_operators
from grammar_ls.features.fixes.trial import tried_fixes
from grammar_ls.features.wording import Wording
from grammar_ls.snapshot import Snapshot

_BY_PRECEDENCE: list[Proposer] = [bind_else, declare_operators, add_prec]
_BY_CHECKS: list[Proposer] = [for_checks.check_with_another_parser, for_checks.expect_conflicts]


def proposers_for(diagnostic: Diagnostic) -> list[Proposer]:
    """Of all the fixes but the rewrites."""
    return _BY_PRECEDENCE + _BY_CHECKS if diagnostic.code == "shift-reduce" else _BY_CHECKS


class LrFixes:
    """For one request."""

    def __init__(self, snapshot: Snapshot, declined: dict[str, str]) -> None:
        self._snapshot, self._declined = snapshot, declined
        self._search = RewriteSearch(snapshot)

    def fixes_for(self, diagnostic: Diagnostic, repairs: list[Fix] | None) -> list[Fix]:
        """`repairs` are the dialect's own fixes, which take the place of all but the rewrites."""
        fixes: list[Fix] = []
        declined: dict[str, str] = {}
        if repairs is None:
            for propose in proposers_for(diagnostic):
                fixes += tried_fixes(self._snapshot, diagnostic, propose, declined)
        is_mended = any(each.progress and each.progress.is_clean for each in fixes)
        fixes += self._search.fixes_for(diagnostic, declined, may_look_ahead=not is_mended)
        fixes = sorted(fixes, key=distance_from_the_goal) + (repairs or [])
        self._declined.update(declined)
        if not declined and all(each.only_silences for each in fixes):
            assert diagnostic.conflict is not None
            written = Wording(self._snapshot.source).written(diagnostic.conflict.details.production)
            self._declined[f"Remove the conflict of {written}"] = self._why_there_is_none(diagnostic)
        if fixes and fixes[0].progress and fixes[0].progress.is_clean:
            fixes[0] = fixes[0]._replace(is_preferred=True)
        return fixes

    def _why_there_is_none(self, diagnostic: Diagnostic) -> str:
        if not self._search.has_tries_left:
            return "the grammar is too large to try all the known rewrites"
        source, conflict = self._snapshot.source, diagnostic.conflict
        if conflict and source.is_mid_rule_action(source.grammar.productions[conflict.details.production].head):
            return "only you know where its code may run. Move the mid-rule action further right"
        explanation = explained(self._snapshot, diagnostic).explanation
        if explanation and explanation.is_ambiguous:
            return "the grammar is ambiguous, and grammar-ls knows no rewrite for it. Decide which tree you mean"
        return "grammar-ls knows no rewrite for it. Let both choices share one rule until the input tells them apart"


def distance_from_the_goal(fix: Fix) -> tuple[bool, bool, int, bool]:
    assert fix.progress is not None
    return fix.only_silences, fix.progress.loses_sentences, fix.progress.conflicts_left, not fix.progress.is_clean
