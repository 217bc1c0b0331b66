"""Writing tables in which text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from reliability.base.errors import FileError
from reliability.base.files import ensure_writable, write_atomically

Value: TypeAlias = str | float | None

_SUFFIXES = (".csv", ".tsv", ".xlsx")
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def ensure_table_path(path: Path, *other_suffixes: str) -> None:
    """Refuse a file that `write_table` could not write, before the work starts.

    Args:
        path: The file, which must end in .csv, .tsv or .xlsx and lie in a writable folder.
        *other_suffixes: Further endings to accept, in lower case, such as ".json".

    Raises:
        InputError: If it cannot be written.
    """
    suffixes = (*_SUFFIXES, *other_suffixes)
    if path.suffix.lower() not in suffixes:
        raise FileError(str(path), "", f"end the file's name with one of: {', '.join(suffixes)}.")
    ensure_writable(path)


def write_table(
    path: str | PathLike[str], headings: Sequence[str], rows: Iterable[Sequence[Value]]
) -> None:
    """Write a table. Text is stored so that a spreadsheet will not run it as a formula.

    Args:
        path: The file, ending in .csv, .tsv or .xlsx. One that exists is replaced.
        headings: One for each column, with any unit, as in "span [m]".
        rows: Text and numbers, which are written unconverted. None and NaN leave a cell empty.

    Raises:
        InputError: If the file cannot be written.
    """
    file = Path(path)
    ensure_table_path(file)
    if file.suffix.lower() == ".xlsx":
        content = _workbook(headings, rows)
    else:
        text = delimited(headings, rows, "\t" if file.suffix.lower() == ".tsv" else ",")
        # Excel takes a file for UTF-8 only if it starts with the byte-order mark.
        content = text.encode("ascii" if text.isascii() else "utf-8-sig")
    write_atomically(file, content)


def delimited(
    headings: Sequence[str], rows: Iterable[Sequence[Value]], delimiter: str = ","
) -> str:
    """CSV text. An apostrophe leads any text that a spreadsheet would run as a formula."""

    def field(value: Value) -> str:
        value = _plain(value)
        if isinstance(value, str):
            return f"'{value}" if _FORMULA.match(value) else value
        return "" if value is None else f"{value:.15g}"

    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(
        map(field, row) for row in chain([headings], rows)
    )
    return stream.getvalue()


def _workbook(headings: Sequence[str], rows: Iterable[Sequence[Value]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    page = book.create_sheet("Results")
    page.freeze_panes = "A2"
    for index, heading in enumerate(headings, start=1):
        page.column_dimensions[get_column_letter(index)].width = min(max(len(heading) + 3, 12), 50)

    def cell(value: Value, font: Font | None = None) -> object:
        value = _plain(value)
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(page, value)
        text.data_type = "s"  # openpyxl takes "=1" for a formula, and "#N/A" for an error.
        if _FORMULA.match(value):
            text.quotePrefix = True  # It stays text when someone edits the cell.
        if font:
            text.font = font
        return text

    page.append([cell(heading, Font(bold=True)) for heading in headings])
    for row in rows:
        page.append([cell(value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _plain(value: Value) -> Value:
    if isinstance(value, str):
        return _NOT_IN_XML.sub("\ufffd", value) or None
    if value is None or math.isnan(value):
        return None
    return "inf" if value == math.inf else "-inf" if value == -math.inf else float(value)
