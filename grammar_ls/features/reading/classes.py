"""When the classes of a grammar would mislead."""

from collections import Counter

from grammar_ls.features.diagnostics.unreachable import has_missing_rule
from grammar_ls.features.wording import counted, listing
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import AsideKind
from grammar_ls.text.span import Edit, apply_edits

UNCERTAIN = "?"
"""It stands after each yes and each no that may not hold for the grammar that the author meant."""


def why_no_classes(snapshot: Snapshot) -> str | None:
    """What people see in place of the classes, or None if they see the classes.

    The tables of `E -> E +` have no conflict, but only because they accept nothing.
    """
    analysis = snapshot.analysis
    return None if analysis.productive[analysis.grammar.start] else "The grammar derives no sentence"


def why_uncertain(snapshot: Snapshot) -> str | None:
    """Why the classes may be those of another grammar than the author meant, or None if nothing suggests that.

    A `notation` notice says that some text was guessed at or left out, and one production more or less can change any
    class. A notice that the author has settled is gone.
    """
    counts = Counter(problem.code for problem in snapshot.problems)
    if snapshot.decoding_problems and _is_ascii_outside_comments(snapshot):
        counts.subtract(problem.code for problem in snapshot.decoding_problems)
    causes = []
    if counts["syntax"]:
        causes.append(counted(counts["syntax"], "syntax error"))
    if counts["notation"]:
        causes.append(f"{counted(counts['notation'], 'notice')} on how it was read")
    if counts["limit"]:
        causes.append("a part that passes a limit")
    if has_missing_rule(snapshot):
        causes.append("a name without a rule that cuts off other rules")
    return f"Not certain: the file has {listing(causes, 'and')}" if causes else None


def _is_ascii_outside_comments(snapshot: Snapshot) -> bool:
    """Then the encoding cannot change a rule."""
    comments = [Edit(span, "") for span, kind in snapshot.syntax_tree.asides if kind is AsideKind.COMMENT]
    return apply_edits(snapshot.text, comments).isascii()
