"""Pushing diagnostics. Each document has at most one task for that, which always moves on to the newest text."""

import asyncio
from collections.abc import Callable
from functools import partial

from lsprotocol import types

from grammar_ls.features.diagnostics.carrying_over import carry_over
from grammar_ls.features.diagnostics.catalogue import SEVERITIES, Diagnostic
from grammar_ls.features.diagnostics.collect import for_editor, shown_diagnostics
from grammar_ls.features.diagnostics.explanations import EXPLAINED, explained_shown_diagnostics
from grammar_ls.server.documents import OpenDocument
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer, log
from grammar_ls.server.workers import Outdated
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span

_Json = dict[str, object]


def refresh_diagnostics(server: GrammarServer, document: OpenDocument) -> None:
    if document.publisher is None or document.publisher.done():
        document.publisher = asyncio.ensure_future(_publish_until_current(server, document))


async def _publish_until_current(server: GrammarServer, document: OpenDocument) -> None:
    """Check the newest text and send its diagnostics. Start again if the text has changed meanwhile."""
    published = None
    while not document.is_closed and published is not document.snapshot:
        published = document.snapshot
        try:
            await _publish(server, document, published)
        except Outdated:
            continue
        except Exception:
            log.exception("Checking %s failed", document.uri)
            message = "This text was not checked, because of a fault in grammar-ls. The server's log has the details."
            notice = lsp_diagnostic(server, Diagnostic("limit", Span(0, 0), message), document.positions)
            _send(server, document, published, [notice])


async def _publish(server: GrammarServer, document: OpenDocument, snapshot: Snapshot) -> None:
    """First the squiggles, and then, if there are conflicts, the same again with examples."""
    positions, last_read = document.positions, document.last_read

    def converted(find: Callable[[Snapshot], list[Diagnostic]]) -> list[_Json]:
        return [lsp_diagnostic(server, each, positions) for each in for_editor(find(snapshot))]

    def first_look() -> tuple[bool, list[_Json]]:
        is_carried_over = last_read is not None and carry_over(last_read, snapshot)
        best_known = explained_shown_diagnostics if EXPLAINED in snapshot.results else shown_diagnostics
        return is_carried_over, converted(best_known)

    is_carried_over, plain = await document.run_until_changed(server.workers, first_look)
    if not is_carried_over:
        document.last_read = snapshot
    _send(server, document, snapshot, plain)
    is_current = document.snapshot is snapshot and not document.is_closed
    if is_current and any(each.conflict for each in shown_diagnostics(snapshot)):
        explained = await document.run_until_changed(server.workers, partial(converted, explained_shown_diagnostics))
        if explained != plain:
            _send(server, document, snapshot, explained)


def _send(server: GrammarServer, document: OpenDocument, snapshot: Snapshot, found: list[_Json]) -> None:
    if document.snapshot is snapshot and not document.is_closed:
        params = {"uri": document.uri, "version": document.version, "diagnostics": found}
        server.protocol.notify_with_json(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def lsp_diagnostic(server: GrammarServer, diagnostic: Diagnostic, positions: Positions) -> _Json:
    """Plain JSON: for a hundred conflicts, the classes of lsprotocol would take longer than the analysis."""

    def range_of(span: Span) -> _Json:
        (line, column), (end_line, end_column) = (positions.document.position(each, positions.unit) for each in span)
        return {"start": {"line": line, "character": column}, "end": {"line": end_line, "character": end_column}}

    converted: _Json = {
        "range": range_of(diagnostic.span),
        "message": diagnostic.message,
        "severity": SEVERITIES.index(diagnostic.severity) + 1,
        "code": diagnostic.code,
        "source": "grammar-ls",
    }
    if diagnostic.related and server.capability("text_document.publish_diagnostics.related_information"):
        converted["relatedInformation"] = [
            {"location": {"uri": positions.uri, "range": range_of(each.span)}, "message": each.message}
            for each in diagnostic.related
        ]
    return converted
