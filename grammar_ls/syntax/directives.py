"""Reading one directive. What it means is up to `grammar.declarations`."""

import re
from difflib import get_close_matches

from grammar_ls.syntax.lexer import symbol_of, token_pattern
from grammar_ls.syntax.notation import Notation
from grammar_ls.syntax.patterns import FILLER
from grammar_ls.syntax.problems import Problem
from grammar_ls.syntax.skeleton import make_skeleton, plain_characters
from grammar_ls.syntax.tree import Directive, Symbol
from grammar_ls.text.span import Span

PRECEDENCE_DIRECTIVES = ("left", "right", "nonassoc", "precedence")
SYMBOL_LISTS = ("token", *PRECEDENCE_DIRECTIVES)
RAW_DIRECTIVES = ("accept", "reject", "notation")
DIRECTIVES = ("start", "parser", *SYMBOL_LISTS, "expect", "expect-rr", *RAW_DIRECTIVES)

# These tell Bison what code to write. None of them changes the grammar.
_CODE_DIRECTIVES = re.compile(
    "code|debug|define|defines|destructor|error-verbose|file-prefix|glr-parser|header|initial-action|language"
    "|lex-param|locations|name-prefix|no-lines|nterm|output|param|parse-param|printer|pure-parser|require|skeleton"
    "|token-table|type|union|verbose|yacc"
)
_NAME = re.compile(r"% *([-\w]*)")
_PATTERN = re.compile(f"/{FILLER}+")
_STRAY_PATTERN = re.compile(r" (?:/\S|\S{0,80}?(?:\[[^\s\]]+\]|\\[dws]))")
_TYPE_TAG = re.compile(r"<[\w*][^<>\n]*>")
_IN_COMMENT = re.compile(r"(?:#+|//|/\*) *grammar-ls *: *%?")


def read_directive(
    text: str, skeleton: str, span: Span, notation: Notation
) -> tuple[Directive | None, list[Problem], int]:
    """The directive at the start of `span`, its problems, and where it ends. Only lists go on over several lines."""
    word = _NAME.match(skeleton, span.start)
    assert word
    name = word[1]
    if skeleton.startswith("%%", span.start):
        return None, [], span.start + 2
    if _CODE_DIRECTIVES.fullmatch(name.replace("_", "-")):
        return None, [], span.end
    more_lines = r"(?:\s*\n.*)*" if notation.is_yacc else r"(?:\n +[^\s|].*)*"
    extent = re.compile(".*" + more_lines * (name in SYMBOL_LISTS)).match(skeleton, *span)
    assert extent
    span = Span(span.start, span.start + len(extent.group().rstrip()))
    if name not in DIRECTIVES:
        close = get_close_matches(name, DIRECTIVES, 1)
        advice = f"Did you mean %{close[0]}?" if close else f"The directives are %{', %'.join(DIRECTIVES)}."
        return None, [Problem("syntax", Span(*word.span()), f"Unknown directive %{name}. {advice}")], span.end
    rest = Span(word.end(), span.end)
    if name in RAW_DIRECTIVES:
        sample = Span(rest.end - len(rest.of(text).lstrip()), rest.end)
        return Directive(name, span, (), sample), [], span.end
    pattern = _PATTERN.search(skeleton, *rest)
    arguments, problems = _arguments(text, skeleton, Span(rest.start, pattern.start()) if pattern else rest, notation)
    inside = Span(pattern.start() + 1, pattern.end() - 1) if pattern else None
    if name == "token" and not pattern and (slash := _STRAY_PATTERN.search(skeleton, *rest)):
        message = "A pattern stands between two slashes, behind one name: %token num /[0-9]+/."
        return None, [Problem("syntax", Span(slash.start() + 1, rest.end), message)], span.end
    return Directive(name, span, arguments, inside), problems, span.end


def _arguments(text: str, skeleton: str, span: Span, notation: Notation) -> tuple[tuple[Symbol, ...], list[Problem]]:
    line = span.of(skeleton)
    if notation.is_yacc and not notation.angles:
        line = _TYPE_TAG.sub(lambda tag: " " * len(tag.group()), line).removesuffix(";")
    symbols, problems = [], []
    for token in token_pattern(angles=notation.angles, dots=notation.is_yacc).finditer(line):
        place = Span(*token.span()).shifted(span.start)
        if token.lastgroup in ("unclosed", "control"):
            what = "quote is not closed on this line" if token.lastgroup == "unclosed" else "is a control character"
            problems.append(Problem("syntax", place, f"This {what}."))
        elif (symbol := symbol_of(token.lastgroup, text, *place)).name:
            symbols.append(symbol)
        else:
            problems.append(Problem("syntax", place, "Empty quotes are the empty word, which a directive cannot name."))
    return tuple(symbols), problems


def directive_in_comment(text: str, comment: Span, notation: Notation) -> tuple[Directive | None, list[Problem]]:
    """`# grammar-ls: parser ll1` is `%parser ll1`."""
    plain = plain_characters(comment.of(text))
    prefix = _IN_COMMENT.match(plain)
    if prefix is None:
        return None, []
    line = "%" + (plain.removesuffix("*/") if plain.startswith("/*") else plain)[prefix.end() :]
    start = comment.start + prefix.end() - 1
    masked = make_skeleton(line, notation)
    # `%{` and `%lex` open blocks of code in a file. In a comment they are unknown directives like any other.
    skeleton = line if masked.foreign else masked.text
    directive, problems, _ = read_directive(text[start : start + len(line)], skeleton, Span(0, len(line)), notation)
    problems = [problem.shifted(start) for problem in problems]
    if directive is None:
        return None, problems
    arguments = tuple(each._replace(start=start + each.start, end=start + each.end) for each in directive.arguments)
    inside = directive.text.shifted(start) if directive.text else None
    return Directive(directive.name, comment, arguments, inside, in_comment=True), problems
