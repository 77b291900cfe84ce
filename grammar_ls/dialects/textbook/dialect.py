"""The dialect. Every command imports this module, so it imports the reader only when that is needed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from grammar_ls.dialects.dialect import Dialect, Reader, usual_parsers
from grammar_ls.dialects.textbook.notation import SETTINGS
from grammar_ls.grammar.expansion import TailExpansion
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text.document import Document

if TYPE_CHECKING:
    from grammar_ls.dialects.printer import Printer
    from grammar_ls.grammar.named import NamedGrammar


def _is_grammar(text: str) -> bool:
    from grammar_ls.dialects.textbook.sniff import is_grammar

    return is_grammar(text)


def _new_reader() -> Reader:
    from grammar_ls.dialects.textbook.reader import TextbookReader

    return TextbookReader()


def _new_printer(tree: SyntaxTree, document: Document) -> Printer:
    from grammar_ls.dialects.textbook.printing.printer import TextbookPrinter

    return TextbookPrinter(tree, document)


def _print_grammar(grammar: NamedGrammar) -> str:
    from grammar_ls.dialects.textbook.printing.house import print_in_house_notation

    return print_in_house_notation(grammar)


TEXTBOOK = Dialect(
    name="textbook",
    suffixes=(),
    language_ids=(),
    is_grammar=_is_grammar,
    new_reader=_new_reader,
    new_printer=_new_printer,
    print_grammar=_print_grammar,
    new_expansion=TailExpansion,
    default_parsers=usual_parsers,
    notation_settings=SETTINGS,
)
