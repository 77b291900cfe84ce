"""The parser that a preview or a report takes if the user names none."""

from grammar_ls.analysis.parsers import EARLEY, LALR1, LL1, SLR1, Parser
from grammar_ls.features.diagnostics.folding import is_ll1_folded
from grammar_ls.features.diagnostics.left_recursion import left_recursive_nonterminals
from grammar_ls.features.trying.running import default_parser
from grammar_ls.snapshot import Snapshot


def suitable_parser(snapshot: Snapshot) -> Parser:
    """The first checked parser without a conflict. If all have some, the one that the grammar seems written for."""
    choice = snapshot.parser_choice
    is_chosen = choice.origin != "default"
    if is_chosen and len(choice.parsers) == 1:
        return choice.parsers[0]
    candidates: tuple[Parser, ...] = choice.parsers if is_chosen else (*choice.parsers, LALR1)
    for parser in candidates:
        if snapshot.analysis.is_in_class(parser):
            return parser
    if is_ll1_folded(snapshot):
        return LALR1
    if left_recursive_nonterminals(snapshot):
        return next((parser for parser in candidates if parser.is_lr), LL1)
    return candidates[0]


def first_lr_parser(snapshot: Snapshot) -> Parser:
    return next((each for each in snapshot.parser_choice.parsers if each.is_lr), SLR1)


def tracing_parser(snapshot: Snapshot) -> Parser:
    """The parser that would run on an input, but one with a table in place of Earley's, which has no trace."""
    parser = default_parser(snapshot)
    return suitable_parser(snapshot) if parser is EARLEY else parser


def previewed_parsers(snapshot: Snapshot) -> tuple[Parser, ...]:
    """For a report with several tables: the suitable parser, then the others whose conflicts the user sees."""
    parsers = [suitable_parser(snapshot), *snapshot.parser_choice.parsers]
    if is_ll1_folded(snapshot):
        parsers.remove(LL1)
    return tuple(dict.fromkeys(parsers))
