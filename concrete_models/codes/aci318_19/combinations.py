"""Factored combinations of dead and live load (Table 5.3.1)."""

from concrete_models.codes.combination import Combination
from reliability.probability.load_factors import ASCE_7, ASCE_7_PERMANENT_ALONE

GRAVITY = (
    Combination(ASCE_7_PERMANENT_ALONE, 0.0, "Eq. 5.3.1a"),
    Combination(ASCE_7.permanent, ASCE_7.live, "Eq. 5.3.1b"),
)
FAVOURABLE_PERMANENT = 0.9  # Eq. 5.3.1f and 5.3.1g.

WIND, LIVE_WITH_WIND, WIND_WITH_LIVE = ASCE_7.wind, ASCE_7.psi_live, ASCE_7.psi_wind

# On permanent loads that overturn and that hold down. ACI 318 has no check of equilibrium of its
# own, so this takes the dead load's factors of Eq. 5.3.1b and 5.3.1f together.
EQUILIBRIUM = (ASCE_7.permanent, FAVOURABLE_PERMANENT)
