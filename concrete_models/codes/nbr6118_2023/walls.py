"""Walls: cracking, stiffness and the stress block. In mm and MPa.

The block and the crushing strain are those of `beams`.
"""

import numpy as np

from concrete_models.codes.nbr6118_2023.beams import (
    ALPHA_C,
    block_stress_ratio,
    brittleness,
    crushing_strain,
)
from concrete_models.codes.nbr6118_2023.materials import lower_tensile_strength
from concrete_models.materials.laws import steel
from reliability.base.arrays import Real

STEEL_MODULUS = steel.NBR_STEEL_MODULUS  # 8.3.5.
AGGREGATE = {"basalt": 1.2, "granite": 1.0, "limestone": 0.9, "sandstone": 0.7}  # α_E, 8.2.8.
CEMENT = {"CP I": 0.25, "CP II": 0.25, "CP III": 0.38, "CP IV": 0.38, "CP V-ARI": 0.20}  # 12.3.3.
LEAST_YOUNG_STRENGTH = 7.0  # 8.2.5: the tensile strength formulas hold from this f_ckj.
ONE_LAYER_THICKNESS = 150.0  # Brazilian precast practice, as Cordeiro (2016) reports it.


def cracking_stress(fckj: Real) -> Real:
    """Return 1.5 f_ctk,inf, the stress at which a rectangle cracks in bending, in MPa.

    NBR 6118:2023, 17.3.1.

    Args:
        fckj: Characteristic strength at the age in question, in MPa; 7 to 90.
    """
    return 1.5 * lower_tensile_strength(fckj)


def elastic_modulus(fck: Real, aggregate: float = 1.0) -> Real:
    """Return the initial tangent modulus E_ci, in MPa.

    NBR 6118:2023, 8.2.8.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
        aggregate: Factor for the kind of aggregate, from `AGGREGATE`; 0.7 to 1.2.
    """
    high = 21.5e3 * (fck / 10 + 1.25) ** (1 / 3)
    return aggregate * np.where(fck <= 50, 5600 * np.sqrt(fck), high)


def block_stress(fck: float) -> float:
    """Return the stress in the block over 0.85 f_cd: 1 up to C40, and less above.

    NBR 6118:2023, 17.2.2 and 8.2.10.1.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
    """
    return float(block_stress_ratio(fck) / ALPHA_C * brittleness(fck))


def limit_strains(fck: float) -> tuple[float, float]:
    """Return the limit strains ε_cu in bending and ε_c2 in uniform compression, both positive.

    NBR 6118:2023, 8.2.10.1.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
    """
    ultimate = crushing_strain(fck)
    return ultimate, min(0.002 + 0.000085 * max(fck - 50, 0) ** 0.53, ultimate)
