"""Which refactorings are offered for a selection."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import starmap
from typing import Literal, NamedTuple

from grammar_ls.features import cursor
from grammar_ls.features.transforming import NOT_POSSIBLE, edits_for, fresh_names, named_alternative, named_rule
from grammar_ls.grammar.named import NamedSymbol
from grammar_ls.grammar.naming import named_nonterminal
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Alternative, Rule, walk
from grammar_ls.text.span import Edit, Span
from grammar_ls.transform.draft import NotApplicable, Transformed
from grammar_ls.transform.restructuring import extract_alternatives, extract_elements, inline, merge_rules

RefactoringKind = Literal["inline", "extract", "rewrite"]


class Refactoring(NamedTuple):
    kind: RefactoringKind
    title: str
    edits: list[Edit]


class UntriedRefactoring(NamedTuple):
    kind: RefactoringKind
    title: str
    transform: Callable[[], Transformed]

    def edits(self, snapshot: Snapshot) -> list[Edit]:
        """Raises one of `NOT_POSSIBLE`."""
        return edits_for(snapshot, self.transform().grammar)


def refactorings_at(snapshot: Snapshot, span: Span) -> Iterator[Refactoring]:
    for candidate in untried_refactorings_at(snapshot, span):
        with suppress(*NOT_POSSIBLE):
            yield Refactoring(candidate.kind, candidate.title, candidate.edits(snapshot))


def untried_refactorings_at(snapshot: Snapshot, span: Span) -> list[UntriedRefactoring]:
    return list(starmap(UntriedRefactoring, _candidates(snapshot, span)))


def _candidates(snapshot: Snapshot, span: Span) -> Iterator[tuple[RefactoringKind, str, Callable[[], Transformed]]]:
    source, found = snapshot.source, cursor.occurrence_at(snapshot, span.start)
    if found and found.number is not None and found.number in source.rules_of and span.end <= found.span.end:
        name, rules = found.span.of(snapshot.text), source.rules_of[found.number]
        head, may_group = named_nonterminal(source, found.number), snapshot.printer.has_groups
        if not source.is_derived(found.number) and not any(_has_extras(snapshot, rule) for rule in rules):
            yield "inline", f"Inline {name}", lambda: inline(snapshot.named_grammar, head, may_group)
        if len(rules) > 1 and not source.is_derived(found.number):
            yield (
                "rewrite",
                f"Merge the {len(rules)} rules of {name}",
                lambda: merge_rules(snapshot.named_grammar, head),
            )
    selected = span.of(snapshot.text)
    trimmed = Span(span.end - len(selected.lstrip()), span.start + len(selected.rstrip()))
    if trimmed.start < trimmed.end and (rule := cursor.rule_at(snapshot, trimmed.start)):
        new = fresh_names(snapshot)(named_rule(snapshot, rule).head, "part")
        title = f"Extract the selection into a new rule {new.spelling}"
        yield "extract", title, lambda: _extract(snapshot, rule, trimmed.shifted(-rule.offset), new)


def _has_extras(snapshot: Snapshot, rule: Rule) -> bool:
    """Whether the rule holds something that inlining would lose."""
    tree = snapshot.syntax_tree
    return rule.shape.broken or rule.shape.has_prec or tree.is_annotated(Span(rule.offset, tree.end_with_asides(rule)))


def _extract(snapshot: Snapshot, rule: Rule, selection: Span, name: NamedSymbol) -> Transformed:
    """The selection is several whole alternatives, or neighbouring symbols of one. It counts from the rule's start."""
    grammar, head = snapshot.named_grammar, named_rule(snapshot, rule).head
    touched = [each for each in rule.shape.alternatives if each.start < selection.end and selection.start < each.end]
    if len(touched) > 1 and (touched[0].start, touched[-1].end) == selection:
        whole = [each for each in rule.shape.alternatives if selection.start <= each.start <= touched[-1].start]
        return extract_alternatives(grammar, head, [named_alternative(snapshot, rule, each) for each in whole], name)
    if len(touched) == 1 and (found := _selected_items(touched[0], selection)):
        holder, chosen = named_alternative(snapshot, rule, found[0]), found[1]
        if chosen.stop <= len(holder.elements):  # an end marker stays where it is
            return extract_elements(grammar, head, holder, chosen, name)
    raise NotApplicable("the selection is neither whole alternatives nor whole symbols")


def _selected_items(alternative: Alternative, selection: Span) -> tuple[Alternative, slice] | None:
    """The outermost sequence in which some items fill the selection exactly, and those items."""
    for node in walk((alternative,)):
        if isinstance(node, Alternative):
            starts, ends = [item.start for item in node.items], [item.end for item in node.items]
            if selection.start in starts and selection.end in ends:
                return node, slice(starts.index(selection.start), ends.index(selection.end) + 1)
    return None
