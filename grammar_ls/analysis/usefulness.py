"""Which symbols can vanish, derive a sentence, or be reached. Each answer takes time linear in the grammar."""

from collections.abc import Iterable

from grammar_ls.grammar.model import Grammar


def nullable_symbols(grammar: Grammar) -> list[bool]:
    return _symbols_built_from(grammar, ())


def productive_symbols(grammar: Grammar, assumed: Iterable[int] = ()) -> list[bool]:
    return _symbols_built_from(grammar, [*range(grammar.terminal_count), *assumed])


def _symbols_built_from(grammar: Grammar, given: Iterable[int]) -> list[bool]:
    """By symbol, whether it derives a string of `given` symbols alone."""
    built = [False] * grammar.symbol_count
    for symbol in given:
        built[symbol] = True
    missing = []
    waiting: list[list[int]] = [[] for _ in built]
    ready = []
    for number, (head, body, _) in enumerate(grammar.productions):
        count = 0
        for symbol in body:
            if not built[symbol]:
                count += 1
                waiting[symbol].append(number)
        missing.append(count)
        if not count:
            ready.append(head)
    for symbol in ready:
        if not built[symbol]:
            built[symbol] = True
            for number in waiting[symbol]:
                missing[number] -= 1
                if not missing[number]:
                    ready.append(grammar.productions[number].head)
    return built


def reachable_symbols(grammar: Grammar, root: int) -> list[bool]:
    reached = [False] * grammar.symbol_count
    reached[root] = True
    queue = [root]
    productions, productions_of = grammar.productions, grammar.productions_of
    for head in queue:
        for number in productions_of[head]:
            for symbol in productions[number].body:
                if not reached[symbol]:
                    reached[symbol] = True
                    queue.append(symbol)
    return reached
