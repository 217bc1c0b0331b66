"""A workbook's cells are read as they are shown, or refused by cell."""

import re
import zipfile

import openpyxl
import pytest
from pytest import approx

import strutwise
from reliability import InputError
from reliability.units.amounts import BAR_SIZE, FORCE, LENGTH, NUMBER
from strutwise.cases import build, parse
from strutwise.kinds import starter
from strutwise.studies.plan import Refused, plan
from strutwise.tables import read_table, write_table

HEADINGS = ["mark", "loads.column.permanent [kN]", "loads.column.variable [kN]"]
KIP = 4448.2216


def workbook(path, rows, *, merged=(), formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for cell, code in (formats or {}).items():
        book.active[cell].number_format = code
    book.save(path)
    return path


def planned(path):
    return plan(build(parse(starter("deep-beam"))), {}, path, None)


@pytest.mark.parametrize(
    ("value", "code", "measure", "shown"),
    [
        *(
            (400, code, FORCE, 400 * KIP)
            for code in (
                'General" kip"',
                '0" kip"_)',
                r"0.0\ \k\i\p",
                '[Blue]#,##0" k""ip";[Red]-0',
                "0 [$kip-409]",
                '_(* 0" kip"_);_(* (0" kip");_(* "-"_);_(@_)',
            )
        ),
        (-400, '0;(0" kip")', FORCE, -400 * KIP),
        ("400", '@" kip"', FORCE, 400 * KIP),
        (400_000, '0.0," kN"', FORCE, 400e3),
        (400, "#,##0.00", FORCE, 400e3),
        (6.5, '# ?/?\\"', LENGTH, 165.1),
        (9, '"#"0', BAR_SIZE, 28.6512),
        (0.004, "0.0%", NUMBER, 0.004),
        (0.4, '0.0"%"', NUMBER, 0.004),
    ],
)
def test_a_number_format_is_read_as_shown(tmp_path, value, code, measure, shown):
    file = workbook(tmp_path / "t.xlsx", [["mark", "x [kN]"], ["a", value]], formats={"B2": code})
    assert read_table(file)["x"].amount(0, measure) == approx(shown)


@pytest.mark.parametrize("code", ['0"\'-"00\\"', '[>=1000]0," MN";0" kN"', '"kip "0', ";;;"])
def test_a_format_that_hides_the_number_is_refused(tmp_path, code):
    file = workbook(tmp_path / "t.xlsx", [["mark", "x [kN]"], ["a", 1506]], formats={"B2": code})
    with pytest.raises(InputError, match="row 2, x"):
        read_table(file)["x"].amount(0, FORCE)


def test_cells_merged_across_inputs_are_refused_and_titles_passed_over(tmp_path):
    rows = [["Schedule"], HEADINGS, ["Level 1"], ["merged", 1000], ["twice", 1000, 1000]]
    file = workbook(tmp_path / "t.xlsx", rows, merged=("A1:C1", "A3:C3", "B4:C4"))
    merged, twice = planned(file).designs()
    assert isinstance(merged[2], Refused) and "B4:C4 are merged" in merged[2].problem
    assert twice == ("twice", 1e6, 1e6)


@pytest.mark.parametrize(("stored", "refused"), [(b"", True), (b"<v></v>", False)])
def test_a_formula_with_no_stored_value_is_refused(tmp_path, stored, refused):
    plain = workbook(tmp_path / "plain.xlsx", [HEADINGS, ["formula", 1000, "=B2*1"]])
    cell = b'<c r="C2" t="str"><f>B2*1</f>' + stored + b"</c>"
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(tmp_path / "t.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb'<c r="C2".*?</c>', cell, old.read(name)))
    ((*_, entry),) = planned(tmp_path / "t.xlsx").designs()
    assert "never calculated" in entry.problem if refused else entry is None


def test_a_row_with_only_a_label_is_named_and_left_out(tmp_path):
    designs = planned(workbook(tmp_path / "t.xlsx", [HEADINGS, ["B1", 400], ["Level 2"]]))
    assert designs.shape == (1,)
    assert '3 "Level 2"' in designs.warnings[0]


def test_a_panel_of_30_feet_fails_however_it_is_written(tmp_path):
    (table := tmp_path / "t.csv").write_text('mark,panel.length\nP1,30 ft\nP2,"30\'-0"""\n')
    panel = {"length": "30 ft", "height": "8 ft", "thickness": "5 in"}
    stripping = {"rigging": "face-4", "strength": "2000 psi"}
    case = {"kind": "panel", "code": "ACI 318-19", "concrete": {"fc": "5000 psi"}}
    model = build(case | {"panel": panel, "stripping": stripping})
    first, second = strutwise.study(model, table=table, workers=1)
    assert (first.verdict, second.verdict) == ("fail", "fail")
    assert second.utilisation == approx(first.utilisation)


def test_names_in_a_table_take_no_unit_from_the_heading(tmp_path):
    text = "tie.diameter [mm];concrete.fc [MPa];beam.span (ft-in)\n25M;C35/45;14'-6\"\n20;40;15'\n"
    (table := tmp_path / "t.csv").write_text(text)
    first, second = planned(table).designs()
    assert (first, second) == (approx((25.2, 35, 4419.6)), approx((20, 40, 4572)))


def test_a_csv_with_accents_is_marked_as_utf8(tmp_path):
    write_table(tmp_path / "t.csv", ["mark"], [["Laço"]])
    assert (tmp_path / "t.csv").read_bytes().startswith(b"\xef\xbb\xbfmark")


def test_a_tab_does_not_say_which_mark_is_decimal(tmp_path):
    (table := tmp_path / "t.tsv").write_text("mark\tx [kN]\nA\t2.200\nB\t950\n")
    with pytest.raises(InputError, match="ambiguous"):
        read_table(table)["x"].amount(0, FORCE)


@pytest.mark.parametrize("second", ["mark,g [kip],q [kip]", "mark,q [kN],g [kN]", ",kip,kip"])
def test_other_headings_further_down_are_refused(tmp_path, second):
    (table := tmp_path / "t.csv").write_text(f"mark,g [kN],q [kN]\nA,900,1\n{second}\nB,900,1\n")
    with pytest.raises(InputError, match="row 3: these headings or units differ"):
        read_table(table)
