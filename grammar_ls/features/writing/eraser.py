"""Taking text out of a file while its comments stay."""

import re
from bisect import bisect_left

from grammar_ls.features.writing.style import Style
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import Rule
from grammar_ls.text.span import Edit, Span


def end_of_line_after(snapshot: Snapshot, rule: Rule) -> int:
    """Behind the comments that follow the rule on its last line, and behind its last action or weight."""
    end = rule.span.end
    skipped = snapshot.reading.skipped
    for index in range(bisect_left(skipped, (end,)), len(skipped)):
        gap = snapshot.text[end : skipped[index].start]
        if gap.strip() or (re.search("[\r\n]", gap) and skipped[index] not in snapshot.reading.annotations):
            break
        end = skipped[index].end
    return end


class Eraser:
    def __init__(self, snapshot: Snapshot, style: Style) -> None:
        self._snapshot = snapshot
        self._text = snapshot.text
        self._style = style

    def _comments(self, span: Span) -> list[Span]:
        reading = self._snapshot.reading
        return [
            each for each in reading.skipped if span.start <= each.start < span.end and each not in reading.annotations
        ]

    def _new_line_at(self, offset: int) -> str:
        return self._style.newline + self._style.indent_of(offset)

    def comments_in(self, span: Span, copied: tuple[str, ...] = ()) -> str:
        """The comments of replaced text, to go behind its replacement, unless that has `copied` them."""
        texts = [each.of(self._text) for each in self._comments(span)]
        kept = [text for text in texts if not any(text in item for item in copied)]
        return "".join(f" {text}{'' if text.endswith('*/') else self._new_line_at(span.start)}" for text in kept)

    def erase_alternatives(self, span: Span, are_first: bool) -> Edit:
        text, comments = self._text, self._comments(span)
        if are_first or not comments:
            return Edit(span, self.comments_in(span).lstrip())
        before = (text[span.start : each.start] for each in comments)
        pieces = [gap[len(gap.rstrip()) :] + each.of(text) for gap, each in zip(before, comments, strict=True)]
        would_swallow = not pieces[-1].endswith("*/") and re.compile(r"[ \t]*\S").match(text, span.end)
        return Edit(span, "".join(pieces) + self._new_line_at(span.end) * bool(would_swallow))

    def erase_rule(self, rule: Rule) -> Edit:
        span = Span(rule.offset, end_of_line_after(self._snapshot, rule))
        if comments := self._comments(span):
            return Edit(span, self._new_line_at(span.start).join(each.of(self._text) for each in comments))
        return Edit(self.with_its_lines(span), "")

    def with_its_lines(self, span: Span) -> Span:
        """The span and the space that would be left over without it."""
        text, document = self._text, self._snapshot.document
        top, bottom = document.line_of(span.start), document.line_of(span.end)
        first, last = document.line_span(top), document.line_span(bottom)
        before, after = text[first.start : span.start], text[span.end : last.end]
        if after.strip():
            return Span(span.start, last.end - len(after.lstrip()))
        if before.strip() or bottom + 1 == len(document.line_starts):
            return Span(first.start + len(before.rstrip(" \t")), last.end)
        is_between_blanks = not any(document.line_span(each).of(text).strip() for each in (max(top - 1, 0), bottom + 1))
        return Span(
            first.start, document.line_starts[min(bottom + 1 + is_between_blanks, len(document.line_starts) - 1)]
        )
