import math

import pytest

from reliability.base.errors import InputError
from reliability.calibration import StructureCalibration
from reliability.calibration.presentation import document
from reliability.inputs import Inputs
from reliability.model.blocks import Figure
from reliability.model.checks import Check, CodeCheck
from reliability.model.structure import Stage, Structure
from reliability.probability.problem import Margin
from reliability.probability.variables import Random
from reliability.units.amounts import FORCE, NUMBER
from reliability.units.fields import Factor, Force

COVS = {"strength": 0.1, "load.permanent": 0.1, "load.variable": 0.3}


class Load(Inputs):
    permanent: Force
    variable: Force


class Bar(Structure):
    """Normal variables in a linear margin, so that β has a closed form."""

    kind = "bar"
    strength: Force
    load: Load
    gamma_g: Factor = NUMBER(1.35)
    gamma_q: Factor = NUMBER(1.5)
    gamma_unread: Factor = NUMBER(1)

    def check(self):
        demand = self.gamma_g * self.load.permanent + self.gamma_q * self.load.variable
        return CodeCheck(checks=(Check("bar", "", "", FORCE(demand), self.strength),))

    def defaults(self):
        return {path: Random(distribution="normal", cov=cov) for path, cov in COVS.items()}

    def stages(self):
        def margin(x):
            return x["strength"] - x["load.permanent"] - x["load.variable"]

        return (Stage((Margin("bar", margin, smooth=True),)),)


BAR = Bar(strength="100 kN", load={"permanent": "40 kN", "variable": "20 kN"})


def beta(gamma_g, gamma_q, ratio):
    strength = gamma_g * (1 - ratio) + gamma_q * ratio
    return (strength - 1) / math.hypot(0.1 * strength, 0.1 * (1 - ratio), 0.3 * ratio)


@pytest.mark.parametrize("size", [["strength"], ["load.permanent", "load.variable"]])
def test_finds_the_optimum_of_the_closed_form(size):
    ratios = (0.3, 0.5, 0.7)
    weights = [math.exp(-(((r - 0.5) / 0.12) ** 2) / 2) for r in ratios]

    def misfit(pair):
        return sum(w * (beta(*pair, r) - 3) ** 2 for r, w in zip(ratios, weights, strict=True))

    best = min(((g / 20, q / 20) for g in range(22, 35) for q in range(32, 49)), key=misfit)
    (group,) = (
        StructureCalibration(
            target_beta=3,
            factors={
                "gamma_g": {"lower": 1.1, "upper": 1.7, "points": 4},
                "gamma_q": {"lower": 1.6, "upper": 2.4, "points": 4},
            },
            structures=[{"case": BAR, "size": size}],
            load_ratio={"values": ratios},
        )
        .calibrate()
        .groups
    )
    assert tuple(group.calibrated.factors.values()) == pytest.approx(best)
    assert group.calibrated.betas == pytest.approx([beta(*best, r) for r in ratios], abs=0.002)
    assert group.code.betas == pytest.approx([beta(1.35, 1.5, r) for r in ratios], abs=0.002)
    assert group.code.factors == {"gamma_g": 1.35, "gamma_q": 1.5}
    costs = [(best[0] * (1 - r) + best[1] * r) / (1.35 * (1 - r) + 1.5 * r) for r in ratios]
    cost = sum(c * w for c, w in zip(costs, weights, strict=True)) / sum(weights)
    assert group.calibrated.cost == pytest.approx(cost, abs=0.001)


def test_each_group_gets_its_own_factor():
    result = StructureCalibration(
        target_beta=3,
        step=0,
        factors={"gamma_q": {"lower": 1.5, "upper": 3, "points": 5}},
        structures=[
            {"case": BAR, "size": ["strength"], "group": q, "set": {"load.variable": q}}
            for q in ("20 kN", "120 kN")
        ],
    ).calibrate()
    for group, ratio in zip(result.groups, (1 / 3, 3 / 4), strict=True):
        assert beta(1.35, group.calibrated.factors["gamma_q"], ratio) == pytest.approx(3, abs=0.003)
    (figure,) = (block for block in document(result).blocks if isinstance(block, Figure))
    assert figure.caption.startswith("β of each design")


def test_one_target_does_not_serve_two_periods():
    short = {"reliability.reference_period": "1 year"}
    with pytest.raises(InputError, match="periods differ"):
        StructureCalibration(
            target_beta=3,
            factors={"gamma_q": {"lower": 1, "upper": 2}},
            structures=[{"case": BAR, "size": ["strength"], "set": keys} for keys in ({}, short)],
        ).calibrate()


@pytest.mark.parametrize(
    ("factor", "size", "path"),
    [
        ("gama_q", "strength", "factors.gama_q"),
        ("gamma_unread", "strength", "factors.gamma_unread"),
        ("gamma_q", "strenght", "structures.0.size"),
        ("gamma_q", "reliability.seed", "structures.0.size"),
    ],
)
def test_bad_input_is_named(factor, size, path):
    with pytest.raises(InputError) as caught:
        StructureCalibration(
            target_beta=3,
            factors={factor: {"lower": 1, "upper": 2}},
            structures=[{"case": BAR, "size": [size]}],
        ).calibrate()
    assert caught.value.path == path
