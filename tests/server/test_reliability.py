import sys

import pytest

from tests.support.hard_grammars import exponential
from tests.support.wire import URI, Wire

DOCUMENT = {"textDocument": {"uri": URI}}
INVALID_PARAMS = -32602


@pytest.fixture
def wire():
    with Wire() as connection:
        yield connection


def pushes(wire):
    return [each["params"] for each in wire.seen if each.get("method") == "textDocument/publishDiagnostics"]


def test_a_burst_of_edits_ends_in_the_last_version_and_closing_ends_all_pushes(wire):
    wire.open("S -> a ")
    for number in range(500):
        wire.type(0, 7, 99, "| a b" if number % 2 else f"| c{number}")
    assert [each["code"] for each in wire.diagnostics()] == ["ll1-first-first"]
    versions = [each["version"] for each in pushes(wire)]
    assert versions == sorted(versions)
    wire.type(0, 7, 99, "| S S")
    wire.notify("textDocument/didClose", DOCUMENT)
    wire.notify(
        "textDocument/didOpen",
        {"textDocument": {"uri": "file:///other.cfg", "languageId": "", "version": 9999, "text": "S -> S S | a"}},
    )
    for _ in range(2):
        wire.wait_for(lambda message: message.get("params", {}).get("version") == 9999)
    assert [each for each in pushes(wire) if each["uri"] == URI][-1] == {"uri": URI, "diagnostics": []}


def test_examples_come_in_a_later_push_and_then_in_the_hover(wire):
    wire.open("%parser lalr1\nE -> E + E | n")
    (first,), (second,) = wire.diagnostics(), wire.diagnostics()
    assert (
        second["message"]
        == f"After n + n, on '+': (n + n) + n, or n + (n + n)? The grammar is ambiguous.\n{first['message']}"
    )
    assert "└─ + E" in wire.at("hover", 1, 7)["result"]["contents"]["value"]


def test_no_request_waits_for_an_automaton_that_it_does_not_need(wire):
    wire.open(exponential(24))
    assert "FIRST" in wire.at("hover", 1, 0)["result"]["contents"]["value"]
    assert wire.at("definition", 0, 5)["result"][0]["range"]["start"]["line"] == 1
    assert wire.at("completion", 0, 5)["result"]["items"]
    assert pushes(wire) == []


def test_stale_work_is_dropped_and_a_request_can_be_cancelled(wire):
    wire.open(exponential(24))
    request = wire.ask("workspace/executeCommand", {"command": "grammar-ls.tables", "arguments": [{"uri": URI}]})
    wire.notify("$/cancelRequest", {"id": request})
    assert wire.reply_to(request)["error"]["code"] == -32800
    wire.type(0, 0, 999, "S -> a")
    wire.diagnostics()
    assert [each["version"] for each in pushes(wire)] == [2]


def test_bad_requests_get_proper_answers_and_the_server_goes_on(wire):
    assert wire.at("hover", 0, 0)["result"] is None
    wire.type(0, 0, 0, "never opened")
    wire.open("S -> a")
    assert wire.at("hover", 99, 99)["result"]["range"]["end"] == {"line": 0, "character": 6}
    wire.send_bytes(b"{not json")
    wire.notify("textDocument/didChange", {"textDocument": 3})
    assert wire.request("textDocument/hover", {"position": "here"})["error"]["code"] == INVALID_PARAMS
    assert wire.request("no/such", {})["error"]["code"] == -32601
    for command, arguments, cause in [
        ("grammar-ls.frob", [], "Unknown command"),
        ("grammar-ls.tables", [], "takes one object"),
        ("grammar-ls.tables", [{"uri": "file:///other"}], "is not open"),
        ("grammar-ls.tables", [{"uri": URI, "parser": "ll2"}], "parser must be one of"),
        ("grammar-ls.parse", [{"uri": URI, "input": None}], "needs input"),
        ("grammar-ls.parse", [{"uri": URI, "input": 3}], "input must be a string"),
    ]:
        error = wire.request("workspace/executeCommand", {"command": command, "arguments": arguments})["error"]
        assert (error["code"], cause in error["message"]) == (INVALID_PARAMS, True)
    answer = wire.request(
        "workspace/executeCommand", {"command": "grammar-ls.parse", "arguments": [{"uri": URI, "input": "a"}]}
    )
    assert answer["result"]["content"].startswith("Accepted")


def test_a_bad_setting_gets_one_message_and_the_default():
    with Wire(options={"parsers": ["ll9"], "inlayHints": False}) as wire:
        wire.open("S -> S a | a")
        assert [each["code"] for each in wire.diagnostics()] == ["left-recursion"]
        (message,) = [each["params"]["message"] for each in wire.seen if each.get("method") == "window/showMessage"]
        assert message.startswith("grammarLs.parsers must be a list")
        everything = {"start": {"line": 0, "character": 0}, "end": {"line": 9, "character": 0}}
        assert wire.request("textDocument/inlayHint", DOCUMENT | {"range": everything})["result"] == []


def test_a_fault_in_one_feature_is_logged_and_costs_that_request(tmp_path):
    program = (
        "import grammar_ls.features.reading.hover as h, grammar_ls.server.server as s; "
        "h.hover = lambda *_: 1 / 0; s.serve()"
    )
    with (tmp_path / "log").open("w") as log, Wire([sys.executable, "-c", program], stderr=log) as wire:
        wire.open("S -> a")
        assert wire.at("hover", 0, 0)["error"]["code"] == -32603
        assert wire.at("definition", 0, 0)["result"]
    assert "ZeroDivisionError" in (tmp_path / "log").read_text()


@pytest.mark.parametrize("how", ["exit", "vanish"])
def test_the_server_ends_with_its_editor_in_the_middle_of_an_analysis(wire, how):
    wire.open(exponential(24))
    wire.at("hover", 1, 0)
    if how == "exit":
        wire.request("shutdown", None)
        wire.notify("exit", None)
    else:
        wire.process.stdin.close()
    assert wire.process.wait(timeout=30) == (0 if how == "exit" else 1)
    assert pushes(wire) == []


def test_a_refusal_is_not_logged(tmp_path):
    with (tmp_path / "log").open("w") as log, Wire(stderr=log) as wire:
        wire.open("S -> A\nA -> a")
        assert "taken" in wire.at("rename", 0, 0, newName="A")["error"]["message"]
        assert wire.at("hover", 0, 0)["result"]
    assert (tmp_path / "log").read_text() == ""
