"""Corbels (Annex J.3) with the recommended national values, in N, mm and MPa."""

import math

import numpy as np

from reliability.base.arrays import Real

MIN_ANGLE, MAX_ANGLE = math.atan(1.0), math.atan(2.5)  # J.3(1)
SHORT = 0.5  # a_c/h_c, below which the links lie flat: J.3(2).


def horizontal_links(tie: Real) -> Real:
    """The least area of closed links beside a main tie of this area (J.3(2))."""
    return 0.25 * tie


def vertical_links(force: Real, fyd: Real) -> Real:
    """The least area of closed vertical links, where F_Ed exceeds V_Rd,c (J.3(3))."""
    return 0.5 * force / fyd


def concrete_shear_stress(fck: Real, ratio: Real, depth: Real, axial: Real, gamma_c: Real) -> Real:
    """V_Rd,c/(b d) (6.2.2(1), Eq. 6.2 and 6.3N). ``axial`` is σ_cp, negative in tension."""
    k = np.minimum(1 + np.sqrt(200 / depth), 2.0)
    cracked = 0.18 / gamma_c * k * np.cbrt(100 * np.minimum(ratio, 0.02) * fck)
    return np.maximum(np.maximum(cracked, 0.035 * k**1.5 * np.sqrt(fck)) + 0.15 * axial, 0.0)
