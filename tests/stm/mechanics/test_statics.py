import math

import numpy as np
import pytest
from scipy.optimize import minimize

from reliability.base.errors import InputError
from reliability.probability.problem import Values
from stm.mechanics.energy import LeastEnergy
from tests.support.trusses import drawn, failed, forces, support


def trapezoid(left, right, *, span=4500, height=1200, struts=(), ties=(), **tables):
    nodes = {
        "A": support(0, 0, "pin"),
        "B": support(span, 0),
        "C": {"at": [span / 3, height], "bearing": "400 mm"},
        "D": {"at": [2 * span / 3, height], "bearing": "400 mm"},
    }
    loads = {"P": {"node": "C", **left}, "Q": {"node": "D", **right}}
    return drawn(nodes, ["AC", "CD", "DB", *struts], ["AB", *ties], loads, **tables)


DEAD = {"permanent": "500 kN"}


def test_a_mechanism_that_balances_its_loads_is_accepted():
    model = trapezoid(DEAD, DEAD, self_weight=False)
    assert forces(model) == pytest.approx(
        {"AC": -800.4, "CD": -625, "DB": -800.4, "AB": 625}, abs=0.05
    )
    assert model.replace({"self_weight": True}).analyse(method="form").beta > 0


def test_fhwa_nhi_17_071_example_1():
    load = {"permanent": "600 kip"}
    found = forces(trapezoid(load, load, span=27 * 304.8, height=64 * 25.4))
    kips = {name: abs(force) / 4.448222 for name, force in found.items()}
    assert kips == pytest.approx({"AC": 1177, "CD": 1013, "DB": 1177, "AB": 1013}, abs=0.6)


@pytest.mark.parametrize(
    "loads", [(DEAD, {"permanent": "400 kN"}), ({"variable": "500 kN"}, {"variable": "500 kN"})]
)
def test_a_combination_that_unbalances_a_mechanism_is_refused(loads):
    with pytest.raises(InputError, match=r"loads: .*nodes .*C, D.*Add a diagonal"):
        trapezoid(*loads).check()


def test_variable_loads_of_one_source_keep_a_mechanism_in_balance():
    live = {"variable": "500 kN"}
    check = trapezoid(live, live, pattern_loads=False).check()
    assert check["G4:AB"].demand == pytest.approx(1.6 * 625e3)


def test_a_random_model_that_unbalances_a_mechanism_is_refused():
    apart = {"loads.P.permanent": {"distribution": "normal", "bias": 1, "cov": 0.1}}
    with pytest.raises(InputError, match=r"random.loads.P.permanent: .*Add a diagonal"):
        trapezoid(DEAD, DEAD, random=apart).analyse()


def test_a_diagonal_carries_the_difference():
    # R_A = 466.67 kN, so the middle panel's shear is 33.33 kN.
    found = forces(trapezoid(DEAD, {"permanent": "400 kN"}, struts=["CB"]))
    assert found["CB"] == pytest.approx(-100 / 3 * math.hypot(3000, 1200) / 1200, rel=1e-6)
    assert found["AB"] == pytest.approx(1400 / 3 * 1.25)


def test_members_of_the_wrong_sign_are_named():
    model = trapezoid({"permanent": "400 kN"}, DEAD, struts=["CB"])
    assert "strut CB is in tension" in failed(model)["signs"].detail
    assert not model.check().passes
    model = trapezoid(DEAD, {"permanent": "400 kN"}, ties=["CB"])
    assert "tie CB is in compression" in failed(model)["signs"].detail


def test_a_tie_may_reverse_within_the_strength_of_its_concrete():
    mixed = {"permanent": "300 kN", "variable": "50 kN"}
    rules = failed(trapezoid(mixed, mixed, ties=["CB"]))
    assert "signs" not in rules
    assert not rules["signs:reversal"].binding


