"""A parse tree as a list of numbers. Whoever needs the tree builds nodes of their own kind from it, in one pass."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from grammar_ls.grammar.model import Production, ProductionId

T = TypeVar("T")

LEAF = -1


class FlatTree(NamedTuple):
    postorder: list[int]
    """Each node after its children: a production, or `LEAF` for the next token."""
    productions: Sequence[Production]

    def fold(self, leaves: Iterable[T], on_node: Callable[[ProductionId, tuple[T, ...]], T]) -> T:
        """The root's result. `leaves` has that of each token, and `on_node` gets those of a node's children."""
        productions, unused = self.productions, iter(leaves)
        results: list[T] = []
        for entry in self.postorder:
            if entry == LEAF:
                results.append(next(unused))
            elif (length := len(productions[entry].body)) == 1:
                results[-1] = on_node(entry, (results[-1],))
            elif length:
                results[-length:] = [on_node(entry, tuple(results[-length:]))]
            else:
                results.append(on_node(entry, ()))
        return results[0]
