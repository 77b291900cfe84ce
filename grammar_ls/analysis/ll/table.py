"""The LL(1) table: M[A, t] holds each production of A whose PREDICT set has t.

Conflicts are found by intersecting sets. Cells are built only when a row is asked for.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from grammar_ls.analysis.bitset import members, overlap, union
from grammar_ls.analysis.sets import Sets
from grammar_ls.grammar.model import NO_TOKENS, ProductionId, SymbolId, TokenSet
from grammar_ls.work.cancellation import checkpoint
from grammar_ls.work.once import once

# A rule may have thousands of alternatives that all clash. Nobody reads that many rivals.
MAX_RIVALS = 20
# Testing this many alternatives one by one is quicker than going through the tokens of a large FIRST set.
_SCANNED = 200

_Starts = dict[ProductionId, tuple[TokenSet, bool]]
"""For each alternative of one nonterminal: FIRST of its body, and whether the body is nullable."""


@dataclass(frozen=True)
class Ll1Conflict:
    """`production` is predicted on `tokens`, and so is one of `rivals`.

    A FIRST/FIRST conflict is charged to the later alternative, a FIRST/FOLLOW conflict to the nullable one.
    """

    production: ProductionId
    tokens: TokenSet
    rivals: tuple[ProductionId, ...]
    through_follow: bool


class _Claims:
    """The earlier alternatives of a rule, with the tokens that they start with."""

    def __init__(self) -> None:
        self._first_ones: list[tuple[ProductionId, TokenSet]] = []
        self._others_by_token: dict[SymbolId, list[ProductionId]] = {}
        self._crowded = NO_TOKENS
        """The tokens with `MAX_RIVALS` other alternatives."""

    def add(self, production: ProductionId, tokens: TokenSet) -> None:
        if len(self._first_ones) < _SCANNED:
            self._first_ones.append((production, tokens))
            return
        for token in members(tokens & ~self._crowded):
            self._others_by_token.setdefault(token, []).append(production)
            if len(self._others_by_token[token]) == MAX_RIVALS:
                self._crowded |= 1 << token

    def on(self, tokens: TokenSet) -> set[ProductionId]:
        """Those that start with one of the tokens, or at least the first `MAX_RIVALS` of them."""
        rivals = {production for production, own in self._first_ones if own & tokens} if tokens else set()
        if self._others_by_token and len(rivals) < MAX_RIVALS:
            rivals.update(rival for token in members(tokens) for rival in self._others_by_token.get(token, ()))
        return rivals


class Ll1Table:
    def __init__(self, sets: Sets) -> None:
        self._sets = sets
        self.nonterminals = [symbol for symbol in sets.grammar.nonterminals if sets.reachable[symbol]]

    def row(self, nonterminal: SymbolId) -> dict[SymbolId, list[ProductionId]]:
        """By token, the cells that are not empty."""
        cells: dict[SymbolId, list[ProductionId]] = {}
        for production in self._sets.grammar.productions_of[nonterminal]:
            for token in members(self._sets.predict(production)):
                cells.setdefault(token, []).append(production)
        return cells

    @once
    def clashing_tokens(self) -> dict[SymbolId, TokenSet]:
        """For each nonterminal with a conflict, the tokens whose cells hold several productions."""
        productions_of = self._sets.grammar.productions_of
        clashes = ((head, overlap(map(self._sets.predict, productions_of[head]))) for head in self.nonterminals)
        return {head: tokens for head, tokens in clashes if tokens}

    def part_of(self, conflict: Ll1Conflict, tokens: TokenSet) -> Ll1Conflict:
        """The part of it that has these tokens."""
        rivals = tuple(rival for rival in conflict.rivals if self._sets.predict(rival) & tokens)
        return replace(conflict, tokens=tokens, rivals=rivals or conflict.rivals)

    def conflicts(self, ignored: Collection[ProductionId] = ()) -> Iterator[Ll1Conflict]:
        """The conflicts between productions other than the `ignored` ones."""
        grammar = self._sets.grammar
        for head in self.clashing_tokens:
            checkpoint()
            starts = {
                production: self._sets.first_of(grammar.productions[production].body)
                for production in grammar.productions_of[head]
                if production not in ignored
            }
            yield from self._first_first_conflicts(head, starts)
            if conflict := self._first_follow_conflict(head, starts):
                yield conflict

    def _first_first_conflicts(self, head: SymbolId, starts: _Starts) -> Iterator[Ll1Conflict]:
        """A conflict for each alternative that can start as an earlier one does. Two nullable ones clash on FOLLOW."""
        follow = self._sets.follow[head]
        earlier_first = NO_TOKENS
        earlier_nullable: list[ProductionId] = []
        claims = _Claims()
        for production, (first, is_nullable) in starts.items():
            tokens = first & earlier_first
            rivals = claims.on(tokens)
            if is_nullable:
                if earlier_nullable and follow:
                    tokens |= follow
                    rivals.update(earlier_nullable[:MAX_RIVALS])
                earlier_nullable.append(production)
            if tokens:
                checkpoint()
                yield Ll1Conflict(production, tokens, tuple(sorted(rivals)[:MAX_RIVALS]), through_follow=False)
            earlier_first |= first
            claims.add(production, first & self.clashing_tokens[head])

    def _first_follow_conflict(self, head: SymbolId, starts: _Starts) -> Ll1Conflict | None:
        """The conflict of the first nullable alternative. Later ones already clash with that on all of FOLLOW."""
        nullable = next((production for production, (_, is_nullable) in starts.items() if is_nullable), None)
        if nullable is None:
            return None
        follow = self._sets.follow[head]
        rivals = {
            rival: first & follow
            for rival, (first, is_nullable) in starts.items()
            if first & follow and not is_nullable
        }
        if not rivals:
            return None
        return Ll1Conflict(nullable, union(rivals.values()), tuple(rivals)[:MAX_RIVALS], through_follow=True)
