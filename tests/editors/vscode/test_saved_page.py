"""The viewer in a browser, as `grammar-ls table --format html` writes it."""

import os
from contextlib import contextmanager

import pytest

from tests.editors.vscode import live_viewer
from tests.editors.vscode.browser import expect
from tests.support.command import run
from tests.support.tools import require

pytestmark = pytest.mark.timeout(300)

SUMS = "E -> E + E | T\nT -> id | '<img/src=x>'\n"
LONG = "S -> " + " | ".join(f"A{n} b" for n in range(400)) + "".join(f"\nA{n} -> a{n}" for n in range(400))


@contextmanager
def opened(folder, grammar, environment=None, **options):
    result = run("table", "-", "--parser", "slr1", "--format", "html", stdin=grammar, env=environment)
    assert result.returncode == 0
    with live_viewer.opened(folder, result.stdout, **options) as page:
        yield page


def test_links_and_keys(tmp_path):
    require("dot")
    with opened(tmp_path, SUMS) as page:
        panel, selected = page.get_by_role("tabpanel"), page.locator(".cell[aria-selected]")
        page.get_by_role("checkbox", name="Conflicts only").check()
        expect(page.get_by_role("gridcell")).to_have_text(["s5r1"])
        page.locator(".conflict .shift").click()
        expect(selected).to_have_text("5")
        expect(page.locator(".details")).to_contain_text("E → E + • E")
        for key, text in [("ArrowDown", "6"), ("ArrowRight", "s5r1")]:
            page.keyboard.press(key)
            expect(selected).to_have_text(text)
        page.keyboard.press("Enter")
        expect(panel.locator(".marked")).to_contain_text("E → E + E")

        page.get_by_role("tab", name="Productions").press("ArrowRight")
        expect(panel.get_by_role("row").last.locator(".token")).to_have_text(["id", "<img/src=x>", "+", "$"])
        page.keyboard.press("ArrowRight")
        expect(panel.locator(".has-conflict")).to_contain_text("Conflict on +: shift 5 or reduce 1")
        page.keyboard.press("ArrowRight")
        expect(panel.locator(".box")).to_have_count(7)
        page.get_by_role("button", name="Next conflict").click()
        expect(panel.locator(".box.chosen")).to_contain_text("State 6 · conflict")
        expect(page.locator("img")).to_have_count(0)


def test_conflicts_and_tokens_are_explained_without_a_server(tmp_path):
    require("dot")
    with opened(tmp_path, SUMS) as page:
        panel = page.get_by_role("tabpanel")
        page.get_by_role("tab", name="Conflicts").click()
        expect(panel.locator(".tree")).to_have_count(2)
        expect(page.get_by_role("tab", name="Try input")).to_have_count(0)
        expect(panel.get_by_role("button", name="Try it")).to_have_count(0)

        page.get_by_role("tab", name="Sets").click()
        panel.get_by_role("button", name="id", exact=True).first.press("ArrowRight")
        expect(panel.locator(".why")).to_contain_text("Why is <img/src=x> in FIRST(E)?")
        panel.locator(".chain button").last.click()
        expect(panel.locator(".marked")).to_contain_text("T → <img/src=x>")

        preview = live_viewer.Preview(page, [])
        preview.open("Step by step")
        preview.press("Last")
        expect(panel.locator(".says")).to_contain_text("the sets are complete")
        preview.open("Table")
        assert preview.saved("Table of SLR(1) as CSV")[1].decode().lstrip("\ufeff").startswith("State,'+,id")
        preview.open("Automaton")
        assert preview.saved("SLR(1) automaton as PNG")[1][1:4] == b"PNG"


def test_without_graphviz_the_automaton_is_drawn_around_one_state(tmp_path):
    with opened(tmp_path, SUMS, os.environ | {"PATH": str(tmp_path)}) as page:
        page.get_by_role("tab", name="Automaton").click()
        expect(page.locator(".box .title")).to_have_text([f"State {number}" for number in range(5)])
        page.locator(".box", has_text="State 1").click()
        expect(page.locator(".box .title")).to_have_text(["State 0", "State 1", "State 5"])


def test_only_what_is_in_view_is_drawn(tmp_path):
    with opened(tmp_path, LONG) as page:
        page.get_by_role("radio", name="Grid").click()
        panel = page.get_by_role("tabpanel")
        page.get_by_role("textbox", name="Go to state").fill("400")
        page.keyboard.press("Enter")
        page.locator(".details").get_by_role("button", name="b", exact=True).click()
        expect(page.locator(".cell[aria-selected]")).to_be_in_viewport()
        expect(page.locator(".cell[aria-selected]")).to_have_text("s1200")
        expect(page.get_by_role("rowheader", name="400")).to_be_in_viewport()
        expect(page.locator(".grid-head .in-line")).to_be_in_viewport()
        assert page.locator(".cell").count() < 3000

        page.get_by_role("rowheader", name="400").click()
        expect(panel.locator(".marked")).to_contain_text("S → A398 • b")
        expect(panel.locator(".marked")).to_be_in_viewport()
        assert page.locator(".item").count() < 300

        page.get_by_role("radio", name="The grammar is LR(1)").click()
        expect(page.get_by_role("status")).to_contain_text("--parser lr1")
        page.get_by_role("radio", name="The grammar is LALR(1)").click()
        expect(panel).to_contain_text("1,202 LALR(1) states")


