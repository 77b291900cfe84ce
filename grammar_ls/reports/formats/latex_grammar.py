"""A grammar as rules with aligned arrows, to be put into a LaTeX document with `\\input`.

Each line is a paragraph, so a page can end between any two, and a long alternative takes several lines.
"""

import re
from collections.abc import Iterable, Sequence

from grammar_ls.features.conversion.comments import CommentLines
from grammar_ls.features.conversion.portable import Portable, groups_of
from grammar_ls.features.conversion.regexes import between_slashes
from grammar_ls.features.conversion.terminals import Terminal
from grammar_ls.features.wording import quoted
from grammar_ls.grammar.named import Element, NamedAlternative, NamedGroup, NamedRule, NamedSymbol
from grammar_ls.reports.formats.latex_characters import definitions_for, glyph
from grammar_ls.reports.formats.latex_frame import package_comments
from grammar_ls.reports.formats.latex_layout import printed_form, wrapped_lines

# All three count typewriter letters.
_WIDEST_HEAD = 20
_LINE_WIDTH = 62
_LONGEST_WORD = 20
_MEASURED_HEADS = 5
_PLAIN_WORD = re.compile(r"[A-Za-z0-9]+")

_MACROS = [
    r"\def\grammarnonterminal#1{\textit{#1}}%",
    r"\def\grammarterminal#1{\texttt{#1}}%",
    r"\def\grammarwidth{0pt}%",
    r"\def\grammarmeasure#1{\setbox0=\hbox{#1}\ifdim\wd0>\grammarwidth\edef\grammarwidth{\the\wd0}\fi}%",
    r"\def\grammarline#1#2#3{\hangindent=\dimexpr\grammarwidth+3.5em\relax\noindent"
    r"\makebox[\grammarwidth][r]{#1}\makebox[2em]{$#2$}#3\par}%",
    r"\def\grammarrule#1#2{\smallskip\grammarline{#1}{\rightarrow}{#2}}%",
    r"\def\grammarlongrule#1#2{\smallskip\noindent#1\par\nobreak\grammarline{}{\rightarrow}{#2}}%",
    r"\def\grammaror#1{\grammarline{}{\mid}{#1}}%",
    r"\def\grammarnote#1{\hangindent=2em\noindent#1\par}%",
]
_ASSOCIATIVITY = {
    "left": "left-associative",
    "right": "right-associative",
    "nonassoc": "non-associative",
    "precedence": "no associativity",
}


def to_latex_grammar(portable: Portable) -> str:
    writer, comments = _Writer(portable), CommentLines(portable.comments, "%")
    grammar = portable.grammar
    heading = comments.heading()
    heads = sorted((head for head in grammar.rules_of if _width(head.name) <= _WIDEST_HEAD), key=_room, reverse=True)
    body = [rf"\grammarmeasure{{{writer.element(head)}}}%" for head in heads[:_MEASURED_HEADS]]
    for rule in grammar.rules:
        body += [*comments.above(rule), *writer.rule(rule)]
    body += [*comments.rest(), *writer.notes()]
    settings = r"\par\begingroup\raggedright\setlength{\parskip}{0pt}%"
    packages = package_comments(sorted(writer.characters))
    return "\n".join([*packages, *heading, settings, *definitions_for(body), *_MACROS, *body, r"\endgroup", ""])


def _width(text: str) -> float:
    return sum(glyph(character).width for character in printed_form(text))


def _room(head: NamedSymbol) -> float:
    """Roughly what a name takes in italics, in which capitals are wider."""
    return _width(head.name) + sum(map(str.isupper, head.name)) / 2 + 2 * (" " in head.name)


