"""The asides of a file. It may have thousands, so those of a rule get their places only when they are asked for."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain
from operator import itemgetter
from typing import overload

from grammar_ls.dialects.bison.rules import ReadRule
from grammar_ls.syntax.tree import Aside


class Asides(Sequence[Aside]):
    """In source order."""

    def __init__(self, outside_rules: list[Aside], rules: list[tuple[int, ReadRule]]) -> None:
        # Each run has its start, the offset from which its spans count, and its asides.
        self._runs = [(aside.span.start, 0, [aside]) for aside in outside_rules]
        self._runs += [(offset, offset, rule.asides) for offset, rule in rules if rule.asides]
        self._runs.sort(key=itemgetter(0))
        self._first_indices = list(accumulate([len(asides) for _, _, asides in self._runs], initial=0))
        self._placed_runs: dict[int, list[Aside]] = {}

    def __len__(self) -> int:
        return self._first_indices[-1]

    def __iter__(self) -> Iterator[Aside]:
        return chain.from_iterable(map(self._placed, range(len(self._runs))))

    @overload
    def __getitem__(self, index: int) -> Aside: ...
    @overload
    def __getitem__(self, index: slice) -> list[Aside]: ...
    def __getitem__(self, index: int | slice) -> Aside | list[Aside]:
        indices = range(len(self))
        if isinstance(index, slice):
            return [self[each] for each in indices[index]]
        run = bisect_right(self._first_indices, indices[index]) - 1
        return self._placed(run)[indices[index] - self._first_indices[run]]

    def _placed(self, run: int) -> list[Aside]:
        if run not in self._placed_runs:
            _, offset, asides = self._runs[run]
            self._placed_runs[run] = [Aside(span.shifted(offset), kind) for span, kind in asides]
        return self._placed_runs[run]
