"""`ll1-first-first` and `ll1-first-follow`."""

from collections.abc import Iterator

from grammar_ls.analysis.ll.table import Ll1Conflict
from grammar_ls.analysis.parsers import LL1
from grammar_ls.features.diagnostics.catalogue import Conflict, Diagnostic, Related
from grammar_ls.features.diagnostics.left_recursion import left_recursion_diagnostic, left_recursive_nonterminals
from grammar_ls.features.group_sets import first_of_items
from grammar_ls.features.wording import Wording, listing
from grammar_ls.grammar.model import ProductionId
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.cancellation import checkpoint

_NAMED_CHOICES = 3


def ll1_diagnostics(snapshot: Snapshot) -> Iterator[Diagnostic]:
    for head in left_recursive_nonterminals(snapshot):
        checkpoint()
        yield left_recursion_diagnostic(snapshot, head)
    for conflict in reported_conflicts(snapshot):
        checkpoint()
        yield ll1_diagnostic(snapshot, conflict)


def reported_conflicts(snapshot: Snapshot) -> list[Ll1Conflict]:
    """The LL(1) conflicts that neither left recursion nor a syntax error accounts for."""
    source, analysis = snapshot.source, snapshot.analysis
    recursive = {edge.production for edges in analysis.left_recursion.edges.values() for edge in edges}
    broken = set()
    if source.broken_nonterminals:
        broken = {number for number, origin in enumerate(source.origins) if origin.alternative.broken}
    key = ("ll1 conflicts", frozenset(broken))

    def find() -> list[Ll1Conflict]:
        tails = analysis.remaining_conflicts.between_tails()
        sound = [each for each in tails if broken.isdisjoint((each.production, *each.rivals))]
        return [*analysis.ll1.conflicts(recursive | broken), *sound]

    return analysis.results.get(key, find)


def ll1_diagnostic(snapshot: Snapshot, conflict: Ll1Conflict) -> Diagnostic:
    source, sets, words = snapshot.source, snapshot.analysis.sets, Wording(snapshot.source)
    origin = source.origins[conflict.production]
    parties = sorted([conflict.production, *conflict.rivals])
    nullable = [production for production in parties if _is_nullable(snapshot, production)]
    subject = words.nonterminal(source.grammar.productions[conflict.production].head)
    tokens = words.tokens(conflict.tokens)
    them = tokens if conflict.tokens.bit_count() == 1 else "those tokens"

    # In a group, what follows is part of a helper's production. So the analysis sees a FIRST set there.
    through_follow = conflict.through_follow or (origin.group is not None and len(nullable) == 1)
    if common_tail := _common_tail(snapshot, conflict):
        cause = f"{common_tail}. Removing the left recursion does not end this conflict"
    elif through_follow:
        cause = f"{them} can also follow {subject if origin.group is None else 'it'}"
    elif len(nullable) > 1 and conflict.production in nullable:
        cause = "more than one choice can be empty"
    else:
        cause = f"{'both' if len(parties) == 2 else 'more than one'} can start with {them}"

    if origin.group is not None and origin.leaves_group:
        choices = "be left out or not" if origin.group.repeat == "?" else "go on or end"
    else:
        choices = "be " + listing([_choice(snapshot, each) for each in parties[:_NAMED_CHOICES]], "or", len(parties))

    related = []
    for rival in conflict.rivals:
        shared = words.tokens(sets.predict(rival) & conflict.tokens, "and")
        related.append(Related(source.origins[rival].mark, f"{words.body(rival)} is also predicted on {shared}."))
    return Diagnostic(
        "ll1-first-follow" if through_follow else "ll1-first-first",
        origin.mark,
        f"LL(1) conflict: on {tokens}, {subject} could {choices}, because {cause}.",
        tuple(related),
        conflict=Conflict(LL1, conflict),
    )


def _common_tail(snapshot: Snapshot, conflict: Ll1Conflict) -> str | None:
    """For two left-recursive alternatives, how they go on alike."""
    sets, words = snapshot.analysis.sets, Wording(snapshot.source)
    own, rival = (sets.grammar.productions[each] for each in (conflict.production, conflict.rivals[0]))
    edges = snapshot.analysis.left_recursion.edges.get(own.head, ())
    if all(edge.production != conflict.production for edge in edges):
        return None
    tokens = sets.first_of(own.body[1:])[0] & sets.first_of(rival.body[1:])[0]
    return f"after {words.nonterminal(own.body[0])}, both can go on with {words.tokens(tokens)}"


def _is_nullable(snapshot: Snapshot, production: ProductionId) -> bool:
    """Whether the text that the production stands for can be empty. In a group, what follows does not count."""
    origin = snapshot.source.origins[production]
    if origin.group is None:
        return all(
            snapshot.analysis.sets.nullable[each] for each in snapshot.source.grammar.productions[production].body
        )
    return origin.leaves_group or first_of_items(snapshot, (origin.branch or origin.alternative).items).is_nullable


def _choice(snapshot: Snapshot, production: ProductionId) -> str:
    body = Wording(snapshot.source).body(production)
    return "empty" if body == "ε" or snapshot.source.origins[production].leaves_group else body
