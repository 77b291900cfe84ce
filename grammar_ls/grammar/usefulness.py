"""Which symbols are nullable, derive a sentence, or can be reached. Each answer takes time linear in the grammar."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial

from grammar_ls.grammar.model import Grammar, Production, SymbolId


def nullable_symbols(grammar: Grammar) -> list[bool]:
    """By symbol, whether it derives ε."""
    terminal_count = grammar.terminal_count
    candidates = [each for each in grammar.productions if not each.body or each.body[0] >= terminal_count]
    return _symbols_built_from(grammar, candidates, ())


def productive_symbols(grammar: Grammar, assumed: Collection[SymbolId] = ()) -> list[bool]:
    """By symbol, whether it derives a string of terminals, if the `assumed` symbols are taken to do so."""
    find = partial(_symbols_built_from, grammar, grammar.productions, [*range(grammar.terminal_count), *assumed])
    return grammar.results.get((productive_symbols, *assumed), find)


def _symbols_built_from(grammar: Grammar, productions: Iterable[Production], given: Iterable[SymbolId]) -> list[bool]:
    """By symbol, whether it derives a string of `given` symbols alone, by these productions."""
    built = [False] * grammar.symbol_count
    for symbol in given:
        built[symbol] = True
    # Each production goes through its body, and waits at a symbol that is not yet built.
    waiting: dict[SymbolId, list[tuple[SymbolId, Iterator[SymbolId]]]] = {}
    going_on = [(head, iter(body)) for head, body, _ in productions]
    while going_on:
        production = head, rest = going_on.pop()
        if built[head]:
            continue
        for symbol in rest:
            if not built[symbol]:
                waiting.setdefault(symbol, []).append(production)
                break
        else:
            built[head] = True
            going_on += waiting.pop(head, ())
    return built


def reachable_symbols(grammar: Grammar, root: SymbolId) -> list[bool]:
    """By symbol, whether it stands in a string that `root` derives."""
    if root == grammar.added_start:
        return grammar.results.get(reachable_symbols, lambda: _symbols_reached_from(grammar, root))
    return _symbols_reached_from(grammar, root)


def _symbols_reached_from(grammar: Grammar, root: SymbolId) -> list[bool]:
    reached = [False] * grammar.symbol_count
    reached[root] = True
    queue = [root]
    productions, productions_of = grammar.productions, grammar.productions_of
    for head in queue:
        for production in productions_of[head]:
            for symbol in productions[production].body:
                if not reached[symbol]:
                    reached[symbol] = True
                    queue.append(symbol)
    return reached


def without_unproductive(grammar: Grammar, productive: list[bool]) -> Grammar:
    """The grammar with the productions that derive no sentence moved to a new, unused head. All numbers stay."""
    productions = tuple(
        production
        if all(productive[symbol] for symbol in production.body)
        else production._replace(head=grammar.symbol_count)
        for production in grammar.productions
    )
    return replace(grammar, symbol_count=grammar.symbol_count + 1, productions=productions)
