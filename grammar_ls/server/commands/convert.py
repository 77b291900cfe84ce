"""`grammar-ls.convert`: the text of a new file for another tool. The client opens or saves it."""

from typing import Any

from grammar_ls.features.conversion.targets import TARGET_NAMED, CannotConvert
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, failure, on_present_text
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot


async def run_convert(server: GrammarServer, arguments: Arguments) -> dict[str, Any]:
    arguments.choice("to", list(TARGET_NAMED))
    target = TARGET_NAMED[arguments.required("to", str)]
    document = document_of(server, arguments)

    def job(snapshot: Snapshot) -> dict[str, Any]:
        from grammar_ls.reports.conversion import converted  # the server starts without the writers

        text, losses = converted(snapshot, target.name)
        return {"content": text, "suffix": target.suffix, "losses": losses}

    try:
        return await on_present_text(server, document, job)
    except CannotConvert as reason:
        raise failure(f"{document.name}: {reason}.") from None
