"""The result of checking one file, as JSON and as GitHub's workflow commands."""

from typing import Any

from grammar_ls.analysis.bitset import members
from grammar_ls.analysis.parsers import keyed_by_name
from grammar_ls.analysis.trees import leaves
from grammar_ls.features.diagnostics.catalogue import Diagnostic
from grammar_ls.features.reading.classes import why_uncertain
from grammar_ls.reports.checked_file import CheckedFile
from grammar_ls.reports.json_shapes import tree_json
from grammar_ls.reports.visible import visible
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span

_GITHUB_LEVELS = {"error": "error", "warning": "warning", "information": "notice", "hint": "notice"}


def _place(snapshot: Snapshot, span: Span) -> dict[str, int]:
    start, end = snapshot.document.position(span.start), snapshot.document.position(span.end)
    return {"line": start.line + 1, "column": start.column + 1, "end_line": end.line + 1, "end_column": end.column + 1}


def check_json(checked: CheckedFile) -> dict[str, Any]:
    snapshot = checked.snapshot
    return {
        "file": checked.name,
        "is_grammar": snapshot.is_grammar,
        "notation": snapshot.syntax_tree.notation.describe() if checked.has_rules else None,
        "classes": keyed_by_name(checked.classes),
        "why_uncertain": why_uncertain(snapshot) if checked.has_rules else None,
        "diagnostics": [_diagnostic_json(snapshot, each) for each in checked.diagnostics],
    }


def _diagnostic_json(snapshot: Snapshot, diagnostic: Diagnostic) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "code": diagnostic.code,
        "severity": diagnostic.severity,
        **_place(snapshot, diagnostic.span),
        "message": diagnostic.message,
        "related": [{**_place(snapshot, each.span), "message": each.message} for each in diagnostic.related],
    }
    if conflict := diagnostic.conflict:
        tokens = sorted(snapshot.source.names[token] for token in members(conflict.details.tokens))
        fields |= {
            "parser": conflict.parser.name,
            "tokens": tokens,
            "ambiguous": False,
            "resolved_by": None,
            "lookahead": None,
            "state": None,
            "examples": [],
        }
    if explanation := diagnostic.explanation:
        name_of = snapshot.source.names.__getitem__
        examples = [
            {
                "input": list(map(name_of, leaves(each.tree))),
                "position": each.position,
                "tree": tree_json(each.tree, name_of),
            }
            for each in explanation.examples
        ]
        resolved_by = explanation.resolved_by.name if explanation.resolved_by else None
        fields |= {"ambiguous": explanation.is_ambiguous, "resolved_by": resolved_by, "examples": examples}
        fields |= {"lookahead": explanation.lookahead, "state": explanation.state}
    return fields


def github_lines(checked: CheckedFile) -> list[str]:
    def escaped(text: str) -> str:
        return "%0A".join(visible(each).replace("%", "%25") for each in text.split("\n"))

    file = escaped(checked.name).replace(":", "%3A").replace(",", "%2C")
    if not checked.snapshot.is_grammar:
        return [f"::notice file={file}::Skipped: this file holds no grammar."]
    lines = []
    for each in checked.diagnostics:
        place = _place(checked.snapshot, each.span)
        where = (
            f"line={place['line']},col={place['column']},endLine={place['end_line']},endColumn={place['end_column']}"
        )
        lines.append(
            f"::{_GITHUB_LEVELS[each.severity]} file={file},{where},title={each.code}::{escaped(each.message)}"
        )
    return lines
