"""The commands that any LSP client can run."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from grammar_ls.grammar.model import PARSERS
from grammar_ls.render.preview import PREVIEW_FORMATS, preview_content
from grammar_ls.server.arguments import Arguments
from grammar_ls.server.documents import OpenDocument
from grammar_ls.server.showing import show_result
from grammar_ls.server.state import GrammarServer
from grammar_ls.server.workers import Outdated
from grammar_ls.snapshot import NoGrammar, Snapshot
from grammar_ls.work.limits import LimitExceeded

T = TypeVar("T")

TABLES = "grammar-ls.tables"


def failure(message: str) -> JsonRpcException:
    return JsonRpcException(message, code=types.LSPErrorCodes.RequestFailed.value)


def document_of(server: GrammarServer, arguments: Arguments) -> OpenDocument:
    uri = arguments.required("uri", str)
    if uri not in server.documents:
        raise JsonRpcInvalidParams(f"{uri} is not open.")
    return server.documents[uri]


async def on_newest_text(server: GrammarServer, document: OpenDocument, job: Callable[[Snapshot], T]) -> T:
    """If the text changes meanwhile, the work starts again, so a result is never stale."""
    while not document.is_closed:
        try:
            return await document.run_until_changed(server.workers, partial(job, document.snapshot))
        except Outdated:
            continue
        except NoGrammar:
            raise failure(f"{document.name} holds no grammar.") from None
        except LimitExceeded as limit:
            raise failure(f"{document.name}: {limit}.") from None
    raise failure(f"{document.name} was closed.")


async def _tables(server: GrammarServer, arguments: Arguments) -> dict[str, str]:
    parser, format = arguments.choice("parser", PARSERS), arguments.choice("format", PREVIEW_FORMATS) or "markdown"
    show, document = arguments.optional("show", bool), document_of(server, arguments)
    content = await on_newest_text(
        server, document, lambda snapshot: preview_content(snapshot, document.name, parser, format)
    )
    if show:
        await show_result(server, document, "tables", format, content)
    return {"content": content}


_COMMANDS: dict[str, Callable[[GrammarServer, Arguments], Awaitable[Any]]] = {TABLES: _tables}


def register(server: GrammarServer) -> None:
    # pygls announces the commands that it finds here.
    server.protocol.fm.commands.update(_COMMANDS)

    @server.feature(types.WORKSPACE_EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> Any:
        if params.command not in _COMMANDS:
            raise JsonRpcInvalidParams(f"Unknown command {params.command}. The commands are {', '.join(_COMMANDS)}.")
        return await _COMMANDS[params.command](server, Arguments(params.command, params.arguments))
