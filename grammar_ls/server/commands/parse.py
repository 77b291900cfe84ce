"""`grammar-ls.parse`: the grammar, run on an input."""

from grammar_ls.analysis.parsers import ALL_PARSERS
from grammar_ls.features.reading.suitable_parser import tracing_parser
from grammar_ls.features.trying.running import try_text
from grammar_ls.reports.content import run_content
from grammar_ls.reports.formats.registry import TABLE_FORMATS, format_names
from grammar_ls.reports.kinds import RunReport
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, on_present_text
from grammar_ls.server.commands.showing import show_result
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot


async def run_parse(server: GrammarServer, arguments: Arguments) -> dict[str, str]:
    text, parser = arguments.required("input", str), arguments.parser("parser", ALL_PARSERS)
    format, show = arguments.choice("format", format_names(RunReport)) or "markdown", arguments.optional("show", bool)
    document = document_of(server, arguments)

    def job(snapshot: Snapshot) -> str:
        chosen = parser or (tracing_parser(snapshot) if format in TABLE_FORMATS else None)
        return run_content(snapshot, try_text(snapshot, text, chosen, trace=True), format, document.name)

    content = await on_present_text(server, document, job)
    if show:
        await show_result(server, document, "parse", format, content)
    return {"content": content}
