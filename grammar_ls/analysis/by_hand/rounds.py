"""FIRST and FOLLOW by iteration: each round goes through the productions in order, until one changes nothing.

A step uses all that the steps before it have found, also those of its own round.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from grammar_ls.analysis.sets import Sets
from grammar_ls.grammar.model import END, NO_TOKENS, START_PRODUCTION, Grammar, ProductionId, SymbolId, TokenSet
from grammar_ls.work.cancellation import checkpoint

Cause = Literal["start", "first", "empty", "follow"]
"""The start symbol, FIRST of the source, a body that can be empty, or FOLLOW of the source."""


class Addition(NamedTuple):
    nonterminal: SymbolId
    tokens: TokenSet
    """Only the new ones. With the cause `empty` there are none, and ε is added."""
    cause: Cause
    production: ProductionId
    source: SymbolId = END
    skipped: tuple[SymbolId, ...] = ()
    """The nullable symbols that were passed on the way to the source, or to the end of the body."""


def first_rounds(grammar: Grammar) -> Iterator[list[Addition]]:
    """The additions of each round. The last round has none."""
    first = [1 << symbol if grammar.is_terminal(symbol) else NO_TOKENS for symbol in range(grammar.symbol_count)]
    nullable = [False] * grammar.symbol_count

    def apply(production: ProductionId) -> Iterator[Addition]:
        head, body, _ = grammar.productions[production]
        for index, symbol in enumerate(body):
            if new := first[symbol] & ~first[head]:
                first[head] |= new
                yield Addition(head, new, "first", production, symbol, body[:index])
            if not nullable[symbol]:
                return
        if not nullable[head]:
            nullable[head] = True
            yield Addition(head, NO_TOKENS, "empty", production, skipped=body)

    return _rounds(range(START_PRODUCTION + 1, len(grammar.kept_productions)), apply)


def follow_rounds(sets: Sets) -> Iterator[list[Addition]]:
    """The additions of each round. The first starts with the end marker, and the last has none."""
    grammar = sets.grammar
    follow = [NO_TOKENS] * grammar.symbol_count
    follow[grammar.added_start] = 1 << END

    def add(addition: Addition) -> Iterator[Addition]:
        if new := addition.tokens & ~follow[addition.nonterminal]:
            follow[addition.nonterminal] |= new
            yield addition._replace(tokens=new)

    def apply(production: ProductionId) -> Iterator[Addition]:
        head, body, _ = grammar.productions[production]
        for index, symbol in enumerate(body):
            if grammar.is_terminal(symbol):
                continue
            checkpoint()
            for later in range(index + 1, len(body)):
                source = body[later]
                if sets.first[source] & ~follow[symbol]:
                    skipped = body[index + 1 : later]
                    yield from add(Addition(symbol, sets.first[source], "first", production, source, skipped))
                if not sets.nullable[source]:
                    break
            else:
                cause: Cause = "start" if production == START_PRODUCTION else "follow"
                yield from add(Addition(symbol, follow[head], cause, production, head, body[index + 1 :]))

    reachable = [number for number, each in enumerate(grammar.kept_productions) if sets.reachable[each.head]]
    return _rounds(reachable, apply)


def _rounds(
    productions: Sequence[ProductionId], apply: Callable[[ProductionId], Iterator[Addition]]
) -> Iterator[list[Addition]]:
    while True:
        checkpoint()
        additions = [addition for production in productions for addition in apply(production)]
        yield additions
        if not additions:
            return
