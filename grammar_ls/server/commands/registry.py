from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.server.commands import (
    apply_edits,
    buffer,
    choices,
    convert,
    decode,
    diagram,
    export,
    is_grammar,
    language,
    parse,
    parsers,
    tables,
    transform,
    viewer,
)
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.state import GrammarServer
from grammar_ls.viewer.fields import InvalidRequest

_COMMANDS = (
    tables.COMMANDS
    | parse.COMMANDS
    | transform.COMMANDS
    | language.COMMANDS
    | convert.COMMANDS
    | export.COMMANDS
    | choices.COMMANDS
    | diagram.COMMANDS
    | parsers.COMMANDS
    | viewer.COMMANDS
    | buffer.COMMANDS
    | apply_edits.COMMANDS
    | is_grammar.COMMANDS
    | decode.COMMANDS
)


def register(server: GrammarServer) -> None:
    server.protocol.announce_commands(_COMMANDS)

    @server.feature(types.WORKSPACE_EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> Any:
        if params.command not in _COMMANDS:
            raise JsonRpcInvalidParams(f"Unknown command {params.command}. The commands are {', '.join(_COMMANDS)}.")
        try:
            return await _COMMANDS[params.command](server, Arguments(params.command, params.arguments))
        except InvalidRequest as error:
            raise JsonRpcInvalidParams(f"{params.command}: {error}") from None
