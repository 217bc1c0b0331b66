import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reliability.probability.problem import Values
from tests.support.calculator import assert_steps_add_up
from tests.support.frames import cantilever, frame, gable

W, L, EI = 10.0, 6000.0, 2e13
UNIFORM = {"w": {"distributed": "10 kN/m", "members": ["AC", "CB"], "direction": [0, -1]}}


def test_cantilever_of_the_formodule_dissertation():
    model = cantilever()
    assert model.check()["tip"].demand == pytest.approx(2.402489, rel=1e-6)
    for method in ("adjoint", "direct"):
        slopes = model.sensitivities("tip", method=method)
        assert slopes["sections.s.I"].to("m/m4") == pytest.approx(-4328.965, rel=1e-6)
        assert slopes["materials.steel.E"].si == pytest.approx(-1.201244e-14, rel=1e-6, abs=0)
        assert slopes["loads.P.force"].to("mm/N") == pytest.approx(0.02402489, rel=1e-6)
        assert slopes["sections.s.A"] == 0


@pytest.mark.parametrize(
    ("supports", "hinges", "moment", "shear", "deflection"),
    [
        (("pin", "roller"), ("", ""), 1 / 8, 1 / 2, 5 / 384),
        (("fixed", "fixed"), ("A", "B"), 1 / 8, 1 / 2, 5 / 384),
        (("fixed", "fixed"), ("", ""), 1 / 12, 1 / 2, 1 / 384),
        (("fixed", "fixed"), ("", "B"), 1 / 8, 5 / 8, 1 / 192),
        (("fixed", "fixed"), ("A", ""), 1 / 8, 5 / 8, 1 / 192),
        (("fixed", "fixed"), ("C", "C"), 1 / 8, 1 / 2, 1 / 128),
    ],
)
def test_textbook_beams_under_uniform_load(supports, hinges, moment, shear, deflection):
    check = frame(
        {"A": (0, 0, supports[0]), "C": (3, 0), "B": (6, 0, supports[1])},
        dict(zip(("AC", "CB"), hinges, strict=True)),
        UNIFORM,
        {
            "M": {"members": ["AC", "CB"], "moment": "1 kN m"},
            "V": {"members": ["AC", "CB"], "shear": "1 kN"},
            "d": {"node": "C", "uy": "1 mm"},
        },
    ).check()
    assert check["M"].demand == pytest.approx(moment * W * L**2)
    assert check["V"].demand == pytest.approx(shear * W * L)
    assert check["d"].demand == pytest.approx(deflection * W * L**4 / EI)
    assert not check.passes


def test_the_peak_between_the_nodes_of_a_propped_cantilever():
    model = frame(
        {"A": (0, 0, "fixed"), "C": (1.5, 0), "B": (6, 0, "roller")},
        {"AC": "", "CB": ""},
        UNIFORM,
        {"M": {"members": ["CB"], "moment": "100 kN m"}},
    )
    assert model.check()["M"].demand == pytest.approx(9 / 128 * W * L**2)


def test_a_pin_jointed_truss_tells_tension_from_compression():
    every = ["AB", "AC", "CB"]
    check = frame(
        {"A": (0, 0, "pin"), "B": (8, 0, "roller"), "C": (4, 3)},
        {name: name for name in every},
        {"P": {"force": "60 kN", "nodes": ["C"], "direction": [0, -2]}},
        {
            "tie": {"members": every, "tension": "100 kN"},
            "strut": {"members": every, "compression": "100 kN"},
            "never": {"members": ["AC"], "tension": "100 kN"},
        },
    ).check()
    assert [c.demand for c in check.checks] == pytest.approx([40e3, 50e3, 0])
    assert_steps_add_up(check)


