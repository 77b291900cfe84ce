"""`grammar-ls.buffer`: the tables as lines with highlights and links, for a client that shows them as text."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.analysis.parsers import PARSERS
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, on_unchanged_text
from grammar_ls.server.state import GrammarServer

BUFFER = "grammar-ls.buffer"


async def run_buffer(server: GrammarServer, arguments: Arguments) -> dict[str, Any]:
    # It needs Rich, which the server does not load until it must.
    from grammar_ls.reports.buffer.report import buffer_report

    parser, row = arguments.parser("parser", PARSERS), arguments.optional("row", int)
    if row is not None and row < 0:
        raise JsonRpcInvalidParams(f"{BUFFER}: row must be 0 or more, but is {row}.")
    document = document_of(server, arguments)
    return await on_unchanged_text(
        server, document, lambda snapshot: buffer_report(snapshot, document.name, parser, row)
    )
