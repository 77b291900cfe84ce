"""What a dialect is. Outside its own folder, this is all that anybody knows of it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.analysis.parsers import LALR1, LL1, SLR1, Parser
from grammar_ls.grammar.declarations import Declarations
from grammar_ls.grammar.expansion import NewExpansion
from grammar_ls.grammar.source import SourceGrammar
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text.document import Document
from grammar_ls.text.span import Span

if TYPE_CHECKING:
    from grammar_ls.dialects.printer import Printer
    from grammar_ls.grammar.named import NamedGrammar


class Reader(Protocol):
    """Reads the versions of one file, and may reuse what it found in the last. It can be copied with `copy.copy`."""

    def read(self, text: str) -> SyntaxTree:
        """It never fails: what cannot be read becomes a problem of the tree."""


class DefaultParsers(NamedTuple):
    parsers: tuple[Parser, ...]
    is_guess: bool
    """Whether nothing in the file says which parser it is meant for."""


class Resolution(NamedTuple):
    """What a tool does about a conflict."""

    severity: Literal["error", "warning", "information"]
    """It is an error if the tool refuses the file."""
    sentence: str


class Resolver(NamedTuple):
    """For a tool that builds one kind of table, and settles its conflicts by rules of its own."""

    parser: Parser
    build_table: Callable[[Automaton], LrTable]
    """The tool's own version of that parser's table, which may have more lookaheads."""
    resolution_of: Callable[[SourceGrammar, LrTable, LrConflict], Resolution]


class Completion(NamedTuple):
    text: str
    kind: Literal["nonterminal", "terminal", "keyword", "value"]
    detail: str = ""
    spoken: str = ""
    """What one types to find a sign that is not on the keyboard."""


def usual_parsers(declarations: Declarations) -> DefaultParsers:
    """For a file that is not written for one tool."""
    if declarations.precedence or declarations.expected:
        return DefaultParsers((LALR1,), is_guess=False)
    return DefaultParsers((LL1, SLR1), is_guess=True)


@dataclass(frozen=True)
class Dialect:
    name: str
    suffixes: tuple[str, ...]
    """Of the file names that are always in this dialect."""
    language_ids: tuple[str, ...]
    is_grammar: Callable[[str], bool]
    """Whether a text is meant as a grammar at all."""
    new_reader: Callable[[], Reader]
    new_printer: Callable[[SyntaxTree, Document], Printer]
    """For changes to a file that exists."""
    print_grammar: Callable[[NamedGrammar], str]
    """A whole new file."""
    new_expansion: NewExpansion
    default_parsers: Callable[[Declarations], DefaultParsers]
    notation_settings: tuple[str, ...] = ()
    """What `%notation` takes."""
    directives: Mapping[str, str] | None = None
    """If its files have directives of their own: the names that completion offers, each with a description."""
    shares_names_with: tuple[str, ...] = ()
    """The dialects whose files may have the same suffix. If one of them recognises a text, it takes it."""
    recognises: Callable[[str], bool] | None = None
    """Whether a text is in this dialect, if its file's name does not tell. It is asked after each edit."""
    disowns: Callable[[str], bool] | None = None
    """Whether a text is plainly in another dialect, although its file's name points to this one."""
    new_reader_from: Callable[[str], Reader] | None = None
    """If the reading depends on the start symbol: a reader for the one that the user names."""
    new_reader_at: Callable[[Path | None, str | None], Reader] | None = None
    """If its files import others: a reader for the file at a path, and for the start symbol that the user names."""
    build_source: Callable[[SyntaxTree, Declarations], SourceGrammar] | None = None
    """If the alternatives are not the productions one by one. Then `new_expansion` is not used."""
    is_same_action: Callable[[str, Span, str, Span], bool] | None = None
    """For two texts that differ only in one action, each with the place of it: whether they are read alike."""
    resolver: Resolver | None = None
    completions: Callable[[SyntaxTree, int, Path | None], tuple[Span, list[Completion]]] | None = None
    """If the usual ones do not fit: what to replace at an offset of the file at a path, and by what."""
    refusal: str | None = None
    """If its files are only recognised and not read: why not, in words that follow a file's name."""
