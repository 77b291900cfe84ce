"""Left recursion (A ⇒+ A α) and cycles (A ⇒+ A).

Both are cycles in a graph over the nonterminals. For left recursion, A has an edge to each symbol of its bodies that
has only nullable symbols before it. For a cycle, the symbols after it must be nullable too.
"""

from typing import NamedTuple

from grammar_ls.analysis.digraph import Digraph
from grammar_ls.analysis.sets import Sets
from grammar_ls.grammar.model import ProductionId, SymbolId

# Each member of a ring of n rules has a path of n edges. Bounding the search keeps the sum linear.
_EDGES_FOR_ONE_PATH = 200
_EDGES_FOR_ALL_PATHS = 400_000


class Edge(NamedTuple):
    """From the head of `production` to `symbol`, at `position` in its body."""

    production: ProductionId
    position: int
    symbol: SymbolId


class Recursion:
    def __init__(self, edges: dict[SymbolId, list[Edge]]) -> None:
        targets = {head: [edge.symbol for edge in own if edge.symbol in edges] for head, own in edges.items()}
        self._graph = graph = Digraph[SymbolId](lambda head: (0, targets[head]))
        self.edges: dict[SymbolId, list[Edge]] = {}
        """For each recursive nonterminal, its edges that can lead back to it."""
        for head, candidates in edges.items():
            if not targets[head]:
                continue
            graph.solve(head)
            component = graph.component(head)
            if inside := [edge for edge in candidates if graph.component(edge.symbol) == component]:
                self.edges[head] = inside

    def ring_of(self, head: SymbolId) -> SymbolId:
        """A value that is equal for the recursive nonterminals that lead to each other."""
        return self._graph.component(head)

    def shortest_path(self, head: SymbolId) -> list[Edge]:
        """The edges from `head` back to it. If that path is very long, only one edge that starts such a path."""
        limit = min(_EDGES_FOR_ONE_PATH, _EDGES_FOR_ALL_PATHS // len(self.edges))
        queue = [(edge, head) for edge in self.edges[head]]
        entered: dict[SymbolId, tuple[Edge, SymbolId]] = {}  # by symbol: the edge to it, and where that edge starts
        for edge, origin in queue:
            if edge.symbol == head:
                path = [edge]
                while origin != head:
                    edge, origin = entered[origin]
                    path.append(edge)
                return path[::-1]
            if edge.symbol not in entered and len(queue) < limit:
                entered[edge.symbol] = (edge, origin)
                queue += [(onward, edge.symbol) for onward in self.edges[edge.symbol][:limit]]
        return self.edges[head][:1]


def find_left_recursion(sets: Sets) -> Recursion:
    edges: dict[SymbolId, list[Edge]] = {}
    terminal_count = sets.grammar.terminal_count
    for production, (head, body, _) in enumerate(sets.grammar.productions):
        for position, symbol in enumerate(body):
            if symbol >= terminal_count:
                edges.setdefault(head, []).append(Edge(production, position, symbol))
            if not sets.nullable[symbol]:
                break
    return Recursion(edges)


def find_cycles(sets: Sets) -> Recursion:
    edges: dict[SymbolId, list[Edge]] = {}
    terminal_count, nullable = sets.grammar.terminal_count, sets.nullable
    for production, (head, body, _) in enumerate(sets.grammar.productions):
        if not body or min(body) < terminal_count:
            continue
        not_nullable = [position for position, symbol in enumerate(body) if not nullable[symbol]]
        if len(not_nullable) > 1:
            continue
        for position in not_nullable or range(len(body)):
            edges.setdefault(head, []).append(Edge(production, position, body[position]))
    return Recursion(edges)
