"""A margin that another program computes, from an input file that is written for each run."""

import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import field_validator, model_validator

from reliability.base.errors import InputError
from reliability.outside.cache import fingerprint
from reliability.outside.processes import Processes, RunError, ending
from reliability.outside.source import Session, Source, one_number, parameters, unknown
from reliability.units.amounts import Amount

MAX_FILE_BYTES = 100_000_000

_FIELD = re.compile(r"\{\{\s*([^\W\d][\w.]*)\s*(?::([^{}]{0,20}))?\}\}")
_FORMAT = re.compile(r"[<>^]?[-+ ]?#?\d{0,3}(\.\d{1,2})?[eEfFgG]?")


class Program(Source):
    """A command, run without a shell in a fresh folder that holds its input file."""

    command: tuple[str, ...]
    """The program and its arguments. Those that name an existing file are made absolute."""
    template: Any
    """The input file, as text or as a `Path`, with fields like {{P}} or {{P:12.5e}}."""
    input: str = "input.txt"
    """The name under which the filled template is written. It is also the standard input."""
    output: str | None = None
    """The file that the program writes; by default its standard output is read."""
    parse: Callable[..., Any]
    """Takes the output's text, then any inputs by name, and returns the margin."""
    files: tuple[Path, ...] = ()
    """Further files that the program needs, copied beside the input file."""

    @field_validator("command", mode="before")
    @classmethod
    def _words(cls, command: Any) -> Any:
        if not isinstance(command, list | tuple) or not command:
            raise InputError("", 'give a list of words, like ["solver", "input.txt"].')
        words = [os.fspath(word) if isinstance(word, os.PathLike) else word for word in command]
        if isinstance(words[0], str):
            if (found := shutil.which(words[0])) is None:
                raise InputError("", f'no program "{words[0]}" can be run. Give its full path.')
            words[0] = str(Path(found).absolute())
        return words

    @field_validator("template")
    @classmethod
    def _text(cls, template: object) -> str:
        if isinstance(template, os.PathLike):
            try:
                template = _read(Path(template))
            except RunError as error:
                raise InputError("", f"{error}. Name the template file.") from None
        if not isinstance(template, str) or not _FIELD.search(template):
            raise InputError("", "it has no field like {{P}}. Give the text, or a pathlib.Path.")
        for field in _FIELD.finditer(template):
            if not _FORMAT.fullmatch(field[2] or ""):
                raise InputError("", f"{field[0]} has no number format. Use one like 12.5e.")
        return template

    @model_validator(mode="after")
    def _own_folder(self) -> Self:
        for key, name in (("input", self.input), ("output", self.output)):
            if name is not None and (Path(name).name != name or name in ("", "..")):
                raise InputError(key, "give a file name without a folder.")
        if self.output == self.input:
            raise InputError("output", "this is the input file. Name another.")
        taken = [self.input, self.output]
        for file in self.files:
            if not file.is_file() or file.name in taken:
                fault = "has a name that is taken" if file.is_file() else "is not a file"
                raise InputError("files", f'"{file}" {fault}. Correct it.')
            taken.append(file.name)
        return self

    def names(self, inputs: Mapping[str, Amount]) -> tuple[str, ...]:
        """Return the names of the template's fields, and of the parser's further parameters.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
        """
        fields = [field[1] for field in _FIELD.finditer(self.template)]
        for name in fields:
            if name not in inputs:
                raise InputError("template", unknown(name, inputs))
        self.require_units({n: inputs[n] for n in fields}, "an input file holds plain numbers")
        return tuple(dict.fromkeys([*fields, *parameters(self.parse, inputs, "parse", skip=1)]))

    def session(self, inputs: Mapping[str, Amount], processes: Processes) -> Session:
        """Prepare this program to run during one analysis.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
            processes: The analysis's child processes, which are all ended with it.
        """
        return _ProgramSession(self, inputs, processes)


