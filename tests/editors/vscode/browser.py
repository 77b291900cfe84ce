"""Chromium for the tests, which refuses every request that would leave this computer."""

import os
from contextlib import contextmanager
from importlib.util import find_spec
from urllib.parse import urlsplit

import pytest

from tests.support.tools import require

PATIENCE_MS = 90_000
"""For each wait. It is only ever used up by a test that fails."""


def need(is_there, what, script=".ci/prepare-vscode"):
    if not is_there:
        give_up = pytest.fail if os.environ.get("GRAMMAR_LS_REQUIRE_TOOLS") else pytest.skip
        give_up(f"{what} is missing; run {script}")


def expect(subject):
    from playwright import sync_api

    sync_api.expect.set_options(timeout=PATIENCE_MS)
    return sync_api.expect(subject)


@contextmanager
def browser_page(**options):
    need(find_spec("playwright"), "Playwright")
    from playwright.sync_api import sync_playwright

    program = require("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, ignore_default_args=["--hide-scrollbars"])
        context = browser.new_context(**{"viewport": {"width": 1400, "height": 800}} | options)
        context.set_default_timeout(PATIENCE_MS)
        context.route(_leaves_this_computer, lambda route: route.abort())
        try:
            yield context.new_page()
        finally:
            browser.close()


def _leaves_this_computer(address):
    parts = urlsplit(address)
    return parts.scheme != "file" and parts.hostname != "127.0.0.1"
