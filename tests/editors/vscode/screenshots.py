"""Takes pictures of each tab.

python -m tests.editors.vscode.screenshots GRAMMAR FOLDER [THEME] [PARSER] [INPUT]
"""

import sys
import tempfile
from pathlib import Path

from tests.editors.vscode.browser import expect
from tests.editors.vscode.workbench import running_vscode


def main(grammar, folder, theme="Default Dark Modern", parser=None, text=None):
    grammar = Path(grammar)
    files = {grammar.name: grammar.read_text(encoding="utf-8")}
    with (
        tempfile.TemporaryDirectory() as home,
        running_vscode(Path(home), files, {"workbench.colorTheme": theme}) as code,
    ):
        expect(code.classes).to_be_visible()
        code.run("View: Toggle Primary Side Bar Visibility")
        code.run("Grammar: Preview Tables")
        expect(code.preview.get_by_role("radio", name="The grammar is").first).to_be_visible()
        if parser:
            code.preview.locator(f"[data-parser={parser}]").click()
        viewer, panel = code.preview.locator(".viewer"), code.preview.get_by_role("tabpanel")

        def take(name):
            expect(viewer).to_have_attribute("aria-busy", "false")
            code.page.mouse.move(0, 0)
            code.page.screenshot(path=Path(folder, f"{grammar.stem}-{name}.png"), animations="disabled")

        for tab in code.preview.get_by_role("tab").all():
            tab.click()
            expect(viewer).to_have_attribute("aria-busy", "false")
            name = tab.inner_text().split()[0].lower()
            if name == "table" and panel.locator(".cell.conflict").count():
                panel.locator(".cell.conflict").first.click(position={"x": 3, "y": 3})
                expect(panel.locator(".details")).to_contain_text("Conflict")
            if name == "sets":
                panel.locator("button.token").last.click()
                expect(panel.locator(".why .chain")).to_be_visible()
            if name == "try" and text:
                panel.get_by_role("textbox", name="Input").fill(text)
            take(name)
            if name == "try" and text and parser:
                code.preview.locator(f"[data-parser={parser}]").click()
                panel.get_by_role("radio", name="Trace").click()
                panel.locator(".trace tbody tr").last.click()
                for _ in range(panel.locator(".trace tbody tr").count() // 2):
                    panel.get_by_role("button", name="Back").click()
                take("trace")


if __name__ == "__main__":
    main(*sys.argv[1:])
