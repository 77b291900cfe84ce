"""The viewer in plain Chromium, with a source that answers from Python. That starts far sooner than VS Code."""

import json
from contextlib import contextmanager

from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.saved.graphviz import layout_by_graphviz
from grammar_ls.viewer.saved.web_files import import_map, web_file
from tests.editors.vscode.browser import browser_page, expect

_START = """
import { Viewer } from "#viewer/viewer.js";
window.revealed = [];
const reveal = (place) => window.revealed.push(place.range ?? place.production);
window.viewer = new Viewer({ isLive: true, ask: window.ask, layOut: (dot) => window.layOut(dot), reveal }, {});
document.body.append(window.viewer.element);
window.viewer.reload();
"""


@contextmanager
def opened(folder, content, functions=None, **options):
    """A page that must log no error."""
    (folder / "page.html").write_text(content, encoding="utf-8")
    with browser_page(permissions=["clipboard-read", "clipboard-write"], **options) as page:
        complaints = []
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("console", lambda message: complaints.append(message.text) if message.type == "error" else None)
        for name, function in (functions or {}).items():
            page.expose_function(name, function)
        page.goto((folder / "page.html").as_uri())
        yield page
        assert complaints == []


class Preview:
    def __init__(self, page, snapshots):
        self.page = page
        self._snapshots = snapshots
        self.panel = page.get_by_role("tabpanel")

    def settle(self):
        expect(self.page.locator(".viewer")).to_have_attribute("aria-busy", "false")

    def edit(self, text):
        self._snapshots.append(Snapshot(text, previous=self._snapshots[-1]))
        self.page.evaluate("viewer.reload()")

    def open(self, tab, parser=None):
        if parser:
            self.page.locator(f"[data-parser={parser}]").click()
        self.page.get_by_role("tab", name=tab, exact=True).click()
        self.settle()

    def press(self, name):
        self.panel.get_by_role("button", name=name, exact=True).click()

    def choose(self, name):
        self.panel.get_by_role("radio", name=name, exact=True).click()
        self.settle()

    def find(self, text):
        self.page.keyboard.press("Control+f")
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")

    def saved(self, what):
        """The name and the bytes of the file that the dialog saves."""
        self.page.get_by_role("button", name="Copy or save…").click()
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=f"Save {what}", exact=True).click()
        return download.value.suggested_filename, download.value.path().read_bytes()

    def clipboard(self, media_type="text/plain"):
        expect(self.page.locator(".toast")).to_contain_text("Copied")
        script = "async type => (await (await navigator.clipboard.read())[0].getType(type)).text()"
        return self.page.evaluate(script, media_type)


@contextmanager
def live_preview(folder, text, name="g.cfg", **options):
    snapshots = [Snapshot.of_file(name, text)]

    def ask(request, query=None):
        given = {key: value for key, value in (query or {}).items() if value is not None}
        return answer(snapshots[-1], {"request": request, **given})

    content = (
        f'<!DOCTYPE html><meta charset="utf-8"><style>{web_file("viewer.css")}</style>'
        f'<script type="importmap">{json.dumps(import_map())}</script><script type="module">{_START}</script><body>'
    )
    with opened(folder, content, {"ask": ask, "layOut": layout_by_graphviz}, **options) as page:
        preview = Preview(page, snapshots)
        preview.settle()
        yield preview
