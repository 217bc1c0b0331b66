"""Rows of an XLSX workbook, as the person who saved it saw them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from reliability.base.errors import InputError
from reliability.inputs import choose
from strutwise.tables.cells import Cell, Line, Stored, Unreadable, clean, ensure_within_limits
from strutwise.tables.header import find_header, recognised

MAX_UNPACKED_BYTES = 200 * 2**20

_LAST_ROW = 2**20
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell\s+ref="([A-Z]+\d+:[A-Z]+\d+)"')
_DATE = Unreadable("this cell is a date or a time. Format it as a number or text, and retype it.")
_UNCALCULATED = Unreadable(
    "this formula was never calculated. Open the workbook in a spreadsheet program and save it."
)


def read_workbook(content: bytes, known: frozenset[str], sheet: str | None) -> list[Line]:
    """The rows, from the headings on, of the named sheet or of the only one that fits."""
    try:
        # openpyxl warns of every feature that it leaves out, none of which holds values.
        with warnings.catch_warnings(action="ignore"):
            found = dict(_sheets(content, sheet))
    except InputError:
        raise
    except Exception:  # A damaged file fails in zipfile, zlib, the XML parser or openpyxl.
        raise InputError("", "is not a workbook that can be read. Save it as XLSX.") from None
    tables = {name: lines[find_header(lines, known) :] for name, lines in found.items() if lines}
    fitting = {name: lines for name, lines in tables.items() if recognised(lines[0], known)}
    tables = fitting or tables
    if len(tables) > 1:
        names = ", ".join(f'"{name}"' for name in tables)
        raise InputError("", f"holds tables on several sheets: {names}. Choose one with --sheet.")
    return next(iter(tables.values()), [])


def _sheets(content: bytes, wanted: str | None) -> Iterator[tuple[str, list[Line]]]:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise InputError("", f"unpacks to more than the limit of {limit} MB. Split it.")
        # Programs that write formulas but cannot work them out store zeros, and set this flag.
        pending = any(
            re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(name))
            for name in archive.namelist()
            if name.endswith("workbook.xml")
        )
    # One pass gives either the values or the formulas.
    with (
        closing(load_workbook(io.BytesIO(content), read_only=True, data_only=True)) as values,
        closing(load_workbook(io.BytesIO(content), read_only=True)) as formulas,
    ):
        names = [page.title for page in values.worksheets if page.sheet_state == "visible"]
        if wanted is not None:
            titles = tuple(page.title for page in values.worksheets)
            names = [wanted if wanted in titles else choose(wanted, titles, "--sheet")]
        for name in names:
            yield name, _lines(values[name], formulas[name], pending)


def _lines(values: Any, formulas: Any, pending: bool) -> list[Line]:
    lines: list[Line] = []
    total = 0
    for page in (values, formulas):
        page.reset_dimensions()  # The size that a file states is often wrong.
    for number, pair in enumerate(zip(values.rows, formulas.rows, strict=True), start=1):
        cells = [_cell(value, typed, pending) for value, typed in zip(*pair, strict=True)]
        total += len(cells)
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            lines.append(Line(number, cells))
        ensure_within_limits(number if number > _LAST_ROW else len(lines), len(cells), total)
    _fill_merged(lines, values)
    return lines


def _cell(cell: Any, typed: Any, pending: bool) -> Cell:
    value = cell.value
    missing = value is None and cell.data_type != "str"  # "str": the formula gave empty text.
    if typed.data_type == "f" and (missing or (pending and value == 0)):
        return _UNCALCULATED
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"this cell holds the error {value}. Correct its formula.")
    if isinstance(value, str | bool):
        return clean(value) if isinstance(value, str) else str(value).lower()
    if not isinstance(value, int | float):
        return _DATE
    shown = cell.number_format.split(";")[0]
    if "%" in re.sub(r'"[^"]*"|[\\_*].', "", shown):
        return Stored(float(f"{100 * value:.15g}"), "%")
    suffix = re.search(r'[0#][\\ ]*"([^"]+)"$', shown)
    return Stored(float(value), suffix[1].strip() if suffix else "")


def _fill_merged(lines: list[Line], page: Any) -> None:
    """A cell merged down a column speaks for every row beside it."""
    from openpyxl.utils.cell import range_boundaries

    # A read-only sheet does not list its merged cells, and a full one holds every cell in memory.
    with page._get_source() as source:
        ranges = _MERGED.findall(source.read())
    by_number = {line.number: line.cells for line in lines}
    covered = 0
    for reference in ranges:
        column, top, _, bottom = (bound or 0 for bound in range_boundaries(reference.decode()))
        if len(by_number.get(top, ())) < column:
            continue
        below = range(top + 1, min(bottom, lines[-1].number) + 1)
        covered += len(below)
        ensure_within_limits(0, 0, covered)
        for number in below:
            if (cells := by_number.get(number)) is not None:
                cells.extend([""] * (column - len(cells)))
                cells[column - 1] = by_number[top][column - 1]
