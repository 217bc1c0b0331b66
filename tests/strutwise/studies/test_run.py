import csv
import json
import math
import pickle

import pytest
from scipy.optimize import brentq

from reliability.base.errors import ConvergenceError, FileError
from reliability.base.progress import listening
from reliability.model.structure import Stage
from reliability.probability.problem import Margin
from strutwise.studies import study
from tests.support.hanger import Hanger, exact_betas, hanger

GRID = {"rods.count": "5..11:3", "plate.thickness": "60,200 mm"}


def test_a_grid_gives_each_designs_closed_form_in_order():
    result = study(hanger(), GRID, workers=1)
    assert [tuple(row.inputs.values()) for row in result] == [
        (count, thickness) for count in (5, 8, 11) for thickness in (60, 200)
    ]
    for row in result:
        count, thickness = row.inputs.values()
        rods, plate, system = exact_betas(hanger(row.inputs))
        capacity = min(count * math.pi * 100 * 500, 400 * thickness * 30)
        assert row.utilisation == pytest.approx(600e3 / capacity)
        assert row.beta == pytest.approx(system, abs=0.02)
        assert row.governing == ("rods" if rods < plate else "plate")
        assert row.verdict == ("pass" if system > 3.8 else "fail")
    assert pickle.loads(pickle.dumps(result)).rows == result.rows


def test_rows_are_first_order_unless_sampling_could_turn_the_verdict():
    model = hanger()
    loads = study(model, {"load": "300,500,700 kN"}, workers=1)
    near = model.replace({"reliability.target_beta": loads.rows[1].beta - 0.005})
    rows = study(near, {"load": "300,500,700 kN"}, workers=1).rows
    assert [row.method for row in rows] == ["form", "importance", "form"]
    assert rows[1].beta == pytest.approx(near.analyse().beta, abs=1e-4)
    assert study(near, {"load": "500 kN"}, method="form").rows[0].method == "form"
    stated = model.replace({"reliability.method": "importance"})
    assert study(stated, {"load": "300 kN"}).rows[0].method == "importance"


class Kinked(Hanger):
    def stages(self):
        (stage,) = super().stages()
        whole = Margin.of_cut_sets("either", *((margin,) for margin in stage.margins))
        return (Stage((Margin("either", whole.function),), stage.target),)


class Troubled(Hanger):
    def analyse(self, **options):
        count = self.rods.count
        if count == 2 or (count == 3 and options.get("method") != "auto"):
            raise ConvergenceError("lost")
        return super().analyse(**options) if count != 4 else 1 / 0


def test_a_margin_that_may_have_several_design_points_is_sampled():
    model = Kinked(**hanger().stated())
    (row,) = study(model, {"plate.thickness": "110 mm"})
    assert row.method != "form"
    assert row.beta == pytest.approx(exact_betas(hanger(row.inputs))[2], abs=0.03)


def test_a_bad_row_records_its_error_and_the_rest_go_on():
    rows = study(Troubled(**hanger().stated()), {"rods.count": [0, 2, 3, 4, 12]}, workers=1).rows
    assert [row.verdict for row in rows] == ["", "", "fail", "", "pass"]
    assert rows[0].error.startswith("rods.count: 0 is not allowed")
    assert (rows[1].error, rows[1].beta) == ("no convergence: lost", None)
    assert rows[1].utilisation == pytest.approx(600e3 / (2 * math.pi * 100 * 500))
    assert rows[2].method != "form"
    assert rows[2].fails == "rods; beta"
    assert "ZeroDivisionError" in rows[3].error


def test_varying_an_input_whose_mean_is_fixed_warns():
    law = {"distribution": "lognormal", "mean": "500 kN", "cov": 0.1}
    (row,) = study(hanger({"random": {"load": law}}), {"load": "100 kN"})
    assert "β does not follow its specified value" in row.warnings


