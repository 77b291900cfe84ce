"""The packaged extension in a real VS Code. Starting one is slow, so each test is a whole sitting."""

import json
import re
import sys
import zipfile
from pathlib import Path

import pytest

from tests.editors.vscode.browser import expect, need
from tests.editors.vscode.workbench import PACKAGE, running_vscode
from tests.support.hard_grammars import exponential

pytestmark = pytest.mark.timeout(600)

MARKUP = "</script><img src=x onerror=alert(1)>"
QUOTED = f"'{MARKUP}'"
AMBIGUOUS = f"E -> E + E | T\nT -> id | {QUOTED}\n"
MENDED = f"E -> T E'\nE' -> + T E' | ε\nT -> id | {QUOTED}\n"
LONG = "S -> " + " | ".join(f"a{number} b" for number in range(300)) + "\n"
UNREACHABLE = "S -> a\nU -> b\n"
NO_PROBLEMS, ONE_WARNING, TWO_WARNINGS = (re.compile(rf"^\s*0\s+{count}\s*$") for count in range(3))
SETUP = "[metadata]\nname = example\n\n[options]\npackages = find:\n"
PATHS = "root = /srv\nlogs = ${root}/logs\n"
YACC = "sum : sum '+' sum | N ;\n"
SHADOWS = dict.fromkeys(["grammar_ls/__init__.py", "click.py", "json.py"], "raise SystemExit(1)\n")


def test_a_grammar_is_checked_and_previewed_as_it_is_typed(tmp_path):
    with running_vscode(tmp_path, {"g.cfg": AMBIGUOUS} | SHADOWS) as code:
        preview = code.preview
        expect(code.squiggles.first).to_be_visible()
        expect(code.classes).to_contain_text("SLR(1) ✗")
        hover = code.hover(2, 1)
        expect(hover).to_contain_text("FIRST")
        expect(hover).to_contain_text(MARKUP)
        expect(hover.locator("img")).to_have_count(0)
        code.page.keyboard.press("Escape")
        expect(hover).to_have_count(0)

        code.editor.locator(".editor-actions").get_by_role("button", name="Preview Tables").click()
        expect(preview.get_by_role("grid", name="SLR(1) table")).to_be_visible()
        expect(preview.get_by_role("columnheader", name=MARKUP)).to_be_visible()
        expect(preview.locator("img")).to_have_count(0)
        expect(preview.locator(".cell.conflict .entry")).to_have_text(["s5", "r1"])
        preview.locator(".cell.conflict .reduce").click()
        code.expect_selection("Ln 1, Col 11 (5 selected)")

        preview.get_by_role("tab", name="Automaton").click()
        expect(preview.locator(".box")).to_have_count(7)
        expect(preview.locator(".box.has-conflict")).to_contain_text("E → E + E •")
        preview.get_by_role("tab", name="Diagrams").click()
        preview.get_by_role("button", name="Terminal id").click()
        code.expect_selection("Ln 2, Col 8 (2 selected)")
        preview.get_by_role("tab", name="Table").click()

        code.write(MENDED, replace=True)
        expect(preview.get_by_role("radio", name="The grammar is LL(1)")).to_be_visible()
        expect(preview.locator(".cell.conflict")).to_have_count(0)
        expect(code.squiggles).to_have_count(0)
        expect(code.classes).to_contain_text("LL(1) ✓")

        code.write(LONG, replace=True)
        expect(preview.get_by_role("tabpanel")).to_contain_text("602 states")
        preview.get_by_role("radio", name="Grid").click()
        preview.get_by_role("textbox", name="Go to state").fill("400")
        preview.get_by_role("textbox", name="Go to state").press("Enter")
        expect(preview.locator(".details")).to_contain_text("State 400")
        scrolled = preview.get_by_role("grid").evaluate("grid => grid.scrollTop")
        code.write("S -> z\nS -> 'open")
        expect(preview.locator(".problems")).to_contain_text("Line 3")
        expect(preview.get_by_role("tabpanel")).not_to_contain_text("602 states")
        assert preview.get_by_role("grid").evaluate("grid => grid.scrollTop") == scrolled > 0

        code.write("", replace=True)
        expect(preview.get_by_role("status")).to_have_text("g.cfg holds no grammar.")
        code.write(MENDED)
        expect(preview.get_by_role("status")).to_have_count(0)

        code.page.locator(".tab", has_text="Tables: g.cfg").click(button="middle")
        expect(code.page.locator("iframe.webview")).to_have_count(0)
        code.run("Source Action...")
        expect(code.page.locator(".action-widget .focused")).to_contain_text("Show the parse tables")
        code.page.keyboard.press("Enter")
        expect(preview.get_by_role("grid", name="LL(1) table")).to_be_visible()

        ticked = code.page.locator(".quick-input-list .monaco-list-row[aria-checked=true]")
        code.editor.locator(".editor-actions").get_by_role("button", name="Choose Parsers to Check").click()
        expect(ticked).to_have_text(["LL(1)", "SLR(1)"])
        code.toggle("LL(1)", "SLR(1)", "LR(0)", "LR(1)")
        expect(code.squiggles.first).to_be_visible()
        expect(preview.get_by_role("grid", name="LR(1) table", exact=True)).to_be_visible()
        assert code.save("g.cfg") == f"%parser lr0 lr1\n{MENDED}"
        code.run("Grammar: Choose Parsers to Check")
        code.toggle("LR(0)", "LR(1)")
        assert code.save("g.cfg") == MENDED


