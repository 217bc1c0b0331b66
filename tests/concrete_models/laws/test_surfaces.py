"""Check values for the concretes of Titello (2020), calculated separately."""

from itertools import permutations

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from concrete_models.materials.laws import fibres, surfaces
from concrete_models.materials.laws.concrete import tensile_strength


@pytest.mark.parametrize(
    ("fc", "parameters", "equal", "two_to_one", "shear"),
    [
        (39.83, (2.0224, 4.3627, 8.1208, 15.2510), 1.160, 1.344, 2.979),
        (66.38, (4.1630, 5.3337, 8.5668, 17.2798), 1.134, 1.270, 4.366),
        (92.93, (5.4863, 6.6085, 10.0108, 20.9504), 1.107, 1.267, 5.098),
    ],
)
def test_ottosen(fc, parameters, equal, two_to_one, shear):
    found = surfaces.ottosen_parameters(fc, tensile_strength(fc))
    assert found == approx(parameters, abs=3e-4)

    def strength(*direction):
        return fc / surfaces.ottosen_stress(*direction, found)

    assert (strength(-1, 0, 0), strength(1, 0, 0)) == approx((fc, tensile_strength(fc)))
    ratios = strength(-1, -1, 0) / fc, strength(-1, -0.5, 0) / fc, strength(1, -1, 0)
    assert ratios == approx((equal, two_to_one, shear), abs=6e-4)


def fibre_strength(direction, fc, k):
    def excess(size):
        stresses = size * fc * np.array(direction)
        return surfaces.willam_warnke_stress(*stresses, fc, tensile_strength(fc), k) - fc

    return brentq(excess, 0.01, 3)


@pytest.mark.parametrize(
    ("fc", "volume", "critical", "post_cracking", "p", "k", "two_to_one"),
    [
        (39.83, 0.005, 49.11, 0.971, 1.3193, 0.9742, 1.524),
        (39.83, 0.02, 49.11, 3.883, 1.7601, 0.9238, 1.890),
        (66.38, 0.01, 34.33, 2.831, 1.4376, 0.9588, 1.627),
        (92.93, 0.01, 29.93, 3.646, 1.4160, 0.9615, 1.609),
    ],
)
def test_seow_and_swaddiwudhipong(fc, volume, critical, post_cracking, p, k, two_to_one):
    bond = fibres.bond_strength(tensile_strength(fc))
    assert fibres.critical_length(1345, 0.55, bond) == approx(critical, abs=0.01)
    found = fibres.post_cracking_strength(volume, 35, 0.55, bond, 1345)
    assert found == approx(post_cracking, abs=6e-4)
    factor = surfaces.fibre_factor(fc, found)
    assert (surfaces.biaxial_ratio(fc, found), factor) == approx((p, k), abs=1e-4)
    assert fibre_strength((-1, -1, 0), fc, factor) == approx(p, abs=1e-4)
    assert fibre_strength((-1, -0.5, 0), fc, factor) == approx(two_to_one, abs=6e-4)


def test_the_fibre_surface_without_fibres():
    assert (surfaces.biaxial_ratio(40, 0), surfaces.fibre_factor(40, 0)) == approx(
        (1.1496, 1), 1e-4
    )
    meridians = surfaces.tension_meridians(39.83, 3.013)
    assert meridians == approx((0.1291, -1.3758, -0.1782, -0.6961, -0.1762), abs=6e-5)
    assert fibre_strength((-1, 0, 1e-4), 39.83, 1.0) == approx(1.09, abs=0.005)


def test_surfaces_ignore_the_order_of_stresses_and_fail_in_hydrostatic_tension():
    stresses = np.random.default_rng(0).uniform(-60, 5, (3, 200))
    parameters = surfaces.ottosen_parameters(38, 2.9)
    for surface in (
        lambda *s: surfaces.ottosen_stress(*s, parameters),
        lambda *s: surfaces.willam_warnke_stress(*s, 38, 2.9, 0.95),
    ):
        for order in permutations(stresses):
            assert surface(*order) == approx(surface(*stresses), rel=1e-6)
        assert surface(10.0, 10.0, 10.0) > 38
        assert surface(0.0, 0.0, 0.0) == 0
