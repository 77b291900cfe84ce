"""All formats. The choices of the command line and of the server, and the suffixes of files, come from here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from grammar_ls.reports.formats import dot, html, json, latex, markdown, spreadsheet, text
from grammar_ls.reports.kinds import PreviewReport, Report, RunReport, SetsReport, StatesReport, TableReport
from grammar_ls.reports.views.document import KINDS_WITH_BLOCKS


@dataclass(frozen=True)
class Format:
    name: str
    suffix: str
    write: Callable[[Any], str]
    """Gives the text of a report of one of `kinds`."""
    kinds: tuple[type[Report], ...]


_KINDS_TO_HAND_IN = (SetsReport, TableReport, StatesReport, RunReport)

FORMATS = (
    Format("text", "txt", text.write, KINDS_WITH_BLOCKS),
    Format("markdown", "md", markdown.write, KINDS_WITH_BLOCKS),
    Format("json", "json", json.write, (SetsReport, TableReport, RunReport)),
    Format("csv", "csv", spreadsheet.write, _KINDS_TO_HAND_IN),
    Format("latex", "tex", latex.write, _KINDS_TO_HAND_IN),
    Format("dot", "dot", dot.write, (StatesReport,)),
    Format("html", "html", html.write, (TableReport, StatesReport, RunReport, PreviewReport)),
)
"""In the order in which users see them. The first is the command line's default."""


TABLE_FORMATS = ("csv", "latex")
"""Of a run, these hold one table: its trace, or else its derivation."""


def format_named(name: str) -> Format:
    """The format of that name. Raises `KeyError` if there is none."""
    return {format.name: format for format in FORMATS}[name]


def format_names(kind: type[Report]) -> list[str]:
    """The names of the formats in which this kind of report can be written."""
    return [format.name for format in FORMATS if kind in format.kinds]
