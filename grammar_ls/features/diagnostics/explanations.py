"""Conflicts with their verdicts and examples. This is the slow second look; the squiggles do not wait for it."""

from dataclasses import replace
from typing import NamedTuple

from grammar_ls.analysis.bitset import contains
from grammar_ls.analysis.explain.effort import Effort, effort_for
from grammar_ls.analysis.explain.examples import next_token, plainest_token
from grammar_ls.analysis.explain.explainer import explainer_of
from grammar_ls.analysis.explain.lookahead import MOST_LOOKAHEAD
from grammar_ls.analysis.explain.verdicts import Explanation
from grammar_ls.analysis.ll.table import Ll1Conflict
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.parsers import Parser
from grammar_ls.analysis.trees import productions_used
from grammar_ls.features.diagnostics.catalogue import SEVERITIES, Conflict, Diagnostic, Related
from grammar_ls.features.diagnostics.collect import diagnose, shown_diagnostics
from grammar_ls.features.diagnostics.common_causes import explained_once
from grammar_ls.features.diagnostics.folding import with_remark
from grammar_ls.features.diagnostics.group_reasons import why_follows_group
from grammar_ls.features.diagnostics.left_recursion import left_recursive_nonterminals
from grammar_ls.features.diagnostics.ll1 import ll1_diagnostic, reported_conflicts
from grammar_ls.features.diagnostics.losses import lost_sentence
from grammar_ls.features.diagnostics.lr import Shown, lr_diagnostic
from grammar_ls.features.diagnostics.questions import question
from grammar_ls.features.diagnostics.reasons import why_token
from grammar_ls.features.wording import Wording, counted
from grammar_ls.snapshot import Snapshot

EXPLAINED = "explained shown diagnostics"


class _Amount(NamedTuple):
    """How much is explained unasked. One explanation may take a walk through the whole grammar, and be as large."""

    conflicts: int
    tree_nodes: int
    hint: str = ""


_FOR_PROGRAMS = _Amount(2_000, 200_000)
_FOR_PEOPLE = _Amount(40, 10_000, " For this one, point at it in an editor, or run grammar-ls check --all.")
_HUGE_IN_ITEMS = 30_000
_MOST_IN_A_HUGE_GRAMMAR = 25
_CHAIN_LINKS = 8
_NO_EXAMPLE = "There is no example: a rule here derives no sentence, or only a very long one."


def explained_diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """All diagnostics, the conflicts among them with their explanations."""
    return snapshot.results.get(
        explained_diagnostics, lambda: _explain_all(snapshot, diagnose(snapshot), _FOR_PROGRAMS)
    )


def explained_shown_diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """The same for the diagnostics that people see."""
    return snapshot.results.get(
        EXPLAINED, lambda: explained_once(snapshot, _explain_all(snapshot, shown_diagnostics(snapshot), _FOR_PEOPLE))
    )


def _explain_all(snapshot: Snapshot, found: list[Diagnostic], amount: _Amount) -> list[Diagnostic]:
    conflicts = sorted((each for each in found if each.conflict), key=lambda each: SEVERITIES.index(each.severity))
    is_huge = conflicts and len(snapshot.analysis.items.production) > _HUGE_IN_ITEMS
    done: dict[int, list[Diagnostic]] = {}
    nodes = 0
    for each in conflicts[: _MOST_IN_A_HUGE_GRAMMAR if is_huge else amount.conflicts]:
        parts = done[id(each)] = explained_parts(snapshot, each)
        examples = [example for part in parts if part.explanation for example in part.explanation.examples]
        nodes += sum(len(productions_used(example.tree)) for example in examples)
        if nodes > amount.tree_nodes:
            break
    note = f"Only the first {counted(len(done), 'conflict')} of this file get examples.{amount.hint}"
    result = []
    for each in found:
        result += done.get(id(each)) or [replace(each, message=f"{each.message} {note}") if each.conflict else each]
    return result


def explained(snapshot: Snapshot, diagnostic: Diagnostic) -> Diagnostic:
    """Its gravest part."""
    return explained_parts(snapshot, diagnostic)[0]


def explained_parts(snapshot: Snapshot, diagnostic: Diagnostic) -> list[Diagnostic]:
    """One diagnostic for each group of its tokens that has a verdict of its own."""
    conflict = diagnostic.conflict
    if conflict is None:
        return [diagnostic]
    is_left_recursion = diagnostic.code == "left-recursion"
    effort = _effort(snapshot, conflict.parser)
    explanations = explainer_of(snapshot.analysis).explain(*conflict, effort, is_left_recursion)
    if not explanations:
        return [diagnostic]
    if is_left_recursion:
        return [replace(diagnostic, explanation=explanations[0])]
    return [_with(snapshot, _narrowed(snapshot, diagnostic, conflict, each), each) for each in explanations]


def _effort(snapshot: Snapshot, parser: Parser) -> Effort:
    def count() -> int:
        if parser.is_ll:
            return len(left_recursive_nonterminals(snapshot)) + len(reported_conflicts(snapshot))
        return len(snapshot.analysis.lr_conflicts(parser))

    return effort_for(parser, snapshot.results.get((_effort, parser), count))


