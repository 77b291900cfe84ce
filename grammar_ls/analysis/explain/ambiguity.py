"""The search for one sentence with two trees that part at a conflict, after Isradisaikul and Myers (2015).

Each side has a spine (see `spines`) and a *rest*: the symbols right of the choice that the other side has not matched
yet. Equal symbols at the front of the rests cancel; unequal ones are expanded. A side whose rest is used up climbs
to a parent, which brings new symbols. The search has won when both rests are empty under one nonterminal.

In an LL(1) conflict the two trees are the same above the choice, so there both sides climb together.

Ambiguity is undecidable. The search tries short sentences first, and gives up when its budget is spent.
"""

import heapq
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Literal, NamedTuple

from grammar_ls.analysis.bitset import EVERYTHING, contains
from grammar_ls.analysis.explain.examples import plainest_token
from grammar_ls.analysis.explain.sketch import Example, Sketch
from grammar_ls.analysis.explain.spines import BOTH_SIDES, ONE, OPPOSITE, OTHER, Clash, Side, Spines, Tops, with_side
from grammar_ls.analysis.items import AT_END, ItemId, Items
from grammar_ls.grammar.model import END, ProductionId, SymbolId, TokenSet
from grammar_ls.work.limits import Budget

_MAX_REST = 24
# What a move adds to the priority. A symbol of the example, folded or not, counts as much as several moves.
_MOVE_COST = 1
_SYMBOL_COST = 3
# Equal symbols are better matched than expanded.
_EXPANDING_EQUAL_COST = _MOVE_COST + 2 * _SYMBOL_COST
# No input has the token `error`, so a production with it is the last resort.
_ERROR_COST = 20 * _SYMBOL_COST

_Rest = tuple[SymbolId, ...]


class _Configuration(NamedTuple):
    tops: Tops
    rests: tuple[_Rest, _Rest]
    tokens: TokenSet
    """What the first token after the choice may be. Once that is matched, `EVERYTHING`."""


class _Move(NamedTuple):
    """A change to the sketches of `sides`. The kinds are named after the methods of `Sketch`."""

    kind: Literal["climb", "expand", "erase", "lead_with", "keep"]
    sides: tuple[Side, ...]
    argument: ItemId | ProductionId | TokenSet = 0
    """The parent to climb to, the production to expand by, or the tokens to lead with."""


_Successor = tuple[_Move, int, _Configuration]
"""A move, its cost, and where it leads."""

_Trail = tuple["_Trail", _Move] | Clash
"""How a configuration was reached: the earlier trail and one more move. A clash is the start."""


def is_between_operators(items: Items, clash: Clash) -> bool:
    """Whether it is between A → α A · and A → A · t β. Then α A t β has two trees."""
    one, other, _ = clash
    head, token = items.head(one), items.next_symbol[other]
    ends_with_head = items.next_symbol[one] == AT_END and items.dot(one) > 0 and items.next_symbol[one - 1] == head
    starts_with_head = items.dot(other) == 1 and items.next_symbol[other - 1] == items.head(other) == head
    return (
        ends_with_head
        and starts_with_head
        and token != AT_END
        and contains(items.grammar.input_tokens & ~(1 << END), token)
    )


