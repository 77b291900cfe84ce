"""The automata store few of their transitions. What they tell of them must equal a walk through all."""

from collections import Counter

import pytest

from grammar_ls.analysis.bitset import contains
from grammar_ls.analysis.parsers import IELR1, LALR1, LR1
from grammar_ls.snapshot import Snapshot
from tests.support.hard_grammars import natural_language
from tests.support.productions import snapshot_of
from tests.support.seeded_grammars import seeded_grammar

# In LR(1), CLOSURE adds nothing for the A of `A U`, since no token can follow it.
WITH_DEAD_ENDS = "S -> x A U | x A | y B U | y C\nA -> B a | a\nB -> a | b\nC -> a b | B U\nU -> U u"


def tables(parser):
    snapshots = [snapshot_of(*seeded_grammar(seed)) for seed in range(150)]
    snapshots += [Snapshot(WITH_DEAD_ENDS), Snapshot("S -> x A | y B\nA -> a | B\nB -> a b | a A")]
    return [snapshot.analysis.lr_table(parser) for snapshot in snapshots]


def kept_transitions(table, state):
    removed = table.automaton.shifts(state) & ~table.choices(state).shifts
    return [target for symbol, target in table.automaton.transitions(state).items() if not contains(removed, symbol)]


@pytest.mark.parametrize("parser", [LALR1, IELR1, LR1])
def test_predecessors_and_cut_off_states(parser):
    totals = Counter()
    for table in tables(parser):
        automaton = table.automaton
        reached = [0]
        for state in reached:
            reached += set(kept_transitions(table, state)).difference(reached)
        assert table.cut_off_states == set(automaton.states) - set(reached)
        sources, live_sources = ({state: [] for state in automaton.states} for _ in range(2))
        for source in automaton.states:
            for target in automaton.transitions(source).values():
                sources[target].append(source)
            if source in reached:
                for target in kept_transitions(table, source):
                    live_sources[target].append(source)
        assert {state: automaton.predecessors(state) for state in automaton.states} == sources
        assert {state: table.live_predecessors(state) for state in automaton.states} == live_sources
        totals["cut off"] += bool(table.cut_off_states)
        totals["split"] += len({frozenset(automaton.kernel(state)) for state in automaton.states}) < len(sources)
    assert totals["cut off"] > 5
    assert (totals["split"] > 5) == (parser is not LALR1)


def test_a_cell_is_that_of_its_row():
    sizes = Counter()
    for table in tables(LALR1):
        for state in table.automaton.states:
            cells = {token: table.cell(state, token) for token in range(table.automaton.items.grammar.terminal_count)}
            assert {token: cell for token, cell in cells.items() if cell} == table.actions(state)
            sizes.update(map(len, cells.values()))
    assert min(sizes[0], sizes[1], sizes[2]) > 20


def test_a_dense_grammar_stays_within_the_limit():
    automaton = Snapshot(natural_language(1_500)).analysis.lr0_automaton
    assert len(automaton.states) == 4_281 - 1  # Bison's, less its state after the end marker
