import os
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from grammar_ls.analysis import trees
from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.parsers import ALL_PARSERS, LL1, LR_PARSERS, PARSERS, Parser, keyed_by_name, parser_names
from grammar_ls.api.building import collector_paused, node_of, tokens_of
from grammar_ls.api.conversion import Conversion, conversion_of
from grammar_ls.api.language import Comparison, Sentence, comparison_of, sentences_of
from grammar_ls.api.values import (
    Conflict,
    GrammarError,
    Node,
    ParseError,
    ParseResult,
    Production,
    Token,
    Transformation,
)
from grammar_ls.dialects.registry import readable_dialects
from grammar_ls.features.conversion.targets import CannotConvert
from grammar_ls.features.diagnostics.explanations import explained_diagnostics
from grammar_ls.features.diagnostics.samples import faulty_patterns
from grammar_ls.features.transformations.catalogue import BY_NAME
from grammar_ls.features.transformations.run import CannotTransform, transform_file
from grammar_ls.features.trying.running import InputError, Run, try_text, try_tokens
from grammar_ls.parsing import tokenizer
from grammar_ls.parsing.flat_tree import FlatTree
from grammar_ls.reports.formats.markdown import to_markdown
from grammar_ls.reports.json_shapes import ll_rows_json
from grammar_ls.reports.model.entries import entry_texts
from grammar_ls.reports.model.table import parse_table
from grammar_ls.reports.views.working import working_view
from grammar_ls.snapshot import NoGrammar, Options, Snapshot
from grammar_ls.text.decoding import UnreadableFile, read_file
from grammar_ls.text.span import Span
from grammar_ls.work.limits import LimitExceeded


def load(path: str | os.PathLike[str], *, dialect: str | None = None, start: str | None = None) -> "Grammar":
    """Read a grammar file in any of the notations. `dialect` and `start` are as on the command line."""
    try:
        decoded = read_file(Path(path))
    except UnreadableFile as error:
        raise GrammarError(f"{path}: {error}") from None
    if decoded.guess:
        warnings.warn(f"{path}: not UTF-8, so it was read as {decoded.guess}", stacklevel=2)
    return Grammar(decoded.text, str(path), _options(dialect, start))


def loads(text: str, *, dialect: str | None = None, start: str | None = None) -> "Grammar":
    """Read a grammar from a string."""
    return Grammar(text, "<string>", _options(dialect, start))


def _options(dialect: str | None, start: str | None) -> Options:
    dialects = readable_dialects()
    if dialect is not None and dialect not in dialects:
        raise ValueError(f"dialect must be one of {', '.join(dialects)}, but is {dialect!r}")
    return Options(dialect=dialects.get(dialect or ""), start=start)


