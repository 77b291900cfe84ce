import subprocess
import sys

import pytest

import grammar_ls
from grammar_ls import GrammarError, Node, Token
from tests.support.corpus import EXAMPLES


def test_sets_tables_and_conflicts():
    grammar = grammar_ls.loads("S -> A a\nA -> a | ε")
    assert (grammar.start, grammar.nonterminals, grammar.terminals) == ("S", ("S", "A"), ("a",))
    assert (grammar.nullable("A"), grammar.first("A"), grammar.follow("S"), grammar.predict(3)) == (
        True,
        {"a"},
        {"$"},
        {"a"},
    )
    assert grammar.ll1_table()["A"] == {"a": [2, 3]}
    assert grammar.lr_table("slr1")[0] == {"a": ["s3", "r3"], "S": ["1"], "A": ["2"]}
    assert grammar.classes()["lr1"] is False
    (conflict,) = grammar.conflicts("lalr1")
    assert (conflict.code, conflict.production.number, conflict.line, conflict.ambiguous) == (
        "shift-reduce",
        3,
        2,
        False,
    )


def test_ones_own_tokens_come_back_in_the_tree():
    grammar = grammar_ls.loads("E -> E + n | n")
    tokens = [Token("n", "1", 0, 1), Token("+", "+", 2, 0), Token("n", "20", 4, 20)]
    tree = grammar.parse_tokens(tokens).tree
    assert [each.symbol if isinstance(each, Node) else each for each in tree.walk()] == ["E", "E", *tokens]
    assert tree.fold(lambda token: token.value, lambda _, values: sum(values)) == 21
    assert [(each.kind, each.offset) for each in grammar.parse_tokens([*tokens[:2], Token("?", "?", 9)]).errors] == [
        ("lexical", 9),
        ("syntax", 10),
    ]
    assert grammar.parse_tokens(["n", "+", "n"]).accepted
    assert grammar.parse_tokens([]).errors[0].expected == {"n"}


def test_a_deep_tree_can_be_walked_and_dropped():
    tree = grammar_ls.loads("S -> ( S ) | x").parse("(" * 20_000 + "x" + ")" * 20_000).tree
    assert tree.fold(lambda _: 0, lambda _, depths: 1 + max(depths)) == 20_001


def test_nothing_is_misread_in_silence():
    with pytest.raises(GrammarError, match="<string>:1:6: The quote"):
        grammar_ls.loads("S -> 'a")
    with pytest.raises(GrammarError, match="no such file"):
        grammar_ls.load("missing.cfg")
    with pytest.raises(GrammarError, match="no nonterminal"):
        grammar_ls.loads("S -> a").first("a")
    with pytest.warns(UserWarning, match="empty word"):
        grammar_ls.loads("S -> a S | e")


def run_python(*arguments, stdin=""):
    return subprocess.run([sys.executable, *arguments], input=stdin, capture_output=True, encoding="utf-8", check=False)


def test_importing_it_does_not_import_the_server():
    assert run_python("-c", "import sys, grammar_ls; print({'pygls', 'rich'} & set(sys.modules))").stdout == "set()\n"


@pytest.mark.parametrize(
    ("text", "stdin", "printed"),
    [
        ("80div4", "", "20"),
        ("8-2,3*4,25+3", "", "6, 12, 28"),
        ("25>10", "", "true"),
        ("sin(45)", "", "0.850904"),
        ("-7 mod 4 + (-2), NOT (1 > 2) and 1, log(cos(0))", "", "-5, true, 0"),
        ("x * y - x", "3\n5\n", "x = y = 12"),
    ],
)
def test_calculator(text, stdin, printed):
    assert run_python(EXAMPLES / "calculator.py", text, stdin=stdin).stdout == printed + "\n"


@pytest.mark.parametrize("text", ["5+))(", "1/0", "2 ? 3", "sin"])
def test_calculator_refuses(text):
    result = run_python(EXAMPLES / "calculator.py", text)
    assert (result.returncode, result.stderr[:13]) == (1, "Invalid input")


@pytest.mark.parametrize(
    ("route", "status", "parts"),
    [
        ("ASh1Sv3N5Ac4C4A", 0, ["passes"]),
        ("ASh1Sv1N1Ac1C1C2C4A", 1, ["too many stages: 7"]),
        ("A#Sh1Sv3N5Ac4C4A", 0, ["passes", "lexical warning at column 2", "repaired: ASh1Sv3N5Ac4C4A"]),
        ("ASh1Sv2A", 1, ["syntax error at column 8"]),
    ],
)
def test_routes(route, status, parts):
    result = run_python(EXAMPLES / "routes.py", route)
    assert result.returncode == status
    assert all(part in result.stdout for part in parts)
