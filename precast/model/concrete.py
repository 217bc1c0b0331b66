"""The model of a panel's concrete that holds under every code. In mm and MPa.

These are physical models, not requirements, so they do not change with the edition that a panel
is checked to. Each is borrowed from the source named beside it. The growth of strength acts in
the code check and in the margins, and the rest only in the margins.
"""

import numpy as np

from concrete_models.codes.en1992_2004 import walls as en
from concrete_models.codes.nbr6118_2023 import walls as nbr
from concrete_models.sections.stress_block import StrainLimits
from reliability.base.arrays import Real

# s in the growth of strength, by class (EN 1992-1-1:2004, 3.1.2(6)) or by Brazilian type of
# cement (NBR 6118:2023, 12.3.3).
CEMENT_COEFFICIENTS = en.CEMENT | nbr.CEMENT

# Below this strength the formulas for tensile strength are not reliable (NBR 6118:2023, 8.2.5).
LEAST_YOUNG_STRENGTH = nbr.LEAST_YOUNG_STRENGTH


def strength_ratio(days: Real, cement: str) -> Real:
    """Return the strength at an age over that at 28 days (EN 1992-1-1:2004, Eq. 3.2)."""
    return en.strength_growth(days, CEMENT_COEFFICIENTS[cement])


def elastic_modulus(fc: Real, aggregate: str) -> Real:
    """Return E_c at a realised strength: NBR 6118:2023, 8.2.8, with one formula for all classes."""
    return nbr.AGGREGATE[aggregate] * 5600 * np.sqrt(fc)


def stress_block(fck: float) -> tuple[float, float, StrainLimits]:
    """Return η, λ and the limit strains of a class (EN 1992-1-1:2004, 3.1.7(3) and Table 3.1)."""
    return en.block_stress(fck), en.block_depth(fck), StrainLimits(*en.limit_strains(fck))
