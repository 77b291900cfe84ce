"""`grammar-ls.applyEdits`: a quick fix or a refactoring, for a client whose code actions can only be commands."""

from collections.abc import Iterable

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, failure
from grammar_ls.server.state import GrammarServer
from grammar_ls.text.span import Edit, Span

_APPLY_EDITS = "grammar-ls.applyEdits"


def edit_command(title: str, uri: str, version: int, edits: Iterable[Edit]) -> types.Command:
    listed = [[edit.span.start, edit.span.end, edit.text] for edit in edits]
    return types.Command(title, _APPLY_EDITS, arguments=[{"uri": uri, "version": version, "edits": listed}])


async def run_apply_edits(server: GrammarServer, arguments: Arguments) -> None:
    document = document_of(server, arguments)
    if arguments.required("version", int) != document.version:
        raise failure("The text has changed since this action was offered. Ask for it again.")
    edits = [_edit_of(each) for each in arguments.required("edits", list)]
    await server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(document.positions.workspace_edit(edits)))


def _edit_of(listed: object) -> Edit:
    match listed:
        case [int(start), int(end), str(text)] if 0 <= start <= end:
            return Edit(Span(start, end), text)
    raise JsonRpcInvalidParams(f"{_APPLY_EDITS}: an edit must be [start, end, text], but is {listed!r}.")
