"""`grammar-ls.tables`: a report on the grammar, for any client."""

from grammar_ls.analysis.parsers import PARSERS
from grammar_ls.reports.content import preview_content
from grammar_ls.reports.formats.registry import format_names
from grammar_ls.reports.kinds import TableReport
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, on_present_text
from grammar_ls.server.commands.showing import show_result
from grammar_ls.server.state import GrammarServer


async def run_tables(server: GrammarServer, arguments: Arguments) -> dict[str, str]:
    parser = arguments.parser("parser", PARSERS)
    format = arguments.choice("format", format_names(TableReport)) or "markdown"
    show, document = arguments.optional("show", bool), document_of(server, arguments)
    content = await on_present_text(
        server, document, lambda snapshot: preview_content(snapshot, document.name, parser, format)
    )
    if show:
        await show_result(server, document, "tables", format, content)
    return {"content": content}
