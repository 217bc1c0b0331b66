"""Development of uncoated deformed bars in tension (25.4), in mm and MPa."""

import numpy as np

from reliability.base.arrays import Real

MIN_STRAIGHT_LENGTH = 300.0  # 25.4.2.1(b)
TOP_BAR_DEPTH = 300.0  # Table 25.4.2.5: more fresh concrete than this below a bar makes ψ_t 1.3.
_NO_19, _NO_25, _NO_36 = 19.2, 25.5, 36.0
HOOK_COVER = 63.5  # 25.4.3.4: 2.5 in. The metric edition rounds it up to 65 mm.


def root_strength(fc: Real) -> Real:
    """√f′c, which may not be taken above 8.3 MPa (25.4.1.4)."""
    return np.sqrt(np.clip(fc, 1e-12, 8.3**2))


def straight_divisor(diameter: Real, well_spaced: Real) -> Real:
    """The number under the line in Table 25.4.2.3."""
    small = diameter <= _NO_19
    return np.where(well_spaced, np.where(small, 2.1, 1.7), np.where(small, 1.4, 1.1))


def grade_factor(fy: Real) -> Real:
    """ψ_g (Table 25.4.2.5). Grade 80 is 551.6 MPa."""
    return np.where(fy <= 420, 1.0, np.where(fy <= 552, 1.15, 1.3))


def straight_length(fy: Real, fc: Real, diameter: Real, divisor: Real, psi: Real = 1.0) -> Real:
    """l_d before its lower limit, ``psi`` being ψ_t ψ_g/λ (Table 25.4.2.3)."""
    return fy * psi * diameter / (divisor * root_strength(fc))


def hook_confinement_factor(diameter: Real, spacing: Real, confined: Real = False) -> Real:
    """ψ_r, from the hooks' spacing between centres or ties of 0.4 A_hs (Table 25.4.3.2)."""
    return np.where((diameter <= _NO_36) & ((spacing >= 6 * diameter) | confined), 1.0, 1.6)


def hook_location_factor(diameter: Real, side_cover: Real) -> Real:
    """ψ_o outside a column core (Table 25.4.3.2)."""
    return np.where((diameter <= _NO_36) & (side_cover >= 6 * diameter), 1.0, 1.25)


def hook_concrete_factor(fc: Real) -> Real:
    """ψ_c (Table 25.4.3.2)."""
    return np.clip(fc / 105 + 0.6, 0.6, 1.0)


def hook_length(fy: Real, fc: Real, diameter: Real, psi: Real = 1.0) -> Real:
    """l_dh before its lower limit, ``psi`` being ψ_r ψ_o/λ (25.4.3.1(a))."""
    return fy * psi * hook_concrete_factor(fc) * diameter**1.5 / (23 * root_strength(fc))


def minimum_hook_length(diameter: Real) -> Real:
    """The lower limit of l_dh (25.4.3.1(b), (c))."""
    return np.maximum(8 * diameter, 150.0)


def hook_tie_spacing(diameter: float, side_cover: float, edge_cover: float) -> float | None:
    """The widest spacing of ties round hooks at a discontinuous end (25.4.3.4).

    Returns None where none are needed: where the side cover, or the top or bottom cover, is at
    least 2.5 in.
    """
    return 3 * diameter if max(side_cover, edge_cover) < HOOK_COVER else None


def least_transverse_index(fy: float, diameter: float, spacing: float) -> float:
    """The least K_tr along straight bars: 0.5 d_b for Grade 80 at under 6 in centres (25.4.2.2)."""
    return 0.5 * diameter if fy >= 550 and spacing < 152.4 else 0.0


def transverse_index(stirrups: float) -> float:
    """K_tr, given A_tr/(s n): the steel across a unit length of one bar (Eq. 25.4.2.4b)."""
    return 40 * stirrups


def bend_length(diameter: float) -> float:
    """From the start of a standard bend to its back: the inside radius and a bar (Table 25.3.1)."""
    return (4 if diameter <= _NO_25 else 5 if diameter <= _NO_36 else 6) * diameter
