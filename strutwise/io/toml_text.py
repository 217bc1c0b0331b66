"""TOML as people type and save it."""

import re
import tomllib
from typing import Any

from reliability.base.errors import InputError

# Strings and comments are matched first, so that only the syntax around them is mended.
_TYPOGRAPHY = re.compile(
    r'''(?P<kept>"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#[^\n]*)'''
    r"""|[“”„"](?P<double>[^“”„"\n]*)[“”"]|[‘’'](?P<single>[^‘’'\n]*)[‘’']"""
    r"|(?P<space>[^\S\n\t ])|(?P<minus>[−–])|[\u200b\ufeff]"
)


def read_toml(text: str) -> dict[str, Any]:
    """Return the tables in a text, or say where its syntax is wrong."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError):
        return _parse_as_typed(text)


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
