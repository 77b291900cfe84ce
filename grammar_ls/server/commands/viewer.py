"""The commands of VS Code's preview: `grammar-ls.view` for its data, and `grammar-ls.locate` for its links."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, on_unchanged_text
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.answers import answer
from grammar_ls.viewer.fields import InvalidRequest

VIEW = "grammar-ls.view"


async def run_view(server: GrammarServer, arguments: Arguments) -> Any:
    document = document_of(server, arguments)
    try:
        return await on_unchanged_text(server, document, lambda snapshot: answer(snapshot, arguments.fields))
    except InvalidRequest as error:
        raise JsonRpcInvalidParams(f"{VIEW}: {error}") from None


async def run_locate(server: GrammarServer, arguments: Arguments) -> types.Range | None:
    production, document = arguments.required("production", int), document_of(server, arguments)

    def place(snapshot: Snapshot) -> types.Range | None:
        origins = snapshot.source.origins
        if not 0 <= production < len(origins):
            return None
        return Positions(document.uri, snapshot.document, document.unit).range(origins[production].mark)

    return await on_unchanged_text(server, document, place)
