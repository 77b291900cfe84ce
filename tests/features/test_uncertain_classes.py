"""No class is a plain yes while the grammar that was read may not be the one that the author meant."""

import json
import re

import pytest

from grammar_ls.features.fixes.collect import fixes_at
from grammar_ls.features.reading.classes import why_uncertain
from grammar_ls.reports.buffer.report import buffer_report
from grammar_ls.reports.content import preview_content
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span, apply_edits
from grammar_ls.viewer.answers import answer
from tests.support.command import run
from tests.support.wire import URI, Wire

GUESS = "S -> a S | e\n"
ERROR = "S -> a S | b\nS -> 'c\n"
CERTAIN = "S -> a S | ε\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ERROR, "1 syntax error"),
        (GUESS, "1 notice on how it was read"),
        (GUESS + "%start\n%start\n", "2 syntax errors and 1 notice on how it was read"),
        ("S -> a { f(); } b | c\n", "1 notice on how it was read"),
        ("%notation ebnf\nS -> a\nS -> " + "(" * 200 + "b" + ")" * 200, "a part that passes a limit"),
    ],
    ids=["error", "guess", "both", "actions", "limit"],
)
def test_the_reason(text, cause):
    assert why_uncertain(Snapshot(text)) == f"Not certain: the file has {cause}"


def test_conflicts_and_failed_examples_leave_the_classes_certain():
    assert why_uncertain(Snapshot("E -> E + E | n\n%accept +")) is None


def test_either_pin_settles_a_guess():
    fixes = fixes_at(Snapshot(GUESS), Span(0, len(GUESS)))
    assert [why_uncertain(Snapshot(apply_edits(GUESS, fix.edits))) for fix in fixes] == [None, None]


def lens_of(text):
    with Wire() as wire:
        wire.open(text)
        return wire.request("textDocument/codeLens", {"textDocument": {"uri": URI}})["result"][0]["command"]["title"]


PLACES = {
    "terminal": lambda text: run("check", "-", stdin=text).stdout,
    "markdown": lambda text: preview_content(Snapshot(text), "g", None, "markdown"),
    "html": lambda text: re.sub("<[^>]*>", "", preview_content(Snapshot(text), "g", None, "html")),
    "buffer": lambda text: "\n".join(buffer_report(Snapshot(text), "g", None, None)["lines"]),
    "lens": lens_of,
}


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize(("text", "mark"), [(GUESS, "?"), (ERROR, "?"), (CERTAIN, "")])
def test_every_place_that_shows_classes(place, text, mark):
    shown = PLACES[place](text)
    assert re.findall(r"\(1\) \**(?:yes|✓)(\??)", shown) == [mark] * 4
    assert ("Not certain: the file has 1" in shown) == bool(mark)


def test_json_keeps_its_verdicts_and_adds_the_reason():
    (guessed,), (certain,) = (
        json.loads(run("check", "-", "--format", "json", stdin=text).stdout) for text in (GUESS, CERTAIN)
    )
    assert guessed["classes"] == certain["classes"] and guessed["classes"]["ll1"] is True
    reason = "Not certain: the file has 1 notice on how it was read"
    assert (guessed["why_uncertain"], certain["why_uncertain"]) == (reason, None)
    assert answer(Snapshot(GUESS), {"request": "classes"})["whyUncertain"] == reason


def test_a_guessed_encoding_counts_once(tmp_path):
    path = tmp_path / "g.cfg"
    path.write_bytes("S -> café S | b\n".encode("cp1252"))
    shown = run("check", str(path)).stdout
    assert "LL(1) yes? ·" in shown and "Not certain: the file has 1 notice" in shown
    assert shown.count("[notation]") == run("sets", str(path)).stderr.count("notation:") == 1


@pytest.mark.parametrize("format", ["text", "markdown"])
@pytest.mark.parametrize("text", [GUESS, ERROR, CERTAIN])
def test_a_table_without_a_conflict_says_when_that_is_not_certain(text, format):
    shown = run("table", "-", "--format", format, stdin=text).stdout
    assert "no conflict" in shown
    assert ("Not certain: the file has 1" in shown) == (text != CERTAIN)


@pytest.mark.parametrize(("text", "is_uncertain"), [("# café\nS -> a", False), ("# café\nS -> 'café'", True)])
def test_a_guessed_encoding_matters_only_outside_comments(text, is_uncertain, tmp_path):
    (tmp_path / "g.cfg").write_bytes(text.encode("cp1252"))
    printed = run("check", tmp_path / "g.cfg").stdout
    assert "is not UTF-8" in printed
    assert ("Not certain" in printed) == is_uncertain
