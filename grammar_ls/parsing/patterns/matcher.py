"""Running a pattern: a deterministic automaton whose states are made when the input first needs them."""

from grammar_ls.parsing.patterns.nfa import ACCEPT, Nfa, NodeId
from grammar_ls.work.limits import Budget

State = tuple[NodeId, ...]
"""The nodes that the last character has led to, the preferred one first."""
Situation = tuple[State, str, tuple[NodeId, ...]]
"""A state, the next character, and the assertions that hold before it."""
_Move = tuple[bool, int]
"""Whether a match ends before a character, and the number of the state after it."""

_DEAD, _START = 0, 1
_LONGEST_FORGOTTEN_FAILURE = 2


class Matcher:
    """For one text. A match is the longest there is, unless the pattern has a lazy repetition such as `.*?`."""

    def __init__(self, nfa: Nfa, text: str, budget: Budget) -> None:
        self._nfa = nfa
        self._text = text
        self._budget = budget
        self._assertions = {
            index: node.test for index, node in enumerate(nfa.nodes) if node.kind == "assertion" and node.test
        }
        self._lookaheads = {
            index: (Matcher(body, text, budget), is_negative) for index, (body, is_negative) in nfa.lookaheads.items()
        }
        self._transitions: dict[Situation, tuple[bool, State]] = {}
        # From these a match has failed once. Without them, `a*b` would read a run of a's again from each of its a's.
        self._hopeless: set[tuple[State, int]] = set()
        self._last_hopeless = -1
        self._states: list[State] = [(), (nfa.start,)]
        self._numbers = {state: number for number, state in enumerate(self._states)}
        self._moves: list[dict[str, _Move | None]] = [{}, {}]
        """By state and character. None if the move depends on an assertion."""

    def may_start_with(self, character: str) -> bool:
        """If not, no match that takes a character starts with this one, wherever it stands."""
        move = self._fixed_move(_START, character)
        return move is None or move[1] != _DEAD

    def end_of_match(self, start: int) -> int:
        """Where the match from `start` ends, or `start` itself if there is none."""
        # Nearly always, the automaton stops just after the match. Then there is no failure to look up or to remember.
        if start > self._last_hopeless:
            text, moves, state, end = self._text, self._moves, _START, start
            for position in range(start, len(text)):
                accepts, state = moves[state].get(text[position]) or self._move(state, position)
                if accepts:
                    end = position
                if state == _DEAD:
                    if position - end >= _LONGEST_FORGOTTEN_FAILURE:
                        break
                    self._budget.spend(position + 1 - start)
                    return end
        return max(start, self._end(start))

    def _move(self, state: int, position: int) -> _Move:
        character = self._text[position]
        return self._fixed_move(state, character) or self._numbered(
            (self._states[state], character, self._assertions_holding(position))
        )

    def _fixed_move(self, state: int, character: str) -> _Move | None:
        """The move on a character, if it is the same at every position."""
        row, nodes = self._moves[state], self._states[state]
        if character not in row:
            is_fixed = not self._assertions_matter(nodes, character)
            row[character] = self._numbered((nodes, character, ())) if is_fixed else None
        return row[character]

    def _assertions_matter(self, state: State, character: str) -> bool:
        """Whether a way through an assertion leads to the end of a match, or takes the character."""
        assertions = (*self._assertions, *self._lookaheads)
        if not assertions:
            return False
        reached, seen = list(state), set(state)
        for index in reached:
            if self._nfa.nodes[index].kind == "split":
                reached += (unseen := [each for each in self._nfa.nodes[index].following if each not in seen])
                seen.update(unseen)
        self._budget.spend(len(reached))
        met = tuple(filter(seen.__contains__, assertions))
        return step(self._nfa, (met, character, assertions), self._budget) != (False, ())

    def _numbered(self, key: Situation) -> _Move:
        accepts, following = self._transitions.get(key) or self._transition(key)
        if following not in self._numbers:
            self._numbers[following] = len(self._states)
            self._states.append(following)
            self._moves.append({})
        return accepts, self._numbers[following]

    def _end(self, start: int) -> int:
        """-1 if there is no match, not even an empty one."""
        text, transitions, hopeless = self._text, self._transitions, self._hopeless
        has_assertions = self._assertions or self._lookaheads
        state: State = (self._nfa.start,)
        position, end = start, -1
        since_match: list[tuple[State, int]] = []
        while state and (state, position) not in hopeless:
            holding = self._assertions_holding(position) if has_assertions else ()
            key = (state, text[position : position + 1], holding)
            accepts, following = transitions.get(key) or self._transition(key)
            if accepts:
                end = position
                since_match.clear()
            else:
                since_match.append((state, position))
            state = following
            position += 1
        if len(since_match) > _LONGEST_FORGOTTEN_FAILURE:
            self._budget.spend(2 * len(since_match))
            hopeless.update(since_match)
            self._last_hopeless = max(self._last_hopeless, position - 1)
        self._budget.spend(position - start)
        return end

    def _assertions_holding(self, position: int) -> tuple[NodeId, ...]:
        holding = [index for index, test in self._assertions.items() if test.match(self._text, position)]
        for index, (body, is_negative) in self._lookaheads.items():
            if (body._end(position) < 0) == is_negative:
                holding.append(index)
        return tuple(holding)

    def _transition(self, key: Situation) -> tuple[bool, State]:
        transition = self._transitions[key] = step(self._nfa, key, self._budget)
        return transition


def step(nfa: Nfa, situation: Situation, budget: Budget) -> tuple[bool, State]:
    """Whether a match ends before the character, and the state after it."""
    state, character, holding = situation
    pending, seen = list(reversed(state)), set()
    following: dict[NodeId, None] = {}
    while pending:
        index = pending.pop()
        if index in seen:
            continue
        seen.add(index)
        node = nfa.nodes[index]
        if index == ACCEPT and nfa.takes_preferred_match:
            break
        if node.kind == "split" or index in holding:
            pending += reversed(node.following)
        elif node.kind == "character" and node.test and node.test.match(character):
            following[node.following[0]] = None
    budget.spend(10 + len(seen))
    return ACCEPT in seen, tuple(following)
