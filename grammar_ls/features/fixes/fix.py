from typing import NamedTuple

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.text.span import Edit


class Proposal(NamedTuple):
    """A fix that has not been tried yet."""

    title: str
    edits: list[Edit] | None
    """None if the change cannot be written in this file."""
    changes_parsers: bool = False
    """Whether its point is to have other parsers checked."""


class Fix(NamedTuple):
    title: str
    edits: tuple[Edit, ...]
    diagnostics: tuple[Diagnostic, ...] = ()
    """Those that it was made for."""