class _Writer:
    def __init__(self, portable: Portable) -> None:
        self._portable = portable
        self._has_groups = any(groups_of(portable.grammar))
        self.characters: set[str] = set()

    def rule(self, rule: NamedRule) -> list[str]:
        grammar = self._portable.grammar
        ending = [r"\grammarterminal{\symbol{36}}"] if grammar.has_end_marker and rule.head == grammar.start else []
        bodies = [self._body(each, ending) for each in rule.alternatives] or [r"$\emptyset$"]
        symbols = [symbol for each in rule.alternatives for symbol in each.symbols()]
        length = sum(_width(each.name) + 2 for each in symbols) + 3 * len(bodies)
        if length <= _LINE_WIDTH - _WIDEST_HEAD or len(symbols) <= len(bodies):
            bodies = [_choice(bodies)]
        command = "grammarrule" if _width(rule.head.name) <= _WIDEST_HEAD else "grammarlongrule"
        first, *others = bodies
        return [rf"\{command}{{{self.element(rule.head)}}}{{{first}}}", *(rf"\grammaror{{{each}}}" for each in others)]

    def notes(self) -> list[str]:
        portable, grammar = self._portable, self._portable.grammar
        sections: dict[str, list[str]] = {}
        if grammar.start != grammar.rules[0].head:
            sections[f"The start symbol is {self.element(grammar.start)}."] = []
        if grammar.precedence:
            sections["Precedence, from the lowest to the highest:"] = [
                f"{_ASSOCIATIVITY[level.associativity]}: {_spaced(map(self.element, level.terminals))}"
                for level in grammar.precedence
            ]
        defined = [
            each
            for symbol, each in portable.used_terminals().items()
            if each.is_named and each.role == "input" and not _is_a_lexical_rule(symbol) and each.texts != [each.name]
        ]
        if defined:
            sections["Tokens:"] = [f"{self._code(each.name)} $=$ {self._definition(each)}" for each in defined]
        if portable.ignored:
            sections["Skipped:"] = list(map(self._definition, portable.ignored))
        lines = []
        for title, notes in sections.items():
            lines += [rf"\medskip\grammarnote{{{title}}}" + (r"\nobreak" if notes else "")]
            lines += [rf"\grammarnote{{\quad {each}}}" for each in notes]
        return lines

    def _definition(self, terminal: Terminal) -> str:
        text = terminal.alias or terminal.text
        return self._code(quoted(text) if text else between_slashes(terminal.regex))

    def _body(self, alternative: NamedAlternative, ending: Sequence[str] = ()) -> str:
        parts = [*map(self.element, alternative.elements), *ending] or [r"$\varepsilon$"]
        if alternative.prec:
            parts.append(f"(precedence of {self.element(alternative.prec)})")
        return _spaced(parts)

    def element(self, element: Element) -> str:
        if isinstance(element, NamedGroup):
            return self._group(element)
        return self._terminal(element) if element.is_terminal else self._nonterminal(element.name)

    def _group(self, group: NamedGroup) -> str:
        inside = _choice([self._body(each) for each in group.alternatives])
        if group.exception:
            return rf"$($\,{inside} $-$ {self._code(group.exception)}\,$)$"
        operator: str = group.repeat
        if group.times:
            least, most = group.times
            operator = str(least) if least == most else rf"\geq {least}" if most is None else f"{least}..{most}"
        match group.alternatives:
            case (NamedAlternative((NamedSymbol(),), None),) if operator:
                return f"{inside}$^{{{operator}}}$"
        return rf"$($\,{inside}\,$)^{{{operator}}}$" if operator else rf"$($\,{inside}\,$)$"

    def _terminal(self, symbol: NamedSymbol) -> str:
        terminal = self._portable.terminals[symbol]
        if _is_a_lexical_rule(symbol):
            return self._code(" ".join(symbol.spelling.split()))
        if terminal.text is None or terminal.is_named or (terminal.characters and terminal.text != terminal.name):
            return self._code(terminal.name)
        looks_like_a_sign = terminal.name in ("|", "ε", "→", "$") or (self._has_groups and not terminal.name.isalnum())
        return self._code(quoted(terminal.name) if looks_like_a_sign or " " in terminal.name else terminal.name)

    def _code(self, text: str) -> str:
        self.characters.update(printed_form(text))
        pieces = (each.removeprefix(r"\texttt") for each in wrapped_lines(text, _LONGEST_WORD, glyph))
        return "\\allowbreak\n".join(rf"\grammarterminal{each}" for each in pieces)

    def _nonterminal(self, name: str) -> str:
        self.characters.update(printed_form(name))
        stem = printed_form(name).rstrip("'")
        primes = printed_form(name)[len(stem) :]
        letters = list(map(_in_a_name, stem))
        step = _LONGEST_WORD if stem.isascii() else 3
        pieces = ["".join(letters[start : start + step]) for start in range(0, len(letters), step)]
        text = "\\allowbreak\n".join(rf"\grammarnonterminal{{{each}}}" for each in pieces)
        text += f"${primes}$" if primes else ""
        # Without brackets, the words of one name would look like several symbols.
        return rf"$\langle${text}$\rangle$" if " " in name else text


def _is_a_lexical_rule(symbol: NamedSymbol) -> bool:
    """The token that stands for the whole body of a rule. Its spelling is that body."""
    return re.fullmatch("‹.*›'*", symbol.name) is not None and symbol.name not in symbol.spelling


def _in_a_name(character: str) -> str:
    if _PLAIN_WORD.fullmatch(character) or character in " -":
        return glyph(character).source
    # The italic font has other signs in the places of some of ASCII.
    return r"\_" if character == "_" else rf"\textup{{\texttt{{{glyph(character).source}}}}}"


def _spaced(parts: Iterable[str]) -> str:
    """TeX cannot read a line of any length."""
    words = list(parts)
    return ("\\ %\n" if sum(map(len, words)) > 200 else "\\ ").join(words)


def _choice(bodies: Sequence[str]) -> str:
    return _spaced([bodies[0], *(rf"$\mid$~{each}" for each in bodies[1:])])
