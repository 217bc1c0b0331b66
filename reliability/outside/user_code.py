"""Which Python code is the user's own, and which of the user's files it imports."""

import dis
import hashlib
import site
import sys
import sysconfig
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

_OURS = {"reliability", "concrete_models", "stm", "precast", "strutwise"}

# A module's dotted name, how many packages up it is looked for, and the names taken from it.
Import = tuple[str, int, tuple[str, ...]]


def is_library(namespace: Mapping[str, Any]) -> bool:
    """Tell whether the module with these globals belongs to Python, or to an installed package."""
    package = str(namespace.get("__name__")).partition(".")[0]
    file = namespace.get("__file__") or next(iter(namespace.get("__path__", ())), None)
    if file is None:
        return package in sys.stdlib_module_names
    if package in _OURS and Path(file).is_relative_to(Path(__file__).parents[2] / package):
        return True
    return _is_installed(str(file))


def instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Yield the instructions of this code, and of the functions and classes inside it."""
    yield from (each for each in dis.get_instructions(code) if each.opname != "EXTENDED_ARG")
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from instructions(constant)


def imports(code: CodeType) -> Iterator[Import]:
    """Yield each import statement in this code, whether or not it has been run."""
    listed = list(instructions(code))
    for level, names, statement in zip(listed, listed[1:], listed[2:], strict=False):
        if statement.opname == "IMPORT_NAME":
            yield statement.argval, level.argval, names.argval or ()


def imported_files(code: CodeType, folder: Path) -> Iterator[Path]:
    """Yield the user's files that this code, from this folder, may import. None is run."""
    roots = [folder, *(Path(entry) for entry in sys.path if not _is_installed(entry))]
    for module, level, names in imports(code):
        for root in [folder, *folder.parents][level - 1 : level] if level else roots:
            parts = module.split(".") if module else []
            if parts and parts[0] in _OURS and (root / "reliability" / "outside").is_dir():
                continue  # Strutwise itself, which counts by its release.
            packages = (root.joinpath(*parts[: k + 1]) for k in range(len(parts)))
            for stem in (*packages, *(root.joinpath(*parts, name) for name in names)):
                yield from filter(is_file, (Path(f"{stem}.py"), stem / "__init__.py"))


def source_digests(files: Sequence[Path]) -> list[str]:
    """Return the digests of these Python files, and of all the user's files that they import."""
    found: dict[Path, str] = {}
    waiting = list(files)
    while waiting:
        if (file := waiting.pop().resolve()) not in found:
            found[file] = file_digest(file)
            with suppress(SyntaxError, ValueError, OSError):  # Such a file imports nothing.
                waiting += imported_files(compile(file.read_bytes(), file, "exec"), file.parent)
    return sorted(found.values())


def is_file(name: str | Path) -> bool:
    """Tell whether a file has this name, which may be any text."""
    try:
        return Path(name).is_file()
    except OSError:  # Too long for a name: a script given on the command line, say.
        return False


def file_digest(file: Path) -> str:
    """Return a digest of a file's contents."""
    try:
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except PermissionError:  # A program may be executable and not readable.
        return f"{file} {file.stat().st_mtime_ns}"


@cache
def _is_installed(name: str) -> bool:
    folders = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())
    # On Windows the list of site packages also holds the root of the environment.
    own = (Path(folder).resolve() for folder in folders if folder != sys.prefix)
    return any(Path(name).resolve().is_relative_to(folder) for folder in own)
