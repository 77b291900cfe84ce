"""The boards of the tab Step by step. Each must end with what the real algorithms give."""

from collections import defaultdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_ls.analysis.parsers import LR_PARSERS, PARSERS
from grammar_ls.reports.model.entries import Entry
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.fields import InvalidRequest
from tests.support.naive import Naive
from tests.support.productions import snapshot_of
from tests.support.strategies import rule_lists, rule_lists_with_twins, with_operator, with_precedence

EXPRESSIONS = "E -> T E'\nE' -> + T E' | ε\nT -> id | ( E )"
GRAMMARS = st.tuples(rule_lists() | rule_lists_with_twins()) | with_precedence(with_operator(rule_lists()))


def ask(snapshot, request, **query):
    return answer(snapshot, {"request": request, **query})


def finished(board):
    """The rows after the last step, each by the names of the columns."""
    rows = defaultdict(lambda: defaultdict(list))
    for row, column, text, is_erased in [*board["given"], *(each for s in board["steps"] for each in s["writings"])]:
        cell = rows[row][board["header"][column] if column else ""]
        cell.remove(text) if is_erased else cell.append(text)
    return [rows[row] for row in sorted(rows)]


def sentences(text, **query):
    steps = ask(Snapshot(text), "construction", **query)["steps"]
    return ["".join(piece for piece, _ in step["says"]) for step in steps]


@settings(max_examples=200)
@given(rule_lists(heads="SABCD", longest=4))
def test_the_rounds_add_each_token_of_the_textbooks_sets_once(rules):
    naive, snapshot = Naive(rules), snapshot_of(rules)
    for name, sets in (("FIRST", naive.first), ("FOLLOW", naive.follow)):
        board = ask(snapshot, "construction", subject=name.lower())
        for row in finished(board):
            (head,) = row[""]
            wanted = sets[head] | ({"ε"} if name == "FIRST" and head in naive.nullable else set())
            by_round = [text for column in board["header"][2:] for text in row[column]]
            assert sorted(" ".join(row[name]).split()) == sorted(" ".join(by_round).split()) == sorted(wanted)
            assert row[board["header"][-1]] == []


@settings(max_examples=40)
@given(GRAMMARS)
def test_the_closures_and_transitions_are_those_of_the_states(grammar):
    snapshot = snapshot_of(*grammar)
    for parser in LR_PARSERS:
        for state in ask(snapshot, "states", parser=parser.name, isFull=True):
            board = ask(snapshot, "construction", subject="state", parser=parser.name, start=state["number"])
            moves = {each["symbol"]: each["target"] for each in state["moves"]}
            for row, item in zip(finished(board), state["items"], strict=True):
                before, after = item["body"][: item["dot"]], item["body"][item["dot"] :]
                assert row[""] == [" ".join([item["head"], "→", *before, "•", *after])]
                assert row["Transition"] == [f"on {symbol} go to {moves[symbol]}" for symbol in after[:1]]
                if "Lookaheads" in board["header"]:
                    wanted = state["tokenSets"][item["lookaheads"]]
                    assert sorted(" ".join(row["Lookaheads"]).split()) == sorted(wanted)


@settings(max_examples=40)
@given(GRAMMARS)
def test_the_entries_are_those_of_the_tables(grammar):
    snapshot = snapshot_of(*grammar)
    for parser in PARSERS:
        columns = ask(snapshot, "table", parser=parser.name)["columns"]
        for number, row in enumerate(ask(snapshot, "cells", parser=parser.name)["rows"]):
            made = finished(ask(snapshot, "construction", subject="row", parser=parser.name, start=number))[-1]
            assert made.pop("") == [row["name"]]
            assert {name: sorted(cell) for name, cell in made.items() if cell} == {
                columns[int(column)]: sorted(Entry(**each).text for each in cell)
                for column, cell in row["cells"].items()
            }


def test_each_new_token_comes_with_its_rule():
    assert sentences(EXPRESSIONS, subject="first")[-2:] == [
        "Round 2. In E → T E', the body starts with T, which brings the tokens of FIRST(T). So FIRST(E) gets id (.",
        "Round 3 adds nothing, so the sets are complete.",
    ]
    assert (
        "Round 1. In E → T E', E' can be empty. Then T can end the body, and all of FOLLOW(E) can follow it. "
        "So FOLLOW(T) gets $."
    ) in sentences(EXPRESSIONS, subject="follow")


def test_a_state_is_built_item_by_item():
    assert sentences("S -> S a | b", subject="state", parser="lr1") == [
        "Kernel. State 0 starts with the added start production.",
        "Closure. In S' → • S, the dot stands before S. So add S → • S a with the lookaheads $. "
        "They come from the lookaheads of S' → • S.",
        "Closure. In S' → • S, the dot stands before S. So add S → • b with the lookaheads $. "
        "They come from the lookaheads of S' → • S.",
        "Closure. In S → • S a, the dot stands before S. Its items are there already, and get more lookaheads: a. "
        "They come from FIRST(a).",
        "Closure. No item adds anything more, so the state is complete.",
        "Transition. Move the dot over S in 2 items. That gives a new kernel: state 1.",
        "Transition. Move the dot over b in 1 item. That gives a new kernel: state 2.",
    ]


def test_precedence_takes_an_entry_away_again():
    assert sentences("%left +\nE -> E + E | id", subject="row", parser="slr1", start=4) == [
        "E → E + E • is complete. SLR(1) reduces it on the tokens of FOLLOW(E). So put r1 under + $.",
        "In E → E • + E, the dot stands before +, which leads to state 3. So put s3 under +. It meets another entry.",
        "Precedence takes s3 away under +: the token and production 1 have the same level, which is %left.",
    ]


def test_a_long_chain_is_cut_and_says_so():
    snapshot = Snapshot("".join(f"A{number} -> A{number + 1}\n" for number in range(3_000)) + "A3000 -> a")
    assert ask(snapshot, "construction", subject="first")["isCut"]
    assert "is cut short here" in ask(snapshot, "export", subject="first", format="markdown")["text"]


@pytest.mark.parametrize(
    ("query", "message"),
    [({"subject": "last"}, "subject must be one of"), ({"subject": "state", "parser": "ll1"}, "has no states")],
)
def test_a_wrong_construction_is_refused(query, message):
    with pytest.raises(InvalidRequest, match=message):
        ask(Snapshot(EXPRESSIONS), "construction", **query)
