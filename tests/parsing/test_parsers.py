import itertools
import json
from collections import Counter

import pytest
from hypothesis import given, settings

from grammar_ls.analysis.parsers import ALL_PARSERS, EARLEY, LALR1, LL1, LR1, SLR1
from grammar_ls.features.trying.running import try_text
from grammar_ls.parsing import earley, predictive, shift_reduce
from grammar_ls.parsing.outcome import parsing_budget
from grammar_ls.reports.deep_json import to_json
from grammar_ls.reports.json_shapes import run_json
from grammar_ls.snapshot import Snapshot
from tests.support.corpus import EXAMPLES, corpus_files, load, needs_corpus
from tests.support.naive import tree_counts
from tests.support.productions import snapshot_of
from tests.support.strategies import rule_lists
from tests.support.trees import sentence_of

EXPRESSIONS = load(EXAMPLES / "expressions.cfg")
TEXTILE = load(EXAMPLES / "textile.cfg")


def parsed(snapshot, text, parser=None, trace=False):
    return run_json(snapshot, try_text(snapshot, text, parser, trace), trace)


@pytest.mark.parametrize("parser", ALL_PARSERS)
def test_parsers_accept_what_brute_force_finds(parser):
    totals = Counter()

    @settings(max_examples=250)
    @given(rule_lists(terminals="ab"))
    def check(rules):
        snapshot = snapshot_of(rules)
        sentences = tree_counts(rules, 4)
        fits = parser == EARLEY or snapshot.analysis.is_in_class(parser)
        if fits:
            totals["fitting"] += 1
        for word in (word for length in range(5) for word in itertools.product("ab", repeat=length)):
            result = parsed(snapshot, " ".join(word), parser)
            # With conflicts a parser may miss a sentence, but it ends, and accepts no other.
            assert result["accepted"] == (word in sentences) or not (fits or result["accepted"]), word
            if result["accepted"]:
                assert sentence_of(result["tree"], rules, "S") == list(word) == result["derivation"][-1], word
            if result["accepted"] and parser == EARLEY:
                assert result["ambiguous"] == (sentences[word] > 1), word
            if result["second_tree"]:
                assert sentence_of(result["second_tree"], rules, "S") == list(word)
                assert result["second_tree"] != result["tree"]

    check()
    assert totals["fitting"] > 40


def test_the_predictive_trace():
    steps = parsed(Snapshot("S -> a S | ε"), "a", LL1, trace=True)["steps"]
    assert [(" ".join(each["stack"]), " ".join(each["input"]), each["action"]) for each in steps] == [
        ("$ S", "a $", "expand by 1: S → a S"),
        ("$ S a", "a $", "match a"),
        ("$ S", "$", "expand by 2: S → ε"),
        ("$", "$", "accept"),
    ]


def test_the_shift_reduce_trace_and_its_rightmost_derivation():
    result = parsed(Snapshot("S -> A B\nA -> a\nB -> b"), "ab", SLR1, trace=True)
    assert [each["states"] for each in result["steps"]] == [[0], [0, 3], [0, 2], [0, 2, 5], [0, 2, 4], [0, 1]]
    assert result["steps"][3]["stack"] == ["$", "A", "b"]
    assert result["derivation"] == [["S"], ["A", "B"], ["A", "b"], ["a", "b"]]


def test_panic_mode_reports_every_error():
    errors = parsed(EXPRESSIONS, "id + * id + ( id +) * id", LL1)["errors"]
    assert [(each["offset"], each["expected"]) for each in errors] == [(5, ["(", "id"]), (18, ["(", "id"])]


@pytest.mark.parametrize("parser", [LL1, SLR1, LALR1, LR1, EARLEY])
def test_errors_say_what_was_found_and_expected(parser):
    (error,) = parsed(EXPRESSIONS, "(id id", parser)["errors"][:1]
    assert (error["offset"], error["message"]) == (4, "Found 'id', but expected '+', '*' or ')'.")
    (error,) = parsed(TEXTILE, "ASh1Sv3N5Ac4C2C4A", parser)["errors"]
    assert (error["offset"], error["expected"]) == (12, ["'C4'"])
    (error,) = parsed(TEXTILE, "ASh1Sv3N5Ac4C4AAAA", parser)["errors"]
    assert error["message"] == "3 surplus tokens left over after a whole sentence: A A A"


def test_unknown_characters_are_skipped():
    result = parsed(EXPRESSIONS, "id ?? + id")
    assert (result["accepted"], result["repaired"]) == (False, ["id", "+", "id"])
    assert [(each["kind"], each["offset"]) for each in result["errors"]] == [("lexical", 3)]


@pytest.mark.parametrize(
    ("text", "parser"),
    [
        ("S -> a S | b", LL1),
        ("S -> S a | a", SLR1),
        ("%left a\nS -> S a S | b", LALR1),
        ("S -> S S | a", EARLEY),
    ],
)
def test_the_default_parser_has_no_conflict(text, parser):
    assert parsed(Snapshot(text), "a")["parser"] == parser.name


def test_a_parser_with_conflicts_says_what_it_chose():
    result = parsed(Snapshot("E -> E + E | n"), "n+n+n", SLR1)
    assert result["tree"]["children"][2]["production"] == 1
    assert "takes a shift" in result["notes"][0]
    assert "without end" in parsed(Snapshot("E -> E + n | n"), "n+n", LL1)["errors"][0]["message"]


@pytest.mark.parametrize("parser", [LL1, SLR1, EARLEY])
def test_deep_input(parser):
    result = parsed(EXPRESSIONS, "(" * 20_000 + "id" + ")" * 20_000, parser)
    assert (result["accepted"], result["derivation"]) == (True, None)
    assert to_json(result).count('"production": 7') == 20_000


@pytest.mark.parametrize("parser", [LL1, SLR1, EARLEY])
def test_steps_grow_in_proportion_to_the_input(parser, monkeypatch):
    budgets = []

    def recorded(tokens):
        budgets.append(parsing_budget(tokens))
        return budgets[-1]

    for module in (earley, predictive, shift_reduce):
        monkeypatch.setattr(module, "parsing_budget", recorded)
    for length in (200, 2_000):
        assert try_text(EXPRESSIONS, "id + " * length + "id", parser, trace=True).accepted
    assert budgets[1].spent < 10.1 * budgets[0].spent


@needs_corpus
@pytest.mark.parametrize("path", corpus_files("textbook"))
def test_recorded_verdicts(path):
    snapshot = load(path)
    parsers = [None, EARLEY, *(parser for parser, fits in snapshot.analysis.classes.items() if fits)]
    inputs = json.loads(path.with_suffix(".json").read_text(encoding="utf-8")).get("inputs", {})
    for parser in parsers:
        assert {text: try_text(snapshot, text, parser).accepted for text in inputs} == inputs
    if path.stem == "statements":
        forms = [" ".join(form) for form in parsed(snapshot, "aceptar var")["derivation"]]
        assert forms == ["Program", "Estructura Program", "aceptar id Program", "aceptar id"]