def test_three_hangers_share_a_load_by_stiffness():
    nodes = {name: support(x, 1000, "pin") for name, x in zip("ABC", (-1000, 0, 1000), strict=True)}
    model = drawn(nodes | {"D": [0, 0]}, [], ["AD", "BD", "CD"], {"P": {"node": "D", **DEAD}})
    middle = 500 / (1 + 2 * math.cos(math.pi / 4) ** 3)
    assert forces(model) == pytest.approx({"AD": middle / 2, "BD": middle, "CD": middle / 2})


def test_a_redundant_strut_goes_slack():
    model = trapezoid(DEAD, {"permanent": "400 kN"}, struts=["CB", "AD"])
    found = forces(model)
    assert max(found["AD"], found["CB"]) < 1e-3
    assert "signs" not in failed(model)
    assert "AD × CB" in failed(model)["geometry:crossing"].detail.replace("CB × AD", "AD × CB")


@pytest.mark.parametrize("seed", range(4))
def test_least_energy_matches_a_general_optimiser(seed):
    rng = np.random.default_rng(seed)
    matrix, flexibility = rng.normal(size=(4, 9)), rng.uniform(0.5, 3, 9)
    feasible = np.vstack([-rng.random((6, 5)), rng.normal(size=(3, 5))])
    loads = matrix @ feasible
    for load, start, found in zip(
        loads.T, feasible.T, LeastEnergy(matrix, flexibility, 6)(loads).T, strict=True
    ):
        best = minimize(
            lambda n: flexibility @ n**2,
            start,
            bounds=[(None, 0)] * 6 + [(None, None)] * 3,
            constraints={"type": "eq", "fun": lambda n, load=load: matrix @ n - load},
            tol=1e-12,
        )
        assert found == pytest.approx(best.x, abs=1e-4)


@pytest.mark.parametrize("scatter", [5, 400])
@pytest.mark.parametrize("struts", [["CB"], ["CB", "AD"]])
def test_every_sample_of_a_random_geometry_is_in_equilibrium(struts, scatter):
    paths = ("nodes.C.at.0", "nodes.D.at.1")
    random = {path: {"distribution": "normal", "bias": 1, "std": "5 mm"} for path in paths}
    model = trapezoid(DEAD, {"permanent": "200 kN"}, struts=struts, random=random)
    rng, nominal = np.random.default_rng(1), model.nominal()
    x = Values(
        nominal | {path: nominal[path] + rng.uniform(-scatter, scatter, 50) for path in paths}
    )
    statics = model.mechanics.statics
    matrices, loads = statics.equilibrium(x)
    left = np.einsum("pdm,mp->pd", matrices, statics.forces(x)) + loads
    assert np.abs(left @ statics.free.T).max() < 0.01
    moment = 500 * x["nodes.C.at.0"] + 200 * 3000
    assert statics.reactions(x)[1, 1] == pytest.approx(1e3 * moment / 4500)


def test_slack_struts_do_not_send_each_sample_to_a_solver_of_its_own(monkeypatch):
    nodes = {"A": support(0, 0, "pin"), "B": support(5400, 0), "X": {"at": [2700, 1860]}}
    nodes |= {"C": {"at": [1800, 2480]}, "D": {"at": [3600, 2480]}}
    loads = {name: {"node": name, **DEAD} for name in "CD"}
    scatter = {f"nodes.{name}.at.1": {"distribution": "constant"} for name in "AB"}
    struts = ["AC", "CD", "DB", "AX", "XB", "CX", "XD"]
    model = drawn(nodes, struts, ["AB"], loads, random=scatter)
    statics, level = model.mechanics.statics, np.linspace(-10, 10, 50)
    statics.forces(Values(model.nominal()))
    monkeypatch.setattr("stm.mechanics.statics.LeastEnergy", None)
    tie = statics.forces(Values(model.nominal() | dict.fromkeys(scatter, level)))[-1]
    assert tie == pytest.approx(500e3 * 1800 / (2480 - level), rel=1e-6)
