"""Cooperative cancellation. The token travels with the running job, because results are shared between jobs."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")


class Cancelled(BaseException):
    """Nobody wants the result any more. No `except Exception` should mistake this for a fault."""


class CancellationToken:
    def __init__(self) -> None:
        self.cancelled = False
        self.at_checkpoint: Callable[[], None] | None = None
        """Without threads, this is the only chance to learn that the job should be cancelled."""

    def cancel(self) -> None:
        self.cancelled = True

    def run(self, job: Callable[[], T]) -> T:
        """Run `job` so that its checkpoints obey this token."""
        previous = _current.set(self)
        try:
            checkpoint()
            return job()
        finally:
            _current.reset(previous)


_current: ContextVar[CancellationToken | None] = ContextVar("cancellation", default=None)


def checkpoint() -> None:
    token = _current.get()
    if token is None:
        return
    if token.at_checkpoint is not None:
        token.at_checkpoint()
    if token.cancelled:
        raise Cancelled
