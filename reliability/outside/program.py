"""A margin that another program computes, from an input file that is written for each run."""

import os
import re
import shutil
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import field_validator, model_validator

from reliability.base.errors import InputError
from reliability.outside.cache import key_of
from reliability.outside.fields import FIELD, FULL, formats, last_digit
from reliability.outside.processes import Processes, RunError, ending
from reliability.outside.source import Session, Source, one_number, parameters, unknown
from reliability.outside.user_code import file_digest, is_file, source_digests
from reliability.units.amounts import Amount

MAX_FILE_BYTES = 100_000_000

_WORD = re.compile(r"""[^\s"'=,;()<>]+""")


class Program(Source):
    """A command, run without a shell in a fresh folder that holds its input file."""

    command: tuple[str, ...]
    """The program and its arguments. Those that name an existing file are made absolute."""
    template: Any
    """The input file, as text or as a `Path`, with fields like {{P}} or {{P:12.5e}}.

    A file is read again for each analysis.
    """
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
    def _usable(cls, template: Any) -> Any:
        formats(_text(template))
        return Path(template).absolute() if isinstance(template, os.PathLike) else template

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
        try:
            fields = formats(_text(self.template))
        except InputError as error:
            raise error.under("template") from None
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
        self._template = _text(program.template)
        self._formats = formats(self._template)
        self._parsed = parameters(program.parse, inputs, "parse", skip=1)
        own = {program.input, program.output, *(file.name for file in program.files)}
        named = {w: Path(w).absolute() for w in program.command if w not in own and is_file(w)}
        self._command = [str(named.get(word, word)) for word in program.command]
        for file in program.files:
            if not file.is_file():
                raise InputError("files", f'"{file}" is not a file. Correct it.')
        # The run has a folder of its own, so it finds any other file only by an absolute path.
        words = set(_WORD.findall(" ".join((self._template, *program.command))))
        paths = map(Path, sorted(words - {*named}))
        mentioned = [path for path in paths if path.is_absolute() and is_file(path)]
        scripts = [f for f in (*named.values(), *program.files, *mentioned) if f.suffix == ".py"]
        self._identity = key_of(
            [file_digest(named[word]) if word in named else word for word in program.command],
            {file.name: file_digest(file) for file in program.files},
            [*map(file_digest, mentioned), *source_digests(scripts)],
            (program.input, program.output, program.version),
        )

    def key(self, point: Mapping[str, float]) -> str:
        return key_of(self._identity, self._filled(point))

    def spacing(self, name: str, value: float) -> float:
        size = self._arguments[name].size
        digits = (last_digit(value / size, form) for form in self._formats.get(name, ()))
        return size * max(digits, default=0.0)

    def received(self, name: str, value: float) -> float:
        size = self._arguments[name].size
        written = (size * float(format(value / size, f)) for f in self._formats.get(name, ()))
        return max(written, key=lambda rounded: abs(rounded - value), default=value)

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
            return format(self._arguments[field[1]](point[field[1]]), field[2] or FULL)

        return FIELD.sub(number, self._template)


def _text(template: Any) -> Any:
    try:
        return _read(Path(template)) if isinstance(template, os.PathLike) else template
    except RunError as error:
        raise InputError("", f"{error}. Name the template file.") from None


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
