"""Reading one declaration."""

from dataclasses import dataclass, field
from difflib import get_close_matches

from grammar_ls.dialects.bison import directive_names as names
from grammar_ls.dialects.bison.lexer import Kind, Lexer, Token
from grammar_ls.dialects.bison.literals import number_of, symbol_of
from grammar_ls.syntax.directives import DIRECTIVES, SYMBOL_LISTS
from grammar_ls.syntax.tree import Aside, AsideKind, Directive, Symbol
from grammar_ls.text.span import Span

_SYMBOLS: tuple[Kind, ...] = ("name", "character", "string")
_AFTER_A_DECLARATION = ("directive", "section", "prologue", "head", ";", "end")
_WITH_A_MEANING = (*SYMBOL_LISTS, "start", "expect", "expect-rr")


@dataclass
class Declared:
    """What the declarations so far have said."""

    directives: list[Directive] = field(default_factory=list)
    foreign: list[Directive] = field(default_factory=list)
    """Those that do not change the productions or their precedence."""
    code: list[Aside] = field(default_factory=list)
    types: list[tuple[Symbol, str]] = field(default_factory=list)
    token_numbers: list[tuple[Symbol, int]] = field(default_factory=list)
    settings: dict[str, tuple[str, Span]] = field(default_factory=dict)
    """The value of each `%define` and each directive with a string, and its place."""

    def copy(self) -> "Declared":
        return Declared(**{name: collection.copy() for name, collection in vars(self).items()})

    def has(self, name: str) -> bool:
        return any(each.name == name for each in self.foreign)

    def setting(self, name: str) -> str | None:
        return self.settings[name][0] if name in self.settings else None


def read_declaration(lexer: Lexer, declared: Declared, is_among_rules: bool) -> None:
    """The lexer stands at a directive."""
    word = lexer.take()
    name = names.directive_name(word.span.of(lexer.text))
    if name not in names.DECLARATIONS:
        lexer.complain(word, _unknown(name))
        while lexer.token.kind not in _AFTER_A_DECLARATION:
            lexer.take()
        return
    directive = _DeclarationReader(lexer, declared, word, name).read()
    (declared.directives if name in _WITH_A_MEANING else declared.foreign).append(directive)
    if lexer.token.kind not in _AFTER_A_DECLARATION:
        lexer.skip(f"the end of %{name}")
        while lexer.token.kind not in _AFTER_A_DECLARATION:
            lexer.take()
    elif is_among_rules and name not in names.AMONG_RULES:
        lexer.complain(word, f"%{name} must stand above the first %%.")
    elif is_among_rules and lexer.token.kind != ";":
        lexer.complain(word, "Between the rules, a declaration must end with a semicolon.")


def _unknown(name: str) -> str:
    if name in names.IN_RULES:
        return f"%{name} can only stand in a rule."
    if name in DIRECTIVES:
        return f"Bison has no %{name}. Write it as a comment: // grammar-ls: {name} …"
    close = "".join(f" Did you mean %{each}?" for each in get_close_matches(name, names.DECLARATIONS, 1))
    return f"Bison has no directive %{name}.{close}"


class _DeclarationReader:
    def __init__(self, lexer: Lexer, declared: Declared, word: Token, name: str) -> None:
        self._lexer = lexer
        self._declared = declared
        self._word = word
        self._name = name
        self._symbols: list[Symbol] = []
        self._aliases: list[tuple[Symbol, Symbol]] = []
        self._numbers: list[Symbol] = []

    def read(self) -> Directive:
        lexer, name = self._lexer, self._name
        if name in names.SYMBOL_DECLARATIONS:
            self._read_symbols()
        elif name in names.CODE_FOR_SYMBOLS:
            self._read_code()
            self._read_symbols()
        elif name in names.WITH_CODE:
            if name in ("code", "union"):
                lexer.take_if("name")
            self._read_code()
            while name.endswith("param") and lexer.token.kind == "code":
                self._read_code()
        elif name in names.WITH_STRING:
            lexer.take_if("=")
            if value := self._needed("a text in double quotes", "string"):
                self._declared.settings[name] = (value.span.of(lexer.text)[1:-1], value.span)
        elif name == "header":
            lexer.take_if("string")
        elif name == "define":
            self._read_setting()
        elif name.startswith("expect") and (count := lexer.take_if("number")):
            self._symbols.append(Symbol(str(number_of(lexer, count)), "bare", count.start, count.end))
        span = Span(self._word.start, lexer.end_of_last)
        return Directive(name, span, tuple(self._symbols), None, False, tuple(self._aliases), tuple(self._numbers))

    def _needed(self, what: str, *kinds: Kind) -> Token | None:
        token = self._lexer.take_if(*kinds)
        if token is None:
            self._lexer.complain(self._word, f"%{self._name} needs {what} after it.")
        return token

    def _read_code(self) -> None:
        if code := self._needed("code in braces", "code"):
            self._declared.code.append(Aside(code.span, AsideKind.CODE))

    def _read_setting(self) -> None:
        lexer = self._lexer
        variable = self._needed("the name of a setting", "name")
        if variable is None:
            return
        value = lexer.take_if("name", "string", "code")
        if value is None:
            setting = ("", Span(variable.end, variable.end))
        else:
            written = value.span.of(lexer.text)
            setting = (written if value.kind == "name" else written[1:-1].strip(), value.span)
            if value.kind == "code":
                self._declared.code.append(Aside(value.span, AsideKind.CODE))
        name = variable.span.of(lexer.text)
        if self._declared.settings.setdefault(name, setting)[0] != setting[0]:
            lexer.complain(variable, f"{name} has another value further up.")

    def _read_symbols(self) -> None:
        lexer, name = self._lexer, self._name
        tag, has_tag = None, False
        while True:
            if found := lexer.take_if("tag"):
                tag, has_tag = found.span.of(lexer.text)[1:-1], True
            elif token := lexer.take_if(*_SYMBOLS):
                symbol = symbol_of(lexer, token)
                self._symbols.append(symbol)
                if tag is not None and name not in names.CODE_FOR_SYMBOLS:
                    self._declared.types.append((symbol, tag))
                if name in SYMBOL_LISTS:
                    self._read_number_and_alias(symbol)
            else:
                break
        # For the other directives, `grammar.declarations` has a message.
        if not self._symbols and name in ("token", "nterm", "type"):
            lexer.complain(self._word, f"%{name} needs at least one symbol after it.")
        elif not (self._symbols or has_tag) and name in names.CODE_FOR_SYMBOLS:
            lexer.complain(self._word, f"%{name} needs symbols or types after its code.")

    def _read_number_and_alias(self, symbol: Symbol) -> None:
        lexer = self._lexer
        if symbol.form == "string":
            if self._name == "token":
                lexer.complain(Span(symbol.start, symbol.end), "In %token, a string must come after a name.")
            return
        if number := lexer.take_if("number"):
            self._declared.token_numbers.append((symbol, number_of(lexer, number)))
            self._numbers.append(Symbol(number.span.of(lexer.text), "bare", number.start, number.end))
        if self._name == "token" and (string := lexer.take_if("string", "translated")):
            alias = symbol_of(lexer, string)
            self._symbols.append(alias)
            self._aliases.append((symbol, alias))
