"""Writing files so that nothing is lost."""

import os
import shutil
import uuid
from pathlib import Path

from reliability.base.errors import FileError


def ensure_writable(path: Path) -> None:
    """Refuse now a path that `write_atomically` would fail on later."""
    try:
        if path.is_dir():
            raise FileError(str(path), "", "this is a folder. Name a file.")
        if not path.parent.is_dir():
            raise FileError(str(path), "", f'the folder "{path.parent}" does not exist. Create it.')
        if path.exists() and not path.is_file():
            raise FileError(str(path), "", "this is not an ordinary file. Name one.")
        if path.exists() and not os.access(path, os.W_OK):
            raise FileError(str(path), "", "this file is read-only. Name another.")
        trial = _scratch(path.resolve())
        trial.touch()
        trial.unlink()
    except OSError as error:
        raise _unwritable(path, error) from None


def write_atomically(path: Path, content: bytes) -> None:
    """Replace a file in one step: a reader sees the old content or the new, never a part."""
    ensure_writable(path)
    target = path.resolve()
    scratch = _scratch(target)
    try:
        with scratch.open("wb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        scratch.unlink(missing_ok=True)


def _scratch(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex}.tmp")


def _unwritable(path: Path, error: OSError) -> FileError:
    return FileError(
        str(path),
        "",
        f"cannot be written ({error.strerror}). Close it if it is open, or name another file.",
    )
