import asyncio

from lsprotocol import types

from grammar_ls.features.hover import hover
from grammar_ls.features.hover_extras import awaits_examples
from grammar_ls.render.formats import write_blocks
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot

# Short enough to go unnoticed, and long enough for the examples of a small grammar.
_WAIT_FOR_EXAMPLES_SECONDS = 0.03


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def on_hover(params: types.HoverParams) -> types.Hover | None:
        formats = server.capability("text_document.hover.content_format") or [types.MarkupKind.Markdown]
        kind = types.MarkupKind.Markdown if types.MarkupKind.Markdown in formats else types.MarkupKind.PlainText

        def job(snapshot: Snapshot, positions: Positions) -> types.Hover | None:
            found = hover(snapshot, positions.offset(params.position))
            if found is None:
                return None
            content = write_blocks(found.blocks, "markdown" if kind == types.MarkupKind.Markdown else "text")
            return types.Hover(types.MarkupContent(kind, content), positions.range(found.span))

        document = server.documents.get(params.text_document.uri)
        if (
            document
            and document.publisher
            and awaits_examples(document.snapshot, document.positions.offset(params.position))
        ):
            await asyncio.wait([document.publisher], timeout=_WAIT_FOR_EXAMPLES_SECONDS)
        return await server.answer(params.text_document.uri, job)
