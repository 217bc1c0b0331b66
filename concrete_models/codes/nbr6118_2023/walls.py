"""Walls: cracking, stiffness and the stress block. In mm and MPa.

The block's shape, the limit strains and the growth of strength are those of EN 1992-1-1.
"""

import numpy as np

from concrete_models.codes.nbr6118_2023.materials import lower_tensile_strength
from reliability.base.arrays import Real

STEEL_MODULUS = 210e3  # 8.3.5.
ALPHA_C = 0.85  # 17.2.2.
CEMENT = {"CP I": 0.25, "CP II": 0.25, "CP III": 0.38, "CP IV": 0.38, "CP V-ARI": 0.20}  # 12.3.3.
LEAST_YOUNG_STRENGTH = 7.0  # 8.2.5: the tensile strength formulas hold from this f_ckj.
ONE_LAYER_THICKNESS = 150.0  # Brazilian precast practice, as Cordeiro (2016) reports it.


def cracking_stress(fckj: Real) -> Real:
    """The stress at which a rectangle cracks in bending, 1.5 f_ctk,inf (17.3.1)."""
    return 1.5 * lower_tensile_strength(fckj)


def elastic_modulus(fck: Real, aggregate: float = 1.0) -> Real:
    """E_ci (8.2.8)."""
    high = 21.5e3 * (fck / 10 + 1.25) ** (1 / 3)
    return aggregate * np.where(fck <= 50, 5600 * np.sqrt(fck), high)


def brittleness(fck: Real) -> Real:
    """η_c, which lowers the stress block above 40 MPa (8.2.10.1)."""
    return np.minimum((40 / fck) ** (1 / 3), 1)
