"""ACTION and GOTO tables. The LR parsers differ only in their automaton and its lookaheads.

Conflicts are found by intersecting sets. Cells are built only when a row is asked for.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple, Protocol

from grammar_ls.analysis.bitset import EVERYTHING, contains, members, overlap, union
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import START_STATE, Automaton, StateId
from grammar_ls.analysis.lr.precedence import Choices, PrecedenceRules
from grammar_ls.analysis.lr.reachability import unreachable_states
from grammar_ls.grammar.model import END, START_PRODUCTION, ProductionId, SymbolId, TokenSet
from grammar_ls.work.cancellation import checkpoint
from grammar_ls.work.once import once


class Lookaheads(Protocol):
    def __call__(self, state: StateId, item: ItemId, /) -> TokenSet:
        """The tokens on which the production of `item` is reduced, once its dot has reached the end."""


class Action(NamedTuple):
    kind: Literal["shift", "reduce", "accept"]
    number: int = 0  # the state to go to, or the production


@dataclass(frozen=True)
class StateConflicts:
    """The conflicts of one state, each kind as a set of tokens."""

    state: StateId
    choices: Choices
    shift_reduce: TokenSet
    reduce_reduce: TokenSet

    @property
    def tokens(self) -> TokenSet:
        return self.shift_reduce | self.reduce_reduce

    @property
    def reduce_reduce_count(self) -> int:
        """How many reduce/reduce conflicts Bison counts: one for each reduction of a cell but the first."""
        lookaheads = self.choices.reductions.values()
        return sum(map(int.bit_count, lookaheads)) - union(lookaheads).bit_count()


class LrTable:
    def __init__(self, automaton: Automaton, lookaheads: Lookaheads, within_follow: bool = True) -> None:
        """`within_follow` says that no lookahead lies outside the FOLLOW set of its production's head."""
        self._within_follow = within_follow
        self.automaton = automaton
        self.lookaheads = lookaheads
        self._items = automaton.items
        self.precedence = PrecedenceRules(self._items.grammar)
        self._choices: dict[StateId, Choices] = {}
        self._cells: dict[tuple[StateId, SymbolId], list[Action]] = {}
        self._first_reductions: dict[tuple[StateId, SymbolId, int], list[ProductionId]] = {}
        self._has_precedence = any(self._items.grammar.precedence)
        self._surely_reachable = {START_STATE}
        self._live_predecessors: dict[StateId, list[StateId]] = {}

    def unsettled(self, state: StateId) -> dict[ProductionId, TokenSet]:
        """The lookaheads of each reduction, before precedence is applied."""
        reductions = self.automaton.reductions(state)
        return {production: self.lookaheads(state, self._items.final(production)) for production in reductions}

    def choices(self, state: StateId) -> Choices:
        """What a state may do after precedence is applied."""
        if state not in self._choices:
            self._choices[state] = self.precedence.settle(self.automaton.shifts(state), self.unsettled(state))
        return self._choices[state]

    def first_reductions(self, state: StateId, token: SymbolId, most: int) -> list[ProductionId]:
        """The first `most` productions that a cell reduces."""
        # They are kept, because each reduction of a cell asks for its rivals, and there may be thousands.
        key = (state, token, most)
        if key not in self._first_reductions:
            reductions = self.choices(state).reductions.items()
            found = (production for production, tokens in reductions if contains(tokens, token))
            self._first_reductions[key] = list(islice(found, most))
        return self._first_reductions[key]

    def actions(self, state: StateId) -> dict[SymbolId, list[Action]]:
        """The cells that are not empty. The usual choice comes first: shift, or the earlier production."""
        shifts, reductions, errors = self.choices(state)
        transitions = self.automaton.transitions(state)
        cells = {
            token: [Action("accept") if self._accepts(state, token) else Action("shift", transitions[token])]
            for token in members(shifts)
        }
        for production, tokens in reductions.items():
            action = Action("reduce", production)
            for token in members(tokens & ~errors):
                cells.setdefault(token, []).append(action)
        return cells

    def cell(self, state: StateId, token: SymbolId) -> list[Action]:
        """One cell of `actions`. A row may have a thousand, of which a parser needs few."""
        if (state, token) not in self._cells:
            self._cells[state, token] = self._make_cell(state, token)
        return self._cells[state, token]

    def _make_cell(self, state: StateId, token: SymbolId) -> list[Action]:
        shifts, reductions, errors = self.choices(state)
        cell = []
        if contains(shifts, token):
            if self._accepts(state, token):
                cell.append(Action("accept"))
            else:
                target = self.automaton.goto(state, token)
                assert target is not None
                cell.append(Action("shift", target))
        if not contains(errors, token):
            cell += [Action("reduce", each) for each, tokens in reductions.items() if contains(tokens, token)]
        return cell

    def _accepts(self, state: StateId, token: SymbolId) -> bool:
        """A rule of Bison may ask for the end marker. Then that is shifted like any token."""
        return token == END and self._items.final(START_PRODUCTION) in self.automaton.kernel(state)

    def gotos(self, state: StateId) -> dict[SymbolId, StateId]:
        """The transitions on nonterminals."""
        transitions = self.automaton.transitions(state)
        return {symbol: target for symbol, target in transitions.items() if not self._items.grammar.is_terminal(symbol)}

    @once
    def contested_states(self) -> list[StateId]:
        """The states that may have two things to do on one token. In the others no lookahead need be computed."""
        productions, follow = self._items.grammar.productions, self._items.sets.follow
        contested = []
        for state in self.automaton.inadequate_states:
            bounds = [self.automaton.shifts(state)]
            for production in self.automaton.reductions(state):
                bounds.append(follow[productions[production].head] if self._within_follow else EVERYTHING)
            if overlap(bounds):
                contested.append(state)
        return contested

    @once
    def conflicts(self) -> list[StateConflicts]:
        """The conflicts that a parser can run into."""
        return [found for found in self.conflicts_in_any_state() if self.is_reachable(found.state)]

    @once
    def has_conflict(self) -> bool:
        return any(self.is_reachable(found.state) for found in self.conflicts_in_any_state())

    def is_reachable(self, state: StateId) -> bool:
        """Whether the parser can get to `state` without a shift that precedence has removed."""
        if not self._has_precedence or self._items.grammar.keeps_cut_off_states:
            return True
        # Nearly always, the path on which the state was discovered is intact, and no other need be looked at.
        path = [state]
        while path[-1] not in self._surely_reachable:
            predecessor = self.automaton.first_predecessor(path[-1])
            if self._drops_shift(predecessor, self.automaton.accessing_symbol(path[-1])):
                return state not in self.cut_off_states
            path.append(predecessor)
        self._surely_reachable.update(path)
        return True

    def _drops_shift(self, state: StateId, symbol: SymbolId) -> bool:
        if not self.automaton.reductions(state) or not contains(self.automaton.shifts(state), symbol):
            return False
        return not contains(self.choices(state).shifts, symbol)

    def conflicts_in_any_state(self) -> Iterator[StateConflicts]:
        """All conflicts, also those of the states that precedence has cut off."""
        for state in self.contested_states:
            checkpoint()
            choices = self.choices(state)
            lookaheads = choices.reductions.values()
            shift_reduce, reduce_reduce = choices.shifts & union(lookaheads), overlap(lookaheads)
            if shift_reduce or reduce_reduce:
                yield StateConflicts(state, choices, shift_reduce, reduce_reduce)

    @once
    def dropped_shifts(self) -> dict[StateId, TokenSet]:
        """By state, the tokens whose shift precedence has removed."""
        if not self._has_precedence:
            return {}
        dropped = (
            (state, self.automaton.shifts(state) & ~self.choices(state).shifts) for state in self.contested_states
        )
        return {state: tokens for state, tokens in dropped if tokens}

    @once
    def cut_off_states(self) -> frozenset[StateId]:
        """The states that only removed shifts lead to."""
        if not self.dropped_shifts or self._items.grammar.keeps_cut_off_states:
            return frozenset()
        return unreachable_states(self.automaton, self.dropped_shifts)

    def live_predecessors(self, state: StateId) -> list[StateId]:
        """The predecessors that are not cut off, and whose transition precedence has kept."""
        if state not in self._live_predecessors:
            symbol, dropped = self.automaton.accessing_symbol(state), self.dropped_shifts
            self._live_predecessors[state] = [
                source
                for source in self.automaton.predecessors(state)
                if source not in self.cut_off_states and not (source in dropped and contains(dropped[source], symbol))
            ]
        return self._live_predecessors[state]
