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
        for tab in code.preview.get_by_role("tab").all():
            tab.click()
            expect(code.preview.locator(".viewer")).to_have_attribute("aria-busy", "false")
            if tab.inner_text() == "Table" and code.preview.locator(".cell.conflict").count():
                code.preview.locator(".cell.conflict").first.click(position={"x": 3, "y": 3})
                expect(code.preview.locator(".details")).to_contain_text("Conflict")
            if tab.inner_text() == "Sets":
                code.preview.locator("button.token").last.click()
                expect(code.preview.locator(".why .chain")).to_be_visible()
            if tab.inner_text() == "Try input" and text:
                code.preview.get_by_role("textbox", name="Input").fill(text)
                expect(code.preview.locator(".viewer")).to_have_attribute("aria-busy", "false")
            name = tab.inner_text().split()[0].lower()
            code.page.screenshot(path=Path(folder, f"{grammar.stem}-{name}.png"))


if __name__ == "__main__":
    main(*sys.argv[1:])
