"""Railroad diagrams in a browser: their own page, the tab of a saved page, and the tab with a live source."""

import pytest

import grammar_ls
from grammar_ls.analysis.parsers import SLR1
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.saved.page import viewer_page
from tests.editors.vscode.browser import expect
from tests.editors.vscode.live_viewer import live_preview, opened

pytestmark = pytest.mark.timeout(300)

MARKUP = "<img/src=x>"
FILLER = "".join(f"A{number} -> a{number} | ε\n" for number in range(300))
GRAMMAR = f"E -> E '+' T | T\n{FILLER}T -> '😀' '{MARKUP}' | '(' E ')'\n"


def diagram(page, name):
    return page.get_by_role("group", name=f"Diagram of {name}", exact=True)


def brightness(locator, name):
    colour = locator.evaluate("(element, name) => getComputedStyle(element)[name]", name)
    return sum(map(int, colour.removeprefix("rgb(").removesuffix(")").split(","))) / 3


def check_both_themes(page):
    text, body = diagram(page, "E").locator("text").first, page.locator("body")
    page.emulate_media(color_scheme="dark")
    assert brightness(text, "fill") > 200 > 50 > brightness(body, "backgroundColor")
    page.emulate_media(color_scheme="light")
    assert brightness(text, "fill") < 50 < 200 < brightness(body, "backgroundColor")


def test_in_the_page_a_box_leads_to_its_diagram(tmp_path):
    with opened(tmp_path, grammar_ls.loads(GRAMMAR).diagram(), viewport={"width": 330, "height": 500}) as page:
        check_both_themes(page)
        diagram(page, "E").get_by_role("link", name="T").press("Enter")
        expect(diagram(page, "T")).to_be_in_viewport()
        expect(diagram(page, "T").locator(".terminal")).to_have_text(["😀", MARKUP, "(", ")"])
        page.locator(":target p").get_by_role("link", name="E").click()
        expect(diagram(page, "E")).to_be_in_viewport()
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_tab_of_a_saved_page_works_by_keyboard(tmp_path):
    with opened(tmp_path, viewer_page(Snapshot(GRAMMAR), "g.cfg", SLR1)) as page:
        marked = page.get_by_role("tabpanel").locator(".marked")
        page.get_by_role("tab", name="Diagrams").click()
        check_both_themes(page)
        diagram(page, "E").get_by_role("button", name="Rule T").press("Enter")
        expect(marked).to_be_focused()
        expect(diagram(page, "T")).to_be_in_viewport()
        assert page.locator(".railroad").count() < 60

        for key, name in [
            ("Tab", "T"),
            ("Tab", "Terminal 😀"),
            ("End", "Terminal )"),
            ("ArrowLeft", "Rule E"),
            ("Tab", "E"),
            ("Shift+Tab", "Rule E"),
            ("Home", "Terminal 😀"),
            ("ArrowRight", f"Terminal {MARKUP}"),
        ]:
            page.keyboard.press(key)
            expect(marked.get_by_role("button", name=name, exact=True)).to_be_focused()
        page.keyboard.press("Space")
        expect(marked).to_contain_text(f"T → 😀 {MARKUP}")
        expect(page.locator("img")).to_have_count(0)


def test_the_live_tab_leads_to_the_source_and_follows_edits_and_the_width(tmp_path):
    with live_preview(tmp_path, GRAMMAR) as preview:
        page, edit = preview.page, preview.edit
        preview.open("Diagrams")
        diagram(page, "E").get_by_role("button", name="Rule T").click()
        expect(diagram(page, "T")).to_be_in_viewport()
        diagram(page, "T").get_by_role("button", name=f"Terminal {MARKUP}").click()
        page.locator(".marked .rule-name").click()
        assert page.evaluate("revealed") == [[[0, 15], [0, 16]], [[301, 10], [301, 23]], [[301, 0], [301, 1]]]

        page.get_by_role("combobox", name="Go to rule").select_option(label="A150")
        expect(diagram(page, "A150")).to_be_in_viewport()
        edit(GRAMMAR.replace("a150", "typed"))
        expect(diagram(page, "A150").get_by_role("button", name="Terminal typed")).to_be_in_viewport()

        edit("S -> " + " ".join(f"word{number}" for number in range(12)))
        expect(page.locator(".railroad")).to_have_count(1)
        # The width changes while another tab is in view.
        page.get_by_role("tab", name="Sets").click()
        page.set_viewport_size({"width": 330, "height": 900})
        page.get_by_role("tab", name="Diagrams").click()
        for box in diagram(page, "S").get_by_role("button").all():
            expect(box).to_be_in_viewport(ratio=1)
