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
    """f_ce of a strut or a nodal zone, with no credit for confinement (23.4.3, 23.9.2)."""
    return 0.85 * beta * fc


def is_reinforced(horizontal: Real, vertical: Real, slope: Real) -> Real:
    """Whether web ratios meet Table 23.5.1 for a strut at ``slope`` radians to the horizontal."""
    least = MIN_WEB_RATIO * (1 - 1e-9)
    steep = math.sin(math.radians(40)) ** 2  # 23.5.2(b), for bars in one direction only.
    across_horizontal, across_vertical = np.sin(slope) ** 2, np.cos(slope) ** 2
    return (
        (np.minimum(horizontal, vertical) >= least)
        | ((across_horizontal >= steep) & (horizontal * across_horizontal >= least))
        | ((across_vertical >= steep) & (vertical * across_vertical >= least))
    )


def deep_beam_shear_limit(fc: Real, width: Real, depth: Real) -> Real:
    """The most that V_u/φ may be in a deep beam (9.9.2.1)."""
    return 0.83 * np.sqrt(fc) * width * depth


def deep_beam_web_spacing(depth: Real) -> Real:
    """The widest spacing of a deep beam's distributed steel (9.9.4.3)."""
    return np.minimum(depth / 5, MAX_WEB_SPACING)


def minimum_flexural_steel(fc: Real, fy: Real, width: Real, depth: Real, required: Real) -> Real:
    """A_s,min of a beam (9.9.3.2, 9.6.1.2), or 4/3 of the area ``required`` (9.6.1.3)."""
    least = np.maximum(0.25 * np.sqrt(fc), 1.4) / fy * width * depth
    return np.minimum(least, 4 / 3 * required)
