import math

import numpy as np
import pytest

from reliability.base.errors import InputError
from reliability.probability.problem import Values
from stm import DeepBeam, codes
from stm.templates import Corbel
from strutwise.validation import validate
from tests.support.laboratory import BEAM, CORBEL, write_tests

CODES = ("ACI 318-19", "EN 1992-1-1:2004", "NBR 6118:2023")


def predicted(folder, code, base=BEAM, **changes):
    return validate(write_tests(folder, base, changes), code).outcomes[0].prediction


def four_point_case(code, row):
    """The tested beam as its owner would type it, with the loads apart."""
    load = {"bearing": f"{row['plate_load_mm']} mm", "permanent": "100 kN"}
    return DeepBeam(
        code=code,
        beam={
            "span": f"{2 * row['a_mm'] + 900} mm",
            "height": "600 mm",
            "thickness": "200 mm",
            "bearing": "140 mm",
            "overhang": "3 m",
            "stirrup_ties": False,
        },
        concrete={"fc": f"{row['fc_MPa']} MPa"},
        steel={"fy": "480 MPa"},
        web={"vertical_ratio": row["rho_v"], "fy": "400 MPa"},
        tie={"area": f"{row['rho_l'] * 104_000} mm2", "diameter": "20 mm", "width": "160 mm"},
        loads={
            "left": {"at": f"{row['a_mm']} mm", **load},
            "right": {"at": f"{row['a_mm'] + 900} mm", **load},
        },
        self_weight=False,
    )


def greatest_shear(case):
    """The reaction at which a margin of the case reaches zero, at the best of many node depths."""
    inputs = {**case.nominal(), case.depth_path: np.geomspace(*case.depth_range(), 3000)}
    margins, low, high = case.stages()[0].margins, 0.0, 20.0
    for _ in range(20):
        x = Values(inputs | {"model.load": (middle := (low + high) / 2)})
        holds = np.all([np.broadcast_to(m.function(x), 3000) > 0 for m in margins], axis=0).any()
        low, high = (middle, high) if holds else (low, middle)
    return 100e3 * low


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "changes",
    [{}, {"rho_l": 0.004}, {"a_mm": 1250, "rho_v": 0}, {"a_mm": 300, "plate_load_mm": 60}],
)
def test_a_prediction_is_where_the_margins_of_a_real_case_reach_zero(tmp_path, code, changes):
    expected = greatest_shear(four_point_case(code, BEAM | changes))
    assert predicted(tmp_path, code, **changes).shear == pytest.approx(expected, rel=5e-3)


def test_a_light_tie_fails_at_the_plastic_moment(tmp_path):
    force = 0.004 * 200 * 520 * 480
    block = force / (0.85 * 36 * 200)
    found = predicted(tmp_path, "ACI 318-19", rho_l=0.004)
    assert found.shear == pytest.approx(force * (520 - block / 2) / 700, rel=1e-3)
    assert found.mode == "tie"


def test_a_small_support_crushes_at_the_strength_of_its_node(tmp_path):
    found = predicted(tmp_path, "EN 1992-1-1:2004", plate_support_mm=40)
    assert found.shear == pytest.approx(0.85 * (1 - 36 / 250) * 36 * 40 * 200)
    assert found.mode == "concrete"


def test_strengths_and_covers_beyond_a_codes_scope_are_still_predicted(tmp_path):
    assert math.isfinite(predicted(tmp_path, "NBR 6118:2023", fc_MPa=115, h_mm=900).shear)


@pytest.mark.parametrize("code", CODES)
def test_a_corbels_prediction_is_that_of_a_real_case(tmp_path, code):
    case = Corbel(
        code=code,
        corbel={"length": "400 mm", "height": "600 mm", "thickness": "200 mm", "column": "350 mm"},
        concrete={"fc": "36 MPa"},
        steel={"fy": "480 MPa"},
        web={"vertical_ratio": 0.003, "fy": "400 MPa"},
        tie={"area": "832 mm2", "width": "160 mm", "end": "continuous"},
        loads={"vertical": {"at": "260 mm", "bearing": "120 mm", "permanent": "100 kN"}},
        self_weight=False,
    )
    found = predicted(tmp_path, code, CORBEL, plate_load_mm=120)
    assert found.shear == pytest.approx(greatest_shear(case), rel=5e-3)


def test_an_assumed_plate_is_declared(tmp_path):
    result = validate(write_tests(tmp_path, CORBEL), "ACI 318-19")
    assert "no column plate_load_mm" in result.notes[-1]
    assert result.outcomes[0].prediction == predicted(
        tmp_path, "ACI 318-19", CORBEL, plate_load_mm=260
    )


def test_horizontal_web_steel_is_kept_out_of_the_ties_error(tmp_path):
    bare = predicted(tmp_path, "ACI 318-19", rho_l=0.004)
    meshed = predicted(tmp_path, "ACI 318-19", rho_l=0.004, rho_h=0.002, fyh_MPa=480)
    assert meshed.shear == pytest.approx(bare.shear)
    assert 1.2 < meshed.parts.tie / bare.parts.tie < 1.25  # Half the force, on half the arm.


def test_a_newly_registered_edition_is_offered(tmp_path, monkeypatch):
    """It keeps every clause of ACI 318-19, so it must predict the same strengths."""

    class MadeUp(codes.CODES["ACI 318-19"]):
        name = "XYZ 1:2099"

    with pytest.raises(InputError, match="--model"):
        predicted(tmp_path, MadeUp.name)
    monkeypatch.setitem(codes.CODES, MadeUp.name, MadeUp)
    for base in (BEAM, CORBEL):
        result = validate(write_tests(tmp_path, base), "xyz 1:2099")
        assert result.model == MadeUp.name
        assert result.outcomes[0].prediction == predicted(tmp_path, "ACI 318-19", base)
        assert MadeUp.name in repr(result)
    with pytest.raises(InputError, match=f"Use one of: .*{MadeUp.name}"):
        validate(write_tests(tmp_path, BEAM), "sectional")
