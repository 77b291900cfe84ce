"""The requests that list and resolve code actions: changes, and the action that shows the tables."""

from typing import TYPE_CHECKING

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from grammar_ls.server.commands.apply_edits import edit_command
from grammar_ls.server.commands.registry import TABLES
from grammar_ls.server.diagnostics import lsp_diagnostic
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.span import Span

if TYPE_CHECKING:
    from grammar_ls.server.changes import Change

_Kind = types.CodeActionKind
_Action = types.CodeAction | types.Command
_KINDS = [_Kind.QuickFix, _Kind.RefactorInline, _Kind.RefactorExtract, _Kind.RefactorRewrite, _Kind.Source]


def register(server: GrammarServer) -> None:
    options = types.CodeActionOptions(code_action_kinds=_KINDS, resolve_provider=True)

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, options)
    async def code_actions(params: types.CodeActionParams) -> list[_Action]:
        document = server.documents.get(params.text_document.uri)
        if document is None:
            return []
        version, wanted = document.version, _wanted_kinds(params.context)
        has_literals = server.capability("text_document.code_action.code_action_literal_support")
        can_resolve = "edit" in (server.capability("text_document.code_action.resolve_support.properties") or ())

        def job(snapshot: Snapshot, positions: Positions) -> list[_Action]:
            # The server starts without the fixes and the refactorings.
            from grammar_ls.server.changes import changes_at, is_large

            declined: dict[str, str] = {}
            span = positions.span(params.range)
            may_wait = has_literals and can_resolve and is_large(snapshot)
            changes = changes_at(snapshot, span, wanted, declined, may_wait)
            actions: list[_Action] = []
            if has_literals:
                place = {"uri": positions.uri, "version": version, "span": list(span)}
                actions += [_literal(server, each, positions, place) for each in changes]
                if server.capability("text_document.code_action.disabled_support"):
                    actions += [_disabled(title, reason) for title, reason in declined.items()]
            elif server.capability("workspace.apply_edit"):
                actions += [edit_command(each.title, positions.uri, version, each.edits) for each in changes]
            if _Kind.Source in wanted and snapshot.has_rules:
                show = types.Command("Show the parse tables", TABLES, arguments=[{"uri": positions.uri, "show": True}])
                actions.append(types.CodeAction(show.title, _Kind.Source, command=show) if has_literals else show)
            return actions

        return await server.answer(document.uri, job, is_heavy=True) or []

    @server.feature(types.CODE_ACTION_RESOLVE)
    async def resolve(action: types.CodeAction) -> types.CodeAction:
        match action.data:
            case {"uri": str(uri), "version": int(version), "span": [int(start), int(end)]}:
                return await _resolved(server, action, uri, version, Span(start, end))
            case None:
                return action
        raise JsonRpcInvalidParams("This code action is not from grammar-ls.")


async def _resolved(
    server: GrammarServer, action: types.CodeAction, uri: str, version: int, span: Span
) -> types.CodeAction:
    """The menu is closed by now, so a message tells what the trial has shown."""
    document = server.documents.get(uri)
    if document is None or document.version != version:
        raise JsonRpcContentModified()

    def job(snapshot: Snapshot, positions: Positions) -> tuple[types.CodeAction, int] | str | None:
        from grammar_ls.features.transforming import NOT_POSSIBLE
        from grammar_ls.server.changes import changes_at

        wanted = [kind for kind in _KINDS if kind == action.kind]
        for change in changes_at(snapshot, span, wanted, {}, may_wait=True):
            if change.try_out and change.title == action.title:
                try:
                    tried = change.try_out()
                except NOT_POSSIBLE as reason:
                    return str(reason)
                start = min((edit.span.start for edit in tried.edits), default=span.start)
                return _literal(server, tried, positions, None), snapshot.document.line_of(start) + 1
        return None

    outcome = await server.answer(uri, job, is_heavy=True)
    if outcome is None:
        raise JsonRpcContentModified()
    if isinstance(outcome, str):
        server.tell(f"Nothing was changed: {outcome}.", types.MessageType.Warning)
        return action
    resolved, first_line = outcome
    server.tell(f"Done, from line {first_line}: {resolved.title}.")
    return resolved


def _wanted_kinds(context: types.CodeActionContext) -> list[types.CodeActionKind]:
    prefixes = tuple(f"{getattr(each, 'value', each)}." for each in context.only or ())
    return [kind for kind in _KINDS if not prefixes or f"{kind.value}.".startswith(prefixes)]


def _literal(server: GrammarServer, change: "Change", positions: Positions, place: object) -> types.CodeAction:
    """`place` lets `resolve` find an untried change again."""
    fixed = [
        server.protocol.from_json(lsp_diagnostic(server, each, positions), types.Diagnostic) for each in change.fixed
    ]
    if change.try_out:
        return types.CodeAction(change.title, change.kind, fixed or None, data=place)
    is_preferred = change.is_preferred and server.capability("text_document.code_action.is_preferred_support")
    edit = positions.workspace_edit(change.edits)
    return types.CodeAction(change.title, change.kind, fixed or None, True if is_preferred else None, edit=edit)


def _disabled(title: str, reason: str) -> types.CodeAction:
    return types.CodeAction(title, _Kind.QuickFix, disabled=types.CodeActionDisabled(f"Not possible here: {reason}."))
