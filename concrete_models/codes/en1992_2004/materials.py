"""Partial factors and concrete strengths (2.4.2.4, 3.1). Stresses are in MPa."""

import numpy as np

from reliability.base.arrays import Real

GAMMA_C, GAMMA_S = 1.5, 1.15  # Table 2.1N, persistent and transient situations.
ALPHA_CC = ALPHA_CT = 1.0  # 3.1.6
STRENGTH_RANGE = (12.0, 90.0)  # f_ck of the classes in Table 3.1.


def design_strength(fck: Real, alpha_cc: float = ALPHA_CC, gamma_c: float = GAMMA_C) -> Real:
    """Return the design compressive strength f_cd, in MPa.

    EN 1992-1-1:2004, 3.1.6(1), Eq. 3.15.

    Args:
        fck: Characteristic cylinder strength, in MPa; 12 to 90.
        alpha_cc: Factor for long-term effects; the code recommends 0.8 to 1.
        gamma_c: Partial factor of concrete γ_c; positive.
    """
    return alpha_cc * fck / gamma_c


def mean_tensile_strength(fck: Real) -> Real:
    """Return the mean tensile strength f_ctm, in MPa.

    EN 1992-1-1:2004, Table 3.1.

    Args:
        fck: Characteristic cylinder strength, in MPa; 12 to 90.
    """
    fck = np.maximum(fck, 0.0)
    return np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + (fck + 8) / 10))


def lower_tensile_strength(fck: Real) -> Real:
    """Return the 5 % fractile of the tensile strength f_ctk,0.05, in MPa.

    EN 1992-1-1:2004, Table 3.1.

    Args:
        fck: Characteristic cylinder strength, in MPa; 12 to 90.
    """
    return 0.7 * mean_tensile_strength(fck)
