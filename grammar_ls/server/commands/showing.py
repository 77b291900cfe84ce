"""Opening a command's result in the client. It has to be a file: editors show a custom scheme as an empty buffer."""

import re
import tempfile
import zlib
from pathlib import Path

from lsprotocol import types

from grammar_ls.server.documents import OpenDocument
from grammar_ls.server.state import GrammarServer

_SUFFIXES = {"markdown": "md", "text": "txt", "latex": "tex"}


async def show_result(server: GrammarServer, document: OpenDocument, subject: str, format: str, content: str) -> None:
    if server.scratch is None:
        server.scratch = tempfile.TemporaryDirectory(prefix="grammar-ls-")
    stem = re.sub(r"[^\w.-]", "_", Path(document.name).stem)[:80]
    folder = Path(server.scratch.name, f"{zlib.crc32(document.uri.encode('utf-8', 'replace')):08x}")
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{stem}.{subject}.{_SUFFIXES.get(format, format)}"
    path.write_text(content, encoding="utf-8", errors="replace")
    if server.capability("window.show_document.support"):
        request = types.ShowDocumentParams(path.as_uri(), external=format == "html", take_focus=True)
        await server.window_show_document_async(request)
    else:
        server.window_show_message(types.ShowMessageParams(types.MessageType.Info, f"The result is in {path}"))
