from dataclasses import replace

import click

from grammar_ls.analysis.parsers import CLASSES, PARSERS, Parser
from grammar_ls.cli.files import ALL_IS_WELL, FOUND_FAULTS, TROUBLE, Trouble, open_file, warn
from grammar_ls.cli.options import files_argument, format_option, parser_option, reading_options
from grammar_ls.cli.progress import progress
from grammar_ls.features.blocks import line
from grammar_ls.features.diagnostics.collect import gravest, note_on_the_rest
from grammar_ls.features.diagnostics.explanations import explained_diagnostics, explained_shown_diagnostics
from grammar_ls.reports.check_report import CheckedFile, check_json, github_lines
from grammar_ls.reports.deep_json import to_json
from grammar_ls.snapshot import NoGrammar, Options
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
            results.append(check_json(checked))
        elif format == "github":
            click.echo("".join(f"{each}\n" for each in github_lines(checked)), nl=False)
        else:
            _print_text(checked, shows_all, is_first=not index)
        limits = [each for each in checked.diagnostics if each.code == "limit"]
        if limits:
            warn(f"grammar-ls: {name}: {limits[0].message}")
            status = TROUBLE
        elif any(each.severity in ("error", "warning") for each in checked.diagnostics):
            status = max(status, FOUND_FAULTS)
    if format == "json":
        click.echo(to_json(results))
    return status


def _check_file(name: str, options: Options, is_for_people: bool) -> CheckedFile:
    file = open_file(name, options)
    with progress(f"Checking {name}"):
        explain = explained_shown_diagnostics if is_for_people else explained_diagnostics
        diagnostics = sorted(explain(file.snapshot), key=lambda each: each.span.start)
        try:
            return CheckedFile(name, file.snapshot, diagnostics, file.snapshot.analysis.classes, has_rules=True)
        except (NoGrammar, LimitExceeded):
            # An editor says nothing about a new file. Here, silence would pass for a good grammar.
            is_faulty = any(each.severity == "error" or each.code == "limit" for each in diagnostics)
            if file.snapshot.is_named_as_grammar and not is_faulty:
                raise Trouble(f"{name}: {'has no rules' if file.snapshot.text.strip() else 'is empty'}") from None
            return CheckedFile(name, file.snapshot, diagnostics, dict.fromkeys(CLASSES), has_rules=False)


def _print_text(checked: CheckedFile, shows_all: bool, is_first: bool) -> None:
    from grammar_ls.reports.excerpts import diagnostic_lines, summary_lines
    from grammar_ls.reports.terminal import make_console, print_lines

    console = make_console()
    console.file.write("" if is_first else "\n")
    width = console.width
    shown, rest = (checked.diagnostics, []) if shows_all else gravest(checked.diagnostics)
    for diagnostic in sorted(shown, key=lambda each: each.span.start):
        print_lines(console, [*diagnostic_lines(checked, diagnostic, width), ()])
    if rest:
        print_lines(console, [line(note_on_the_rest(rest)), ()])
    print_lines(console, summary_lines(checked))
