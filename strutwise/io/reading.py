"""Reading a user's file, and naming that file in the errors that it causes."""

import codecs
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from reliability.base.errors import FileError, InputError

MAX_FILE_BYTES = 20 * 2**20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextmanager
def faults_in(file: str | PathLike[str]) -> Iterator[None]:
    """Name this file in any `InputError` that does not yet name one."""
    try:
        yield
    except FileError:
        raise
    except InputError as error:
        raise FileError(str(file), error.path, error.problem) from None


def read_bytes(path: Path) -> bytes:
    """A file's content, refused if it is missing or far larger than any real input."""
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        problem = f"cannot be read ({error.strerror}). Check the name and the folder."
        raise FileError(str(path), "", problem) from None
    if len(content) > MAX_FILE_BYTES:
        limit = MAX_FILE_BYTES // 2**20
        raise FileError(str(path), "", f"is larger than the limit of {limit} MB. Split it.")
    return content


def read_text(path: Path) -> str:
    """A text file saved as UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends."""
    content = read_bytes(path)
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            return unicodedata.normalize("NFC", text)
    raise FileError(str(path), "", "is not a text file that can be read. Save it as UTF-8 text.")


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if even + odd > len(content) // 4:  # UTF-16 with no mark: every other byte of ASCII is zero.
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return ("utf-8", "cp1252")
