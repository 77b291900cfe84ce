"""LALR(1) lookaheads from the LR(0) automaton, after DeRemer and Pennello (1982).

The paper finds a set for each transition (p, A) on a nonterminal, and from those the lookaheads:

    Read(p, A)    = DR(p, A)   ∪ ⋃ { Read(r, C)    | (p, A) reads (r, C) }
    Follow(p, A)  = Read(p, A) ∪ ⋃ { Follow(p′, B) | (p, A) includes (p′, B) }
    LA(q, A → ω)  =              ⋃ { Follow(p, A)  | (q, A → ω) lookback (p, A) }

The same sets are found here, but the relations are read off the items, and none of them is stored.

direct reads, reads
    DR(p, A) are the terminals that can be shifted after (p, A), and `reads` goes on across nullable nonterminals.
    Together they give FIRST(γ) for each item B → β · A γ of p. `Items` has those sets, so Read needs no search.
lookback
    (q, A → ω) lookback (p, A) if ω leads from p to q. That path is walked backwards, one symbol at a time. So every
    item gets a set LA, and not only the complete ones: the union of LA, in the predecessors, of the item it came from.
    At the end of the walk, LA(p, A → · ω) is Follow(p, A).
includes
    (p, A) includes (p′, B) if B → β A γ, γ is nullable, and β leads from p′ to p. That is the same walk, from the item
    B → β · A γ of p. So Follow(p, A) includes LA of that item.

Each set is a node of one graph, which the paper's algorithm Digraph solves. The paper adds the end marker to the start
production; here it is the lookahead of that production's items.

Three savings change no set. `digraph` solves only the nodes that are asked for, and finding conflicts asks for few. A
state may have hundreds of predecessors, so Follow is found for a *group* of states at once, as the union over its
members; to follow the paper, take each group as one state. And a set that has all of FOLLOW(A) can gain no more.
"""

from enum import IntEnum, auto

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.digraph import ThreadSafeDigraph
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import Automaton, StateId
from grammar_ls.analysis.lr.predecessors import StateSet
from grammar_ls.analysis.lr.propagation import Parent, parents_of
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import END, NO_TOKENS, SymbolId, TokenSet
from grammar_ls.work.limits import Budget


class _SetKind(IntEnum):
    FOLLOW = auto()
    """With a group and A: the union of Follow(p, A)."""
    KERNEL_FOLLOW = auto()
    """With a group and A: the part of that which comes from the kernel items B → β · A γ."""
    LA = auto()
    """With q, A and a number: LA of the items of A whose dot has passed so many symbols. It is the same for all."""


# Looking up a member of an enum is slow in Python 3.11.
_FOLLOW, _KERNEL_FOLLOW, _LA = _SetKind

_GroupId = int
"""A state's number is also that of the group that has only this state."""
_Set = tuple[_SetKind, _GroupId, SymbolId, int]
_Equation = tuple[TokenSet, list[_Set]]
"""What a set is made of: these tokens, and the members of these other sets."""

_STATES_IN_A_STEP = 500


def lalr_table(automaton: Automaton) -> LrTable:
    equations = _Equations(automaton)
    follow = automaton.items.sets.follow
    graph = ThreadSafeDigraph(equations.equation_of, bound_of=lambda wanted: follow[wanted[2]])
    return LrTable(automaton, lambda state, item: graph.solve(equations.lookahead_set(state, item)))


