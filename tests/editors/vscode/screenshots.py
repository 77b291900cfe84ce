"""Takes the manual's pictures of VS Code and of the playground, and the README's animation. It needs Pillow.

python -m tests.editors.vscode.screenshots docs/images
"""

import sys
import tempfile
from io import BytesIO
from pathlib import Path
from urllib.parse import quote

from PIL import Image

from tests.editors.vscode.browser import expect
from tests.editors.vscode.workbench import running_vscode
from tests.editors.web.site import playground
from tests.support.corpus import EXAMPLES

DANGLING_ELSE = (EXAMPLES / "dangling-else.cfg").read_text(encoding="utf-8")
EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
LIGHT, DARK = "Default Light Modern", "Default Dark Modern"


class Camera:
    def __init__(self, code, folder):
        self.code, self.folder = code, folder
        self.panel = code.preview.get_by_role("tabpanel")
        self.frames = []
        expect(code.classes).to_be_visible()
        code.run("View: Toggle Primary Side Bar Visibility")
        code.run("Grammar: Preview Tables")
        expect(code.preview.get_by_role("radio", name="The grammar is").first).to_be_visible()

    def open(self, tab):
        self.code.preview.get_by_role("tab", name=tab).click()
        expect(self.code.preview.locator(".viewer")).to_have_attribute("aria-busy", "false")

    def press(self, name, times=1):
        for _ in range(times):
            self.panel.get_by_role("button", name=name, exact=True).click()

    def take(self, name):
        self.code.page.mouse.move(0, 0)
        self.code.page.wait_for_timeout(500)
        self.code.page.screenshot(path=self.folder / f"vscode-{name}.png", animations="disabled")

    def film(self, milliseconds):
        self.frames.append((Image.open(BytesIO(self.code.page.screenshot())).convert("RGB"), milliseconds))


def table_and_trace(camera):
    camera.code.preview.locator("[data-parser=slr1]").click()
    camera.panel.locator(".cell.conflict", has_text="s10").click(position={"x": 3, "y": 3})
    expect(camera.panel.locator(".details")).to_contain_text("Conflict")
    camera.take("table")
    camera.open("Conflicts")
    camera.take("conflicts")
    camera.panel.get_by_role("button", name="Try it").first.click()
    camera.code.run("View: Toggle Maximize Editor Group")
    camera.panel.get_by_role("combobox", name="Speed").select_option("Fast")
    camera.press("Play")
    expect(camera.panel.get_by_role("group", name="Branches")).to_be_visible()
    camera.take("trace")


def automaton_and_steps(camera):
    camera.open("Step by step")
    camera.panel.get_by_role("radio", name="FOLLOW").click()
    expect(camera.panel).to_contain_text("FOLLOW, round by round")
    camera.press("Next", 5)
    camera.take("steps")
    camera.open("Automaton")
    camera.code.run("View: Toggle Maximize Editor Group")
    camera.take("automaton")


def animation(camera):
    code = camera.code
    code.page.set_viewport_size({"width": 1400, "height": 620})
    code.focus()
    code.page.keyboard.press("Control+End")
    code.page.keyboard.press("ArrowLeft")
    code.page.wait_for_timeout(1000)
    camera.film(1200)
    for key in " | E + E":
        code.type(key)
        camera.film(160)
    expect(camera.panel.locator(".cell.conflict")).to_be_visible()
    expect(code.squiggles.first).to_be_visible()
    camera.film(1500)
    camera.open("Conflicts")
    camera.film(3000)
    camera.open("Table")
    code.focus()
    code.page.keyboard.press("Control+End")
    code.page.keyboard.press("ArrowLeft")
    code.page.keyboard.press("Control+.")
    expect(code.page.locator(".action-widget .focused")).to_contain_text("usual precedence")
    camera.film(2500)
    code.page.keyboard.press("Enter")
    expect(camera.panel.locator(".cell.conflict")).to_have_count(0)
    expect(code.squiggles).to_have_count(0)
    code.page.wait_for_timeout(1000)
    camera.film(3000)
    (first, *others), durations = zip(*camera.frames, strict=True)
    first.save(camera.folder / "mending.gif", save_all=True, append_images=others, duration=durations, loop=0)


def take_playground(folder):
    with playground(viewport={"width": 1400, "height": 700}) as site:
        site.visit(f"#g={quote(DANGLING_ELSE)}&name=dangling-else.cfg&parser=slr1&tab=conflicts")
        expect(site.panel.locator(".tree")).to_have_count(2)
        site.page.screenshot(path=Path(folder, "playground.png"), animations="disabled")


def main(folder):
    take_playground(folder)
    for scene, name, text, theme in [
        (table_and_trace, "dangling-else.cfg", DANGLING_ELSE, DARK),
        (automaton_and_steps, "expressions.cfg", EXPRESSIONS, LIGHT),
        (animation, "sums.cfg", "%parser slr1\nE -> id | ( E )\n", DARK),
    ]:
        with (
            tempfile.TemporaryDirectory() as home,
            running_vscode(Path(home), {name: text}, {"workbench.colorTheme": theme}) as code,
        ):
            scene(Camera(code, Path(folder)))


if __name__ == "__main__":
    main(*sys.argv[1:])
