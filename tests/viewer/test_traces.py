"""The moments of the stepper, and the branches that a user takes at conflicts."""

from itertools import product

import pytest
from hypothesis import given, settings

from grammar_ls.analysis.parsers import PARSERS
from grammar_ls.reports.model.entries import Entry
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.fields import InvalidRequest
from tests.support.naive import tree_counts
from tests.support.productions import snapshot_of
from tests.support.strategies import rule_lists

SUMS = Snapshot("E -> E + E | id")
NESTED = Snapshot("S -> '(' S ')' | ε")


def ask(snapshot, request, **query):
    return answer(snapshot, {"request": request, **query})


def bracketed(nodes, index=0):
    children = [bracketed(nodes, each) for each, node in enumerate(nodes) if node["parent"] == index]
    return nodes[index]["label"] + (f"[{' '.join(children)}]" if children else "")


def stack_at(trace, moment):
    labels, index = [], moment["top"]
    while index >= 0:
        labels.insert(0, trace["nodes"][index]["label"])
        index = trace["nodes"][index]["below"]
    return " ".join(labels)


def tree_after(snapshot, text, parser, branches):
    trees = ask(snapshot, "run", input=text, runWith=parser, branches=list(branches))["trees"]
    return bracketed(trees[0]["nodes"]) if trees else None


@pytest.mark.parametrize(
    ("parser", "entries"),
    [("ll1", ["1", None, "2", None, None]), ("slr1", ["s2", "r2", "3", "s4", "r1", "1", "acc"])],
)
def test_each_moment_names_the_cell_that_it_uses(parser, entries):
    rows = ask(NESTED, "cells", parser=parser)["rows"]
    cells = [moment["cell"] for moment in ask(NESTED, "trace", input="()", parser=parser)["moments"]]
    assert [cell and Entry(**rows[cell["row"]]["cells"][str(cell["column"])][0]).text for cell in cells] == entries


def test_a_reduction_is_an_action_and_then_a_goto():
    trace = ask(NESTED, "trace", input="()", parser="slr1")
    action, goto = trace["moments"][4:6]
    assert (stack_at(trace, action), action["handle"], action["state"]) == ("$ ( S )", 3, 4)
    assert (stack_at(trace, goto), goto["state"], goto["target"], goto["row"]) == ("$ S", 0, 1, action["row"])
    assert [(node["label"], node["born"]) for node in trace["nodes"][1:]] == [
        ("(", 1),
        ("S", 2),
        ("ε", 2),
        (")", 4),
        ("S", 5),
    ]


@settings(max_examples=60)
@given(rule_lists())
def test_the_stack_and_the_tree_of_the_moments_are_those_of_the_run(rules):
    snapshot = snapshot_of(rules)
    for parser, word in product(PARSERS, [*list(tree_counts(rules, 3))[:3], ("a", "b")]):
        query = {"input": " ".join(word), "branches": [1, 0, 1]}
        trace = ask(snapshot, "trace", parser=parser.name, **query)
        for moment in trace["moments"]:
            assert moment.get("isGoto") or stack_at(trace, moment).endswith(trace["rows"][moment["row"]]["stack"][1:])
        if tree := tree_after(snapshot, query["input"], parser.name, query["branches"]):
            assert bracketed(trace["nodes"]) == f"$[{tree}]"


def test_the_branches_of_a_conflict_give_both_trees():
    assert tree_after(SUMS, "id + id + id", "slr1", []) == "E[E[id] + E[E[id] + E[id]]]"
    assert tree_after(SUMS, "id + id + id", "slr1", [1]) == "E[E[E[id] + E[id]] + E[id]]"
    moments = ask(SUMS, "trace", input="id + id + id", parser="slr1", branches=[1])["moments"]
    assert [each["branches"] for each in moments if "branches" in each] == [
        [{"text": "shift, go to 3", "isTaken": False}, {"text": "reduce by E → E + E", "isTaken": True}]
    ]


def test_a_user_can_lead_a_predictive_parser_through_left_recursion():
    assert tree_after(SUMS, "id + id + id", "ll1", []) is None
    assert tree_after(SUMS, "id + id + id", "ll1", [0, 0, 1, 1, 1]) == "E[E[E[id] + E[id]] + E[id]]"


def test_a_user_can_go_round_a_cycle_and_leave_it():
    assert tree_after(Snapshot("S -> S | a"), "a", "slr1", [1, 1, 1]) == "S[S[S[S[a]]]]"


def test_after_a_wrong_branch_the_token_is_not_said_to_be_expected():
    run = ask(Snapshot("E -> T + E | T\nT -> id"), "run", input="id + id", runWith="lr0", branches=[1])
    assert [error["message"] for error in run["errors"]] == [
        "2 surplus tokens left over after a whole sentence: + id",
    ]
    assert run["isInLanguage"]
    assert run["notes"] == ["In 1 conflict, this run takes another branch than the usual one."]


def test_a_branch_that_the_cell_lacks_is_the_usual_one():
    assert tree_after(SUMS, "id + id + id", "slr1", [7]) == tree_after(SUMS, "id + id + id", "slr1", [])
    with pytest.raises(InvalidRequest, match="branches must be a list of whole numbers"):
        ask(SUMS, "trace", branches=[-1])


@settings(max_examples=40)
@given(rule_lists())
def test_the_branches_of_an_example_lead_the_parser_to_accept_it_with_that_choice(rules):
    snapshot = snapshot_of(rules)
    for parser in ("ll1", "lr0", "lalr1"):
        for conflict in ask(snapshot, "conflicts", parser=parser, count=2)["conflicts"]:
            for choice in conflict["choices"]:
                query = {"input": choice["input"], "branches": choice["branches"]}
                assert ask(snapshot, "run", runWith=parser, **query)["isAccepted"]


def test_the_two_examples_of_an_ambiguity_run_to_different_trees():
    (conflict,) = ask(SUMS, "conflicts", parser="slr1")["conflicts"]
    assert [tree_after(SUMS, each["input"], "slr1", each["branches"]) for each in conflict["choices"]] == [
        "E[E[E[id] + E[id]] + E[id]]",
        "E[E[id] + E[E[id] + E[id]]]",
    ]


def test_a_rejected_sentence_gets_one_answer_on_whether_it_is_in_the_language():
    run = ask(SUMS, "run", input="id + id", runWith="ll1")
    assert (run["isAccepted"], run["isInLanguage"]) == (False, True)
    assert run["notes"] == [
        "The LL(1) table has conflicts, in which the parser takes the earlier production. It did so 1 time."
    ]
