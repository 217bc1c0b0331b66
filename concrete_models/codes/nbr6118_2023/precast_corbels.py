"""What NBR 9062:2017, 7.3, adds for corbels and the nibs of dapped ends, in N, mm and MPa.

NBR 6118 leaves very short corbels to that standard (22.5.1.1).
"""

import numpy as np

from concrete_models.codes.nbr6118_2023.corbels import VERY_SHORT
from reliability.base.arrays import Real

FRICTION = 1.4  # μ of concrete placed monolithically.
MAX_STEEL_STRESS = 435.0  # f_yd


def tie_steel(shear: Real, pull: Real, fyd: float, span_ratio: float) -> Real:
    """Return the area A_s of a corbel's tie, in mm².

    NBR 9062:2017, 7.3.5. It follows shear friction up to a/d = 0.5, and a truss beyond.

    Args:
        shear: Vertical design load F_d, in N; not negative.
        pull: Horizontal design load H_d, in N; not negative.
        fyd: Design yield strength, in MPa; positive. It counts up to 435.
        span_ratio: Shear span over effective depth, a/d; 0 to 1.
    """
    share = 0.8 / FRICTION if span_ratio <= VERY_SHORT else 0.1 + span_ratio
    return (share * shear + pull) / min(fyd, MAX_STEEL_STRESS)


def minimum_tie(fck: float, fyk: float, width: float, depth: float) -> float:
    """Return the least area of a corbel's tie, in mm²: a mechanical ratio of 0.04.

    NBR 9062:2017, 7.3.5.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
        fyk: Characteristic yield strength, in MPa; positive.
        width: Width of the web, in mm; positive.
        depth: Effective depth d, in mm; positive.
    """
    return 0.04 * width * depth * fck / fyk


def shear_stress_limit(reduced_fcd: float, ratio: float, fyd: float) -> Real:
    """Return τ_wu, the greatest design shear stress of a very short corbel, in MPa.

    NBR 9062:2017, 7.3.4.

    Args:
        reduced_fcd: α_v2 f_cd, in MPa; positive.
        ratio: Ratio of the tie, A_s/(b d); not negative.
        fyd: Design yield strength, in MPa; positive. It counts up to 435.
    """
    return np.minimum(min(3 + 0.9 * ratio * min(fyd, MAX_STEEL_STRESS), 8.0), 0.27 * reduced_fcd)
