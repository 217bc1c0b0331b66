import math

import pytest

from concrete_models import Beam
from reliability.base.errors import InputError
from strutwise.validation import validate
from tests.support.laboratory import FIBRE_BEAM, write_tests


def predicted(folder, model, **changes):
    return validate(write_tests(folder, FIBRE_BEAM, changes), model).outcomes[0].prediction.shear


def test_the_model_codes_formula_by_hand(tmp_path):
    residual = 0.45 * 4 - 1.5 / 2.5 * (0.45 * 4 - 0.5 * 3.6 + 0.2 * 4)
    toughness = 1 + 7.5 * residual / (0.3 * 30 ** (2 / 3))
    stress = 0.18 * (1 + math.sqrt(0.5)) * (1.8 * toughness * 38) ** (1 / 3)
    assert predicted(tmp_path, "MC2010") == pytest.approx(stress * 180 * 400)


def test_with_no_fibres_both_sectional_models_are_level_two_of_the_model_code(tmp_path):
    at_no_strain = 0.4 * 1300 / (1000 + 32 / 35 * 360) * math.sqrt(38) * 180 * 360
    softening = 1500 * (2.2 * 400 / 360 + 1) / (2 * 200e3 * 0.018 * 180 * 400)
    expected = (math.sqrt(1 + 4 * softening * at_no_strain) - 1) / (2 * softening)
    assert predicted(tmp_path, "sectional", Vf_pct=0) == pytest.approx(expected, rel=1e-5)
    plain = predicted(tmp_path, "sectional-measured", fR1_MPa=0, fR3_MPa=0)
    assert plain == pytest.approx(expected, rel=1e-5)


def test_fibres_add_strength_and_hooked_ones_more(tmp_path):
    none, straight, blend, hooked = (
        predicted(tmp_path, "sectional", **changes)
        for changes in (
            {"Vf_pct": 0},
            {"fibre_type": "Straight"},
            {"fibre_type": "hooked+straight"},
            {},
        )
    )
    assert none < straight < blend == hooked


def test_a_model_asks_only_for_the_columns_that_it_reads(tmp_path):
    path = write_tests(tmp_path, FIBRE_BEAM, without=["fR3_MPa"])
    assert list(validate(path, "sectional").trends)[-1] == "fibres"
    with pytest.raises(InputError, match="fR3_MPa: this column is required"):
        validate(path, "MC2010")


def test_the_fitted_error_replaces_a_beams_own_errors_of_shear(tmp_path):
    rows = ({"V_test_kN": shear} for shear in (150, 170, 200))
    result = validate(write_tests(tmp_path, FIBRE_BEAM, *rows), "sectional-measured")
    beam = Beam(
        geometry={"span": "4 m", "height": "450 mm", "width": "180 mm", "shear_span": "1280 mm"},
        concrete={"fc": "38 MPa"},
        steel={"fy": "500 MPa"},
        bars=[{"depth": "400 mm", "area": "1296 mm2"}],
        fibres={"fR1": "4 MPa", "fR3": "3.6 MPa"},
        loads={"permanent": "100 kN"},
        random=result.random,
    )
    means = {variable.name: variable.mean for variable in beam.problems()[0][1].variables}
    assert means["model.shear"] == pytest.approx(result.summary.mean, rel=0.01)
    assert (means["model.resistance"], means.get("model.fibre_shear", 1)) == (1, 1)
