"""The fixes for LR conflicts: which are offered, in which order, and what they claim."""

import re
from collections import Counter
from random import Random

import pytest

from grammar_ls.analysis.parsers import LALR1
from grammar_ls.features.diagnostics.collect import diagnose
from grammar_ls.features.fixes import trial
from grammar_ls.features.fixes.collect import fixes_at
from grammar_ls.features.trying.running import try_text
from grammar_ls.snapshot import Options, Snapshot
from grammar_ls.text.span import Span, apply_edits
from tests.support.bison import bison_snapshot, complaints_of_bison
from tests.support.productions import language_of


def lalr(text):
    return Snapshot(text, Options([LALR1]))


def offered(snapshot):
    """The fixes of the whole file, and the reasons for those that are declined."""
    declined = {}
    return fixes_at(snapshot, Span(0, len(snapshot.text)), declined), declined


def fixed(snapshot, start):
    (fix,) = [each for each in offered(snapshot)[0] if each.title.startswith(start)]
    return apply_edits(snapshot.text, fix.edits)


TRAILING = "all -> items | items ','\n"


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("%left a\nS -> S S | a", "Add %prec a to S → S S"),
        ("E -> E E | E '|' E | E '*' | '(' E ')' | a", "Add %prec '(' to E → E E, and declare"),
        ("E -> E E | E '*' | a", "Add %prec a"),
        ("%left '|'\n%left '&'\nT -> T L T | v\nL -> '|' | '&'", "Inline the operators of L into T ("),
        ("E -> E A E | E M E | n\nA -> '+' | '-'\nM -> '*'", "Inline the operators of A and M into E, and declare"),
        ("E -> E O E | U E | n\nO -> A | '*'\nA -> '+'\nU -> '-' | '~'", "Inline the operators of O and U"),
        ("%left '+' '-'\n%left '*'\nE -> E A E | E M E | n\nA -> '+' | '-'\nM -> '*'", "Add %prec '+' and %prec '*'"),
        ("E -> sum | 'n'\nsum -> E op E\nop -> '+' | '*'", "Inline the operators of op into sum, and declare"),
        ("D -> O x | x '!'\nO -> I\nI -> ε | a", "Inline I; then inline O,"),
        (
            "C -> '(' O K ')'\nO -> ε | L\nL -> x | x ',' L\nK -> ε | ','",
            "Make L a left-recursive list; then inline O",
        ),
        ("L -> ε | x | L x", "Drop L → x,"),
        ("V -> A | B\nA -> x\nB -> x | y", "Drop V → A,"),
        ("S -> S S | '(' S ')' | ε", "Make S a left-recursive list"),
        (f"{TRAILING}items -> x | x ',' items", "Make items a left-recursive list"),
        (f"{TRAILING}items -> x rest\nrest -> ε | ',' x rest", "Make items a left-recursive list"),
        (f"{TRAILING}items -> x rest\nrest -> ε | ',' items", "Make items a left-recursive list"),
        (f"{TRAILING}items -> 'x' ( ',' 'x' )*", "Make items a left-recursive list"),
        ("D -> A t ';' | B t '!'\nA -> ε | a\nB -> ε | b", "Inline B and A,"),
        ("D -> A B t | t '!'\nA -> ε | a\nB -> ε | b", "Inline A and B,"),
        ("D -> M t ';' | t '!'\nM -> ε | M m", "Inline the empty alternative of M,"),
        ("L -> ε | L I\nI -> ε | x", "Inline I,"),
        ("S -> A x y | B x z\nA -> n\nB -> n", "Inline B and A,"),
    ],
)
def test_the_first_fix_leaves_no_conflict_and_loses_no_sentence(text, first):
    snapshot = lalr(text)
    fixes, _ = offered(snapshot)
    best = next(each for each in fixes if each.is_preferred and not each.progress.conflicts_left)
    after = lalr(apply_edits(text, best.edits))
    assert best.title.startswith(first) and diagnose(after) == []
    assert language_of(after) == language_of(snapshot)
    assert all(try_text(after, " ".join(each), LALR1).accepted for each in language_of(snapshot))
    assert fixes[-1].title.startswith("Only silence") and not fixes[-1].is_preferred