def test_a_column_carries_the_load_along_it_to_its_foot():
    check = frame(
        {"A": (0, 0, "fixed"), "B": (0, 6)},
        {"AB": ""},
        {"w": {"distributed": "10 kN/m", "members": ["AB"], "direction": [0, -1]}},
        {"N": {"members": ["AB"], "compression": "1 MN"}, "d": {"node": "B", "uy": "1 mm"}},
    ).check()
    assert check["N"].demand == pytest.approx(W * L)
    assert check["d"].demand == pytest.approx(W * L**2 / (2 * 200e3 * 5000))


def test_reactions_balance_the_loads_and_the_steps_add_up():
    check = gable().check()
    assert_steps_add_up(check)
    (_, ax, ay, moment), (_, ex, ey, none) = check.tables[2].rows
    fx, fy = 9e3 * np.array([3, 1]) / math.sqrt(10)
    left, right = 12 * math.hypot(5000, 2000), 12 * math.hypot(4000, 2500)
    turning = -2 * fx * 4000 + fx * 6000 - fy * 5000 - 2500 * left - 7000 * right + 7e6
    assert none is None
    assert [ax + ex, ay + ey] == pytest.approx([-fx, left + right - fy])
    assert moment + 9000 * ey == pytest.approx(-turning)


@settings(max_examples=8)
@given(st.floats(0, 6.3), st.sampled_from([1, -1]))
def test_forces_do_not_change_under_rotation_or_mirroring(angle, sense):
    c, s = math.cos(angle), math.sin(angle)
    turned = gable(lambda x, y: (sense * (c * x - s * y), s * x + c * y), sense).check()
    for check in gable().check().checks[2:]:
        assert turned[check.id].demand == pytest.approx(check.demand)


@pytest.mark.parametrize("method", ["adjoint", "direct"])
def test_sensitivities_match_central_differences(method):
    model = gable()
    exact = {name: model.sensitivities(name, method=method) for name in model.limits}
    for path in exact["sag"]:
        value = model.get(path)
        up, down = (model.replace({path: value.with_value(value * k)}) for k in (1.0001, 0.9999))
        for a, b in zip(up.check().checks, down.check().checks, strict=True):
            difference = (a.demand - b.demand) / 2e-4
            assert value * exact[a.id][path] == pytest.approx(difference, abs=1e-6 * a.demand)


@pytest.mark.parametrize("varied", ["loads.", ""])
def test_a_batch_equals_its_points_one_by_one(varied):
    model, rng = gable(), np.random.default_rng(1)
    nominal, count = model.nominal(), 9000  # Several of the solver's batches.
    x = {
        p: v * rng.lognormal(0, 0.3, count) if p.startswith(varied) else v
        for p, v in nominal.items()
    }
    for margin in model.stages()[0].margins:
        batch = margin.function(Values(x))
        for i in (0, 4567, count - 1):
            point = {path: np.broadcast_to(value, count)[i] for path, value in x.items()}
            assert batch[i] == pytest.approx(margin.function(Values(point)))


def test_the_gradient_of_a_margin_includes_its_bound_and_the_model_errors():
    model = gable()
    x = model.nominal() | {"model.load": 1.2, "model.resistance": 0.9}
    margin = model.stages()[0].margins[3]
    for path, slope in margin.gradient(Values(x)).items():
        down, up = margin.function(Values(x | {path: x[path] * np.array([0.9999, 1.0001])}))
        assert slope * x[path] == pytest.approx((up - down) / 2e-4, abs=100)


def test_a_sample_without_stiffness_is_invalid_and_spoils_no_other():
    model = gable()
    margin, x = model.stages()[0].margins[0], model.nominal()
    areas = np.array([6000, -6000, 0, 6000, np.nan, np.inf, 1e-12, 6000])
    g = margin.function(Values(x | {"sections.t.A": areas}))
    assert np.isnan(g[[1, 2, 4, 5]]).all()
    assert not g[6] > 0
    assert g[[0, 3, 7]] == pytest.approx(margin.function(Values(x)))
    twice_negative = {path: -x[path] for path in x if path.startswith(("sections", "materials"))}
    assert np.isnan(margin.function(Values(x | twice_negative)))
