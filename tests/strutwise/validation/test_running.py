import pickle

import pytest

from reliability.base.errors import ConvergenceError, InputError
from reliability.base.progress import listening
from stm.model_error.span import ShearSpan
from stm.model_error.strength import best_estimate
from strutwise.validation import predictors, validate
from strutwise.validation.document import random_table
from tests.support.laboratory import BEAM, CORBEL, FIBRE_BEAM, write_tests

SPAN = {"height": 600, "depth": 520, "thickness": 200, "fc": 36, "fy": 480, "rho_v": 0.003}


def test_a_beam_is_read_in_its_columns_units(tmp_path):
    result = validate(write_tests(tmp_path, BEAM), "Best Estimate")
    span = ShearSpan(**SPAN, length=700, rho=0.016, fyv=400, load_plate=180, support_plate=140)
    assert (result.member, result.outcomes[0].specimen.span) == ("deep beam", span)
    assert result.summary.mean == pytest.approx(500e3 / best_estimate(span).shear)


def test_a_corbels_horizontal_force_is_a_share_of_its_load(tmp_path):
    result = validate(write_tests(tmp_path, CORBEL), "best-estimate")
    span = ShearSpan(**SPAN, length=260, rho=0.008, fyv=400, column=350, friction=0.2)
    assert (result.member, result.outcomes[0].specimen.span) == ("corbel", span)


def test_units_in_headings_and_cells_are_obeyed(tmp_path):
    row = {k: v for k, v in BEAM.items() if k != "V_test_kN"} | {"V_test_kN [kip]": 100}
    path = write_tests(tmp_path, row, {"rho_l": "1.6 %"})
    specimen = validate(path, "best-estimate").outcomes[0].specimen
    assert (specimen.shear, specimen.span.rho) == pytest.approx((444_822.16, 0.016))


def test_every_row_is_counted_and_each_bad_one_is_named(tmp_path):
    bad = {
        "fc_MPa": "high",
        "a_mm": "",
        "rho_l": 1.6,
        "fyv_MPa": 0,
        "d_mm": 600,
        "V_test_kN": -5,
        "b_mm": "nan",
    }
    rows = [{"specimen": f"bad {key}", key: value} for key, value in bad.items()]
    path = write_tests(tmp_path, BEAM, {}, {"flags": "duplicate", "fc_MPa": "?"}, *rows, {})
    result = validate(path, "best-estimate")
    assert [outcome.specimen.row for outcome in result.outcomes] == [2, 11]
    assert [(o.row, o.reason) for o in result.flagged] == [(3, "duplicate")]
    assert [(o.row, o.name, o.reason.split(":")[0]) for o in result.unmodelled] == [
        (row, f"bad {key}", key) for row, key in enumerate(bad, 4)
    ]
    assert "(7): 4, 5, 6, 7, 8, 9, 10." in result.warnings[0]


def test_a_row_that_the_model_refuses_is_named(tmp_path, monkeypatch):
    real = predictors.best

    def fussy(span):
        if span.fc > 50:
            raise ConvergenceError("it never settled.")
        return real(span)

    monkeypatch.setattr(predictors, "best", fussy)
    result = validate(write_tests(tmp_path, BEAM, {}, {"id": 7, "fc_MPa": 60}), "best-estimate")
    assert [(o.row, o.name, o.reason) for o in result.unmodelled] == [(3, "7", "it never settled.")]


