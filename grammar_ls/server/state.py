"""The server's state, and the one way in which requests get at it."""

import logging
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException
from pygls.lsp.server import LanguageServer

from grammar_ls import __version__
from grammar_ls.server.documents import OpenDocument
from grammar_ls.server.positions import Positions
from grammar_ls.server.protocol import GrammarProtocol, lenient_converter
from grammar_ls.server.settings import Settings
from grammar_ls.server.workers import Outdated, Workers
from grammar_ls.snapshot import NoGrammar, Options, Snapshot
from grammar_ls.work.limits import LimitExceeded

T = TypeVar("T")

log = logging.getLogger("grammar_ls")


class GrammarServer(LanguageServer):
    protocol: GrammarProtocol

    def __init__(self, workers: Workers) -> None:
        super().__init__("grammar-ls", __version__, protocol_cls=GrammarProtocol, converter_factory=lenient_converter)
        self.documents: dict[str, OpenDocument] = {}
        self.settings = Settings()
        self.workers = workers
        self._scratch: TemporaryDirectory[str] | None = None

    @property
    def options(self) -> Options:
        return Options(preferred_parsers=self.settings.parsers)

    def capability(self, path: str) -> Any:
        """What the client says under a dotted path of its capabilities, or None."""
        found: object = self.client_capabilities
        for name in path.split("."):
            found = getattr(found, name, None)
        return found

    def tell(self, message: str, kind: types.MessageType = types.MessageType.Info) -> None:
        self.window_show_message(types.ShowMessageParams(kind, message))

    def scratch_folder(self) -> Path:
        """A temporary folder, which lasts until the server is shut down."""
        if self._scratch is None:
            self._scratch = TemporaryDirectory(prefix="grammar-ls-", ignore_cleanup_errors=True)
        return Path(self._scratch.name)

    def remove_scratch_folder(self) -> None:
        if self._scratch is not None:
            self._scratch.cleanup()

    async def answer(self, uri: str, job: Callable[[Snapshot, Positions], T], is_heavy: bool = False) -> T | None:
        """What `job` gives for the present text, or None if no grammar is open.

        Heavy work is dropped when the text changes. Light work is finished, since its answer is still wanted. A handler
        must not wait for anything before it calls this, or it would answer from a later text.
        """
        document = self.documents.get(uri)
        if document is None:
            return None
        snapshot, positions = document.snapshot, document.positions

        def work() -> T:
            return job(snapshot, positions)

        try:
            return await (document.run_until_changed(self.workers, work) if is_heavy else self.workers.run(work))
        except (NoGrammar, LimitExceeded):
            return None
        except Outdated:
            raise JsonRpcContentModified() from None

    def report_server_error(self, error: Exception, source: object) -> None:
        """A fault costs the message that met it, and is no reason for a pop-up."""
        if not is_an_answer(error) and not self.protocol.refuse_if_unparsable(error):
            log.error("%s", error)


def is_an_answer(error: BaseException | None) -> bool:
    """A refusal and an outdated request are everyday replies, which do not belong in the log."""
    return isinstance(error, JsonRpcException) and error.code in (
        types.ErrorCodes.InvalidParams.value,
        types.LSPErrorCodes.RequestFailed.value,
        types.LSPErrorCodes.ContentModified.value,
    )