class _ProgramSession(Session):
    """A run is known by its files and its command, and its answer is the output's text.

    So a new parser, or an input that only the parser takes, needs no new run.
    """

    def __init__(
        self, program: Program, inputs: Mapping[str, Amount], processes: Processes
    ) -> None:
        self._program, self._processes = program, processes
        self._arguments = program.arguments(inputs)
        self.names = tuple(self._arguments)
        self._parsed = parameters(program.parse, inputs, "parse", skip=1)
        own = {program.input, program.output, *(file.name for file in program.files)}
        named = {w: Path(w).absolute() for w in program.command if w not in own and _is_file(w)}
        self._command = [str(named.get(word, word)) for word in program.command]
        self._identity = fingerprint(
            [_digest(named[word]) if word in named else word for word in program.command],
            {file.name: _digest(file) for file in program.files},
            (program.input, program.output, program.version),
        )

    def key(self, point: Mapping[str, float]) -> str:
        return fingerprint(self._identity, self._filled(point))

    def run(self, point: Mapping[str, float]) -> str:
        program = self._program
        with tempfile.TemporaryDirectory(prefix="strutwise-", ignore_cleanup_errors=True) as name:
            folder, printed, errors = (Path(name, part) for part in ("run", "stdout", "stderr"))
            folder.mkdir()
            for file in program.files:
                shutil.copy(file, folder)
            (folder / program.input).write_bytes(
                self._filled(point).encode("utf-8", "surrogateescape")
            )
            with (
                (folder / program.input).open("rb") as stdin,
                printed.open("wb") as stdout,
                errors.open("wb") as stderr,
            ):
                process = self._processes.start(
                    self._command, cwd=folder, stdin=stdin, stdout=stdout, stderr=stderr
                )
            try:
                with self._processes.deadline(process, program.timeout and float(program.timeout)):
                    status = process.wait()
            finally:
                self._processes.stop(process)
            if status:
                said = _last_line(errors) or _last_line(printed)
                raise RunError(f"{ending(status)}: {said}" if said else ending(status))
            if program.output and not (folder / program.output).is_file():
                raise RunError(f'wrote no file "{program.output}"')
            return _read(folder / program.output if program.output else printed)

    def margin(self, answer: Any, point: Mapping[str, float]) -> float:
        given = {name: self._arguments[name](point[name]) for name in self._parsed}
        return one_number(self._program.parse(answer.replace("\r\n", "\n"), **given))

    def _filled(self, point: Mapping[str, float]) -> str:
        def number(field: re.Match[str]) -> str:
            # Fifteen digits hide the rounding of a change of unit, and leave a count whole.
            return format(self._arguments[field[1]](point[field[1]]), field[2] or ".15g")

        return _FIELD.sub(number, self._program.template)


def _read(file: Path) -> str:
    """Text in any encoding that extends ASCII, so that it can be written back unchanged."""
    try:
        if not file.is_file() or file.stat().st_size > MAX_FILE_BYTES:
            raise RunError(f'"{file.name}" is not a file of at most {MAX_FILE_BYTES:,} bytes')
        content = file.read_bytes()
    except OSError as error:
        raise RunError(f'"{file.name}" cannot be read ({error.strerror})') from None
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", "replace")
    return content.decode("utf-8-sig", "surrogateescape")


def _last_line(file: Path) -> str:
    with file.open("rb") as stream:
        stream.seek(max(0, file.stat().st_size - 2000))
        lines = stream.read(2000).decode(errors="replace").strip().splitlines()
    return "".join(filter(str.isprintable, lines[-1]))[:200] if lines else ""


def _is_file(word: str) -> bool:
    try:
        return Path(word).is_file()
    except OSError:  # Too long for a name: a script given on the command line, say.
        return False


def _digest(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except PermissionError:  # A program may be executable and not readable.
        return f"{file} {file.stat().st_mtime_ns}"
