"""The viewer's answers about an input, a conflict and a token of a set."""

import json

import pytest

from grammar_ls.analysis.parsers import LL1
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.queries.trees import MOST_NODES
from grammar_ls.viewer.saved.packing import pack
from grammar_ls.viewer.saved.recording import RECORDED_CONFLICTS

SUMS = "E -> E + E | id"
NESTED = "S -> '(' S ')' | ε"


def ask(text, request, **query):
    return answer(Snapshot(text), {"request": request, **query})


def bracketed(tree, index=0):
    nodes = tree["nodes"]
    children = [bracketed(tree, each) for each, node in enumerate(nodes) if node["parent"] == index]
    return nodes[index]["label"] + (f"[{' '.join(children)}]" if children else "")


def test_an_accepted_input_has_a_tree_and_a_derivation():
    run = ask(NESTED, "run", input="()")
    assert (run["parser"], run["isAccepted"]) == ("ll1", True)
    assert list(map(bracketed, run["trees"])) == ["S[( S[ε] )]"]
    assert run["derivation"] == {"isLeftmost": True, "forms": [["S"], ["(", "S", ")"], ["(", ")"]], "isCut": False}


def test_an_ambiguous_input_has_two_trees():
    assert set(map(bracketed, ask(SUMS, "run", input="id+id+id")["trees"])) == {
        "E[E[E[id] + E[id]] + E[id]]",
        "E[E[id] + E[E[id] + E[id]]]",
    }


def test_a_tree_hides_helpers_and_shows_what_a_pattern_matched():
    (tree,) = ask("%token n /[0-9]+/\nS ::= n (',' n)*", "run", input="1, 23")["trees"]
    assert bracketed(tree) == "S[n , n]"
    assert [node.get("text") for node in tree["nodes"]] == [None, "1", None, "23"]


def test_errors_are_placed_as_a_browser_counts():
    run = ask("S -> '😀' a", "run", input="😀 ? a")
    assert [error["span"] for error in run["errors"]] == [[3, 4]]
    assert (run["isAccepted"], run["repaired"]) == (False, "😀 a")


@pytest.mark.parametrize(
    ("grammar", "text"),
    [(NESTED, "(" * 20_000 + ")" * 20_000), ("S ::= ('a' | 'b')*", "a" * 5_000)],
    ids=["deep", "wide"],
)
def test_a_huge_run_is_cut_and_says_so(grammar, text):
    run = ask(grammar, "run", input=text)
    (tree,) = run["trees"]
    assert run["isAccepted"] and tree["isCut"] and run["derivation"]["isCut"]
    assert len(tree["nodes"]) <= 2 * MOST_NODES
    assert len(json.dumps(run)) < 200_000
    trace = ask(grammar, "trace", input=text, parser=run["parser"])
    assert len(trace["rows"]) < trace["rowCount"]
    assert len(json.dumps(trace)) < 800_000


def test_conflicts_are_explained_for_a_parser_that_is_not_checked():
    (conflict,) = ask(f"%parser ll1\n{SUMS}", "conflicts", parser="lr1")["conflicts"]
    assert conflict["message"].endswith("or id + (id + id)? The grammar is ambiguous.")
    assert conflict["verdict"].startswith("LR(1) shift/reduce")
    assert conflict["range"] == [[1, 5], [1, 10]]
    assert [(each["before"], each["after"]) for each in conflict["choices"]] == [(["id", "+", "id"], ["+", "id"])] * 2
    assert [bracketed(each["tree"]) for each in conflict["choices"]] == [
        "E[E[E + E •] + E]",
        "E[E + E[E • + E]]",
    ]


def test_an_example_is_offered_as_input_only_if_it_reads_back():
    def inputs(text):
        return [each["input"] for each in ask(text, "conflicts")["conflicts"][0]["choices"]]

    assert inputs(SUMS) == ["id + id + id"] * 2
    assert inputs(f"%token id /[0-9]+/\n{SUMS}") == [None] * 2


def test_a_chain_leads_from_the_set_to_the_token():
    grammar = "S -> A B\nA -> a\nB -> '😀' | C\nC -> c"
    links = ask(grammar, "why", setName="follow", symbol="A", token="c")
    assert [(each["production"], each["range"][0]) for each in links] == [(1, [0, 7]), (4, [2, 12]), (5, [3, 5])]
    for symbol, token in [("A", "c"), ("gone", "a"), ("A", "gone")]:
        assert ask(grammar, "why", symbol=symbol, token=token) == []


def test_a_nullable_symbol_has_the_empty_word_in_its_first_set():
    sets = ask("S -> A 'ε'\nA -> a | ε\nB -> 'ε'", "sets")
    assert [row["first"] for row in sets] == [["'ε'", "a"], ["a", "ε"], ["'ε'"]]


def test_the_empty_word_is_explained_without_going_in_circles():
    def reasons(grammar, symbol):
        return [each["message"] for each in ask(grammar, "why", symbol=symbol, token="ε")]

    grammar = "S -> S S | A B A\nA -> S | B\nB -> b | ε\nC -> c"
    assert reasons(grammar, "S") == [
        "S can be empty by S → A B A, because A and B can be empty.",
        "A can be empty by A → B, because B can be empty.",
        "B can be empty by B → ε.",
    ]
    assert reasons(grammar, "C") == []
    assert reasons("S ::= 'a'* ('c' | B)\nB ::= 'b'?", "S") == [
        "S can be empty by S → 'a'* ('c' | B), because B can be empty.",
        "B can be empty by B → 'b'?.",
    ]


def test_the_page_of_a_large_grammar_holds_fewer_explanations():
    rules = "".join(f"\nA{n} -> a{n} | a{n} b | S" for n in range(60))
    packed = pack(Snapshot("S -> " + " | ".join(f"A{n} c" for n in range(60)) + rules), LL1)
    assert packed["conflicts"]["ll1"]["total"] > len(packed["conflicts"]["ll1"]["conflicts"]) == RECORDED_CONFLICTS
    assert "--parser slr1" in packed["conflicts"]["slr1"]["refusal"]
    assert packed["chains"] is None
