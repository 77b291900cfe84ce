"""One version of a document, and everything that is known about it. Each part is computed when first asked for."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from grammar_ls.analysis.parsers import PARSERS, Parser, parser_named, parser_names
from grammar_ls.analysis.results import Analysis
from grammar_ls.dialects.dialect import Dialect, Reader
from grammar_ls.dialects.registry import GRAMMAR_SUFFIXES, dialect_for, dialect_of_text
from grammar_ls.grammar.build import ProductionMemo, build_grammar
from grammar_ls.grammar.declarations import read_declarations
from grammar_ls.grammar.source import SourceGrammar
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text import lost_characters
from grammar_ls.text.document import Document
from grammar_ls.text.span import Span
from grammar_ls.work.limits import MAX_FILE_BYTES, LimitExceeded
from grammar_ls.work.once import Results, once

if TYPE_CHECKING:
    from grammar_ls.dialects.printer import Printer
    from grammar_ls.grammar.named import NamedGrammar


@dataclass(frozen=True)
class Options:
    forced_parsers: Sequence[Parser] = ()
    """From the command line. They override `%parser`."""
    preferred_parsers: Sequence[Parser] = ()
    """From the editor's settings. `%parser` overrides them."""
    dialect: Dialect | None = None
    """From the command line. It overrides the file's name and content."""
    start: str | None = None
    """From the command line. It overrides `%start`."""


class ParserChoice(NamedTuple):
    parsers: tuple[Parser, ...]
    origin: Literal["option", "directive", "setting", "dialect", "default"]
    """With `default`, nobody has chosen, and nothing in the file points to a parser."""


class NoGrammar(Exception):
    """The text has no rule to work on. The message says why, in words that follow the file's name."""


class _Reusable:
    """What the versions of one document hand on. It holds no snapshot, so old versions are freed."""

    def __init__(self) -> None:
        self.readers: dict[str, Reader] = {}
        """By the dialect's name."""
        self.productions = ProductionMemo()
        self.analysis: Analysis | None = None


