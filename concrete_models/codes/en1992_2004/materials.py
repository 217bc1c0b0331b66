"""Partial factors and concrete strengths (2.4.2.4, 3.1). Stresses are in MPa."""

import numpy as np

from reliability.base.arrays import Real

GAMMA_C, GAMMA_S = 1.5, 1.15  # Table 2.1N, persistent and transient situations.
ALPHA_CC = ALPHA_CT = 1.0  # 3.1.6
STRENGTH_RANGE = (12.0, 90.0)  # f_ck of the classes in Table 3.1.


def design_strength(fck: Real, alpha_cc: float = ALPHA_CC, gamma_c: float = GAMMA_C) -> Real:
    """f_cd (3.1.6(1), Eq. 3.15)."""
    return alpha_cc * fck / gamma_c


def mean_tensile_strength(fck: Real) -> Real:
    """f_ctm (Table 3.1)."""
    fck = np.maximum(fck, 0.0)
    return np.where(fck <= 50, 0.3 * fck ** (2 / 3), 2.12 * np.log(1 + (fck + 8) / 10))


def lower_tensile_strength(fck: Real) -> Real:
    """f_ctk,0.05 (Table 3.1)."""
    return 0.7 * mean_tensile_strength(fck)
