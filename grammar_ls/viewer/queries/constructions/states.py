"""One state of an LR automaton: its kernel, then its closure, and then its transitions."""

from collections.abc import Iterator

from grammar_ls.analysis.by_hand.closure import ClosureStep, closure_steps
from grammar_ls.analysis.items import ItemId
from grammar_ls.analysis.lr.automaton import START_STATE, StateId
from grammar_ls.analysis.parsers import LR1, ShownLookaheads
from grammar_ls.features.blocks import Line, Piece, code, line, strong
from grammar_ls.features.wording import Wording, counted
from grammar_ls.reports.model.states import States, states_of
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.queries.constructions.board import Board, BoardStep, Writing, said_tokens, token_names
from grammar_ls.viewer.query import Query

_ITEM, _LOOKAHEADS = 0, 1


def state_board(snapshot: Snapshot, query: Query) -> Board:
    states = states_of(snapshot, query.parser)
    state = min(query.start, states.numbers[-1])
    working = _Working(Wording(snapshot.source), states, state)
    header = ["Item", "Lookaheads", "Transition"] if working.has_lookaheads else ["Item", "Transition"]
    board = Board(f"{query.parser.title} state {state}", header, state, len(states.numbers))
    for step in working.steps():
        if not board.has_room():
            break
        board.steps.append(step)
    return board


class _Working:
    def __init__(self, words: Wording, states: States, state: StateId) -> None:
        self._words, self._states, self._state = words, states, state
        self._automaton, self._items = states.automaton, states.automaton.items
        self._row_of = {item: row for row, item in enumerate(self._automaton.item_set(state))}
        self.has_lookaheads = states.parser.shown_lookaheads is ShownLookaheads.ALL_ITEMS

    def steps(self) -> Iterator[BoardStep]:
        yield self._kernel()
        for step in closure_steps(self._states.lr_table, self._state, self.has_lookaheads):
            yield from self._closure(step)
        has_grown = len(self._row_of) > len(self._automaton.kernel(self._state))
        reason = "No item adds anything more" if has_grown else "No dot stands before a nonterminal with items to add"
        ending = "" if self._automaton.transitions(self._state) else " No dot can move, so it has no transition."
        yield BoardStep(line(strong("Closure. "), f"{reason}, so the state is complete.{ending}"), [])
        yield from self._transitions()

    def _text(self, item: ItemId) -> str:
        return self._words.production(self._items.production[item], self._items.dot(item))

    def _kernel(self) -> BoardStep:
        state, automaton, writings = self._state, self._automaton, []
        for item in automaton.kernel(state):
            writings.append(Writing(self._row_of[item], _ITEM, self._text(item)))
            if self.has_lookaheads:
                names = token_names(self._words, self._states.lr_table.lookaheads(state, item))
                writings.append(Writing(self._row_of[item], _LOOKAHEADS, " ".join(names)))
        if state == START_STATE:
            return BoardStep(line(strong("Kernel. "), "State 0 starts with the added start production."), writings)
        symbol = code(self._words.name(automaton.accessing_symbol(state)))
        says = line(f"It comes from state {automaton.first_predecessor(state)}, by moving the dot over ", symbol, ".")
        if self.has_lookaheads and self._states.parser is not LR1:
            says = line(says, " Its lookaheads are merged from all the ways into this state.")
        return BoardStep(line(strong("Kernel. "), says), writings)

    def _closure(self, step: ClosureStep) -> Iterator[BoardStep]:
        """A step for each new item, or one for all the items that only get lookaheads."""
        nonterminal = code(self._words.name(self._items.next_symbol[step.source]))
        cause = line(strong("Closure. "), "In ", code(self._text(step.source)), ", the dot stands before ", nonterminal)
        names, source_row = " ".join(token_names(self._words, step.lookaheads)), self._row_of[step.source]
        lookaheads = {item: [Writing(self._row_of[item], _LOOKAHEADS, names)] if names else [] for item in step.items}
        if not step.are_new:
            says = line(cause, ". Its items are there already, and get more lookaheads: ", self._origin(step))
            yield BoardStep(says, [each for item in step.items for each in lookaheads[item]], None, source_row)
            return
        for item in step.items:
            says = line(cause, ". So add ", code(self._text(item)))
            says = line(says, " with the lookaheads ", self._origin(step)) if names else line(says, ".")
            writings = [Writing(self._row_of[item], _ITEM, self._text(item)), *lookaheads[item]]
            yield BoardStep(says, writings, self._items.production[item], source_row)

    def _origin(self, step: ClosureStep) -> Line:
        items = self._items
        rest = items.grammar.productions[items.production[step.source]].body[items.dot(step.source) + 1 :]
        sources: list[str | Piece] = [code(f"FIRST({self._words.names(rest)})")] if rest else []
        if step.inherits:
            sources += [" and from " if rest else "", "the lookaheads of ", code(self._text(step.source))]
        return line(said_tokens(self._words, step.lookaheads), ". They come from ", *sources, ".")

    def _transitions(self) -> Iterator[BoardStep]:
        state, automaton = self._state, self._automaton
        column = _LOOKAHEADS + 1 if self.has_lookaheads else _ITEM + 1
        for symbol, target in automaton.transitions(state).items():
            name, moved = self._words.name(symbol), automaton.items_before(state, symbol)
            if automaton.first_predecessor(target) == state:
                result = f"a new kernel: state {target}."
            elif target == state:
                result = f"the kernel of this same state, {target}."
            else:
                result = f"the kernel of state {target}, which exists already."
            action = line("Move the dot over ", code(name), f" in {counted(len(moved), 'item')}")
            writings = [Writing(self._row_of[item], column, f"on {name} go to {target}") for item in moved]
            yield BoardStep(line(strong("Transition. "), action, f". That gives {result}"), writings)
