"""Where a symbol is defined, used and read. `web/sources/embedded.js` gives the same answers inside a saved page."""

from grammar_ls.features.cursor import rule_at
from grammar_ls.grammar.model import START_PRODUCTION
from grammar_ls.reports.model.states import states_of
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.document import Position
from grammar_ls.viewer.queries.grammar import production_row
from grammar_ls.viewer.queries.names import names_of
from grammar_ls.viewer.query import Json, Query


def mentions(snapshot: Snapshot, query: Query) -> Json:
    """The productions of `query.symbol`, and those that use it. Of each, at most `query.count`."""
    names, grammar = names_of(snapshot).symbols, snapshot.source.grammar
    meant = {symbol for symbol, name in enumerate(names) if name == query.symbol}
    own = [number for number, each in enumerate(grammar.productions) if each.head in meant]
    uses = [
        number
        for number, each in enumerate(grammar.productions)
        if number != START_PRODUCTION and not meant.isdisjoint(each.body)
    ]
    return {
        "own": [production_row(snapshot, number) for number in own[: query.count]],
        "ownCount": len(own),
        "uses": [production_row(snapshot, number) for number in uses[: query.count]],
        "useCount": len(uses),
    }


def entered(snapshot: Snapshot, query: Query) -> list[int]:
    """The states that the parser enters on `query.symbol`."""
    automaton, names = states_of(snapshot, query.parser).automaton, names_of(snapshot).symbols
    return [state for state in automaton.states[1:] if names[automaton.accessing_symbol(state)] == query.symbol]


def head_at(snapshot: Snapshot, query: Query) -> str | None:
    """The nonterminal whose rule is at `query.position`."""
    rule = rule_at(snapshot, snapshot.document.offset(Position(*query.position), "utf-16"))
    symbol = rule and snapshot.source.number_of(rule.shape.head)
    return names_of(snapshot).symbols[symbol] if symbol else None
