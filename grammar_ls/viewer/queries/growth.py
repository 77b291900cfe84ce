"""The tree of a run as it grows: from the top in LL, and from the leaves in LR. It has the EBNF helpers."""

from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.features.trying.running import Run, matched_text
from grammar_ls.grammar.model import END, SymbolId
from grammar_ls.parsing.outcome import Step
from grammar_ls.reports.model.states import states_of
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.names import EMPTY_WORD, names_of
from grammar_ls.viewer.queries.trees import label_of, node
from grammar_ls.viewer.query import Json

_BOTTOM = 0


class Growth:
    """Node 0 is the bottom of the stack, and the parent of each node that gets no other. Siblings come in order."""

    def __init__(self, snapshot: Snapshot, run: Run) -> None:
        self._snapshot, self._run = snapshot, run
        self._grammar, self._names = snapshot.source.grammar, names_of(snapshot).symbols
        self.nodes: list[Json] = []
        self.top = -1
        self._push(self._new(END, moment=0, parent=-1), START_STATE if run.parser.is_lr else None)
        if run.parser.is_ll:
            self._push(self._new(self._grammar.start, moment=0))

    def top_states(self) -> tuple[StateId, StateId]:
        """The state below the top of the stack, and the one on top."""
        top = self.nodes[self.top]
        return self.nodes[top["below"]]["state"], top["state"]

    def apply(self, step: Step, moment: int) -> None:
        """What the step adds is seen from `moment` on."""
        match step.action:
            case "shift":
                self._push(self._new(self._run.leaves[step.position].terminal, moment), step.number)
                self._name_lexeme(self.top, step.position)
            case "shift error":
                assert self._grammar.error_token is not None
                self._push(self._new(self._grammar.error_token, moment), step.number)
            case "reduce":
                self._reduce(step, moment)
            case "expand":
                self._expand(step, moment)
            case "match":
                self._name_lexeme(self._pop(), step.position)
            case "pop":
                self._pop()

    def _reduce(self, step: Step, moment: int) -> None:
        head, body, _ = self._grammar.productions[step.number]
        parent = self._new(head, moment)
        for _symbol in body:
            self.nodes[self._pop()]["parent"] = parent
        self._apply_production(parent, step, moment)
        automaton = states_of(self._snapshot, self._run.parser).automaton
        self._push(parent, automaton.goto(self.nodes[self.top]["state"], head))

    def _expand(self, step: Step, moment: int) -> None:
        parent = self._pop()
        self._apply_production(parent, step, moment)
        children = [self._new(symbol, moment, parent) for symbol in self._grammar.productions[step.number].body]
        for child in reversed(children):
            self._push(child)

    def _apply_production(self, parent: int, step: Step, moment: int) -> None:
        self.nodes[parent]["production"] = step.number
        if not self._grammar.productions[step.number].body:
            self.nodes.append(node("empty", EMPTY_WORD) | {"parent": parent, "born": moment})

    def _name_lexeme(self, index: int, position: int) -> None:
        if (lexeme := matched_text(self._snapshot, self._run.text, self._run.leaves[position])) is not None:
            self.nodes[index]["text"] = label_of(lexeme)

    def _new(self, symbol: SymbolId, moment: int, parent: int = _BOTTOM) -> int:
        kind = "terminal" if self._grammar.is_terminal(symbol) else "nonterminal"
        self.nodes.append({"kind": kind, "label": label_of(self._names[symbol]), "parent": parent, "born": moment})
        return len(self.nodes) - 1

    def _push(self, index: int, state: StateId | None = None) -> None:
        self.nodes[index] |= {"below": self.top, "state": state}
        self.top = index

    def _pop(self) -> int:
        popped, self.top = self.top, self.nodes[self.top]["below"]
        return popped
