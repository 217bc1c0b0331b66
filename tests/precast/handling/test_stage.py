import math

import pytest
from pytest import approx

from reliability.base.errors import InputError
from tests.support.calculator import assert_steps_add_up
from tests.support.panels import H, Q, T, plain

EDGE = {"rigging": "edge-2"}
ACROSS = 0.75 * Q * H**2 / T**2
ONE_DAY = math.exp(0.25 * (1 - math.sqrt(28)))


@pytest.mark.parametrize(
    ("code", "table", "limit"),
    [
        ("ACI 318-19", {"strength": "16 MPa"}, 0.62 * 4 / 1.5),
        ("NBR 6118:2023", {}, 1.05 * 0.3 * (ONE_DAY * 30) ** (2 / 3)),
        ("NBR 6118:2023", {"age": "90 days"}, 1.05 * 2.8965),
        ("EN 1992-1-1:2004", {"strength_ratio": 0.5}, 1.45 * 0.5 * 0.7 * 2.8965),
    ],
)
def test_cracking_limits(code, table, limit):
    check = plain(code, stripping=EDGE | table).check()
    assert check.governing.capacity == approx(limit, rel=1e-4)
    assert_steps_add_up(check)


@pytest.mark.parametrize(
    ("table", "factor"),
    [({}, 1.3), ({"finish": "retarder"}, 1.2), ({"mould": "sculptured"}, 1.7), ({"factor": 2}, 2)],
)
def test_suction_acts_in_the_check_and_in_the_margin(table, factor):
    """With only a lognormal tensile strength, β has a closed form."""
    random = {"concrete.fct": {"distribution": "lognormal", "mean": "3 MPa", "cov": 0.2}}
    result = plain(stripping=EDGE | table, random=random, reliability={"statistics": "none"})
    result = result.analyse(method="form")
    mode, zeta = "stripping:height:sagging:1", math.sqrt(math.log(1.04))
    assert result.check[mode].demand == approx(factor * ACROSS)
    beta = math.log(3 * ONE_DAY ** (2 / 3) / (factor * ACROSS)) / zeta - zeta / 2
    assert result[mode].beta == approx(beta, abs=1e-3)


def test_very_young_concrete_warns():
    check = plain(stripping=EDGE | {"age": "8 h"}).check()
    assert "not reliable" in check.warnings[0]


def rules(**table):
    return {rule.id: rule for rule in plain(transport=table).check().rules}


def test_a_default_road_limit_warns_and_a_stated_one_binds():
    tall = {"length": "6 m", "height": "2.8 m", "thickness": "15 cm"}
    flat = plain(panel=tall, transport={})
    assert flat.check().passes and "Width of the load" in flat.check().warnings[0]
    assert not flat.replace({"transport.max_width": "2.6 m"}).check().passes
    assert not flat.replace({"transport.position": "upright"}).check().warnings


def test_the_height_of_a_stack():
    """1400 + 13 × 150 + 12 × 100 = 4550 mm."""
    assert rules(stack=12)["transport:height"].status == "pass"
    assert rules(stack=13)["transport:height"].status == "fail"


def test_axle_loads():
    axles = {
        "front": {"limit": "60 kN", "tare": "27.6 kN", "share": 0.2},
        "rear": {"group": "tandem", "tare": "38 kN", "share": 0.8},
    }
    found = rules(stack=3, axles=axles)  # 162 kN of panels.
    assert found["transport:axle:front"].passes
    assert not found["transport:axle:rear"].passes
    assert found["transport:axle:rear"].detail == "167.6 kN, against at most 166.7 kN"
    with pytest.raises(InputError, match=r"add up to 0\.8"):
        rules(axles={"rear": axles["rear"]})
