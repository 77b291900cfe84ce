"""From the text of a file to its syntax tree."""

import re

from grammar_ls.dialects.bison.asides import Asides
from grammar_ls.dialects.bison.code import Code, CodeScanner
from grammar_ls.dialects.bison.declarations import Declared
from grammar_ls.dialects.bison.notation import LR_TYPES, BisonNotation
from grammar_ls.dialects.bison.recovery import recovery_settings
from grammar_ls.dialects.bison.references import written_references
from grammar_ls.dialects.bison.statements import Memory, Statements
from grammar_ls.dialects.bison.symbol_table import PREDEFINED, SymbolTable
from grammar_ls.dialects.comment_directives import comment_directives
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import AsideKind, Generator, Rule, SyntaxTree
from grammar_ls.text.span import Span

_GO_PACKAGE = re.compile(r"%\{(?:\s++|//[^\n]*+|(?>/\*[\s\S]*?\*/))*+package \w++[ \t]*+(?://|\r?\n)")


def _is_go(text: str) -> bool:
    return _GO_PACKAGE.search(text) is not None


def is_same_action(old_text: str, old: Span, new_text: str, new: Span) -> bool:
    """Whether the new code is one whole action too, and refers to the same symbols."""
    is_go = _is_go(new_text)
    scanner = CodeScanner(new_text, is_go)
    if is_go != _is_go(old_text) or new_text[new.start] != "{" or scanner.braced(new.start) != Code(new.end, True):
        return False
    return written_references(scanner, new) == written_references(CodeScanner(old_text, is_go), old)


class BisonReader:
    def __init__(self, is_fragment: bool) -> None:
        self._is_fragment = is_fragment
        self._memory = Memory()
        self._was_go = False

    def read(self, text: str) -> SyntaxTree:
        is_go = _is_go(text)
        file = Statements(text, is_go, self._is_fragment, self._memory if is_go == self._was_go else Memory())
        self._memory, self._was_go = file.memory, is_go
        declared, problems = file.declared, file.lexer.problems
        rules = [Rule(offset, rule.shape) for offset, rule in file.rules]
        asides = Asides([*file.asides, *declared.code, *file.lexer.comments], file.rules)
        for offset, shape in rules:
            if shape.problems:
                problems += [problem.shifted(offset) for problem in shape.problems]
        comments = [span for span, kind in asides if kind is AsideKind.COMMENT] if "grammar-ls" in text else []
        in_comments = comment_directives(text, comments, problems)

        symbols = SymbolTable(declared, file.rules, text)
        symbols.check_kinds()
        if not self._is_fragment:
            symbols.check_types()
            if file.first_mark and not rules:
                problems.append(Problem("syntax", file.first_mark, "Bison needs at least one rule below this %%."))
        generator = self._generator(declared, symbols, problems)
        lr_type = declared.settings["lr.type"][1] if "lr.type" in declared.settings else None
        return SyntaxTree(
            text,
            BisonNotation(self._is_fragment, is_go, is_go or declared.has("yacc"), lr_type),
            rules,
            sorted([*declared.directives, *in_comments], key=lambda directive: directive.span),
            declared.foreign,
            [],
            asides,
            sorted([*problems, *symbols.problems], key=lambda problem: problem.span),
            generator=generator,
        )

    def _generator(self, declared: Declared, symbols: SymbolTable, problems: list[Problem]) -> Generator:
        lr_type, place = declared.settings.get("lr.type", ("lalr", Span(0, 0)))
        if lr_type not in LR_TYPES:
            problems.append(Problem("syntax", place, "lr.type must be lalr, ielr or canonical-lr."))
        precedences = [each.name for each in declared.foreign if each.name.endswith("default-prec")]
        keeps = ("lr.keep-unreachable-state", "lr.keep-unreachable-states", "lr.keep_unreachable_states")
        is_glr = declared.has("glr-parser") or declared.has("nondeterministic-parser")
        return Generator(
            title="Bison",
            parser=LR_TYPES.get(lr_type, "lalr1"),
            is_general=is_glr,
            reads_the_file=not self._is_fragment,
            tokens=symbols.tokens,
            reserved_names=frozenset(PREDEFINED),
            terminal_names=symbols.terminal_names,
            end_token=symbols.end_token,
            error_token="error",
            rules_without_alternatives=symbols.rules_without_alternatives(),
            has_default_precedence=precedences[-1:] != ["no-default-prec"],
            keeps_cut_off_states=any(declared.setting(name) in ("", "true") for name in keeps),
            token_order=symbols.token_order(),
            recovery=recovery_settings(declared, problems),
        )