@pytest.mark.parametrize(
    "rules",
    [
        "S -> 'if' S | 'if' S 'else' S | 'while' S | 'x'",
        "S -> I | 'x'\nI -> 'if' S O\nO -> ε | 'else' S",
        "S -> 'if' S ( 'else' S )? | 'x'",
    ],
)
def test_matched_statements_need_no_precedence(rules):
    after = lalr(fixed(lalr(rules), "Split S"))
    assert diagnose(after) == [] and "%" not in after.text
    assert language_of(after, 7) == language_of(lalr(rules), 7)


def test_levels_gather_the_operations_of_other_rules():
    text = "e -> two | one | 'n'\ntwo -> e '+' e | e '*' e\none -> '-' e\n"
    assert fixed(lalr(text), "Rewrite e") == (
        "e -> e '+' e_level2 | e_level2\ne_level2 -> e_level2 '*' e_prefix | e_prefix\n"
        "e_prefix -> '-' e_prefix | e_atom\ne_atom -> 'n'\n"
    )


def test_a_new_level_goes_below_that_of_a_sign():
    text = "%left '+'\n%right UMINUS\ne -> e '+' e | e '*' e | '!' e %prec UMINUS | 'n'\n"
    assert fixed(lalr(text), "Declare") == text.replace("%right", "%left '*'\n%right")


def test_the_fix_that_leaves_fewer_conflicts_comes_first():
    fixes = fixes_at(lalr("S -> S S | '(' S ')' | ε"), Span(6, 6))
    assert [each.title.split()[0] for each in fixes if each.progress] == ["Make", "Add", "Only"]
    assert [each.is_preferred for each in fixes] == [True, False, False]


def test_a_precedence_that_rejects_a_sentence_says_so():
    fixes, _ = offered(lalr("S -> E | E '+' z\nE -> E '+' E | n | let d in E"))
    (fix,) = [each for each in fixes if each.title.startswith("Declare")]
    assert "but the parser then rejects “let d in n + z”" in fix.title and not fix.is_preferred


def test_fixes_that_follow_nonassoc_say_what_it_rejects():
    fixes, _ = offered(lalr("%nonassoc '<'\n%left '+'\nE -> E O E | n\nO -> '<' | '+'"))
    assert [each.title.partition(", but ")[2].partition(" (")[0] for each in fixes[:2]] == [
        "the parser then rejects “n < n < n”",
        "%nonassoc operators then cannot be chained",
    ]
    assert not any(each.is_preferred for each in fixes)


def test_a_title_is_true_about_lost_sentences():
    shapes = ["E + E", "E * E", "- E", "E !", "E E", "E O E", "i E", "i E o E", "E + m", "- m", "E ? E : E"]
    tops = ["E", "E", "E | E + z", "E | E !", "E | - E * z", "E n | E"]
    counts = Counter()
    for seed in range(40):
        random = Random(seed)
        rules = " | ".join(random.sample(shapes, 2))
        snapshot = lalr(f"%notation no-ebnf\nS -> {random.choice(tops)}\nE -> {rules} | n\nO -> + | *")
        for fix in offered(snapshot)[0]:
            if fix.progress and not fix.progress.conflicts_left:
                after = lalr(apply_edits(snapshot.text, fix.edits))
                if shown := re.search("rejects “(.*)”", fix.title):
                    assert try_text(snapshot, shown[1]).accepted and not try_text(after, shown[1], LALR1).accepted
                else:
                    assert all(try_text(after, " ".join(each), LALR1).accepted for each in language_of(snapshot, 6))
                counts[bool(shown)] += 1
    assert counts[True] >= 3 and counts[False] >= 10, counts


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("S -> a S a | b S b | a | b", "grammar-ls knows no rewrite for it"),
        ("%left '~'\n%right F\n%right B\nv -> 'u' | v '~' v | '~' v %prec F | B v v", "is ambiguous"),
    ],
)
def test_where_there_is_no_fix_the_reason_is_given(text, reason):
    fixes, declined = offered(lalr(text))
    assert all(each.only_silences for each in fixes)
    assert declined and all(
        title.startswith("Remove the conflict of") and reason in declined[title] for title in declined
    )


