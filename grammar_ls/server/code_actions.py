from lsprotocol import types

from grammar_ls.features.fixes.collect import fixes_at
from grammar_ls.server.commands.tables import TABLES
from grammar_ls.server.diagnostics import lsp_diagnostic
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot

_Kind = types.CodeActionKind
_KINDS = [_Kind.QuickFix, _Kind.Source]


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(code_action_kinds=_KINDS))
    async def code_actions(params: types.CodeActionParams) -> list[types.CodeAction | types.Command]:
        only = params.context.only
        has_literals = server.capability("text_document.code_action.code_action_literal_support")

        def is_wanted(kind: _Kind) -> bool:
            return not only or any(f"{kind.value}.".startswith(f"{getattr(each, 'value', each)}.") for each in only)

        def job(snapshot: Snapshot, positions: Positions) -> list[types.CodeAction | types.Command]:
            if not snapshot.is_grammar:
                return []
            actions: list[types.CodeAction | types.Command] = []
            if is_wanted(_Kind.QuickFix):
                for fix in fixes_at(snapshot, positions.span(params.range)):
                    fixed = [lsp_diagnostic(each, positions) for each in fix.diagnostics]
                    actions.append(
                        types.CodeAction(fix.title, _Kind.QuickFix, fixed, edit=positions.workspace_edit(fix.edits))
                    )
            if is_wanted(_Kind.Source) and snapshot.reading.rules:
                command = types.Command(
                    "Show the parse tables", TABLES, arguments=[{"uri": positions.uri, "show": True}]
                )
                actions.append(
                    types.CodeAction(command.title, _Kind.Source, command=command) if has_literals else command
                )
            return actions

        return await server.answer(params.text_document.uri, job, is_heavy=True) or []
