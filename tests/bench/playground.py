"""The playground beside the native server: `python -m tests.bench.playground FILE...`."""

import gzip
from pathlib import Path
from statistics import median
from urllib.parse import quote

import click

from tests.bench.typist import Typist, first_squiggle_time
from tests.editors.web.site import SITE, playground
from tests.support.corpus import load

SMALL = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
_UNTIL_DIAGNOSTICS = """start => {
    const found = messages.find(([time, text]) => time > start && text.includes("publishDiagnostics"));
    return found && found[0] - start;
}"""


def report(measure, native, browser):
    click.echo(f"  {measure:<44}{native:9.1f} ms native {browser:9.1f} ms in Chromium {browser / native:6.2f} ×")


def measure_starts(runs):
    rounds = []
    for _ in range(runs):
        with playground() as site:
            site.visit(f"#g={quote(SMALL)}")
            first = site.page.wait_for_function(_UNTIL_DIAGNOSTICS, arg=0).json_value()
            site.page.evaluate("navigator.serviceWorker.ready")
            site.page.reload()
            again = site.page.wait_for_function(_UNTIL_DIAGNOSTICS, arg=0).json_value()
        rounds.append((first_squiggle_time(SMALL), first, again))
    native, first, again = map(median, zip(*rounds, strict=True))
    report("from the start to the first squiggle", native, first)
    report("the same on a second visit", native, again)


def wait_until_idle(site):
    count = None
    while count != (count := site.page.evaluate("messages.length")) or "Ready" not in site.status.inner_text():
        site.page.wait_for_timeout(1000)


def measure_edits(path, runs):
    typist, rounds = Typist(load(path)), []
    with typist.wire, playground() as site:
        page = site.page
        site.visit()
        page.locator("input[type=file]").set_input_files(path)
        page.wait_for_function(_UNTIL_DIAGNOSTICS, arg=0)
        page.evaluate("addEventListener('beforeinput', () => window.typedAt = performance.now(), true)")
        for _ in range(runs):
            wait_until_idle(site)
            native = typist.time(typist.conflict_edit)
            typed = typist.typed
            typist.withdraw_conflict()
            typist.wait_until_idle()
            site.editor.press("Control+Alt+g")
            page.keyboard.type(f"{typist.line}:{typist.column}\n")
            wait_until_idle(site)
            page.keyboard.insert_text(typed)
            found = page.wait_for_function(_UNTIL_DIAGNOSTICS, arg=page.evaluate("typedAt"), polling=200)
            rounds.append((native, found.json_value()))
            page.keyboard.press("Control+z")
    report(f"{path.name}: an edit that adds a conflict", *map(median, zip(*rounds, strict=True)))


@click.command()
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path))
@click.option("--runs", default=7, show_default=True, help="Timings behind each median.")
def main(files, runs):
    """The size of the built site, the time that it takes to start, and the time for an edit in each of FILES."""
    contents = [path.read_bytes() for path in SITE.rglob("*") if path.is_file()]
    plain, packed = sum(map(len, contents)), sum(len(gzip.compress(each, 6)) for each in contents)
    click.echo(f"  The site has {plain / 1e6:.1f} MB, and {packed / 1e6:.1f} MB with gzip.")
    measure_starts(runs)
    for path in files:
        measure_edits(path, runs)


if __name__ == "__main__":
    main()
