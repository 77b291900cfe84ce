"""Sets, productions, states, traces and derivations to hand in."""

import csv
import re
import string
from collections import Counter

import pytest

from grammar_ls.analysis.parsers import LALR1, LL1, LR0, SLR1
from grammar_ls.features.blocks import Heading, Paragraph, Table, code, faint, line, strong
from grammar_ls.features.trying.running import try_text
from grammar_ls.reports.export import SUBJECTS, blocks_text, export_rows, export_text
from grammar_ls.snapshot import Snapshot
from tests.support.command import run
from tests.support.latex import typeset

SUMS = "S -> S + S | 1"
AWKWARD = r"""S -> "\\" A* "{" ( "}" | "%" )? | "\\" "&" "#" a_b | ε
A -> "Ж" | "[" | "--"
"""


def exported(grammar, subject, format, parser, text=""):
    snapshot = Snapshot(grammar)
    return export_text(snapshot, subject, format, parser, try_text(snapshot, text, parser, trace=True))


def rows_of(grammar, subject, parser, text=""):
    snapshot = Snapshot(grammar)
    return export_rows(snapshot, subject, parser, try_text(snapshot, text, parser, trace=True))


def test_the_states_have_a_row_for_each_item():
    assert exported(SUMS, "states", "csv", SLR1).splitlines() == [
        "\ufeffState,Kernel,Item,Lookaheads,On,Go to",
        "0,yes,S' → • S,,S,1",
        "0,no,S → • S + S,,S,1",
        "0,no,S → • 1,,'1,2",
        "1,yes,S' → S •,$,,",
        "1,yes,S → S • + S,,'+,3",
        "2,yes,S → 1 •,'+ $,,",
        "3,yes,S → S + • S,,S,4",
        "3,no,S → • S + S,,S,4",
        "3,no,S → • 1,,'1,2",
        "4,yes,S → S + S •,'+ $,,",
        "4,yes,S → S • + S,,'+,3",
        "",
        "State,Conflict on,Actions",
        '4,\'+,"s3, r1"',
    ]


def test_rows_are_plain_texts():
    assert rows_of(SUMS, "sets", LL1) == [["Nonterminal", "Nullable", "FIRST", "FOLLOW"], ["S", "no", "1", "+ $"]]
    assert rows_of(SUMS, "productions", LL1) == [["No.", "Production"], ["1", "S → S + S"], ["2", "S → 1"]]
    assert rows_of(SUMS, "states", LR0)[:2] == [
        ["State", "Kernel", "Item", "On", "Go to"],
        ["0", "yes", "S' → • S", "S", "1"],
    ]
    assert rows_of(SUMS, "derivation", SLR1, "1 + 1")[1:] == [
        ["0", "S"],
        ["1", "S + S"],
        ["2", "S + 1"],
        ["3", "1 + 1"],
    ]
    assert rows_of("S -> a", "trace", LL1, "a") == [
        ["Step", "Stack", "Input", "Action"],
        ["1", "$ S", "a $", "expand by 1: S → a"],
        ["2", "$ a", "a $", "match a"],
        ["3", "$", "$", "accept"],
    ]


def test_a_spreadsheet_gets_no_formula_and_keeps_our_numbers():
    cells = [line(code("=A1")), line(code("$ 1")), line(code("7")), line("7"), line("3, 4"), line("0 4"), line("0 100")]
    blocks = [Heading("=Title"), Table([line("@a")] * len(cells), [cells]), Paragraph(line(" +1"))]
    assert list(csv.reader(blocks_text(blocks, "csv").splitlines())) == [
        ["'=Title"],
        ["'@a"] * len(cells),
        ["'=A1", "'$ 1", "'7", "7", "3, 4", "0 4", "'0 100"],
        [],
        ["' +1"],
    ]


