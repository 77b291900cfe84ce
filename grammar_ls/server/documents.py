"""The open documents, each as its newest snapshot."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import TypeVar
from urllib.parse import unquote, urlsplit

from lsprotocol import types
from pygls.uris import to_fs_path

from grammar_ls.server.positions import Positions
from grammar_ls.server.workers import Workers
from grammar_ls.snapshot import Options, Snapshot
from grammar_ls.text.document import ColumnUnit, Document
from grammar_ls.work.cancellation import CancellationToken

T = TypeVar("T")


def file_name(uri: str) -> str:
    return PurePosixPath(unquote(urlsplit(uri).path)).name or uri


def file_path(uri: str) -> Path | None:
    """None for a document that is no file, such as a new buffer."""
    path = to_fs_path(uri) if urlsplit(uri).scheme == "file" else None
    return Path(path) if path else None


@dataclass
class OpenDocument:
    uri: str
    version: int
    snapshot: Snapshot
    unit: ColumnUnit
    is_closed: bool = False
    publisher: asyncio.Task[None] | None = None
    last_read: Snapshot | None = None
    """The newest version whose diagnostics were worked out from its own text."""
    _tokens: set[CancellationToken] = field(default_factory=set)

    @property
    def name(self) -> str:
        return file_name(self.uri)

    @property
    def positions(self) -> Positions:
        return Positions(self.uri, self.snapshot.document, self.unit)

    def change(self, changes: Sequence[types.TextDocumentContentChangeEvent], version: int) -> None:
        document = self.snapshot.document
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                document = document.replaced(Positions(self.uri, document, self.unit).span(change.range), change.text)
            else:
                document = Document(change.text)
        self.version = version
        self._replace(Snapshot(document, self.snapshot.options, self.snapshot))

    def configure(self, options: Options) -> None:
        self._replace(Snapshot(self.snapshot.document, options, self.snapshot))

    def close(self) -> None:
        self.is_closed = True
        self._replace(self.snapshot)

    def _replace(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        for token in self._tokens:
            token.cancel()

    async def run_until_changed(self, workers: Workers, job: Callable[[], T]) -> T:
        """For heavy work. Raises `Outdated` if the document changes first."""
        token = CancellationToken()
        self._tokens.add(token)
        try:
            return await workers.run(job, token)
        finally:
            self._tokens.discard(token)