def test_a_schedule_keeps_labels_and_the_cases_values(tmp_path):
    schedule, out = tmp_path / "rows.csv", tmp_path / "out.csv"
    schedule.write_text(
        "Line 1\nMark;Rods.Count;plate.thickness (cm);code\n=A;12;20,5;\nB;;;STRICT\nC;x;;"
    )
    result = study(hanger(), table=schedule, workers=1)
    result.write(out)
    with out.open(newline="", encoding="utf-8") as stream:
        headings, *rows = csv.reader(stream)
    assert headings[:10] == [
        *("Mark", "rods.count", "plate.thickness [cm]", "code"),
        *("utilisation", "beta", "pf", "governing", "verdict", "error"),
    ]
    assert [row[:4] for row in rows] == [
        ["'=A", "12", "20.5", "lenient"],
        ["B", "8", "15", "STRICT"],
        ["C", "x", "15", "lenient"],
    ]
    assert float(rows[1][4]) == pytest.approx(1500e3 / (8 * math.pi * 100 * 500))
    assert rows[2][9].startswith('row 5, Rods.Count: "x" does not start with a number.')
    again = study(hanger(), table=out, workers=1)
    assert again.records()[:2] == result.records()[:2]


def test_json_is_in_si_base_units(tmp_path):
    study(hanger(), {"plate.thickness": "5,200 mm"}, workers=1).write(tmp_path / "out.json")
    refused, row = json.loads((tmp_path / "out.json").read_text())["rows"]
    assert (refused["beta"], refused["verdict"]) == (None, None)
    assert (row["plate.thickness"], row["error"], row["method"]) == (0.2, None, "form")


def test_the_transition_is_where_the_two_modes_are_equally_likely():
    def lead(fc):
        rods, plate, _ = exact_betas(hanger({"plate.fc": f"{fc} MPa"}))
        return plate - rods

    (point,) = study(
        hanger(), {"plate.fc": "40..10 MPa:16", "code": "strict"}, workers=1
    ).transitions()
    assert (point.path, point.ductile_above, point.at) == ("plate.fc", True, {"code": "strict"})
    assert point.value == pytest.approx(brentq(lead, 10, 40), abs=0.05)


def interrupted(after, *arguments, **options):
    done = []

    def listener(task, total):
        done.append(task)
        if len(done) == after:
            raise KeyboardInterrupt

    with listening(listener), pytest.raises(KeyboardInterrupt):
        study(*arguments, **options)


def test_an_interrupted_study_resumes_without_repeating_a_row(tmp_path, monkeypatch):
    path = tmp_path / "rows.partial"
    whole = study(hanger(), GRID, workers=1)
    interrupted(4, hanger(), GRID, workers=1, checkpoint=path)
    path.write_bytes(path.read_bytes()[:-20])  # As a power cut would leave it.
    analysed = []
    check = Hanger.check
    monkeypatch.setattr(Hanger, "check", lambda self: analysed.append(self) or check(self))
    resumed = study(hanger(), GRID, workers=1, checkpoint=path)
    assert (resumed.resumed, resumed.rows) == (3, whole.rows)
    assert len({(m.rods.count, m.plate.thickness) for m in analysed}) == 3
    assert study(hanger(), GRID, workers=1, checkpoint=path).resumed == 6


@pytest.mark.parametrize(
    ("changes", "options"), [({"load": "501 kN"}, {}), ({}, {"seed": 1}), ({}, {"method": "form"})]
)
def test_rows_of_another_case_or_other_options_are_never_taken(tmp_path, changes, options):
    common = {"vary": {"rods.count": [5]}, "checkpoint": tmp_path / "rows.partial"}
    study(hanger(), **common)
    assert study(hanger(changes), **common, **options).resumed == 0
    assert study(hanger(), **common).resumed == 1


def test_a_file_that_is_no_checkpoint_is_left_alone(tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(FileError, match="not the checkpoint"):
        study(hanger(), GRID, checkpoint=tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"
