import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq, linprog

from stm.model_error.span import ShearSpan
from stm.model_error.strength import CONSTANTS, best_estimate

BEAM = ShearSpan(
    height=600,
    depth=500,
    thickness=200,
    length=450,
    fc=40,
    rho=0.015,
    fy=500,
    load_plate=200,
    support_plate=100,
)


def spans(corbel):
    """Members drawn from well beyond the range of the tests."""
    rng = np.random.default_rng(8)

    def draw(lower, upper):
        return np.exp(rng.uniform(math.log(lower), math.log(upper), 20_000))

    depth = draw(50, 6000)
    return ShearSpan(
        height=depth * draw(1.02, 1.7),
        depth=depth,
        thickness=draw(40, 2000),
        length=depth * draw(0.05, 4),
        fc=draw(3, 200),
        rho=draw(0.0005, 0.1),
        fy=draw(150, 2000),
        rho_v=draw(1e-5, 0.05),
        fyv=draw(150, 1500),
        rho_h=draw(1e-5, 0.05),
        fyh=draw(150, 1500),
        load_plate=depth * draw(0.02, 1.5),
        support_plate=depth * draw(0.02, 1.5),
        column=depth * draw(0.2, 3) if corbel else None,
        friction=draw(0.001, 1.5) if corbel else 0.0,
    )


def assert_no_weaker(stronger, span):
    for after, before in zip(best_estimate(stronger), best_estimate(span), strict=True):
        assert np.all(after >= before * (1 - 1e-10))
    assert np.any(best_estimate(stronger).shear > best_estimate(span).shear)


def test_at_most_eight_constants_are_fitted():
    assert len(CONSTANTS) <= 8


@pytest.mark.parametrize("corbel", [False, True])
@pytest.mark.parametrize("name", ["fc", "fy", "fyv", "fyh", "rho", "rho_v", "rho_h", "thickness"])
def test_more_strength_steel_or_thickness_never_weakens(corbel, name):
    span = spans(corbel)
    for factor in (1.001, 1.5):
        assert_no_weaker(replace(span, **{name: getattr(span, name) * factor}), span)


@pytest.mark.parametrize("corbel", [False, True])
def test_thickening_around_the_same_bars_never_weakens(corbel):
    span = spans(corbel)
    ratios = {name: getattr(span, name) / 1.05 for name in ("rho", "rho_v", "rho_h")}
    assert_no_weaker(replace(span, thickness=span.thickness * 1.05, **ratios), span)


def test_a_horizontal_pull_never_strengthens_a_corbel():
    span = spans(True)
    assert_no_weaker(replace(span, friction=span.friction / 2), span)


def test_size_costs_the_concrete_strength_but_not_the_tie():
    sizes = ("height", "depth", "thickness", "length", "load_plate", "support_plate")
    small = best_estimate(BEAM)
    large = best_estimate(replace(BEAM, **{name: 4 * getattr(BEAM, name) for name in sizes}))
    assert large.tie == pytest.approx(16 * small.tie)
    assert 8 * small.concrete < large.concrete < 15 * small.concrete  # 8 is linear fracture.


def test_the_strut_is_at_its_softened_strength_under_the_strain_of_its_own_load():
    k = CONSTANTS
    n_rho = 0.015 * 200_000 / (21_500 * 4 ** (1 / 3))
    neutral_axis = brentq(lambda c: c**2 / 2 - n_rho * 500 * (500 - c), 0, 500)
    sine = math.sqrt(0.5)  # The lever arm and the span are both 450 mm.
    area = 200 * (neutral_axis + 150 * sine)
    strength = k.efficiency * 30 * (4 / 3) ** k.brittleness / math.sqrt(1 + 500 / k.transition)

    def excess(shear):
        across = shear / (200_000 * 1500) / sine**2
        return shear / sine / area - strength / (1 + k.softening * across)

    assert best_estimate(BEAM).concrete == pytest.approx(brentq(excess, 0, 1e7))


def test_light_stirrups_add_their_share_of_the_yield_force_in_the_span():
    gain = best_estimate(replace(BEAM, rho_v=1e-5, fyv=400)).concrete - best_estimate(BEAM).concrete
    assert gain == pytest.approx(CONSTANTS.vertical * 1e-5 * 200 * 450 * 400, rel=1e-3)


@pytest.mark.parametrize("rho_h", [0.0, 0.01])
def test_the_tie_fails_at_the_plastic_moment_of_a_layered_section(rho_h):
    levels = (np.arange(500) + 0.5).tolist()  # Layers of 1 mm, from the top.
    bounds = [(-0.85 * 40 * 200, rho_h * 400 * 200)] * 500 + [(0, 1500 * 500)]
    found = linprog(-np.array([*levels, 500]), A_eq=np.ones((1, 501)), b_eq=[0], bounds=bounds)
    tie = best_estimate(replace(BEAM, rho_h=rho_h, fyh=400)).tie
    assert tie == pytest.approx(CONSTANTS.hardening * -found.fun / 450, rel=1e-4)


@pytest.mark.parametrize("name", ["fc", "fy", "rho", "depth", "thickness"])
def test_a_value_at_or_below_zero_leaves_no_strength(name):
    span = replace(BEAM, rho_v=0.004, fyv=500, **{name: np.array([0.0, -5.0])})
    shear = best_estimate(span).shear
    assert np.all((shear >= 0) & (shear < 1))
