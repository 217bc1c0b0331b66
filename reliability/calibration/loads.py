"""Statistics of loads and resistance over their nominal values, and how loads combine."""

import math
from collections.abc import Mapping, Sequence

from reliability.base.errors import InputError, suggestion
from reliability.probability.variables import Random, Variable
from reliability.text import Text
from reliability.units.amounts import NUMBER

# The scatter of the shape, gust and exposure coefficients (Ellingwood et al. 1980).
_COEFFICIENT_VARIANCE = 0.12**2 + 0.10**2 + 0.16**2

_ELLINGWOOD, _SOUZA = "Ellingwood et al. (1980)", "Souza Junior (2008)"
_DEFAULTS = {
    "R": ("lognormal", 1.18, 0.15, _SOUZA),  # A steel beam-column.
    "D": ("normal", 1.05, 0.10, _ELLINGWOOD),
    "L50": ("gumbel", 1.00, 0.25, _ELLINGWOOD),
    "Lapt": ("gamma", 0.25, 0.60, _SOUZA),  # His tables follow 0.60, though his text says 0.55.
    "W50": ("gumbel", 0.90, 0.34, _SOUZA),  # Wind in south-central Brazil.
    "Wa": ("gumbel", 0.33, 0.47, _SOUZA),
}


def statistics(random: Mapping[str, Random] | None = None) -> dict[str, Variable]:
    """R, D, L50, Lapt, W50 and Wa for nominal values of 1: the defaults, unless stated."""
    stated = dict(random or {})
    variables = {}
    for name, (law, bias, cov, source) in _DEFAULTS.items():
        default = Random(distribution=law, bias=bias, cov=cov, source=source)
        try:
            variables[name] = stated.pop(name, default).variable(name, NUMBER(1))
        except InputError as error:
            raise error.under(f"random.{name}") from None
        if not (variables[name].mean > 0 and variables[name].std > 0):
            raise InputError(f"random.{name}", "give a mean and a scatter greater than zero.")
    for name in stated:
        raise InputError(f"random.{name}", f"no such variable. {suggestion(name, _DEFAULTS)}")
    return variables


def wind_pressure(speed: Random) -> Random:
    """The Gumbel law of wind pressure over its nominal value, from that of the speed.

    Pressure goes with the square of the speed, and its coefficients add scatter of their own.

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
    """Turkstra's rule: each lifetime maximum in turn, with the companion values of the others.

    ``variable`` maps the name of each maximum to that of its companion value.

    >>> turkstra(["D"], {"L50": "Lapt", "W50": "Wa"})
    (('D', 'L50', 'Wa'), ('D', 'Lapt', 'W50'))
    """
    return tuple(
        (*permanent, *(name if name == leading else other for name, other in variable.items()))
        for leading in variable
    )
