"""The `grammar-ls` command."""

import gc
import io
import sys

import click

from grammar_ls import __version__
from grammar_ls.cli.commands import COMMANDS
from grammar_ls.cli.files import warn
from grammar_ls.work.memory import collect_garbage_rarely

_INTERRUPTED = 130


@click.group(commands=COMMANDS, invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.option("--stdio", is_flag=True, help="Run the language server on standard input and output.")
@click.option("--clientProcessId", hidden=True, expose_value=False)
@click.version_option(__version__, prog_name="grammar-ls")
@click.pass_context
def command_line(context: click.Context, stdio: bool) -> int:
    """Conflicts, sets and parse tables for context-free grammars in .cfg files.

    Without a command, and started by an editor, this is a language server. A FILE may be - for standard input.
    """
    if context.invoked_subcommand is not None:
        return 0
    if not stdio and sys.stdin.isatty():
        click.echo(context.get_help())
        return 0
    from grammar_ls.server.server import serve

    return serve()


def main() -> None:
    collect_garbage_rarely()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        # Click would also expand an INPUT such as "a*". The FILE arguments expand themselves.
        status = command_line.main(prog_name="grammar-ls", standalone_mode=False, windows_expand_args=False)
    except click.ClickException as error:
        warn(f"grammar-ls: {' '.join(error.format_message().splitlines())}")
        status = error.exit_code
    except click.Abort:
        status = _INTERRUPTED
    # The interpreter would look for cycles among all objects once more, just before it ends.
    gc.freeze()
    sys.exit(status or 0)
