"""Completion, renaming and formatting. Each is imported on first use, so that the first squiggle does not wait."""

from lsprotocol import types

from grammar_ls.server.commands.running import failure
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot

_KINDS = {
    "nonterminal": types.CompletionItemKind.Class,
    "terminal": types.CompletionItemKind.EnumMember,
    "keyword": types.CompletionItemKind.Keyword,
    "value": types.CompletionItemKind.Value,
}


def register(server: GrammarServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["%"]))
    async def completion(params: types.CompletionParams) -> types.CompletionList | None:
        def job(snapshot: Snapshot, positions: Positions) -> types.CompletionList:
            from grammar_ls.features.editing.completion import completions

            span, found = completions(snapshot, positions.offset(params.position))
            replaced = positions.range(span)
            items = [
                types.CompletionItem(
                    each.text,
                    kind=_KINDS[each.kind],
                    detail=each.detail or None,
                    filter_text=each.spoken or None,
                    text_edit=types.TextEdit(replaced, each.text),
                )
                for each in found
            ]
            return types.CompletionList(False, items)

        return await server.answer(params.text_document.uri, job)

    @server.feature(types.TEXT_DOCUMENT_PREPARE_RENAME)
    async def prepare_rename(params: types.PrepareRenameParams) -> types.Range | None:
        def job(snapshot: Snapshot, positions: Positions) -> types.Range | None:
            from grammar_ls.features.editing.rename import renameable

            span = renameable(snapshot, positions.offset(params.position))
            return span and positions.range(span)

        return await server.answer(params.text_document.uri, job)

    @server.feature(types.TEXT_DOCUMENT_RENAME)
    async def on_rename(params: types.RenameParams) -> types.WorkspaceEdit | None:
        def job(snapshot: Snapshot, positions: Positions) -> types.WorkspaceEdit:
            from grammar_ls.features.editing.rename import Refusal, rename

            try:
                return positions.workspace_edit(rename(snapshot, positions.offset(params.position), params.new_name))
            except Refusal as refusal:
                raise failure(str(refusal)) from None

        return await server.answer(params.text_document.uri, job, is_heavy=True)

    @server.feature(types.TEXT_DOCUMENT_FORMATTING)
    async def formatting(params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
        def job(snapshot: Snapshot, positions: Positions) -> list[types.TextEdit]:
            from grammar_ls.features.editing.formatting import WouldChangeMeaning, format_document

            try:
                return positions.text_edits(format_document(snapshot))
            except WouldChangeMeaning as refusal:
                reason = str(refusal)
                raise failure(f"{reason[0].upper()}{reason[1:]}.") from None

        return await server.answer(params.text_document.uri, job, is_heavy=True)
