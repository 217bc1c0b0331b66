import datetime
import zipfile

import pytest
from openpyxl import Workbook

from reliability.base.errors import FileError
from reliability.units.amounts import LENGTH, NUMBER
from strutwise.tables import read_table, workbook

KNOWN = ("mark", "span", "ratio")


def book_of(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.fixture
def read(tmp_path):
    def read(book, edits=(), **options):
        path = tmp_path / "rows.xlsx"
        book.save(path)
        with zipfile.ZipFile(path) as archive:
            parts = {name: archive.read(name).decode() for name in archive.namelist()}
        for old, new in edits:
            assert any(old in part for part in parts.values())
            parts = {name: part.replace(old, new) for name, part in parts.items()}
        with zipfile.ZipFile(path, "w") as archive:
            for name, part in parts.items():
                archive.writestr(name, part)
        return read_table(path, known=KNOWN, **options)

    return read


def test_a_merged_title_is_passed_over_and_a_merged_value_serves_each_row(read):
    book = book_of(["Schedule"], [], ["mark", "span [m]"], [101, 1.5], ["B"], ["C"], ["D", "2,5"])
    book.active.merge_cells("A1:B2")
    book.active.merge_cells("B4:B5")
    sheet = read(book)
    assert sheet.lines == (4, 5, 6, 7)
    assert sheet["mark"].text(0) == "101"
    assert [sheet["span"].amount(i, LENGTH) for i in range(4)] == [1500, 1500, None, 2500]


@pytest.mark.parametrize("heading", ["ratio", "ratio [%]"])
def test_a_percent_format_is_read_as_it_is_shown(read, heading):
    book = book_of([heading], [0.004])
    book.active["A2"].number_format = "0.0%"
    assert read(book)["ratio"].amount(0, NUMBER) == pytest.approx(0.004)


def test_a_unit_in_the_format_is_read_as_it_is_shown(read):
    book = book_of(["span", "ratio"], [15, 0.4])
    book.active["A2"].number_format = '0 "cm"'
    book.active["B2"].number_format = '0.0"%"'
    sheet = read(book)
    assert sheet["span"].amount(0, LENGTH) == 150
    assert sheet["ratio"].amount(0, NUMBER) == pytest.approx(0.004)


@pytest.mark.parametrize(
    ("value", "message"),
    [("=2*3", "never calculated"), (datetime.date(2026, 5, 1), "a date"), ("#DIV/0!", "#DIV/0!")],
)
def test_a_cell_with_no_number_behind_it_is_refused(read, value, message):
    sheet = read(book_of(["mark", "span"], ["A", value]))
    assert sheet["mark"].text(0) == "A"
    with pytest.raises(FileError, match=f"row 2, span: .*{message}"):
        sheet["span"].number(0)


def test_a_formula_gives_its_stored_result_but_not_a_placeholder(read):
    book = book_of(["mark", "span"], ["A", "=2*3"], ["B", '=""'], ["C", "=4*5"])
    edits = [
        ("<f>2*3</f><v />", "<f>2*3</f><v>6</v>"),
        ('<c r="B3">', '<c r="B3" t="str">'),
        ("<f>4*5</f><v />", "<f>4*5</f><v>0</v>"),
    ]
    column = read(book, edits)["span"]
    assert [column.number(0), column.number(1)] == [(6, ""), None]
    with pytest.raises(FileError, match="never calculated"):
        column.number(2)


def test_a_wrongly_stated_size_loses_no_row(read):
    book = book_of(["mark", "span"], ["A", 1], ["B", 2])
    assert len(read(book, [('ref="A1:B3"', 'ref="A1:A1"')])["span"].cells) == 2


def test_the_sheet_is_the_only_one_that_fits_or_must_be_named(read):
    book = book_of(["Read me"], ["Drawn to scale"])
    for name, span in (("North", 1), ("South", 2)):
        page = book.create_sheet(name)
        page.append(["mark", "span"])
        page.append(["A", span])
    with pytest.raises(FileError, match=r'"North", "South"\. Choose one with --sheet'):
        read(book)
    assert read(book, sheet="south")["span"].number(0) == (2, "")
    with pytest.raises(FileError, match='Did you mean "North"'):
        read(book, sheet="Nort")
    book["South"].sheet_state = "hidden"
    assert read(book)["span"].number(0) == (1, "")


def test_the_unpacked_size_is_limited(read, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(FileError, match="unpacks to more than"):
        read(book_of(["span"], [1]))
