import re

from grammar_ls.features.hover import hover
from grammar_ls.render.markdown import to_markdown
from tests.support.marks import at_cursor


def hovered(text):
    snapshot, offset = at_cursor(text)
    found = hover(snapshot, offset)
    return found and re.sub(" +", " ", to_markdown(found.blocks))


def test_nonterminal():
    assert hovered("S -> A a\n‸A -> a b | ε | c").splitlines() == [
        "`A` · nonterminal",
        "",
        "- **Nullable:** yes",
        "- **FIRST:** `a` `c`",
        "- **FOLLOW:** `a`",
        "",
        "| No. | Alternative | PREDICT |",
        "| :-- | :---------- | :------------------ |",
        "| 2 | `a b` | **`a`** **⚠ clash** |",
        "| 3 | `ε` | **`a`** **⚠ clash** |",
        "| 4 | `c` | `c` |",
    ]


def test_alternative():
    expected = "production 3, `A → ε` · **PREDICT:** `x`\n"
    assert hovered("S -> A x\nA -> a | ‸ε") == hovered("S -> A x\nA -> a ‸| ε") == expected


def test_terminal():
    shown = hovered("%left '+'\n%right '^'\nE -> E ‸'+' E | E '^' E | '+' x")
    assert "level 1 of 2, left-associative" in shown
    assert "Used in 2 productions:\n\n- (1) `E → E '+' E`\n- (3) `E → '+' x`" in shown


def test_group():
    shown = hovered('call -> "(" x ‸( "," x )* ")"')
    assert shown.startswith('`( "," x )*` · repetition\n\n- **Nullable:** yes\n- **FIRST:** `,`\n- **FOLLOW:** `)`')


def test_long_sets_are_cut_short_with_a_count():
    shown = hovered("‸S -> " + " | ".join(f"t{number}" for number in range(100)))
    assert "`t15` and 84 more" in shown
    assert "and 80 more alternatives" in shown


def test_nothing_in_a_comment():
    assert hovered("S -> a # ‸note\n | b") is None


def test_other_rules_keep_their_sets_beside_a_broken_one():
    assert "**FOLLOW:** `b`" in hovered("S -> A b B\n‸A -> a\nB -> 'x")
