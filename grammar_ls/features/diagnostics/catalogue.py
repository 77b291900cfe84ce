"""What a diagnostic is, and all the codes that there are."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from grammar_ls.analysis.ll.table import Ll1Conflict
from grammar_ls.analysis.lr.conflicts import LrConflict
from grammar_ls.analysis.parsers import Parser
from grammar_ls.syntax.problems import Pin
from grammar_ls.text.span import Span

if TYPE_CHECKING:
    from grammar_ls.analysis.explain.verdicts import Explanation

Severity = Literal["error", "warning", "information", "hint"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "information", "hint")

USUAL_SEVERITY: dict[str, Severity] = {
    "syntax": "error",
    "ll1-first-first": "warning",
    "ll1-first-follow": "warning",
    "left-recursion": "warning",
    "not-ll1": "warning",
    "shift-reduce": "warning",
    "reduce-reduce": "warning",
    "undefined-symbol": "warning",
    "unreachable": "warning",
    "unproductive": "warning",
    "cycle": "warning",
    "duplicate-alternative": "warning",
    "example-failed": "error",
    "slow-pattern": "warning",
    "shadowed-token": "warning",
    "expect-mismatch": "warning",
    "notation": "information",
    "limit": "information",
}


class Related(NamedTuple):
    span: Span
    message: str


class Conflict(NamedTuple):
    parser: Parser
    details: Ll1Conflict | LrConflict


@dataclass(frozen=True)
class Diagnostic:
    code: str
    span: Span
    message: str
    related: tuple[Related, ...] = ()
    own_severity: Severity | None = None
    conflict: Conflict | None = None
    explanation: Explanation | None = None
    subject: int | None = None
    """The symbol that it is about, or for a duplicate the production."""
    suggestion: str | None = None
    """The name that was probably meant."""
    pins: tuple[Pin, ...] = ()
    is_a_repeat: bool = False
    """Whether it only points to another conflict, which has the same cause."""
    remark: str = ""
    """The end of the message, which tells of the conflicts that it stands for."""

    @property
    def severity(self) -> Severity:
        return self.own_severity or USUAL_SEVERITY[self.code]