class Grammar:
    """Made by `load` or `loads`. A syntax error raises `GrammarError`, and a guess at the notation gives a warning."""

    def __init__(self, text: str, name: str, options: Options | None = None) -> None:
        self._name = name
        self._snapshot = snapshot = Snapshot.of_file(name, text, options)
        with self._limits():
            self._source = snapshot.source
            problems = [(each.code, each.span, each.message) for each in snapshot.problems]
        for code, span, message in [
            *problems,
            *((each.code, each.span, each.message) for each in faulty_patterns(snapshot)),
        ]:
            place = snapshot.document.position(span.start)
            located = f"{name}:{place.line + 1}:{place.column + 1}: {message}"
            if code in ("syntax", "undefined-symbol", "limit"):
                raise GrammarError(located)
            warnings.warn(located, stacklevel=3)
        self._numbers = {name: number for number, name in enumerate(self._source.names)}

    @contextmanager
    def _limits(self) -> Iterator[None]:
        try:
            yield
        except (NoGrammar, LimitExceeded, CannotTransform, CannotConvert) as error:
            raise GrammarError(f"{self._name}: {error}") from None

    def _named(self, tokens: int) -> frozenset[str]:
        return frozenset(self._source.names[token] for token in members(tokens))

    def _nonterminal(self, name: str) -> int:
        if self._source.grammar.is_terminal(self._numbers.get(name, 0)):
            raise GrammarError(f"{self._name}: {name!r} is no nonterminal")
        return self._numbers[name]

    @property
    def start(self) -> str:
        return self._source.names[self._source.grammar.start]

    @property
    def nonterminals(self) -> tuple[str, ...]:
        return tuple(self._source.names[symbol] for symbol in self._source.grammar.nonterminals)

    @property
    def terminals(self) -> tuple[str, ...]:
        return tuple(self._source.names[1 : self._source.grammar.terminal_count])

    @cached_property
    def productions(self) -> tuple[Production, ...]:
        """By number, so the first is the added production 0."""
        names, numbered = self._source.names, enumerate(self._source.grammar.productions)
        return tuple(
            Production(number, names[head], tuple(names[each] for each in body)) for number, (head, body, _) in numbered
        )

    def nullable(self, nonterminal: str) -> bool:
        return self._snapshot.analysis.sets.nullable[self._nonterminal(nonterminal)]

    def first(self, nonterminal: str) -> frozenset[str]:
        return self._named(self._snapshot.analysis.sets.first[self._nonterminal(nonterminal)])

    def follow(self, nonterminal: str) -> frozenset[str]:
        return self._named(self._snapshot.analysis.sets.follow[self._nonterminal(nonterminal)])

    def predict(self, production: int) -> frozenset[str]:
        if not 0 <= production < len(self.productions):
            raise GrammarError(f"{self._name}: there is no production {production}")
        return self._named(self._snapshot.analysis.sets.predict(production))

    def classes(self) -> dict[str, bool | None]:
        """By parser, whether its table is free of conflicts. None where a limit was passed."""
        return keyed_by_name(self._snapshot.analysis.classes)

    def ll1_table(self) -> dict[str, dict[str, list[int]]]:
        """By nonterminal and token, the numbers of the productions."""
        return ll_rows_json(self._snapshot, LL1)

    def lr_table(self, parser: str) -> list[dict[str, list[str]]]:
        """By state and symbol, the entries as a textbook prints them: `s4`, `r2`, `acc`, and for GOTO the state."""
        names = self._source.names
        with self._limits():
            table = parse_table(self._snapshot, _one_of(parser, LR_PARSERS))
            return [
                {names[symbol]: list(entry_texts(cell)) for symbol, cell in table.cells_by_symbol(state).items()}
                for state in table.rows
            ]

    def conflicts(self, parser: str | None = None) -> list[Conflict]:
        """Those of one parser, or of the parsers that the file is checked with."""
        options = replace(self._snapshot.options, forced_parsers=[] if parser is None else [_one_of(parser, PARSERS)])
        snapshot = Snapshot(self._snapshot.text, options, previous=self._snapshot)
        with self._limits():
            for each in snapshot.parser_choice.parsers:
                if each.is_lr:
                    snapshot.analysis.lr_conflicts(each)
        return [
            Conflict(
                each.code,
                each.conflict.parser.name,
                self._named(each.conflict.details.tokens),
                self.productions[each.conflict.details.production],
                line=snapshot.document.line_of(each.span.start) + 1,
                column=snapshot.document.position(each.span.start).column + 1,
                message=each.message,
                ambiguous=bool(each.explanation and each.explanation.is_ambiguous),
                resolved_by=each.explanation.resolved_by.name
                if each.explanation and each.explanation.resolved_by
                else None,
                lookahead=each.explanation.lookahead if each.explanation else None,
            )
            for each in explained_diagnostics(snapshot)
            if each.conflict
        ]

    def diagram(self, *rules: str, format: str = "html") -> str:
        """Railroad diagrams of these rules, or of all, as the text of an HTML page or of an SVG file."""
        from grammar_ls.reports.diagrams import DIAGRAM_FORMATS
        from grammar_ls.reports.diagrams.content import diagram_content

        if format not in DIAGRAM_FORMATS:
            raise ValueError(f"format must be one of {', '.join(DIAGRAM_FORMATS)}, but is {format!r}")
        with self._limits():
            return diagram_content(self._snapshot, self._name, rules, format)

    def parse(self, text: str, parser: str | None = None) -> ParseResult:
        """Split `text` into tokens and parse them. A rejected input is a result, not an exception."""
        with self._limits():
            run = try_text(self._snapshot, text, None if parser is None else _one_of(parser, ALL_PARSERS))
        with collector_paused():
            return self._result(run, tokens_of(run.columns, text, self._source.names))

    def parse_tokens(self, tokens: Iterable[Token | str], parser: str | None = None) -> ParseResult:
        """Parse the tokens of your own lexer. A string stands for the terminal of that name, at its index as offset."""
        given = [Token(each, each, index) if isinstance(each, str) else each for index, each in enumerate(tokens)]
        texts = [token.text or token.terminal for token in given]
        known, numbered, errors = [], [], []
        offsets, position = {}, 0
        for token, text in zip(given, texts, strict=True):
            span, offsets[position] = Span(position, position + len(text)), token.offset
            position = span.end + 1
            terminal = self._numbers.get(token.terminal, 0)
            if not 0 < terminal < self._source.grammar.terminal_count:
                terminal = self._source.terminal_numbers.get(token.terminal, 0)
            if terminal and terminal == self._source.error_token:
                errors.append(
                    InputError("lexical", span, [], "The input cannot have the error token, so it was skipped.")
                )
            elif terminal:
                known.append(token)
                numbered.append(tokenizer.Token(terminal, span))
            else:
                errors.append(InputError("lexical", span, [], f"{token.terminal!r} is no terminal, so it was skipped."))
        offsets[max(0, position - 1)] = given[-1].offset + (len(given[-1].text) or 1) if given else 0
        with self._limits():
            chosen = None if parser is None else _one_of(parser, ALL_PARSERS)
            run = try_tokens(self._snapshot, " ".join(texts), tokenizer.TokenColumns.of(numbered), errors, chosen)
        with collector_paused():
            return self._result(run, known, offsets)

    def transform(self, *steps: str) -> Transformation:
        """The grammar after these steps, which have the names of the command line. This one stays as it is."""
        if not steps or any(step not in BY_NAME for step in steps):
            raise ValueError(f"steps must be one or more of {', '.join(BY_NAME)}, but are {steps!r}")
        with self._limits():
            result = transform_file(self._snapshot, [BY_NAME[step] for step in steps])
        text = result.snapshot.text
        with warnings.catch_warnings(action="ignore"):  # they were given for this grammar
            grammar = Grammar(text, self._name, result.snapshot.options)
        return Transformation(grammar, text, to_markdown(working_view(result)), tuple(result.notes), result.obstacle)

    def sentences(
        self, count: int | None = None, max_length: int | None = None, random: bool = False, seed: int | None = None
    ) -> list[Sentence]:
        """The shortest sentences, or random ones that between them use every production."""
        with self._limits():
            return sentences_of(self._snapshot, count, max_length, random, seed)

    def compare(self, other: "Grammar", max_length: int | None = None) -> Comparison:
        """Look for a sentence that only one of the two grammars has."""
        if not isinstance(other, Grammar):
            raise TypeError(f"other must be a Grammar from load() or loads(), but is a {type(other).__name__}")
        with self._limits():
            return comparison_of(self._snapshot, other._snapshot, max_length)

    def convert(self, to: str) -> Conversion:
        """The grammar for another tool. `to` has the names of the command line."""
        with self._limits():
            return conversion_of(self._snapshot, to)

    def _result(self, run: Run, tokens: list[Token], offsets: dict[int, int] | None = None) -> ParseResult:
        def offset(span: Span) -> int:
            return offsets[span.start] if offsets else span.start

        errors = [
            ParseError(
                each.kind,
                offset(each.span),
                frozenset(self._source.names[token] for token in each.expected),
                each.message,
            )
            for each in run.errors
        ]
        leaves = tokens + [
            Token(self._source.names[terminal], span.of(run.text), offset(span)) for terminal, span in run.added_leaves
        ]

        def node(root: trees.Tree | FlatTree | None) -> Node | None:
            return None if root is None else node_of(root, leaves, self.productions)

        tree, second_tree = node(run.outcome.root), node(run.outcome.second_tree)
        return ParseResult(run.parser.name, tuple(tokens), tuple(errors), tree, second_tree, tuple(run.notes))


def _one_of(parser: str, choices: Sequence[Parser]) -> Parser:
    for choice in choices:
        if choice.name == parser:
            return choice
    raise ValueError(f"parser must be one of {', '.join(parser_names(choices))}, but is {parser!r}")
