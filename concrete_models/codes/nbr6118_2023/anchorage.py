"""Anchorage of bars in tension (9.3, 9.4), in mm and MPa."""

import numpy as np

from reliability.base.arrays import Real

RIBBED = 2.25  # η1 of CA-50, 9.3.2.1
POOR_BOND = 0.7  # η2


def has_good_bond(below: Real, above: Real) -> Real:
    """For a horizontal bar with these depths of concrete below and above it (9.3.1)."""
    return np.where(below + above >= 600, above >= 300, below <= 300)


def size_factor(diameter: Real) -> Real:
    """η3 (9.3.2.1)."""
    return np.minimum((132 - diameter) / 100, 1.0)


def is_plain(fyk: float) -> bool:
    """Whether steel of this strength is nearest to CA-25, whose bars are plain (8.3.1)."""
    return fyk < 375


def surface_factor(fyk: float) -> float:
    """η1 (9.3.2.1): 2.25 for steel nearest to CA-50, and 1 for CA-25 and CA-60."""
    return 1.0 if is_plain(fyk) or fyk > 555 else RIBBED


def bond_strength(fct: Real, eta2: Real = 1.0, eta3: Real = 1.0, eta1: Real = RIBBED) -> Real:
    """f_bd, given f_ctd (9.3.2.1)."""
    return eta1 * eta2 * eta3 * fct


def basic_length(diameter: Real, fyd: Real, bond: Real) -> Real:
    """l_b (9.4.2.4)."""
    return np.maximum(diameter * fyd / (4 * bond), 25 * diameter)


def hook_factor(diameter: Real, side_cover: Real) -> Real:
    """α of a hooked bar (9.4.2.5)."""
    return np.where(side_cover >= 3 * diameter, 0.7, 1.0)


def minimum_length(diameter: Real, basic: Real) -> Real:
    """l_b,min (9.4.2.5)."""
    return np.maximum(0.3 * basic, np.maximum(10 * diameter, 100.0))
