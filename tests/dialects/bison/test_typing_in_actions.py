"""The diagnostics that are carried over an edit in an action are those of a fresh start."""

from random import Random

import pytest

from grammar_ls.features.diagnostics.carrying_over import carry_over
from grammar_ls.features.diagnostics.collect import shown_diagnostics
from grammar_ls.features.diagnostics.explanations import explained_shown_diagnostics
from grammar_ls.snapshot import Snapshot
from grammar_ls.syntax.tree import AsideKind
from tests.support.bison import bison_snapshot
from tests.support.bison_files import RandomFile

TEXT = "%token ID\n%%\ns : ID { f($1); } e | ID { g(); } ID ;\ne : e '+' e { $$ = 1; } | ID ;\nunused : ID { h(); } ;\n"
PIECES = [*"{}'\"$@\n\ufffd", "x", "x + 1;", "", "", "$1", "$9", "/*", "*/", "//", "%%", "} a {", "{}", '"}"', "é😀"]


def as_seen(snapshot):
    found = [*shown_diagnostics(snapshot), *explained_shown_diagnostics(snapshot)]
    return [(each.code, each.severity, each.span, each.message, each.related) for each in found]


def is_carried_over(old, text):
    as_seen(old)
    new = Snapshot(text, previous=old)
    answer = carry_over(old, new)
    assert as_seen(new) == as_seen(bison_snapshot(text)), text
    return answer


@pytest.mark.parametrize(
    ("written", "typed", "is_idle"),
    [
        ("f($1)", "func($1, '}')", True),
        ("$$ = 1", "$$ = 1 /* $7 */", True),
        ("h(); ", "", True),
        ("f($1)", "f($2)", False),
        ("g();", "g(); } e {", False),
        ("g();", 'g(");', False),
        ("g();", "g(); //", False),
        ("g();", "g();\n", True),
        ("g();", "g();\n%%", False),
        ("'+' e", "'+' ID", False),
    ],
)
def test_only_an_edit_without_effect_is_carried_over(written, typed, is_idle):
    assert is_carried_over(bison_snapshot(TEXT), TEXT.replace(written, typed)) == is_idle


def test_a_new_line_in_an_action_changes_the_line_that_a_message_names():
    text = "%token ID\n%%\ns : e { f(); } ;\ne : e '+' e | e '-' e | ID ;\n"
    old = bison_snapshot(text)
    assert any("line 4" in each.message for each in explained_shown_diagnostics(old))
    assert is_carried_over(old, text.replace("f();", "f();\n"))


def test_random_edits_in_actions():
    carried = 0
    for seed in range(150):
        random = Random(seed)
        old = bison_snapshot(RandomFile(random).text() if seed % 2 else TEXT)
        actions = [span for span, kind in old.syntax_tree.asides if kind is AsideKind.ACTION]
        for action in random.sample(actions, min(2, len(actions))):
            start = random.randrange(action.start, action.end + 1)
            end = start + random.choice([0, 0, 1, 3])
            carried += is_carried_over(old, old.text[:start] + random.choice(PIECES) + old.text[end:])
    assert carried > 30


def test_an_unclosed_brace_is_the_only_error():
    snapshot = bison_snapshot(
        "%token ID\n%%\ns : ID { f({$1); }\n  | ID ID ID { g($3); }\n  ;\nt : ID { $$ = $1; } ;\n"
    )
    assert [each.message[:22] for each in snapshot.problems] == ["This { is never closed"]
