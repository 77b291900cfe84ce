"""A start imports only what its work needs."""

import os
import subprocess
import sys

from tests.support.command import run

_LISTING = (
    "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr)); "
    "from grammar_ls.cli.main import main; main()"
)
_WITHOUT_SETTINGS = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "FORCE_COLOR")}


def imported_by(program, *arguments, stdin=""):
    command = [sys.executable, "-c", program, *arguments]
    result = subprocess.run(command, input=stdin, capture_output=True, text=True, check=True, env=_WITHOUT_SETTINGS)
    return set(result.stderr.split())


def test_a_check_without_conflicts_needs_no_explainer_no_parser_and_no_printer():
    imported = imported_by(_LISTING, "check", "-", "--dialect", "bison", stdin="%%\ns : s 'a' | 'a' ;\n")
    assert "grammar_ls.analysis.lr.lalr" in imported
    needless = ("analysis.explain.explainer", "analysis.lr.ielr", "parsing", "dialects.printer", "reports.json_shapes")
    assert imported.isdisjoint(["rich.console", *(f"grammar_ls.{name}" for name in needless)])


def test_the_server_starts_without_the_fixes_the_hover_and_the_formatter():
    imported = imported_by("import sys, grammar_ls.server.server; print(*sys.modules, file=sys.stderr)")
    assert "grammar_ls.features.diagnostics.collect" in imported
    assert imported.isdisjoint(f"grammar_ls.features.{name}" for name in ("fixes", "reading.hover", "editing"))


def test_a_pipe_gets_the_same_text_with_and_without_rich():
    def printed(**settings):
        return run("check", "-", stdin="E -> E + E | id\nU -> u", env=_WITHOUT_SETTINGS | settings).stdout

    assert "shift-reduce" in printed()
    assert printed() == printed(COLUMNS="120") != printed(COLUMNS="50")
    assert "\x1b[" in printed(FORCE_COLOR="1", TERM="xterm")
