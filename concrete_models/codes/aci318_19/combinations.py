"""Factored combinations of dead and live load (Table 5.3.1)."""

from concrete_models.codes.combination import Combination

GRAVITY = (Combination(1.4, 0.0, "Eq. 5.3.1a"), Combination(1.2, 1.6, "Eq. 5.3.1b"))
FAVOURABLE_PERMANENT = 0.9  # Eq. 5.3.1f and 5.3.1g.

# Wind at service level takes 1.6 (5.3.5). It meets 1.0 L in Eq. 5.3.1d, and is absent from 5.3.1b.
WIND, LIVE_WITH_WIND, WIND_WITH_LIVE = 1.6, 1.0 / 1.6, 0.0

# On permanent loads that overturn and that hold down. ACI 318 has no check of equilibrium of its
# own, so this takes the dead load's factors of Eq. 5.3.1b and 5.3.1f together.
EQUILIBRIUM = (1.2, 0.9)
