"""The result of checking one file."""

from typing import NamedTuple

from grammar_ls.analysis.parsers import Parser
from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.snapshot import Snapshot


class CheckedFile(NamedTuple):
    name: str
    snapshot: Snapshot
    diagnostics: list[Diagnostic]
    classes: dict[Parser, bool | None]
    has_rules: bool
