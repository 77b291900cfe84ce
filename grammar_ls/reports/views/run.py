"""A run as blocks: the verdict, the errors, the trace, the derivation and the tree."""

from itertools import islice

from grammar_ls.analysis.parsers import EARLEY
from grammar_ls.features.blocks import Block, Heading, Line, Paragraph, Piece, Preformatted, Table, code, faint, line
from grammar_ls.features.trying.running import InputError, Run
from grammar_ls.features.trying.token_patterns import advice_on_patterns
from grammar_ls.features.trying.tree import tree_block
from grammar_ls.features.wording import Wording, counted
from grammar_ls.reports.model.runs import derivation_of, trace_rows
from grammar_ls.reports.views.legend import legend_view
from grammar_ls.reports.views.steps import action_text, states_text, symbols_text
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.document import Document
from grammar_ls.text.excerpt import excerpt

SHOWN_ERRORS = 50
_SHOWN_STEPS = 2_000
_TRACE_WIDTH = 20
_SHOWN_SYMBOLS = 20_000
_CONTEXT = 40
"""The characters that are shown on either side of an error."""


def run_view(snapshot: Snapshot, run: Run, with_trace: bool) -> list[Block]:
    blocks: list[Block] = [Paragraph(verdict_line(run)), *(Paragraph(line(note)) for note in run.notes)]
    document = Document(run.text)
    for error in run.errors[:SHOWN_ERRORS]:
        blocks += _error_blocks(document, error)
    blocks += left_out(len(run.errors) - SHOWN_ERRORS, "error")
    if advice := advice_on_patterns(snapshot, run):
        blocks.append(Paragraph(line(advice.message)))
        blocks += [Preformatted([line(each) for each in advice.lines])] if advice.lines else []
    if run.is_repaired:
        blocks.append(
            Paragraph(line("Without the skipped characters, the input parses: ", code(repaired_text(snapshot, run))))
        )
    if with_trace:
        blocks += _trace_blocks(snapshot, run)
    tree, second_tree = run.outcome.tree, run.outcome.second_tree
    if tree:
        blocks += _derivation_blocks(snapshot, run)
        blocks += [Heading("First tree" if second_tree else "Tree"), tree_block(snapshot, run, tree)]
    if second_tree:
        blocks += [Heading("Second tree"), tree_block(snapshot, run, second_tree)]
    return blocks


def verdict_line(run: Run) -> Line:
    by_parser = f" by the {run.parser.title} parser: "
    if run.accepted:
        return line(Piece("Accepted", "good"), f"{by_parser}{counted(len(run.tokens), 'token')}.")
    return line(Piece("Rejected", "bad"), f"{by_parser}{counted(len(run.errors), 'error')}.")


def repaired_text(snapshot: Snapshot, run: Run) -> str:
    """The input without the characters that no terminal matches."""
    gap = snapshot.source.declarations.lexicon.gap
    return excerpt(gap.join(token.span.of(run.text) for token in run.tokens), 1_000) or "ε"


def left_out(count: int, noun: str) -> list[Block]:
    return [Paragraph(line(faint(f"{counted(count, f'more {noun}')} not shown.")))] if count > 0 else []


def error_place(document: Document, error: InputError) -> str:
    place = document.position(error.span.start)
    where = f"Line {place.line + 1}, column" if len(document.line_starts) > 1 else "Column"
    return f"{where} {place.column + 1}"


def _error_blocks(document: Document, error: InputError) -> list[Block]:
    whole = document.line_span(document.position(error.span.start).line)
    start = max(whole.start, error.span.start - _CONTEXT)
    end = min(whole.end, error.span.end, error.span.start + _CONTEXT)
    text = document.text.replace("\t", " ")
    before, after = text[start : error.span.start], text[end : min(whole.end, end + _CONTEXT)]
    if start > whole.start:
        before = f"…{before}"
    if end + _CONTEXT < whole.end:
        after = f"{after}…"
    marked = line(before, Piece(text[error.span.start : end], "bad"), after)
    underline = line(" " * len(before), Piece("^" * max(1, end - error.span.start), "bad"))
    return [Paragraph(line(f"{error_place(document, error)}: {error.message}")), Preformatted([marked, underline])]


def _trace_blocks(snapshot: Snapshot, run: Run) -> list[Block]:
    if run.parser is EARLEY:
        return [
            Heading("Trace"),
            Paragraph(line("The Earley parser has no stack to trace. Choose one of the other parsers.")),
        ]
    words = Wording(snapshot.source)
    header = [line("STACK"), line("INPUT"), line("ACTION")]
    if run.parser.is_lr:
        header.insert(0, line("STATES"))
    rows, named = [], set[int]()
    for row in islice(trace_rows(run, _TRACE_WIDTH), _SHOWN_STEPS):
        named.update(row.stack)
        cells = [
            line(code(symbols_text(words, row.stack))),
            line(code(symbols_text(words, row.input))),
            line(Piece(action_text(words, row), "bad" if row.step.is_error else "plain")),
        ]
        if run.parser.is_lr:
            cells.insert(0, line(states_text(row.states)))
        rows.append(cells)
    rest = left_out(len(run.outcome.steps) - len(rows), "step")
    return [Heading("Trace"), Table(header, rows), *rest, *legend_view(snapshot, named)]


def _derivation_blocks(snapshot: Snapshot, run: Run) -> list[Block]:
    derivation, words = derivation_of(snapshot, run, _SHOWN_SYMBOLS), Wording(snapshot.source)
    lines = [
        line(faint("  " if index == 0 else "⇒ "), symbols_text(words, form))
        for index, form in enumerate(derivation.forms)
    ]
    if derivation.is_cut:
        lines.append(line(faint("⇒ … (the rest is too long to show)")))
    return [Heading("Leftmost derivation" if derivation.is_leftmost else "Rightmost derivation"), Preformatted(lines)]
