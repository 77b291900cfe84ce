"""What is known about a conflict. Its tokens may have different verdicts, and nothing is claimed that was not shown."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.explain.ambiguity import AmbiguitySearch
from grammar_ls.analysis.explain.clashes import Clashes
from grammar_ls.analysis.explain.effort import Effort
from grammar_ls.analysis.explain.examples import next_token
from grammar_ls.analysis.explain.lookahead import LookaheadSearch
from grammar_ls.analysis.explain.sketch import Example
from grammar_ls.analysis.explain.spines import Clash, Spines
from grammar_ls.analysis.explain.stronger import StrongerParsers
from grammar_ls.analysis.ll.table import Ll1Conflict
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.parsers import Parser
from grammar_ls.analysis.results import Analysis
from grammar_ls.analysis.trees import is_derivation, leaves, productions_used
from grammar_ls.grammar.model import NO_TOKENS, SymbolId, TokenSet
from grammar_ls.work.limits import Budget, LimitExceeded

SEARCH = "a search for examples"
_STEPS_OF_A_FAIR_SEARCH = 3_000
_MOST_TOKENS_ONE_BY_ONE = 12


@dataclass(frozen=True)
class Explanation:
    tokens: TokenSet
    """Those of the conflict that it is about."""
    examples: list[Example] = field(default_factory=list)
    """The first is for the production that the conflict is charged to. There are none if that derives no sentence."""
    ambiguous_on: TokenSet = NO_TOKENS
    """The tokens for which two trees were found."""
    resolved_by: Parser | None = None
    is_beyond_lr1: bool = False
    """Whether every LR parser is known to have the conflict."""
    lookahead: int | None = None
    """The least number of tokens that is sure to decide, if that is 2 to 4."""
    needs_more_lookahead: bool = False
    """Whether 4 tokens are known to be too few."""
    state: StateId | None = None
    """In an LR table, the state that the examples reach."""

    @property
    def is_ambiguous(self) -> bool:
        return bool(self.ambiguous_on)


class Verdicts:
    """For one conflict. Only those on ambiguity have examples."""

    def __init__(
        self, analysis: Analysis, stronger: StrongerParsers, spines: Spines, clashes: Clashes, effort: Effort
    ) -> None:
        self._analysis = analysis
        self._stronger = stronger
        self._spines = spines
        self._clashes = clashes
        self._steps = effort.search
        self._parting_steps = effort.parting
        self._top_down = isinstance(clashes.conflict, Ll1Conflict)
        self._lookahead = LookaheadSearch(spines, Budget(SEARCH, effort.lookahead), self._top_down)

    def of_lr(self, parser: Parser, conflict: LrConflict) -> list[Explanation]:
        resolved, rest = [], Explanation(conflict.tokens, is_beyond_lr1=True)
        try:
            for stronger, tokens in self._stronger.for_lr(parser, conflict):
                resolved.append(Explanation(tokens, resolved_by=stronger))
                rest = replace(rest, tokens=rest.tokens & ~tokens)
        except LimitExceeded:
            rest = replace(rest, is_beyond_lr1=False)
        ambiguous = self._ambiguous_part(rest)
        others = self._by_lookahead(replace(rest, tokens=rest.tokens & ~ambiguous.ambiguous_on))
        return [*self._joined(ambiguous, others), *resolved]

    def of_ll1(self, conflict: Ll1Conflict) -> list[Explanation]:
        whole = self._for_all_below(conflict)
        ambiguous = self._ambiguous_part(whole) if self._may_be_ambiguous(whole) else replace(whole, tokens=NO_TOKENS)
        others = []
        for part in self._by_lr_parser(conflict, conflict.tokens & ~ambiguous.ambiguous_on):
            by_lookahead = self._by_lookahead(part)
            # What an LR parser resolves is one finding, however many tokens an LL parser would need.
            others += [part] if part.resolved_by and len(by_lookahead) > 1 else by_lookahead
        return self._joined(ambiguous, others)

    def of_left_recursion(self, conflict: Ll1Conflict) -> Explanation:
        """It stands for all the conflicts that it causes, so it is not split. No lookahead decides it."""
        whole = self._for_all_below(conflict)
        clashes = self._clashes.on(conflict.tokens) if self._may_be_ambiguous(whole) else []
        if examples := self._two_trees(clashes, Budget(SEARCH, self._steps)):
            return replace(whole, examples=examples, ambiguous_on=1 << next_token(examples[0]))
        return whole if whole.resolved_by else self._for_lr_parsers(conflict)

    def _may_be_ambiguous(self, below: Explanation) -> bool:
        """An ambiguity is a conflict for every LR parser, unless precedence settles it."""
        return below.resolved_by is None or any(self._analysis.grammar.precedence)

    def _for_all_below(self, conflict: Ll1Conflict) -> Explanation:
        with suppress(LimitExceeded):
            parser = self._stronger.for_all_below(conflict)
            return Explanation(conflict.tokens, resolved_by=parser, is_beyond_lr1=parser is None)
        return Explanation(conflict.tokens)

    def _for_lr_parsers(self, conflict: Ll1Conflict) -> Explanation:
        with suppress(LimitExceeded):
            parser = self._stronger.for_ll1(conflict, Budget(SEARCH, self._parting_steps))
            return Explanation(conflict.tokens, resolved_by=parser, is_beyond_lr1=parser is None)
        # A parser without any conflict below is a safe answer, though a weaker one may do.
        return replace(self._for_all_below(conflict), is_beyond_lr1=False)

    def _by_lr_parser(self, conflict: Ll1Conflict, tokens: TokenSet) -> list[Explanation]:
        if not tokens:
            return []
        table = self._analysis.ll1
        whole = self._for_lr_parsers(table.part_of(conflict, tokens))
        if not whole.is_beyond_lr1 or not 1 < tokens.bit_count() <= _MOST_TOKENS_ONE_BY_ONE:
            return [whole]
        singles = [self._for_lr_parsers(table.part_of(conflict, 1 << token)) for token in members(tokens)]
        resolved = sum(each.tokens for each in singles if each.resolved_by)
        parts = [replace(whole, tokens=tokens & ~resolved)] if resolved != tokens else []
        return [*parts, self._for_lr_parsers(table.part_of(conflict, resolved))] if resolved else parts

    def _ambiguous_part(self, whole: Explanation) -> Explanation:
        """Token after token, while the budget lasts. The part also has the tokens for which none was left."""
        part, spent = replace(whole, tokens=NO_TOKENS), 0
        while open_tokens := whole.tokens & ~part.ambiguous_on:
            if spent > self._steps:
                return replace(part, tokens=whole.tokens)
            budget = Budget(SEARCH, self._steps)
            examples = self._two_trees(self._clashes.on(open_tokens), budget)
            if not examples or not open_tokens & 1 << next_token(examples[0]):
                is_unfair = part.tokens and self._steps < _STEPS_OF_A_FAIR_SEARCH
                return replace(part, tokens=whole.tokens) if is_unfair else part
            proven = part.ambiguous_on | 1 << next_token(examples[0]) | self._clashes.between_operators(open_tokens)
            part = replace(part, tokens=proven, ambiguous_on=proven, examples=part.examples or examples)
            spent += budget.spent
        return part

    @staticmethod
    def _joined(ambiguous: Explanation, others: list[Explanation]) -> list[Explanation]:
        """Tokens that were not searched for long enough stay with the ambiguous ones, unless more is known of them."""
        known = [each for each in others if each.lookahead or each.resolved_by or each.tokens & ~ambiguous.tokens]
        tokens = ambiguous.tokens & ~sum(each.tokens for each in known)
        return [replace(ambiguous, tokens=tokens), *known] if ambiguous.is_ambiguous else others

    def _two_trees(self, clashes: list[Clash], budget: Budget) -> list[Example]:
        """Two different trees of one sentence, or none. What the search finds is checked against the grammar."""
        try:
            examples = AmbiguitySearch(self._spines, budget, self._top_down).run(clashes)
        except LimitExceeded:
            return []
        if not examples or not all(is_derivation(self._analysis.grammar, each.tree) for each in examples):
            return []
        one, other = (each.tree for each in examples)
        is_proof = leaves(one) == leaves(other) and productions_used(one) != productions_used(other)
        return examples if is_proof else []

    def _by_lookahead(self, whole: Explanation) -> list[Explanation]:
        """The part that a few tokens decide, and the rest."""
        decided, rest = replace(whole, tokens=NO_TOKENS), whole
        with suppress(LimitExceeded):
            for token, needed in self._tokens_needed(whole.tokens):
                if needed is None:
                    rest = replace(rest, needs_more_lookahead=True)
                else:
                    most = max(needed, decided.lookahead or 0)
                    decided = replace(decided, tokens=decided.tokens | 1 << token, lookahead=most)
                    rest = replace(rest, tokens=rest.tokens & ~(1 << token))
        return [each for each in (decided, rest) if each.tokens]

    def _tokens_needed(self, tokens: TokenSet) -> Iterator[tuple[SymbolId, int | None]]:
        """For each token about which all is known. None stands for more than 4."""
        for token in members(tokens):
            clashes = self._clashes.all_on(token)
            if not clashes:
                continue
            most: int | None = 2
            for clash in clashes:
                needed = self._lookahead.tokens_needed(clash, token)
                most = None if needed is None or most is None else max(most, needed)
                if most is None:
                    break
            yield token, most