def test_a_trace_is_whole_or_says_where_it_was_cut():
    grammar = "S -> a S | ε"
    assert rows_of(grammar, "trace", LL1, "a " * 100)[1][2] == "a " * 100 + "$"
    long = exported(grammar, "trace", "csv", LL1, "a " * 3000)
    assert f"\n1,$ S,{'a ' * 20}…," in long
    assert "The table has 5,000 of the 6,002 steps." in long
    last, _, remark = exported(grammar, "derivation", "csv", LL1, "a " * 3000).splitlines()[-5:-2]
    assert remark == f"The whole derivation is too large. It is cut after step {last.split(',')[0]}."


def test_the_trace_of_a_rejected_input_has_its_error():
    assert exported("S -> a b", "trace", "markdown", SLR1, "a a").endswith(
        "**Rejected** by the SLR(1) parser: 1 error.\n\nColumn 3: Found 'a', but expected 'b'.\n"
    )


@pytest.mark.parametrize(
    ("format", "subject", "command"),
    [
        ("csv", "sets", ["sets"]),
        ("csv", "table", ["table", "--productions", "--parser", "slr1"]),
        ("latex", "states", ["states", "--parser", "slr1"]),
        ("latex", "trace", ["parse", "1 + 1", "--trace"]),
        ("csv", "derivation", ["parse", "1 + 1", "--parser", "slr1"]),
    ],
)
def test_the_command_line_gives_the_same(format, subject, command):
    result = run(command[0], "-", *command[1:], "--format", format, stdin=SUMS)
    assert result.stdout == exported(SUMS, subject, format, SLR1, "1 + 1")


def test_the_command_line_says_what_it_cannot_write():
    rejected = run("parse", "-", "1 +", "--format", "latex", stdin=SUMS)
    assert (rejected.returncode, rejected.stdout) == (1, "")
    assert "there is no derivation" in rejected.stderr
    earley = run("parse", "-", "1", "--trace", "--parser", "earley", "--format", "csv", stdin=SUMS)
    assert (earley.returncode, earley.stdout) == (2, "")
    assert "no stack to trace" in earley.stderr


def test_latex_keeps_symbols_as_text(tmp_path):
    files = [exported(AWKWARD, subject, "latex", LALR1, r"\ Ж -- { %") for subject in SUBJECTS[1:]]
    text = re.sub(" +", " ", typeset("".join(files), tmp_path, size="12pt"))
    for part in ["\\ (clash)", "2 S → \\ & # a_b", "S → \\ & • # a_b", "[U+0416],", "\\ [U+0416] -- { %"]:
        assert part in text
    assert "U+" not in text.replace("[U+0416]", "")


def test_latex_fits_the_page_and_loses_nothing(tmp_path):
    tokens = [f"long_token_{number}" for number in range(120)]
    rounds = [[line(code(f"row{row}")), *(line(code(f"r{row}c{each} x")) for each in range(32))] for row in range(40)]
    letters = [line(style(each * 90)) for each in string.ascii_letters + "0(.-" for style in (str, strong, faint)]
    blocks = [
        Heading("Large tables"),
        Table([line("A"), line("B"), line("C")], [[line("1"), line(code(" ".join(tokens))), line(code("~" * 500))]]),
        Table([line(f"Round {each}") for each in range(33)], rounds),
        Table([line("Letters")], [[each] for each in letters]),
    ]
    text = typeset(blocks_text(blocks, "latex"), tmp_path, size="12pt")
    assert re.findall(r"long_token_\d+", text) == tokens
    assert text.count("~") == 500
    assert Counter(re.findall(r"r\d+c\d+", text)) == {f"r{row}c{each}": 1 for row in range(40) for each in range(32)}
    assert all(row == name for name, row in re.findall(r"row(\d+) +r(\d+)c", text))


def test_on_paper_a_state_and_a_long_set_are_written_once():
    grammar = "S -> A first_long_token | A second_long_token\nA -> a | b"
    lines = exported(grammar, "states", "latex", LALR1).splitlines()
    start = lines.index(r"State & Kernel & Item & Lookaheads & Go\ to \\")
    state = lines[start + 2 : lines.index(r"\hline", start + 2)]
    assert [each.split(" & ")[0] for each in state if each.split(" & ")[1]] == ["0", "", "", "", ""]
    assert state[-1].endswith(r"b} & \textsl{as\ above} & 4 \\")
