"""Diagnostics for a terminal: each with its lines of source, and the places underlined."""

import textwrap
from collections import Counter

from rich.cells import cell_len

from grammar_ls.analysis.lr.conflicts import MAX_RIVALS
from grammar_ls.features.blocks import Line, Paragraph, Piece, Preformatted, Style, faint, line, strong
from grammar_ls.features.diagnostics.catalogue import SEVERITIES, Diagnostic, Related, Severity
from grammar_ls.features.wording import counted
from grammar_ls.reports.checked_file import CheckedFile
from grammar_ls.reports.views.summary import classes_lines, size_in_words
from grammar_ls.reports.visible import visible
from grammar_ls.text.document import Document
from grammar_ls.text.span import Span

_SHOWN_RELATED = 4
_STYLES: dict[Severity, Style] = {"error": "bad", "warning": "warning", "information": "code", "hint": "faint"}
_NOUNS: dict[Severity, str] = {"error": "error", "warning": "warning", "information": "notice", "hint": "hint"}


def diagnostic_lines(checked: CheckedFile, diagnostic: Diagnostic, width: int) -> list[Line]:
    document, style = checked.snapshot.document, _STYLES[diagnostic.severity]
    start = document.position(diagnostic.span.start)
    place = f"{checked.name}:{start.line + 1}:{start.column + 1}: "
    lines = [line(strong(place), Piece(diagnostic.severity, style), faint(f" [{diagnostic.code}]"))]
    for paragraph in diagnostic.message.split("\n"):
        lines += [line("  ", each) for each in _wrapped(paragraph, width - 2)]
    lines += _source_lines(document, diagnostic, width)
    # Left recursion needs no example.
    if diagnostic.explanation and diagnostic.code != "left-recursion" and not diagnostic.is_a_repeat:
        lines += _explanation_lines(checked, diagnostic)
    return lines


def _source_lines(document: Document, diagnostic: Diagnostic, width: int) -> list[Line]:
    """The lines of the file that the diagnostic is about, each followed by its underlines."""
    main_mark = Related(diagnostic.span, "")
    marks = [main_mark, *diagnostic.related[:_SHOWN_RELATED]]
    gutter = len(str(max(document.line_of(mark.span.start) for mark in marks) + 1)) + 3
    text = document.text
    lines: list[Line] = []
    shown = underlined = None
    for mark in sorted(marks, key=lambda mark: document.line_of(mark.span.start)):
        number = document.line_of(mark.span.start)
        window = _window(document, mark.span, width - gutter - 5)
        cut = "…" if window.start > document.line_starts[number] else ""
        if (number, window) != shown:
            rest = "…" if window.end < document.line_span(number).end else ""
            lines.append(line(faint(f"{number + 1:>{gutter}} │ "), cut + _shown(window.of(text)) + rest))
        shown = (number, window)
        indent = cell_len(cut + _shown(text[window.start : mark.span.start]))
        length = max(1, cell_len(_shown(text[mark.span.start : min(mark.span.end, window.end)])))
        margin = line(faint(f"{'':>{gutter}} │ "), " " * indent)
        if mark is main_mark:
            lines.append(line(margin, Piece("^" * length, _STYLES[diagnostic.severity])))
        elif mark.span != underlined and gutter + indent + length + len(mark.message) + 4 <= width:
            lines.append(line(margin, faint(f"{'-' * length} {mark.message}")))
        else:
            if mark.span != underlined:
                lines.append(line(margin, faint("-" * length)))
            lines += [line(margin, faint(each)) for each in _wrapped(mark.message, width - gutter - indent - 3)]
        underlined = mark.span
    if len(diagnostic.related) > _SHOWN_RELATED:
        left_out = counted(len(diagnostic.related) - _SHOWN_RELATED, "more place")
        if len(diagnostic.related) >= MAX_RIVALS:
            left_out = f"at least {left_out}"
        lines.append(line(faint(f"{'':>{gutter}} └ and {left_out}")))
    return lines


def _explanation_lines(checked: CheckedFile, diagnostic: Diagnostic) -> list[Line]:
    from grammar_ls.features.diagnostics.example_trees import explanation_blocks

    lines = []
    for block in explanation_blocks(checked.snapshot, diagnostic):
        if isinstance(block, Paragraph):
            lines.append(line("  ", block.line))
        elif isinstance(block, Preformatted):
            lines += [line("    ", each) for each in block.lines]
    return lines


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, max(30, width), break_long_words=False, break_on_hyphens=False)


def _shown(text: str) -> str:
    return visible(text.replace("\t", "    "))


def _window(document: Document, span: Span, width: int) -> Span:
    """The part of a long line that holds the start of the span."""
    whole = document.line_span(document.line_of(span.start))
    width = max(width, 30)
    start = (
        whole.start if min(span.end, whole.end) - whole.start <= width else max(whole.start, span.start - width // 4)
    )
    return Span(start, min(whole.end, start + width))


def summary_lines(checked: CheckedFile) -> list[Line]:
    snapshot = checked.snapshot
    if not snapshot.is_grammar:
        reason = "holds no grammar" if snapshot.text.strip() else "is empty"
        return [line(strong(f"{checked.name}: "), f"skipped, because it {reason}")]
    counts = Counter(each.severity for each in checked.diagnostics)
    found = ", ".join(counted(counts[each], _NOUNS[each]) for each in SEVERITIES if counts[each])
    lines = [line(strong(f"{checked.name}: "), found or Piece("no problems", "good"))]
    if checked.has_rules:
        classes, *doubts = classes_lines(snapshot)
        lines += [
            line(faint("  Classes   "), classes),
            *(line("            ", doubt) for doubt in doubts),
            line(faint("  Checked   "), ", ".join(parser.title for parser in snapshot.parser_choice.parsers)),
            line(faint("  Notation  "), snapshot.syntax_tree.notation.in_words()),
            line(faint("  Size      "), size_in_words(snapshot)),
        ]
    return lines
