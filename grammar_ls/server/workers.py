"""Running work off the event loop. The loop alone changes state; workers get immutable snapshots."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from grammar_ls.work.cancellation import CancellationToken, Cancelled

T = TypeVar("T")


class Outdated(Exception):
    """The work was dropped, because its document has changed or was closed."""


class Workers(ABC):
    has_threads: bool

    @abstractmethod
    def start(self, work: Callable[[], T], token: CancellationToken) -> asyncio.Future[T]:
        """`work` obeys `token`."""

    async def run(self, job: Callable[[], T], token: CancellationToken | None = None) -> T:
        own = token or CancellationToken()

        def work() -> T:
            try:
                return own.run(job)
            except Cancelled:
                raise Outdated from None

        try:
            return await self.start(work, own)
        except asyncio.CancelledError:
            own.cancel()
            raise


class Threads(Workers):
    has_threads = True

    def __init__(self) -> None:
        # Threads buy no speed here. There are many so that a quick request never waits for slow ones.
        self._pool = ThreadPoolExecutor(max_workers=32, thread_name_prefix="grammar-ls")

    def start(self, work: Callable[[], T], token: CancellationToken) -> asyncio.Future[T]:
        return asyncio.get_running_loop().run_in_executor(self._pool, work)
