"""A real VS Code with the packaged extension, and what a user does in it."""

import itertools
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlencode

from tests.editors.vscode.browser import PATIENCE_MS, browser_page, expect, need
from tests.support.corpus import ROOT
from tests.support.tools import require

EXTENSION = ROOT / "editors" / "vscode"
PACKAGE = EXTENSION / "grammar-ls.vsix"
CODE_SERVER = EXTENSION / ".code-server"

_KEY_MS = 100
_WORD_END_MS = 400
"""A typist rests before Enter, and that is when suggestions have time to open."""

# None of these changes what a key does.
_QUIET_SETTINGS = {
    "workbench.startupEditor": "none",
    "workbench.tips.enabled": False,
    # A tooltip under a resting pointer could cover the next thing to click.
    "workbench.hover.delay": 3_600_000,
    "extensions.ignoreRecommendations": True,
    "extensions.autoCheckUpdates": False,
    # As on the desktop. Only VS Code in a browser saves by itself.
    "files.autoSave": "off",
    "telemetry.telemetryLevel": "off",
    "chat.commandCenter.enabled": False,
    "security.workspace.trust.startupPrompt": "never",
}


@contextmanager
def running_vscode(home, files, settings=None, is_trusted=True, other_extension=None, path=None):
    """Opens a folder with `files`, and the first of them. All that VS Code writes goes to `home`."""
    need((CODE_SERVER / "installed").exists(), "code-server")
    need(PACKAGE.exists(), PACKAGE.name)
    folder, log = home / "project", home / "code-server.log"
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    for scope in (home / "data" / "User", home / "data" / "Machine"):
        scope.mkdir(parents=True)
        (scope / "settings.json").write_text(json.dumps(_QUIET_SETTINGS | (settings or {})))
    if other_extension:
        shutil.copytree(other_extension, home / "added" / other_extension.name)
    (home / "config.yaml").write_text("auth: none\n")
    command = [require("node"), CODE_SERVER / "node_modules/code-server/out/node/entry.js"]
    command += ["--config", home / "config.yaml", "--user-data-dir", home / "data", "--extensions-dir", home / "added"]
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("VSCODE_", "PORT"))}
    environment |= {"EXTENSIONS_GALLERY": "{}", "XDG_DATA_HOME": str(home), "XDG_CONFIG_HOME": str(home)}
    environment["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), environment["PATH"]])
    if path:
        # Otherwise VS Code asks a login shell, which sets its own PATH.
        environment |= {"PATH": path, "SHELL": str(Path(path, "sh")), "VSCODE_CLI": "1"}
    subprocess.run([*command, "--install-extension", PACKAGE], env=environment, check=True)
    command += ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"]
    command += ["--disable-getting-started-override"]
    if is_trusted:
        command.append("--disable-workspace-trust")
    with log.open("w") as output:
        server = subprocess.Popen(command, env=environment, stdout=output, stderr=output, start_new_session=True)
    try:
        address = _address(server, log)
        with browser_page(permissions=["clipboard-read", "clipboard-write"]) as page:
            first = f"vscode-remote://{address}{folder / next(iter(files))}"
            page.goto(
                f"http://{address}/?" + urlencode({"folder": folder, "payload": json.dumps([["openFile", first]])})
            )
            try:
                expect(page.locator(".editor-instance .view-line").first).to_be_visible()
                yield Workbench(page, folder)
            except Exception:
                page.screenshot(path=home / "failure.png")
                print(f"The screen is in {home / 'failure.png'}")
                print(f"The extension's log:\n{_extension_log(home)}")
                raise
    finally:
        with suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()


def _extension_log(home):
    paths = home.glob("data/logs/*/exthost*/*/Grammar Server.log")
    return "".join(path.read_text(encoding="utf-8") for path in paths)


def _address(server, log):
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while not (found := re.search(r"listening on http://(127\.0\.0\.1:\d+)", log.read_text())):
        assert server.poll() is None and time.monotonic() < deadline, log.read_text()
        time.sleep(0.1)
    return found[1]


class Workbench:
    def __init__(self, page, folder):
        self.page = page
        self.folder = folder
        self.editor = page.locator(".editor-group-container").first
        self.beside = page.locator(".editor-group-container").nth(1)
        self.notes = page.locator(".output-view .view-lines")
        self.squiggles = self.editor.locator(".squiggly-error, .squiggly-warning, .squiggly-info")
        self.language = page.locator('[id="status.editor.mode"]')
        self.position = page.locator('[id="status.editor.selection"]')
        self.classes = page.locator('[id$="grammarLs.classes"]')
        self.messages = page.locator(".notifications-toasts .notification-list-item-message")
        self.problems = page.locator('[id="status.problems"]')
        self.preview = page.frame_locator("iframe.webview").frame_locator("#active-frame")
        self._titles = itertools.count(1)

    def pick(self, typed, shown=None):
        """Chooses from the list that is open."""
        self.page.locator(".quick-input-box input").fill(typed)
        label = re.compile(f"^{re.escape(shown or typed)}$")
        self.page.locator(".quick-input-list .label-name").filter(has_text=label).first.click()

    def toggle(self, *labels):
        """Ticks or clears boxes in the list that is open, and confirms."""
        widget = self.page.locator(".quick-input-widget")
        for label in labels:
            widget.locator(".quick-input-list").get_by_text(label, exact=True).click()
        widget.get_by_role("button", name="OK").click()

    def run(self, command):
        self.page.locator(".command-center-center").click()
        self.pick(f">{command}", command)

    def choose(self, label):
        """Chooses from the list that is open, by the keyboard, once the list has that entry."""
        expect(self.page.locator(".quick-input-list").get_by_text(label, exact=True)).to_be_visible()
        self._enter(label)

    def run_by_keys(self, command):
        self.page.keyboard.press("F1")
        expect(self.page.locator(".quick-input-box input")).to_have_value(">")
        self._enter(command)

    def _enter(self, label):
        self.page.keyboard.insert_text(label)
        expect(self.page.locator(".quick-input-list .focused .label-name")).to_have_text(label)
        self.page.keyboard.press("Enter")

    def dismiss(self, message):
        """Waits for a message, and closes it."""
        toast = self.page.locator(".notifications-toasts .notification-list-item", has_text=message)
        toast.hover()
        toast.get_by_role("button", name="Clear Notification").click()
        expect(toast).to_have_count(0)

    def open(self, name):
        self.page.locator(".explorer-folders-view").get_by_role("treeitem", name=name, exact=True).click()
        expect(self.editor.locator(".tab.active")).to_contain_text(name)
        expect(self.editor.locator(f'.monaco-editor[data-uri$="/{name}"]')).to_be_visible()

    def write(self, text, replace=False):
        """Pastes at the end of the file, or in place of all of it.

        VS Code takes Playwright's `insert_text` for keys, and would close and wrap its brackets and quotes.
        """
        self.focus()
        self.page.keyboard.press("Control+a" if replace else "Control+End")
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("Control+v" if text else "Delete")
        expect(self.editor.locator(".tab.active.dirty")).to_be_visible()

    def focus(self):
        self.editor.locator(".monaco-editor .overflow-guard").first.click(position={"x": 300, "y": 400})

    def type(self, keys):
        """Key by key, at the speed of a person."""
        for key in keys:
            self.page.wait_for_timeout(_WORD_END_MS if key == "\n" else _KEY_MS)
            self.page.keyboard.type(key)

    def save(self, name):
        """Gives what is then on the disk."""
        expect(self.editor.locator(".tab.active.dirty")).to_be_visible()
        self.page.keyboard.press("Control+s")
        expect(self.editor.locator(".tab.active.dirty")).to_have_count(0)
        return (self.folder / name).read_text(encoding="utf-8")

    def expect_selection(self, text):
        """The status bar tells of the text's selection only while the text has the focus."""
        self.editor.locator(".tab.active").click()
        expect(self.position).to_have_text(text)

    def hover(self, line, column):
        """The hover at a place, which counts from 1."""
        self.page.locator(".command-center-center").click()
        self.page.locator(".quick-input-box input").fill(f":{line}:{column}")
        expect(self.page.locator(".quick-input-list")).to_contain_text(f"line {line}")
        self.page.keyboard.press("Enter")
        expect(self.position).to_contain_text(f"Ln {line}, Col {column}")
        self.run("Show or Focus Hover")
        return self.editor.locator(".monaco-hover:visible")

    def configure(self, settings):
        """Returns once VS Code goes by the new settings, which it shows by taking the title that is among them."""
        title = f"Settings {next(self._titles)}"
        text = json.dumps(settings | {"window.title": title})
        self.run("Preferences: Open Workspace Settings (JSON)")
        expect(self.editor.locator('.monaco-editor[data-uri$="/settings.json"]')).to_be_visible()
        self.write(text, replace=True)
        assert self.save(".vscode/settings.json") == text
        expect(self.page).to_have_title(title)
        self.run("View: Close Editor")

    def wait_until(self, what, probe):
        """For what happens without being shown."""
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while not probe():
            assert time.monotonic() < deadline, f"Gave up waiting until {what}."
            self.page.wait_for_timeout(100)

    def wait_for_log(self, text):
        self.wait_until(f"the extension logs {text!r}", lambda: text in _extension_log(self.folder.parent))

    def restart(self):
        """The window, and with it the extensions."""
        with self.page.expect_navigation():
            self.run("Developer: Reload Window")
