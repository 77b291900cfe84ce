"""An input to start from, for someone who has not typed one yet."""

from contextlib import suppress

from grammar_ls.analysis.language.language import Word
from grammar_ls.analysis.language.listing import shortest_sentences
from grammar_ls.analysis.parsers import Parser
from grammar_ls.features.language.forms import binary_form_of
from grammar_ls.features.language.lexemes import Lexemes
from grammar_ls.features.language.spelling import Speller
from grammar_ls.features.trying.running import tokenizer_of, try_text
from grammar_ls.grammar.model import SymbolId
from grammar_ls.snapshot import Snapshot
from grammar_ls.work.limits import Budget, LimitExceeded

_CANDIDATES = 60
_EXTRA_TOKENS = 6
"""How much longer than the shortest sentence a sample may be."""
_TRIED = 8
_STEPS = 300_000


def sample_input(snapshot: Snapshot, parser: Parser) -> str | None:
    """The first `%accept` line, or else a short sentence with many different tokens. None if none is found.

    A sentence that the parser accepts is preferred, since its table may have conflicts.
    """
    for example in snapshot.source.declarations.examples:
        if example.name == "accept" and example.text and (text := example.text.of(snapshot.text).strip()):
            return text
    texts: list[str] = []
    with suppress(LimitExceeded):
        speller = Speller(snapshot, Budget("writing a sample", _STEPS))
        for word in sorted(_short_sentences(snapshot), key=lambda word: (-len(set(word)), len(word)))[:_TRIED]:
            if (spelt := speller.text_of(word)) is not None:
                texts.append(spelt)
                if try_text(snapshot, spelt, parser).accepted:
                    return spelt
    return next(iter(texts), None)


def _short_sentences(snapshot: Snapshot) -> list[Word]:
    form, found = binary_form_of(snapshot.analysis), []
    if not form.language.is_empty:
        start = form.language.start
        longest = form.language.shortest[start] + _EXTRA_TOKENS
        with suppress(LimitExceeded):
            for word in shortest_sentences(form, start, _CANDIDATES, longest, Budget("finding a sample", _STEPS)):
                found.append(word)
    return found


def terminal_samples(snapshot: Snapshot, terminals: list[SymbolId]) -> list[str]:
    """For each terminal, something that may be typed for it."""
    source, budget = snapshot.source, Budget("writing the terminals", _STEPS)
    texts = {terminal: source.terminal_texts[terminal] for terminal in terminals}
    lexemes = Lexemes(source, tokenizer_of(snapshot))
    with suppress(LimitExceeded):
        for terminal in terminals:
            texts[terminal] = next(iter(lexemes.of(terminal, budget)), texts[terminal])
    return list(texts.values())
