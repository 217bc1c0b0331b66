"""The fundamental combination of EN 1990, with the factors of its Table A1.2(B)."""

from concrete_models.codes.combination import Combination
from reliability.probability.load_factors import EN_1990

GRAVITY = (Combination(EN_1990.permanent, EN_1990.live, "EN 1990, Eq. 6.10"),)
FAVOURABLE_PERMANENT = 1.0

WIND, LIVE_WITH_WIND, WIND_WITH_LIVE = EN_1990.wind, EN_1990.psi_live, EN_1990.psi_wind

EQUILIBRIUM = (1.1, 0.9)  # On permanent loads that overturn and that hold down: Table A1.2(A).
