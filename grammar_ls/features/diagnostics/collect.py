"""All the diagnostics of a document. The editor and the command line both get them from here."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from grammar_ls.analysis.parsers import Parser
from grammar_ls.features.diagnostics import useless
from grammar_ls.features.diagnostics.catalogue import SEVERITIES, Diagnostic
from grammar_ls.features.diagnostics.folding import folded_conflicts
from grammar_ls.features.diagnostics.ll1 import ll1_diagnostics
from grammar_ls.features.diagnostics.lr import lr_diagnostics
from grammar_ls.features.diagnostics.unreachable import undefined_and_unreachable
from grammar_ls.features.wording import counted
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.problems import Problem
from grammar_ls.text.span import Span
from grammar_ls.work.cancellation import checkpoint
from grammar_ls.work.limits import MAX_SHOWN_DIAGNOSTICS, LimitExceeded

SHOWN_DIAGNOSTICS = "shown diagnostics"


def _mistakes_about_input(snapshot: Snapshot) -> Iterator[Diagnostic]:
    """Few files have patterns or examples. The others need not wait for the import of the parsers."""
    if snapshot.source.declarations.patterns or snapshot.source.declarations.examples:
        from grammar_ls.features.diagnostics import samples, shadowed_tokens

        yield from samples.faulty_patterns(snapshot)
        yield from shadowed_tokens.shadowed_patterns(snapshot)
        yield from samples.failed_examples(snapshot)


_CHECKS: list[Callable[[Snapshot], Iterable[Diagnostic]]] = [
    undefined_and_unreachable,
    useless.unproductive_rules,
    useless.cycles,
    useless.duplicate_alternatives,
    _mistakes_about_input,
]


def diagnose(snapshot: Snapshot) -> list[Diagnostic]:
    """All diagnostics, in source order."""
    return snapshot.results.get(diagnose, partial(_diagnose, snapshot, _all_conflicts))


def shown_diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """The diagnostics for people, who may get one in place of many."""
    return snapshot.results.get(SHOWN_DIAGNOSTICS, partial(_diagnose, snapshot, folded_conflicts))


def _all_conflicts(snapshot: Snapshot, parser: Parser) -> list[Diagnostic]:
    return list(ll1_diagnostics(snapshot) if parser.is_ll else lr_diagnostics(snapshot, parser))


def _diagnose(snapshot: Snapshot, conflicts_of: Callable[[Snapshot, Parser], list[Diagnostic]]) -> list[Diagnostic]:
    if not snapshot.is_grammar:
        return []
    try:
        found = [_of_problem(each) for each in snapshot.problems]
    except LimitExceeded as limit:
        line = snapshot.document.line_span(0)
        return [Diagnostic("limit", Span(0, min(line.end, 200)), f"Nothing was checked: {limit}.")]
    if not snapshot.syntax_tree.rules:
        return found
    found += snapshot.results.get(_mistakes, partial(_mistakes, snapshot))
    for parser in snapshot.parser_choice.parsers:
        try:
            found += conflicts_of(snapshot, parser)
        except LimitExceeded as limit:
            message = f"{parser.title} conflicts were not checked: {limit}. The sets and LL(1) results stand."
            found.append(Diagnostic("limit", snapshot.source.origins[0].rule.head_span, message))
    return sorted(found, key=lambda diagnostic: (diagnostic.span.start, diagnostic.code != "not-ll1"))


def _mistakes(snapshot: Snapshot) -> list[Diagnostic]:
    found: list[Diagnostic] = []
    for check in _CHECKS:
        checkpoint()
        found += check(snapshot)
    return found


def _of_problem(problem: Problem) -> Diagnostic:
    found = Diagnostic(problem.code, problem.span, problem.message, pins=problem.pins)
    return replace(found, own_severity="error") if problem.is_error and found.severity != "error" else found


def gravest(diagnostics: list[Diagnostic]) -> tuple[list[Diagnostic], list[Diagnostic]]:
    """As many as a person should get at once, and the rest."""
    if len(diagnostics) <= MAX_SHOWN_DIAGNOSTICS:
        return diagnostics, []
    ranked = sorted(diagnostics, key=_rank)
    return ranked[:MAX_SHOWN_DIAGNOSTICS], ranked[MAX_SHOWN_DIAGNOSTICS:]


def _rank(diagnostic: Diagnostic) -> tuple[bool, bool, bool, int]:
    """What tells of the whole file must not be crowded out by single conflicts."""
    code, severity = diagnostic.code, diagnostic.severity
    return code != "limit", severity != "error", code not in ("not-ll1", "notation"), SEVERITIES.index(severity)


def note_on_the_rest(rest: list[Diagnostic]) -> str:
    return f"{counted(len(rest), 'more diagnostic')} not shown. The command grammar-ls check --all lists them all."


def for_editor(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    """If there are too many, the gravest come first, and one more counts the rest."""
    kept, rest = gravest(diagnostics)
    if not rest:
        return kept
    kept.sort(key=lambda each: SEVERITIES.index(each.severity))
    return [*kept, Diagnostic("limit", rest[0].span, note_on_the_rest(rest))]
