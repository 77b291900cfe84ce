"""Which files are read as Bison's, and what a mistake costs."""

from dataclasses import replace
from random import Random

import pytest

import grammar_ls
from grammar_ls.analysis.parsers import LL1, parser_names
from grammar_ls.features.diagnostics.collect import diagnose
from grammar_ls.snapshot import Options, Snapshot
from tests.support.bison import assert_agrees, bison_snapshot
from tests.support.bison_files import RandomFile
from tests.support.everything import all_answers
from tests.support.productions import productions_of, reading

PIECES = [
    *"{}'\"<>[]|;:$@\\\n",
    "%%",
    "\n%%\n",
    "/*",
    "*/",
    "//",
    "%{",
    "%}",
    "%prec",
    "%token ",
    "$1",
    "\nx: ",
    "é",
    "\r",
]


@pytest.mark.parametrize(
    ("name", "language"), [("a.y", ""), ("A.YY", ""), ("a.y++", ""), ("new", "yacc"), ("new", "bison")]
)
def test_the_name_or_the_language_chooses_the_dialect(name, language):
    assert Snapshot.of_file(name, "%%\ns : 'a' ;", language_id=language).dialect.name == "bison"


@pytest.mark.parametrize(
    ("text", "tool"), [("%token_type {int}\ns ::= A.\n", "Lemon"), ("%tokentype { T }\n%%\nS : a { 1 }\n", "Happy")]
)
def test_another_tool_with_the_same_suffix_is_named(text, tool):
    (diagnostic,) = diagnose(bison_snapshot(text))
    assert tool in diagnostic.message


@pytest.mark.parametrize(
    ("line", "parser"),
    [
        ("", "lalr1"),
        ("%define lr.type ielr", "ielr1"),
        ("%define lr.type {canonical-lr}", "lr1"),
        ("// grammar-ls: parser slr1", "slr1"),
    ],
)
def test_the_files_own_parser_is_checked_whatever_the_editor_prefers(line, parser):
    snapshot = Snapshot.of_file("a.y", f"{line}\n%%\ns : s 'a' | 'a' ;", Options(preferred_parsers=(LL1,)))
    assert (parser_names(snapshot.parser_choice.parsers), diagnose(snapshot)) == ([parser], [])


def test_tokens_of_the_same_text_have_different_names():
    snapshot = bison_snapshot("%token a PLUS \"+\"\n%%\ns : a 'a' \"a\" \"+\" '+' { f(); } '\\x0a' 's' ;")
    assert productions_of(snapshot) == [("$@1", []), ("s", ["a", "'a'", '"a"', "PLUS", "+", "$@1", "\\n", "'s'"])]


@pytest.mark.parametrize("action", ["{ ... }", "{ /* later */ }", "{ $$ = 0; }", "{ f(); }"])
def test_a_fragment_needs_no_declarations(action):
    text = f"s : A {action} B\n  | A B C {action}\n  ;\n"
    assert reading(text) == "$@1: ; s: A $@1 B ; s: A B C"
    assert [(each.code, each.span.of(text)) for each in diagnose(Snapshot(text))] == [("shift-reduce", action)]


@pytest.mark.parametrize(
    "text",
    [
        "block : { stmt ; } ;\nstmt : x ;\n",
        "list : item { ',' item } ;\n",
        "e : e + e { $$ = $1 + $3; } | n ;\n",
        "s : 'a' s { f(); } | epsilon ;\n",
        "%accept a\n%%\ns : a { f(); } ;\n",
        "%%\ns : a | 'a' b ;\n",
    ],
)
def test_other_files_with_colons_are_read_as_before(text):
    assert Snapshot(text).dialect.name == "textbook"


@pytest.mark.parametrize(
    "half_typed", ["{ if (x) {", "{", '{ puts("a); }', "{ f(); } }", "{ /* note", "<int", "'b", "%prec"]
)
def test_a_half_typed_action_costs_one_rule(half_typed):
    text = f"%%\ns : t u ;\nt : 'a' {half_typed}\n  ;\nu : 'b' {{ g(); }}\n  | 'c' ;\n%%\nint main() {{ }}\n"
    snapshot = bison_snapshot(text)
    assert [(rule.shape.head.name, rule.shape.broken) for rule in snapshot.syntax_tree.rules] == [
        ("s", False),
        ("t", True),
        ("u", False),
    ]
    assert productions_of(snapshot)[-2:] == [("u", ["b"]), ("u", ["c"])]
    assert {snapshot.document.line_of(each.span.start) for each in diagnose(snapshot)} == {2}


def test_after_random_edits_every_answer_is_that_of_a_fresh_start():
    for seed in range(25):
        random = Random(seed)
        snapshot = bison_snapshot(RandomFile(random).text())
        for _ in range(5):
            text, offset = snapshot.text, random.randrange(len(snapshot.text))
            assert snapshot.syntax_tree
            text = text[:offset] + random.choice(PIECES) + text[offset + random.choice([0, 0, 1, 9]) :]
            snapshot = Snapshot(text, previous=snapshot)
            assert all_answers(snapshot, offset) == all_answers(bison_snapshot(text), offset), text


def test_the_comments_and_actions_of_unchanged_rules_move_with_them():
    text = "/* 1 */\n%%\na : b { f(); } /* 2 */ ; // 3\nb /* 4 */ : c ; %left X; /* 5 */ c : { g(); } // 6\n%%\n7"
    before = bison_snapshot(text)
    shapes = [rule.shape for rule in before.syntax_tree.rules]
    after = Snapshot(text.replace("f()", "func()"), previous=before)
    asides = after.syntax_tree.asides
    written = ["/* 1 */", "%%", "{ func(); }", "/* 2 */", "// 3", "/* 4 */", "/* 5 */", "{ g(); }", "// 6", "%%\n7"]
    assert [each.span.of(after.text) for each in asides] == written
    assert [asides[index] for index in range(-len(written), 0)] == list(asides) == asides[:3] + asides[3:]
    assert [rule.shape in shapes for rule in after.syntax_tree.rules] == [False, False, True]


def test_a_printed_grammar_has_the_same_conflicts_in_bison(tmp_path):
    house = Snapshot(
        "%left '+' '<='\n%right NEG\nE' -> E' '+' E' | E' '<=' E' | '+' E' %prec NEG | error | ( \"x\" )*\n"
    )
    text = bison_snapshot("").dialect.print_grammar(house.named_grammar)
    assert_agrees(tmp_path, text)
    assert replace(bison_snapshot(text).source.grammar, declared_terminals=()) == house.source.grammar


@pytest.mark.parametrize("parser", ["ll1", "lalr1", "earley"])
def test_a_rule_may_ask_for_the_end_of_the_input(parser):
    grammar = grammar_ls.loads("%token END 0\n%%\ns : 'a' t END ;\nt : 'b' | END ;\n", dialect="bison")
    assert [grammar.parse(text, parser).accepted for text in ("a", "a b", "a b b", "")] == [True, True, False, False]


def test_json_in_a_yy_file_is_no_grammar():
    assert not Snapshot.of_file("sprite.yy", '\ufeff{\r\n  "resourceType": "GMSprite",\r\n}').is_grammar
    assert Snapshot.of_file("new.yy", "").is_grammar
