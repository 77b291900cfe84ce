"""CLOSURE of a state's kernel, item by item."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.grammar.model import NO_TOKENS, TokenSet
from grammar_ls.work.cancellation import checkpoint


class ClosureStep(NamedTuple):
    """The dot of `source` stands before a nonterminal. So its `items` are added, or get more lookaheads."""

    source: ItemId
    items: list[ItemId]
    are_new: bool
    lookaheads: TokenSet
    """Only those that the items did not have."""
    inherits: bool
    """Whether the lookaheads of `source` count, because all after the nonterminal is nullable."""


def closure_steps(table: LrTable, state: StateId, with_lookaheads: bool) -> Iterator[ClosureStep]:
    """The steps that change something. An item that gets more lookaheads is looked at again."""
    automaton, items = table.automaton, table.automaton.items
    # In LR(1), these lack a nonterminal that no token can follow.
    added = set(automaton.closure_nonterminals(state))
    lookaheads = {
        item: table.lookaheads(state, item) if with_lookaheads else NO_TOKENS for item in automaton.kernel(state)
    }
    waiting = deque(lookaheads)
    while waiting:
        checkpoint()
        source = waiting.popleft()
        nonterminal = items.next_symbol[source]
        if nonterminal not in added or not items.grammar.productions_of[nonterminal]:
            continue
        inherits = with_lookaheads and items.rest_is_nullable[source + 1]
        tokens = items.first_of_rest[source + 1] if with_lookaheads else NO_TOKENS
        if inherits:
            tokens |= lookaheads[source]
        initial = [items.initial[production] for production in items.grammar.productions_of[nonterminal]]
        are_new, known = initial[0] not in lookaheads, lookaheads.get(initial[0], NO_TOKENS)
        if are_new or tokens & ~known:
            lookaheads.update(dict.fromkeys(initial, known | tokens))
            waiting += initial
            yield ClosureStep(source, initial, are_new, tokens & ~known, inherits)
