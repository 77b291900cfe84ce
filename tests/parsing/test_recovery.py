import json

import pytest

from grammar_ls import Token, load, loads
from grammar_ls.analysis.parsers import ALL_PARSERS, EARLEY, LALR1, LL1, LR1
from grammar_ls.analysis.trees import leaves
from grammar_ls.dialects.bison.dialect import BISON
from grammar_ls.features.diagnostics.explanations import explained_diagnostics
from grammar_ls.features.trying.running import try_text
from grammar_ls.reports.content import run_content
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from tests.support.command import run
from tests.support.corpus import EXAMPLES

PATH = EXAMPLES / "recovery.y"
TWO_MISTAKES = "n + + n; n; n n;"


def bison_file(text):
    return Snapshot(text, dialect=BISON)


LINES = bison_file(PATH.read_text(encoding="utf-8"))


def test_json_has_every_error_and_the_tree_in_a_field_of_its_own():
    finished = run("parse", PATH, TWO_MISTAKES, "--format", "json", "--trace")
    result = json.loads(finished.stdout)
    assert (finished.returncode, result["accepted"], result["tree"], result["repaired"]) == (1, False, None, None)
    assert [(each["offset"], each["expected"]) for each in result["errors"]] == [(4, ["n"]), (14, ["+", ";"])]
    assert result["recovered_tree"]["children"][1] == {"production": 4, "children": ["error", ";"]}
    assert [each["action"].partition(",")[0] for each in result["steps"][3:9]] == [
        "error: pop +",
        "error: pop sum",
        "error: shift error",
        "error: skip +",
        "error: pop error",
        "error: shift error",
    ]
    assert "reduce by 5: sum → n (a default reduction)" in [each["action"] for each in result["steps"]]


def test_the_api_gives_the_text_that_each_error_stands_for():
    result = load(PATH).parse(f"{TWO_MISTAKES} n; ;")
    errors = [each for each in result.tree.walk() if isinstance(each, Token) and each.terminal == "error"]
    assert [(each.offset, each.text) for each in errors] == [(0, "n + + n"), (12, "n n"), (20, "")]
    assert (result.accepted, len(result.errors)) == (False, 3)


def test_own_tokens_keep_their_offsets_and_cannot_be_error():
    result = load(PATH).parse_tokens([Token("error", offset=5), Token("+", offset=30), Token(";", offset=40)])
    assert [(each.kind, each.offset) for each in result.errors] == [("lexical", 5), ("syntax", 30)]
    assert result.tree.children[0].children == (Token("error", "+", 30), Token(";", offset=40))


def test_the_viewer_shows_the_tree_and_lights_the_shift_of_error():
    result = answer(LINES, {"request": "run", "input": "n n;"})
    assert (result["isAccepted"], result["repaired"]) == (False, None)
    assert [each.get("text") for each in result["trees"][0]["nodes"] if each["label"] == "error"] == ["n n"]
    trace = answer(LINES, {"request": "trace", "input": "n n;", "parser": "lalr1"})
    step = next(each for each in trace["moments"] if "shift error" in trace["rows"][each["row"]]["action"])
    table = answer(LINES, {"request": "table", "parser": "lalr1"})
    assert trace["rows"][step["row"]]["isError"]
    assert (step["cell"]["row"], table["columns"][step["cell"]["column"]]) == (0, "error")


def test_the_text_for_an_editor_has_the_errors_the_trace_and_the_tree():
    content = run_content(LINES, try_text(LINES, TWO_MISTAKES, trace=True), "text", "g.y")
    for part in ("Rejected by the LALR(1) parser: 2 errors.", "error: shift error", "line → error 'n + + n' ;"):
        assert part in content


@pytest.mark.parametrize("parser", ALL_PARSERS)
def test_no_parser_expects_error_or_takes_it_from_the_input(parser):
    assert try_text(LINES, "+", parser).errors[0].message == "Found '+', but expected 'n'."
    assert try_text(LINES, "error ;", parser).errors[0].kind == "lexical"


