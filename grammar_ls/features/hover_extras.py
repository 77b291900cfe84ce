"""The parts of a hover that need more than the sets: a conflict's trees, and the tree of an `%accept` line."""

from grammar_ls.features import cursor
from grammar_ls.features.blocks import Block, Paragraph, line, strong
from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.diagnostics.collect import DIAGNOSTICS, diagnose
from grammar_ls.features.explanations import EXPLAINED, explained_diagnostics, explanation_blocks
from grammar_ls.features.run_report import tree_block
from grammar_ls.features.trying import try_text
from grammar_ls.grammar.model import PARSER_TITLES
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span

_TREE_LINES = 60


def _conflicts_at(diagnostics: list[Diagnostic], offset: int) -> list[Diagnostic]:
    return [each for each in diagnostics if each.conflict and each.code != "left-recursion" and each.span.holds(offset)]


def awaits_examples(snapshot: Snapshot, offset: int) -> bool:
    """Whether there is a conflict here whose examples are still being searched for."""
    results = snapshot.results
    return DIAGNOSTICS in results and EXPLAINED not in results and bool(_conflicts_at(diagnose(snapshot), offset))


def conflict_trees(snapshot: Snapshot, offset: int) -> list[Block]:
    """Only what is known already. The same example is not shown for a second parser."""
    blocks: list[Block] = []
    shown = set()
    for each in _conflicts_at(explained_diagnostics(snapshot), offset) if EXPLAINED in snapshot.results else ():
        trees = explanation_blocks(snapshot, each)
        if each.conflict and trees and repr(trees[1::2]) not in shown:
            shown.add(repr(trees[1::2]))
            blocks += [
                Paragraph(line(strong(f"The choices of the {PARSER_TITLES[each.conflict.parser]} conflict"))),
                *trees,
            ]
    return blocks


def sample_tree(snapshot: Snapshot, offset: int) -> tuple[Span, list[Block]] | None:
    directive = cursor.directive_at(snapshot, offset)
    if directive is None or directive.name not in ("accept", "reject") or directive.text is None:
        return None
    text = directive.text.of(snapshot.text)
    run = try_text(snapshot, text, "earley")
    if not run.accepted or run.outcome.tree is None:
        return directive.span, [Paragraph(line(strong("Not in the language."), f" {run.errors[0].message}"))]
    trees = [tree for tree in (run.outcome.tree, run.outcome.second_tree) if tree]
    verdict = line(strong("In the language."), " It has more than one tree; here are two." * (len(trees) > 1))
    if len(trees) > 1 and snapshot.source.declarations.precedence:
        settled = try_text(snapshot, text)
        if settled.parser != "earley" and settled.outcome.tree:
            trees = [settled.outcome.tree]
            verdict = line(strong("In the language."), " Of its trees, precedence chooses this one.")
    return directive.span, [Paragraph(verdict), *(tree_block(snapshot, run, tree, _TREE_LINES) for tree in trees)]
