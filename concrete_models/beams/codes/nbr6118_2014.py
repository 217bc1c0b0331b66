"""Beams to ABNT NBR 6118:2014."""

from concrete_models.beams.codes.nbr6118_2023 import Nbr2023
from concrete_models.codes.nbr6118_2023.beams import tensile_strength_2014
from reliability.model.checks import Step
from reliability.units.amounts import STRESS


class Nbr2014(Nbr2023):
    """NBR 6118:2014: as the 2023 edition, but with no η_c and another f_ct,m above C50."""

    name = "NBR 6118:2014"

    def brittleness(self, fck: float) -> float:
        return 1.0

    def tensile_strength(self, fck: float) -> Step:
        formula = "0.3 * {f_ck}^(2/3)" if fck <= 50 else "2.12 * log(1 + 0.11 * {f_ck})"
        result = STRESS(tensile_strength_2014(fck))
        return Step("f_ct,m", formula, {"f_ck": STRESS(fck)}, result, "8.2.5", empirical=True)
