"""Settling the shift/reduce conflicts of operators by their usual precedence."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_ls.analysis.lr.conflicts import LrConflict, rival_items
from grammar_ls.analysis.parsers import Parser
from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.fixes import conventions
from grammar_ls.features.fixes.conventions import RANKS
from grammar_ls.features.fixes.fix import Proposal
from grammar_ls.features.transforming import fresh_names, named_alternative, named_rule, named_terminal
from grammar_ls.features.wording import listing
from grammar_ls.grammar.model import END
from grammar_ls.grammar.named import NamedSymbol
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Group, Symbol
from grammar_ls.transform.precedence import declare_precedence

_NAMED_IN_TITLE = 8


class _Operands(NamedTuple):
    has_left: bool
    has_right: bool


_BINARY, _POSTFIX = _Operands(True, True), _Operands(True, False)


@dataclass
class _Operators:
    """The terminals that act as operators in a conflict."""

    uses: dict[int, set[_Operands]] = field(default_factory=dict)
    prefix_productions: dict[int, int] = field(default_factory=dict)
    """By production, its operator."""

    def add(self, terminal: int, operands: _Operands) -> None:
        self.uses.setdefault(terminal, set()).add(operands)


def declare_operators(snapshot: Snapshot, diagnostic: Diagnostic) -> Proposal | None:
    assert diagnostic.conflict is not None
    return usual_precedence(snapshot, diagnostic.conflict.parser)


def usual_precedence(snapshot: Snapshot, parser: Parser) -> Proposal | None:
    """For all operators that have a conflict and no level."""
    source, operators = snapshot.source, _Operators()
    for conflict in snapshot.analysis.lr_conflicts(parser).values():
        _collect_operators(snapshot, parser, conflict, operators)
    by_rank: dict[int, list[NamedSymbol]] = {}
    for terminal in sorted(operators.uses):
        if source.grammar.precedence[terminal] is None:
            by_rank.setdefault(_rank(snapshot, operators, terminal), []).append(named_terminal(snapshot, terminal))
    if not by_rank:
        return None
    names = [snapshot.printer.in_directive(each.spelling) for rank in sorted(by_rank) for each in by_rank[rank]]

    # An operator that is also binary, as - is, needs a level of its own as a sign.
    signs = [
        source.origins[number] for number, sign in operators.prefix_productions.items() if len(operators.uses[sign]) > 1
    ]
    signs = [origin for origin in signs if not origin.alternative.prec]
    unary = fresh_names(snapshot)(NamedSymbol("UNARY", True, "UNARY"), "sign")
    precs = [
        (named_rule(snapshot, each.rule).head, named_alternative(snapshot, each.rule, each.alternative), unary)
        for each in signs
    ]
    if precs:
        by_rank.setdefault(RANKS["<prefix>"], []).append(unary)

    grammar = snapshot.named_grammar
    result = declare_precedence(grammar, conventions.with_new_levels(grammar.precedence, by_rank), precs)
    return Proposal(
        f"Declare the usual precedence for {listing(names[:_NAMED_IN_TITLE], 'and', len(names))}", result.grammar
    )


def _collect_operators(snapshot: Snapshot, parser: Parser, conflict: LrConflict, operators: _Operators) -> None:
    """Note the last terminal of the production that would be reduced, and the operators that could be shifted."""
    source, items, table = snapshot.source, snapshot.analysis.items, snapshot.analysis.lr_table(parser)
    operands = _operands(snapshot, conflict.production)
    terminals = list(filter(source.grammar.is_terminal, source.grammar.productions[conflict.production].body))
    if conflict.kind != "shift-reduce" or not operands.has_right or not terminals:
        return
    has_prec = source.origins[conflict.production].alternative.prec is not None
    for state, tokens in conflict.states.items():
        for item in table.automaton.kernel(state):
            token = items.next_symbol[item]
            if token > END and tokens >> token & 1 and items.dot(item) == 1:
                operators.add(token, _Operands(True, _operands(snapshot, items.production[item]).has_right))
                if has_prec:
                    continue  # its last terminal needs no level
                operators.add(terminals[-1], operands)
                if not operands.has_left:
                    operators.prefix_productions[conflict.production] = terminals[-1]
    for item in rival_items(table, conflict):
        # In EBNF, as in E ( "+" | "-" ) E, the operator is the first symbol of a helper.
        rival = items.production[item]
        if source.origins[rival].group and _operands(snapshot, rival).has_left:
            operators.add(items.next_symbol[item], _operands(snapshot, rival))
            operators.add(terminals[-1], operands)


def _operands(snapshot: Snapshot, production: int) -> _Operands:
    """Whether the written alternative begins and ends with a nonterminal."""
    source = snapshot.source

    def is_operand(item: Symbol | Group) -> bool:
        return isinstance(item, Symbol) and source.number_of(item) in source.rules_of

    items = source.origins[production].alternative.items
    return _Operands(is_operand(items[0]), is_operand(items[-1])) if items else _Operands(False, False)


def _rank(snapshot: Snapshot, operators: _Operators, terminal: int) -> int:
    texts, uses = snapshot.source.terminal_texts, operators.uses[terminal]
    prefixed = [number for number, operator in operators.prefix_productions.items() if operator == terminal]
    if len(uses) == 1 and any(_is_construct(snapshot, number) for number in prefixed):
        return RANKS["<keyword>"]
    if _BINARY in uses:
        return conventions.binary_rank(texts[terminal], texts)
    if _POSTFIX in uses:
        return conventions.postfix_rank(texts[terminal])
    return conventions.prefix_rank(texts[terminal])


def _is_construct(snapshot: Snapshot, production: int) -> bool:
    """Whether it is like `let d in E` or `if E`, whose last operand reaches as far as it can, and unlike `- E`."""
    grammar = snapshot.source.grammar
    head, body, _ = grammar.productions[production]
    siblings = (grammar.productions[number].body for number in grammar.productions_of[head])
    is_cast = snapshot.source.names[body[0]] == "("
    return (len(body) > 2 and not is_cast) or any(each != body and each[: len(body)] == body for each in siblings)
