"""The branches that lead a parser to a given tree."""

from collections.abc import Iterator

from grammar_ls.analysis.lr.automaton import START_STATE
from grammar_ls.analysis.lr.table import Action, LrTable
from grammar_ls.analysis.parsers import Parser
from grammar_ls.analysis.results import Analysis
from grammar_ls.analysis.trees import Tree, leaves, preorder
from grammar_ls.grammar.model import END
from grammar_ls.parsing.outcome import Branches


def branches_to(analysis: Analysis, parser: Parser, tree: Tree) -> Branches:
    """The leaves of `tree` are terminals. The branches end early if precedence has removed an entry that it needs."""
    found = _predictive(analysis, tree) if parser.is_ll else _shift_reduce(analysis.lr_table(parser), tree)
    return tuple(found)


def _predictive(analysis: Analysis, tree: Tree) -> Iterator[int]:
    tokens, position = [*leaves(tree), END], 0
    for node in preorder(tree):
        if not isinstance(node, Tree):
            position += 1
            continue
        cell = analysis.ll1.row(analysis.grammar.productions[node.production].head).get(tokens[position], [])
        if node.production not in cell:
            return
        if len(cell) > 1:
            yield cell.index(node.production)


def _shift_reduce(table: LrTable, tree: Tree) -> Iterator[int]:
    tokens, position, states = [*leaves(tree), END], 0, [START_STATE]
    productions = table.automaton.items.grammar.productions
    for node in _postorder(tree):
        cell = table.actions(states[-1]).get(tokens[position], [])
        if isinstance(node, Tree):
            del states[len(states) - len(node.children) :]
            target = table.automaton.goto(states[-1], productions[node.production].head)
            action = Action("reduce", node.production)
        else:
            target, position = table.automaton.goto(states[-1], node), position + 1
            action = Action("shift", target or 0)
        if target is None or action not in cell:
            return
        states.append(target)
        if len(cell) > 1:
            yield cell.index(action)


def _postorder(root: Tree) -> list[Tree | int]:
    backwards: list[Tree | int] = []
    pending: list[Tree | int] = [root]
    while pending:
        backwards.append(node := pending.pop())
        if isinstance(node, Tree):
            pending += node.children
    return backwards[::-1]
