"""The shortest sentences of a nonterminal, as far as very little work finds them."""

from contextlib import suppress

from grammar_ls.analysis.language.language import Word
from grammar_ls.analysis.language.listing import shortest_sentences
from grammar_ls.features.blocks import Line, code, faint, joined, line, strong
from grammar_ls.features.diagnostics.collect import SHOWN_DIAGNOSTICS
from grammar_ls.features.language.forms import binary_form_of
from grammar_ls.features.wording import Wording
from grammar_ls.grammar.model import SymbolId
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.limits import Budget, LimitExceeded

_SHOWN = 4
_MOST_TOKENS = 20
_STEPS = 10_000
_MOST_SYMBOLS = 20_000
"""In all productions. Preparing a larger grammar would hold the hover up."""
_MOST_SYMBOLS_DURING_THE_CHECK = 3_000


def sentence_lines(snapshot: Snapshot, nonterminal: SymbolId) -> list[Line]:
    """One line, or none."""
    productions = snapshot.source.grammar.productions
    most = _MOST_SYMBOLS if SHOWN_DIAGNOSTICS in snapshot.results else _MOST_SYMBOLS_DURING_THE_CHECK
    if len(productions) > most or sum(1 + len(each.body) for each in productions) > most:
        return []
    form = binary_form_of(snapshot.analysis)
    symbol = form.language.at_the_end(nonterminal)
    if symbol not in form.shortest:
        return []
    found: list[Word] = []
    longest, is_all = form.longest(symbol), False
    with suppress(LimitExceeded):
        for word in shortest_sentences(form, symbol, _SHOWN + 1, _MOST_TOKENS, Budget("this hover", _STEPS)):
            found.append(word)
        is_all = len(found) <= _SHOWN and longest is not None and longest <= _MOST_TOKENS
    if not found and form.shortest[symbol] <= _MOST_TOKENS:
        found = [form.language.shortest_word(symbol)]
    if not found:
        return []
    words = Wording(snapshot.source)
    shown = [code(words.names(word)) for word in found[:_SHOWN]]
    return [line(strong("Shortest sentences:"), " ", joined(shown if is_all else [*shown, faint("…")], " · "))]
