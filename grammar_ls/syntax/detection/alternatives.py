"""A file that offers no choice at all may mark its alternatives in a way that we do not read."""

import re

from grammar_ls.syntax.detection.bodies import Bodies
from grammar_ls.syntax.notation import HOUSE_ARROWS, Notation
from grammar_ls.syntax.problems import Problem
from grammar_ls.text.span import Span

_SLASH = re.compile("/")
_STACKED_LINES = re.compile(r" *\n\s*\S.*\n\s*(\S(?:.*\S)?)")


def unmarked_alternatives(bodies: Bodies, notation: Notation) -> list[Problem]:
    rules = bodies.rules
    if bodies.bar_count or len(bodies.heads) < len(rules) or notation.counted:
        return []
    lines = [found for rule in rules if (found := _STACKED_LINES.match(bodies.skeleton, rule.arrow.end, rule.body_end))]
    if len(lines) > (notation.arrow in HOUSE_ARROWS) and not notation.terminator:
        message = "This line was read as more of the alternative above it. Put | before it if it is another one."
        return [Problem("notation", Span(*lines[0].span(1)), message)]
    is_an_exercise = all(len(head) < 3 for head in bodies.heads)
    if is_an_exercise and not notation.ebnf and (slash := next(bodies.find(_SLASH), None)):
        message = "This / was read as a terminal. Write | between alternatives, or quote it."
        return [Problem("notation", Span(*slash.span()), message)]
    return []
