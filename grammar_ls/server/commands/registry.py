"""All the commands. Each is imported when it is first run, so that the first squiggle does not wait for them."""

from pkgutil import resolve_name
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.state import GrammarServer
from grammar_ls.viewer.fields import InvalidRequest

TABLES = "grammar-ls.tables"

_COMMANDS = {
    TABLES: "tables:run_tables",
    "grammar-ls.parse": "parse:run_parse",
    "grammar-ls.transform": "transform:run_transform",
    "grammar-ls.sentences": "language:run_sentences",
    "grammar-ls.compare": "language:run_compare",
    "grammar-ls.convert": "convert:run_convert",
    "grammar-ls.export": "export:run_export",
    "grammar-ls.choices": "choices:run_choices",
    "grammar-ls.diagram": "diagram:run_diagram",
    "grammar-ls.parsers": "parsers:run_parsers",
    "grammar-ls.view": "viewer:run_view",
    "grammar-ls.locate": "viewer:run_locate",
    "grammar-ls.buffer": "buffer:run_buffer",
    "grammar-ls.applyEdits": "apply_edits:run_apply_edits",
    "grammar-ls.isGrammar": "is_grammar:run_is_grammar",
    "grammar-ls.decode": "decode:run_decode",
}


def register(server: GrammarServer) -> None:
    server.protocol.announce_commands(_COMMANDS)

    @server.feature(types.WORKSPACE_EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> Any:
        if params.command not in _COMMANDS:
            raise JsonRpcInvalidParams(f"Unknown command {params.command}. The commands are {', '.join(_COMMANDS)}.")
        run = resolve_name(f"{__package__}.{_COMMANDS[params.command]}")
        try:
            return await run(server, Arguments(params.command, params.arguments))
        except InvalidRequest as error:
            raise JsonRpcInvalidParams(f"{params.command}: {error}") from None
