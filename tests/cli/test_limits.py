"""Hard input, under a cap on memory and processor time."""

import json

import pytest

from tests.support.command import run
from tests.support.hard_grammars import chain, exponential, natural_language

resource = pytest.importorskip("resource")


def capped(*arguments, stdin):
    def set_caps():
        resource.setrlimit(resource.RLIMIT_AS, (1_500_000_000,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (90,) * 2)

    return run(*arguments, stdin=stdin, preexec_fn=set_caps)


def checked(text):
    result = capped("check", "-", "--format", "json", stdin=text)
    return result, json.loads(result.stdout)[0]


def test_a_chain_of_20000_rules():
    result, report = checked(chain(20_000))
    assert (result.returncode, set(report["classes"].values())) == (0, {True})
    assert capped("parse", "-", "y" + "x" * 20_000, stdin=chain(20_000)).returncode == 0


def test_an_exponential_automaton_leaves_the_sets_and_ll1_standing():
    result, report = checked(exponential(24))
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert {each["code"] for each in report["diagnostics"]} == {"limit", "ll1-first-first"}
    assert report["classes"] == {"ll1": False, "lr0": None, "slr1": None, "lalr1": None, "lr1": None}
    assert json.loads(capped("sets", "-", "--format", "json", stdin=exponential(24)).stdout)["follow"]["A0"] == ["$"]


def test_conflicts_everywhere():
    _, report = checked(natural_language(5_000))
    codes = {each["code"] for each in report["diagnostics"]}
    assert "left-recursion" in codes
    assert codes & {"limit", "shift-reduce"}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("S -> " + "a | " * 5_000 + "a", "duplicate-alternative"),
        ("".join(f"A{each} -> A{(each + 1) % 2_000} x | y\n" for each in range(2_000)), "left-recursion"),
        ("S ::= " + "'a'? " * 5_000, "ll1-first-follow"),
        ("S -> " + "A " * 40_000 + "\nA -> a | ε", "ll1-first-follow"),
    ],
    ids=["duplicates", "ring", "options", "long body"],
)
def test_one_fault_thousands_of_times(text, code):
    assert f",title={code}::" in capped("check", "-", "--format", "github", stdin=text).stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S -> " + "a | " * 50_000 + "b", "50,000 productions"),
        ("S -> " + "( 'a' " * 101 + ")? ','" * 101, "100 levels"),
    ],
    ids=["productions", "nesting"],
)
def test_a_passed_limit_is_named(text, cause):
    for command in ("check", "sets"):
        result = capped(command, "-", stdin=text)
        assert (result.returncode, result.stderr.count("\n")) == (2, 1)
        assert cause in result.stderr


def test_the_input_has_a_limit(tmp_path):
    (tmp_path / "g.cfg").write_text("S -> S a | a")
    assert (
        capped("parse", tmp_path / "g.cfg", "-", stdin="a" * 1_000_001).stderr
        == "grammar-ls: the input passes the limit of 1 MB\n"
    )
