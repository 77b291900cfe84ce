"""The preview as a teacher and a student use it: stepping, finding, copying and saving."""

import re
from xml.etree import ElementTree

import pytest

from tests.editors.vscode.browser import expect
from tests.editors.vscode.live_viewer import live_preview
from tests.support.latex import typeset
from tests.support.tools import require

pytestmark = pytest.mark.timeout(300)

EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
ODD = r"<b>&\input{x}%"
SUMS = f"E -> E '+=' E | id | '{ODD.replace(chr(92), chr(92) * 2)}'\n"
LONG = "S -> " + " | ".join(f"A{n} b" for n in range(100)) + "".join(f"\nA{n} -> {'a' * 30}{n}" for n in range(100))
PROJECTOR = {"viewport": {"width": 1366, "height": 768}}
SIDE_PANEL = {"viewport": {"width": 640, "height": 740}}


def test_one_stepper_drives_the_table_the_automaton_and_the_tree(tmp_path):
    require("dot")
    with live_preview(tmp_path, EXPRESSIONS, **PROJECTOR) as preview:
        page, panel = preview.page, preview.panel
        preview.open("Try input", "lr0")
        box, outcome = panel.get_by_role("textbox", name="Input"), panel.locator(".outcome")
        expect(outcome).to_contain_text("Accepted by the LR(0) parser")
        box.fill("")
        expect(outcome).to_contain_text("Type a sentence")
        for terminal in ("id", "*", "id"):
            preview.press(terminal)
        expect(box).to_have_value("id * id")
        preview.choose("Trace")

        panel.get_by_role("group", name="Steps").focus()
        for stack, cell, state, nodes in [
            (["$0", "id5"], "r6", 5, 1),
            (["$0", "F3"], "3", 0, 2),
            (["$0", "F3"], "r4", 3, 2),
            (["$0", "T2"], "2", 0, 3),
            (["$0", "T2"], "s7r2", 2, 3),
        ]:
            page.keyboard.press("PageDown")
            expect(panel.locator(".stack > span")).to_have_text(stack)
            expect(panel.locator(".cell[aria-selected]")).to_have_text(cell)
            expect(panel.locator(".box.chosen .title")).to_contain_text(f"State {state}")
            expect(panel.locator(".node:visible")).to_have_count(nodes)
        panel.get_by_role("button", name="reduce by E → T").press("Enter")
        expect(outcome).to_contain_text("Rejected")
        expect(outcome).to_contain_text("The input is in the language")
        expect(panel.locator(".handle").first).to_have_text("T2")
        page.keyboard.press("Home")
        expect(panel.locator(".position")).to_have_text("Step 1 of 5")

        panel.get_by_role("combobox", name="Speed").select_option("Fast")
        preview.press("Play")
        panel.get_by_role("button", name="shift, go to 7").wait_for()
        expect(panel.locator(".play")).to_have_text("Play")
        preview.press("Back")
        expect(panel.locator(".says")).to_contain_text("GOTO[0, T] = 2.")

        # Left recursion: each step past the conflict leads to the next one, until the user ends it.
        preview.open("Try input", "ll1")
        for position in ("Step 2 of 3", "Step 3 of 4"):
            preview.press("Next")
            expect(panel.locator(".position")).to_have_text(position)
            expect(panel.get_by_role("button", name="expand by E → T")).to_be_visible()
        preview.open("Conflicts", "lr0")
        panel.get_by_role("button", name="Try it").last.click()
        expect(panel.get_by_role("button", name="✓ shift")).to_be_visible()

        preview.open("Step by step", "slr1")
        preview.choose("States")
        preview.press("Next")
        expect(panel.locator(".board .new")).to_have_text("E → • E + T")
        preview.press("Last")
        preview.press("Next")
        expect(panel.locator(".board tbody th")).to_have_text(["E' → E •", "E → E • + T"])
        preview.press("Back")
        expect(panel.locator(".board .new")).to_have_text("on id go to 5")

        preview.open("Automaton")
        picture = panel.locator(".picture")
        for state in panel.locator(".box").all():
            expect(state).to_be_in_viewport(ratio=1)
        wide = picture.bounding_box()
        assert wide["width"] > 0.8 * 1366
        assert picture.evaluate("svg => svg.getScreenCTM().a") > 1.15
        panel.locator(".box", has_text="State 4").click()
        expect(panel.locator(".box.chosen")).to_contain_text("State 4")
        assert picture.bounding_box() == wide
        page.set_viewport_size(SIDE_PANEL["viewport"])
        page.wait_for_function("() => document.querySelector('#panel-automaton .picture').viewBox.baseVal.width < 800")
        for _ in range(3):
            preview.press("Zoom in")
        zoomed = picture.bounding_box()
        page.evaluate("viewer.reload()")
        assert picture.bounding_box() == zoomed