def test_an_edit_during_slow_work_shows_no_error_in_the_preview(tmp_path):
    with running_vscode(tmp_path, {"g.cfg": "%parser ll1\n" + exponential(24)}) as code:
        preview = code.preview
        code.editor.locator(".editor-actions").get_by_role("button", name="Preview Tables").click()
        # The table is quick. The classes, which the preview asks for next, are slow.
        expect(preview.get_by_role("grid", name="LL(1) table")).to_be_visible()
        preview.locator("body").evaluate("""body => {
            window.shown = [];
            const record = () => window.shown.push(body.textContent);
            new MutationObserver(record).observe(body, { subtree: true, childList: true, characterData: true });
        }""")
        code.write(MENDED, replace=True)
        expect(preview.get_by_role("radio", name="The grammar is LL(1)")).to_be_visible()
        shown = preview.locator("body").evaluate("() => window.shown")
        assert shown
        assert [text for text in shown if "Content Modified" in text] == []


def test_conflicts_and_tokens_are_explained_and_inputs_are_tried(tmp_path):
    files = {"g.cfg": f"E -> E + E | T\nT -> {QUOTED}\n", "other.cfg": "A -> B num\nB -> b | ε\n", "notes.txt": "A"}
    with running_vscode(tmp_path, files) as code:
        preview = code.preview
        panel = preview.get_by_role("tabpanel")
        code.editor.locator(".codelens-decoration").get_by_text("Show tables").click()
        preview.get_by_role("radio", name="The grammar is not LR(1)").click()

        preview.get_by_role("tab", name="Conflicts").click()
        expect(panel.locator(".conflict-message")).to_contain_text(f"After {QUOTED} + {QUOTED}, on '+'")
        expect(panel.locator(".conflict-message")).to_contain_text("The grammar is ambiguous")
        expect(panel.locator(".verdict")).to_contain_text("LR(1) shift/reduce")
        expect(panel.locator(".sentence")).to_have_text([f"{QUOTED} + {QUOTED} • + {QUOTED}"] * 2)
        expect(panel.locator(".tree .choice")).to_have_count(2)
        panel.locator("figcaption .remark").first.click()
        code.expect_selection("Ln 1, Col 11 (5 selected)")

        preview.get_by_role("tab", name="Sets").click()
        panel.get_by_role("button", name=MARKUP).first.press("Enter")
        expect(panel.locator(".why")).to_contain_text(f"Why is {QUOTED} in FIRST(E)?")
        expect(panel.locator(".chain li")).to_have_count(2)
        panel.locator(".chain button").first.click()
        code.expect_selection("Ln 1, Col 15 (1 selected)")

        preview.get_by_role("tab", name="Conflicts").click()
        panel.get_by_role("button", name="Try it").first.click()
        outcome, box = panel.locator(".outcome"), panel.get_by_role("textbox", name="Input")
        expect(outcome).to_contain_text("Accepted by the LR(1) parser")
        panel.get_by_role("button", name="Look for other trees").click()
        expect(panel.locator(".card .tree")).to_have_count(2)
        expect(panel.locator(".card .terminal", has_text=MARKUP)).to_have_count(6)
        panel.get_by_role("radio", name="Derivation").click()
        expect(panel.locator(".derivation li").last).to_have_text(" + ".join([QUOTED] * 3))

        preview.locator("[data-parser=slr1]").click()
        panel.get_by_role("radio", name="Trace").click()
        panel.get_by_role("checkbox", name="Rows").check()
        box.fill(f"{MARKUP} + ")
        box.press_sequentially("id")
        expect(panel.locator("mark")).to_have_text(["id", ""])
        expect(outcome).to_contain_text("Rejected")
        lit = panel.locator(".cell[aria-selected]")
        expect(panel.locator(".trace .marked")).to_contain_text(f"shift {QUOTED}")
        expect(lit).to_have_text("s3")
        panel.get_by_role("button", name="Next").click()
        expect(lit).to_have_text("r3")
        panel.get_by_role("group", name="Steps").press("ArrowDown")
        expect(lit).to_have_text("2")
        code.page.keyboard.press("ArrowDown")
        expect(lit).to_have_text("r2")
        expect(lit).to_be_in_viewport()
        expect(panel.locator(".trace .marked")).to_be_in_viewport()
        expect(preview.locator("img")).to_have_count(0)

        code.write("T -> id")
        expect(outcome).to_contain_text("Accepted")
        expect(panel.locator("mark")).to_have_count(0)
        expect(panel.locator(".position")).to_have_text("Step 3 of 9")
        code.save("g.cfg")
        check_following_and_taking_away(code)


