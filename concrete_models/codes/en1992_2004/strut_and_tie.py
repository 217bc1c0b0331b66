"""Struts, ties and nodes (6.5) and deep beams (9.7), in N, mm and MPa."""

import math

import numpy as np

from reliability.base.arrays import Real

NODE_FACTOR = {"CCC": 1.0, "CCT": 0.85, "CTT": 0.75}  # k1, k2 and k3 of 6.5.4(4)
FLATTEST_SHEAR_STRUT = math.atan(1 / 2.5)  # 6.2.3(2), Eq. 6.7N
DEEP_BEAM = 3.0  # The span over the height, below which a beam is a deep beam: 5.3.1(3).


def strength_reduction(fck: Real) -> Real:
    """Return ν′, the factor on the strength of cracked concrete.

    EN 1992-1-1:2004, 6.5.2(2), Eq. 6.57N.

    Args:
        fck: Characteristic cylinder strength, in MPa; 12 to 90.
    """
    return 1 - fck / 250


def cracked_strut_strength(fc: Real, nu: Real) -> Real:
    """Return the strength of a strut under transverse tension, in MPa.

    EN 1992-1-1:2004, 6.5.2(2), Eq. 6.56.

    Args:
        fc: Design strength f_cd, or a realised strength, in MPa; positive.
        nu: ν′ from `strength_reduction`; 0 to 1.
    """
    return 0.6 * nu * fc


def node_strength(fc: Real, k: Real, nu: Real) -> Real:
    """Return the greatest stress on the face of a node, in MPa.

    EN 1992-1-1:2004, 6.5.4(4), Eq. 6.60 to 6.62.

    Args:
        fc: Design strength f_cd, or a realised strength, in MPa; positive.
        k: k1, k2 or k3, by the kind of node; `NODE_FACTOR` has the recommended values.
        nu: ν′ from `strength_reduction`; 0 to 1.
    """
    return k * nu * fc


def partial_splitting_force(force: Real, width: Real, available: Real) -> Real:
    """Return the transverse tension T at each end of a strut with little room to spread, in N.

    EN 1992-1-1:2004, 6.5.3(3), Eq. 6.58.

    Args:
        force: Compression in the strut, in N; not negative.
        width: Width a of the strut at its end, in mm; positive.
        available: Width b over which it can spread, in mm; positive, and up to half its length.
    """
    return force * np.maximum(1 - width / available, 0.0) / 4


def full_splitting_force(force: Real, width: Real, length: Real) -> Real:
    """Return the transverse tension T at each end of a strut that spreads freely, in N.

    EN 1992-1-1:2004, 6.5.3(3), Eq. 6.59. The width is set against the whole length H. The printed
    equation has h = H/2, which gives less.

    Args:
        force: Compression in the strut, in N; not negative.
        width: Width a of the strut at its end, in mm; positive.
        length: Length H of the strut, in mm; positive.
    """
    return force * np.maximum(1 - 0.7 * width / length, 0.0) / 4


def minimum_web_ratio(thickness: Real) -> Real:
    """Return the least ratio of a deep beam's mesh, each way, for both faces together.

    EN 1992-1-1:2004, 9.7(1).

    Args:
        thickness: Thickness of the member, in mm; positive.
    """
    return 2 * np.maximum(0.001, 0.150 / thickness)


def maximum_web_spacing(thickness: Real) -> Real:
    """Return the greatest spacing of a deep beam's mesh, in mm.

    EN 1992-1-1:2004, 9.7(2).

    Args:
        thickness: Thickness of the member, in mm; positive.
    """
    return np.minimum(2 * thickness, 300.0)


def minimum_flexural_steel(fctm: Real, fyk: Real, width: Real, depth: Real) -> Real:
    """Return A_s,min of a beam, in mm².

    EN 1992-1-1:2004, 9.2.1.1(1), Eq. 9.1N.

    Args:
        fctm: Mean tensile strength, in MPa; positive.
        fyk: Characteristic yield strength, in MPa; positive.
        width: Width of the web, in mm; positive.
        depth: Effective depth d, in mm; positive.
    """
    return np.maximum(0.26 * fctm / fyk, 0.0013) * width * depth
