"""Case files: from TOML to a model."""

import re
import tomllib
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from reliability.base.errors import InputError
from reliability.inputs import choose
from reliability.model.structure import Structure
from strutwise.io.reading import faults_in, read_text
from strutwise.kinds import FORMAT, KINDS, TASKS

# Strings and comments are matched first, so that only the syntax around them is mended.
_TYPOGRAPHY = re.compile(
    r'''(?P<kept>"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#[^\n]*)'''
    r"""|[“”„"](?P<double>[^“”„"\n]*)[“”"]|[‘’'](?P<single>[^‘’'\n]*)[‘’']"""
    r"|(?P<space>[^\S\n\t ])|(?P<minus>[−–])|[\u200b\ufeff]"
)


def load(path: str | PathLike[str]) -> Structure:
    """Read a case file, and return the model that it describes.

    Args:
        path: A TOML file of at most 20 MB, with ``format = 1`` and a ``kind``.

    Raises:
        InputError: If it cannot be read, or an input is not valid. The message names the key.
    """
    with faults_in(path):
        return build(read_case(Path(path)))


def read_case(path: Path) -> dict[str, Any]:
    """Return a case file's tables, with its format checked and that key removed."""
    with faults_in(path):
        return parse(read_text(path))


def parse(text: str) -> dict[str, Any]:
    """Return the tables in a case file's text, with its format checked and that key removed."""
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError):
        data = _parse_as_typed(text)
    version = data.pop("format", None)
    if version is None:
        raise InputError("format", f"this input is required. Put format = {FORMAT} on line 1.")
    if isinstance(version, bool) or version not in (FORMAT, str(FORMAT)):
        raise InputError(
            "format",
            f"this release reads format {FORMAT}, not {version!r:.20}. "
            "Correct the number, or upgrade Strutwise.",
        )
    return data


def build(data: Mapping[str, Any]) -> Structure:
    """Build the model for a case's tables, chosen by their ``kind``."""
    fields = dict(data)
    kind = fields.pop("kind", None)
    if not isinstance(kind, str):
        raise InputError("kind", f"this input is required. Use one of: {', '.join(KINDS)}.")
    kind = choose(kind, (*KINDS, *TASKS), "kind")
    if kind in TASKS:
        raise InputError("kind", f'"{kind}" is no structure. Run strutwise {TASKS[kind]} on it.')
    return KINDS[kind].model()(**fields)


def _parse_as_typed(text: str) -> dict[str, Any]:
    """Read a file that went through a word processor, or say where its syntax is wrong."""

    def plain(match: re.Match[str]) -> str:
        kind = match.lastgroup or ""
        forms = {"kept": "{}", "double": '"{}"', "single": "'{}'", "space": " ", "minus": "-"}
        return forms[kind].format(match[kind]) if kind else ""

    try:
        return tomllib.loads(_TYPOGRAPHY.sub(plain, text))
    except RecursionError:
        raise InputError("", "tables or lists are nested too deeply. Flatten them.") from None
    except ValueError as error:
        raise _syntax_fault(text, str(error)) from None


def _syntax_fault(text: str, message: str) -> InputError:
    found = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message)
    if found is None:
        return InputError("", f"this is not valid TOML ({message:.80}). Correct the file.")
    lines = text.rstrip().split("\n")
    number = min(int(found[1] or len(lines)), len(lines))
    line = lines[number - 1].strip()
    hints = (
        (r"=\s*-?\d+,\d", 'Write a decimal point, or put the value in quotes: "1,5 m".'),
        (r"=\s*-?[\d.]+\s*[A-Za-z%°]", 'Put a quantity in quotes, like "30 MPa".'),
        (r'"[^"]*\\', "Double each backslash, or put the text in single quotes."),
        (r"=\s*(?!true|false)[A-Za-z]", "Put text in quotes; write true and false in lower case."),
    )
    fix = next((hint for pattern, hint in hints if re.search(pattern, line[:500])), None)
    if "overwrite" in message or "twice" in message or "Duplicate" in message:
        fix = "This key or table appears twice: keep one."
    fix = fix or "Check its quotes, brackets and commas."
    return InputError(
        f"line {number}", f"cannot read `{line:.100}` ({message[: found.start()]}). {fix}"
    )
