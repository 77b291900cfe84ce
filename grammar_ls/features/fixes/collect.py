"""The fixes for a place in the text."""

from collections.abc import Iterator

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.diagnostics.collect import shown_diagnostics
from grammar_ls.features.fixes import for_checks, for_ll1, for_rules
from grammar_ls.features.fixes.fix import Fix, Proposer
from grammar_ls.features.fixes.lr_conflicts import LrFixes
from grammar_ls.features.fixes.trial import LR_CODES, removes_an_error, tried_fixes
from grammar_ls.features.fixes.untried import UntriedFix, untried_fixes
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Edit, Span

_PROPOSERS: dict[str, list[Proposer]] = {
    "left-recursion": [for_checks.check_with_another_parser],
    "ll1-first-first": [for_checks.check_with_another_parser],
    "ll1-first-follow": [for_checks.check_with_another_parser],
    "cycle": [],
    "not-ll1": [for_checks.check_with_lalr1, for_checks.show_all_ll1_conflicts],
    "expect-mismatch": [for_checks.expect_conflicts],
    "duplicate-alternative": [for_rules.drop_duplicate],
    "unreachable": [for_rules.make_start_symbol, for_rules.drop_unreachable],
    "undefined-symbol": [for_rules.correct_name, for_rules.declare_token, for_rules.add_rule, for_rules.quote_name],
}
# Each fix costs an analysis, and a selection may touch hundreds of diagnostics.
_MAX_DIAGNOSTICS = 12


def fixes_at(
    snapshot: Snapshot, span: Span, declined: dict[str, str] | None = None, untried: list[UntriedFix] | None = None
) -> list[Fix]:
    """The fixes for the diagnostics that `span` touches, and then for the others on its lines.

    `declined` gets the titles of those that cannot be written in this file, each with the reason. If `untried` is
    given, it gets the fixes for LR conflicts.
    """
    lines = snapshot.document.lines_around(span)
    nearby = [
        each
        for each in shown_diagnostics(snapshot)
        if each.span.touches(lines) and (each.pins or each.code in _PROPOSERS or each.code in LR_CODES)
    ]
    nearby.sort(key=lambda each: not each.span.touches(span))
    fixes: dict[tuple[tuple[Edit, ...], bool], Fix] = {}
    declined = {} if declined is None else declined
    lr_fixes = LrFixes(snapshot, declined)
    for diagnostic in nearby[:_MAX_DIAGNOSTICS]:
        if diagnostic.code in LR_CODES:
            repairs = _repairs(snapshot, diagnostic)
            if untried is not None and repairs is None:
                untried += untried_fixes(snapshot, diagnostic)
                continue
            found = lr_fixes.fixes_for(diagnostic, repairs)
        else:
            found = list(_fixes_for(snapshot, diagnostic, declined))
        for fix in found:
            key = (fix.edits, fix.is_for_whole_file)
            is_namesake = key not in fixes and any(each.title == fix.title for each in fixes.values())
            if is_namesake and not diagnostic.span.touches(span):
                continue  # nobody could tell the two apart
            known = fixes.get(key, fix)
            fixes[key] = known._replace(diagnostics=(*known.diagnostics, diagnostic))
    return sorted(fixes.values(), key=lambda fix: fix.only_silences)


def _repairs(snapshot: Snapshot, diagnostic: Diagnostic) -> list[Fix] | None:
    """The dialect's own fixes, or None if the usual ones apply."""
    repairs = snapshot.printer.repairs(diagnostic.code, [diagnostic.span, *(each.span for each in diagnostic.related)])
    if repairs is None:
        return None
    return [Fix(title, tuple(edits)) for title, edits in repairs if removes_an_error(snapshot, edits)]


def _fixes_for(snapshot: Snapshot, diagnostic: Diagnostic, declined: dict[str, str]) -> Iterator[Fix]:
    for pin in diagnostic.pins:
        yield Fix(f"Pin the notation: {pin.title}", (snapshot.printer.add_directives(f"notation {pin.setting}"),))
    if (repairs := _repairs(snapshot, diagnostic)) is not None:
        yield from repairs
        return
    if for_ll1.is_about_ll1(snapshot, diagnostic):
        yield from for_ll1.ll1_fixes(snapshot, diagnostic, declined)
    for propose in _PROPOSERS.get(diagnostic.code, ()):
        yield from tried_fixes(snapshot, diagnostic, propose, declined)
