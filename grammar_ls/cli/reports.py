"""The commands `sets`, `table` and `states`."""

import sys
from pathlib import Path

import click

from grammar_ls.analysis.parsers import LR_PARSERS, PARSERS, Parser, parser_names
from grammar_ls.cli.files import Trouble, working_on
from grammar_ls.cli.options import file_argument, format_option, parser_option, reading_options
from grammar_ls.cli.output import print_report
from grammar_ls.cli.progress import progress
from grammar_ls.features.reading.suitable_parser import first_lr_parser
from grammar_ls.features.wording import listing
from grammar_ls.reports.formats.registry import format_names
from grammar_ls.reports.kinds import SetsReport, StatesReport, TableReport
from grammar_ls.snapshot import Options, Snapshot


@click.command()
@file_argument()
@format_option(*format_names(SetsReport))
@reading_options
def sets(file: str, format: str, options: Options) -> None:
    """Print nullable, FIRST, FOLLOW and PREDICT."""
    with working_on(file, options) as opened:
        print_report(SetsReport(opened.snapshot, file), format)


@click.command()
@file_argument()
@parser_option(PARSERS, "The table to print. Default: that of the first parser that the file is checked with.")
@click.option("--productions", is_flag=True, help="In csv and latex, list the numbered productions below the table.")
@format_option(*format_names(TableReport))
@reading_options
def table(file: str, parser: Parser | None, productions: bool, format: str, options: Options) -> None:
    """Print a parse table."""
    with working_on(file, options) as opened:
        snapshot = opened.snapshot
        parser = parser or snapshot.parser_choice.parsers[0]
        if format == "html":
            _print_saved_page(snapshot, file, parser)
        else:
            print_report(TableReport(snapshot, file, parser, productions), format, f"Building the {parser.title} table")


def _print_saved_page(snapshot: Snapshot, file: str, parser: Parser) -> None:
    """As HTML, the table comes inside the whole viewer. No other command waits for its import."""
    from grammar_ls.viewer.saved.page import viewer_page

    with progress("Building the tables"):
        page = viewer_page(snapshot, "Grammar" if file == "-" else Path(file).name, parser)
    sys.stdout.write(page)


@click.command()
@file_argument()
@parser_option(PARSERS, "The automaton to print. Default: that of the first LR parser that the file is checked with.")
@format_option(*format_names(StatesReport))
@reading_options
def states(file: str, parser: Parser | None, format: str, options: Options) -> None:
    """Print the LR item sets and their transitions."""
    if parser and not parser.is_lr:
        raise Trouble(f"an {parser.title} parser has no states; choose {listing(parser_names(LR_PARSERS), 'or')}")
    with working_on(file, options) as opened:
        snapshot = opened.snapshot
        parser = parser or first_lr_parser(snapshot)
        print_report(StatesReport(snapshot, file, parser), format, f"Building the {parser.title} automaton")
