import csv
import math

import pytest
from openpyxl import load_workbook

from reliability.base.errors import FileError
from strutwise.tables import read_table, write_table

TEXTS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "#N/A", 'two\nlines, "quoted"', "β ≥ 3,8"]
ROWS = [[text, -1.5] for text in TEXTS]


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".XLSX"])
def test_what_is_written_reads_back(tmp_path, suffix):
    path = tmp_path / f"out{suffix}"
    write_table(path, ["=mark", "span [m]"], [*ROWS, ["empty", math.nan]])
    sheet = read_table(path, known=["span"])
    assert [sheet["=mark"].text(i) for i in range(len(sheet))] == [*TEXTS, "empty"]
    assert [sheet["span"].number(i) for i in (0, -1)] == [(-1.5, "m"), None]


def test_text_is_no_formula_in_csv_and_numbers_stay_numbers(tmp_path):
    write_table(tmp_path / "out.csv", ["mark", "span"], [*ROWS[:4], ["\t=1", -1.5]])
    with (tmp_path / "out.csv").open(newline="", encoding="utf-8") as stream:
        rows = list(csv.reader(stream))[1:]
    assert rows == [[f"'{text}", "-1.5"] for text in (*TEXTS[:4], "\t=1")]


def test_text_is_no_formula_in_a_workbook(tmp_path):
    write_table(tmp_path / "out.xlsx", ["mark", "span"], [*ROWS, ["bell\x07", math.inf]])
    rows = list(load_workbook(tmp_path / "out.xlsx").active.rows)[1:]
    assert [(a.value, a.data_type, b.value) for a, b in rows[:-1]] == [
        (t, "s", -1.5) for t in TEXTS
    ]
    assert [cell.value for cell in rows[-1]] == ["bell\ufffd", "inf"]


def test_an_unknown_extension_is_refused(tmp_path):
    with pytest.raises(FileError, match=r"\.csv, \.tsv, \.xlsx"):
        write_table(tmp_path / "out.xls", ["mark"], [])
