"""Check values for the three concretes of Titello (2020), calculated separately."""

import numpy as np
import pytest
from pytest import approx

from concrete_models.materials.laws import concrete, steel


@pytest.mark.parametrize(
    ("fc", "fct", "ec", "peak", "limit", "kappa", "stresses"),
    [
        (39.83, 3.013, 34080, 0.002305, 0.003500, 1.973, (26.91, 39.11, 36.08)),
        (66.38, 4.310, 40406, 0.002662, 0.003331, 1.620, (36.20, 60.64, 64.51)),
        (92.93, 4.943, 45202, 0.002851, 0.003051, 1.387, (43.02, 78.40, 92.21)),
    ],
)
def test_model_code_concrete(fc, fct, ec, peak, limit, kappa, stresses):
    assert concrete.tensile_strength(fc) == approx(fct, abs=5e-4)
    assert concrete.modulus(fc) == approx(ec, abs=1.5)
    assert concrete.peak_strain(fc) == approx(peak, abs=5e-7)
    assert concrete.limit_strain(fc) == approx(limit, abs=5e-7)
    assert concrete.plasticity_number(fc) == approx(kappa, abs=6e-4)
    assert concrete.compression_stress(np.array([1, 2, 3]) / 1e3, fc) == approx(stresses, abs=0.01)


def test_tensile_strength_rises_without_a_step_from_zero_in_the_far_tail():
    fc = np.arange(-20, 200, 0.002)
    steps = np.diff(concrete.tensile_strength(fc))
    assert steps.min() >= 0
    assert steps.max() < 0.001
    assert concrete.tensile_strength(-5.0) == concrete.tensile_strength(0.0) == 0
    assert concrete.tensile_strength(7.0) > 0


def test_compression_stays_between_zero_and_the_strength_far_out_of_range():
    fc = np.geomspace(0.01, 400, 200)
    stresses = concrete.compression_stress(np.linspace(0, 0.01, 300)[:, None], fc)
    assert ((stresses >= 0) & (stresses <= fc * (1 + 1e-12))).all()


def test_cracked_concrete():
    strains = np.array([0.0001, 0.0005, 0.001, 0.002, 0.004])
    stiffening = concrete.tension_stiffening(strains, 3.013, 34080)
    assert stiffening == approx([2.223, 1.446, 1.085, 0.362, 0.030], abs=6e-4)
    retention = concrete.shear_retention(strains)
    assert retention == approx([0.6908, 0.4988, 0.3830, 0.2403, 0.0648], abs=6e-5)
    softening = concrete.tension_softening(np.array([0.5, 1, 1.2, 5]) * 1e-4, 3.0, 30000)
    assert softening == approx([1.5, 3.0, 1.2, 0.03])


@pytest.mark.parametrize("sign", [1, -1])
def test_steel(sign):
    strains = sign * np.array([0.001, 0.005, 0.010])
    assert sign * steel.hot_rolled(strains, 500, 2e5) == approx([200, 500, 500])
    assert sign * steel.cold_worked(strains, 500, 2e5) == approx([200, 452.4, 500], abs=0.05)
    assert steel.hardening_modulus(500, 2e5) == approx(9523.8, abs=0.05)
