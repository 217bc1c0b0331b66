"""Shear to the fib Model Code 2010, in N, mm and MPa, with no partial factors."""

import numpy as np

from concrete_models.materials.laws.fibres import linear_stress
from reliability.base.arrays import Real

MAX_STRAIN = 0.003  # 7.3.3.1: the limit on ε_x.
SHEAR_CRACK_WIDTH = 1.5  # mm: w_u in 7.7.3.2.2.


def mid_depth_strain(shear: Real, moment: Real, *, lever: Real, stiffness: Real) -> Real:
    """ε_x with no axial force; ``stiffness`` is E_s A_s (Eq. 7.3-16)."""
    return np.minimum((moment / lever + shear) / (2 * stiffness), MAX_STRAIN)


def size_factor(lever: Real, aggregate: Real) -> Real:
    """The part of k_v that stirrups remove (Eq. 7.3-20 and 7.3-21)."""
    return 1300 / (1000 + np.maximum(32 / (16 + aggregate), 0.75) * lever)


def concrete_shear_stress(strain: Real, fc: Real) -> Real:
    """V_c over b_w z at level II, before `size_factor` (Eq. 7.3-17 and 7.3-21)."""
    return 0.4 / (1 + 1500 * strain) * np.minimum(np.sqrt(fc), 8)


def crushing_shear_stress(strain: Real, cot: Real, fc: Real) -> Real:
    """V_max over b_w z, with struts at an angle of this cotangent (Eq. 7.3-26, 28, 40 and 41)."""
    principal = strain + (strain + 0.002) * cot**2
    softening = np.minimum(1 / (1.2 + 55 * principal), 0.65)
    return softening * np.minimum(np.cbrt(30 / fc), 1) * fc * cot / (1 + cot**2)


def minimum_stirrup_ratio(fck: float, fyk: float) -> float:
    """The least ρ_w of a member that counts as having stirrups (Eq. 7.3-22)."""
    return float(0.08 * np.sqrt(fck) / fyk)


def fibre_shear_resistance(
    *, width: Real, depth: Real, ratio: Real, fc: Real, fct: Real, fr1: Real, fr3: Real
) -> Real:
    """Resistance of a fibre concrete beam with no stirrups or axial force (Eq. 7.7-5 and 7.7-6).

    ``ratio`` is that of the main bars, A_s over b_w d.
    """
    size = np.minimum(1 + np.sqrt(200 / depth), 2)
    toughness = 1 + 7.5 * linear_stress(SHEAR_CRACK_WIDTH, fr1, fr3) / fct
    stress = 0.18 * size * np.cbrt(100 * ratio * toughness * fc)
    return np.maximum(stress, 0.035 * size**1.5 * np.sqrt(fc)) * width * depth
