"""What helps to type a first input: a sample, the terminals, and advice on patterns."""

import pytest

from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from tests.support.command import run
from tests.support.corpus import EXAMPLES

SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | "
NAME = "[A-Za-z_][A-Za-z0-9_]*"


def ask(text, request, name="g.cfg", **query):
    return answer(Snapshot.of_file(name, text), {"request": request, **query})


@pytest.mark.parametrize(
    "path", [each for each in sorted(EXAMPLES.glob("*.*")) if each.suffix != ".py"], ids=lambda p: p.name
)
def test_the_sample_is_accepted(path):
    text = path.read_text(encoding="utf-8")
    sample = ask(text, "sample", path.name, parser="lalr1")["input"]
    assert sample
    assert ask(text, "run", path.name, input=sample, runWith="lalr1")["isAccepted"]


def test_the_sample_shows_much_of_the_grammar_unless_the_file_has_one():
    assert set(ask(SUMS + "id", "sample")["input"].split()) == {"(", ")", "+", "*", "id"}
    assert ask("%reject +\n%accept id*id\n" + SUMS + "id", "sample")["input"] == "id*id"
    assert ask("S -> S a", "sample")["input"] is None


def test_a_terminal_with_a_pattern_is_typed_as_one_of_its_words():
    terminals = ask("%token num /7+/\nS -> num 'a b'", "sample")["terminals"]
    assert terminals == [{"name": "num", "text": "7"}, {"name": "'a b'", "text": "a b"}]


@pytest.mark.parametrize(
    ("operands", "text", "lines"),
    [
        ("num | id", "2 + 3 * x", ["%token num /[0-9]+/", f"%token id /{NAME}/"]),
        ("id", "2 + 3 * x", [f"%token id /[0-9]+|{NAME}/"]),
        ("NUMBER", "1 + 2.5", [r"%token NUMBER /[0-9]+(\.[0-9]+)?/"]),
        ("var id | int", "var idea * 4", [f"%token id /{NAME}/", "%token int /[0-9]+/"]),
    ],
)
def test_the_advised_lines_make_the_input_parse(operands, text, lines):
    advice = ask(SUMS + operands, "run", input=text)["advice"]
    assert advice["lines"] == lines
    assert advice["edit"]["range"] == [[0, 0], [0, 0]]
    assert ask(advice["edit"]["text"] + SUMS + operands, "run", input=text)["isAccepted"]


@pytest.mark.parametrize(
    ("grammar", "text"),
    [
        (SUMS + "'id'", "x"),
        (SUMS + "num", "x"),
        (SUMS + "int | char", "2"),
        (SUMS + "id", "id ? id"),
        ("%token id /[a-z]+/\n" + SUMS + "id", "X"),
    ],
)
def test_there_is_no_advice_without_a_bare_terminal_for_the_word(grammar, text):
    assert ask(grammar, "run", input=text)["advice"] is None


@pytest.mark.parametrize(
    ("name", "grammar"),
    [("g.y", "%token num\n%%\ne: e '+' num | num;"), ("g.cfg", "%accept num + num\n" + SUMS + "num")],
    ids=["Bison has no patterns", "an example would fail"],
)
def test_no_line_is_offered_that_would_harm_the_file(name, grammar):
    advice = ask(grammar, "run", name, input="2 + 3")["advice"]
    message = "A terminal without a pattern is typed as its name. Write num for '2'."
    assert advice == {"message": message, "lines": [], "edit": None}


def test_the_command_line_gives_the_advice_too():
    assert "\n  %token num /[0-9]+/\n" in run("parse", "-", "2 + 3", stdin=SUMS + "num").stdout
