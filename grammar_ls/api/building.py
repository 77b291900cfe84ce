"""Making the tokens and nodes of a large input.

That takes longer than parsing does. So their fields are set directly, without the constructor of a frozen dataclass.
"""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from grammar_ls.analysis import trees
from grammar_ls.api.values import Node, Production, Token
from grammar_ls.grammar.model import ProductionId
from grammar_ls.parsing.flat_tree import FlatTree
from grammar_ls.parsing.tokenizer import TokenColumns

_new, _set = object.__new__, object.__setattr__


@contextmanager
def collector_paused() -> Iterator[None]:
    """A tree has no cycles. Yet while it grows, Python would search it for them again and again, at twice its cost."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def tokens_of(columns: TokenColumns, text: str, names: Sequence[str]) -> list[Token]:
    tokens = []
    for terminal, start, end in zip(*columns, strict=True):
        token = _new(Token)
        _set(token, "terminal", names[terminal])
        _set(token, "text", text[start:end])
        _set(token, "offset", start)
        _set(token, "value", None)
        tokens.append(token)
    return tokens


def node_of(tree: trees.Tree | FlatTree, leaves: Sequence[Node | Token], productions: Sequence[Production]) -> Node:
    def on_node(production: ProductionId, children: Sequence[Node | Token]) -> Node | Token:
        node = _new(Node)
        _set(node, "production", productions[production])
        _set(node, "children", tuple(children))
        return node

    root = tree.fold(leaves, on_node) if isinstance(tree, FlatTree) else trees.fold(tree, leaves.__getitem__, on_node)
    assert isinstance(root, Node)
    return root