def check_following_and_taking_away(code):
    preview, title = code.preview, code.beside.locator(".tab")
    panel = preview.get_by_role("tabpanel")
    code.open("other.cfg")
    expect(title).to_have_text("Tables: other.cfg")
    box = panel.get_by_role("textbox", name="Input")
    expect(box).to_have_value("b num")
    box.fill("b 42")
    panel.get_by_role("button", name="Add to the grammar").click()
    expect(panel.locator(".outcome")).to_contain_text("Accepted")

    preview.get_by_role("button", name="Copy or save…").click()
    preview.get_by_role("button", name="Save Tree as PNG").click()
    expect(code.page.locator(".quick-input-box input")).to_have_value(str(code.folder / "other-tree.png"))
    code.page.keyboard.press("Enter")
    saved = code.folder / "other-tree.png"
    code.wait_until("the tree is saved", lambda: saved.exists() and saved.read_bytes().endswith(b"IEND\xaeB`\x82"))
    preview.get_by_role("tab", name="Table").click()
    panel.get_by_role("grid", name="LL(1) table").press("Control+c")
    expect(preview.get_by_role("alert")).to_contain_text("Copied as a table")
    assert code.page.evaluate("navigator.clipboard.readText()").startswith("Nonterminal\t")
    code.page.keyboard.press("Control+f")
    expect(preview.get_by_role("combobox", name="Find a symbol or a state")).to_be_focused()

    preview.get_by_role("tab", name="Rule").click()
    code.focus()
    code.page.keyboard.press("Control+End")
    code.page.keyboard.press("ArrowUp")
    expect(panel.locator("h2").first).to_contain_text("B nonterminal")
    assert code.save("other.cfg") == "%token num /[0-9]+/\nA -> B num\nB -> b | ε\n"

    code.open("notes.txt")
    expect(title).to_have_text("Tables: other.cfg")
    title.click()
    code.beside.get_by_role("button", name="Pin Preview").click()
    code.focus()
    code.open("g.cfg")
    expect(code.classes).to_contain_text("SLR(1) ✗")
    expect(title).to_have_text("Tables: other.cfg (pinned)")
    code.run("Grammar: Unpin Preview")
    expect(title).to_have_text("Tables: g.cfg")
    expect(preview.locator("[data-parser=slr1]")).to_be_checked()


