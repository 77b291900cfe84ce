"""The dialect. Every command imports this module, so it imports the others only when they are needed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from grammar_ls.analysis.lr.automaton import Automaton
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.lr.table import LrTable
from grammar_ls.analysis.parsers import LALR1
from grammar_ls.dialects.dialect import Completion, DefaultParsers, Dialect, Reader, Resolution, Resolver
from grammar_ls.grammar.declarations import Declarations
from grammar_ls.grammar.expansion import TailExpansion
from grammar_ls.grammar.source import SourceGrammar
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text.document import Document
from grammar_ls.text.span import Span

if TYPE_CHECKING:
    from grammar_ls.dialects.printer import Printer
    from grammar_ls.grammar.named import NamedGrammar


def _new_reader(path: Path | None = None, start: str | None = None) -> Reader:
    from grammar_ls.dialects.lark.reader import LarkReader

    return LarkReader(path, start)


def _build_source(tree: SyntaxTree, declarations: Declarations) -> SourceGrammar:
    from grammar_ls.dialects.lark.numbering import build_source

    return build_source(tree, declarations)


def _larks_table(automaton: Automaton) -> LrTable:
    from grammar_ls.dialects.lark.lookaheads import larks_table

    return larks_table(automaton)


def _resolution_of(source: SourceGrammar, table: LrTable, conflict: LrConflict) -> Resolution:
    from grammar_ls.dialects.lark.conflicts import resolution_of

    return resolution_of(source, table, conflict)


def _completions(tree: SyntaxTree, offset: int, path: Path | None) -> tuple[Span, list[Completion]]:
    from grammar_ls.dialects.lark.completion import completions

    return completions(tree, offset, path)


def _new_printer(tree: SyntaxTree, document: Document) -> Printer:
    from grammar_ls.dialects.lark.printer import LarkPrinter

    return LarkPrinter(tree, document)


def _print_grammar(grammar: NamedGrammar) -> str:
    from grammar_ls.dialects.lark.whole_file import print_for_lark

    return print_for_lark(grammar)


LARK = Dialect(
    name="lark",
    suffixes=(".lark",),
    language_ids=("lark", "cfg-lark"),
    is_grammar=lambda text: True,
    new_reader=_new_reader,
    new_reader_at=_new_reader,
    new_printer=_new_printer,
    print_grammar=_print_grammar,
    new_expansion=TailExpansion,
    build_source=_build_source,
    default_parsers=lambda declarations: DefaultParsers((LALR1,), is_guess=False),
    resolver=Resolver(LALR1, _larks_table, _resolution_of),
    completions=_completions,
)
