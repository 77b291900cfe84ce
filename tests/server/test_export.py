"""`grammar-ls.export`."""

import pytest

from tests.support.wire import URI, Wire


@pytest.fixture(scope="module")
def wire():
    with Wire() as wire:
        wire.open("E -> E + E | id")
        yield wire


def export(wire, **argument):
    return wire.command("grammar-ls.export", uri=URI, **argument)


@pytest.mark.parametrize(
    ("argument", "suffix", "part"),
    [
        ({"subject": "sets"}, ".md", "| `E`         | no       | `id`  | `+` `$` |"),
        ({"subject": "table", "format": "csv"}, ".csv", 'E,,"1, 2",\n\nNo.,Production\n1,E → E + E\n'),
        ({"subject": "states", "format": "latex"}, ".tex", r"\subsection*{SLR(1) states}"),
        ({"subject": "states", "parser": "lr1"}, ".md", "## LR(1) states"),
        ({"subject": "trace", "input": "id"}, ".md", "## SLR(1) trace"),
        ({"subject": "derivation", "input": "id + id"}, ".md", "Accepted by the Earley parser: 3 tokens."),
    ],
)
def test_a_subject_has_its_default_parser(wire, argument, suffix, part):
    result = export(wire, **argument)["result"]
    assert result["suffix"] == suffix
    assert part in result["content"]


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ({}, "grammar-ls.export needs subject."),
        ({"subject": "tree"}, "subject must be one of table, sets, productions, states, trace, derivation"),
        ({"subject": "sets", "format": "html"}, "format must be one of markdown, latex, csv"),
        ({"subject": "trace"}, "grammar-ls.export needs input."),
        ({"subject": "trace", "input": "id", "parser": "earley"}, "The Earley parser has no stack to trace."),
        ({"subject": "table", "parser": "earley"}, "The Earley parser has no table."),
        ({"subject": "states", "parser": "ll1"}, "The LL(1) parser has no states."),
        ({"subject": "derivation", "input": ""}, "there is no derivation. Found the end of the input"),
    ],
)
def test_a_refusal_says_why(wire, argument, message):
    assert message in export(wire, **argument)["error"]["message"]


def test_parse_gives_the_same_trace(wire):
    parsed = wire.command("grammar-ls.parse", uri=URI, input="id", format="csv")["result"]["content"]
    assert parsed == export(wire, subject="trace", input="id", format="csv")["result"]["content"]
