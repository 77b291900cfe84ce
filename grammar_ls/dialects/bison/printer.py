"""How a file for Bison writes a body, a rule and a directive."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from grammar_ls.analysis.parsers import Parser
from grammar_ls.dialects.bison.code import CodeScanner
from grammar_ls.dialects.bison.directive_names import DECLARATIONS
from grammar_ls.dialects.bison.formatter import formatting_edits
from grammar_ls.dialects.bison.notation import LR_TYPES, BisonNotation
from grammar_ls.dialects.bison.references import references_in
from grammar_ls.dialects.eraser import Eraser
from grammar_ls.dialects.printer import CannotWrite, Printer, numbered_names
from grammar_ls.grammar.named import NamedGrammar, NamedSymbol
from grammar_ls.grammar.source import SourceGrammar
from grammar_ls.syntax.directives import SYMBOL_LISTS
from grammar_ls.syntax.tree import AsideKind, Directive, Rule, Symbol, SyntaxTree
from grammar_ls.text.document import Document
from grammar_ls.text.span import Edit, Span, apply_edits
from grammar_ls.transform.draft import FreshName

_NOT_IN_POSIX = ("precedence", "define", "expect-rr")


class BisonPrinter(Printer):
    def __init__(self, tree: SyntaxTree, document: Document) -> None:
        super().__init__(tree, document)
        assert isinstance(tree.notation, BisonNotation)
        self._notation = tree.notation

    @property
    def space(self) -> str:
        return " "

    @property
    def empty_word(self) -> str:
        """Bison warns of an empty alternative without `%empty` once the file has one with it."""
        return "%empty" if "%empty" in self.text else "/* empty */"

    @property
    def has_groups(self) -> bool:
        return False

    @property
    def has_actions(self) -> bool:
        return True

    def has_directive(self, name: str) -> bool:
        if name == "expect" and self._notation.is_go:
            return False
        return not (self._notation.is_posix and name in _NOT_IN_POSIX)

    def require_no_values(self, rule: Rule) -> None:
        if any(re.search(r"[$@]", span.of(self.text)) for span in self.tree.annotations):
            raise CannotWrite("the actions of this file use the values of symbols, which would change")
        if any(re.search("<.*>", each.span.of(self.text)) for each in self.tree.foreign_directives if each.arguments):
            raise CannotWrite("the symbols of this file have types, which a new rule would need too")

    def copied_action(self, rule: Rule, action: Span | None, positions: Mapping[int, int]) -> str:
        if any(re.search(r"[$@](?:<[^<>\n]*>)?(?:0|-[0-9])", span.of(self.text)) for span in self.tree.annotations):
            raise CannotWrite("an action looks below its own rule, as with $0")
        code = _renumbered(CodeScanner(self.text, self._notation.is_go), self.text, action, positions) if action else ""
        # Without a $$, the alternative has the value of its first symbol.
        if positions.get(1) != 1 and not re.search(r"\$(?:<[^<>\n]*>)?\$", code) and not self._has_no_value(rule):
            self.require_no_values(rule)
        return code

    def _has_no_value(self, rule: Rule) -> bool:
        """Whether the file has types and gives none to the rule, so that no action can use its value."""
        typed = [each for each in self.tree.foreign_directives if re.search("<.*>", each.span.of(self.text))]
        names = {symbol.name for directive in typed for symbol in directive.arguments}
        return bool(names) and rule.shape.head.name not in names and "$<" not in self.text

    def renaming_edits(self, old: Symbol, name: str, edits: list[Edit]) -> list[Edit]:
        """In code, `$a-b` would be `$a` minus `b`."""
        if not re.search("[-.]", name):
            return edits
        in_code = {rule.span_of(each) for rule in self.tree.rules for each in rule.shape.references}
        return [
            Edit(span, f"[{text}]" if span in in_code and self.text[span.start - 1] != "[" else text)
            for span, text in edits
        ]

    def separator(self, rule: Rule) -> str:
        alternatives = rule.shape.alternatives
        for earlier, later in pairwise(alternatives):
            if not re.search(
                "[\r\n]", Span(earlier.opener.start, later.opener.start).shifted(rule.offset).of(self.text)
            ):
                return " | "
        return f"{self.newline}{self.indent_of(rule.offset + alternatives[-1].opener.start)}| "

    def new_rule(self, model: Rule, head: str, bodies: Sequence[str]) -> Edit:
        self.require_no_values(model)
        end, newline = self.tree.end_with_asides(model), self.newline
        if self.separator(model) == " | ":
            return Edit(Span(end, end), f"{newline}{head}: {' | '.join(bodies)} ;")
        bar = model.offset + model.shape.alternatives[-1].opener.start
        starts_line = not self.text[self.document.line_starts[self.document.line_of(bar)] : bar].strip()
        indent = newline + (self.indent_of(bar) if starts_line else "    ")
        return Edit(Span(end, end), f"{newline * 2}{head}{indent}: {f'{indent}| '.join(bodies)}{indent};")

    def merged_rules(self, first: Rule, others: Sequence[Rule]) -> list[Edit] | None:
        """The alternatives move as they are written, with their actions."""
        eraser, moved, edits = Eraser(self), "", []
        for rule in (first, *others):
            if self.tree.asides_in(Span(rule.offset, rule.offset + rule.shape.arrow.start)):
                raise CannotWrite("a rule has a name or a comment before its colon")
        bar = f"{self.newline}{self.indent_of(first.offset + first.shape.alternatives[-1].opener.start)}|"
        for rule in others:
            whole = Span(rule.offset, self.tree.end_with_asides(rule))
            body = Span(rule.offset + rule.shape.arrow.end, self._end_of_bodies(rule))
            comments = "".join(f" {each.of(self.text)}" for each in self.tree.comments_in(Span(body.end, whole.end)))
            moved += bar + body.of(self.text) + comments
            edits.append(Edit(eraser.with_its_lines(whole), ""))
        end = self._end_of_bodies(first)
        # The moved text may end in a comment, which would swallow the semicolon.
        needs_line_end = "//" in moved.rpartition("\n")[2] and self.text[end:].partition("\n")[0].strip()
        return [*edits, Edit(Span(end, end), moved + (bar[:-1] if needs_line_end else ""))]

    def _end_of_bodies(self, rule: Rule) -> int:
        """After the last alternative and its action."""
        end = rule.offset + rule.shape.alternatives[-1].end
        return max([end, *(aside.span.end for aside in self.tree.asides_in(Span(end, rule.span.end)))])

    def fresh_names(self, source: SourceGrammar) -> FreshName:
        taken = set(re.findall(r"[-\w.]+", self.text))

        def fresh_name(base: NamedSymbol, word: str) -> NamedSymbol:
            stem = f"{base.name}_{word.upper() if base.name.isupper() else word}"
            candidates = numbered_names(stem, 2) if word else numbered_names(base.name)
            name = next(each for each in candidates if each not in taken)
            taken.add(name)
            return NamedSymbol(name, base.is_terminal, name)

        return fresh_name

    def directive_line(self, directive: str) -> str:
        name = directive.split()[0]
        if not self.has_directive(name):
            raise CannotWrite(f"the generator of this file has no %{name}")
        return f"%{directive}" if name in DECLARATIONS else f"/* grammar-ls: {directive} */"

    def use_parser(self, parser: Parser) -> tuple[str, list[Edit]]:
        """Canonical LR(1) has the same conflicts as IELR(1), and far more states."""
        lr_type = next((key for key, name in LR_TYPES.items() if name == parser.name), None)
        if lr_type != "canonical-lr" or any(each.name == "parser" for each in self.tree.directives):
            return super().use_parser(parser)
        title, place = "Let Bison build IELR(1) tables, with %define lr.type ielr", self._notation.lr_type
        return title, [Edit(place, "ielr") if place else self.add_directives("define lr.type ielr")]

    def place_for_directives(self) -> int:
        """Below the last declaration of tokens above the rules, or else above the `%%` or the first rule."""
        tree, document = self.tree, self.document
        marks = [aside.span.start for aside in tree.asides if aside.kind is AsideKind.MARKER]
        limit = min([*marks, *(rule.offset for rule in tree.rules[:1])], default=len(self.text))
        ends = [each.span.end for each in tree.directives if each.name in SYMBOL_LISTS and each.span.end <= limit]
        if ends:
            line = document.line_span(document.line_of(ends[-1]))
            if line.end < limit and re.fullmatch(r"[\s;]*(?://.*|/\*.*\*/\s*)?", self.text[ends[-1] : line.end]):
                return document.line_starts[document.line_of(ends[-1]) + 1]
        return limit

    def formatting_edits(self) -> list[Edit]:
        return formatting_edits(self)

    def inventory_edits(self, old: NamedGrammar, new: NamedGrammar) -> list[Edit]:
        """A nonterminal that is gone leaves `%type` and the like."""
        gone = {head.name for head in old.rules_of.keys() - new.rules_of.keys()}
        return [edit for directive in self.tree.foreign_directives for edit in self._without(directive, gone)]

    def _without(self, directive: Directive, gone: set[str]) -> list[Edit]:
        spans = [
            Span(each.start, each.end) for each in directive.arguments if each.form == "bare" and each.name in gone
        ]
        if not spans:
            return []
        if len(spans) < len(directive.arguments):
            return [Edit(Span(len(self.text[:start].rstrip(" \t")), end), "") for start, end in spans]
        if self.tree.asides_in(directive.span):
            raise CannotWrite(f"the code or the comment of its %{directive.name} would be lost")
        semicolon = re.compile(r"\s*;").match(self.text, directive.span.end)
        whole = Span(directive.span.start, semicolon.end()) if semicolon else directive.span
        return [Edit(Eraser(self).with_its_lines(whole), "")]


def _renumbered(scanner: CodeScanner, text: str, code: Span, positions: Mapping[int, int]) -> str:
    """The code with each `$2` and `@2` changed to the new position of its symbol. Raises `CannotWrite`."""
    edits = []
    for reference in references_in(scanner, *code):
        if reference["number"]:
            position = positions.get(int(reference["number"]))
            if position is None:
                raise CannotWrite(f"an action uses {reference['reference']}, and that symbol would be gone")
            edits.append(Edit(Span(*reference.span("number")).shifted(-code.start), str(position)))
    return apply_edits(code.of(text), edits)
