"""After an edit in the code of an action, the diagnostics only move. Then the file need not be read again."""

from bisect import bisect_left
from dataclasses import replace
from functools import partial

from grammar_ls.features.diagnostics.catalogue import Diagnostic, Related
from grammar_ls.features.diagnostics.collect import SHOWN_DIAGNOSTICS, shown_diagnostics
from grammar_ls.features.diagnostics.explanations import EXPLAINED, explained_shown_diagnostics
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import AsideKind
from grammar_ls.text.lost_characters import REPLACEMENT
from grammar_ls.text.span import Span
from grammar_ls.work.limits import MAX_FILE_BYTES

_MOST_BYTES_OF_A_CHARACTER = 4


def carry_over(old: Snapshot, new: Snapshot) -> bool:
    """Give `new` the diagnostics that `old` has worked out, if they still hold. Returns whether they do."""
    action = _changed_action(old, new)
    if action is None:
        return False
    known = {SHOWN_DIAGNOSTICS: shown_diagnostics(old)}
    if EXPLAINED in old.results and not _may_name_a_moved_line(old, new):
        known[EXPLAINED] = explained_shown_diagnostics(old)
    spans = (place.span for found in known.values() for each in found for place in _places(each))
    if any(action.start + 1 < offset < action.end for span in spans for offset in span):
        return False
    for key, found in known.items():
        new.results.get(key, partial(_moved, found, action.end, len(new.text) - len(old.text)))
    return True


def _may_name_a_moved_line(old: Snapshot, new: Snapshot) -> bool:
    """A conflict that has the same cause as another gives the line of that one."""
    has_other_lines = len(old.document.line_starts) != len(new.document.line_starts)
    return has_other_lines and any(each.is_a_repeat for each in explained_shown_diagnostics(old))


def _places(diagnostic: Diagnostic) -> tuple[Diagnostic | Related, ...]:
    return diagnostic, *diagnostic.related


def _changed_action(old: Snapshot, new: Snapshot) -> Span | None:
    """Its place in the old text, if all of the change lies in one action and has no effect on the reading."""
    is_same_action = new.dialect.is_same_action
    if is_same_action is None or (new.dialect, new.options) != (old.dialect, old.options):
        return None
    may_be_too_large = max(len(old.text), len(new.text)) * _MOST_BYTES_OF_A_CHARACTER > MAX_FILE_BYTES
    if may_be_too_large or not (old.is_grammar and new.is_grammar):
        return None
    # With a mistake, such as a comment that is not closed, an action may change the reading of what is above it.
    if old.syntax_tree.problems or REPLACEMENT in old.text or REPLACEMENT in new.text:
        return None
    asides, start = old.syntax_tree.asides, _length_of_common_start(old.text, new.text)
    index = bisect_left(asides, start, key=lambda aside: aside.span.start) - 1
    if index < 0 or asides[index].kind is not AsideKind.ACTION:
        return None
    before = asides[index].span
    after = Span(before.start, before.end + len(new.text) - len(old.text))
    is_only_change = start < min(before.end, after.end) and new.text.endswith(old.text[before.end :])
    return before if is_only_change and is_same_action(old.text, before, new.text, after) else None


def _length_of_common_start(one: str, other: str) -> int:
    return bisect_left(range(min(len(one), len(other))), True, key=lambda last: not other.startswith(one[: last + 1]))


def _moved(diagnostics: list[Diagnostic], first_moved: int, distance: int) -> list[Diagnostic]:
    def move(span: Span) -> Span:
        return Span(*(offset + distance if offset >= first_moved else offset for offset in span))

    return [
        replace(each, span=move(each.span), related=tuple(Related(move(span), words) for span, words in each.related))
        for each in diagnostics
    ]
