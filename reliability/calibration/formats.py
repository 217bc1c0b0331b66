"""Design formats: the design load for a dead load of 1, a live ratio and a wind ratio.

Every format rises with every factor, which the search for the optimum relies on.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Real
from reliability.probability.load_factors import ASCE_7, ASCE_7_PERMANENT_ALONE, EN_1990

Factors = Mapping[str, Real]


@dataclass(frozen=True)
class Format:
    """A rule for the design load, and the factors that its code gives."""

    design_load: Callable[[Factors, Real, Real], Real]
    code: Mapping[str, float]


def _summed(f: Factors, live: Real, wind: Real) -> Real:
    return f["gamma_D"] + f.get("gamma_L", 0) * live + f.get("gamma_W", 0) * wind


def _leading(f: Factors, live: Real, wind: Real) -> Real:
    live, wind = f["gamma_L"] * live, f["gamma_W"] * wind
    return f["gamma_D"] + np.maximum(live + f["psi_W"] * wind, f["psi_L"] * live + wind)


def _grouped(f: Factors, live: Real, wind: Real) -> Real:
    return f["gamma_D"] + np.maximum(
        f["gamma_L"] * (live + f["psi_W"] * wind), f["gamma_W"] * (f["psi_L"] * live + wind)
    )


def _split(f: Factors, live: Real, wind: Real) -> Real:
    companions = f["gamma_L"] * f["psi_L"] * live + f["gamma_W"] * f["psi_W"] * wind
    reduced = {**f, "gamma_D": f["xi"] * f["gamma_D"]}
    return np.maximum(f["gamma_D"] + companions, _leading(reduced, live, wind))


_NBR = {"gamma_D": 1.40, "gamma_L": 1.50, "gamma_W": 1.40, "psi_L": 0.70, "psi_W": 0.60}
_EN = {
    "gamma_D": EN_1990.permanent,
    "gamma_L": EN_1990.live,
    "gamma_W": EN_1990.wind,
    "psi_L": EN_1990.psi_live,
    "psi_W": EN_1990.psi_wind,
}

# One set of factors serves every combination of loads.
SINGLE_SET = {
    "NBR 8800": Format(_leading, _NBR),
    "NBR 8681": Format(_grouped, _NBR),
    "EN 1990": Format(_leading, _EN),  # Eq. 6.10
    "EN 1990 6.10a/b": Format(_split, _EN | {"xi": 0.85}),
}

# LRFD has a set for each combination. These are ASCE 7-05's, whose wind is a 50-year value.
_DEAD = {"gamma_D": ASCE_7.permanent}
_LIVE = {"gamma_L": ASCE_7.live}
_WIND = {"gamma_W": ASCE_7.wind}
LRFD = {
    "D": Format(_summed, {"gamma_D": ASCE_7_PERMANENT_ALONE}),
    "D+L50": Format(_summed, _DEAD | _LIVE),
    "D+W50": Format(_summed, _DEAD | _WIND),
    "D+L50+Wa": Format(_summed, _DEAD | _LIVE | {"gamma_W": ASCE_7.psi_wind * ASCE_7.wind}),
    # With wind this takes 0.5 L, where the shared table has ACI 318's 1.0 L.
    "D+Lapt+W50": Format(_summed, _DEAD | {"gamma_L": 0.5} | _WIND),
}
