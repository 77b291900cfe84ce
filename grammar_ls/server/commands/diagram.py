"""`grammar-ls.diagram`: railroad diagrams, as a page or a picture."""

from grammar_ls.reports.diagrams import DIAGRAM_FORMATS
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, failure, on_present_text
from grammar_ls.server.commands.showing import show_result
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot
from grammar_ls.viewer.fields import InvalidRequest


async def run_diagram(server: GrammarServer, arguments: Arguments) -> dict[str, str]:
    rules = arguments.optional("rules", list) or []
    if not all(isinstance(rule, str) for rule in rules):
        raise InvalidRequest(f"rules must be a list of strings, but is {rules!r}.")
    format, show = arguments.choice("format", DIAGRAM_FORMATS) or "html", arguments.optional("show", bool)
    document = document_of(server, arguments)

    def job(snapshot: Snapshot) -> str:
        from grammar_ls.features.diagrams.rules import UnknownRule
        from grammar_ls.reports.diagrams.content import diagram_content

        try:
            return diagram_content(snapshot, document.name, rules, format)
        except UnknownRule as reason:
            raise failure(f"{document.name} {reason}") from None

    content = await on_present_text(server, document, job)
    if show:
        await show_result(server, document, "diagram", format, content)
    return {"content": content}
