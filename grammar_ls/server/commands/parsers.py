"""`grammar-ls.parsers`: which parsers are checked, and the edit that chooses others."""

from typing import Any

from grammar_ls.analysis.parsers import PARSERS, parser_names
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, on_unchanged_text
from grammar_ls.server.positions import Positions
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot


async def run_parsers(server: GrammarServer, arguments: Arguments) -> dict[str, Any]:
    wanted, document = arguments.choices("parsers", parser_names(PARSERS)), document_of(server, arguments)

    def job(snapshot: Snapshot) -> dict[str, Any]:
        checked = snapshot.parser_choice.parsers
        choices = [{"name": each.name, "title": each.title, "isChecked": each in checked} for each in PARSERS]
        if wanted is None:
            return {"choices": choices}
        printer = snapshot.printer
        edits = printer.set_directive("parser", " ".join(wanted)) if wanted else printer.remove_directive("parser")
        positions = Positions(document.uri, snapshot.document, document.unit)
        return {"choices": choices, "edit": positions.workspace_edit(edits)}

    return await on_unchanged_text(server, document, job)
