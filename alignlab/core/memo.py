"""A small cache for results whose arguments include more than their key, such as a progress listener."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Memo(Generic[Value]):
    """Holds up to `capacity` values, and drops the oldest first."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._values: dict[object, Value] = {}
        self._lock = threading.Lock()

    def __contains__(self, key: object) -> bool:
        return key in self._values

    def get(self, key: object, compute: Callable[[], Value]) -> Value:
        """The value kept under this key, computed first if there is none."""
        if (value := self._values.get(key)) is not None:
            return value
        value = compute()
        with self._lock:
            if len(self._values) >= self._capacity:
                del self._values[next(iter(self._values))]
            self._values[key] = value
        return value
