"""The built playground, served from a sub-folder on loopback, and what a user does in it."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.editors.vscode.browser import browser_page, expect, need
from tests.support.corpus import ROOT

SITE = ROOT / "editors" / "web" / "dist"
FOLDER = "/course/week%203/"
_KEY_MS = 40
_REST_MS = 400
_RECORDER = """
window.messages = [];
window.Worker = class extends Worker {
    constructor(...given) {
        super(...given);
        this.addEventListener("message", ({ data }) => {
            if (data.message) messages.push([performance.now(), data.message]);
        });
    }
};
"""
"""Lists what the server sends, each with its time."""


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path.endswith(".wasm"):
            self.server.has_python.wait()
        if self.path.startswith(FOLDER):
            self.path = self.path.removeprefix(FOLDER[:-1])
            super().do_GET()
        else:
            self.send_error(404)

    def log_message(self, *_):
        pass


@contextmanager
def served():
    """Gives the web server, which has the site's `address` and lists the paths that it was `asked` for.

    While its `has_python` is cleared, the download of Python hangs.
    """
    need((SITE / "offline.js").exists(), "The playground's build", ".ci/prepare-web")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=SITE)) as server:
        server.asked, server.address = [], f"http://127.0.0.1:{server.server_port}{FOLDER}"
        server.has_python = threading.Event()
        server.has_python.set()
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.has_python.set()
            server.shutdown()


@contextmanager
def playground(**options):
    """The page is not opened yet. It must log no error, and ask for nothing outside the site."""
    with served() as server, browser_page(permissions=["clipboard-read", "clipboard-write"], **options) as page:
        complaints, requests = [], []
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("console", lambda message: complaints.append(message.text) if message.type == "error" else None)
        page.context.on("request", lambda request: requests.append(request))
        page.add_init_script(_RECORDER)
        yield Playground(page, server)
        assert complaints == []
        foreign = [each.url for each in requests if not each.url.startswith((server.address, "data:", "blob:"))]
        assert foreign == []
        assert {each.method for each in requests} == {"GET"}
        assert [path for path in server.asked if "?" in path or not path.startswith(FOLDER)] == []


class Playground:
    def __init__(self, page, server):
        self.page, self.server = page, server
        self.editor = page.get_by_role("textbox", name="Grammar")
        self.squiggles = page.locator(".cm-lintRange")
        self.problems = page.get_by_role("list", name="Problems", exact=True)
        self.status = page.locator(".status")
        self.panel = page.get_by_role("tabpanel")
        self.dialog = page.locator("dialog.window")

    def visit(self, hash=""):
        self.page.goto(self.server.address + hash)

    def press(self, *names):
        """A button of the top bar, and then buttons of the windows that follow."""
        self.page.get_by_role("group", name="Commands").get_by_role("button", name=names[0]).click()
        for name in names[1:]:
            self.dialog.get_by_role("button", name=name).first.click()

    def type(self, keys):
        """Key by key. A typist rests before Enter, and that is when completions have time to open."""
        for key in keys:
            self.page.wait_for_timeout(_REST_MS if key == "\n" else _KEY_MS)
            self.page.keyboard.type(key)

    def paste(self, text):
        """In place of the whole text."""
        self.editor.press("Control+a")
        self.page.keyboard.insert_text(text)

    def expect_text(self, text):
        expect(self.page.locator(".cm-line")).to_have_text(text.split("\n"))

    def saved(self):
        """The name and the bytes of the file."""
        with self.page.expect_download() as download:
            self.page.keyboard.press("Control+s")
        return download.value.suggested_filename, download.value.path().read_bytes()
