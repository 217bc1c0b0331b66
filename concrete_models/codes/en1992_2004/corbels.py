"""Corbels (Annex J.3) with the recommended national values, in N, mm and MPa."""

import math

import numpy as np

from reliability.base.arrays import Real

MIN_ANGLE, MAX_ANGLE = math.atan(1.0), math.atan(2.5)  # J.3(1)
SHORT = 0.5  # a_c/h_c, below which the links lie flat: J.3(2).


def horizontal_links(tie: Real) -> Real:
    """Return the least area of closed horizontal links in a corbel, in mm².

    EN 1992-1-1:2004, J.3(2).

    Args:
        tie: Area of the main tie, in mm²; not negative.
    """
    return 0.25 * tie


def vertical_links(force: Real, fyd: Real) -> Real:
    """Return the least area of closed vertical links in a corbel, in mm².

    EN 1992-1-1:2004, J.3(3). They are needed where F_Ed exceeds V_Rd,c.

    Args:
        force: Vertical design load F_Ed, in N; not negative.
        fyd: Design yield strength, in MPa; positive.
    """
    return 0.5 * force / fyd


def concrete_shear_stress(fck: Real, ratio: Real, depth: Real, axial: Real, gamma_c: Real) -> Real:
    """Return V_Rd,c/(b d) of a member with no shear reinforcement, in MPa.

    EN 1992-1-1:2004, 6.2.2(1), Eq. 6.2 and 6.3N.

    Args:
        fck: Characteristic cylinder strength, in MPa; 12 to 90.
        ratio: Ratio ρ_l of the bars in tension; not negative. It counts up to 0.02.
        depth: Effective depth d, in mm; positive.
        axial: σ_cp, in MPa; negative in tension, and below 0.2 f_cd in compression.
        gamma_c: Partial factor of concrete γ_c; positive.
    """
    k = np.minimum(1 + np.sqrt(200 / depth), 2.0)
    cracked = 0.18 / gamma_c * k * np.cbrt(100 * np.minimum(ratio, 0.02) * fck)
    return np.maximum(np.maximum(cracked, 0.035 * k**1.5 * np.sqrt(fck)) + 0.15 * axial, 0.0)
