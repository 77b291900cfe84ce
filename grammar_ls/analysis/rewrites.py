"""Rewrites that keep a grammar's language: the textbook's removal of left recursion, and left factoring."""

from collections.abc import Callable, Hashable, Sequence
from itertools import takewhile
from typing import Generic, NamedTuple, TypeVar

from grammar_ls.work.limits import Budget

S = TypeVar("S", bound=Hashable)

_STEPS = 2_000


class Body(NamedTuple, Generic[S]):
    symbols: tuple[S, ...]
    slot: int = -1
    """Which of the original alternatives it takes the place of."""


class Rewriter(Generic[S]):
    """Raises `LimitExceeded` where the result would be unreasonably large."""

    def __init__(self, bodies_of: Callable[[S], list[Body[S]]], new_nonterminal: Callable[[S], S]) -> None:
        self._original = bodies_of
        self._new_nonterminal = new_nonterminal
        self._budget = Budget("this rewrite", _STEPS)
        self.rules: dict[S, list[Body[S]]] = {}
        """Those that were changed or added."""

    def bodies(self, head: S) -> list[Body[S]]:
        return self.rules[head] if head in self.rules else self._original(head)

    def unfold(self, head: S, is_wanted: Callable[[tuple[S, ...]], bool]) -> bool:
        """In each wanted body, put the bodies of the first symbol in its place. Gives whether there was any."""
        unfolded, changed = [], False
        for body in self.bodies(head):
            if body.symbols and is_wanted(body.symbols):
                fresh = [Body(each.symbols + body.symbols[1:], body.slot) for each in self.bodies(body.symbols[0])]
                self._budget.spend(sum(1 + len(each.symbols) for each in fresh))
                unfolded += fresh
                changed = True
            else:
                unfolded.append(body)
        if changed:
            self.rules[head] = unfolded
        return changed

    def remove_left_recursion(self, ring: Sequence[S], is_nullable: Callable[[S], bool]) -> None:
        """Paull's method on the nonterminals that are left-recursive through each other.

        A nullable symbol in front of the recursive one is unfolded too, which brings hidden recursion into the open.
        """
        for index, head in enumerate(ring):
            done = ring[: index + 1]

            def hides_recursion(symbols: tuple[S, ...], head: S = head, done: Sequence[S] = done) -> bool:
                for symbol in symbols if symbols[0] != head else ():
                    if symbol in done or not (is_nullable(symbol) or symbol in self.rules.keys() - set(ring)):
                        return symbol in done
                return False

            while self.unfold(head, hides_recursion):
                pass
            self._remove_direct_recursion(head)

    def _remove_direct_recursion(self, head: S) -> None:
        bodies = self.bodies(head)
        others = [body for body in bodies if body.symbols[:1] != (head,)]
        tails = [body.symbols[1:] for body in bodies if body.symbols[:1] == (head,) and body.symbols[1:]]
        if others and tails:
            rest = self._new_nonterminal(head)
            self.rules[head] = [Body((*body.symbols, rest), body.slot) for body in others]
            self.rules[rest] = [*(Body((*tail, rest)) for tail in tails), Body(())]
        elif others and len(others) < len(bodies):
            self.rules[head] = others

    def left_factor(self, head: S) -> None:
        """Give each set of bodies that start alike one common start and a new rule for their ends, and so on there."""
        queue = [head]
        for current in queue:
            groups: dict[object, list[Body[S]]] = {}
            for index, body in enumerate(self.bodies(current)):
                groups.setdefault(body.symbols[:1] or index, []).append(body)
            factored = []
            for first, *others in groups.values():
                if not others:
                    factored.append(first)
                    continue
                columns = zip(first.symbols, *(each.symbols for each in others), strict=False)
                length = len(list(takewhile(lambda column: len(set(column)) == 1, columns)))
                rest = self._new_nonterminal(head)
                self._budget.spend(10)
                self.rules[rest] = [Body(each.symbols[length:]) for each in (first, *others)]
                factored.append(Body((*first.symbols[:length], rest), first.slot))
                queue.append(rest)
            if len(factored) < len(self.bodies(current)):
                self.rules[current] = factored
