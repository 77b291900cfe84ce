"""The closure of sets over a relation, after DeRemer and Pennello (1982).

Each node has a set of its own and includes the sets of other nodes. One depth-first search finds the least solution,
because all nodes of a strongly connected component end up with the same set. FIRST, FOLLOW and the LR lookaheads are
all instances. The graph is explored on demand, so nodes that nobody asks about cost nothing.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Generic, TypeVar

Node = TypeVar("Node", bound=Hashable)


class Digraph(Generic[Node]):
    def __init__(self, expand: Callable[[Node], tuple[int, Iterable[Node]]]) -> None:
        """`expand` gives a node's own set and the nodes whose sets it includes. It may raise to stop the search."""
        self._expand = expand
        self._solved: dict[Node, int] = {}
        self.component: dict[Node, Node] = {}
        """For each solved node on a cycle of two or more nodes, one representative of its component."""

    def solve(self, root: Node) -> int:
        solved = self._solved
        if root in solved:
            return solved[root]
        expand = self._expand
        open_nodes = [root]
        depth_of = {root: 0}
        suspended: list[tuple[Node, int, int, Iterator[Node]]] = []
        node, lowest = root, 0
        bits, included = expand(root)
        remaining = iter(included)
        while True:
            for other in remaining:
                if other in solved:
                    bits |= solved[other]
                elif other in depth_of:
                    lowest = min(lowest, depth_of[other])
                else:
                    suspended.append((node, lowest, bits, remaining))
                    node = other
                    lowest = depth_of[node] = len(open_nodes)
                    open_nodes.append(node)
                    bits, included = expand(node)
                    remaining = iter(included)
                    break
            else:
                if lowest == depth_of[node]:
                    if lowest + 1 < len(open_nodes):
                        for member in open_nodes[lowest:]:
                            solved[member] = bits
                            self.component[member] = node
                    solved[node] = bits
                    del open_nodes[lowest:]
                if not suspended:
                    return bits
                node, outer_lowest, outer_bits, remaining = suspended.pop()
                bits |= outer_bits
                if outer_lowest < lowest:
                    lowest = outer_lowest
