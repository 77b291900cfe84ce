"""Results that are computed when first asked for, by one thread, and then shared."""

from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, Generic, TypeVar, cast

from grammar_ls.work.cancellation import checkpoint
from grammar_ls.work.limits import LimitExceeded

T = TypeVar("T")


class holding:
    """Hold `lock`, and stay cancellable while waiting for it."""

    def __init__(self, lock: Lock) -> None:
        self._lock = lock

    def __enter__(self) -> None:
        while not self._lock.acquire(timeout=0.01):
            checkpoint()

    def __exit__(self, *_: object) -> None:
        self._lock.release()


class Results:
    """A memo with a lock for each key, so that nobody waits for a result that they do not need.

    A passed limit is remembered like a result. A cancelled computation leaves no trace.
    """

    def __init__(self) -> None:
        self._values: dict[Hashable, object] = {}
        self._passed_limits: dict[Hashable, str] = {}
        self._locks: dict[Hashable, Lock] = {}

    def __contains__(self, key: Hashable) -> bool:
        """Whether `get` would answer at once."""
        return key in self._values

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        if key not in self._values:
            with holding(self._locks.setdefault(key, Lock())):
                if key in self._passed_limits:
                    raise LimitExceeded(self._passed_limits[key])
                if key not in self._values:
                    try:
                        self._values[key] = compute()
                    except LimitExceeded as limit:
                        self._passed_limits[key] = str(limit)
                        raise
        return cast(T, self._values[key])


class once(Generic[T]):
    """Like `functools.cached_property`, whose lock in Python 3.11 is shared by all instances of a class."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:
            return cast(T, self)
        attributes = vars(instance)
        results: Results = attributes.get("_once") or attributes.setdefault("_once", Results())
        name = self._compute.__name__
        value = attributes[name] = results.get(name, lambda: self._compute(instance))
        return value
