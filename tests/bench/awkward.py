"""Small grammars that are hard, the start of the program, and parsing."""

from statistics import median

import click

from tests.bench import peers
from tests.bench.grammars import operators, ring
from tests.bench.rows import report
from tests.bench.typist import first_squiggle_time
from tests.support.command import COMMAND

_FIVE_LINES = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | N\nN -> id | num | L\nL -> [ E ]\n"
_GRAMMARS = {
    "five-lines.cfg": _FIVE_LINES,
    "30-operators.cfg": operators(30),
    "ring-of-500.cfg": ring(500),
    "ring-of-5000.cfg": ring(5_000),
}


def measure(yardstick, files, folder, runs):
    """Bison cannot read these, or takes no time on them. So the ratios are to its time on `yardstick`."""
    from tests.bench.parsing import parse_times  # it needs Lark

    click.echo(f"Beside Bison on {yardstick.name}")
    bison_check = peers.bison_command(yardstick, peers.load(yardstick), folder)
    for name, text in _GRAMMARS.items():
        (folder / name).write_text(text, encoding="utf-8")
    paths = [*(folder / name for name in _GRAMMARS), *files]
    rounds = [
        (
            peers.process_time(bison_check, folder) if bison_check else 0,
            first_squiggle_time(_FIVE_LINES),
            *(peers.process_time([*COMMAND, "check", path], folder) for path in paths),
        )
        for _ in range(runs)
    ]
    bison, start, *checks = map(median, zip(*rounds, strict=True))
    report("bison -fsyntax-only", bison or "not installed")
    report("from the start to the first squiggle", start, bison)
    for path, taken in zip(paths, checks, strict=True):
        report(f"grammar-ls check {path.name}", taken, bison)
    report("parsing 500 kB of JSON", *parse_times(runs), peer="Lark")
