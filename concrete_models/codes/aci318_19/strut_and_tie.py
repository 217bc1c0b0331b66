"""Struts, nodes and distributed steel (chapter 23) and deep beams (9.9), in N, mm and MPa."""

import math

import numpy as np

from reliability.base.arrays import Real

MIN_ANGLE = math.radians(25)  # 23.2.7
BOUNDARY_STRUT, REINFORCED_STRUT, OTHER_STRUT = 1.0, 0.75, 0.40  # β_s, Table 23.4.3(a)
NODE_COEFFICIENT = {"CCC": 1.0, "CCT": 0.80, "CTT": 0.60}  # β_n, Table 23.9.2
MIN_WEB_RATIO = 0.0025  # Table 23.5.1 and 9.9.3.1
MAX_WEB_SPACING = 304.8  # 23.5.2: 12 in. The metric edition rounds it down to 300 mm.


def effective_strength(fc: Real, beta: Real) -> Real:
    """Return f_ce of a strut or a nodal zone, in MPa, with no credit for confinement.

    ACI 318-19, 23.4.3 and 23.9.2.

    Args:
        fc: Specified compressive strength f′c, in MPa; positive.
        beta: β_s of the strut or β_n of the node; 0.4 to 1.
    """
    return 0.85 * beta * fc


def is_reinforced(horizontal: Real, vertical: Real, slope: Real) -> Real:
    """Return whether the distributed steel across a strut meets the minimum.

    ACI 318-19, Table 23.5.1 and 23.5.2(b).

    Args:
        horizontal: Ratio of horizontal web steel; not negative.
        vertical: Ratio of vertical web steel; not negative.
        slope: Angle of the strut to the horizontal, in radians; 0 to π/2.
    """
    least = MIN_WEB_RATIO * (1 - 1e-9)
    steep = math.sin(math.radians(40)) ** 2  # 23.5.2(b), for bars in one direction only.
    across_horizontal, across_vertical = np.sin(slope) ** 2, np.cos(slope) ** 2
    return (
        (np.minimum(horizontal, vertical) >= least)
        | ((across_horizontal >= steep) & (horizontal * across_horizontal >= least))
        | ((across_vertical >= steep) & (vertical * across_vertical >= least))
    )


def deep_beam_shear_limit(fc: Real, width: Real, depth: Real) -> Real:
    """Return the greatest V_u/φ of a deep beam, in N.

    ACI 318-19, 9.9.2.1.

    Args:
        fc: Specified compressive strength f′c, in MPa; positive.
        width: Width of the web, in mm; positive.
        depth: Effective depth d, in mm; positive.
    """
    return 0.83 * np.sqrt(fc) * width * depth


def deep_beam_web_spacing(depth: Real) -> Real:
    """Return the greatest spacing of a deep beam's distributed steel, in mm.

    ACI 318-19, 9.9.4.3.

    Args:
        depth: Effective depth d, in mm; positive.
    """
    return np.minimum(depth / 5, MAX_WEB_SPACING)


def minimum_flexural_steel(fc: Real, fy: Real, width: Real, depth: Real, required: Real) -> Real:
    """Return A_s,min of a beam, in mm², or 4/3 of the required area if that is less.

    ACI 318-19, 9.9.3.2, 9.6.1.2 and 9.6.1.3.

    Args:
        fc: Specified compressive strength f′c, in MPa; positive.
        fy: Specified yield strength, in MPa; positive.
        width: Width of the web, in mm; positive.
        depth: Effective depth d, in mm; positive.
        required: Area that the analysis requires, in mm²; not negative.
    """
    least = np.maximum(0.25 * np.sqrt(fc), 1.4) / fy * width * depth
    return np.minimum(least, 4 / 3 * required)
