"""The viewer's data, and the saved page that must give the same answers as the server."""

import html
import json
import re
import subprocess
from importlib.resources import files

import pytest

from grammar_ls.analysis.parsers import LALR1, LL1, LR1, LR_PARSERS, PARSERS, SLR1
from grammar_ls.analysis.results import Analysis
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.fields import InvalidRequest
from grammar_ls.viewer.saved.packing import pack
from grammar_ls.viewer.saved.page import viewer_page
from grammar_ls.viewer.saved.recording import RECORDED_CONFLICTS
from grammar_ls.viewer.saved.web_files import import_map
from grammar_ls.work.limits import LimitExceeded
from tests.support.corpus import CORPUS, EXAMPLES, load, needs_corpus
from tests.support.tools import require

WEB = files("grammar_ls.viewer") / "web"
SUMS = "E -> E + E | id"
GRAMMARS = {path.stem: path.read_text(encoding="utf-8") for path in sorted(EXAMPLES.glob("*.cfg"))} | {
    "useless rules": "S -> A b | B | c\nA -> A | ε\nB -> B B\nC -> d",
    "nonassoc": "%nonassoc <\nE -> E < E | F | G\nF -> x\nG -> x",
    "own start": "S' -> S\nS -> S | L = R | R\nL -> * R | id\nR -> L",
    "many items": "S -> " + " | ".join(f"a{number} S" for number in range(30)) + " | ε",
}
ASK_THE_PAGE = """
const { packed, questions } = JSON.parse((await import("node:fs")).readFileSync(0, "utf8"));
const source = (await import("#viewer/sources/embedded.js")).embeddedSource(packed);
console.log(JSON.stringify(await Promise.all(questions.map((question) => source.ask(...question)))));
"""


def ask(text, request, **query):
    return answer(Snapshot(text), {"request": request, **query})


def check_page_against_server(snapshot, questions):
    command = [require("node"), "--input-type=module", "-e", ASK_THE_PAGE]
    given = json.dumps({"packed": pack(snapshot, LALR1), "questions": questions})
    answers = json.loads(subprocess.check_output(command, input=given, encoding="utf-8", cwd=WEB))
    for (request, query), from_page in zip(questions, answers, strict=True):
        if request == "conflicts":
            assert from_page.pop("recorded", from_page["total"]) == min(from_page["total"], RECORDED_CONFLICTS)
        assert from_page == answer(snapshot, {"request": request, **query}), (request, query)


@pytest.mark.parametrize("name", GRAMMARS)
def test_a_saved_page_answers_as_the_server_does(name):
    part = {"start": 1, "count": 3, "firstColumn": 1, "columnCount": 2}
    queries = [{}, part, {"conflictsOnly": True}, {"isFull": True}, {"start": 999}]
    questions = [(request, query) for request in ("overview", "classes", "productions", "sets") for query in queries]
    for parser in PARSERS:
        requests = ("table", "cells") if parser == LL1 else ("table", "cells", "states", "neighbours")
        questions += [(request, query | {"parser": parser.name}) for request in requests for query in queries]
    questions += [
        ("neighbours", {"parser": parser.name, "start": state}) for parser in LR_PARSERS for state in range(12)
    ]
    questions += [(request, query) for request in ("diagramNames", "diagrams") for query in queries]
    questions += [("conflicts", {"parser": parser.name, "start": 1, "count": 2}) for parser in PARSERS]
    questions += [
        ("why", {"setName": set_name, "symbol": row["name"], "token": token})
        for row in ask(GRAMMARS[name], "sets")
        for set_name in ("first", "follow")
        for token in [*row[set_name][:2], "ε", "absent"]
    ]
    overview = ask(GRAMMARS[name], "overview")
    for symbol in [*overview["terminals"][:3], *overview["nonterminals"][:3], "absent"]:
        questions += [("mentions", {"symbol": symbol, "count": 2}), ("entered", {"symbol": symbol, "parser": "lr1"})]
    if overview["productionCount"] < 12:
        questions += [
            ("construction", {"subject": "follow"}),
            ("construction", {"subject": "state", "parser": "lr0", "start": 2}),
            ("construction", {"subject": "row", "parser": "ll1", "start": 0}),
            ("export", {"subject": "sets", "format": "rows"}),
            ("export", {"subject": "states", "format": "latex", "parser": "slr1"}),
        ]
    check_page_against_server(Snapshot(GRAMMARS[name]), questions)


@needs_corpus
def test_postgresql_fits_into_a_page():
    snapshot = load(CORPUS / "large" / "postgresql.cfg")
    assert len(viewer_page(snapshot, "postgresql.cfg", LALR1)) < 2_500_000
    queries = [{"parser": "lalr1", "start": start, "count": 3} for start in range(0, 6450, 500)]
    check_page_against_server(snapshot, [(request, query) for request in ("cells", "states") for query in queries])


