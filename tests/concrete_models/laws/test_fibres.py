"""Check values for the hooked fibre of Titello (2020), calculated separately."""

import numpy as np
import pytest
from pytest import approx

from concrete_models.materials.laws import fibres

WIDTHS = np.array([0, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 17.5])


@pytest.mark.parametrize(
    ("volume", "expected"),
    [
        (0.005, [3.013, 1.657, 1.100, 0.825, 0.913, 0.960, 0.893, 0.599, 0.218, 0]),
        (0.02, [3.013, 2.358, 2.382, 2.848, 3.648, 3.838, 3.573, 2.397, 0.872, 0]),
    ],
)
def test_variable_engagement(volume, expected):
    bridging = fibres.engagement_stress(WIDTHS, volume, 35, 0.55, fibres.bond_strength(3.013))
    assert fibres.matrix_stress(WIDTHS, 3.013) + bridging == approx(expected, abs=7e-4)


def test_engagement_peaks_once_and_ends_at_half_the_fibre():
    widths = np.arange(0, 40, 0.001)
    stress = fibres.engagement_stress(widths, 0.55 / 35, 35, 0.55, 1.0)
    assert (widths[stress.argmax()], stress.max()) == approx((0.949, 0.4005), abs=1e-4)
    assert not stress[widths >= 17.5].any()


def test_only_the_strain_beyond_cracking_opens_a_crack():
    assert fibres.crack_width(np.array([5e-5, 1.1e-3]), 3.0, 30000) == approx([0, 0.15])


def test_straight_fibres_bond_less():
    assert fibres.bond_strength(3.0, "straight") == approx(3.6)


def test_critical_volume_of_bentur_and_mindess():
    assert fibres.critical_volume(3, 60, 7) == approx(0.0143, abs=5e-5)


def test_model_code_laws_from_residual_strengths():
    stress = fibres.linear_stress(np.array([0, 1.5, 2.5, 2.6]), 4.0, 3.0)
    assert stress == approx([0.45 * 4, 0.06 * 4 + 0.3 * 3, 0.5 * 3 - 0.2 * 4, 0])
    assert fibres.linear_stress(2.5, 4.0, 1.0) == 0
    assert fibres.rigid_plastic_stress(3.0) == approx(1.0)
