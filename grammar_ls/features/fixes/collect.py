"""The fixes for a place in the text."""

from grammar_ls.features.diagnostics.collect import diagnose
from grammar_ls.features.directive_edits import add_directives
from grammar_ls.features.fixes.fix import Fix
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span


def fixes_at(snapshot: Snapshot, span: Span) -> list[Fix]:
    return [
        Fix(f"Pin the notation: {pin.title}", (add_directives(snapshot, f"notation {pin.setting}"),), (diagnostic,))
        for diagnostic in diagnose(snapshot)
        if diagnostic.span.touches(span)
        for pin in diagnostic.pins
    ]
