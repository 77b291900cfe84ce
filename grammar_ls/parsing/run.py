"""Running any parser: its family decides which driver reads the input."""

from collections.abc import Sequence
from typing import assert_never

from grammar_ls.analysis.parsers import Family, Parser
from grammar_ls.analysis.results import Analysis
from grammar_ls.grammar.model import SymbolId
from grammar_ls.parsing.earley import EarleyParser
from grammar_ls.parsing.outcome import Branches, Outcome
from grammar_ls.parsing.predictive import PredictiveParser
from grammar_ls.parsing.quick import quick_predictive, quick_shift_reduce
from grammar_ls.parsing.recovery import Recovery
from grammar_ls.parsing.shift_reduce import ShiftReduceParser
from grammar_ls.syntax.recovery_settings import RecoverySettings


def run_parser(
    analysis: Analysis,
    parser: Parser,
    terminals: Sequence[SymbolId],
    trace: bool,
    settings: RecoverySettings,
    branches: Branches = (),
) -> Outcome:
    """The tree or the failures. With `trace`, a parser that has a stack gives its steps too."""
    is_usual = not trace and not branches
    if parser.family is Family.LL:
        if is_usual and (outcome := quick_predictive(analysis, terminals)):
            return outcome
        return PredictiveParser(analysis, terminals, trace, branches).parse()
    if parser.family is Family.LR:
        table, error_token = analysis.lr_table(parser), analysis.grammar.error_token
        if is_usual and (outcome := quick_shift_reduce(table, terminals)):
            return outcome
        recovery = None if error_token is None else Recovery(table, parser, error_token, settings)
        return ShiftReduceParser(table, terminals, trace, recovery, branches).parse()
    if parser.family is Family.EARLEY:
        return EarleyParser(analysis.items, terminals).parse()
    assert_never(parser.family)
