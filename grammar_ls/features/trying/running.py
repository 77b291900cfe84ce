"""Trying input against the grammar: the choice of a parser, and its findings in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, NamedTuple

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.parsers import EARLEY, PARSERS, Parser
from grammar_ls.features.resolving import fatal_conflict_count, tool_table
from grammar_ls.features.trying.recovering import notes_on_recovery, recovering_parser, span_of_error
from grammar_ls.features.wording import Wording, counted, listing, quoted
from grammar_ls.grammar.model import END, SymbolId
from grammar_ls.parsing.contextual_tokenizer import ContextualTokenizer
from grammar_ls.parsing.outcome import Branches, Failure, Outcome
from grammar_ls.parsing.run import run_parser
from grammar_ls.parsing.tokenizer import Token, TokenColumns, Tokenizer
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.recovery_settings import RecoverySettings
from grammar_ls.text.excerpt import excerpt
from grammar_ls.text.span import Span

ASK_EARLEY = "The input may still be in the language; the Earley parser can tell."


class InputError(NamedTuple):
    kind: Literal["syntax", "lexical"]
    span: Span
    expected: list[SymbolId]
    message: str


@dataclass(frozen=True)
class Run:
    """One parser, run on one input."""

    parser: Parser
    text: str
    columns: TokenColumns
    outcome: Outcome
    errors: list[InputError]
    notes: list[str]
    added_leaves: list[Token]
    """The end marker, and each `error` with the text that it stands for."""

    @cached_property
    def tokens(self) -> list[Token]:
        return self.columns.tokens()

    @cached_property
    def leaves(self) -> list[Token]:
        """By the number of a leaf."""
        return self.tokens + self.added_leaves

    @property
    def accepted(self) -> bool:
        return not self.errors

    @property
    def is_repaired(self) -> bool:
        """Whether the input parses once its unknown characters are skipped."""
        return bool(self.errors) and self.outcome.tree is not None and not self.is_recovered

    @property
    def is_recovered(self) -> bool:
        """Whether the parser has come to the end in spite of syntax errors. Then its tree has `error` in it."""
        return bool(self.outcome.failures) and self.outcome.tree is not None

    @property
    def terminals(self) -> list[SymbolId]:
        return self.columns.terminals


def default_parser(snapshot: Snapshot) -> Parser:
    """The first of the checked parsers that has no conflict, or else the Earley parser.

    If the file's tool settles its conflicts, it is that tool's parser.
    """
    resolver = snapshot.dialect.resolver
    if resolver and resolver.parser in snapshot.parser_choice.parsers and not fatal_conflict_count(snapshot):
        return resolver.parser
    if recovering := recovering_parser(snapshot):
        return recovering
    return next((each for each in snapshot.parser_choice.parsers if snapshot.analysis.is_in_class(each)), EARLEY)


def tokenizer_of(snapshot: Snapshot) -> Tokenizer | ContextualTokenizer:
    return snapshot.results.get("tokenizer", partial(_tokenizer, snapshot))


def _tokenizer(snapshot: Snapshot) -> Tokenizer | ContextualTokenizer:
    source = snapshot.source
    if (rules := source.declarations.lexicon.lexer_rules) is not None:
        # A grammar that its tool refuses for LALR(1) is meant for a parser that follows all choices.
        table, is_general = tool_table(snapshot).table, fatal_conflict_count(snapshot) > 0
        return ContextualTokenizer(rules, source.terminal_numbers, table, follows_all_choices=is_general)
    patterns = [
        (source.terminal_numbers[each.terminal], each.span.of(source.text))
        for each in source.declarations.patterns
        if each.terminal in source.terminal_numbers
    ]
    numbers = source.terminal_numbers
    aliases = [(numbers[name], alias) for alias, name in source.declarations.aliases.items() if name in numbers]
    lexicon = source.declarations.lexicon
    patterns += [(numbers[name], pattern) for name, pattern in lexicon.patterns.items() if pattern is not None]
    texts = ["" if terminal == source.error_token else text for terminal, text in enumerate(source.terminal_texts)]
    aliases = [(terminal, alias) for terminal, alias in aliases if terminal != source.error_token]
    return Tokenizer(texts, patterns, aliases, source.alphabet.blocks, lexicon.is_plain_text)


def matched_text(snapshot: Snapshot, text: str, token: Token) -> str | None:
    """What the token matched in `text`, or None if that is just the terminal as the grammar spells it."""
    lexeme = token.span.of(text)
    return None if lexeme in ("", snapshot.source.terminal_texts[token.terminal]) else lexeme


def try_text(
    snapshot: Snapshot, text: str, parser: Parser | None = None, trace: bool = False, branches: Branches = ()
) -> Run:
    columns, unknown = tokenizer_of(snapshot).scan(text)
    errors = [InputError("lexical", span, [], _no_match(span.of(text))) for span in unknown]
    run = try_tokens(snapshot, text, columns, errors, parser, trace, branches)
    return replace(run, notes=[*run.notes, *_notes_on_terminals(tokenizer_of(snapshot))])


def _notes_on_terminals(tokenizer: Tokenizer | ContextualTokenizer) -> Iterator[str]:
    """Which terminals cannot be matched, and what to write for them."""
    if isinstance(tokenizer, Tokenizer):
        return
    if names := [rule.terminal for rule, fault in tokenizer.unmatched.items() if fault is None]:
        yield f"No pattern is known for {listing(names, 'and')}. In the input, write the terminal's name for it."
    for rule, fault in tokenizer.unmatched.items():
        if fault and rule.is_ignored:
            yield f"grammar-ls cannot run a pattern for ignored text: it {fault}. So that text is not skipped."
        elif fault:
            yield f"grammar-ls cannot run the pattern of {rule.terminal}: it {fault}. In the input, write its name."


def _no_match(characters: str) -> str:
    message = f"No terminal matches {_shown(characters)}, so it was skipped."
    return message if characters.strip() else f"{message} This grammar reads plain text, in which spaces count."


def _shown(characters: str) -> str:
    """Only in plain text can they be all spaces."""
    return quoted(excerpt(characters)) if characters.strip() else repr(characters[:10])


def try_tokens(
    snapshot: Snapshot,
    text: str,
    columns: TokenColumns,
    errors: Sequence[InputError],
    parser: Parser | None,
    trace: bool = False,
    branches: Branches = (),
) -> Run:
    analysis, terminals = snapshot.analysis, columns.terminals
    parser = parser or default_parser(snapshot)
    generator = snapshot.source.declarations.generator
    settings = generator.recovery if generator else RecoverySettings()
    outcome = run_parser(analysis, parser, terminals, trace, settings, branches)
    notes = list(notes_on_recovery(outcome))
    if outcome.second_tree:
        notes.append("The input is ambiguous: it has more than one tree.")
    if own_choices := len([branch for branch in branches[: outcome.choices_made] if branch]):
        notes.append(f"In {counted(own_choices, 'conflict')}, this run takes another branch than the usual one.")
    elif parser in PARSERS and not analysis.is_in_class(parser):
        notes.append(_note_on_conflicts(snapshot, parser, outcome))
    tokens = columns.tokens() if outcome.failures else []  # only errors need them
    found = [
        _in_words(snapshot, text, tokens, failure, is_first=index == 0, goes_on=bool(outcome.error_leaves))
        for index, failure in enumerate(outcome.failures)
    ]
    in_order = sorted([*errors, *found], key=lambda error: error.span.start)
    added = [Token(END, Span(len(text), len(text)))]
    if snapshot.source.error_token is not None:
        leaves = tokens + added
        added += [Token(snapshot.source.error_token, span_of_error(leaves, each)) for each in outcome.error_leaves]
    return Run(parser, text, columns, outcome, in_order, notes, added)


def _note_on_conflicts(snapshot: Snapshot, parser: Parser, outcome: Outcome) -> str:
    usual = "the earlier production" if parser.is_ll else "a shift, or else the earlier production"
    if parser.is_lr and snapshot.source.written_out:
        usual = "a shift, or else the rule with the higher priority"
    note = f"The {parser.title} table has conflicts, in which the parser takes {usual}."
    if not outcome.choices_made:
        return f"{note} This input met none."
    note += f" It did so {counted(outcome.choices_made, 'time')}."
    return f"{note} {ASK_EARLEY}" if outcome.failures else note


def _in_words(
    snapshot: Snapshot, text: str, tokens: list[Token], failure: Failure, is_first: bool, goes_on: bool
) -> InputError:
    """With `goes_on`, the parser has read on after an error, so the rest of the input is not just left over."""
    words, expected = Wording(snapshot.source), failure.expected & snapshot.source.grammar.input_tokens
    if failure.position < len(tokens):
        terminal, span = token = tokens[failure.position]
        lexeme = matched_text(snapshot, text, token)
        found = words.token(terminal) if lexeme is None else f"{words.name(terminal)} {_shown(lexeme)}"
        if terminal in snapshot.source.alphabet.blocks:
            found = _shown(span.of(text))
    else:
        span, found = Span(len(text), len(text)), words.token(END)
    if failure.kind == "loop":
        message = f"At {found}, the choices of this parser go round without end, so it was stopped."
    elif failure.kind == "nonassoc":
        message = f"Found {found} after another operator of its level. %nonassoc forbids such a chain."
    elif failure.kind == "surplus" or (expected == 1 << END and not goes_on):
        span = Span(span.start, tokens[-1].span.end)
        gap = snapshot.source.declarations.lexicon.gap
        rest = gap.join(token.span.of(text) for token in tokens[failure.position : failure.position + 40])
        left = counted(len(tokens) - failure.position, "surplus token")
        message = f"{left} left over after {'a whole sentence' if is_first else 'the end'}: {excerpt(rest, 60)}"
    elif expected:
        message = f"Found {found}, but expected {words.tokens(expected)}."
    else:
        message = f"Found {found}, but no token can stand here."
    return InputError("syntax", span, list(members(expected)), message)
