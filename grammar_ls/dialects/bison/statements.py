"""Going through a file, statement by statement. Declarations and rules whose text is unchanged are not read again."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grammar_ls.dialects.bison.declarations import Declared, read_declaration
from grammar_ls.dialects.bison.lexer import Lexer
from grammar_ls.dialects.bison.rules import ReadRule, read_rule
from grammar_ls.syntax.tree import Aside, AsideKind
from grammar_ls.text.span import Span
from grammar_ls.work.cancellation import checkpoint


class _Remembered(NamedTuple):
    text: str
    """The rule, and what follows up to the colon of the next, or `%%`. Its reading depends on nothing else."""
    mid_rule_count: int
    rule: ReadRule
    next_start: int
    """Of the next token, from the start of the rule."""
    next_name: str | None
    """Of the next rule."""


class _Declarations(NamedTuple):
    text: str
    """From the start of the file to the end of the first `%%`."""
    declared: Declared
    asides: list[Aside]
    comments: list[Aside]


@dataclass
class Memory:
    """What one reading hands on to the next."""

    declarations: _Declarations | None = None
    rules: dict[str, list[_Remembered]] = field(default_factory=dict)
    """By the name of the rule."""


_MOST_OF_ONE_NAME = 20


class Statements:
    def __init__(self, text: str, is_go: bool, is_fragment: bool, earlier: Memory) -> None:
        """In a fragment, rules may stand anywhere, with no `%%` above them."""
        self.lexer = Lexer(text, is_go)
        self.declared = Declared()
        self.rules: list[tuple[int, ReadRule]] = []
        self.asides: list[Aside] = []
        """The markers and the code outside declarations and rules."""
        self.memory = Memory()
        self.first_mark: Span | None = None
        self._earlier = earlier
        self._is_fragment = is_fragment
        self._mid_rule_count = 0
        self._read()

    @property
    def _is_among_rules(self) -> bool:
        return self.first_mark is not None and not self._is_fragment

    def _read(self) -> None:
        lexer = self.lexer
        lexer.go_to(self._recall_declarations())
        while (kind := lexer.token.kind) != "end":
            if kind == "head":
                self._read_rules()
            elif kind == "directive":
                read_declaration(lexer, self.declared, self._is_among_rules)
                lexer.take_if(";")
            elif kind == "section" and (self.first_mark or self.rules):
                self.asides.append(Aside(Span(lexer.token.start, len(lexer.text.rstrip())), AsideKind.CODE))
                return
            elif kind == "section":
                self._remember_declarations()
                self.first_mark = lexer.take().span
                self.asides.append(Aside(self.first_mark, AsideKind.MARKER))
            elif kind == "prologue":
                prologue = lexer.take()
                self.asides.append(Aside(prologue.span, AsideKind.CODE))
                if self.first_mark:
                    lexer.complain(Span(prologue.start, prologue.start + 2), "%{ must stand above the first %%.")
            elif self._is_among_rules or not lexer.take_if(";"):
                lexer.skip("a rule, such as name: symbols;" if self.first_mark else "a declaration, or %%")
                while lexer.token.kind not in ("head", "directive", "section", "prologue", "end"):
                    lexer.take()

    def _recall_declarations(self) -> int:
        """Returns the offset from which the text must be read."""
        known = self._earlier.declarations
        if known is None or not self.lexer.text.startswith(known.text):
            return 0
        self.declared, self.asides = known.declared.copy(), list(known.asides)
        self.lexer.comments += known.comments
        return len(known.text) - len("%%")

    def _remember_declarations(self) -> None:
        """With a mistake, text further down may change their reading."""
        lexer = self.lexer
        if not lexer.problems:
            text = lexer.text[: lexer.token.end]
            self.memory.declarations = _Declarations(text, self.declared.copy(), [*self.asides], [*lexer.comments])

    def _read_rules(self) -> None:
        """Reads the rule at which the lexer stands. If that is unchanged, it also takes the unchanged ones after it."""
        checkpoint()
        lexer, head = self.lexer, self.lexer.token
        if not (self.first_mark or self.rules or self._is_fragment):
            lexer.complain(head, "A line with %% must stand between the declarations and the first rule.")
        start = head.start
        name: str | None = head.span.of(lexer.text)
        while name and (known := self._recall(name, start)):
            self._add(start, known.rule, known)
            start, name = start + known.next_start, known.next_name
        if start > head.start:
            lexer.go_to(start)
        else:
            rule = read_rule(lexer, self._mid_rule_count)
            self._add(start, rule, self._to_remember(start, rule))

    def _add(self, start: int, rule: ReadRule, remembered: _Remembered | None) -> None:
        of_one_name = self.memory.rules.setdefault(rule.shape.head.name, [])
        if remembered and len(of_one_name) < _MOST_OF_ONE_NAME:
            of_one_name.append(remembered)
        self.rules.append((start, rule))
        self._mid_rule_count += len(rule.shape.mid_rules)

    def _recall(self, name: str, start: int) -> _Remembered | None:
        """The rule that was read before, and stands at `start` now."""
        for known in self._earlier.rules.get(name, ()):
            has_same_numbers = not known.rule.shape.mid_rules or known.mid_rule_count == self._mid_rule_count
            if has_same_numbers and self.lexer.text.startswith(known.text, start):
                return known
        return None

    def _to_remember(self, start: int, rule: ReadRule) -> _Remembered | None:
        """None if text further down may change its reading, as it does for a brace that is not closed."""
        text, following = self.lexer.text, self.lexer.token
        if rule.shape.problems or following.kind not in ("head", "section"):
            return None
        if following.kind == "section":
            end, next_name = following.end, None
        else:
            end, next_name = text.find(":", following.end) + 1, following.span.of(text)
            if text[following.end : end].strip() != ":":
                return None
        return _Remembered(text[start:end], self._mid_rule_count, rule, following.start - start, next_name)
