"""Finished rows kept on disk, so that an interrupted study resumes."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path

from reliability.base.errors import FileError
from reliability.base.files import ensure_writable
from reliability.model.structure import Structure
from strutwise.io.to_toml import typed_form
from strutwise.studies.paths import Value
from strutwise.studies.rows import Row

_HEAD = b"Strutwise study checkpoint\n"


class Checkpoint:
    """A file that only grows, one line to a row, each under a digest of all that decides it.

    So a row is found again only for the same release, case, options and inputs, and rows of
    anything else lie there unharmed. With no path, nothing is kept.
    """

    def __init__(self, path: Path | None, model: Structure) -> None:
        self._path = path
        kind = f"{type(model).__module__}.{type(model).__qualname__}"
        self._case = repr((version("strutwise"), kind, typed_form(model)))
        self._rows: dict[str, Row] = {}
        if path is not None:
            ensure_writable(path)
            if path.exists() and path.stat().st_size:
                self._load(path)

    def get(self, changes: Mapping[str, Value]) -> Row | None:
        """The row that an earlier run finished for these inputs."""
        return self._rows.get(self._key(changes)) if self._rows else None

    def add(self, changes: Mapping[str, Value], row: Row) -> None:
        if self._path is None:
            return
        # Start with a line end, in case a crash left the last line unfinished.
        line = b"\n" + json.dumps([self._key(changes), asdict(row)]).encode()
        try:
            with self._path.open("ab") as stream:
                stream.write(line if stream.tell() else _HEAD + line)
        except OSError as error:
            problem = f"cannot be written ({error.strerror}). Make room, and run the study again."
            raise FileError(str(self._path), "", problem) from None

    def _key(self, changes: Mapping[str, Value]) -> str:
        text = self._case + repr(sorted(typed_form(changes).items()))
        return hashlib.sha256(text.encode()).hexdigest()[:32]

    def _load(self, path: Path) -> None:
        with path.open("rb") as stream:
            if not _HEAD.startswith(stream.read(len(_HEAD))):
                problem = "is not the checkpoint of a study. Move it, or choose another name."
                raise FileError(str(path), "", problem)
            for line in stream:
                try:
                    key, fields = json.loads(line)
                    self._rows[key] = Row(**fields)
                except (ValueError, TypeError):
                    continue