def test_only_grammars_are_claimed_and_settings_apply_at_once(tmp_path):
    files = {"setup.cfg": SETUP, "new.cfg": "", "g.cfg": MENDED, "mine.cfg": AMBIGUOUS, "named.cfg": AMBIGUOUS}
    settings = {"grammarLs.python": str(tmp_path / "no-python"), "files.associations": {"named.cfg": "properties"}}
    with running_vscode(tmp_path, files, settings) as code:
        code.open("named.cfg")
        code.open("new.cfg")
        expect(code.language).to_have_text("Properties")
        code.write("S -> a | a b")
        expect(code.language).to_have_text("Context-Free Grammar")
        expect(code.messages).to_have_text([re.compile(r"grammarLs.python must be Python 3\.11 or newer")])
        code.run("Notifications: Clear All Notifications")

        code.configure({"grammarLs.python": sys.executable})
        code.open("new.cfg")
        expect(code.squiggles.first).to_be_visible()
        code.run("Toggle Line Comment")
        expect(code.editor.locator(".view-line").first).to_have_text("# S -> a | a b")
        code.write(SETUP, replace=True)
        expect(code.language).to_have_text("Properties")
        code.write("", replace=True)
        code.type("name = a")
        expect(code.language).to_have_text("Context-Free Grammar")
        code.save("new.cfg")
        expect(code.language).to_have_text("Properties")

        code.open("mine.cfg")
        expect(code.squiggles.first).to_be_visible()
        code.language.click()
        code.pick("Properties")
        expect(code.squiggles).to_have_count(0)
        code.write("T -> more")

        code.open("g.cfg")
        expect(code.classes).to_contain_text("LL(1) ✓")
        expect(code.squiggles).to_have_count(0)
        code.configure({"grammarLs.python": sys.executable, "grammarLs.parsers": ["lr0"]})
        code.open("g.cfg")
        expect(code.squiggles.first).to_be_visible()

        # By now the extension has long had its chance to claim these.
        for name in ("setup.cfg", "mine.cfg", "named.cfg"):
            code.open(name)
            expect(code.language).to_have_text("Properties")
            expect(code.classes).to_be_hidden()
            expect(code.squiggles).to_have_count(0)


def test_the_server_is_asked_about_all_but_plain_configuration(tmp_path):
    # This Python notes that it was run, and fails.
    python, runs = tmp_path / "python", tmp_path / "runs"
    python.write_text(f"#!/bin/sh\necho run >> '{runs}'\nexit 1\n")
    python.chmod(0o755)
    files = {"new.cfg": "", "setup.cfg": SETUP, "paths.cfg": PATHS, "yacc.cfg": YACC, "g.cfg": MENDED}
    with running_vscode(tmp_path, files, {"grammarLs.python": str(python)}) as code:
        code.open("setup.cfg")
        code.write("[flake8]\nexclude = build | dist\n")
        code.save("setup.cfg")
        # The changes of language show that the extension is at work.
        code.open("new.cfg")
        code.write("name")
        expect(code.language).to_have_text("Context-Free Grammar")
        code.type(" = a")
        code.save("new.cfg")
        expect(code.language).to_have_text("Properties")
        assert not runs.exists()

        for name in ("paths.cfg", "yacc.cfg"):
            code.open(name)
            code.run("View: Keep Editor")
        code.wait_for_log("grammarLs.python must be Python")
        expect(code.language).to_have_text("Properties")
        expect(code.messages).to_have_count(0)

        code.open("g.cfg")
        expect(code.messages).to_have_text([re.compile(r"grammarLs.python must be Python 3\.11 or newer")])
        assert runs.read_text() == "run\n"
        code.run("Notifications: Clear All Notifications")

        code.configure({"grammarLs.python": sys.executable})
        code.open("yacc.cfg")
        expect(code.language).to_have_text("Context-Free Grammar")
        expect(code.squiggles.first).to_be_visible()
        code.open("paths.cfg")
        expect(code.language).to_have_text("Properties")
        expect(code.messages).to_have_count(0)


