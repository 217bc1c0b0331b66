"""Anchorage of bars in tension (9.3, 9.4), in mm and MPa."""

import numpy as np

from reliability.base.arrays import Real

RIBBED = 2.25  # η1 of CA-50, 9.3.2.1
POOR_BOND = 0.7  # η2


def has_good_bond(below: Real, above: Real) -> Real:
    """Return whether a horizontal bar lies in a region of good bond.

    NBR 6118:2023, 9.3.1.

    Args:
        below: Depth of concrete below the bar as it is cast, in mm; not negative.
        above: Depth of concrete above the bar, in mm; not negative.
    """
    return np.where(below + above >= 600, above >= 300, below <= 300)


def size_factor(diameter: Real) -> Real:
    """Return η3, the factor on bond for bar size: 1 up to 32 mm.

    NBR 6118:2023, 9.3.2.1.

    Args:
        diameter: Bar diameter φ, in mm; positive and below 132.
    """
    return np.minimum((132 - diameter) / 100, 1.0)


def is_plain(fyk: float) -> bool:
    """Return whether a steel is nearest in strength to CA-25, whose bars are plain.

    NBR 6118:2023, 8.3.1.

    Args:
        fyk: Characteristic yield strength, in MPa; positive.
    """
    return fyk < 375


def surface_factor(fyk: float) -> float:
    """Return η1: 2.25 for a steel nearest in strength to CA-50, and 1 for CA-25 and CA-60.

    NBR 6118:2023, 9.3.2.1.

    Args:
        fyk: Characteristic yield strength, in MPa; positive.
    """
    return 1.0 if is_plain(fyk) or fyk > 555 else RIBBED


def bond_strength(fct: Real, eta2: Real = 1.0, eta3: Real = 1.0, eta1: Real = RIBBED) -> Real:
    """Return the design bond strength f_bd, in MPa.

    NBR 6118:2023, 9.3.2.1.

    Args:
        fct: Design tensile strength f_ctd, in MPa; positive.
        eta2: 1 in a region of good bond, otherwise 0.7.
        eta3: The factor from `size_factor`.
        eta1: The factor from `surface_factor`.
    """
    return eta1 * eta2 * eta3 * fct


def basic_length(diameter: Real, fyd: Real, bond: Real) -> Real:
    """Return the basic anchorage length l_b, in mm: at least 25 diameters.

    NBR 6118:2023, 9.4.2.4.

    Args:
        diameter: Bar diameter, in mm; positive.
        fyd: Design yield strength, in MPa; positive.
        bond: Design bond strength f_bd, in MPa; positive.
    """
    return np.maximum(diameter * fyd / (4 * bond), 25 * diameter)


def hook_factor(diameter: Real, side_cover: Real) -> Real:
    """Return α of a hooked bar: 0.7 if its side cover is at least 3 diameters, otherwise 1.

    NBR 6118:2023, 9.4.2.5.

    Args:
        diameter: Bar diameter, in mm; positive.
        side_cover: Cover normal to the plane of the hook, in mm; not negative.
    """
    return np.where(side_cover >= 3 * diameter, 0.7, 1.0)


def minimum_length(diameter: Real, basic: Real) -> Real:
    """Return the least anchorage length l_b,min, in mm.

    NBR 6118:2023, 9.4.2.5.

    Args:
        diameter: Bar diameter, in mm; positive.
        basic: Basic anchorage length, in mm; not negative.
    """
    return np.maximum(0.3 * basic, np.maximum(10 * diameter, 100.0))
