"""Everything on which a Python callable's answer may depend, as a stream of bytes.

The user's own code counts both as it is in memory and as it is on disk. Neither is enough alone:
a notebook has no file, and a module may be edited after it was imported. A library counts by its
name and version.
"""

import copyreg
import io
import os
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path, PurePath
from types import (
    CellType,
    CodeType,
    FunctionType,
    MappingProxyType,
    MethodType,
    ModuleType,
)
from typing import Any

from reliability.outside import user_code

_PLAIN = (type(None), bool, int, float, complex, str, type(...))
_LOCKS = (type(threading.Lock()), type(threading.RLock()))
_BOOKKEEPING = {
    *("__dict__", "__weakref__", "__slotnames__", "_abc_impl", "__firstlineno__"),
    *("__builtins__", "__cached__", "__file__", "__loader__", "__path__", "__spec__"),
    "__warningregistry__",
}
# With these, code can reach a value that it does not name.
_INDIRECT = {"eval", "exec", "globals", "__import__", "import_module"}


class OpaqueError(Exception):
    """The model holds something in which a change could not be seen. The message names it."""


class Contents:
    """One walk through an object and all that it refers to.

    Args:
        home: A module that counts as the user's own, even if it is installed.
    """

    def __init__(self, home: str | None) -> None:
        self._home = home
        self._seen: dict[int, tuple[int, object]] = {}
        self._sources: set[Path] = set()
        self._texts: set[str] = set()

    def parts(self, thing: object) -> Iterator[bytes]:
        """Yield bytes that are the same in the next Python process, unless something changed."""
        waiting = [thing]
        while waiting:
            thing = waiting.pop()
            yield type(thing).__name__.encode()
            if type(thing) in _PLAIN or isinstance(thing, PurePath):
                if isinstance(thing, str | PurePath):
                    self._texts.add(str(thing))
                yield repr(thing).encode()
            elif type(thing) in (bytes, bytearray):
                yield bytes(thing)  # type: ignore[call-overload]
            elif id(thing) in self._seen:
                yield f"as {self._seen[id(thing)][0]}".encode()
            else:
                # Whether equal tuples are one object depends on how the code was loaded.
                if type(thing) not in (tuple, frozenset):
                    self._seen[id(thing)] = len(self._seen), thing
                inner = self._inside(thing)
                yield str(len(inner)).encode()
                waiting += inner
        yield repr((user_code.source_digests([*self._sources]), [*self._named()])).encode()

    def _named(self) -> Iterator[object]:
        """The files and the environment variables that some text in the model names."""
        folders = {Path(), *(file.parent for file in self._sources)}
        for text in sorted(self._texts):
            files = {
                (folder / text).resolve() for folder in folders if user_code.is_file(folder / text)
            }
            if files or (text.isidentifier() and text in os.environ):
                yield text, sorted(map(user_code.file_digest, files)), os.environ.get(text)

    def _inside(self, thing: Any) -> list[Any]:
        if type(thing) in (tuple, list):
            return list(thing)
        if type(thing) in (dict, MappingProxyType):
            return list(thing.items())
        if type(thing) in (set, frozenset):
            return sorted(thing, key=repr)
        if isinstance(thing, CodeType):
            names = (thing.co_names, thing.co_varnames, thing.co_freevars)
            return [thing.co_code, thing.co_exceptiontable, thing.co_consts, names]
        if isinstance(thing, CellType):
            with suppress(ValueError):  # A cell is empty until its variable is assigned.
                return [thing.cell_contents]
            return []
        if isinstance(thing, MethodType):
            return [thing.__func__, thing.__self__]
        if isinstance(thing, staticmethod | classmethod):
            return [thing.__func__]
        if isinstance(thing, property):
            return [thing.fget, thing.fset]
        if isinstance(thing, ModuleType):
            return _entries(vars(thing)) if self._is_own(vars(thing)) else _release(thing.__name__)
        if isinstance(thing, type):
            if self._is_own(_namespace(thing)):
                return [thing.__qualname__, type(thing), thing.__bases__, *_entries(vars(thing))]
            return [thing.__qualname__, *_release(thing.__module__)]
        if isinstance(thing, FunctionType):
            return self._function(thing)
        return self._instance(thing)

    def _is_own(self, namespace: Mapping[str, Any]) -> bool:
        """Tell whether a module is the user's, and if so note its source file."""
        if namespace.get("__name__") != self._home and user_code.is_library(namespace):
            return False
        if user_code.is_file(file := namespace.get("__file__") or ""):
            self._sources.add(Path(file))
        return True

    def _function(self, function: FunctionType) -> list[Any]:
        scope, code = function.__globals__, function.__code__
        held = [function.__defaults__, function.__kwdefaults__, function.__closure__]
        if not self._is_own(scope):
            # A library's decorator may hold one of the user's functions.
            home = _namespace(function)
            is_listed = home.get(function.__name__) is function and user_code.is_library(home)
            return [code.co_qualname, *_release(scope["__name__"]), *([] if is_listed else held)]
        listed = list(user_code.instructions(code))
        names = [i.argval for i in listed if i.opname in ("LOAD_GLOBAL", "LOAD_NAME")]
        attributes = {i.argval for i in listed if i.opname in ("LOAD_ATTR", "LOAD_METHOD")}
        for name in _INDIRECT & {*names, *attributes - {"eval", "exec"}}:
            raise OpaqueError(f"{name}()")
        files = {
            f.resolve()
            for f in user_code.imported_files(code, Path(scope.get("__file__") or "").parent)
        }
        self._sources |= files
        # A module that the function imports for itself may be in memory already.
        loaded = [
            module
            for _, module in sorted(sys.modules.copy().items() if files else ())
            if (file := getattr(module, "__dict__", {}).get("__file__")) and Path(file) in files
        ]
        return [code, *held, vars(function), [scope.get(n) for n in dict.fromkeys(names)], loaded]

    def _instance(self, thing: Any) -> list[Any]:
        kind, state = type(thing), getattr(thing, "__dict__", {})
        if not self._is_own(home := _namespace(kind)):
            if isinstance(thing, _LOCKS) or _only_writes(thing) or _is_unit_registry(kind):
                return []
            if "__wrapped__" in state:
                return [kind, state["__wrapped__"]]
            for name, value in home.items():
                if value is thing:  # One of the library's own objects, such as scipy.stats.norm.
                    return [kind, name]
            state = {}
        try:
            reducer = copyreg.dispatch_table.get(kind)
            pieces = reducer(thing) if reducer else thing.__reduce_ex__(4)
        except Exception:
            raise OpaqueError(kind.__name__) from None
        if isinstance(pieces, str):
            return [kind, pieces, getattr(thing, "__dict__", None)]
        return [kind, state, *(list(p) if isinstance(p, Iterator) else p for p in pieces)]


def _namespace(thing: Any) -> Mapping[str, Any]:
    """The globals of the module that a class or a function names as its own."""
    return getattr(sys.modules.get(thing.__module__), "__dict__", {"__name__": thing.__module__})


def _entries(namespace: Mapping[str, Any]) -> list[Any]:
    return [item for item in namespace.items() if item[0] not in _BOOKKEEPING]


def _release(module: str) -> list[Any]:
    package = sys.modules.get(module.partition(".")[0])
    return [module, str(getattr(package, "__dict__", {}).get("__version__"))]


def _only_writes(thing: object) -> bool:
    return isinstance(thing, io.IOBase) and (thing.closed or not thing.readable())


def _is_unit_registry(kind: type) -> bool:
    return kind.__module__.startswith("pint.") and kind.__name__.endswith("Registry")
