"""A run for the stepper: its rows, its moments, and the tree that grows meanwhile.

A row is one moment, but a reduction is two: the ACTION cell, and then the GOTO cell. Each entry of the stack is a node
of the tree and knows the entry below it, so a moment only names the top one.
"""

from itertools import islice

from grammar_ls.features.blocks import Line, code, line, strong
from grammar_ls.features.trying.running import Run, try_text
from grammar_ls.features.wording import Wording, counted
from grammar_ls.grammar.model import END, SymbolId
from grammar_ls.parsing.outcome import Step
from grammar_ls.reports.model.entries import Entry
from grammar_ls.reports.model.runs import TraceRow, trace_rows
from grammar_ls.reports.model.table import parse_table
from grammar_ls.reports.views.steps import action_text, states_text, symbols_text
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.growth import Growth
from grammar_ls.viewer.queries.names import names_of, pieces_json
from grammar_ls.viewer.query import Json, Query

SHOWN_STEPS = 1_000
_TRACE_WIDTH = 10
_TOKENS_AHEAD = 40
_OFFERED_BRANCHES = 12


def trace(snapshot: Snapshot, query: Query) -> Json:
    run = try_text(snapshot, query.input, query.parser, trace=True, branches=query.branches)
    words, names = Wording(snapshot.source), names_of(snapshot)
    rows = list(islice(trace_rows(run, _TRACE_WIDTH), SHOWN_STEPS))
    stepping = _Stepping(snapshot, run)
    for index, row in enumerate(rows):
        stepping.add(index, row)
    return {
        "rows": [
            {
                "states": states_text(row.states),
                "stack": visible(symbols_text(words, row.stack)),
                "input": visible(symbols_text(words, row.input)),
                "action": visible(action_text(words, row)),
                "isError": row.step.is_error,
            }
            for row in rows
        ],
        "rowCount": len(run.outcome.steps),
        "moments": stepping.moments,
        "nodes": stepping.growth.nodes,
        "tokens": [names.symbols[token] for token in [*run.terminals, END][: rows[-1].step.position + _TOKENS_AHEAD]],
    }


class _Stepping:
    def __init__(self, snapshot: Snapshot, run: Run) -> None:
        self._snapshot, self._run = snapshot, run
        self._words, self._grammar = Wording(snapshot.source), snapshot.source.grammar
        self._table = parse_table(snapshot, run.parser)
        self.growth = Growth(snapshot, run)
        self.moments: list[Json] = []

    def add(self, index: int, row: TraceRow) -> None:
        step, is_lr = row.step, self._run.parser.is_lr
        token = self._token_looked_up(row)
        table_row = self._table.row_for(step.stack)
        moment = self._moment(index, step, table_row, token, self._says(row, token))
        moment["state"] = step.stack.state if is_lr else None
        if step.action in ("shift", "shift error"):
            moment["target"] = step.number
        if step.action == "reduce":
            moment["handle"] = len(self._grammar.productions[step.number].body)
        if self._is_loop(step):
            moment["isLoop"] = True
        if step.had_choice and table_row is not None:
            moment["branches"] = self._branches(step, table_row, token)
        self.moments.append(moment)
        self.growth.apply(step, moment=len(self.moments))
        if step.action == "reduce":
            self.moments.append(self._goto(index, step))

    def _token_looked_up(self, row: TraceRow) -> SymbolId:
        """While an LR parser recovers, it looks for a state that has a shift in the column of `error`."""
        error_token = self._snapshot.source.error_token
        if error_token is not None and self._run.parser.is_lr and row.step.action in ("pop", "shift error"):
            return error_token
        return row.lookahead

    def _moment(self, index: int, step: Step, row: int | None, symbol: SymbolId, says: Line) -> Json:
        column = self._table.column_of.get(symbol)
        return {
            "row": index,
            "top": self.growth.top,
            "position": step.position,
            "cell": None if row is None or column is None else {"row": row, "column": column},
            "says": pieces_json(says),
        }

    def _goto(self, index: int, step: Step) -> Json:
        head = self._grammar.productions[step.number].head
        state, target = self.growth.top_states()
        name = self._words.name(head)
        says = line(strong(f"GOTO[{state}, {name}] = {target}. "), f"The parser is back in state {state}. Push ")
        moment = self._moment(index, step, state, head, line(says, code(name), f", and go to state {target}."))
        return moment | {"state": state, "target": target, "isGoto": True}

    def _branches(self, step: Step, row: int, token: SymbolId) -> list[Json]:
        def text(entry: Entry) -> str:
            if entry.kind in ("reduce", "expand"):
                return f"{entry.kind} by {self._words.production(entry.number)}"
            return "accept" if entry.kind == "accept" else f"shift, go to {entry.number}"

        cell = self._table.cells_by_symbol(row)[token]
        cell = cell[: max(_OFFERED_BRANCHES, cell.index((step.action, step.number)) + 1)]
        return [{"text": visible(text(entry)), "isTaken": entry == (step.action, step.number)} for entry in cell]

    def _says(self, row: TraceRow, token: SymbolId) -> Line:
        step, words = row.step, self._words
        name, top = code(words.name(token)), code(words.name(step.stack.symbol))
        cell = self._cell_text(step, token)
        match step.action:
            case "shift" | "shift error":
                return line(cell, "Shift ", name, f", and go to state {step.number}.")
            case "reduce":
                length = len(self._grammar.productions[step.number].body)
                pops = f"pop {counted(length, 'symbol')}" if length else "pop nothing"
                lead = "Make the default reduction by " if step.is_default else "Reduce by "
                return line(cell, lead, code(words.production(step.number)), f": {pops}.")
            case "expand":
                return line(cell, "Expand by ", code(words.production(step.number)), ": replace ", top, " by its body.")
            case "match":
                return line("The top of the stack is the next token. Match ", name, ".")
            case "accept":
                return line(cell, "Accept the input.")
            case "pop":
                return line(cell, "To recover from the error, pop ", top, ".")
            case "skip":
                return line(cell, "To recover from the error, skip ", name, ".")
            case "error":
                loop = "The parser would go round without end. " if self._is_loop(step) else ""
                return line(cell, loop, "Reject the input.")

    def _is_loop(self, step: Step) -> bool:
        return step.action == "error" and any(each.kind == "loop" for each in self._run.outcome.failures[-1:])

    def _cell_text(self, step: Step, token: SymbolId) -> Line:
        """Nothing if the step looks at no cell."""
        row = self._table.row_for(step.stack)
        if row is None:
            return ()
        cell = self._table.cells_by_symbol(row).get(token, ())
        place = f"{'ACTION' if self._run.parser.is_lr else 'M'}[{self._table.row_name(row)}, {self._words.name(token)}]"
        entries = ", ".join(entry.text for entry in cell[:_OFFERED_BRANCHES])
        return line(strong(f"{place} = {entries}. " if cell else f"{place} is empty. "))
