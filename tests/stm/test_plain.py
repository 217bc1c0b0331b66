import math
import pickle

import pint
import pytest
import shapely

from reliability.base.errors import InputError
from tests.support.trusses import EN, NBR, wall

# Utilisation and β, calculated independently.
EXPECTED = {
    "G2:AC": (0.9330, 4.1590),
    "G4:AB": (0.9248, 4.3069),
    "G1:A:AC": (0.8747, 4.3788),
    "G2:CB": (0.8092, 4.6419),
    "G1:A:AB": (0.801, 4.676),
    "G1:A:bearing": (0.6175, 5.5409),
    "G1:C:bearing": (0.6175, 5.5409),
    "G1:B:bearing": (0.4117, 6.8654),
}


def utilisations(model):
    return {check.id: check.utilisation for check in model.check().checks}


def test_the_wall_beam_under_one_column():
    result = wall().analyse()
    for id, (utilisation, beta) in EXPECTED.items():
        assert result[id].utilisation == pytest.approx(utilisation, abs=0.001), id
        assert result[id].beta == pytest.approx(beta, abs=0.002), id
    demands = [result.check[id].demand / 1e3 for id in ("G4:AB", "G2:AC", "G2:CB")]
    assert demands == pytest.approx([1286.9, 1967.3, 1624.9], abs=0.06)
    assert result.beta == pytest.approx(4.052, abs=0.02)
    assert result.verdict == "pass"
    assert any("brittle" in warning for warning in result.warnings)
    assert any("Self-weight" in warning for warning in result.warnings)
    assert pickle.loads(pickle.dumps(result)).modes == result.modes


@pytest.mark.parametrize(("degrees", "mirror"), [(0, -1), (90, 1), (37, 1), (200, -1)])
def test_turning_or_mirroring_the_model_changes_nothing(degrees, mirror):
    def moved(x, y):
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return [mirror * c * x - s * y, mirror * s * x + c * y]

    free = {"struts.AC.width": None, "ties.AB.end": "hook", "ties.AB.bond": "good"}
    model = wall(free | {"code": EN})
    changes = {"region.outline": [moved(*corner) for corner in model.region.outline]}
    for name, node in model.nodes.items():
        changes |= {f"nodes.{name}.at": moved(*node.at), f"nodes.{name}.normal": moved(0, 1)}
    turned = model.replace(changes | {"loads.column.direction": moved(0, -1)})
    assert utilisations(turned) == pytest.approx(utilisations(model))
    assert [r.status for r in turned.check().rules] == [r.status for r in model.check().rules]
    assert not any("pulls" in warning for warning in turned.check().warnings)


def test_shapely_outlines_and_pint_quantities():
    metre = pint.UnitRegistry().m
    outline = shapely.box(0, 0, 4.7, 2.2).difference(shapely.box(1.8, 0.5, 2.4, 0.9))
    places = {"A": (0.35, 0.15), "B": ("435 cm", "150 mm"), "C": (1.95 * metre, 2 * metre)}
    model = wall(
        {"region": {"outline": outline, "unit": "m", "thickness": 0.35 * metre}}
        | {f"nodes.{name}.at": at for name, at in places.items()}
    )
    assert utilisations(model) == pytest.approx(utilisations(wall()))
    assert model.truss.outline.area == pytest.approx(4700 * 2200 - 600 * 400)


def test_self_weight_goes_to_the_loaded_node():
    weight = 4.7 * 2.2 * 0.35 * 2500 * 9.81
    check = wall({"self_weight": True}).check()
    assert check["G1:A:bearing"].demand == pytest.approx(0.6 * (2480e3 + 1.2 * weight))
    assert not any("Self-weight" in warning for warning in check.warnings)


def test_national_parameters_and_load_factors():
    factors = {"alpha_cc": 0.85, "gamma_c": 1.4, "k2": 0.75, "nu": 1.0, "gamma_g": 1.2}
    check = wall({"code": EN, "factors": factors}).check()["G1:A:bearing"]
    assert check.capacity == pytest.approx(0.75 * 0.85 * 30 / 1.4 * 450 * 350)
    assert check.demand == pytest.approx(0.6 * (1.2 * 1000e3 + 1.5 * 800e3))
    check = wall({"code": NBR, "factors.gamma_n": 1.2}).check()["G1:C:bearing"]
    assert check.demand == pytest.approx(1.2 * 1.4 * 1800e3)


