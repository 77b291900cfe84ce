"""Advice for an input such as `2 + x`, when the grammar's `num` and `id` have no pattern to match it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from grammar_ls.features.diagnostics.samples import failed_examples
from grammar_ls.features.trying.running import Run, tokenizer_of
from grammar_ls.features.wording import listing, quoted
from grammar_ls.parsing.tokenizer import Tokenizer
from grammar_ls.snapshot import NoGrammar, Snapshot
from grammar_ls.text.span import Edit, apply_edits
from grammar_ls.work.limits import LimitExceeded

# The likeliest names come first.
_NUMBER_TERMINALS = ("num|number|numeral|digits?", "(i|int|integer|num|number|numeric)_?(lit|literal|const|constant)")
_NUMBERS_OR_TYPES = ("int|integer", "constant|real|float")
_OTHER_TYPES = "void|char|bool|boolean|double|long"
_NAME_TERMINALS = ("id|ident|identifier", "name|variable", "var")
_WORD = re.compile(r"(?P<decimal>[0-9]+\.[0-9]+)|(?P<number>[0-9]+)|(?P<name>[A-Za-z_][A-Za-z0-9_]*)")
_PATTERNS = {"number": "[0-9]+", "decimal": r"[0-9]+(\.[0-9]+)?", "name": "[A-Za-z_][A-Za-z0-9_]*"}
_LOOKED_AT = 2_000
"""Characters of the input."""


class Advice(NamedTuple):
    message: str
    lines: list[str]
    """The `%token` lines to add. There are none where the file cannot have them."""
    edit: Edit | None


def advice_on_patterns(snapshot: Snapshot, run: Run) -> Advice | None:
    examples = _unmatched_words(run)
    if not examples or not isinstance(tokenizer_of(snapshot), Tokenizer):
        return None
    name = _bare_terminal(snapshot, _NAME_TERMINALS)
    has_types = _bare_terminal(snapshot, [_OTHER_TYPES]) is not None
    numbers = _NUMBER_TERMINALS if has_types else _NUMBER_TERMINALS + _NUMBERS_OR_TYPES
    # In the textbook's grammar of expressions, `id` stands for numbers too.
    number = _bare_terminal(snapshot, numbers) or name
    kinds_of: dict[str, list[str]] = {}
    for kind in examples:
        if terminal := name if kind == "name" else number:
            kinds_of.setdefault(terminal, []).append(kind)
    if not kinds_of:
        return None
    replacements = [
        f"{terminal} for {listing([quoted(examples[kind]) for kind in kinds], 'and')}"
        for terminal, kinds in kinds_of.items()
    ]
    message = f"A terminal without a pattern is typed as its name. Write {', and '.join(replacements)}"
    directives = [
        f"token {terminal} /{'|'.join(_PATTERNS[kind] for kind in kinds)}/" for terminal, kinds in kinds_of.items()
    ]
    edit = snapshot.printer.add_directives(*directives)
    if not _helps(snapshot, edit, run):
        return Advice(f"{message}.", [], None)
    return Advice(f"{message}, or add this to the grammar:", edit.text.strip().splitlines(), edit)


def _unmatched_words(run: Run) -> dict[str, str]:
    """For each kind of word in which a character was skipped, the first one."""
    skipped = {offset for each in run.errors if each.kind == "lexical" for offset in range(*each.span)[:_LOOKED_AT]}
    words: dict[str, str] = {}
    for word in _WORD.finditer(run.text[:_LOOKED_AT]):
        if word.lastgroup and not skipped.isdisjoint(range(*word.span())):
            words.setdefault(word.lastgroup, word[0])
    if "decimal" in words:
        words.pop("number", None)
    return words


def _bare_terminal(snapshot: Snapshot, patterns: Sequence[str]) -> str | None:
    """The first with such a name and without a pattern. One that is only written in quotes is a keyword."""
    source = snapshot.source
    with_pattern = {terminal for terminal, _ in tokenizer_of(snapshot).patterns}
    bare = [
        name
        for (name, form), symbol in source.numbers.items()
        if form != "quoted" and source.grammar.is_terminal(symbol) and symbol not in with_pattern
    ]
    return next((name for pattern in patterns for name in bare if re.fullmatch(pattern, name, re.IGNORECASE)), None)


def _helps(snapshot: Snapshot, edit: Edit, run: Run) -> bool:
    """Whether the edited file has the same rules, no new fault, and skips less of the input."""
    trial = snapshot.trial(apply_edits(snapshot.text, [edit]))
    try:
        if _rules(trial) != _rules(snapshot) or len(trial.problems) > len(snapshot.problems):
            return False
        if len(list(failed_examples(trial))) > len(list(failed_examples(snapshot))):
            return False
        _, unknown = tokenizer_of(trial).tokenize(run.text)
    except (NoGrammar, LimitExceeded):
        return False
    return len(unknown) < len([each for each in run.errors if each.kind == "lexical"])


def _rules(snapshot: Snapshot) -> list[list[str]]:
    names = snapshot.source.names
    return [[names[symbol] for symbol in (head, *body)] for head, body, _ in snapshot.source.grammar.productions]
