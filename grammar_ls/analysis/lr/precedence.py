"""Settling shift/reduce conflicts by precedence, as Bison does.

The production's level is compared with the token's. The higher wins. On a tie, %left reduces, %right shifts, %nonassoc
makes the cell an error, and %precedence settles nothing.
"""

from typing import NamedTuple

from grammar_ls.grammar.model import NO_TOKENS, Grammar, ProductionId, TokenSet


class Choices(NamedTuple):
    """What a state may do, each choice with its set of tokens."""

    shifts: TokenSet
    reductions: dict[ProductionId, TokenSet]
    errors: TokenSet = NO_TOKENS


class _Winners(NamedTuple):
    """The tokens that are settled against a production of one level, by the action that wins."""

    shift: TokenSet
    reduce: TokenSet
    error: TokenSet


class PrecedenceRules:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._declared = [(terminal, each) for terminal, each in enumerate(grammar.precedence) if each]
        self._winners_by_level: dict[int, _Winners] = {}

    def settle(self, shifts: TokenSet, reductions: dict[ProductionId, TokenSet]) -> Choices:
        """The choices of a state that remain when precedence has removed the losers."""
        errors = NO_TOKENS
        settled = {}
        for production, tokens in reductions.items():
            level = self._grammar.productions[production].level
            contested = tokens & shifts
            if level and contested:
                if level not in self._winners_by_level:
                    self._winners_by_level[level] = self._winners(level)
                winners = self._winners_by_level[level]
                shifts &= ~(contested & (winners.reduce | winners.error))
                tokens &= ~(contested & (winners.shift | winners.error))
                errors |= contested & winners.error
            settled[production] = tokens
        return Choices(shifts, settled, errors)

    def _winners(self, level: int) -> _Winners:
        shift = reduce = error = NO_TOKENS
        for terminal, precedence in self._declared:
            if precedence.level > level:
                shift |= 1 << terminal
            elif precedence.level < level or precedence.associativity == "left":
                reduce |= 1 << terminal
            elif precedence.associativity == "right":
                shift |= 1 << terminal
            elif precedence.associativity == "nonassoc":
                error |= 1 << terminal
        return _Winners(shift, reduce, error)
