"""The command `parse`."""

import sys

import click

from grammar_ls.analysis.parsers import ALL_PARSERS, Parser
from grammar_ls.cli.files import Trouble, warn, warn_of, working_on
from grammar_ls.cli.options import file_argument, format_option, parser_option, reading_options
from grammar_ls.cli.output import print_report
from grammar_ls.cli.progress import progress
from grammar_ls.features.diagnostics.samples import faulty_patterns
from grammar_ls.features.reading.suitable_parser import tracing_parser
from grammar_ls.features.trying.running import try_text
from grammar_ls.reports.formats.registry import TABLE_FORMATS, format_names
from grammar_ls.reports.kinds import RunReport
from grammar_ls.reports.refusal import NothingToExport
from grammar_ls.snapshot import Options
from grammar_ls.text.decoding import UnreadableFile, decode
from grammar_ls.work.limits import MAX_INPUT_BYTES


# An input such as "-1 + 2" is no option.
@click.command(context_settings={"ignore_unknown_options": True})
@file_argument()
@click.argument("input")
@parser_option(ALL_PARSERS, "Default: the first of the file's parsers that has no conflict, else earley.")
@click.option(
    "--trace", is_flag=True, help="Show each step of the parser. In csv and latex, it replaces the derivation."
)
@format_option(*format_names(RunReport))
@reading_options
def parse(file: str, input: str, parser: Parser | None, trace: bool, format: str, options: Options) -> int:
    """Run the grammar on INPUT, a text or - for standard input."""
    if file == input == "-":
        raise Trouble("FILE and INPUT cannot both come from standard input")
    with working_on(file, options) as opened:
        snapshot = opened.snapshot
        warn_of(opened, list(faulty_patterns(snapshot)))
        text = _standard_input() if input == "-" else input
        with progress("Parsing"):
            if trace and format in TABLE_FORMATS:
                parser = parser or tracing_parser(snapshot)
            run = try_text(snapshot, text, parser, trace)
        try:
            print_report(RunReport(snapshot, file, run, with_trace=trace), format)
        except NothingToExport as reason:
            if trace:
                raise Trouble(str(reason)) from None
            warn(str(reason))
        return 0 if run.accepted else 1


def _standard_input() -> str:
    data = sys.stdin.buffer.read(MAX_INPUT_BYTES + 1)
    if len(data) > MAX_INPUT_BYTES:
        raise Trouble(f"the input passes the limit of {MAX_INPUT_BYTES // 1_000_000} MB")
    try:
        return decode(data).text
    except UnreadableFile as error:
        raise Trouble(f"the input {error}") from None
