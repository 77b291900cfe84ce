"""The benchmark: `python -m tests.bench [FILE]...`. `docs/performance.md` explains its figures."""

import tempfile
from functools import partial
from pathlib import Path
from statistics import median

import click

from tests.bench import awkward, peers
from tests.bench.grammars import generated
from tests.bench.rows import report
from tests.bench.typist import Typist
from tests.support.command import COMMAND

_FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)


def measure_ielr(bison_check, our_check, folder, runs):
    rounds = [(peers.process_time(bison_check, folder), peers.process_time(our_check, folder)) for _ in range(runs)]
    bison, check = map(median, zip(*rounds, strict=True))
    report("bison -fsyntax-only -Flr.type=ielr", bison)
    report("grammar-ls check --parser ielr1", check, bison)


def measure(path, folder, runs, soak, examples, ielr, lark):
    snapshot = peers.load(path)
    states = len(snapshot.analysis.lr0_automaton.states)
    click.echo(f"{path.name}: {len(snapshot.source.grammar.productions) - 1:,} productions, {states:,} states")
    bison_check, our_check = peers.bison_command(path, snapshot, folder), [*COMMAND, "check", path]
    typist = Typist(snapshot)
    with typist.wire:
        # The peers take turns, so that a busy moment of the machine hits them alike.
        rounds = [
            (
                peers.process_time(bison_check, folder) if bison_check else 0,
                peers.process_time(our_check, folder),
                typist.time_conflict(),
                typist.time(typist.comment_edit),
                typist.time(typist.hover),
                typist.time(typist.action_edit) if typist.action_at else 0,
                typist.time_code_actions(),
            )
            for _ in range(runs)
        ]
        bison, check, conflict, comment, hover, action, code_actions = map(median, zip(*rounds, strict=True))
        busy = [
            typist.time(typist.hover, partial(typist.start_analysis, conflict * step / runs / 1000))
            for step in range(runs)
        ]
        report("bison -fsyntax-only", bison or "not installed")
        if lark:
            report("Lark, building its LALR(1) parser", peers.lark_time(snapshot, folder, 120), bison)
        report("grammar-ls check, the whole process", check, bison)
        report("an edit that adds a conflict", conflict, bison)
        report("an edit in a comment", comment, bison)
        if action:
            report("an edit in an action", action, bison)
        report("the list of code actions at a conflict", code_actions, bison)
        report("hover", hover)
        report("hover while an analysis runs", median(busy))
        report("hover while an analysis runs, the slowest", max(busy))
        for done in range(1, soak + 1):
            (typist.comment_edit if done % 4 else typist.conflict_edit)()
            if done % max(1, soak // 4) == 0:
                report(f"memory after {done:,} more edits", typist.wire.megabytes("VmRSS"), unit="MB")
        memory = typist.wire.megabytes()
        report("peak memory of the server", memory, unit="MB")
    if examples and bison_check:
        theirs = peers.process_time([*bison_check, "-Wcounterexamples"], folder, timeout=120)
        ours = peers.median_time([*our_check, "--parser", "lalr1"], folder, 3)
        report("bison -Wcounterexamples", "over 120 s" if theirs > 120_000 else theirs)
        report("grammar-ls check, with all examples", ours, min(theirs, 120_000))
    if ielr and bison_check:
        measure_ielr([*bison_check, "-Flr.type=ielr"], [*our_check, "--parser", "ielr1"], folder, runs)
    return states, conflict, memory


@click.command()
@click.argument("files", nargs=-1, type=_FILE)
@click.option("--runs", default=9, show_default=True, help="Timings behind each median.")
@click.option("--soak", default=0, help="Make this many more edits, and watch the memory.")
@click.option("--examples", is_flag=True, help="Also race bison -Wcounterexamples, for up to two minutes a file.")
@click.option("--ielr", is_flag=True, help="Also race the IELR(1) of Bison.")
@click.option(
    "--awkward", "with_awkward", is_flag=True, help="Also time small but hard grammars, the start, and parsing."
)
@click.option("--only-check", multiple=True, type=_FILE, help="With --awkward, also time check on this file.")
@click.option("--lark/--no-lark", default=True, help="Lark takes long on a large grammar.")
def main(files, with_awkward, only_check, **options):
    """Time the server beside Bison and Lark. Without FILES, on a generated grammar and on one ten times its size."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        made = [] if files else [folder / f"generated-{size}.cfg" for size in (50, 500)]
        for path in made:
            path.write_text(generated(int(path.stem.partition("-")[2])), encoding="utf-8")
        results = [measure(path, folder, **options) for path in files or made]
        if with_awkward:
            awkward.measure((files or made)[0], only_check, folder, options["runs"])
    if made:
        states, time, memory = (large / small for small, large in zip(*results, strict=True))
        click.echo(
            f"{states:.1f} times the states: {time:.1f} times the time for an edit, {memory:.1f} times the memory"
        )


if __name__ == "__main__":
    main()