def test_dead_load_alone_can_govern_under_aci():
    check = wall({"loads.column.variable": "100 kN"}).check()["G1:C:bearing"]
    assert (check.demand, check.combination) == (pytest.approx(1400e3), "1.4 G")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"code": EN, "concrete.fc": "150 MPa"}, "concrete.fc: .*outside"),
        ({"code": EN, "concrete.fc": "300 MPa"}, "concrete.fc"),
        ({"struts.AC.width": "0 mm"}, "struts.AC.width: .*greater than zero"),
        ({"struts.AC.width": "3 kN"}, "struts.AC.width: .*length"),
        ({"struts.AC.widht": "3 m"}, 'struts.AC.widht: .*"width"'),
        ({"nodes.C.at": [350, 150]}, "nodes.C.at: node A is at the same point"),
        ({"nodes.C.at": [1950, 2300]}, "nodes.C.at: .*outside the concrete"),
        ({"nodes.C.at": [1950, "2 kN"]}, "nodes.C.at.1: .*length"),
        ({"nodes.C.at": [1950, 2200], "nodes.C.depth": None}, "nodes.C: .*on the edge"),
        ({"nodes.A.depth": "300 mm"}, "nodes.A.depth: .*from its ties"),
        ({"nodes.D": {"at": [900, 900]}}, "nodes.D: no strut or tie"),
        ({"nodes.B.support": None}, "loads: .*mechanism"),
        ({"region.unit": None}, "region.unit"),
        ({"region.unit": "kN"}, "region.unit"),
        ({"region.outline": [[0, 0], [4700, 2200], [4700, 0], [0, 2200]]}, "crosses itself"),
        ({"region.openings": [[[900, 800], [1400, 800], [1400, 1300]]]}, "struts.AC: .*opening"),
        ({"region.openings": [[[-90, 800], [400, 800], [400, 1300]]]}, "region.openings.0"),
        ({"struts.AC.nodes": ["A", "X"]}, 'struts.AC.nodes: no node "X"'),
        ({"struts.CA": {"nodes": ["C", "A"]}}, "struts.CA.nodes: struts.AC joins"),
        ({"ties.AB.diameter": None}, "ties.AB.diameter"),
        ({"ties.AB.count": None}, "ties.AB.count"),
        ({"ties.AB.anchorage": "1 m"}, "ties.AB.anchorage: .*straight or hooked"),
        ({"loads.column.node": "Z"}, "loads.column.node"),
        ({"loads.column.direction": [0, 0]}, "loads.column.direction"),
        ({"loads.column.permanent": "-5 kN"}, "loads.column.permanent"),
        ({"loads.column.permanent": "0 kN", "loads.column.variable": "0 kN"}, "no load"),
        ({"loads.permanent": {"node": "C", "permanent": "1 kN"}}, "already in use"),
        ({"factors.gamma_c": 1.4}, "factors.gamma_c: ACI 318-19 has no such"),
    ],
)
def test_bad_input_names_its_path(changes, message):
    with pytest.raises(InputError, match=message):
        wall(changes).check()


def test_default_statistics():
    model = wall({"random": {}, "reliability.statistics": "default"})
    found = {v.name: (v.law, float(v.mean), float(v.std)) for v in model.variables()}
    zeta = math.sqrt(math.log(1 + 0.15**2))
    mean = 30 * math.exp(1.644854 * zeta + zeta**2 / 2)
    assert found["concrete.fc"] == ("lognormal", pytest.approx(mean), pytest.approx(0.15 * mean))
    assert found["loads.permanent"] == ("normal", 1.05, pytest.approx(0.105))
    assert found["loads.variable"] == ("gumbel", 1.0, 0.25)
    assert found["region.cover"] == ("normal", 40, 5)
    assert found["nodes.C.depth"] == ("normal", 400, 20)
    assert found["nodes.A.bearing"] == ("normal", 450, 9)
    assert found["model.resistance"] == ("lognormal", 1.32, pytest.approx(1.32 * 0.18))


def test_laboratory_statistics_have_mean_strengths_and_exact_loads():
    model = wall({"random": {}, "reliability.statistics": "laboratory"})
    found = {variable.name: float(variable.mean) for variable in model.variables()}
    assert (found["concrete.fc"], found["steel.fy"]) == (30, 420)
    assert not any("load" in name for name in found)


def test_another_reference_period_moves_the_target_and_the_variable_load():
    model = wall({"random": {}, "reliability": {"reference_period": "1 year"}})
    load = next(v for v in model.variables() if v.name == "loads.variable")
    assert load.mean == pytest.approx(1 - 0.25 * math.sqrt(6) / math.pi * math.log(50))
    assert model.target().beta == 4.7  # EN 1990, Annex B.