def test_without_scripts_there_is_a_plain_table(tmp_path):
    with opened(tmp_path, SUMS, java_script_enabled=False) as page:
        expect(page.locator("td.conflict")).to_have_text("s5, r1")
        expect(page.get_by_role("columnheader", name="<img/src=x>")).to_be_visible()


@pytest.mark.parametrize("last", ["z", "z z z z z z z z z z z z z z z z z z z z"], ids=["short", "long"])
def test_a_crowded_cell_counts_what_it_cannot_show(tmp_path, last):
    grammar = "S -> " + " | ".join(f"a x{number}" for number in range(12)) + f" | b | b {last}"
    with opened(tmp_path, grammar) as page:
        page.get_by_role("radio", name="The grammar is not LL(1)").click()
        crowded, pair = page.locator(".cell.conflict").first, page.locator(".cell.conflict").last
        expect(crowded.locator("> span")).to_have_text([*"123456789", "+3"])
        expect(pair.locator("> span")).to_have_text(["13 b", "14 b z"] if last == "z" else ["13", "14"])
        is_cut = "cell => [cell, ...cell.children].some((each) => each.scrollWidth > each.clientWidth)"
        assert not crowded.evaluate(is_cut) and not pair.evaluate(is_cut)
        crowded.get_by_text("+3").click()
        expect(page.locator(".details .production")).to_have_count(12)


def test_counts_say_what_they_count_and_first_sets_have_the_empty_word(tmp_path):
    tokens = " | ".join(f"'t{number}'" for number in range(14))
    with opened(tmp_path, f"%parser lalr1\nS ::= T 'x'* | T 'y' | ε\nT ::= {tokens}") as page:
        panel = page.get_by_role("tabpanel")
        page.get_by_role("tab", name="Productions").click()
        expect(panel.locator(".token").first).to_be_visible()
        expect(page.locator(".clash")).to_have_count(0)
        page.get_by_role("radio", name="The grammar is not LL(1)").click()
        expect(panel.locator(".clash").first).to_be_visible()

        page.get_by_role("tab", name="Table").click()
        expect(page.locator(".summary").first).to_have_text(
            "2 nonterminals and 1 EBNF helper, 14 cells with a conflict"
        )
        page.get_by_role("tab", name="Conflicts").click()
        expect(panel).to_contain_text("1 message about 14 cells with a conflict in the LL(1) table")

        page.get_by_role("tab", name="Sets").click()
        panel.get_by_role("row").filter(has_text="more").get_by_role("button", name="ε").click()
        expect(panel.locator(".why")).to_contain_text("Why is ε in FIRST(S)?S can be empty by S → ε.")


def test_a_grammar_without_a_sentence_gets_no_ticks(tmp_path):
    with opened(tmp_path, "E -> E +") as page:
        expect(page.locator(".why-no-classes")).to_have_text("The grammar derives no sentence")
        expect(page.locator("header").get_by_role("radio")).to_have_text(
            ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "IELR(1)", "LR(1)"]
        )


def test_a_long_table_does_not_cover_its_toolbar_in_a_narrow_panel(tmp_path):
    with opened(tmp_path, LONG, viewport={"width": 330, "height": 500}) as page:
        page.get_by_role("radio", name="Grid").click()
        expect(page.get_by_role("grid")).to_be_visible()
        box = page.get_by_role("textbox", name="Go to state").bounding_box()
        assert box["y"] + box["height"] <= page.get_by_role("grid").bounding_box()["y"]


def test_a_guess_puts_a_question_mark_on_each_class(tmp_path):
    with opened(tmp_path, "S -> a S | e") as page:
        expect(page.locator(".why-uncertain")).to_have_text("Not certain: the file has 1 notice on how it was read")
        expect(page.locator(".mark")).to_have_text(["✓?", "✗?", "✓?", "✓?", "✓?"])
        expect(page.get_by_role("radio", name="The grammar is")).to_have_count(0)


def test_ebnf_has_the_sets_of_its_groups_and_a_legend_of_its_helpers(tmp_path):
    grammar = "call -> id '(' args? ')'\nargs -> id ( '<img/src=x>' id )*"
    meanings = ["call.1= args? ')'", "args.1= ( '<img/src=x>' id )*"]
    with opened(tmp_path, grammar) as page:
        panel, legend = page.get_by_role("tabpanel"), page.locator(".legend")
        expect(legend.locator("tr.code")).to_have_text(meanings)
        page.get_by_role("tab", name="Productions").click()
        expect(panel.locator(".written").first).to_have_text("call → id '(' args? ')'")
        expect(panel.get_by_title("call.1 = args? ')'").first).to_have_text("call.1")
        legend.locator("summary").click()
        expect(legend.locator("tr.code").first).to_be_hidden()

        page.get_by_role("tab", name="Sets").click()
        expect(legend).to_be_hidden()
        option = panel.get_by_role("row").filter(has_text="↳ args?")
        expect(option.locator(".token")).to_have_text(["id", "ε", ")"])
        option.get_by_role("button", name=")", exact=True).click()
        expect(panel.locator(".why")).to_contain_text("Why is ) in FOLLOW(args?)?')' can follow args? in call →")
        expect(page.locator("img")).to_have_count(0)
