import sys
from collections.abc import Iterator
from dataclasses import replace

import click

from grammar_ls.analysis.parsers import CLASSES, PARSERS, Parser
from grammar_ls.cli.files import ALL_IS_WELL, FOUND_FAULTS, TROUBLE, Trouble, open_file, warn
from grammar_ls.cli.options import files_argument, format_option, parser_option, reading_options
from grammar_ls.cli.progress import progress
from grammar_ls.features.blocks import Line, line
from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.diagnostics.collect import diagnose, gravest, note_on_the_rest, shown_diagnostics
from grammar_ls.reports.checked_file import CheckedFile
from grammar_ls.reports.plain_output import PIPED_WIDTH, is_output_plain, plain_lines
from grammar_ls.snapshot import NoGrammar, Options, Snapshot
from grammar_ls.work.limits import LimitExceeded


@click.command()
@files_argument()
@parser_option(PARSERS, "Report this parser's conflicts. May be repeated. Overrides %parser.", multiple=True)
@click.option("--all", "shows_all", is_flag=True, help="In text, fold nothing, cut nothing, and explain many more.")
@format_option("text", "json", "github")
@reading_options
def check(files: tuple[str, ...], parsers: tuple[Parser, ...], shows_all: bool, format: str, options: Options) -> int:
    """Report conflicts and mistakes, and the grammar's classes."""
    status = ALL_IS_WELL
    results = []
    for index, name in enumerate(files):
        try:
            checked = _check_file(name, replace(options, forced_parsers=parsers), format == "text" and not shows_all)
        except Trouble as trouble:
            warn(f"grammar-ls: {trouble.message}")
            status = TROUBLE
            continue
        if format == "json":
            results.append(_as_json(checked))
        elif format == "github":
            _print_for_github(checked)
        else:
            _print_text(checked, shows_all, is_first=not index)
        limits = [each for each in checked.diagnostics if each.code == "limit"]
        if limits:
            warn(f"grammar-ls: {name}: {limits[0].message}")
            status = TROUBLE
        elif any(each.severity in ("error", "warning") for each in checked.diagnostics):
            status = max(status, FOUND_FAULTS)
    if format == "json":
        _print_json(results)
    return status


def _check_file(name: str, options: Options, is_for_people: bool) -> CheckedFile:
    file = open_file(name, options)
    with progress(f"Checking {name}"):
        diagnostics = sorted(_explained(file.snapshot, is_for_people), key=lambda each: each.span.start)
        try:
            return CheckedFile(name, file.snapshot, diagnostics, file.snapshot.analysis.classes, has_rules=True)
        except (NoGrammar, LimitExceeded):
            # An editor says nothing about a new file. Here, silence would pass for a good grammar.
            is_faulty = any(each.severity == "error" or each.code == "limit" for each in diagnostics)
            if file.snapshot.is_named_as_grammar and not is_faulty:
                raise Trouble(f"{name}: {'has no rules' if file.snapshot.text.strip() else 'is empty'}") from None
            return CheckedFile(name, file.snapshot, diagnostics, dict.fromkeys(CLASSES), has_rules=False)


def _explained(snapshot: Snapshot, is_for_people: bool) -> list[Diagnostic]:
    found = shown_diagnostics(snapshot) if is_for_people else diagnose(snapshot)
    if not any(each.conflict for each in found):
        return found
    from grammar_ls.features.diagnostics.explanations import explained_diagnostics, explained_shown_diagnostics

    return explained_shown_diagnostics(snapshot) if is_for_people else explained_diagnostics(snapshot)


def _as_json(checked: CheckedFile) -> object:
    from grammar_ls.reports.check_report import check_json

    return check_json(checked)


def _print_json(results: list[object]) -> None:
    from grammar_ls.reports.deep_json import to_json

    click.echo(to_json(results))


def _print_for_github(checked: CheckedFile) -> None:
    from grammar_ls.reports.check_report import github_lines

    click.echo("".join(f"{each}\n" for each in github_lines(checked)), nl=False)


def _print_text(checked: CheckedFile, shows_all: bool, is_first: bool) -> None:
    sys.stdout.write("" if is_first else "\n")
    if is_output_plain():
        sys.stdout.writelines(map(plain_lines, _paragraphs(checked, shows_all, PIPED_WIDTH)))
        return
    from grammar_ls.reports.terminal import make_console, print_lines

    console = make_console()
    for lines in _paragraphs(checked, shows_all, console.width):
        print_lines(console, lines)


def _paragraphs(checked: CheckedFile, shows_all: bool, width: int) -> Iterator[list[Line]]:
    from grammar_ls.reports.excerpts import diagnostic_lines, summary_lines

    shown, rest = (checked.diagnostics, []) if shows_all else gravest(checked.diagnostics)
    for diagnostic in sorted(shown, key=lambda each: each.span.start):
        yield [*diagnostic_lines(checked, diagnostic, width), ()]
    if rest:
        yield [line(note_on_the_rest(rest)), ()]
    yield summary_lines(checked)
