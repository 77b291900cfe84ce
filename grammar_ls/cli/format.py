import os
import shutil
import sys
import tempfile
from pathlib import Path

import click

from grammar_ls.cli.files import ALL_IS_WELL, FOUND_FAULTS, TROUBLE, Trouble, open_file, warn, working_on
from grammar_ls.cli.options import files_argument, reading_options
from grammar_ls.features.editing.formatting import WouldChangeMeaning, format_document
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Options


@click.command("format")
@files_argument()
@click.option("--check", is_flag=True, help="Change nothing, and exit with 1 if a file would change.")
@click.option("--skip-others", is_flag=True, help="Pass over a file that holds no grammar, such as setup.cfg.")
@reading_options
def format_files(files: tuple[str, ...], check: bool, skip_others: bool, options: Options) -> int:
    """Align arrows and bars, in place. Standard input goes to standard output."""
    status = ALL_IS_WELL
    for name in files:
        try:
            if skip_others and name != "-" and not _holds_grammar(name, options):
                continue
            status = max(status, _format_file(name, check, options))
        except Trouble as trouble:
            warn(f"grammar-ls: {trouble.message}")
            status = TROUBLE
    return status


def _holds_grammar(name: str, options: Options) -> bool:
    snapshot = open_file(name, options).snapshot
    return snapshot.is_grammar and not snapshot.dialect.refusal


def _format_file(name: str, check: bool, options: Options) -> int:
    with working_on(name, options) as file:
        try:
            edits = format_document(file.snapshot)
        except WouldChangeMeaning as refusal:
            raise Trouble(f"{name}: {refusal}") from None
    data = file.decoded.edited(edits)
    if name == "-" and not check:
        sys.stdout.buffer.write(data)
    elif edits:
        if not check:
            _replace_atomically(name, data)
        click.echo(f"{visible(name)}: {'would change' if check else 'formatted'}")
    return FOUND_FAULTS if check and edits else ALL_IS_WELL


def _replace_atomically(name: str, data: bytes) -> None:
    """The old file stays whole until the new one is on the disk. A symbolic link stays a link."""
    target = Path(name).resolve()
    temporary = None
    try:
        if not os.access(target, os.W_OK):
            raise PermissionError(0, "it is read-only")
        descriptor, temporary = tempfile.mkstemp(dir=target.parent, prefix=".grammar-ls-")
        with open(descriptor, "wb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(descriptor)
        shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        raise Trouble(f"{name}: was left as it is, because it cannot be written: {error.strerror}") from None
    finally:
        if temporary:
            Path(temporary).unlink(missing_ok=True)
