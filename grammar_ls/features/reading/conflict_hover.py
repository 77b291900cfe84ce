"""The part of a hover that tells of a conflict. It never waits for the diagnostics or for their first examples."""

from grammar_ls.features.blocks import Block, Line, Paragraph, line, strong
from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.diagnostics.collect import SHOWN_DIAGNOSTICS, shown_diagnostics
from grammar_ls.features.diagnostics.example_trees import explanation_blocks
from grammar_ls.features.diagnostics.explanations import (
    EXPLAINED,
    explained_parts,
    explained_shown_diagnostics,
    finding,
)
from grammar_ls.features.wording import Wording
from grammar_ls.snapshot import Snapshot


def _conflicts_at(diagnostics: list[Diagnostic], offset: int) -> list[Diagnostic]:
    return [
        each for each in diagnostics if (each.conflict or each.code == "left-recursion") and each.span.holds(offset)
    ]


def _known_diagnostics(snapshot: Snapshot) -> list[Diagnostic]:
    """The diagnostics as far as they are worked out already."""
    if EXPLAINED in snapshot.results:
        return explained_shown_diagnostics(snapshot)
    return shown_diagnostics(snapshot) if SHOWN_DIAGNOSTICS in snapshot.results else []


def awaits_examples(snapshot: Snapshot, offset: int) -> bool:
    """Whether there is a conflict here whose examples are still being searched for."""
    return EXPLAINED not in snapshot.results and bool(_conflicts_at(_known_diagnostics(snapshot), offset))


def conflict_blocks(snapshot: Snapshot, offset: int) -> list[Block]:
    """Each conflict at `offset`, with its examples if they are known. A second parser does not repeat an example."""
    blocks: list[Block] = []
    shown = set()
    found = _conflicts_at(_known_diagnostics(snapshot), offset)
    if EXPLAINED in snapshot.results:
        # Only the first conflicts of a file are explained unasked.
        found = [part for each in found for part in ([each] if each.explanation else explained_parts(snapshot, each))]
    for each in found:
        blocks.append(Paragraph(_headline(snapshot, each)))
        examples = explanation_blocks(snapshot, each) if each.code != "left-recursion" else []
        trees = repr(examples[1::2])
        if trees not in shown:
            shown.add(trees)
            blocks += examples
    return blocks


def _headline(snapshot: Snapshot, diagnostic: Diagnostic) -> Line:
    """Shorter than the message, which some editors show above the hover."""
    conflict, words = diagnostic.conflict, Wording(snapshot.source)
    if diagnostic.code == "left-recursion" or conflict is None:
        return line(strong("LL(1) conflict"), " by left recursion: the parser would expand this rule without end.")
    kind = "" if conflict.parser.is_ll else f" {diagnostic.code.replace('-', '/')}"
    title = line(strong(f"{conflict.parser.title}{kind} conflict"), f" on {words.tokens(conflict.details.tokens)}.")
    if diagnostic.explanation is None:
        return title
    return line(title, " ", finding(snapshot, conflict, diagnostic.explanation))