def test_a_saved_page_leaves_out_diagrams_that_would_be_very_large(monkeypatch):
    monkeypatch.setattr("grammar_ls.viewer.saved.recording.MOST_BOXES", 3)
    assert pack(Snapshot("S -> a b c"), SLR1)["diagrams"]
    assert pack(Snapshot("S -> a b c d"), SLR1)["diagrams"] is None


def test_a_rectangle_of_cells():
    assert ask(SUMS, "cells", start=3, count=2, columnCount=1) == {
        "rows": [
            {"name": "3", "cells": {}},
            {"name": "4", "cells": {"0": [{"kind": "shift", "number": 3}, {"kind": "reduce", "number": 1}]}},
        ],
        "productions": {"1": {"number": 1, "head": "E", "body": ["E", "+", "E"]}},
    }


def test_the_outline_tells_where_the_conflicts_are():
    table = ask(SUMS, "table")
    assert (table["columns"], table["conflictRows"], table["conflictColumns"]) == (["+", "id", "$", "E"], [4], [0])
    assert table["widths"][0] >= len("s3  r1") > table["widths"][1]


def test_the_overview_names_the_table_to_open_on():
    assert ask("S -> a S | b", "overview")["suitableParser"] == "ll1"
    assert ask("S -> S a | b", "overview")["suitableParser"] == "slr1"


def test_graphviz_never_sees_a_symbol():
    drawing = ask("S -> 'secret\"' S | ε", "drawing")
    assert "secret" not in "".join(drawing["dots"])
    assert {edge["label"] for edge in drawing["edges"]} == {"S", 'secret"'}


def test_a_passed_limit_costs_only_that_parser(monkeypatch):
    build = Analysis._build_lr_table

    def limited(analysis, parser):
        if parser == LR1:
            raise LimitExceeded("too many steps")
        return build(analysis, parser)

    monkeypatch.setattr(Analysis, "_build_lr_table", limited)
    parsers = pack(Snapshot(SUMS), SLR1)["parsers"]
    assert {name: each["refusal"] for name, each in parsers.items() if "refusal" in each} == {
        "lr1": "Not shown: too many steps."
    }
    with pytest.raises(LimitExceeded):
        pack(Snapshot(SUMS), LR1)


def test_the_import_map_holds_all_that_the_scripts_import():
    scripts = "".join(path.read_text(encoding="utf-8") for path in WEB.rglob("*.js"))
    imported = set(re.findall(r'^(?:import|export|\}) .*?\bfrom "(.+)";$', scripts, re.MULTILINE))
    assert imported | {"#viewer/page.js"} == set(import_map()["imports"])
    assert "</script" not in json.dumps(import_map())


def test_only_the_pages_own_scripts_may_run():
    def nonce_of(text):
        page = viewer_page(Snapshot(text), "g", SLR1)
        (nonce,) = set(re.findall(r'nonce="(.+?)"', page))
        assert f"default-src 'none'; img-src data:; script-src 'nonce-{nonce}'; style-src 'sha256-" in html.unescape(
            page
        )
        return nonce

    assert nonce_of(SUMS) == nonce_of(SUMS) != nonce_of(f"{SUMS} | '{nonce_of(SUMS)}'")


@pytest.mark.parametrize(
    ("request_json", "message"),
    [
        (["cells"], "must be an object"),
        ({"request": "everything"}, "request must be one of overview, classes"),
        ({"request": "cells", "count": True}, "count must be a whole number"),
        ({"request": "cells", "firstColumn": -1}, "firstColumn must not be negative"),
        ({"request": "table", "parser": "earley"}, "parser must be one of"),
        ({"request": "drawing", "parser": "ll1"}, "has no states"),
    ],
)
def test_a_wrong_request_is_refused_without_a_server(request_json, message):
    with pytest.raises(InvalidRequest, match=message):
        answer(Snapshot(SUMS), request_json)


@pytest.mark.parametrize("name", ["overview", "table", "cells", "states", "drawing", "conflicts", "why", "run"])
def test_an_answer_is_plain_json(name):
    found = ask(SUMS, name, input="id + ? id", symbol="E", token="id")
    assert found and json.loads(json.dumps(found)) == found


def test_the_classes_come_with_the_reason_not_to_show_them():
    assert ask("E -> E +", "classes")["whyNone"] == "The grammar derives no sentence"
    assert ask(SUMS, "classes")["whyNone"] is None


def test_a_drawn_item_keeps_all_its_lookaheads():
    names = [f"keyword{number}" for number in range(12)]
    boxes = ask(f"S -> A B\nA -> a\nB -> {' | '.join(names)}", "drawing", parser="lalr1")["boxes"]
    assert " ".join(line["text"] for line in boxes[3]["lines"]).split() == f"A → a • [{' '.join(names)}]".split()
