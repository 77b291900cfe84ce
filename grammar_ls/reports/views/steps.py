"""The parts of a row of a trace in words."""

from grammar_ls.analysis.lr.automaton import StateId
from grammar_ls.features.blocks import Line, code, line, plain_text
from grammar_ls.features.wording import Wording
from grammar_ls.grammar.model import SymbolId
from grammar_ls.reports.model.runs import ELLIPSIS, TraceRow


def symbols_text(words: Wording, symbols: list[SymbolId]) -> str:
    return " ".join("…" if symbol == ELLIPSIS else words.name(symbol) for symbol in symbols) or "ε"


def states_text(states: list[StateId]) -> str:
    return " ".join("…" if state == ELLIPSIS else str(state) for state in states)


def action_text(words: Wording, row: TraceRow) -> str:
    return plain_text(action_line(words, row))


def action_line(words: Wording, row: TraceRow) -> Line:
    action = _action(words, row)
    if row.step.is_default:
        return line(action, " (a default reduction)")
    return line(action, " (a choice in a conflict)") if row.step.had_choice else action


def _action(words: Wording, row: TraceRow) -> Line:
    step = row.step
    match step.action:
        case "expand" | "reduce":
            return line(f"{step.action} by {step.number}: ", code(words.production(step.number)))
        case "match":
            return line("match ", code(words.name(row.lookahead)))
        case "shift":
            return line("shift ", code(words.name(row.lookahead)), f", go to {step.number}")
        case "pop":
            return line("error: pop ", code(words.name(step.stack.symbol)))
        case "skip":
            return line("error: skip ", code(words.name(row.lookahead)))
        case "shift error":
            return line(f"error: shift error, go to {step.number}")
        case "error":
            return line("reject")
        case "accept":
            return line("accept")
