"""`left-recursion`."""

from grammar_ls.analysis.ll.table import Ll1Conflict
from grammar_ls.analysis.parsers import LL1
from grammar_ls.analysis.recursion import Edge
from grammar_ls.features.diagnostics.catalogue import Conflict, Diagnostic, Related
from grammar_ls.features.wording import Wording, listing
from grammar_ls.grammar.model import ProductionId, SymbolId
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span

_NAMED = 4
_RELATED_ALTERNATIVES = 20


def left_recursive_nonterminals(snapshot: Snapshot) -> list[SymbolId]:
    """Those that get a diagnostic: the author's own, if they can be reached."""
    analysis = snapshot.analysis
    heads = analysis.left_recursion.edges
    return [head for head in heads if head not in snapshot.source.helpers and analysis.sets.reachable[head]]


def left_recursion_diagnostic(snapshot: Snapshot, head: SymbolId) -> Diagnostic:
    recursion, words = snapshot.analysis.left_recursion, Wording(snapshot.source)
    path = recursion.shortest_path(head)
    written = written_edges(snapshot, path)
    related = [
        Related(edge_span(snapshot, edge), f"The recursion goes on in {words.written(edge.production)}.")
        for edge in written[1:]
    ]
    others = [edge for edge in recursion.edges[head] if edge.production != path[0].production]
    related += [
        Related(edge_span(snapshot, edge), f"{words.written(edge.production)} is left-recursive too.")
        for edge in others[:_RELATED_ALTERNATIVES]
    ]
    how = _path_in_words(snapshot, head, path)
    return Diagnostic(
        "left-recursion",
        edge_span(snapshot, written[0]),
        f"{words.nonterminal(head)} is left-recursive: {how}. An LL(1) parser would expand it without end."
        + _what_remains(snapshot, head),
        tuple(related),
        conflict=_conflict_of(snapshot, head, path[0].production),
        subject=head,
    )


def _what_remains(snapshot: Snapshot, head: SymbolId) -> str:
    choice, words = snapshot.analysis.remaining_conflicts.other_choice(head), Wording(snapshot.source)
    if choice is None:
        return ""
    own, tokens = words.written(choice.production), words.tokens(choice.tokens)
    if choice.rival is None:
        assert choice.after is not None
        name = words.nonterminal(choice.after)
        conflict = f"after {name}, {tokens} could go on with {own}, or follow the whole {name}"
    else:
        how = "start with" if choice.after is None else f"go on after {words.nonterminal(choice.after)} with"
        conflict = f"{own} and {words.written(choice.rival)} both {how} {tokens}"
    return f" Without the recursion, a conflict remains: {conflict}."


def written_edges(snapshot: Snapshot, path: list[Edge]) -> list[Edge]:
    """The edges that lead to the author's own nonterminals, or all if there are none."""
    return [edge for edge in path if edge.symbol not in snapshot.source.helpers] or path


def edge_span(snapshot: Snapshot, edge: Edge) -> Span:
    origin = snapshot.source.origins[edge.production]
    return origin.rule.span_of(origin.nodes[edge.position])


def _path_in_words(snapshot: Snapshot, head: SymbolId, path: list[Edge]) -> str:
    productions, words = snapshot.source.grammar.productions, Wording(snapshot.source)
    chain = [words.written(edge.production) for edge in written_edges(snapshot, path)]
    text = ", and ".join(chain if len(chain) <= _NAMED else [*chain[:2], "so on", chain[-1]])
    if path[-1].symbol != head:
        text += ", which leads back to it"
    nullable_prefix = [symbol for edge in path for symbol in productions[edge.production].body[: edge.position]]
    if nullable_prefix:
        names = [words.nonterminal(each) for each in dict.fromkeys(nullable_prefix)]
        text += f", where {listing(names[:_NAMED], 'and', len(names))} can be empty"
    return text


def _conflict_of(snapshot: Snapshot, head: SymbolId, production: ProductionId) -> Conflict | None:
    """The LL(1) conflict that a left-recursive production has with the first alternative that shares a token."""
    sets = snapshot.analysis.sets
    recursive = {edge.production for edge in snapshot.analysis.left_recursion.edges[head]}
    for rival in sorted(sets.grammar.productions_of[head], key=lambda each: each in recursive):
        if rival != production and (tokens := sets.predict(production) & sets.predict(rival)):
            return Conflict(LL1, Ll1Conflict(production, tokens, (rival,), through_follow=False))
    return None