def test_a_large_grammar_gets_few_tries(monkeypatch):
    conflicts = [f"L{each} -> ε | x{each} | L{each} x{each}" for each in range(10)]
    filler = " | ".join(f"t{each}" for each in range(2000))
    snapshot = lalr("\n".join([f"S -> {' '.join(f'L{each}' for each in range(10))} F", *conflicts, f"F -> {filler}"]))
    texts, real_trial = [], trial._trial
    monkeypatch.setattr(trial, "_trial", lambda *arguments: texts.append(arguments[1]) or real_trial(*arguments))
    fixes, declined = offered(snapshot)
    assert fixes[0].title.startswith("Drop L0 → x0") and len(texts) <= 4
    assert "too large" in declined["Remove the conflict of L9 → ε"]


OPTIONS = """%token ID STATIC
%%
decl : opt ID ';' { f($2, @3, "$2"); $$ = $2; }
     | ID '!' { g($1); }
     ;
opt : %empty | STATIC ;
"""


@pytest.mark.parametrize(
    ("text", "start", "wanted"),
    [
        ("%left A\n%%\nc : c c { $$ = f($1, $2); } | A ;\n", "Add %prec", "c c %prec A { $$ = f($1, $2); }"),
        (
            "%token N\n%expect 1\n%%\nl : %empty { $$ = 0; }\n  | N { $$ = $1; }\n  | l N { $$ = $1 + $2; }\n  ;\n",
            "Drop l → N, which the other alternatives already derive, with its action (conflicts: removes 1,",
            "%expect 0\n%%\nl : %empty { $$ = 0; }\n  | l N { $$ = $1 + $2; }\n  ;\n",
        ),
        ("%token N\n%%\nl : N { f(); } | { g(); } | l N { h(); } ;\n", "Drop", "l :  { g(); } | l N { h(); } ;"),
        (
            OPTIONS,
            "Inline opt",
            """decl : ID ';' { f($1, @2, "$2"); $$ = $1; }\n     | STATIC ID ';' { f($2, @3, "$2"); $$ = $2; }\n""",
        ),
        (
            "%token N\n%%\ne : e op e { $$ = f($1, $3); } | N ;\nop : '+' | '*' ;\n",
            "Inline the operators",
            "%left '*'\n%%\ne : e '+' e { $$ = f($1, $3); } | e '*' e { $$ = f($1, $3); } | N ;\n",
        ),
        ("%token N\n%%\ne : e '+' e | '-' e | N ;\n", "Rewrite", "e : e '+' e_prefix | e_prefix ;"),
        ("%token IF ELSE X\n%%\ns : IF s | IF s ELSE s | X ;\n", "Split", "s : s_matched | s_unmatched ;"),
    ],
)
def test_bison_accepts_the_fixed_file(text, start, wanted, tmp_path):
    result = fixed(bison_snapshot(text), start)
    assert wanted in result
    assert complaints_of_bison(tmp_path, result) == "" and diagnose(bison_snapshot(result)) == []


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (OPTIONS.replace("f($2", "f($1"), "an action uses $1, and that symbol would be gone"),
        (OPTIONS.replace("STATIC ;", "STATIC { h(); } ;"), "an action of opt would be lost"),
        (OPTIONS.replace("g($1)", "g($0)"), "an action looks below its own rule, as with $0"),
        (OPTIONS.replace("opt ID", "opt ID[x]"), "the alternative has labels, or an action between its symbols"),
        (OPTIONS.replace(" $$ = $2;", ""), "the actions of this file use the values of symbols, which would change"),
        (
            "%token X\n%%\ns : l | l ',' ;\nl : X | X ',' l { $$ = cons($1, $3); } ;\n",
            "it would change what $1 means in an action of l",
        ),
    ],
)
def test_a_rewrite_that_would_change_an_action_is_declined(text, reason):
    fixes, declined = offered(bison_snapshot(text))
    assert all(each.only_silences for each in fixes) and reason in declined.values()


def test_a_terminal_inside_an_alternative_with_prec_gets_no_level():
    snapshot = Snapshot("%left at\nE -> E at zone E %prec at | E '@' E | id\n")
    titles = [fix.title for fix in fixes_at(snapshot, Span(0, len(snapshot.text)))]
    assert "Declare the usual precedence for '@' (conflicts: removes 2, adds none)" in titles
