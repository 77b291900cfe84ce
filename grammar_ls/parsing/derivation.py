from collections.abc import Iterator, Sequence

from grammar_ls.analysis.trees import Tree
from grammar_ls.grammar.model import Grammar


def sentential_forms(grammar: Grammar, root: Tree, terminals: Sequence[int], leftmost: bool) -> Iterator[list[int]]:
    """The derivation that a parse tree stands for. Together the forms grow with the square of the input."""

    def symbol_of(node: Tree | int) -> int:
        return grammar.productions[node.production].head if isinstance(node, Tree) else terminals[node]

    direction = 1 if leftmost else -1
    done: list[int] = []
    pending: list[Tree | int] = [root]
    yield [symbol_of(root)]
    while pending:
        node = pending.pop()
        if isinstance(node, Tree):
            pending += node.children[::-direction]
            yield [*done, *map(symbol_of, reversed(pending))][::direction]
        else:
            done.append(terminals[node])