def test_each_tab_is_copied_and_saved(tmp_path):
    require("dot")
    with live_preview(tmp_path, SUMS) as preview:
        page, panel = preview.page, preview.panel
        preview.open("Table", "slr1")
        panel.get_by_role("grid").press("Control+c")
        rows = [line.split("\t") for line in preview.clipboard().splitlines()]
        assert rows[:2] == [["State", "'+=", "id", ODD, "$", "E"], ["0", "", "s2", "s3", "", "1"]]
        assert rows[-1] == ["5", "s4, r1", "", "", "r1", ""]
        pasted = "html => [...new DOMParser().parseFromString(html, 'text/html').querySelector('table').rows]"
        texts = page.evaluate(
            f"{pasted}.map(row => [...row.cells].map(cell => cell.textContent))", preview.clipboard("text/html")
        )
        assert texts == [["State", "+=", *rows[0][2:]], *rows[1:]]

        preview.open("Sets")
        page.keyboard.press("Control+c")
        page.wait_for_function("async () => (await navigator.clipboard.readText()).startsWith('Nonterminal')")
        assert preview.clipboard().splitlines()[0] == "Nonterminal\tNullable\tFIRST\tFOLLOW"

        for tab, what, name, part in [
            ("Table", "Table of SLR(1) as LaTeX", "grammar-slr1-table.tex", r"\textbf{s4, r1}"),
            ("Conflicts", "Conflicts of SLR(1) as Markdown", "grammar-slr1-conflicts.md", "shift/reduce"),
            ("Try input", "Trace of SLR(1) as CSV", "grammar-slr1-trace.csv", "accept"),
            ("Step by step", "FIRST, round by round as CSV", "grammar-first-rounds.csv", "FIRST,Round 1,Round 2"),
            ("Rule", "Rule of E as Markdown", "grammar-rule.md", "## Uses of E"),
            ("Productions", "Productions as CSV", "grammar-productions.csv", "E → id"),
            ("States", "States of SLR(1) as Markdown", "grammar-slr1-states.md", "E → E • += E"),
            ("Diagrams", "All diagrams as SVG", "grammar-diagrams.svg", "<svg"),
        ]:
            preview.open(tab)
            saved_name, content = preview.saved(what)
            assert (saved_name, part in content.decode()) == (name, True)

        preview.open("Automaton")
        svg = ElementTree.fromstring(preview.saved("SLR(1) automaton as SVG")[1])
        assert f"E → • {ODD}" in [each.text for each in svg.iter("{http://www.w3.org/2000/svg}text")]
        png = preview.saved("SLR(1) automaton as PNG")[1]
        assert (png[1:4], int.from_bytes(png[16:20])) == (b"PNG", 3 * int(svg.get("width")))
        automaton = preview.saved("SLR(1) automaton as TikZ")[1].decode()
        preview.open("Try input")
        panel.get_by_role("textbox", name="Input").fill(f"id += {ODD}")
        expect(panel.locator(".tree .terminal")).to_have_text(["+=", "id", ODD])
        tree = preview.saved("Tree as TikZ")[1].decode()
    assert "State 5" in typeset(f"{automaton}\n\\newpage\n{tree}", tmp_path, r"\usepackage{tikz}")
    assert ODD in typeset(tree, tmp_path, r"\usepackage{tikz}")


def test_symbols_and_states_are_found_in_a_large_grammar(tmp_path):
    with live_preview(tmp_path, LONG + "\nA7 -> x | y\nA8 -> x", **SIDE_PANEL) as preview:
        page, panel = preview.page, preview.panel
        marked = panel.locator(".marked")
        expect(panel.get_by_role("radio", name="List")).to_be_checked()
        preview.open("Table", "slr1")
        preview.find("150")
        expect(marked).to_have_text(re.compile(r"State 150r\d+ A46 → a+46 on b"))
        expect(marked).to_be_focused()
        preview.choose("Grid")
        expect(panel.locator(".cell[aria-selected]")).to_have_text("150")

        preview.open("Sets")
        expect(panel.get_by_role("columnheader", name="FOLLOW")).to_be_in_viewport(ratio=1)
        preview.find("a77")
        expect(marked.get_by_role("rowheader")).to_have_text("A77")
        preview.find("y")
        expect(panel.locator("h2")).to_contain_text(["y terminal", "Used in 1 production"])
        page.evaluate("viewer.follow({ line: 9, column: 3 })")
        expect(panel.locator("h2").first).to_contain_text("A8 nonterminal")
        expect(panel.locator("tbody .production")).to_have_text([f"A8 → {'a' * 30}8", "A8 → x"])
        preview.find("9999")
        expect(page.get_by_role("option", name="The states go from 0 to")).to_be_visible()

        preview.open("Conflicts")
        panel.locator(".places").get_by_role("button", name="state").click()
        expect(marked).to_contain_text("Conflict on b")
