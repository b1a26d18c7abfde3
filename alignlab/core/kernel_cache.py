"""Where compiled kernels are kept. A cache that is damaged or cannot be written only costs a compilation."""

import hashlib
import os
import pickle
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import platformdirs
from numba.core import caching, serialize

_PACKAGE = Path(__file__).parents[1]
_LAYERS_ABOVE_THE_KERNELS = {"public", "operations", "teaching", "export"}


def source_digest(package: Path) -> str:
    """Of every module that a kernel could take a helper or a constant from. Numba checks only a kernel's own file."""
    digest = hashlib.sha256()
    for path in sorted(package.rglob("*.py")):
        if path.relative_to(package).parts[0] not in _LAYERS_ABOVE_THE_KERNELS:
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _folder() -> Path:
    """Outside the install directory, which may be read-only."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("alignlab")) / source_digest(_PACKAGE)


class _Locator(caching.UserWideCacheLocator):  # type: ignore[misc]
    """Our own folder. Setting Numba's would move the caches of the user's other libraries too."""

    def get_cache_path(self) -> str:
        return str(_folder())


class _Checksummed(caching.CompileResultCacheImpl):  # type: ignore[misc]
    """Machine code with a changed byte would load without complaint, and then crash or give wrong numbers."""

    _locator_classes = (_Locator,)

    def reduce(self, compiled: Any) -> tuple[bytes, bytes]:
        content = serialize.dumps(super().reduce(compiled))
        return hashlib.sha256(content).digest(), content

    def rebuild(self, context: Any, stored: tuple[bytes, bytes]) -> Any:
        checksum, content = stored
        if hashlib.sha256(content).digest() != checksum:
            raise ValueError("The checksum differs")
        return super().rebuild(context, pickle.loads(content))


class _OneFileEach(caching.IndexDataCacheFile):  # type: ignore[misc]
    """A file to each compilation, named after all that it depends on, and no index.

    Numba numbers its files and lists them in an index. Two processes that save at once take the same number, and
    leave the index naming code for other types or another processor. Here they can only write equivalent files,
    each put in place whole. So nothing is lost where Windows refuses to replace one that is being read.
    """

    def __init__(self, cache_path: str, filename_base: str, source_stamp: object) -> None:
        super().__init__(cache_path, filename_base, source_stamp)
        self._base, self._origin = filename_base, (numba.__version__, source_stamp)

    def _name(self, key: object) -> str:
        return f"{self._base}.{hashlib.sha256(repr((self._origin, key)).encode()).hexdigest()[:16]}.nbc"

    def save(self, key: object, data: object) -> None:
        self._save_data(self._name(key), (key, data))

    def load(self, key: object) -> object:
        saved_key, data = self._load_data(self._name(key))
        return data if saved_key == key else None  # two types may print alike


class _RecoveringCache(caching.FunctionCache):  # type: ignore[misc]
    """Unpickling a damaged file can raise nearly anything, so every exception here counts as a miss."""

    _impl_class = _Checksummed

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        self._cache_file = _OneFileEach(
            self.cache_path, self._impl.filename_base, self._impl.locator.get_source_stamp()
        )

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


def attach_cache(dispatcher: Any) -> None:
    """Do what Numba's `cache=True` does, with the cache above."""
    # Numba raises RuntimeError when the folder cannot be written.
    with suppress(RuntimeError):
        dispatcher._cache = _RecoveringCache(dispatcher.py_func)
