"""The extension on a machine that has no Python."""

import os
from pathlib import Path

import pytest

from tests.editors.vscode.browser import expect
from tests.editors.vscode.workbench import running_vscode

pytestmark = pytest.mark.timeout(600)

FILES = {
    "g.cfg": "E -> E + E | id\n",
    "main.lark": "%import .words.pair\nstart: pair\n",
    "words.lark": 'pair: "a" "b" | "c"\n',
}


def programs_but_python(folder):
    folder.mkdir()
    for program in {each.name: each for each in Path(os.defpath.split(os.pathsep)[-1]).iterdir()}.values():
        if not program.name.startswith("py"):
            (folder / program.name).symlink_to(program)
    return str(folder)


def test_the_package_alone_is_enough(tmp_path):
    with running_vscode(tmp_path, FILES, path=programs_but_python(tmp_path / "bin")) as code:
        expect(code.messages).to_contain_text(["Python 3.11 or newer would be faster, but none was found."])
        code.dismiss("built-in Python")
        expect(code.squiggles.first).to_be_visible()
        code.run("Grammar: Preview Tables")
        expect(code.preview.locator(".cell.conflict")).to_have_text("s3r1")
        code.write("E -> id\n", replace=True)
        expect(code.squiggles).to_have_count(0)
        code.save("g.cfg")

        code.run("Grammar: Restart Server")
        code.open("main.lark")
        expect(code.preview.get_by_role("columnheader", name="pair")).to_be_visible()
        code.preview.get_by_role("tab", name="Sets").click()
        expect(code.preview.get_by_role("tabpanel").get_by_role("rowheader")).to_have_text(["start", "pair"])
        expect(code.messages).to_have_count(0)
