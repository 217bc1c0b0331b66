"""Finished runs on disk, one file each, under a key that changes when the model does."""

import hashlib
import json
import sys
from contextlib import suppress
from functools import cache, partial
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from reliability.base.errors import InputError
from reliability.base.files import ensure_writable, write_atomically
from reliability.outside.contents import Contents

_FORMAT = 2  # Raise this whenever keys or answers change their meaning.


class Cache:
    """Answers by key, as JSON. A file that cannot be read is a run that was never made."""

    def __init__(self, folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            ensure_writable(folder / "run.json")
        except (OSError, InputError):
            raise InputError("cache", f'cannot write in "{folder}". Name another folder.') from None
        self._folder = folder

    def get(self, key: str) -> Any:
        """The answer that was kept, or None."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            return json.loads((self._folder / f"{key}.json").read_bytes())[key]
        return None

    def put(self, key: str, answer: object) -> None:
        """Keep an answer."""
        write_atomically(self._folder / f"{key}.json", json.dumps({key: answer}).encode())


def home_of(function: Any) -> str | None:
    """The module in which a callable was written."""
    while isinstance(function, partial):
        function = function.func
    return getattr(function, "__module__", None)


def fingerprint(*things: object, home: str | None = None) -> str:
    """Return a digest of code and data, with the source files and other files that they name.

    It is the same in the next Python process. The module ``home`` counts as the user's own, even
    if it is installed.

    Raises:
        OpaqueError: If a change in some part could not be seen.
    """
    digest = hashlib.sha256(sys.implementation.cache_tag.encode())
    for part in Contents(home).parts(things):
        digest.update(len(part).to_bytes(8) + part)
    return digest.hexdigest()


def key_of(*data: object) -> str:
    """Return the key of a run, from data in JSON's types. No other release gives the same key."""
    return hashlib.sha256(json.dumps([_FORMAT, _release(), data]).encode()).hexdigest()[:40]


@cache
def _release() -> str:
    try:
        return version("strutwise")
    except PackageNotFoundError:
        return ""
