"""Renaming a symbol. The renamed file is read again, and must be the same grammar."""

import unicodedata
from contextlib import suppress
from dataclasses import replace

from grammar_ls.features import cursor
from grammar_ls.features.cursor import Occurrence
from grammar_ls.features.navigation import references
from grammar_ls.features.trying import tokenizer_of
from grammar_ls.features.writing.plan import syntax_errors
from grammar_ls.snapshot import NoGrammar, Snapshot
from grammar_ls.text.span import Edit, Span, apply_edits
from grammar_ls.work.limits import LimitExceeded

_ENCLOSURES = ("''", '""', "<>")


class Refusal(Exception):
    """The message gives the reason."""


def _inside(occurrence: Occurrence) -> Span:
    margin = occurrence.symbol.form != "bare"
    return Span(occurrence.span.start + margin, occurrence.span.end - margin)


def renameable(snapshot: Snapshot, offset: int) -> Span | None:
    """The name at `offset`, without its quotes or brackets."""
    found = cursor.occurrence_at(snapshot, offset)
    return _inside(found) if found and found.symbol[:2] != ("$", "bare") else None


def rename(snapshot: Snapshot, offset: int, typed: str) -> list[Edit]:
    source, found = snapshot.source, cursor.occurrence_at(snapshot, offset)
    if found is None or renameable(snapshot, offset) is None:
        raise Refusal("There is no symbol here to rename.")
    name = unicodedata.normalize("NFC", typed.strip())
    is_enclosed = len(name) > 2 and name[0] + name[-1] in _ENCLOSURES and (name[0] != "<" or name[1].isalnum())
    name = name[1:-1] if is_enclosed and (found.symbol.form != "quoted" or name[0] != "<") else name
    if not name or not name.isprintable():
        raise Refusal("A name needs at least one character, and all must be printable.")
    if name == found.symbol.name:
        return []
    if name in (source.names[symbol] for symbol in source.rules_of):
        raise Refusal(f"{name} is taken: it has a rule.")
    if name in (*source.terminal_texts, *source.declarations.terminals, *source.declarations.aliases):
        raise Refusal(f"{name} is taken: it is a terminal.")
    # A Yacc alias and the name that it stands for are renamed apart.
    places = [each for each in references(snapshot, offset) if each.symbol.name == found.symbol.name]
    edits = [Edit(_inside(each), _escaped(name, each, snapshot.text)) for each in places]
    edits += [Edit(span, name) for span in _uses_in_samples(snapshot, found)]
    if not _reads_the_same(snapshot, snapshot.trial(apply_edits(snapshot.text, edits)), found, name):
        raise Refusal(f"This file's notation, {snapshot.reading.notation.describe()}, would read {name} differently.")
    return edits


def _escaped(name: str, occurrence: Occurrence, text: str) -> str:
    if occurrence.symbol.form != "quoted":
        return name
    quote = text[occurrence.span.start]
    return name.replace("\\", "\\\\").replace(quote, f"\\{quote}")


def _uses_in_samples(snapshot: Snapshot, found: Occurrence) -> list[Span]:
    declarations, spans = snapshot.source.declarations, []
    if all(each.terminal != found.symbol.name for each in declarations.patterns):
        for sample in filter(None, (each.text for each in declarations.examples)):
            with suppress(LimitExceeded):
                tokens, _ = tokenizer_of(snapshot).tokenize(sample.of(snapshot.text))
                spans += [span.shifted(sample.start) for terminal, span in tokens if terminal == found.number]
    return [span for span in spans if span.of(snapshot.text) == found.symbol.name]


def _reads_the_same(old: Snapshot, new: Snapshot, found: Occurrence, name: str) -> bool:
    try:
        if new.source.grammar != old.source.grammar or syntax_errors(new) > syntax_errors(old):
            return False
    except (NoGrammar, LimitExceeded):
        return False
    renamed = {
        (name if text == found.symbol.name and number == found.number else text, number)
        for (text, _), number in old.source.numbers.items()
    }
    notation = new.reading.notation
    is_same_notation = notation == replace(old.reading.notation, primes=notation.primes, long_names=notation.long_names)
    return is_same_notation and renamed == {(text, number) for (text, _), number in new.source.numbers.items()}