class Snapshot:
    """`syntax_tree`, `source` and `analysis` may raise `LimitExceeded`, and the last two `NoGrammar`."""

    def __init__(
        self,
        text: str | Document,
        options: Options | None = None,
        previous: Snapshot | None = None,
        dialect: Dialect | None = None,
    ) -> None:
        """Without a `dialect`, the text decides. A `previous` version hands on that choice, and what can be reused."""
        self.document = text if isinstance(text, Document) else Document(text)
        self.text = self.document.text
        self.options = options or Options()
        self._chosen_dialect: Dialect | None = previous._chosen_dialect if previous else dialect
        self.is_named_as_grammar: bool = previous.is_named_as_grammar if previous else False
        self.path: Path | None = previous.path if previous else None
        """Where the file lies, if that is known. Its imports are looked for beside it."""
        self.decoding_problems: Sequence[Problem] = ()
        """For whoever has made the text from a file's bytes to set, if the encoding had to be guessed."""
        self.results = Results()
        """For the features to keep what they have worked out for this version."""
        self._reusable: _Reusable = previous._reusable if previous else _Reusable()

    @classmethod
    def of_file(cls, name: str, text: str, options: Options | None = None, language_id: str = "") -> Snapshot:
        """The first version of a file, whose name may tell what it is."""
        forced = options.dialect if options else None
        snapshot = cls(text, options, dialect=forced or dialect_for(name, language_id))
        snapshot.is_named_as_grammar = forced is not None or name.lower().endswith(GRAMMAR_SUFFIXES)
        snapshot.path = Path(name)
        return snapshot

    def trial(self, text: str, options: Options | None = None) -> Snapshot:
        """A snapshot of another text, which uses what this one knows and leaves no trace in it."""
        trial = Snapshot(text, options or self.options, dialect=self._chosen_dialect)
        trial.is_named_as_grammar = self.is_named_as_grammar
        trial.path = self.path
        trial._reusable.readers = {name: copy(reader) for name, reader in list(self._reusable.readers.items())}
        trial._reusable.productions.last = self._reusable.productions.last
        trial._reusable.analysis = self._reusable.analysis
        return trial

    @once
    def dialect(self) -> Dialect:
        chosen = self._chosen_dialect
        if chosen and chosen is not self.options.dialect and chosen.disowns and chosen.disowns(self.text):
            chosen = None
        return dialect_of_text(self.text, chosen)

    @once
    def is_grammar(self) -> bool:
        if self.is_named_as_grammar or self.dialect.is_grammar(self.text):
            return True
        is_garbled = lost_characters.REPLACEMENT in self.text
        return is_garbled and self.dialect.is_grammar(lost_characters.with_arrows_restored(self.text))

    @once
    def syntax_tree(self) -> SyntaxTree:
        size = len(self.text) if self.text.isascii() else len(self.text.encode("utf-8", "replace"))
        if size > MAX_FILE_BYTES:
            raise LimitExceeded(f"the file passes the limit of {MAX_FILE_BYTES // 1_000_000} MB")
        if self.dialect.new_reader_at:
            return self.dialect.new_reader_at(self.path, self.options.start).read(self.text)
        if self.options.start is not None and self.dialect.new_reader_from:
            return self.dialect.new_reader_from(self.options.start).read(self.text)
        reader = self._reusable.readers.setdefault(self.dialect.name, self.dialect.new_reader())
        return reader.read(self.text)

    @property
    def has_rules(self) -> bool:
        return self.is_grammar and bool(self.syntax_tree.rules)

    @once
    def printer(self) -> Printer:
        return self.dialect.new_printer(self.syntax_tree, self.document)

    @once
    def source(self) -> SourceGrammar:
        if not self.has_rules:
            raise NoGrammar(self.dialect.refusal or "holds no grammar")
        self.check_forced_start()
        tree, memo = self.syntax_tree, self._reusable.productions
        declarations = read_declarations(tree.directives, parser_names(PARSERS), tree.generator)
        declarations.lexicon, declarations.usual_start = tree.lexicon, tree.usual_start
        if self.options.start is not None:
            declarations.force_start(self.options.start)
        if self.dialect.build_source:
            return self.dialect.build_source(tree, declarations)
        return build_grammar(self.text, tree.rules, declarations, self.dialect.new_expansion, memo, tree.asides)

    def check_forced_start(self) -> None:
        """Raises `NoGrammar` if the options name a start symbol that has no rule."""
        if self.options.start is None or not self.has_rules or self.options.start == self.syntax_tree.usual_start:
            return
        heads = dict.fromkeys(rule.shape.head.name for rule in self.syntax_tree.rules)
        if self.options.start not in heads:
            close = "".join(f". Did you mean {name}?" for name in get_close_matches(self.options.start, heads, 1))
            raise NoGrammar(f"has no rule named {self.options.start}{close}")

    @once
    def named_grammar(self) -> NamedGrammar:
        from grammar_ls.grammar.naming import named_grammar

        return named_grammar(self.syntax_tree, self.source)

    @once
    def analysis(self) -> Analysis:
        known = self._reusable.analysis
        if known is None or known.grammar != self.source.grammar:
            known = self._reusable.analysis = Analysis(self.source.grammar)
        return known

    @property
    def problems(self) -> list[Problem]:
        """Whatever may keep the grammar from being the one that the author meant."""
        problems = self.syntax_tree.problems + (self.source.problems if self.has_rules else [])
        lost = self.text.find(lost_characters.REPLACEMENT)
        if lost >= 0 and not self.dialect.refusal:
            problems.append(Problem("notation", Span(lost, lost + 1), lost_characters.ADVICE))
        return sorted([*self.decoding_problems, *problems], key=lambda problem: problem.span)

    @property
    def first_fault(self) -> Problem | None:
        """The first error or limit. With one, a part of the grammar may be missing."""
        return next((each for each in self.problems if each.is_error or each.code == "limit"), None)

    @property
    def syntax_error_count(self) -> int:
        return len([problem for problem in self.problems if problem.is_error])

    @once
    def parser_choice(self) -> ParserChoice:
        declarations = self.source.declarations
        if self.options.forced_parsers:
            return ParserChoice(tuple(dict.fromkeys(self.options.forced_parsers)), "option")
        if declarations.parsers:
            return ParserChoice(tuple(map(parser_named, declarations.parsers)), "directive")
        if declarations.generator:
            return ParserChoice((parser_named(declarations.generator.parser),), "dialect")
        if self.options.preferred_parsers and not self.dialect.resolver:
            return ParserChoice(tuple(dict.fromkeys(self.options.preferred_parsers)), "setting")
        parsers, is_guess = self.dialect.default_parsers(declarations)
        return ParserChoice(parsers, "default" if is_guess else "dialect")