class _Equations:
    def __init__(self, automaton: Automaton) -> None:
        self._automaton = automaton
        self._items = automaton.items
        self._budget = Budget("computing the LALR(1) lookaheads")
        self._predecessors = automaton.predecessor_sets
        self._added_start = automaton.items.grammar.added_start
        self._parents: dict[SymbolId, list[tuple[Parent, StateSet]]] = {}
        self._group_numbers: dict[tuple[int, StateSet], _GroupId] = {}
        self._groups: dict[_GroupId, StateSet] = {}
        self._groups_before: dict[StateId, _GroupId] = {}

    def lookahead_set(self, state: StateId, item: ItemId) -> _Set:
        """The name of the set LA(state, item)."""
        return _LA, state, self._items.head(item), self._items.dot(item)

    def equation_of(self, wanted: _Set) -> _Equation:
        kind, place, nonterminal, dot = wanted
        if kind is _LA:
            tokens, included = self._look_back(place, nonterminal, dot)
        elif kind is _FOLLOW:
            tokens, included = self._follow(place, nonterminal)
        else:
            tokens, included = self._kernel_follow(place, nonterminal)
        self._budget.spend(8 + 2 * len(included))
        return tokens, included

    def _look_back(self, state: StateId, head: SymbolId, dot: int) -> _Equation:
        """LA(q, A → α X · γ) is the union of LA(p, A → α · X γ) over the predecessors p."""
        if head == self._added_start:
            return 1 << END, []
        if dot < 2:
            return NO_TOKENS, [self._same_set(state, head, dot)]
        return NO_TOKENS, [self._same_set(source, head, dot - 1) for source in self._predecessors.list_of(state)]

    def _same_set(self, state: StateId, head: SymbolId, dot: int) -> _Set:
        """Another name of a set LA. Near the end of the walk, it is a set Follow."""
        if dot > 1 or head == self._added_start:
            return _LA, state, head, dot
        if dot == 0:
            return _FOLLOW, state, head, 0
        if state not in self._groups_before:
            self._groups_before[state] = self._group_of(self._predecessors.set_of(state))
        return _FOLLOW, self._groups_before[state], head, 0

    def _follow(self, group: _GroupId, nonterminal: SymbolId) -> _Equation:
        """Each item B → · A γ gives FIRST(γ) to Read(p, A), and if γ is nullable, (p, A) includes (p, B)."""
        states = self._groups.get(group) or 1 << group
        read = NO_TOKENS
        includes: list[_Set] = []
        if with_item := states & self._predecessors.with_kernel_before(nonterminal):
            includes.append((_KERNEL_FOLLOW, self._group_of(with_item), nonterminal, 0))
        for parent, with_parent in self._parents_of(nonterminal):
            if with_item := states & with_parent:
                read |= parent.spontaneous
                if parent.propagates:
                    includes.append((_FOLLOW, self._group_of(with_item), parent.head, 0))
        return read, includes

    def _parents_of(self, nonterminal: SymbolId) -> list[tuple[Parent, StateSet]]:
        """Each with the states that have its items."""
        if nonterminal not in self._parents:
            parents = parents_of(self._items, self._automaton.initial_items, nonterminal)
            self._parents[nonterminal] = [(each, self._predecessors.with_closure_of(each.head)) for each in parents]
        return self._parents[nonterminal]

    def _kernel_follow(self, group: _GroupId, nonterminal: SymbolId) -> _Equation:
        """Each kernel item B → β · A γ gives FIRST(γ) to Read(p, A), and an `includes` if γ is nullable."""
        if group in self._groups:
            return NO_TOKENS, [(_KERNEL_FOLLOW, state, nonterminal, 0) for state in members(self._groups[group])]
        items, next_symbol = self._items, self._items.next_symbol
        read = NO_TOKENS
        includes = []
        for item in self._automaton.kernel(group):
            if next_symbol[item] == nonterminal:
                read |= items.first_of_rest[item + 1]
                if items.rest_is_nullable[item + 1]:
                    includes.append(self._same_set(group, items.head(item), items.dot(item)))
        return read, includes

    def _group_of(self, states: StateSet) -> _GroupId:
        # With the length, since the hash of an integer is the same for all bits that are 61 places apart.
        key = (states.bit_length(), states)
        group = self._group_numbers.get(key)
        if group is not None:
            return group
        if states.bit_count() == 1:
            return states.bit_length() - 1
        self._budget.spend(states.bit_length() // _STATES_IN_A_STEP)
        group = self._group_numbers[key] = len(self._automaton.states) + len(self._groups)
        self._groups[group] = states
        return group
