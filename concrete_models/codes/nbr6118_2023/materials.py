"""Partial factors and concrete strengths (8.2, 12.4). Stresses are in MPa."""

import numpy as np

from reliability.base.arrays import Real

GAMMA_C, GAMMA_S = 1.4, 1.15  # Table 12.1, normal combinations.
STRENGTH_RANGE = (20.0, 90.0)  # f_ck of reinforced concrete, 8.2.1.


def design_strength(fck: Real, gamma_c: float = GAMMA_C) -> Real:
    """f_cd (12.3.3)."""
    return fck / gamma_c


def mean_tensile_strength(fck: Real) -> Real:
    """f_ct,m (8.2.5)."""
    fck = np.maximum(fck, 0.0)
    return np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + 0.1 * (fck + 8)))


def lower_tensile_strength(fck: Real) -> Real:
    """f_ctk,inf (8.2.5)."""
    return 0.7 * mean_tensile_strength(fck)
