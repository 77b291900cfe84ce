"""The playground in real Chromium. Python takes seconds to start there, so each test is a whole sitting."""

import re
from urllib.parse import quote

import pytest

from tests.editors.vscode.browser import expect
from tests.editors.web.site import playground
from tests.support.hard_grammars import exponential

pytestmark = pytest.mark.timeout(400)

MARKUP = "<img/src=x/onerror=alert(1)>[a](//example.invalid)"
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.querySelector(".cm-content").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def test_a_grammar_is_typed_mended_and_taken_away():
    with playground() as site:
        page, dialog = site.page, site.dialog
        site.server.has_python.clear()
        site.visit()
        site.press("New")
        site.type("expr -> expr + expr | e")
        site.expect_text("expr -> expr + expr | e")
        expect(site.status).to_contain_text("Downloading Python")
        expect(site.status.get_by_role("progressbar")).to_be_visible()
        site.server.has_python.set()
        expect(site.problems).to_contain_text("The grammar is ambiguous")
        expect(site.squiggles.first).to_be_visible()
        expect(site.panel.locator(".cell.conflict")).to_have_count(1)

        site.type("x")
        expect(page.get_by_role("option", name="expr")).to_be_visible()
        site.type("\nex -> ( exp")
        expect(page.get_by_role("option", name="expr")).to_be_visible()
        # CodeMirror ignores a key in the first moment of a list.
        page.wait_for_timeout(200)
        page.keyboard.press("Tab")
        site.type(" ) | E' | 'n'\nE' -> id\n")
        site.expect_text("expr -> expr + expr | ex\nex -> ( expr ) | E' | 'n'\nE' -> id\n")

        page.keyboard.press("ArrowUp")
        page.keyboard.press("Control+i")
        expect(page.locator(".cm-tooltip-hover")).to_contain_text("FOLLOW: + ) $")
        page.keyboard.press("Escape")
        site.editor.get_by_text("ex", exact=True).first.hover()
        expect(page.locator(".cm-tooltip-hover")).to_contain_text("FIRST: ( n id")
        page.keyboard.press("F2")
        dialog.get_by_role("textbox", name="New name").fill("expr")
        page.keyboard.press("Enter")
        expect(dialog.get_by_role("alert")).to_contain_text("expr")
        dialog.get_by_role("textbox", name="New name").fill("name")
        page.keyboard.press("Enter")
        site.expect_text("expr -> expr + expr | ex\nex -> ( expr ) | name | 'n'\nname -> id\n")
        page.keyboard.press("Shift+Alt+F")
        expect(site.editor).to_contain_text("ex   ->", use_inner_text=True)

        site.problems.get_by_role("button", name="Fixes…").first.click()
        dialog.get_by_role("button", name="Declare the usual precedence").click()
        expect(site.problems).to_have_text("No problems.")
        page.keyboard.press("Control+z")
        expect(site.problems).to_contain_text("The grammar is ambiguous")
        site.press("Tools", "Choose parsers")
        dialog.get_by_role("checkbox", name="SLR(1)").uncheck()
        dialog.get_by_role("button", name="Apply").click()
        expect(site.editor).to_contain_text("%parser ll1")
        check_tools(site)
        check_files(site)


def check_tools(site):
    page, dialog = site.page, site.dialog
    site.press("Examples", "Expressions with left recursion")
    expect(site.problems).to_contain_text("left-recursive")
    site.press("Tools", "Compare with", "Expressions, LL(1)")
    expect(dialog).to_contain_text("The languages agree")
    page.keyboard.press("Escape")
    site.press("Tools", "Show the shortest sentences")
    expect(dialog).to_contain_text("id + id")
    page.keyboard.press("Escape")
    site.press("Tools", "Convert to", "Bison")
    expect(dialog).to_contain_text("%%")
    page.keyboard.press("Escape")
    site.press("Tools", "Transform", "no-left-recursion", "Apply")
    expect(site.problems).to_have_text("No problems.")

    page.get_by_role("tab", name="Automaton").click()
    expect(site.panel.locator(".box")).to_have_count(16)
    page.get_by_role("tab", name="Diagrams").click()
    expect(site.panel.locator(".railroad").first).to_be_visible()
    page.get_by_role("tab", name="Sets").click()
    page.get_by_role("button", name="Copy or save…").click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save Sets as LaTeX").click()
    assert download.value.suggested_filename == "left-recursive-sets.tex"
    assert "epsilon" in download.value.path().read_text(encoding="utf-8")


