"""`grammar-ls.export`: one table to hand in, as Markdown, LaTeX or CSV."""

from grammar_ls.analysis.parsers import ALL_PARSERS
from grammar_ls.features.reading.suitable_parser import first_lr_parser, tracing_parser
from grammar_ls.features.trying.running import try_text
from grammar_ls.reports.export import FORMATS, SUBJECTS, SUFFIXES, export_text
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, on_present_text
from grammar_ls.server.commands.showing import show_result
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot


async def run_export(server: GrammarServer, arguments: Arguments) -> dict[str, str]:
    subject = arguments.choice("subject", SUBJECTS) or arguments.required("subject", str)
    format, show = arguments.choice("format", FORMATS) or "markdown", arguments.optional("show", bool)
    text = arguments.required("input", str) if subject in ("trace", "derivation") else None
    parser, document = arguments.parser("parser", ALL_PARSERS), document_of(server, arguments)

    def job(snapshot: Snapshot) -> str:
        if text is None:
            usual = first_lr_parser(snapshot) if subject == "states" else snapshot.parser_choice.parsers[0]
            return export_text(snapshot, subject, format, parser or usual)
        is_trace = subject == "trace"
        run = try_text(snapshot, text, parser or (tracing_parser(snapshot) if is_trace else None), is_trace)
        return export_text(snapshot, subject, format, run.parser, run)

    content = await on_present_text(server, document, job)
    if show:
        await show_result(server, document, subject, format, content)
    return {"content": content, "suffix": f".{SUFFIXES[format]}"}
