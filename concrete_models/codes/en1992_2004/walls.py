"""Walls: young concrete, cracking, the stress block and detailing. In mm and MPa."""

import numpy as np

from concrete_models.codes.en1992_2004.materials import lower_tensile_strength
from concrete_models.materials.laws import steel
from reliability.base.arrays import Real

STEEL_MODULUS = steel.STEEL_MODULUS  # 3.2.7(4).
CEMENT = {"R": 0.20, "N": 0.25, "S": 0.38}  # s by class of cement, 3.1.2(6).
AGGREGATE = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}  # 3.1.3(2).
LEAST_ECCENTRICITY = 20.0  # 6.1(4).
LEAST_VERTICAL_RATIO, GREATEST_VERTICAL_RATIO = 0.002, 0.04  # 9.6.2(1).


def strength_growth(days: Real, s: float) -> Real:
    """β_cc: the strength at an age over that at 28 days (Eq. 3.2)."""
    return np.exp(s * (1 - np.sqrt(28 / days)))


def cracking_stress(fck: Real, thickness: Real, growth: Real = 1.0) -> Real:
    """f_ctk,0.05 in bending (Eq. 3.23), at an age under 28 days with this β_cc (Eq. 3.4)."""
    return np.maximum(1.6 - thickness / 1000, 1) * growth * lower_tensile_strength(fck)


def elastic_modulus(fck: Real, aggregate: float = 1.0) -> Real:
    """E_cm (Table 3.1)."""
    return aggregate * 22e3 * ((fck + 8) / 10) ** 0.3


def block_depth(fck: Real) -> Real:
    """λ: the stress block's depth over that of the neutral axis (Eq. 3.19, 3.20)."""
    return 0.8 - np.maximum(fck - 50, 0) / 400


def block_stress(fck: Real) -> Real:
    """η: the stress block's intensity over f_cd (Eq. 3.21, 3.22)."""
    return 1 - np.maximum(fck - 50, 0) / 200


def limit_strains(fck: float) -> tuple[float, float]:
    """ε_cu2 in bending and ε_c2 under uniform compression (Table 3.1)."""
    if fck <= 50:
        return 0.0035, 0.002
    ultimate = (2.6 + 35 * ((90 - fck) / 100) ** 4) / 1000
    return ultimate, min((2.0 + 0.085 * (fck - 50) ** 0.53) / 1000, ultimate)


def least_horizontal_ratio(vertical_ratio: float) -> float:
    """The least horizontal steel over the concrete area (9.6.3(1))."""
    return max(0.25 * vertical_ratio, 0.001)


def greatest_spacing(thickness: float) -> float:
    """The spacing of vertical bars (9.6.2(3)), which also satisfies 9.6.3(2)."""
    return min(3 * thickness, 400.0)


def buckling_factor(aspect: Real, held_edges: int) -> Real:
    """Effective height over height, for a height over length and 0 to 2 held edges (Table 12.1)."""
    if held_edges == 2:
        return np.where(aspect <= 1, 1 / (1 + aspect**2), 1 / (2 * aspect))
    return 1 / (1 + (aspect / 3) ** 2) if held_edges == 1 else 1.0
