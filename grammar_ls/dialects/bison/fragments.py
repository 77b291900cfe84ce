"""Whether a text in a file of any name is Yacc with actions. Without actions, the textbook dialect reads it."""

import re

from grammar_ls.work.limits import MAX_FILE_BYTES

_RULE = r"(?m)^[ \t]*[A-Za-z_][-\w.]*(?:\[\w+\])?\s*:(?![:=])"
_MAY_BE_AN_ACTION = r"(?m)^[ \t]*%%|\$[$\d<\[a-z]|\{\s*(?:\.\.\.|…|/[*/])|[;)]\s*\}"
_CODE = re.compile(r"\$[$\d<]|^\{\s*(?:\.\.\.|…|/\*[\s\S]*\*/|//.*)\s*\}$|\w\(.*\) *;|\w *=[^;]+;|\b[A-Z]{5,};")
_OF_THE_TEXTBOOK = r"(?m)^[ \t]*%(?:parser|accept|reject|notation)\b|grammar-ls *: *%?notation"
_WORDS_FOR_NOTHING = ("epsilon", "eps", "lambda", "empty", "e")


def is_fragment(text: str) -> bool:
    if "{" not in text or len(text) > MAX_FILE_BYTES:
        return False
    if not (re.search(_RULE, text) and re.search(_MAY_BE_AN_ACTION, text)) or re.search(_OF_THE_TEXTBOOK, text):
        return False
    return _reads_as_yacc(text)


def _reads_as_yacc(text: str) -> bool:
    from grammar_ls.dialects.bison.lexer import UNCLOSED_BRACE
    from grammar_ls.dialects.bison.statements import Memory, Statements
    from grammar_ls.syntax.tree import AsideKind

    file = Statements(text, is_go=False, is_fragment=True, earlier=Memory())
    shapes = [rule.shape for _, rule in file.rules]
    # An action may be half typed. Any other mistake is more likely another notation, such as signs without quotes.
    mistakes = [(0, each) for each in file.lexer.problems]
    mistakes += [(offset, each) for offset, rule in file.rules for each in rule.shape.problems]
    if any(each.message != UNCLOSED_BRACE and text[offset + each.span.start] not in "$@" for offset, each in mistakes):
        return False
    heads = {shape.head.name for shape in shapes}
    declared = {symbol.name for each in file.declared.directives for symbol in each.arguments}
    alone = {
        body[0][0] for shape in shapes for body in shape.plain_bodies if body and body[0][1] == "bare" and not body[1:]
    }
    if any(word.lower() in _WORDS_FOR_NOTHING for word in alone - heads - declared):
        return False
    actions = [
        span.shifted(offset).of(text)
        for offset, rule in file.rules
        for span, kind in rule.asides
        if kind is AsideKind.ACTION
    ]
    if file.first_mark:
        return bool(actions)
    # Without semicolons, a bar before the first alternative is a bullet.
    has_bullets = bool(re.search(r":\s*\|", text)) and not re.search(r"(?m);\s*$", text)
    code = [action for action in actions if _CODE.search(action)]
    return bool(code) and 2 * len(code) >= len(actions) and not has_bullets
