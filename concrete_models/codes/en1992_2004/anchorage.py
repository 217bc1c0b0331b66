"""Anchorage of ribbed bars in tension (8.4), in mm and MPa."""

import numpy as np

from reliability.base.arrays import Real

POOR_BOND = 0.7  # η1, 8.4.2(2)
MAX_BOND_FCK = 60.0  # 8.4.2(2): stronger concrete is too brittle to earn more bond.


def has_good_bond(below: Real, above: Real) -> Real:
    """For a horizontal bar with these depths of concrete below and above it (Figure 8.2)."""
    return np.where(below + above > 600, above >= 300, below <= 250)


def size_factor(diameter: Real) -> Real:
    """η2 (8.4.2(2))."""
    return np.minimum((132 - diameter) / 100, 1.0)


def bond_strength(fct: Real, eta1: Real = 1.0, eta2: Real = 1.0) -> Real:
    """f_bd, given f_ctd (8.4.2(2), Eq. 8.2)."""
    return 2.25 * eta1 * eta2 * fct


def basic_length(diameter: Real, stress: Real, bond: Real) -> Real:
    """l_b,rqd (8.4.3(2), Eq. 8.3)."""
    return diameter * stress / (4 * bond)


def hook_factor(diameter: Real, cover: Real, clear_spacing: Real) -> Real:
    """α1 of a bent or hooked bar (Table 8.2, with c_d from Figure 8.3)."""
    return np.where(np.minimum(cover, clear_spacing / 2) > 3 * diameter, 0.7, 1.0)


def minimum_length(diameter: Real, basic: Real) -> Real:
    """l_b,min (8.4.4(1), Eq. 8.6)."""
    return np.maximum(0.3 * basic, np.maximum(10 * diameter, 100.0))