def check_files(site):
    def open_file(name, content):
        with site.page.expect_file_chooser() as chooser:
            site.press("Open")
        chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": content})

    russian = "Выражение -> Выражение + число | число\n"
    open_file("sums.cfg", russian.encode("cp1251"))
    site.expect_text(russian)
    expect(site.page.locator(".playground > .notice:visible")).to_contain_text("not UTF-8")
    open_file("picture.png", b"\x89PNG\0\0\0\x0d\x01\x02")
    expect(site.dialog).to_contain_text("picture.png is a binary file")
    site.page.keyboard.press("Escape")
    site.expect_text(russian)

    bison = "%token N\r\n%%\r\ne: e '+' e | N;\r\n"
    site.page.evaluate(DROP, ["sums.y", bison])
    expect(site.problems).to_contain_text("LALR(1) shift/reduce")
    site.editor.press("Control+End")
    site.type("// end\n")
    assert site.saved() == ("sums.y", f"{bison}// end\r\n".encode())


def test_a_link_is_only_text_and_leaves_the_draft_alone_also_offline_on_a_phone():
    with playground(viewport={"width": 375, "height": 700}) as site:
        page = site.page
        site.visit()
        site.paste("Mine -> a")
        linked = f"S -> S + S | '{MARKUP}'"
        site.visit(f"#g={quote(linked, safe='+')}&parser=lr0&tab=try&view=trace&input={quote(MARKUP)}&name=..%2Fx.cfg")
        expect(site.panel.locator(".outcome")).to_contain_text("Accepted by the LR(0) parser: 1 token.")
        expect(site.panel.locator(".input")).to_contain_text(MARKUP)
        expect(page.get_by_role("textbox", name="File name")).to_have_value("x.cfg")
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        page.get_by_role("radio", name="Grammar", exact=True).click()
        site.expect_text(linked)
        site.editor.press("Control+i")
        expect(page.locator(".cm-tooltip-hover")).to_contain_text(MARKUP)
        expect(page.locator(".cm-tooltip :is(img, a), .problem-list :is(img, a), .viewer :is(img, a)")).to_have_count(0)

        site.editor.press("Control+End")
        site.type(" | b")
        site.press("Share")
        shared = site.dialog.get_by_role("textbox", name="Link").input_value()
        assert shared == (
            f"{site.server.address}#g={quote(f'{linked} | b', safe='')}"
            f"&name=x.cfg&parser=lr0&tab=try&input={quote(MARKUP, safe='')}&view=trace"
        )
        page.keyboard.press("Escape")

        page.evaluate("navigator.serviceWorker.ready")
        site.server.shutdown()
        site.server.server_close()
        page.reload()
        site.expect_text(f"{linked} | b")
        expect(site.panel.locator(".outcome")).to_contain_text("Accepted by the LR(0) parser")
        page.get_by_role("button", name="Back to my draft").click()
        site.expect_text("Mine -> a")
        page.reload()
        site.expect_text("Mine -> a")
        site.visit("#g=%E2%8")
        expect(site.dialog).to_contain_text("This link is damaged")
        site.expect_text("Mine -> a")
        page.keyboard.press("Escape")
        site.press("Drafts")
        expect(site.dialog.locator(".menu")).to_have_text([re.compile("^x.cfg"), re.compile("Mine -> a$")])


def test_an_explosive_grammar_is_stopped_or_overtaken_by_an_edit():
    with playground() as site:
        stop = site.status.get_by_role("button", name="Stop")
        site.visit(f"#g={quote(exponential(24))}")
        stop.click()
        expect(site.status).to_contain_text("Stopped")
        site.paste("S -> S S | a")
        expect(site.problems).to_contain_text("The grammar is ambiguous")

        site.paste(exponential(24))
        expect(stop).to_be_visible()
        site.paste("S -> a\nU -> b")
        expect(site.problems).to_contain_text("cannot be reached")
        expect(site.status).to_contain_text("Ready")
        # Work that had gone on would have ended at the limit, and told of it.
        assert "passes the limit" not in site.page.evaluate("JSON.stringify(messages)")

        # The completion for the last key comes only when the next file is open.
        site.paste(exponential(24) + "\n" + "".join(f"Long{number} -> a\n" for number in range(3_000)))
        site.type("L -> Lo")
        site.page.wait_for_timeout(150)
        site.press("New")
        expect(site.problems).to_have_text("There is no rule yet. Write one as S -> a S b.")
        expect(site.page.locator(".viewer .notice").first).to_have_text("grammar.cfg holds no grammar.")
        expect(site.page.get_by_role("radio", name="LALR(1)")).to_be_hidden()
        site.type("X -> y")
        assert site.saved() == ("grammar.cfg", b"X -> y")
        expect(site.problems).to_have_text("No problems.")
        site.paste("Y -> z")
        site.press("Tools", "Undo")
        site.expect_text("X -> y")
        expect(site.editor).to_be_focused()
