"""The normal ultimate combination (Tables 11.1 and 11.3)."""

from concrete_models.codes.combination import Combination

GRAVITY = (Combination(1.4, 1.4, "11.7.1, 11.8.2"),)
FAVOURABLE_PERMANENT = 1.0

# γ_q of wind, and ψ_0 of imposed loads (offices and shops) and of wind, from Table 11.2.
WIND, LIVE_WITH_WIND, WIND_WITH_LIVE = 1.4, 0.7, 0.6

EQUILIBRIUM = (1.4, 1.0)  # On permanent loads that overturn and that hold down: Table 11.3.
