"""Beams in bending and shear (13.2, 14.6, 17, 18.3 and 19.4), in N, mm and MPa.

The 2014 edition has the same clauses, but no η_c and a slightly different f_ct,m above C50.
"""

import math

import numpy as np

from concrete_models.codes.nbr6118_2023.materials import GAMMA_C, GAMMA_S
from reliability.base.arrays import Real

MAX_YIELD_STRENGTH = 600.0  # CA-60, 8.3.1.
ALPHA_C = 0.85  # α_c up to C50, 17.2.2.
MAX_BAR_STRAIN = 0.010  # 17.2.2.
MIN_BAR_RATIO, MAX_BAR_RATIO = 0.0015, 0.04  # 17.3.5.2.1 and 17.3.5.2.4.
MAX_STIRRUP_STRESS = 435.0  # 17.4.2.2.
MIN_WIDTH = 120.0  # 13.2.2.
MIN_STIRRUP_DIAMETER = 5.0  # 18.3.3.2.
SLAB_WIDTH = 5.0  # b_w over d beyond which no stirrups are required, 17.4.1.1.2.


def tensile_strength_2014(fck: float) -> float:
    """f_ct,m of the 2014 edition (8.2.5)."""
    return 0.3 * math.cbrt(fck**2) if fck <= 50 else 2.12 * math.log(1 + 0.11 * fck)


def block_depth_ratio(fck: float) -> float:
    """λ: the rectangular block's depth over that of the neutral axis (17.2.2)."""
    return 0.8 - max(fck - 50, 0) / 400


def block_stress_ratio(fck: float) -> float:
    """α_c (17.2.2)."""
    return ALPHA_C * (1 - max(fck - 50, 0) / 200)


def brittleness(fck: Real) -> Real:
    """η_c (8.2.10.1)."""
    return np.minimum(np.cbrt(40 / fck), 1.0)


def crushing_strain(fck: float) -> float:
    """ε_cu (8.2.10.1)."""
    return 0.0035 if fck <= 50 else 0.0026 + 0.035 * ((90 - fck) / 100) ** 4


def ductile_depth_ratio(fck: float) -> float:
    """The greatest x/d (14.6.4.3)."""
    return 0.45 if fck <= 50 else 0.35


def effective_flange_width(width: float, span: float) -> float:
    """The widest flange that a simply supported T beam may count on (14.6.2.2)."""
    return width + 0.2 * span


def minimum_moment(section_modulus: float, fctm: float) -> float:
    """M_d,min = 0.8 W_0 f_ctk,sup (17.3.5.2.1)."""
    return 0.8 * section_modulus * 1.3 * fctm


def least_bar_gap(diameter: float, aggregate: float) -> float:
    """The clear distance between the bars of one layer (18.3.2.2)."""
    return max(20.0, diameter, 1.2 * aggregate)


def strut_shear(fck: float, width: float, depth: float) -> float:
    """V_Rd2 of model I (17.4.2.2)."""
    return 0.27 * (1 - fck / 250) * fck / GAMMA_C * width * depth


def design_tensile_strength(fctm: float) -> float:
    """f_ctd (17.4.2.2)."""
    return 0.7 * fctm / GAMMA_C


def concrete_shear(fctm: float, width: float, depth: float) -> float:
    """V_c of model I, in simple bending (17.4.2.2)."""
    return 0.6 * design_tensile_strength(fctm) * width * depth


def stirrup_stress(fywk: float) -> float:
    """f_ywd (17.4.2.2)."""
    return min(fywk / GAMMA_S, MAX_STIRRUP_STRESS)


def stirrup_shear(area_per_length: float, depth: float, fywk: float) -> float:
    """V_sw of upright stirrups in model I (17.4.2.2)."""
    return area_per_length * 0.9 * depth * stirrup_stress(fywk)


def minimum_stirrups(fctm: float, width: float, fywk: float) -> float:
    """The least A_sw/s (17.4.1.1.1)."""
    return 0.2 * fctm / fywk * width


def required_stirrups(shear: float, fctm: float, width: float, depth: float, fywk: float) -> float:
    """A_sw/s for a design shear, or the minimum if that is more."""
    needed = (shear - concrete_shear(fctm, width, depth)) / stirrup_shear(1.0, depth, fywk)
    return max(needed, minimum_stirrups(fctm, width, fywk))


def maximum_stirrup_spacing(shear: float, strut: float, depth: float) -> float:
    """Along the beam, given V_Sd and V_Rd2 (18.3.3.2)."""
    return min(0.6 * depth, 300.0) if shear <= 0.67 * strut else min(0.3 * depth, 200.0)


def size_factor(depth: float) -> float:
    """k, where at least half of the bars reach the support (19.4.1)."""
    return max(1.6 - depth / 1000, 1.0)


def unreinforced_shear(fctm: float, width: float, depth: float, bar_area: float) -> float:
    """V_Rd1 with no stirrups (19.4.1); ``fctm`` is that of C60 at most."""
    ratio = min(bar_area / (width * depth), 0.02)
    stress = 0.25 * design_tensile_strength(fctm) * size_factor(depth) * (1.2 + 40 * ratio)
    return stress * width * depth
