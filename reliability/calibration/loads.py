"""Statistics of loads and resistance over their nominal values, and how loads combine."""

import math
from collections.abc import Mapping, Sequence
from functools import cache

from reliability.base.errors import InputError, suggestion
from reliability.probability.load_statistics import (
    ELLINGWOOD,
    LIVE,
    LIVE_COMPANION,
    PERMANENT,
    WIND,
    WIND_COMPANION,
)
from reliability.probability.variables import Random, Variable
from reliability.text import Text
from reliability.units.amounts import NUMBER

# The scatter of the shape, gust and exposure coefficients (Ellingwood et al. 1980).
_COEFFICIENT_VARIANCE = 0.12**2 + 0.10**2 + 0.16**2

_SOUZA = "Souza Junior (2008)"


@cache
def _defaults() -> dict[str, Random]:
    """Build the default statistics on first use, so that importing this module stays fast."""
    return {
        # A steel beam-column.
        "R": Random(distribution="lognormal", bias=1.18, cov=0.15, source=_SOUZA),
        "D": PERMANENT.random(ELLINGWOOD),
        "L50": LIVE.random(ELLINGWOOD),
        # The CoV differs from the shared one on purpose: the calibrated factors that
        # Souza Junior tabulates follow from 0.60, though his text says 0.55.
        "Lapt": LIVE_COMPANION._replace(cov=0.60).random(_SOUZA),
        "W50": WIND.random(_SOUZA),
        "Wa": WIND_COMPANION.random(_SOUZA),
    }


def statistics(random: Mapping[str, Random] | None = None) -> dict[str, Variable]:
    """R, D, L50, Lapt, W50 and Wa for nominal values of 1: the defaults, unless stated."""
    stated = dict(random or {})
    variables = {}
    for name, default in _defaults().items():
        try:
            variables[name] = stated.pop(name, default).variable(name, NUMBER(1))
        except InputError as error:
            raise error.under(f"random.{name}") from None
        if not (variables[name].mean > 0 and variables[name].std > 0):
            raise InputError(f"random.{name}", "give a mean and a scatter greater than zero.")
    for name in stated:
        raise InputError(f"random.{name}", f"no such variable. {suggestion(name, _defaults())}")
    return variables


def wind_pressure(speed: Random) -> Random:
    """Return the Gumbel distribution of wind pressure over its nominal value.

    Pressure goes with the square of the speed, and its coefficients add scatter of their own.

    Args:
        speed: The statistics of the wind speed over its nominal value: pure numbers, with a
            positive mean.

    >>> pressure = wind_pressure(Random(distribution="gumbel", bias=0.95, cov=0.13))
    >>> round(pressure.bias, 4), round(pressure.cov, 3)
    (0.9025, 0.343)
    """
    v = speed.variable("speed", NUMBER(1))
    if v.mean <= 0:
        raise InputError("mean", "a speed is positive. Give a value greater than zero.")
    cov = math.sqrt(_COEFFICIENT_VARIANCE + (2 * v.std / v.mean) ** 2)
    source = Text("from the statistics of the wind speed")
    return Random(distribution="gumbel", bias=v.mean**2, cov=cov, source=source)


def turkstra(permanent: Sequence[str], variable: Mapping[str, str]) -> tuple[tuple[str, ...], ...]:
    """Combine loads by Turkstra's rule: each maximum in turn, with the others' companion values.

    Args:
        permanent: The names of the loads that are in every combination.
        variable: For the name of each lifetime maximum, that of its companion value.

    >>> turkstra(["D"], {"L50": "Lapt", "W50": "Wa"})
    (('D', 'L50', 'Wa'), ('D', 'Lapt', 'W50'))
    """
    return tuple(
        (*permanent, *(name if name == leading else other for name, other in variable.items()))
        for leading in variable
    )
