import itertools
import random
import re

import pytest

from grammar_ls.features.diagnostics.collect import diagnose
from grammar_ls.snapshot import Snapshot
from tests.support.marks import check_diagnostics
from tests.support.naive import tree_counts
from tests.support.random_grammars import productions_of


def random_expression(chance, depth):
    """The same language as EBNF and as a regular expression."""
    parts = []
    for _ in range(chance.randint(1, 2)):
        if depth and chance.random() < 0.6:
            choices = [random_expression(chance, depth - 1) for _ in range(chance.randint(1, 2))]
            ebnf, pattern = (" | ".join(each[0] for each in choices), "|".join(each[1] for each in choices))
            form, repeat = chance.choice(
                [("(%s)", ""), ("(%s)*", "*"), ("(%s)+", "+"), ("[%s]", "?"), ("{%s}", "*"), ("[%s]+", "*")]
            )
            parts.append((form % ebnf, f"(?:{pattern}){repeat}"))
        else:
            letter, repeat = chance.choice("ab"), chance.choice(["", "", "?", "*", "+"])
            parts.append((f"'{letter}'{repeat}", letter + repeat))
    return " ".join(each[0] for each in parts), "".join(each[1] for each in parts)


def test_the_expansion_has_the_language_of_the_expression():
    words = [word for length in range(5) for word in itertools.product("ab", repeat=length)]
    for seed in range(300):
        ebnf, pattern = random_expression(random.Random(seed), 2)
        sentences = tree_counts(productions_of(Snapshot(f"%notation ebnf\nS -> {ebnf}")), 4)
        assert set(sentences) == {word for word in words if re.fullmatch(pattern, "".join(word))}, ebnf


@pytest.mark.parametrize(
    ("parsers", "rules"),
    [
        ("ll1 slr1 lalr1 lr1", 'args -> expr ( "," expr )* ";"\nexpr -> "x"+ [ "!" ]'),
        ("slr1 lalr1", 'S -> "a"* "b" | "a"* "c" | "a" "d"'),
        ("slr1 lalr1", 'list -> "x" ( "," "x" )* ","?'),
        ("lalr1", '%left "+" "-"\n%left "*"\nE -> E ( "+" | "-" | "*" ) E | "x"'),
    ],
)
def test_the_expansion_adds_no_conflict(parsers, rules):
    assert diagnose(Snapshot(f"%parser {parsers}\n{rules}")) == []


def test_a_conflict_is_shown_on_the_authors_text():
    (conflict,) = check_diagnostics("""
        %parser ll1
        list -> "x" ( "," "x" )* ","?
        #           ^^^^^^^^^^^^ ll1-first-follow
    """)
    assert conflict.message.startswith("""LL(1) conflict: on ',', ( "," "x" )* could go on or end""")


def test_repeating_what_can_be_empty_is_a_cycle():
    found = diagnose(Snapshot('S -> ( "a"? )* ";"'))
    assert [each.message.partition(",")[0] for each in found if each.code == "cycle"] == [
        '( "a"? )* repeats something that can be empty'
    ]
    assert not any("⟨" in each.message for each in found)
