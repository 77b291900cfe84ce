from typing import NamedTuple

from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.text.span import Edit


class Fix(NamedTuple):
    title: str
    edits: tuple[Edit, ...]
    diagnostics: tuple[Diagnostic, ...] = ()
    """Those that it was made for."""
