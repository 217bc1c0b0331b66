"""The fundamental combination of EN 1990, with the factors of its Table A1.2(B)."""

from concrete_models.codes.combination import Combination

GRAVITY = (Combination(1.35, 1.5, "EN 1990, Eq. 6.10"),)
FAVOURABLE_PERMANENT = 1.0

# γ_Q of wind, and ψ_0 of imposed loads (other than storage) and of wind, from Table A1.1.
WIND, LIVE_WITH_WIND, WIND_WITH_LIVE = 1.5, 0.7, 0.6

EQUILIBRIUM = (1.1, 0.9)  # On permanent loads that overturn and that hold down: Table A1.2(A).
