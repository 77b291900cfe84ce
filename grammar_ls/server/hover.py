import asyncio

from lsprotocol import types

from grammar_ls.features.reading.conflict_hover import awaits_examples
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import NoGrammar
from grammar_ls.work.limits import LimitExceeded

# Short enough to go unnoticed, and long enough for the examples of a small grammar.
_WAIT_FOR_EXAMPLES_SECONDS = 0.03


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def on_hover(params: types.HoverParams) -> types.Hover | None:
        document = server.documents.get(params.text_document.uri)
        if document is None:
            return None
        snapshot, positions = document.snapshot, document.positions
        offset, kind = positions.offset(params.position), _preferred_markup(server)

        def job() -> types.Hover | None:
            # The first squiggle does not wait for these.
            from grammar_ls.features.reading.hover import hover
            from grammar_ls.reports.formats.markdown import to_markdown
            from grammar_ls.reports.formats.text import to_text

            found = hover(snapshot, offset)
            if found is None:
                return None
            content = to_markdown(found.blocks) if kind == types.MarkupKind.Markdown else to_text(found.blocks)
            return types.Hover(types.MarkupContent(kind, content), positions.range(found.span))

        if document.publisher and awaits_examples(snapshot, offset):
            await asyncio.wait([document.publisher], timeout=_WAIT_FOR_EXAMPLES_SECONDS)
        try:
            return await server.workers.run(job)
        except (NoGrammar, LimitExceeded):
            return None


def _preferred_markup(server: GrammarServer) -> types.MarkupKind:
    """The client lists its formats with the best first."""
    formats = server.capability("text_document.hover.content_format") or [types.MarkupKind.Markdown]
    return next((each for each in formats if isinstance(each, types.MarkupKind)), types.MarkupKind.PlainText)
