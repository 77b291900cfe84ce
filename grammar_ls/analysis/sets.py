"""Nullable, FIRST, FOLLOW and PREDICT.

FIRST(A) includes FIRST(X) when a body of A starts with X, nullable symbols aside. FOLLOW(X) includes FOLLOW(A) when a
body of A ends with X in the same sense. Both are closures over a relation. Unreachable rules add to no FOLLOW set.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from grammar_ls.analysis.digraph import Digraph
from grammar_ls.grammar.model import END, NO_TOKENS, Grammar, ProductionId, SymbolId, TokenSet
from grammar_ls.grammar.usefulness import nullable_symbols, reachable_symbols
from grammar_ls.work.cancellation import checkpoint


@dataclass(frozen=True)
class Sets:
    """Lists by symbol. FIRST of a terminal is that terminal; ε is in no set."""

    grammar: Grammar
    nullable: list[bool]
    reachable: list[bool]
    first: list[TokenSet]
    follow: list[TokenSet]

    def first_of(self, symbols: Iterable[SymbolId]) -> tuple[TokenSet, bool]:
        """FIRST of a string of symbols, and whether the string is nullable."""
        tokens = NO_TOKENS
        for symbol in symbols:
            tokens |= self.first[symbol]
            if not self.nullable[symbol]:
                return tokens, False
        return tokens, True

    def predict(self, production: ProductionId) -> TokenSet:
        """The tokens on which an LL(1) parser chooses this production."""
        head, body, _ = self.grammar.productions[production]
        return self.lookahead_of(body, head)

    def lookahead_of(self, symbols: Iterable[SymbolId], head: SymbolId) -> TokenSet:
        """The tokens that can come next when `symbols` remain of a body of `head`."""
        first, is_nullable = self.first_of(symbols)
        return first | self.follow[head] if is_nullable else first


def compute_sets(grammar: Grammar) -> Sets:
    nullable = nullable_symbols(grammar)
    reachable = reachable_symbols(grammar, grammar.added_start)
    checkpoint()
    first = _first_sets(grammar, nullable)
    checkpoint()
    return Sets(grammar, nullable, reachable, first, _follow_sets(grammar, nullable, reachable, first))


def _first_sets(grammar: Grammar, nullable: list[bool]) -> list[TokenSet]:
    terminal_count = grammar.terminal_count
    own = [1 << terminal for terminal in range(terminal_count)]
    own += [NO_TOKENS] * (grammar.symbol_count - terminal_count)
    includes: list[list[SymbolId]] = [[] for _ in own]
    for head, body, _ in grammar.kept_productions:
        for symbol in body:
            if symbol < terminal_count:
                own[head] |= own[symbol]
                break
            includes[head].append(symbol)
            if not nullable[symbol]:
                break
    return _close(own, includes)


def _follow_sets(
    grammar: Grammar, nullable: list[bool], reachable: list[bool], first: list[TokenSet]
) -> list[TokenSet]:
    own = [NO_TOKENS] * grammar.symbol_count
    own[grammar.added_start] = 1 << END
    includes: list[list[SymbolId]] = [[] for _ in own]
    terminal_count = grammar.terminal_count
    for head, body, _ in grammar.kept_productions:
        if not reachable[head]:
            continue
        after, at_end = NO_TOKENS, True
        for symbol in reversed(body):
            if symbol >= terminal_count:
                own[symbol] |= after
                if at_end:
                    includes[symbol].append(head)
            if nullable[symbol]:
                after |= first[symbol]
            else:
                after, at_end = first[symbol], False
    return _close(own, includes)


def _close(own: list[TokenSet], includes: list[list[SymbolId]]) -> list[TokenSet]:
    """By symbol, its own set together with the sets of all symbols that it includes, directly or not."""
    graph = Digraph[SymbolId](lambda symbol: (own[symbol], includes[symbol]))
    return [graph.solve(symbol) if includes[symbol] else tokens for symbol, tokens in enumerate(own)]