class AmbiguitySearch:
    def __init__(self, spines: Spines, budget: Budget, top_down: bool) -> None:
        self._spines = spines
        self._shortest = spines.shortest
        self._items = spines.shortest.items
        self._sets = spines.shortest.items.sets
        self._budget = budget
        self._top_down = top_down

    def run(self, clashes: Sequence[Clash]) -> list[Example]:
        """Two examples that are trees of one sentence, or none."""
        if operators := [each for each in clashes if is_between_operators(self._items, each)]:
            return self._grouped_both_ways(min(operators, key=lambda each: len(self._rest(each.other))))
        queue: list[tuple[int, int, int, _Configuration, _Trail]] = []
        order = count()
        seen = set()

        def push(cost: int, configuration: _Configuration, trail: _Trail) -> None:
            self._budget.spend(1)
            if configuration not in seen and self._is_viable(configuration):
                seen.add(configuration)
                heapq.heappush(queue, (cost + self._estimate(configuration), next(order), cost, configuration, trail))

        for clash in clashes:
            if tops := self._spines.step_back(clash.one, clash.other):
                push(0, _Configuration(tops, (self._rest(clash.one), self._rest(clash.other)), clash.tokens), clash)
        while queue:
            _, _, cost, configuration, trail = heapq.heappop(queue)
            if any(configuration.rests) or not self._spines.have_joined(configuration.tops):
                for move, move_cost, successor in self._successors(configuration):
                    push(cost + move_cost + self._error_cost(move), successor, (trail, move))
            elif examples := self._replay(trail, configuration):
                return examples
        return []

    def _grouped_both_ways(self, clash: Clash) -> list[Example]:
        """Each production becomes the parent of the other. A search would try every other operator first."""
        trail: _Trail = (clash, _Move("climb", (ONE,), clash.other - 1))
        trail = (trail, _Move("climb", (OTHER,), clash.one - 1))
        return self._replay(trail, _Configuration((clash.other - 1, clash.one), ((), ()), EVERYTHING))

    def _error_cost(self, move: _Move) -> int:
        grammar = self._sets.grammar
        if grammar.error_token is None or move.kind not in ("climb", "expand"):
            return 0
        production = self._items.production[move.argument] if move.kind == "climb" else move.argument
        return _ERROR_COST if grammar.error_token in grammar.productions[production].body else 0

    def _rest(self, item: ItemId) -> _Rest:
        """The symbols after the dot. They are cut off where they are too many to be viable anyway."""
        end = min(self._items.final(self._items.production[item]), item + _MAX_REST + 1)
        return tuple(self._items.next_symbol[item:end])

    def _is_viable(self, configuration: _Configuration) -> bool:
        """Whether both rests are short and can go on with the same token, and the spines may still meet."""
        tops, (one_rest, other_rest), tokens = configuration
        if len(one_rest) > _MAX_REST or len(other_rest) > _MAX_REST:
            return False
        lookahead, head = self._sets.lookahead_of, self._items.head
        common = tokens & lookahead(one_rest, head(tops[ONE])) & lookahead(other_rest, head(tops[OTHER]))
        return bool(common) and self._spines.may_meet(tops)

    def _estimate(self, configuration: _Configuration) -> int:
        """A guess at the cost that is still to come, from the symbols before the dots and in the rests."""
        (one, other), (one_rest, other_rest), _ = configuration
        nullable = self._sets.nullable
        cost = (self._items.dot(one) + self._items.dot(other)) * _SYMBOL_COST
        for symbol in one_rest + other_rest:
            cost += _MOVE_COST if nullable[symbol] else _SYMBOL_COST
        return cost

    def _successors(self, configuration: _Configuration) -> Iterator[_Successor]:
        tops, rests, tokens = configuration
        for side in BOTH_SIDES:
            rest = rests[side]
            if rest and self._sets.nullable[rest[0]]:
                yield (
                    _Move("erase", (side,)),
                    _MOVE_COST,
                    _Configuration(tops, with_side(rests, side, rest[1:]), tokens),
                )
        if all(rests):
            if match := self._match(configuration):
                yield match
            yield from self._expansions(configuration)
        elif self._top_down:
            yield from self._climbs_together(configuration)
        else:
            yield from self._climbs_apart(configuration)

    def _match(self, configuration: _Configuration) -> _Successor | None:
        """The move that cancels the first symbols of the rests, if they are equal and can start with the token."""
        tops, (one_rest, other_rest), tokens = configuration
        starters = self._sets.first[one_rest[0]] & tokens
        if one_rest[0] != other_rest[0] or not starters:
            return None
        move = _Move("keep", BOTH_SIDES) if tokens == EVERYTHING else _Move("lead_with", BOTH_SIDES, starters)
        return move, _SYMBOL_COST, _Configuration(tops, (one_rest[1:], other_rest[1:]), EVERYTHING)

    def _expansions(self, configuration: _Configuration) -> Iterator[_Successor]:
        """The moves that replace the first symbol of a rest by a body that can start as the opposite rest does."""
        tops, rests, tokens = configuration
        items, grammar = self._items, self._sets.grammar
        one, other = rests[ONE][0], rests[OTHER][0]
        cost = _EXPANDING_EQUAL_COST if one == other else _MOVE_COST
        for side in self._sides_to_expand(one, other):
            opposite = OPPOSITE[side]
            wanted = tokens & self._sets.lookahead_of(rests[opposite], items.head(tops[opposite]))
            for production in grammar.productions_of[rests[side][0]]:
                if items.first_of_rest[items.initial[production]] & wanted:
                    expanded = with_side(rests, side, grammar.productions[production].body + rests[side][1:])
                    yield _Move("expand", (side,), production), cost, _Configuration(tops, expanded, tokens)

    def _sides_to_expand(self, one: SymbolId, other: SymbolId) -> list[Side]:
        """The sides whose first symbol to expand. One that the other can start with waits: it may be matched whole."""
        is_terminal, can_start_with = self._sets.grammar.is_terminal, self._spines.left_corners.can_start_with
        if is_terminal(one):
            return [] if is_terminal(other) else [OTHER]
        if is_terminal(other) or not can_start_with(other, one):
            return [ONE]
        return [ONE, OTHER] if can_start_with(one, other) else [OTHER]

    def _climbs_together(self, configuration: _Configuration) -> Iterator[_Successor]:
        tops, (one_rest, other_rest), tokens = configuration
        items = self._items
        for parent in self._shortest.parents.get(items.head(tops[ONE]), ()):
            top, more = parent - items.dot(parent), self._rest(parent + 1)
            climbed = _Configuration((top, top), (one_rest + more, other_rest + more), tokens)
            yield _Move("climb", BOTH_SIDES, parent), _MOVE_COST + items.dot(parent), climbed

    def _climbs_apart(self, configuration: _Configuration) -> Iterator[_Successor]:
        """The climbs of a side whose rest is used up. If that side cannot climb yet, those of the opposite side."""
        tops, rests, tokens = configuration
        in_front = self._spines.sides_in_front(tops)
        used_up = [side for side in in_front if not rests[side]]
        for side in used_up or in_front:
            for parent, new_tops in self._spines.climbs(tops, side):
                climbed = _Configuration(new_tops, with_side(rests, side, rests[side] + self._rest(parent + 1)), tokens)
                symbols_passed = parent - new_tops[side]
                yield _Move("climb", (side,), parent), _MOVE_COST + _SYMBOL_COST * symbols_passed, climbed

    def _replay(self, trail: _Trail, reached: _Configuration) -> list[Example]:
        """The examples that the moves of a trail build. There are none if the token cannot come after the choice."""
        moves = []
        while not isinstance(trail, Clash):
            trail, move = trail
            moves.append(move)
        moves.reverse()
        if reached.tokens != EVERYTHING:
            # The trees end at the choice, so the token has to come from further out.
            path = self._shortest.path_to_follower(self._items.head(reached.tops[ONE]), reached.tokens)
            if path is None:
                return []
            moves += [_Move("climb", BOTH_SIDES, parent) for parent in path.parents]
            moves.append(_Move("lead_with", BOTH_SIDES, path.tokens))
        sketches = [Sketch(self._shortest, trail.one), Sketch(self._shortest, trail.other)]
        for move in moves:
            for side in move.sides:
                _apply(move, sketches[side])
        return [sketch.finish() for sketch in sketches]


def _apply(move: _Move, sketch: Sketch) -> None:
    if move.kind == "climb":
        sketch.climb(move.argument)
    elif move.kind == "expand":
        sketch.expand(move.argument)
    elif move.kind == "erase":
        sketch.erase()
    elif move.kind == "lead_with":
        sketch.lead_with(plainest_token(move.argument))
    else:
        sketch.keep()
