"""Many conflicts often have one cause. People get it explained once, and the other places point there."""

from dataclasses import replace

from grammar_ls.analysis.bitset import bitset, members
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.features.diagnostics.catalogue import Diagnostic, Related
from grammar_ls.features.wording import Wording, counted
from grammar_ls.grammar.model import NO_TOKENS
from grammar_ls.snapshot import Snapshot

_OPERATORS = "operators"
_FEWEST_ALIKE = 3
_RELATED_PLACES = 20


def explained_once(snapshot: Snapshot, diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    groups: dict[tuple[object, ...], list[int]] = {}
    for index, each in enumerate(diagnostics):
        if cause := _cause(snapshot, each):
            groups.setdefault(cause, []).append(index)
    shown = list(diagnostics)
    for cause, indices in groups.items():
        are_operators = _OPERATORS in cause
        if len(indices) >= (2 if are_operators else _FEWEST_ALIKE):
            group = [diagnostics[index] for index in indices]
            for index, changed in zip(indices, _pointing(snapshot, group, are_operators), strict=True):
                shown[index] = changed
    return shown


def _cause(snapshot: Snapshot, diagnostic: Diagnostic) -> tuple[object, ...] | None:
    """A value that is equal for conflicts that one change would mend."""
    conflict, explanation = diagnostic.conflict, diagnostic.explanation
    if not conflict or not explanation or not explanation.examples or diagnostic.code == "left-recursion":
        return None
    items = snapshot.analysis.items
    head, body, level = snapshot.source.grammar.productions[conflict.details.production]
    rival = explanation.examples[1].item
    kind = (
        conflict.parser,
        diagnostic.code,
        diagnostic.severity,
        head,
        explanation.is_ambiguous,
        explanation.resolved_by,
    )
    if isinstance(conflict.details, LrConflict) and explanation.is_ambiguous and body[-1:] == (head,):
        is_an_operator = items.dot(rival) == 1 and items.next_symbol[rival - 1] == items.head(rival) == head
        if is_an_operator and conflict.details.kind == "shift-reduce":
            return (*kind, _OPERATORS)
    return (*kind, conflict.details.tokens, items.head(rival), explanation.lookahead, level)


def _pointing(snapshot: Snapshot, group: list[Diagnostic], are_operators: bool) -> list[Diagnostic]:
    first, *others = group
    words, tokens = Wording(snapshot.source), NO_TOKENS
    for each in group:
        assert each.conflict
        tokens |= each.conflict.details.tokens
    note = f"{counted(len(others), 'more conflict')} {'has' if len(others) == 1 else 'have'} the same cause"
    if are_operators:
        precedence = snapshot.source.grammar.precedence
        undeclared = bitset(token for token in members(tokens) if precedence[token] is None)
        verb = "binds" if undeclared.bit_count() == 1 else "bind"
        subject = words.tokens(undeclared, "and") if undeclared else "these alternatives"
        note += f": nothing says how strongly {subject} {verb}"
    places = tuple(Related(each.span, "This has the same cause.") for each in others[:_RELATED_PLACES])
    lead = replace(
        first, message=f"{first.message} {note}.", related=places if are_operators else first.related + places
    )
    line = snapshot.document.line_of(first.span.start) + 1
    pointer = (Related(first.span, "The cause is explained here."),)
    repeats = [
        replace(
            each,
            message=f"{_question_of(each)} Same cause as the first conflict in line {line}.",
            related=pointer,
            is_a_repeat=True,
        )
        for each in others
    ]
    return [lead, *repeats]


def _question_of(diagnostic: Diagnostic) -> str:
    first_line = diagnostic.message.partition("\n")[0]
    return first_line[: first_line.rindex("? ") + 1]
