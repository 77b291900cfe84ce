"""The server inside another program's event loop, without threads or streams. That is how it runs under Pyodide."""

import asyncio
import json
import time
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from grammar_ls.server.server import create_server, prepare_process
from grammar_ls.server.workers import Workers
from grammar_ls.work.cancellation import CancellationToken

T = TypeVar("T")

_SECONDS_BETWEEN_PAUSES = 0.03


class Host(NamedTuple):
    send: Callable[[str], object]
    """Takes one message as JSON."""
    pause: Callable[[], object]
    """Called in the middle of long work. If it can, it hands in the messages that have come meanwhile."""
    tell_busy: Callable[[bool], object]


def start(host: Host) -> Callable[[str], None]:
    """Gives the function that takes each message from the client."""
    server = create_server(_Turns(host))
    server.protocol.set_writer(_Writer(host.send), include_headers=False)
    prepare_process()

    def receive(message: str) -> None:
        try:
            server.protocol.handle_message(json.loads(message))
        except Exception as error:
            server.report_server_error(error, None)

    return receive


class _Writer(NamedTuple):
    send: Callable[[str], object]

    def write(self, data: bytes) -> None:
        self.send(data.decode())

    def close(self) -> None:
        """The host ends the whole runtime."""


class _Job(NamedTuple):
    work: Callable[[], Any]
    token: CancellationToken
    result: asyncio.Future[Any]


class _Turns(Workers):
    """One job after the other. Messages are read between two jobs, and in the pauses of a long one."""

    has_threads = False

    def __init__(self, host: Host) -> None:
        self._host = host
        self._waiting: deque[_Job] = deque()
        self._runner: asyncio.Task[None] | None = None
        self._last_pause = 0.0

    def start(self, work: Callable[[], T], token: CancellationToken) -> asyncio.Future[T]:
        result: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._waiting.append(_Job(work, token, result))
        if self._runner is None or self._runner.done():
            self._runner = asyncio.ensure_future(self._run_all())
        return result

    async def _run_all(self) -> None:
        self._host.tell_busy(True)
        while self._waiting:
            self._run(self._waiting.popleft())
            # The answer goes out before the next job starts.
            for _ in range(3):
                await asyncio.sleep(0)
        self._host.tell_busy(False)

    def _run(self, job: _Job) -> None:
        def pause_now_and_then() -> None:
            if time.monotonic() - self._last_pause > _SECONDS_BETWEEN_PAUSES:
                self._host.pause()
                self._last_pause = time.monotonic()
            if job.result.cancelled():
                job.token.cancel()

        job.token.at_checkpoint, self._last_pause = pause_now_and_then, time.monotonic()
        try:
            value = job.work()
        except Exception as error:
            if not job.result.cancelled():
                job.result.set_exception(error)
        else:
            if not job.result.cancelled():
                job.result.set_result(value)
