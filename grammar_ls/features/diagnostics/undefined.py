"""`undefined-symbol`. A name without a rule is a terminal, so only one that looks meant to have one is reported."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from grammar_ls.features.diagnostics.catalogue import Diagnostic, Related
from grammar_ls.grammar.source import SourceGrammar
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Generator, Rule, Spelling, Symbol
from grammar_ls.work.cancellation import checkpoint

USUAL_TOKENS = re.compile(
    r"(?i)id|ident|identifier|name|num|number|int|integer|float|real|digit|letter|char|character|str|string|literal"
    r"|const|constant|eof|eol|nl|newline|error"
)
_MAX_NAME_LENGTH = 60
_RELATED_USES = 20


def undefined_symbols(snapshot: Snapshot) -> Iterator[Diagnostic]:
    source = snapshot.source
    words = unmarked_words(source)
    if not words:
        return
    heads = {source.names[symbol]: symbol for symbol in source.rules_of if not source.is_mid_rule_action(symbol)}
    meant_by = _slip_finder(tuple(heads))
    slips = {name: meant for name, _ in words if (meant := meant_by(name))}
    generator = source.declarations.generator
    if generator and generator.reads_the_file:
        for (name, _), uses in uses_of(snapshot, set(words)).items():
            yield _undeclared(source, generator, uses, heads.get(slips.get(name, "")))
        return
    lone = _lone_bare_word(source, words)
    suspects = {(name, form) for name, form in words if form == "angled" or name in slips or name == lone}
    for (name, form), uses in uses_of(snapshot, suspects).items():
        meant = slips.get(name)
        # `Number -> number` and `stmts -> stmt stmts` name a rule after its terminal.
        if meant and any(_is_named_after(rule, name, meant) for rule, _ in uses):
            meant = None
            if form == "bare" and name != lone:
                continue
        yield undefined_symbol(source, uses, heads[meant] if meant else None)


def undefined_symbol(source: SourceGrammar, uses: list[tuple[Rule, Symbol]], meant: int | None = None) -> Diagnostic:
    """The diagnostic for one name. `meant` is the nonterminal that it is a slip for."""
    first, *others = [rule.span_of(symbol) for rule, symbol in uses[: _RELATED_USES + 1]]
    suggestion = None if meant is None else source.rules_of[meant][0].head_span.of(source.text)
    advice = f"Did you mean {suggestion}?" if suggestion else "Add a rule, or quote it if it is one."
    return Diagnostic(
        "undefined-symbol",
        first,
        f"{first.of(source.text)} has no rule, so it is a terminal. {advice}",
        tuple(Related(span, "It is also used here.") for span in others),
        subject=source.number_of(uses[0][1]),
        suggestion=suggestion,
    )


def _undeclared(
    source: SourceGrammar, generator: Generator, uses: list[tuple[Rule, Symbol]], meant: int | None
) -> Diagnostic:
    found, name = undefined_symbol(source, uses, meant), uses[0][1].name
    likely = found.suggestion or _slip_finder(tuple(sorted(generator.tokens)))(name)
    advice = f"Did you mean {likely}?" if likely else "Add a rule, or declare it."
    message = f"{name} has no rule and is not declared as a token, so {generator.title} refuses this file. {advice}"
    return replace(found, message=message, own_severity="error")


def terminal_spellings(source: SourceGrammar) -> list[Spelling]:
    terminal_count = source.grammar.terminal_count
    return [spelling for spelling, number in source.numbers.items() if number < terminal_count]


def _quoted_names(source: SourceGrammar) -> set[str]:
    return {name for name, form in terminal_spellings(source) if form == "quoted"}


def unmarked_words(source: SourceGrammar) -> list[Spelling]:
    """The terminals that look like names, and that neither quotes nor a directive show to be terminals."""
    declared, generator = source.declarations.terminals, source.declarations.generator
    if generator:
        bare = [spelling for spelling in terminal_spellings(source) if spelling[1] == "bare"]
        return [each for each in bare if source.declarations.terminal_name(each) not in generator.tokens]
    quoted = _quoted_names(source)
    return [
        (name, form)
        for name, form in terminal_spellings(source)
        if name[0].isalpha() and name not in declared and (form == "angled" or name not in quoted)
    ]


def _lone_bare_word(source: SourceGrammar, words: list[Spelling]) -> str | None:
    """The one unusual bare word, in a file that has the habit of quoting or declaring its words."""
    unusual = [name for name, form in words if form == "bare" and not USUAL_TOKENS.fullmatch(name)]
    if len(unusual) != 1:
        return None
    if unusual[0].isupper() and not any(source.names[symbol].isupper() for symbol in source.rules_of):
        return None  # capitals mark it as a token
    # A pattern needs its %token, which therefore shows no habit of declaring.
    declared = source.declarations.terminals.keys() - {each.terminal for each in source.declarations.patterns}
    marked = [name for name in _quoted_names(source) | declared if name[0].isalpha()]
    return unusual[0] if len(marked) >= max(2, 2 * (len(words) - 1)) else None


def _is_named_after(rule: Rule, name: str, meant: str) -> bool:
    return rule.shape.head.name == meant and meant.lower() in (name.lower(), f"{name.lower()}s")


def uses_of(snapshot: Snapshot, spellings: set[Spelling]) -> dict[Spelling, list[tuple[Rule, Symbol]]]:
    uses: dict[Spelling, list[tuple[Rule, Symbol]]] = {}
    if not spellings:
        return uses
    for rule in snapshot.syntax_tree.rules:
        if not spellings.isdisjoint(rule.shape.spellings):
            for symbol in rule.shape.symbols:
                if symbol[:2] in spellings:
                    uses.setdefault((symbol.name, symbol.form), []).append((rule, symbol))
    return uses


@lru_cache(maxsize=4)
def _slip_finder(heads: tuple[str, ...]) -> Callable[[str], str | None]:
    """From a name to the rule's name that is one slip from it. Two such names agree once each drops a letter."""
    index: dict[str, list[str]] = {}
    for head in heads:
        checkpoint()
        for key in _shortenings(head):
            index.setdefault(key, []).append(head)

    @lru_cache(maxsize=4096)
    def meant_by(name: str) -> str | None:
        checkpoint()
        near = (head for key in _shortenings(name) for head in index.get(key, ())[:20])
        return next((head for head in near if _is_slip(name, head)), None)

    return meant_by


def _shortenings(name: str) -> list[str]:
    name = name.lower()[:_MAX_NAME_LENGTH]
    return [name, *(name[:index] + name[index + 1 :] for index in range(len(name)))]


def _is_slip(name: str, head: str) -> bool:
    if name == head or (name != head.lower() and name.rstrip("'") == head.rstrip("'") and name[0].isupper()):
        return True
    # Many authors tell terminals from nonterminals by capitals, and number their terminals.
    if name.isupper() != head.isupper() or re.sub(r"\d", "", name) == re.sub(r"\d", "", head):
        return False
    if min(len(name), len(head)) < 3 or max(len(name), len(head)) < 4:
        return False
    start = next(
        (index for index, pair in enumerate(zip(name, head, strict=False)) if pair[0] != pair[1]),
        min(len(name), len(head)),
    )
    one, other = name[start:], head[start:]
    swapped = one[:2] == other[1::-1] and one[2:] == other[2:]
    return swapped or one[1:] in (other, other[1:]) or one == other[1:]
