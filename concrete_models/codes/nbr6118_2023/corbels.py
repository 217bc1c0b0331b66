"""Corbels and dapped ends (22.5), in N, mm and MPa."""

import numpy as np

from concrete_models.codes.nbr6118_2023.beams import MIN_BAR_RATIO, minimum_moment
from concrete_models.codes.nbr6118_2023.materials import mean_tensile_strength
from reliability.base.arrays import Real

GAMMA_N = 1.2  # 22.2, on the loads of corbels and dapped ends.
MAX_SPAN_RATIO = 1.0  # a/d, past which the member is a cantilever: 22.5.1.1.
VERY_SHORT = 0.5  # a/d, 22.5.1.1
LINK_DEPTH = 2 / 3  # Of d, below the tie: 22.5.1.4.3.


def stitching_links(tie: Real) -> Real:
    """Return the least area of horizontal links in a corbel, in mm².

    NBR 6118:2023, 22.5.1.4.3.

    Args:
        tie: Area of the main tie, in mm²; not negative.
    """
    return 0.4 * tie


def minimum_tie(fck: float, fyd: Real, width: float, height: float, depth: float) -> Real:
    """Return the least area of a corbel's tie, in mm²: that of a beam with a lever arm of 0.9 d.

    NBR 6118:2023, 22.5.1.4.1 and 17.3.5.2.1.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
        fyd: Design yield strength, in MPa; positive.
        width: Width of the web, in mm; positive.
        height: Overall depth h, in mm; positive.
        depth: Effective depth d, in mm; positive.
    """
    moment = minimum_moment(width * height**2 / 6, float(mean_tensile_strength(fck)))
    return np.maximum(moment / (0.9 * depth * fyd), MIN_BAR_RATIO * width * height)
