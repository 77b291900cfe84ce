"""Lines for a pipe or a file. They have no colours, so they need not wait for the import of Rich."""

import os
import sys
from collections.abc import Iterable

from grammar_ls.features.blocks import Line, plain_text
from grammar_ls.reports.visible import visible

PIPED_WIDTH = 120
_SETTINGS_OF_RICH = ("COLUMNS", "FORCE_COLOR", "TTY_COMPATIBLE")


def is_output_plain() -> bool:
    """Whether standard output is no terminal, and the user asks for neither colours nor a width."""
    return not sys.stdout.isatty() and os.environ.keys().isdisjoint(_SETTINGS_OF_RICH)


def plain_lines(lines: Iterable[Line], indent: str = "") -> str:
    return "".join(f"{indent}{visible(plain_text(each))}".rstrip() + "\n" for each in lines)
