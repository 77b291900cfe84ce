"""What a parser loses if it settles a conflict as generators do: by shifting, or else by the earlier production."""

from contextlib import suppress

from grammar_ls.analysis.explain.explainer import explainer_of
from grammar_ls.analysis.explain.sketch import Example
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.parsers import Parser
from grammar_ls.analysis.results import Analysis
from grammar_ls.analysis.trees import leaves
from grammar_ls.features.diagnostics.questions import whole_input
from grammar_ls.grammar.model import END
from grammar_ls.parsing.shift_reduce import ShiftReduceParser
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.limits import LimitExceeded


def lost_sentence(snapshot: Snapshot, parser: Parser, conflict: LrConflict) -> str | None:
    """A sentence of the grammar that the parser rejects because of this conflict, in words. None is no proof."""
    source, analysis = snapshot.source, snapshot.analysis
    generator = source.declarations.generator
    has_other_rules = snapshot.dialect.resolver is not None and conflict.kind == "reduce-reduce"
    if has_other_rules or (generator and generator.is_general):
        return None
    key = (lost_sentence, parser, conflict.kind, conflict.production, conflict.tokens)
    example = analysis.results.get(key, lambda: _lost_example(analysis, parser, conflict))
    if example is None:
        return None
    tokens = leaves(example.tree)
    return f"“{whole_input(source, tokens, example.position)}”" if tokens else "the empty input"


def _lost_example(analysis: Analysis, parser: Parser, conflict: LrConflict) -> Example | None:
    for example in explainer_of(analysis).sentences_that_reduce(parser, conflict):
        tokens = leaves(example.tree)
        if analysis.grammar.error_token in tokens or END in tokens:
            continue
        with suppress(LimitExceeded):
            table = analysis.lr_table(parser)
            outcome = ShiftReduceParser(table, tokens, trace=True, recovery=None, finds_expected=False).parse()
            choices = (step for step in outcome.steps if step.had_choice and step.position == example.position)
            if outcome.failures and any(step.stack.state in conflict.states for step in choices):
                return example
    return None
