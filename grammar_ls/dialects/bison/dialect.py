"""The dialect. Every command imports this module, so it imports the reader only when that is needed."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from grammar_ls.dialects.bison.directive_names import DESCRIPTIONS
from grammar_ls.dialects.bison.fragments import is_fragment
from grammar_ls.dialects.dialect import Dialect, Reader, usual_parsers
from grammar_ls.grammar.expansion import TailExpansion
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text.document import Document
from grammar_ls.text.span import Span

if TYPE_CHECKING:
    from grammar_ls.dialects.printer import Printer
    from grammar_ls.grammar.named import NamedGrammar


def _is_grammar(text: str) -> bool:
    """GameMaker's `.yy` files hold JSON."""
    return not re.match(r'[\s\ufeff]*+[{\[]\s*+["{}\[\]]', text)


def _new_reader(is_fragment: bool) -> Reader:
    from grammar_ls.dialects.bison.reader import BisonReader

    return BisonReader(is_fragment)


def _is_same_action(old_text: str, old: Span, new_text: str, new: Span) -> bool:
    from grammar_ls.dialects.bison.reader import is_same_action

    return is_same_action(old_text, old, new_text, new)


def _new_printer(tree: SyntaxTree, document: Document) -> Printer:
    from grammar_ls.dialects.bison.printer import BisonPrinter

    return BisonPrinter(tree, document)


def _print_grammar(grammar: NamedGrammar) -> str:
    from grammar_ls.dialects.bison.whole_file import print_for_bison

    return print_for_bison(grammar)


BISON = Dialect(
    name="bison",
    suffixes=(".y", ".yy", ".ypp", ".yxx", ".y++"),
    language_ids=("yacc", "bison", "cfg-bison"),
    is_grammar=_is_grammar,
    new_reader=partial(_new_reader, is_fragment=False),
    new_printer=_new_printer,
    print_grammar=_print_grammar,
    new_expansion=TailExpansion,
    default_parsers=usual_parsers,
    directives=DESCRIPTIONS,
    is_same_action=_is_same_action,
    shares_names_with=("happy", "lemon", "menhir"),
)
YACC_FRAGMENT = replace(
    BISON,
    name="yacc-fragment",
    suffixes=(),
    language_ids=(),
    new_reader=partial(_new_reader, is_fragment=True),
    recognises=is_fragment,
)
