"""The states that precedence cuts off, by removing the shifts that lead to them."""

from collections.abc import Mapping

from grammar_ls.analysis.bitset import contains
from grammar_ls.analysis.lr.automaton import Automaton, StateId
from grammar_ls.grammar.model import TokenSet
from grammar_ls.work.cancellation import checkpoint


def unreachable_states(automaton: Automaton, removed_shifts: Mapping[StateId, TokenSet]) -> frozenset[StateId]:
    """The states that the start state no longer leads to when these transitions are taken away."""

    def is_kept(source: StateId, target: StateId) -> bool:
        return source not in removed_shifts or not contains(removed_shifts[source], automaton.accessing_symbol(target))

    # For most states, the path on which they were discovered is intact. Only the others need a search.
    doubtful: set[StateId] = set()
    for state in automaton.states[1:]:
        source = automaton.first_predecessor(state)
        if source in doubtful or not is_kept(source, state):
            doubtful.add(state)
    reached = []
    for state in doubtful:
        checkpoint()
        if any(source not in doubtful and is_kept(source, state) for source in automaton.predecessors(state)):
            reached.append(state)
    doubtful.difference_update(reached)
    for source in reached:  # The list grows.
        checkpoint()
        for target in doubtful.intersection(automaton.transitions(source).values()):
            if is_kept(source, target):
                doubtful.remove(target)
                reached.append(target)
    return frozenset(doubtful)
