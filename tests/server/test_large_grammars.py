"""In a large grammar, a change is tried only when it is chosen. An edit in an action only moves the diagnostics."""

import pytest

from grammar_ls.text.document import Document, Position
from grammar_ls.text.span import Edit, Span, apply_edits
from tests.support.wire import URI, Wire

LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
RESOLVING = {"textDocument": {"codeAction": LITERALS | {"resolveSupport": {"properties": ["edit"]}}}}


def large(rules):
    words = " | ".join(f"w{number}" for number in range(1_000))
    return f"%parser lalr1\nS -> E ';' | W\n{rules}\nW -> {words}\n"


def actions_at(wire, line, column):
    place = {"line": line, "character": column}
    params = {"textDocument": {"uri": URI}, "range": {"start": place, "end": place}, "context": {"diagnostics": []}}
    return {each["title"]: each for each in wire.request("textDocument/codeAction", params)["result"]}


def applied(text, action):
    def offset(place):
        return Document(text).offset(Position(place["line"], place["character"]))

    edits = action["edit"]["changes"][URI]
    return apply_edits(text, [Edit(Span(*map(offset, each["range"].values())), each["newText"]) for each in edits])


def told(wire):
    return [each["params"]["message"] for each in wire.seen if each.get("method") == "window/showMessage"]


@pytest.mark.parametrize(
    "title", ["Declare the usual precedence for '+'", "Look for a rewrite that removes the conflict of E → E '+' E"]
)
def test_a_fix_is_tried_when_it_is_resolved(title):
    text = large("E -> E '+' E | id")
    with Wire(capabilities=RESOLVING) as wire:
        wire.open(text)
        assert [each["code"] for each in wire.diagnostics()] == ["shift-reduce"]
        listed = actions_at(wire, 2, 7)
        assert not any("edit" in each or "conflicts: " in name for name, each in listed.items())
        resolved = wire.request("codeAction/resolve", listed[f"{title} (not tried yet)"])["result"]
        assert resolved["title"].endswith("(conflicts: removes 1, adds none)")
        (message,) = told(wire)
        assert message.startswith("Done, from line ") and message.endswith(f": {resolved['title']}.")
        wire.open(applied(text, resolved))
        assert wire.diagnostics() == []


@pytest.mark.parametrize(
    ("rule", "column", "title", "reason"),
    [
        ("E -> a E a | b E b | a | b", 22, "Look for a rewrite", "no rewrite that was tried on a copy removes"),
        ("E -> ( E ) | id", 0, "Inline E", "E "),
    ],
)
def test_a_change_that_fails_its_trial_edits_nothing_and_says_why(rule, column, title, reason):
    with Wire(capabilities=RESOLVING) as wire:
        wire.open(large(rule))
        action = next(each for name, each in actions_at(wire, 2, column).items() if name.startswith(title))
        assert "edit" not in wire.request("codeAction/resolve", action)["result"]
        (message,) = told(wire)
        assert message.startswith(f"Nothing was changed: {reason}")


def test_an_action_for_an_older_text_is_refused():
    with Wire(capabilities=RESOLVING) as wire:
        wire.open(large("E -> id | num"))
        action = actions_at(wire, 2, 0)["Inline E (not tried yet)"]
        assert "id ';' | num ';'" in str(wire.request("codeAction/resolve", action)["result"]["edit"])
        wire.type(0, 0, 0, "\n")
        assert wire.request("codeAction/resolve", action)["error"]["code"] == -32801
        assert wire.request("codeAction/resolve", action | {"data": 7})["error"]["code"] == -32602


@pytest.mark.parametrize(
    ("capabilities", "text"),
    [({"textDocument": {"codeAction": LITERALS}}, large("E -> E '+' E | id")), (RESOLVING, "\n\nE -> E '+' E | id")],
    ids=["a client that cannot resolve", "a small grammar"],
)
def test_elsewhere_every_fix_comes_with_its_edit(capabilities, text):
    with Wire(capabilities=capabilities) as wire:
        wire.open(text)
        fixes = {name: each for name, each in actions_at(wire, 2, 7).items() if each["kind"] == "quickfix"}
        assert any(name.startswith("Declare the usual precedence") for name in fixes)
        assert all("edit" in each and "not tried" not in name for name, each in fixes.items())


def test_typing_in_an_action_keeps_the_examples():
    text = "%token ID\n%%\ns : ID { f(); } | e ';' ; e : e '+' e | ID ;\n"
    with Wire() as wire:
        wire.open(text, "bison")
        wire.diagnostics()
        (explained,) = wire.diagnostics()
        assert "ambiguous" in explained["message"]
        for typed in range(1, 3):
            wire.type(2, 11, 11, "x")
            (moved,) = wire.diagnostics()
            assert moved["message"] == explained["message"]
            assert moved["range"]["start"]["character"] == explained["range"]["start"]["character"] + typed
        assert "ambiguous" in wire.at("hover", 2, 36)["result"]["contents"]["value"]