def test_a_chosen_language_stays_and_copies_have_no_problems(tmp_path):
    files = {"g.txt": UNREACHABLE, "g.cfg": UNREACHABLE, "text.cfg": UNREACHABLE}
    with running_vscode(tmp_path, files, other_extension=Path(__file__).parent / "vscode" / "mock-git") as code:

        def expect_language(name, language):
            code.open(name)
            expect(code.language).to_have_text(language)

        def choose_language(name):
            code.language.click()
            code.pick(name)
            expect(code.language).to_have_text(name)

        choose_language("Context-Free Grammar")
        expect_language("text.cfg", "Context-Free Grammar")
        choose_language("Plain Text")
        code.run("View: Close All Editors")
        expect(code.problems).to_have_text(NO_PROBLEMS)
        expect_language("text.cfg", "Plain Text")
        expect_language("g.txt", "Context-Free Grammar")
        code.run("View: Close All Editors")
        code.restart()
        expect_language("g.txt", "Context-Free Grammar")
        expect(code.problems).to_have_text(ONE_WARNING)
        choose_language("Plain Text")
        expect_language("text.cfg", "Plain Text")
        code.run("View: Close All Editors")

        expect_language("g.cfg", "Context-Free Grammar")
        expect(code.problems).to_have_text(ONE_WARNING)
        for command in ("Mock Git: Open Changes", "File: Compare Active File with Saved"):
            code.open("g.cfg")
            code.run("View: Keep Editor")
            code.run(command)
            expect(code.editor.locator(".editor.modified .squiggly-warning")).to_be_visible()
            # Hints show that the server has read the copy.
            expect(code.editor.locator(".editor.original")).to_contain_text("{a}")
            expect(code.problems).to_have_text(ONE_WARNING)

        code.run("File: New Untitled Text File")
        choose_language("Context-Free Grammar")
        code.write(UNREACHABLE)
        expect(code.squiggles.first).to_be_visible()
        expect(code.problems).to_have_text(TWO_WARNINGS)
        expect_language("g.txt", "Plain Text")


def test_an_untrusted_workspace_cannot_choose_the_server(tmp_path):
    settings = {"grammarLs.serverCommand": [str(tmp_path / "no-server")], "grammarLs.python": str(tmp_path / "none")}
    files = {"g.cfg": AMBIGUOUS, ".vscode/settings.json": json.dumps(settings)}
    with running_vscode(tmp_path, files, is_trusted=False) as code:
        expect(code.page.locator(".statusbar")).to_contain_text("Restricted Mode")
        expect(code.squiggles.first).to_be_visible()

        code.run("Workspaces: Manage Workspace Trust")
        code.page.get_by_role("button", name=re.compile(r"^Trust\b")).first.click()
        expect(code.messages.filter(has_text="The grammar server")).to_have_count(1)


def test_the_package_carries_the_server_as_source():
    need(PACKAGE.exists(), PACKAGE.name)
    with zipfile.ZipFile(PACKAGE) as package:
        names = package.namelist()
    assert {"extension/bundled/grammar_ls/__main__.py", "extension/bundled/pygls/__init__.py"} <= set(names)
    assert {"extension/bundled/railroad.py", "extension/bundled/grammar_ls/reports/diagrams/page.css"} <= set(names)
    assert [name for name in names if name.endswith((".so", ".pyd", ".pyc", ".node", "direct_url.json"))] == []