def _narrowed(snapshot: Snapshot, diagnostic: Diagnostic, conflict: Conflict, explanation: Explanation) -> Diagnostic:
    """The diagnostic for the tokens, the state and the rival of the explanation."""
    parser, details = conflict
    if isinstance(details, Ll1Conflict):
        if explanation.tokens == details.tokens:
            return diagnostic
        part = ll1_diagnostic(snapshot, snapshot.analysis.ll1.part_of(details, explanation.tokens))
        return with_remark(part, diagnostic.remark)
    shown = None if explanation.state is None else Shown(explanation.state, explanation.examples[1].item)
    rebuilt = lr_diagnostic(snapshot, parser, details.on(explanation.tokens), shown)
    part = with_remark(rebuilt, diagnostic.remark) if rebuilt else diagnostic
    return replace(part, span=diagnostic.span, own_severity=diagnostic.own_severity)


def _with(snapshot: Snapshot, diagnostic: Diagnostic, explanation: Explanation) -> Diagnostic:
    conflict = diagnostic.conflict
    assert conflict
    found = finding(snapshot, conflict, explanation)
    if explanation.examples:
        message = f"{question(snapshot, conflict.parser, explanation)} {found}\n{diagnostic.message}"
        message += _shortcoming_of_examples(snapshot, conflict, explanation)
    else:
        message = f"{diagnostic.message} {found} {_NO_EXAMPLE}"
    return replace(
        diagnostic,
        message=message + _loss(snapshot, conflict),
        related=diagnostic.related + tuple(origin_of_lookahead(snapshot, diagnostic.code, conflict, explanation)),
        explanation=explanation,
    )


def _shortcoming_of_examples(snapshot: Snapshot, conflict: Conflict, explanation: Explanation) -> str:
    """In a large automaton, the search for an example tries few paths. Then it may have to take another token."""
    own, rival = map(next_token, explanation.examples[:2])
    if conflict.parser.is_ll or explanation.resolved_by or own == rival:
        return ""
    token = Wording(snapshot.source).token(rival)
    return f" The first example has another token after the •, since none with {token} was found."


def finding(snapshot: Snapshot, conflict: Conflict, explanation: Explanation) -> str:
    if explanation.is_ambiguous:
        if explanation.ambiguous_on == explanation.tokens:
            return "The grammar is ambiguous."
        shown = Wording(snapshot.source).tokens(explanation.ambiguous_on, "and")
        return f"The grammar is ambiguous. That was shown for {shown}, and is not known for the other tokens."
    sentences = []
    if explanation.lookahead:
        sentences.append(f"{explanation.lookahead} tokens of lookahead would decide.")
    elif explanation.needs_more_lookahead:
        sentences.append(f"Even {MOST_LOOKAHEAD} tokens of lookahead would not decide.")
    elif explanation.is_beyond_lr1:
        sentences.append("One token of lookahead is not enough.")
    if explanation.resolved_by:
        sentences.append(
            f"{explanation.resolved_by.title} has no such conflict{_spurious(snapshot, conflict, explanation)}."
        )
    elif not explanation.lookahead:
        unknown = "" if explanation.is_beyond_lr1 else ", and the stronger parsers are too large to try"
        sentences.append(f"No second tree was found for this choice{unknown}.")
    return " ".join(sentences)


def _loss(snapshot: Snapshot, conflict: Conflict) -> str:
    parser, details = conflict
    if not isinstance(details, LrConflict) or not (sentence := lost_sentence(snapshot, parser, details)):
        return ""
    default = "shifts" if details.kind == "shift-reduce" else "takes the earlier production"
    return f" If the parser just {default} here, it rejects {sentence}, which is in the language."


def _spurious(snapshot: Snapshot, conflict: Conflict, explanation: Explanation) -> str:
    if conflict.parser.is_ll or not explanation.examples:
        return ""
    source, words = snapshot.source, Wording(snapshot.source)
    head, token = source.grammar.productions[conflict.details.production].head, next_token(explanation.examples[1])
    name = words.nonterminal(source.owner_of(head))
    if not contains(snapshot.analysis.sets.follow[head], token):
        return f", because {words.token(token)} never follows {name}"
    return f", because {words.token(token)} follows {name} only in another context"


def origin_of_lookahead(snapshot: Snapshot, code: str, conflict: Conflict, explanation: Explanation) -> list[Related]:
    details, source = conflict.details, snapshot.source
    is_wanted = code == "ll1-first-follow" if isinstance(details, Ll1Conflict) else explanation.resolved_by is not None
    is_of_a_shared_helper = source.written_out and source.origins[details.production].group
    if not is_wanted or is_of_a_shared_helper:
        return []
    token = next_token(explanation.examples[1]) if explanation.examples else plainest_token(details.tokens)
    origin = source.origins[details.production]
    if conflict.parser.is_ll and origin.group:
        return why_follows_group(snapshot, origin.rule, origin.group, token)[:_CHAIN_LINKS]
    head = source.owner_of(source.grammar.productions[details.production].head)
    return why_token(snapshot, "follow", head, token)[:_CHAIN_LINKS]
