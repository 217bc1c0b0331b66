"""Struts, ties and nodes (6.5) and deep beams (9.7), in N, mm and MPa."""

import math

import numpy as np

from reliability.base.arrays import Real

NODE_FACTOR = {"CCC": 1.0, "CCT": 0.85, "CTT": 0.75}  # k1, k2 and k3 of 6.5.4(4)
FLATTEST_SHEAR_STRUT = math.atan(1 / 2.5)  # 6.2.3(2), Eq. 6.7N
DEEP_BEAM = 3.0  # The span over the height, below which a beam is a deep beam: 5.3.1(3).


def strength_reduction(fck: Real) -> Real:
    """ν′ (6.5.2(2), Eq. 6.57N)."""
    return 1 - fck / 250


def cracked_strut_strength(fc: Real, nu: Real) -> Real:
    """Strength of a strut under transverse tension (6.5.2(2), Eq. 6.56)."""
    return 0.6 * nu * fc


def node_strength(fc: Real, k: Real, nu: Real) -> Real:
    """The greatest stress on the face of a node (6.5.4(4), Eq. 6.60 to 6.62)."""
    return k * nu * fc


def partial_splitting_force(force: Real, width: Real, available: Real) -> Real:
    """T at each end of a strut that can spread over at most half its length (Eq. 6.58)."""
    return force * np.maximum(1 - width / available, 0.0) / 4


def full_splitting_force(force: Real, width: Real, length: Real) -> Real:
    """T at each end of a strut that spreads freely (6.5.3(3), Eq. 6.59).

    The width is set against the whole length H. The printed equation has h = H/2, which gives
    less.
    """
    return force * np.maximum(1 - 0.7 * width / length, 0.0) / 4


def minimum_web_ratio(thickness: Real) -> Real:
    """The least mesh of a deep beam, each way, both faces together (9.7(1))."""
    return 2 * np.maximum(0.001, 0.150 / thickness)


def maximum_web_spacing(thickness: Real) -> Real:
    """The widest spacing of that mesh (9.7(2))."""
    return np.minimum(2 * thickness, 300.0)


def minimum_flexural_steel(fctm: Real, fyk: Real, width: Real, depth: Real) -> Real:
    """A_s,min of a beam (9.2.1.1(1), Eq. 9.1N)."""
    return np.maximum(0.26 * fctm / fyk, 0.0013) * width * depth
