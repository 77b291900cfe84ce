"""What all commands need: their document, and a result for the text that they were asked of."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified, JsonRpcException, JsonRpcInvalidParams

from grammar_ls.reports.refusal import NothingToExport
from grammar_ls.server.commands.arguments import Arguments
from grammar_ls.server.documents import OpenDocument
from grammar_ls.server.state import GrammarServer
from grammar_ls.server.workers import Outdated
from grammar_ls.snapshot import NoGrammar, Snapshot
from grammar_ls.work.limits import LimitExceeded

T = TypeVar("T")


def failure(message: str) -> JsonRpcException:
    return JsonRpcException(message, code=types.LSPErrorCodes.RequestFailed.value)


def document_of(server: GrammarServer, arguments: Arguments) -> OpenDocument:
    uri = arguments.required("uri", str)
    if uri not in server.documents:
        raise JsonRpcInvalidParams(f"{uri} is not open.")
    return server.documents[uri]


async def on_present_text(server: GrammarServer, document: OpenDocument, job: Callable[[Snapshot], T]) -> T:
    """What `job` gives for the text as it is now, even if it changes meanwhile."""
    with _refusals(document):
        return await server.workers.run(partial(job, document.snapshot))


async def on_unchanged_text(server: GrammarServer, document: OpenDocument, job: Callable[[Snapshot], T]) -> T:
    """What `job` gives for the text as it is now. If that changes first, the request fails with `ContentModified`."""
    with _refusals(document):
        return await document.run_until_changed(server.workers, partial(job, document.snapshot))


@contextmanager
def _refusals(document: OpenDocument) -> Iterator[None]:
    """Turns the reasons why there is no result into errors of the protocol."""
    try:
        yield
    except Outdated:
        raise JsonRpcContentModified() from None
    except NoGrammar as reason:
        raise failure(f"{document.name} {reason}.") from None
    except NothingToExport as reason:
        raise failure(str(reason)) from None
    except LimitExceeded as limit:
        raise failure(f"{document.name}: {limit}.") from None
