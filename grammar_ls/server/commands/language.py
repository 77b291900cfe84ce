"""`grammar-ls.sentences` and `grammar-ls.compare`. Their modules are imported on first use."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.commands.running import document_of, failure, on_present_text
from grammar_ls.server.commands.showing import show_result
from grammar_ls.server.documents import OpenDocument, file_name, file_path
from grammar_ls.server.state import GrammarServer
from grammar_ls.snapshot import Snapshot
from grammar_ls.text.decoding import UnreadableFile, read_file

_FORMATS = ("markdown", "text", "json")


async def run_sentences(server: GrammarServer, arguments: Arguments) -> dict[str, Any]:
    count, max_length = arguments.natural("count"), arguments.natural("maxLength")
    is_random, seed = bool(arguments.optional("random", bool)), arguments.optional("seed", int)
    format, show = arguments.choice("format", _FORMATS) or "markdown", arguments.optional("show", bool)
    document = document_of(server, arguments)

    def job(snapshot: Snapshot) -> str:
        from grammar_ls.features.language.sentences import Request, find_sentences
        from grammar_ls.reports.language import sentences_in

        return sentences_in(format, find_sentences(snapshot, Request(count, max_length, is_random, seed)))

    content = await on_present_text(server, document, job)
    if show:
        await show_result(server, document, "sentences", format, content)
    return {"content": content}


async def run_compare(server: GrammarServer, arguments: Arguments) -> dict[str, Any]:
    max_length = arguments.natural("maxLength")
    format, show = arguments.choice("format", _FORMATS) or "markdown", arguments.optional("show", bool)
    document = document_of(server, arguments)
    other_name, read_other = _other_grammar(server, document, arguments)

    def job(snapshot: Snapshot) -> dict[str, Any]:
        from grammar_ls.features.language.comparing import CannotCompare, Side, compare
        from grammar_ls.reports.language import comparison_in

        try:
            comparison = compare(Side(document.name, snapshot), Side(other_name, read_other()), max_length)
        except CannotCompare as reason:
            raise failure(f"{reason}.") from None
        except UnreadableFile as reason:
            raise failure(f"{other_name}: {reason}.") from None
        return {"content": comparison_in(format, comparison), "same": comparison.is_same}

    answer = await on_present_text(server, document, job)
    if show:
        await show_result(server, document, "comparison", format, answer["content"])
    return answer


def _other_grammar(
    server: GrammarServer, document: OpenDocument, arguments: Arguments
) -> tuple[str, Callable[[], Snapshot]]:
    """Its name, and how a worker gets it. With both `other` and `otherText`, the address only names the text."""
    uri, text = arguments.optional("other", str), arguments.optional("otherText", str)
    own, options = document.snapshot, server.options
    if uri is None and text is not None:
        return "the other text", partial(own.trial, text)
    name = "the saved file" if uri is None else file_name(uri)
    name = f"the other {name}" if name == document.name else name
    if text is None and uri in server.documents:
        opened = server.documents[uri].snapshot
        return name, lambda: opened
    path = file_path(uri or document.uri)
    if path is None and text is None:
        if uri is None:
            raise failure(f"{document.name} has no saved file to compare with.")
        raise JsonRpcInvalidParams(f"{uri} is neither open nor a file.")

    def read() -> Snapshot:
        content = read_file(path).text if path and text is None else text or ""
        if uri is None:
            return own.trial(content)
        snapshot = Snapshot.of_file(file_name(uri), content, options)
        snapshot.path = path
        return snapshot

    return name, read
