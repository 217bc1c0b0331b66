"""Finished runs on disk, one file each, under a key that changes when the model does."""

import hashlib
import json
import pickle
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from reliability.base.errors import InputError
from reliability.base.files import ensure_writable, write_atomically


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
    """A digest of data and code that is the same in the next Python process.

    A function counts with its code, its defaults and its closure. In the module ``home`` the
    globals that it names count too, and so the functions that it calls.
    """
    digest = hashlib.sha256()
    for part in _parts(things, {}, home):
        digest.update(len(part).to_bytes(8) + part)
    return digest.hexdigest()[:40]


def _parts(thing: Any, seen: dict[int, object], home: str | None) -> Iterator[bytes]:
    yield type(thing).__name__.encode()
    if thing is None or isinstance(thing, str | bytes | int | float | complex | Path):
        yield repr(float(thing) if isinstance(thing, float) else thing).encode()
        return
    if id(thing) in seen:
        return
    inner = _contents(thing, home)
    if inner is None:
        with suppress(Exception):  # A lock or an open file holds nothing of the model.
            yield pickle.dumps(thing, protocol=4)
        return
    seen[id(thing)] = thing
    yield str(len(inner)).encode()
    for item in inner:
        yield from _parts(item, seen, home)
    del seen[id(thing)]


def _contents(thing: Any, home: str | None) -> list[Any] | None:
    """Return the contents to fingerprint; None if they cannot be inspected."""
    if isinstance(thing, Mapping):
        return list(thing.items())
    if isinstance(thing, tuple | list):
        return list(thing)
    if isinstance(thing, set | frozenset):
        return sorted(thing, key=repr)
    if isinstance(thing, ModuleType):
        return [thing.__name__]
    if isinstance(thing, CodeType):
        return [thing.co_code, thing.co_consts, thing.co_names, thing.co_varnames]
    if isinstance(thing, partial):
        return [thing.func, thing.args, thing.keywords]
    if isinstance(thing, MethodType):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, FunctionType):
        names = _names(thing.__code__) if thing.__module__ == home else ()
        named = [thing.__globals__.get(name) for name in names]
        closed = [cell.cell_contents for cell in thing.__closure__ or ()]
        return [thing.__code__, thing.__defaults__, thing.__kwdefaults__, closed, named]
    if isinstance(thing, type) and thing.__module__ != home:
        return [thing.__module__, thing.__qualname__]
    if isinstance(thing, type):
        plain = (FunctionType, int, float, str, tuple, list)
        return [v for k, v in vars(thing).items() if isinstance(v, plain) and k != "__slotnames__"]
    if hasattr(thing, "__wrapped__"):
        return [thing.__wrapped__]
    if type(thing).__module__ == home and hasattr(thing, "__dict__"):
        return [type(thing), vars(thing)]
    return None


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
