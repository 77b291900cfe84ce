"""What each symbol of a file is, and the mistakes in that for which Bison refuses the file."""

from grammar_ls.dialects.bison.declarations import Declared
from grammar_ls.dialects.bison.rules import ReadRule
from grammar_ls.syntax.directives import SYMBOL_LISTS
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.tree import Form, Rule, RuleShape, Spelling, Symbol
from grammar_ls.text.span import Span

PREDEFINED = ("error", "YYerror", "YYEOF", "YYUNDEF")
_QUOTES = {"quoted": "'", "string": '"'}


class SymbolTable:
    def __init__(self, declared: Declared, rules: list[tuple[int, ReadRule]], text: str) -> None:
        self._declared = declared
        self._rules = rules
        self._text = text
        self.problems: list[Problem] = []
        self._heads = {rule.shape.head.name for _, rule in rules}
        self._precs = [prec for _, rule in rules for prec in rule.precs]
        self._used: dict[Spelling, None] = {}
        for _, rule in rules:
            self._used.update(rule.shape.spellings)
        self._listed = [
            symbol for each in declared.directives if each.name in SYMBOL_LISTS for symbol in each.arguments
        ]
        self.terminal_names = self._name_the_literals()
        """By spelling, for all but the plain names."""
        self.tokens = frozenset([*PREDEFINED, *map(self.name_of, [*self._listed, *self._precs])])
        ends = [self.name_of(symbol) for symbol, number in declared.token_numbers if number == 0]
        self.end_token = ends[0] if ends else "YYEOF"

    def name_of(self, symbol: Symbol) -> str:
        return self.terminal_names.get(symbol[:2], symbol.name)

    def token_order(self) -> tuple[str, ...]:
        """Bison orders a token by the place of its `%token`, or else by the place where it is first named."""
        directives = [*self._declared.directives, *self._declared.foreign]
        places: dict[str, int] = {}
        for directive in sorted(directives, key=lambda each: (each.name != "token", each.span)):
            for symbol in directive.arguments:
                # A nonterminal or a number may look like a character token.
                if symbol.form != "bare" or not (symbol.name in self._heads or symbol.name.isdecimal()):
                    places.setdefault(self.name_of(symbol), symbol.start)
        places["error"] = 0
        return tuple(sorted(places, key=places.__getitem__))

    def _name_the_literals(self) -> dict[Spelling, str]:
        """`a`, `'a'` and `"a"` are three tokens. One keeps its quotes if another has the same text."""
        others = [symbol for each in self._declared.foreign for symbol in each.arguments]
        spellings = self._used | {(name, form): None for name, form, _, _ in (*self._listed, *self._precs, *others)}
        aliases = self._aliases()
        taken = {name for name, form in spellings if form == "bare" and name not in self._heads}
        literals = [(name, form) for name, form in spellings if form in _QUOTES]
        names: dict[Spelling, str] = {("YYerror", "bare"): "error"}
        for wanted, quote in _QUOTES.items():
            for name, form in literals:
                if form == wanted and not (form == "string" and name in aliases):
                    names[name, form] = f"{quote}{name}{quote}" if name in taken or name in PREDEFINED else name
                    taken.add(names[name, form])
        for alias_text, symbol in aliases.items():
            names[alias_text, "string"] = names.get(symbol[:2], symbol.name)
        return names

    def _aliases(self) -> dict[str, Symbol]:
        """By the text of a string. Bison ignores a second string for a token, and a second token for a string."""
        aliases: dict[str, Symbol] = {}
        named: set[Spelling] = set()
        for token, string in (pair for each in self._declared.directives for pair in each.aliases):
            if string.name not in aliases and token[:2] not in named:
                aliases[string.name] = token
                named.add(token[:2])
        return aliases

    def rules_without_alternatives(self) -> tuple[Rule, ...]:
        """For the names in `%nterm` that have no rule. They are nonterminals all the same."""
        symbols = {
            each.name: each for each in self._nonterminals() if each.name not in self._heads and each[:2] in self._used
        }
        return tuple(
            Rule(each.start, RuleShape(each._replace(start=0, end=len(name)), (), len(name)))
            for name, each in symbols.items()
            if each.form == "bare" and name not in self.tokens
        )

    def _nonterminals(self) -> list[Symbol]:
        return [symbol for each in self._declared.foreign if each.name == "nterm" for symbol in each.arguments]

    def check_kinds(self) -> None:
        """`grammar.symbols` finds a name that has a rule and is declared as a token."""
        for symbol in self._nonterminals():
            if symbol.form != "bare" or symbol.name in self.tokens:
                self._complain(symbol, f"{self._written(symbol)} is a token, so it cannot be in %nterm.")
        for offset, rule in self._rules:
            shape = rule.shape
            if shape.head.name in PREDEFINED:
                message = f"{shape.head.name} is a token of Bison's own, so it cannot have a rule."
                self.problems.append(Problem("syntax", Rule(offset, shape).head_span, message))
            for prec in rule.precs:
                if prec.form == "bare" and prec.name in self._heads:
                    message = f"%prec needs a terminal, but {prec.name} has a rule."
                    self.problems.append(Problem("syntax", Rule(offset, shape).span_of(prec), message))
        owners: dict[int, str] = {}
        for symbol, number in self._declared.token_numbers:
            if owners.setdefault(number, self.name_of(symbol)) != self.name_of(symbol):
                self._complain(symbol, f"{owners[number]} has the number {number} already.")

    def check_types(self) -> None:
        """Once any symbol has a type, each one needs one whose value is used."""
        typed: set[tuple[str, bool]] = set()
        for symbol, _ in self._declared.types:
            identity = self._identity(symbol.name, symbol.form)
            if identity in typed:
                self._complain(symbol, f"{self._written(symbol)} has a type already.")
            typed.add(identity)
        if not (typed or self._declared.has("union") or any(rule.has_typed_action for _, rule in self._rules)):
            return
        with_values = set[Spelling]().union(*[rule.with_values for _, rule in self._rules])
        untyped = {spelling for spelling in with_values if self._identity(*spelling) not in typed}
        if not untyped:
            return
        for offset, rule in self._rules:
            for start, end, symbol in rule.values:
                if symbol[:2] in untyped:
                    place = Span(start, end).shifted(offset)
                    self.problems.append(Problem("syntax", place, self._lacks_a_type(place, symbol)))

    def _lacks_a_type(self, place: Span, symbol: Symbol) -> str:
        written = place.of(self._text)
        if symbol.form == "action":
            return f"{written} is the value of a mid-rule action, which has no type. Write $<type>{written[1:]}."
        directive = "type" if symbol.name in self._heads else "token"
        return f"{written} is the value of {symbol.name}, which has no type. Give it one with %{directive} <type>."

    def _identity(self, name: str, form: Form) -> tuple[str, bool]:
        return self.terminal_names.get((name, form), name), form == "bare" and name in self._heads

    def _written(self, symbol: Symbol) -> str:
        return self._text[symbol.start : symbol.end]

    def _complain(self, symbol: Symbol, message: str) -> None:
        self.problems.append(Problem("syntax", Span(symbol.start, symbol.end), message))
