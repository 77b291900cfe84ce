"""The two dialects. Every command imports this module, so it imports the readers only when they are needed."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from grammar_ls.dialects.dialect import Dialect, Reader, usual_parsers
from grammar_ls.dialects.specifications.settings import SETTINGS, STANDARDS, last_of, pinned_settings
from grammar_ls.dialects.specifications.sniff import may_be_abnf, may_be_ebnf
from grammar_ls.grammar.expansion import TailExpansion
from grammar_ls.syntax.tree import SyntaxTree
from grammar_ls.text.document import Document
from grammar_ls.work.limits import MAX_FILE_BYTES

if TYPE_CHECKING:
    from grammar_ls.dialects.printer import Printer
    from grammar_ls.grammar.named import NamedGrammar


def _recognises(text: str, is_abnf: bool) -> bool:
    pinned = pinned_settings(text)
    if standard := last_of(pinned, *STANDARDS):
        return (standard == "abnf") == is_abnf
    if len(text) > MAX_FILE_BYTES or any(setting not in SETTINGS for setting in pinned):
        return False  # any other setting is one of the textbook dialect
    if not pinned and not (may_be_abnf(text) if is_abnf else may_be_ebnf(text)):
        return False
    from grammar_ls.dialects.specifications import recognition

    # ABNF is asked first, so a file with one of these settings that is no ABNF is EBNF.
    return recognition.is_abnf(text) if is_abnf else bool(pinned) or recognition.is_ebnf(text)


def _is_plainly_no_abnf(text: str) -> bool:
    pinned = pinned_settings(text)
    if standard := last_of(pinned, *STANDARDS):
        return standard != "abnf"
    if len(text) > MAX_FILE_BYTES or any(setting not in SETTINGS for setting in pinned):
        return True
    from grammar_ls.dialects.specifications import recognition

    return recognition.is_plainly_no_abnf(text)


def _new_reader(is_abnf: bool, start: str | None = None) -> Reader:
    from grammar_ls.dialects.specifications.definitions import read_abnf, read_ebnf
    from grammar_ls.dialects.specifications.reader import SpecificationReader

    return SpecificationReader(read_abnf if is_abnf else read_ebnf, start)


def _new_printer(tree: SyntaxTree, document: Document) -> Printer:
    from grammar_ls.dialects.specifications.printer import SpecificationPrinter

    return SpecificationPrinter(tree, document)


def _print_grammar(grammar: NamedGrammar, is_abnf: bool) -> str:
    from grammar_ls.dialects.specifications.whole_file import print_specification

    return print_specification(grammar, is_abnf)


def _dialect(name: str, suffixes: tuple[str, ...]) -> Dialect:
    is_abnf = name == "abnf"
    return Dialect(
        name=name,
        suffixes=suffixes,
        language_ids=("abnf",) if is_abnf else (),
        # Its name or its content has shown that already.
        is_grammar=lambda text: bool(text.strip()),
        new_reader=partial(_new_reader, is_abnf),
        new_reader_from=partial(_new_reader, is_abnf),
        disowns=_is_plainly_no_abnf if is_abnf else None,
        new_printer=_new_printer,
        print_grammar=partial(_print_grammar, is_abnf=is_abnf),
        new_expansion=TailExpansion,
        default_parsers=usual_parsers,
        notation_settings=SETTINGS,
        recognises=partial(_recognises, is_abnf=is_abnf),
    )


ABNF = _dialect("abnf", (".abnf",))
# Most files named .ebnf follow no standard, so their content decides.
EBNF = _dialect("ebnf", ())
