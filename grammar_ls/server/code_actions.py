from lsprotocol import types

from grammar_ls.features.fixes.collect import fixes_at
from grammar_ls.features.refactorings import refactorings_at
from grammar_ls.server.commands.tables import TABLES
from grammar_ls.server.diagnostics import lsp_diagnostic
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot

_Kind = types.CodeActionKind
_REFACTORINGS = {"inline": _Kind.RefactorInline, "extract": _Kind.RefactorExtract, "rewrite": _Kind.RefactorRewrite}
_KINDS = [_Kind.QuickFix, *_REFACTORINGS.values(), _Kind.Source]


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(code_action_kinds=_KINDS))
    async def code_actions(params: types.CodeActionParams) -> list[types.CodeAction | types.Command]:
        only = [f"{getattr(each, 'value', each)}." for each in params.context.only or ()]
        wanted = [kind for kind in _KINDS if not only or f"{kind.value}.".startswith(tuple(only))]
        has_literals = server.capability("text_document.code_action.code_action_literal_support")

        def job(snapshot: Snapshot, positions: Positions) -> list[types.CodeAction | types.Command]:
            span = positions.span(params.range)
            actions: list[types.CodeAction | types.Command] = []
            for fix in fixes_at(snapshot, span) if _Kind.QuickFix in wanted else ():
                fixed = [
                    server.protocol._converter.structure(lsp_diagnostic(each, positions), types.Diagnostic)
                    for each in fix.diagnostics
                ]
                actions.append(
                    types.CodeAction(fix.title, _Kind.QuickFix, fixed, edit=positions.workspace_edit(fix.edits))
                )
            if not snapshot.is_grammar or not snapshot.reading.rules:
                return actions
            for kind, title, edits in (
                refactorings_at(snapshot, span) if set(wanted) & {*_REFACTORINGS.values()} else ()
            ):
                if _REFACTORINGS[kind] in wanted:
                    actions.append(types.CodeAction(title, _REFACTORINGS[kind], edit=positions.workspace_edit(edits)))
            if _Kind.Source in wanted:
                command = types.Command(
                    "Show the parse tables", TABLES, arguments=[{"uri": positions.uri, "show": True}]
                )
                actions.append(
                    types.CodeAction(command.title, _Kind.Source, command=command) if has_literals else command
                )
            return actions

        return await server.answer(params.text_document.uri, job, is_heavy=True) or []