@pytest.mark.parametrize(
    ("base", "without", "message"),
    [
        (BEAM, ["rho_h"], "rho_h: this column is required"),
        (BEAM, ["a_mm", "plate_load_mm"], "a_mm, plate_load_mm: these 2 columns are required"),
        (BEAM, ["plate_load_mm", "plate_support_mm"], "no column that tells the type of member"),
        (BEAM | CORBEL, [], "has the columns of a deep beam .* and a corbel"),
        (BEAM | {"flags": "odd"}, [], "no test is left: 1 flagged"),
        (BEAM | {"fc_MPa": 5200}, [], "The first is row 2, fc_MPa: 5200 MPa is not plausible"),
        (FIBRE_BEAM, [], 'no model of a fibre beam. Use one of: "sectional", '),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(tmp_path, base, without, message):
    with pytest.raises(InputError, match=message):
        validate(write_tests(tmp_path, base, without=without), "best-estimate")


@pytest.mark.parametrize(
    "options", [{"sample": 0}, {"seed": 1}, {"sample": 2, "seed": -1}, {"jobs": 0}]
)
def test_a_meaningless_option_is_refused(tmp_path, options):
    with pytest.raises(InputError, match=f"--{list(options)[-1]}"):
        validate(write_tests(tmp_path, BEAM), "best-estimate", **options)


def test_a_sample_follows_its_seed_and_reports_its_progress(tmp_path):
    path = write_tests(tmp_path, BEAM, *({"id": n} for n in range(30)))
    steps = []
    with listening(lambda task, total: steps.append(total)):
        first = validate(path, "best-estimate", sample=6, seed=1)
    assert (first.summary.n, first.unsampled, steps) == (6, 24, [6] * 6)
    assert validate(path, "best-estimate", sample=6, seed=1) == first
    assert validate(path, "best-estimate", sample=6, seed=2).outcomes != first.outcomes
    assert validate(path, "best-estimate", sample=99).summary.n == 30
    assert pickle.loads(pickle.dumps(first)) == first


def test_splits_by_series_and_by_predicted_mode(tmp_path):
    rows = (
        {"series": "A 1"},
        {"series": "A\xa0 1", "V_test_kN": 600},
        {"series": "B", "rho_l": 0.003},
    )
    result = validate(write_tests(tmp_path, BEAM, *rows), "best-estimate")
    assert {name: part.n for name, part in result.by_series.items()} == {"A 1": 2, "B": 1}
    assert {name: part.n for name, part in result.by_mode.items()} == {"concrete": 2, "tie": 1}
    assert result.by_series["A 1"].cov == pytest.approx(50 * 2**0.5 / 550)
    assert list(result.trends) == ["a_over_d", "depth", "fc", "web_steel"]


def test_corbels_are_grouped_by_chains_of_shared_moulds_and_steel(tmp_path):
    rows = (
        {},
        {"b_mm": 300, "column_width_mm": 500, "fy_MPa": 410},
        {"b_mm": 202, "h_mm": 700, "fy_MPa": 520},  # The first one's column and thickness.
        {"b_mm": 199, "column_width_mm": 280, "fy_MPa": 520},  # The third's steel and thickness.
    )
    result = validate(write_tests(tmp_path, CORBEL, *rows), "best-estimate")
    assert result.series == "derived"
    assert [o.specimen.series[-1] for o in result.outcomes] == ["2", "3", "2", "2"]


def test_tests_beyond_the_models_range_are_counted(tmp_path):
    result = validate(write_tests(tmp_path, BEAM, {}, {"a_mm": 2000}), "best-estimate")
    assert result.summary.n == 2
    assert "stated range, and counted: 1." in result.notes[-1]


def test_the_result_does_not_depend_on_the_number_of_processes(tmp_path):
    path = write_tests(tmp_path, BEAM, *({"a_mm": 400 + n} for n in range(200)))
    assert validate(path, "best-estimate") == validate(path, "best-estimate", jobs=1)


def warnings_of(tmp_path, rows):
    return " ".join(validate(write_tests(tmp_path, BEAM, *rows), "best-estimate").warnings)


def test_a_law_from_few_tests_or_few_series_is_warned_of(tmp_path):
    rows = [{"V_test_kN": 480 + 2 * n, "series": f"Lab {n % 5}"} for n in range(20)]
    assert "only" not in warnings_of(tmp_path, rows)
    assert "only 19 tests" in warnings_of(tmp_path, rows[1:])
    assert "only 1 series" in warnings_of(tmp_path, [row | {"series": "Lab"} for row in rows])


def test_a_shear_in_the_wrong_unit_is_named(tmp_path):
    shears = (500, 520, 500_000, 480, 500 / 4.448)
    assert "Rows: 4, 6." in warnings_of(tmp_path, [{"V_test_kN": shear} for shear in shears])


def test_another_quantity_is_not_offered_for_a_missing_column(tmp_path):
    row = {key: value for key, value in BEAM.items() if key != "b_mm"}
    with pytest.raises(InputError, match=r"b_mm: this column is required\. Add it\.$"):
        validate(write_tests(tmp_path, row), "best-estimate")
    with pytest.raises(InputError, match='Did you mean "bw_mm"'):
        validate(write_tests(tmp_path, row | {"bw_mm": 200}), "best-estimate")


def test_the_error_of_a_model_that_no_beam_uses_says_so(tmp_path):
    path = write_tests(tmp_path, FIBRE_BEAM, *({"V_test_kN": shear} for shear in (90, 100, 120)))
    assert "No beam does" in random_table(validate(path, "MC2010"))
    assert "No beam does" not in random_table(validate(path, "sectional"))
