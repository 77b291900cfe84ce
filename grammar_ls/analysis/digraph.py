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


class Digraph(Generic[Node]):
    def __init__(self, expand: Callable[[Node], tuple[int, Iterable[Node]]]) -> None:
        """`expand` gives a node's own set and the nodes whose sets it includes. It may raise to stop the search."""
        self._expand = expand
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
        expand = self._expand
        open_nodes = [root]  # visited, but their component is not yet complete
        depth_of = {root: 0}
        suspended: list[tuple[Node, int, int, Iterator[Node]]] = []
        node, lowest = root, 0  # `lowest` is the least depth of an open node that `node` leads to
        bits, included = expand(root)
        remaining = iter(included)
        while True:
            for other in remaining:
                if other in solved:
                    bits |= solved[other]
                elif other in depth_of:
                    if depth_of[other] < lowest:
                        lowest = depth_of[other]
                else:
                    own, included = expand(other)
                    if not included:
                        solved[other] = own
                        bits |= own
                        continue
                    suspended.append((node, lowest, bits, remaining))
                    node, bits, remaining = other, own, iter(included)
                    lowest = depth_of[node] = len(open_nodes)
                    open_nodes.append(node)
                    break
            else:
                if lowest == depth_of[node]:  # `node` and the open nodes above it are a component
                    if lowest + 1 < len(open_nodes):
                        for member in open_nodes[lowest:]:
                            solved[member] = bits
                            self._representative[member] = node
                    solved[node] = bits
                    del open_nodes[lowest:]
                if not suspended:
                    return bits
                node, outer_lowest, outer_bits, remaining = suspended.pop()
                bits |= outer_bits
                if outer_lowest < lowest:
                    lowest = outer_lowest


class ThreadSafeDigraph(Digraph[Node]):
    """For a graph that is explored bit by bit, as requests come. One thread at a time calls `expand`."""

    def __init__(self, expand: Callable[[Node], tuple[int, Iterable[Node]]]) -> None:
        super().__init__(expand)
        self._lock = Lock()

    def solve(self, root: Node) -> int:
        if root in self._solved:
            return self._solved[root]
        with holding(self._lock):
            return super().solve(root)
