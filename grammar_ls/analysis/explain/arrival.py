"""Examples that bring an LR parser into one given state.

The search is Dijkstra's, backwards through the automaton: the dot moves left along the transitions, and from the front
of a production it climbs to a parent in the same state.
"""

import heapq
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from grammar_ls.analysis.bitset import EVERYTHING
from grammar_ls.analysis.explain.derivations import Cost
from grammar_ls.analysis.explain.examples import plainest_token, token_sources
from grammar_ls.analysis.explain.shortest import Shortest
from grammar_ls.analysis.explain.sketch import Example, Sketch
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import START_PRODUCTION, TokenSet
from grammar_ls.work.limits import Budget, LimitExceeded

_MOST_STATES_WITH_ALL_PATHS = 3_000
_STEPS_ON_ONE_PATH = 20_000
_SEARCH = "a search for an example of a state"

_Paths = Callable[[StateId], list[StateId]]
"""From a state to the predecessors that the search may go to."""


class _Place(NamedTuple):
    state: StateId
    item: ItemId
    lacks_token: bool
    tokens: TokenSet


_Trail = tuple["_Trail", ItemId, bool] | None
"""The parents that were climbed to, the highest last. With each, whether the token still had to come from there."""


class Arrivals:
    def __init__(self, table: LrTable, shortest: Shortest) -> None:
        self._table = table
        self._automaton = table.automaton
        self._shortest = shortest
        self._items = shortest.items
        self._known_parents: dict[object, list[_Place]] = {}

    def state_of(self, example: Example) -> StateId:
        """The state that the automaton is in at the example's choice."""
        state = START_STATE
        for symbol in example.stack:
            target = self._automaton.goto(state, symbol)
            assert target is not None
            state = target
        return state

    def example(self, state: StateId, item: ItemId, tokens: TokenSet, steps: int) -> Example | None:
        """One with one of `tokens` after the choice if this state allows that, and else with any token.

        If `steps` are too few for all paths, only the path on which the state was discovered is followed.
        """
        with suppress(LimitExceeded):
            return self._along(self._predecessors, state, item, tokens, Budget(_SEARCH, steps))
        return self._along(self._first_predecessor, state, item, tokens, Budget(_SEARCH, _STEPS_ON_ONE_PATH))

    def example_with(self, state: StateId, item: ItemId, tokens: TokenSet, budget: Budget) -> Example | None:
        """One with one of `tokens` after the choice."""
        return self._search(self._predecessors, state, item, tokens, budget)

    def _along(self, paths: _Paths, state: StateId, item: ItemId, tokens: TokenSet, budget: Budget) -> Example | None:
        return self._search(paths, state, item, tokens, budget) or self._search(paths, state, item, EVERYTHING, budget)

    def _predecessors(self, state: StateId) -> list[StateId]:
        """In a large automaton, only the path on which a state was discovered is followed."""
        if len(self._automaton.states) > _MOST_STATES_WITH_ALL_PATHS:
            return self._first_predecessor(state)
        return self._table.live_predecessors(state) or self._first_predecessor(state)

    def _first_predecessor(self, state: StateId) -> list[StateId]:
        return [self._automaton.first_predecessor(state)]

    def _search(self, paths: _Paths, state: StateId, item: ItemId, tokens: TokenSet, budget: Budget) -> Example | None:
        items, order = self._items, count()
        queue: list[tuple[Cost, int, Cost, _Place, _Trail]] = []
        seen: set[_Place] = set()

        def push(cost: Cost, place: _Place, trail: _Trail) -> None:
            if place in seen:
                return
            budget.spend(1)
            estimate = self._shortest.context_cost[items.head(place.item)]
            heapq.heappush(queue, (cost + estimate, -next(order), cost, place, trail))

        for lacks_token, possible in token_sources(items, item, tokens):
            push(0, _Place(state, item, lacks_token, possible), None)
        while queue:
            _, _, cost, place, trail = heapq.heappop(queue)
            if place in seen:
                continue
            seen.add(place)
            if place.item == items.initial[START_PRODUCTION]:
                return self._replay(item, trail, place.tokens)
            if items.dot(place.item):
                for source in paths(place.state):
                    push(cost, place._replace(state=source, item=place.item - 1), trail)
            else:
                for parent in self._cheapest_parents(place):
                    longer = (trail, parent.item, place.lacks_token)
                    push(cost + self._shortest.cost_around(parent.item), parent, longer)
        return None

    def _cheapest_parents(self, place: _Place) -> list[_Place]:
        """Parents with the same head and the same dot lead to the same places, so one of them is enough."""
        items, cost_around = self._items, self._shortest.cost_around
        key = (place.state, items.head(place.item), place.lacks_token, place.tokens)
        if key not in self._known_parents:
            cheapest: dict[object, _Place] = {}
            for parent in self._parents(place):
                kind = (items.head(parent.item), items.dot(parent.item), parent.lacks_token, parent.tokens)
                if kind not in cheapest or cost_around(parent.item) <= cost_around(cheapest[kind].item):
                    cheapest.pop(kind, None)
                    cheapest[kind] = parent
            self._known_parents[key] = list(cheapest.values())
        return self._known_parents[key]

    def _parents(self, place: _Place) -> Iterator[_Place]:
        for parent in self._automaton.items_before(place.state, self._items.head(place.item)):
            if not self._shortest.is_useful(parent):
                continue
            if not place.lacks_token:
                yield place._replace(item=parent)
                continue
            for lacks_token, tokens in token_sources(self._items, parent + 1, place.tokens):
                yield _Place(place.state, parent, lacks_token, tokens)

    def _replay(self, item: ItemId, trail: _Trail, tokens: TokenSet) -> Example:
        climbs = []
        while trail:
            trail, parent, is_needed = trail
            climbs.append((parent, is_needed))
        sketch = Sketch(self._shortest, item)
        for parent, is_needed in reversed(climbs):
            if is_needed:
                sketch.climb(parent)
        sketch.lead_with(plainest_token(tokens))
        return sketch.finish([parent for parent, is_needed in reversed(climbs) if not is_needed])
