"""The closure of sets over a relation, after DeRemer and Pennello (1982).

Each node has a set of its own and includes the sets of other nodes. One depth-first search finds the least solution,
because all nodes of a strongly connected component end up with the same set. FIRST, FOLLOW and the LR lookaheads are
all instances. The graph is explored on demand, so nodes that nobody asks about cost nothing.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from threading import Lock
from typing import Generic, TypeVar

from grammar_ls.work.once import holding

Node = TypeVar("Node", bound=Hashable)


_NO_BOUND = -1


class Digraph(Generic[Node]):
    def __init__(
        self, expand: Callable[[Node], tuple[int, Iterable[Node]]], bound_of: Callable[[Node], int] | None = None
    ) -> None:
        """`expand` gives a node's own set and the nodes whose sets it includes. It may raise to stop the search.

        `bound_of` gives a set that is known to contain the node's set. The search leaves a node that has all of it.
        """
        self._expand = expand
        self._bound_of = bound_of
        self._solved: dict[Node, int] = {}
        self._representative: dict[Node, Node] = {}  # only for the components of two nodes or more

    def component(self, node: Node) -> Node:
        """One node that stands for the strongly connected component of a solved node."""
        return self._representative.get(node, node)

    def solve(self, root: Node) -> int:
        """The set of `root`. This is the paper's Traverse, with a list of suspended calls in place of recursion."""
        solved = self._solved
        if root in solved:
            return solved[root]
        expand, bound_of = self._expand, self._bound_of
        open_nodes = [root]  # visited, but their component is not yet complete
        depth_of = {root: 0}
        suspended: list[tuple[Node, int, int, int, Iterator[Node]]] = []
        node, lowest = root, 0  # `lowest` is the least depth of an open node that `node` leads to
        bits, included = expand(root)
        bound = bound_of(root) if bound_of else _NO_BOUND
        remaining = iter(included)
        while True:
            unvisited = None
            for other in remaining:
                if bits == bound:
                    break
                if other in solved:
                    bits |= solved[other]
                elif other not in depth_of:
                    unvisited = other
                    break
                elif depth_of[other] < lowest:
                    lowest = depth_of[other]
            if unvisited is not None:
                own, included = expand(unvisited)
                if not included:
                    solved[unvisited] = own
                    bits |= own
                    continue
                suspended.append((node, lowest, bits, bound, remaining))
                node, bits, remaining = unvisited, own, iter(included)
                bound = bound_of(node) if bound_of else _NO_BOUND
                lowest = depth_of[node] = len(open_nodes)
                open_nodes.append(node)
                continue
            if lowest == depth_of[node]:  # `node` and the open nodes above it are a component
                if lowest + 1 < len(open_nodes):
                    for member in open_nodes[lowest:]:
                        solved[member] = bits
                        self._representative[member] = node
                solved[node] = bits
                del open_nodes[lowest:]
            if not suspended:
                return bits
            node, outer_lowest, outer_bits, bound, remaining = suspended.pop()
            bits |= outer_bits
            if outer_lowest < lowest:
                lowest = outer_lowest


class ThreadSafeDigraph(Digraph[Node]):
    """For a graph that is explored bit by bit, as requests come. One thread at a time calls `expand`."""

    def __init__(
        self, expand: Callable[[Node], tuple[int, Iterable[Node]]], bound_of: Callable[[Node], int] | None = None
    ) -> None:
        super().__init__(expand, bound_of)
        self._lock = Lock()

    def solve(self, root: Node) -> int:
        if root in self._solved:
            return self._solved[root]
        with holding(self._lock):
            return super().solve(root)
