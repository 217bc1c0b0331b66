"""What NBR 9062:2017, 7.3, adds for corbels and the nibs of dapped ends, in N, mm and MPa.

NBR 6118 leaves very short corbels to that standard (22.5.1.1).
"""

import numpy as np

from concrete_models.codes.nbr6118_2023.corbels import VERY_SHORT
from reliability.base.arrays import Real

FRICTION = 1.4  # μ of concrete placed monolithically.
MAX_STEEL_STRESS = 435.0  # f_yd


def tie_steel(shear: Real, pull: Real, fyd: float, span_ratio: float) -> Real:
    """A_s for F_d and H_d: by shear friction up to a/d = 0.5, and by a truss beyond (7.3.5)."""
    share = 0.8 / FRICTION if span_ratio <= VERY_SHORT else 0.1 + span_ratio
    return (share * shear + pull) / min(fyd, MAX_STEEL_STRESS)


def minimum_tie(fck: float, fyk: float, width: float, depth: float) -> float:
    """The least A_s: a mechanical ratio of 0.04 (7.3.5)."""
    return 0.04 * width * depth * fck / fyk


def shear_stress_limit(reduced_fcd: float, ratio: float, fyd: float) -> Real:
    """τ_wu of a very short corbel, given α_v2 f_cd and the tie's ratio A_s/(b d) (7.3.4)."""
    return np.minimum(min(3 + 0.9 * ratio * min(fyd, MAX_STEEL_STRESS), 8.0), 0.27 * reduced_fcd)
