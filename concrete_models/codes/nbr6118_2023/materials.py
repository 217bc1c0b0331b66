"""Partial factors and concrete strengths (8.2, 12.4). Stresses are in MPa."""

import numpy as np

from reliability.base.arrays import Real

GAMMA_C, GAMMA_S = 1.4, 1.15  # Table 12.1, normal combinations.
STRENGTH_RANGE = (20.0, 90.0)  # f_ck of reinforced concrete, 8.2.1.


def design_strength(fck: Real, gamma_c: float = GAMMA_C) -> Real:
    """Return the design compressive strength f_cd, in MPa.

    NBR 6118:2023, 12.3.3.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
        gamma_c: Partial factor of concrete γ_c; positive.
    """
    return fck / gamma_c


def mean_tensile_strength(fck: Real) -> Real:
    """Return the mean tensile strength f_ct,m, in MPa.

    NBR 6118:2023, 8.2.5.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90, or from 7 in young concrete.
    """
    fck = np.maximum(fck, 0.0)
    return np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + 0.1 * (fck + 8)))


def lower_tensile_strength(fck: Real) -> Real:
    """Return the lower characteristic tensile strength f_ctk,inf, in MPa.

    NBR 6118:2023, 8.2.5.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90, or from 7 in young concrete.
    """
    return 0.7 * mean_tensile_strength(fck)
