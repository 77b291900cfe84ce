"""`grammar-ls.transform`: the edit that rewrites a grammar, and its working. The client applies the edit."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.features.transformations.catalogue import BY_NAME
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, failure, on_present_text
from grammar_ls.server.commands.showing import show_result
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.text_difference import edits_between_texts

_TRANSFORM = "grammar-ls.transform"
_FORMATS = ("markdown", "text", "latex", "json")


async def run_transform(server: GrammarServer, arguments: Arguments) -> dict[str, Any]:
    if not arguments.choices("steps", list(BY_NAME)):
        raise JsonRpcInvalidParams(f"{_TRANSFORM} needs steps, a list of {', '.join(BY_NAME)}.")
    # A step may come twice.
    transformations = [BY_NAME[name] for name in arguments.required("steps", list)]
    format, show = arguments.choice("format", _FORMATS) or "markdown", arguments.optional("show", bool)
    document = document_of(server, arguments)
    version = document.version

    def job(snapshot: Snapshot) -> dict[str, Any]:
        # The server starts without these.
        from grammar_ls.features.transformations.run import CannotTransform, transform_file
        from grammar_ls.reports.transformation import working_in

        try:
            result = transform_file(snapshot, transformations)
        except CannotTransform as reason:
            raise failure(f"{document.name}: {reason}.") from None
        edits = edits_between_texts(snapshot.text, result.snapshot.text)
        positions = Positions(document.uri, snapshot.document, document.unit)
        return {
            "content": working_in(format, result),
            "text": result.snapshot.text,
            "edit": positions.workspace_edit(edits) if edits else None,
            "version": version,
            "notes": list(filter(None, [result.obstacle, *result.notes])),
            "reached": result.obstacle is None,
        }

    answer = await on_present_text(server, document, job)
    if show:
        await show_result(server, document, "working", format, answer["content"])
    return answer