def test_in_other_dialects_error_is_a_plain_terminal():
    grammar = loads("line -> n ';' | error ';'")
    assert grammar.parse("error ;", "lalr1").accepted
    result = grammar.parse(";", "lalr1")
    assert (result.tree, result.errors[0].expected) == (None, {"n", "error"})


def test_an_error_soon_after_another_is_only_counted():
    result = try_text(LINES, "+; +; n;")
    assert len(result.errors) == 1
    assert result.notes[-1].endswith("That hid 1 more error.")


def test_the_parser_gives_up_at_the_end_of_the_input():
    result = try_text(LINES, "n; n n", trace=True)
    assert (result.outcome.tree, result.outcome.steps[-1].action, len(result.errors)) == (None, "error", 1)
    assert "could not finish" in result.notes[0]


def test_tokens_that_a_recovery_reads_are_not_called_surplus():
    (error,) = try_text(bison_file("%%\ns: 'a' | error 'b' ;"), "a a b").errors
    assert error.message == "Found 'a', but expected the end of the input."


def test_canonical_lr_makes_no_default_reduction():
    def default_count(parser):
        return sum(step.is_default for step in try_text(LINES, "n n;", parser, trace=True).outcome.steps)

    assert (default_count(LALR1), default_count(LR1)) == (1, 0)


def test_conflicts_do_not_hand_a_file_with_error_to_the_earley_parser():
    rules = "%%\ne: e '+' e | 'n' | error ;"
    assert try_text(bison_file(rules), "n + +").is_recovered
    assert try_text(bison_file(f"%glr-parser\n{rules}"), "n").parser is EARLEY


def test_a_wrong_setting_is_an_error():
    (problem,) = bison_file("%define lr.default-reduction all\n%%\ns: error ;").problems
    assert problem.message == "lr.default-reduction must be most, consistent or accepting."


def test_a_long_input_with_many_errors_stays_within_the_budget():
    assert len(try_text(LINES, "n; n + + n + n; " * 5_000).errors) == 5_000


@pytest.mark.parametrize("parser", [LL1, LALR1, EARLEY])
def test_a_rule_may_ask_for_the_end_marker(parser):
    snapshot = bison_file("%token END 0\n%%\nunit: list END ;\nlist: %empty | 'a' list ;")
    result = try_text(snapshot, "a a", parser)
    assert result.accepted
    assert [snapshot.source.names[result.leaves[leaf].terminal] for leaf in leaves(result.outcome.tree)] == list("aa$")


@pytest.mark.parametrize("parser", [LL1, LALR1])
def test_a_parser_that_would_take_the_end_marker_for_ever_is_stopped(parser):
    result = try_text(bison_file("%token END 0\n%%\ns: END s | 'a' ;"), "", parser)
    assert "go round without end" in result.errors[0].message


@pytest.mark.parametrize(
    ("rules", "needs_error"),
    [
        ("e: error | e '+' e | '(' 'n' ')' ;", False),
        ("s: error e | 'a' 'b' 'c' e ; e: 'n' | e '+' e ;", False),
        ("s: a t | b t ; a: 'x' ; b: 'x' ; t: error | 'y' 'z' ;", False),
        ("s: 'x' a | 'x' b ; a: u error | u 'y' 'z' ; b: v error | v 'y' 'z' ; u: %empty ; v: %empty ;", False),
        ("s: a error | b error ; a: 'x' ; b: 'x' ;", True),
    ],
)
def test_examples_have_error_only_where_they_must(rules, needs_error):
    snapshot = bison_file(f"%%\n{rules}")
    examples = [example for each in explained_diagnostics(snapshot) for example in each.explanation.examples]
    assert {snapshot.source.error_token in leaves(example.tree) for example in examples} == {needs_error}
