"""What a student hands in, as whole tables. The main table comes first, and all remarks stand below it."""

from collections.abc import Container, Iterator
from itertools import islice

from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.analysis.parsers import LR_PARSERS, PARSERS, Parser
from grammar_ls.features.blocks import Block, Heading, Line, Paragraph, Table, code, faint, line
from grammar_ls.features.helper_words import LEGEND_TITLE, legend
from grammar_ls.features.trying.running import Run
from grammar_ls.features.wording import Wording, listing
from grammar_ls.grammar.model import SymbolId
from grammar_ls.reports.kinds import RunReport, SetsReport, StatesReport
from grammar_ls.reports.model.entries import entry_texts
from grammar_ls.reports.model.runs import TraceRow, derivation_of, trace_rows
from grammar_ls.reports.model.sets import productions_used_by
from grammar_ls.reports.model.states import States, states_of
from grammar_ls.reports.refusal import NothingToExport
from grammar_ls.reports.views.legend import classes_view
from grammar_ls.reports.views.run import SHOWN_ERRORS, error_place, left_out, verdict_line
from grammar_ls.reports.views.sets import sets_view
from grammar_ls.reports.views.states import item_text, lookahead_names
from grammar_ls.reports.views.steps import action_line, states_text, symbols_text
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.document import Document
from grammar_ls.work.cancellation import checkpoint

# A trace and a derivation grow with the square of the input.
_MOST_SYMBOLS = 500_000
_SHORT_TRACE_STEPS = 5_000
_SHORT_TRACE_WIDTH = 20
_SHORT_SET = 20
"""In characters."""


def handout_of(report: SetsReport | StatesReport | RunReport, on_paper: bool = False) -> list[Block]:
    match report:
        case SetsReport():
            return sets_view(report.snapshot)
        case StatesReport():
            return states_handout(report.snapshot, report.parser, on_paper)
        case RunReport():
            return (trace_handout if report.with_trace else derivation_handout)(report.snapshot, report.run)


def productions_handout(snapshot: Snapshot, parser: Parser) -> list[Block]:
    words, numbers = Wording(snapshot.source), productions_used_by(snapshot, [parser])
    rows = [[line(str(number)), line(code(words.production(number)))] for number in numbers]
    return [Heading("Productions"), _table(["No.", "Production"], rows), *_legend(snapshot), *classes_view(snapshot)]


def states_handout(snapshot: Snapshot, parser: Parser, on_paper: bool = False) -> list[Block]:
    """A row for each item, and then a row for each conflict.

    A page has little room. So `on_paper` repeats neither the symbol after the dot nor a long set of lookaheads.
    """
    if not parser.is_lr:
        raise NothingToExport(f"The {parser.title} parser has no states. Choose {_titles(LR_PARSERS)}.")
    states, words = states_of(snapshot, parser), Wording(snapshot.source)
    header = ["State", "Kernel", "Item", "Lookaheads", "On", "Go to"]
    if not parser.shows_lookaheads(is_complete_item=True):
        header.remove("Lookaheads")
    if on_paper:
        header.remove("On")
    items = (cells for state in states.numbers for cells in _item_cells(snapshot, states, state, on_paper))
    rows = [[cells.get(name, ()) for name in header] for cells in items]
    blocks: list[Block] = [Heading(f"{parser.title} states"), _table(header, rows)]
    conflicts = [
        [line(str(state)), line(code(words.name(token))), line(", ".join(entry_texts(cell)))]
        for state in states.conflict_tokens
        for token, cell in states.conflicts(state)
    ]
    if conflicts:
        blocks += [Heading("Conflicts"), _table(["State", "Conflict on", "Actions"], conflicts)]
    return [*blocks, *_legend(snapshot), *classes_view(snapshot)]


