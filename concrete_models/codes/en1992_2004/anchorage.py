"""Anchorage of ribbed bars in tension (8.4), in mm and MPa."""

import numpy as np

from reliability.base.arrays import Real

POOR_BOND = 0.7  # η1, 8.4.2(2)
MAX_BOND_FCK = 60.0  # 8.4.2(2): stronger concrete is too brittle to earn more bond.


def has_good_bond(below: Real, above: Real) -> Real:
    """Return whether a horizontal bar lies in good bond conditions.

    EN 1992-1-1:2004, 8.4.2(2) and Figure 8.2.

    Args:
        below: Depth of concrete below the bar as it is cast, in mm; not negative.
        above: Depth of concrete above the bar, in mm; not negative.
    """
    return np.where(below + above > 600, above >= 300, below <= 250)


def size_factor(diameter: Real) -> Real:
    """Return η2, the factor on bond for bar size: 1 up to 32 mm.

    EN 1992-1-1:2004, 8.4.2(2).

    Args:
        diameter: Bar diameter Ø, in mm; positive and below 132.
    """
    return np.minimum((132 - diameter) / 100, 1.0)


def bond_strength(fct: Real, eta1: Real = 1.0, eta2: Real = 1.0) -> Real:
    """Return the design bond strength f_bd of a ribbed bar, in MPa.

    EN 1992-1-1:2004, 8.4.2(2), Eq. 8.2.

    Args:
        fct: Design tensile strength f_ctd, in MPa; at most that of C60.
        eta1: 1 in good bond conditions, otherwise 0.7.
        eta2: The factor from `size_factor`.
    """
    return 2.25 * eta1 * eta2 * fct


def basic_length(diameter: Real, stress: Real, bond: Real) -> Real:
    """Return the basic required anchorage length l_b,rqd, in mm.

    EN 1992-1-1:2004, 8.4.3(2), Eq. 8.3.

    Args:
        diameter: Bar diameter, in mm; positive.
        stress: Design stress σ_sd where the anchorage starts, in MPa; not negative.
        bond: Design bond strength f_bd, in MPa; positive.
    """
    return diameter * stress / (4 * bond)


def hook_factor(diameter: Real, cover: Real, clear_spacing: Real) -> Real:
    """Return α1 of a bent or hooked bar in tension: 0.7 if c_d > 3Ø, otherwise 1.

    EN 1992-1-1:2004, Table 8.2 and Figure 8.3.

    Args:
        diameter: Bar diameter, in mm; positive.
        cover: Cover normal to the plane of the hook, in mm; not negative.
        clear_spacing: Gap between adjacent bars, in mm. c_d is the lesser of half this gap and the
            cover.
    """
    return np.where(np.minimum(cover, clear_spacing / 2) > 3 * diameter, 0.7, 1.0)


def minimum_length(diameter: Real, basic: Real) -> Real:
    """Return the least anchorage length in tension l_b,min, in mm.

    EN 1992-1-1:2004, 8.4.4(1), Eq. 8.6.

    Args:
        diameter: Bar diameter, in mm; positive.
        basic: Basic anchorage length, in mm; not negative.
    """
    return np.maximum(0.3 * basic, np.maximum(10 * diameter, 100.0))