def _item_cells(snapshot: Snapshot, states: States, state: StateId, on_paper: bool) -> Iterator[dict[str, Line]]:
    """For each item, its cells by the name of their column."""
    checkpoint()
    words, transitions, above = Wording(snapshot.source), states.automaton.transitions(state), ""
    for item in states.items(state):
        lookaheads = " ".join(lookahead_names(words, item))
        is_repeated = on_paper and lookaheads == above and len(lookaheads) > _SHORT_SET
        above = lookaheads
        cells = {
            "State": line(str(state)),
            "Kernel": line("yes" if item.is_in_kernel else "no"),
            "Item": line(code(item_text(words, item))),
            "Lookaheads": line(faint("as above") if is_repeated else code(lookaheads)),
        }
        body = snapshot.source.grammar.productions[item.production].body
        if item.dot < len(body) and (symbol := body[item.dot]) in transitions:
            cells |= {"On": line(code(words.name(symbol))), "Go to": line(str(transitions[symbol]))}
        yield cells


def trace_handout(snapshot: Snapshot, run: Run) -> list[Block]:
    if run.parser not in PARSERS:
        raise NothingToExport(f"The {run.parser.title} parser has no stack to trace. Choose {_titles(PARSERS)}.")
    words, remarks = Wording(snapshot.source), list[Block]()
    steps = _whole_trace(run)
    if steps is None:
        steps = list(islice(trace_rows(run, _SHORT_TRACE_WIDTH), _SHORT_TRACE_STEPS))
        width = f"A row shows at most {_SHORT_TRACE_WIDTH} symbols of the stack and of the input."
        count = f"The table has {len(steps):,} of the {len(run.outcome.steps):,} steps."
        remarks.append(Paragraph(line(f"The whole trace is too large. {width} {count}")))
    header = ["Step", *(["States"] if run.parser.is_lr else []), "Stack", "Input", "Action"]
    rows = [
        [
            line(str(number)),
            *([line(states_text(step.states))] if run.parser.is_lr else []),
            line(code(symbols_text(words, step.stack))),
            line(code(symbols_text(words, step.input))),
            action_line(words, step),
        ]
        for number, step in enumerate(steps, 1)
    ]
    helpers = _legend(snapshot, {symbol for step in steps for symbol in step.stack})
    return [Heading(f"{run.parser.title} trace"), _table(header, rows), *remarks, *_findings(run), *helpers]


def _whole_trace(run: Run) -> list[TraceRow] | None:
    """None if it has too many symbols."""
    steps, symbols = [], 0
    for step in trace_rows(run):
        symbols += len(step.stack) + len(step.input)
        if symbols > _MOST_SYMBOLS:
            return None
        steps.append(step)
    return steps


def derivation_handout(snapshot: Snapshot, run: Run) -> list[Block]:
    if not run.accepted:
        reason = f"The {run.parser.title} parser rejects the input, so there is no derivation."
        raise NothingToExport(f"{reason} {run.errors[0].message}")
    derivation, words = derivation_of(snapshot, run, _MOST_SYMBOLS), Wording(snapshot.source)
    rows = [[line(str(step)), line(code(symbols_text(words, form)))] for step, form in enumerate(derivation.forms)]
    title = "Leftmost derivation" if derivation.is_leftmost else "Rightmost derivation"
    blocks: list[Block] = [Heading(title), _table(["Step", "Sentential form"], rows)]
    if derivation.is_cut:
        blocks.append(Paragraph(line(f"The whole derivation is too large. It is cut after step {len(rows) - 1:,}.")))
    return [*blocks, *_findings(run)]


def _findings(run: Run) -> list[Block]:
    document = Document(run.text)
    errors = [f"{error_place(document, error)}: {error.message}" for error in run.errors[:SHOWN_ERRORS]]
    remarks = [Paragraph(line(text)) for text in (*errors, *run.notes)]
    return [Paragraph(verdict_line(run)), *remarks, *left_out(len(run.errors) - SHOWN_ERRORS, "error")]


def _legend(snapshot: Snapshot, symbols: Container[SymbolId] | None = None) -> list[Block]:
    rows = [[line(code(name)), line(code(meaning))] for name, meaning in legend(snapshot.source, symbols).items()]
    return [Heading(LEGEND_TITLE), _table(["EBNF helper", "Stands for"], rows)] if rows else []


def _table(header: list[str], rows: list[list[Line]]) -> Table:
    return Table([line(name) for name in header], rows)


def _titles(parsers: tuple[Parser, ...]) -> str:
    return listing([parser.title for parser in parsers], "or")
