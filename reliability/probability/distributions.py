"""The usual laws in closed form, as functions of a standard normal value.

These are fast paths, tested against OpenTURNS. Its quantile functions go through a probability, and
so lose the upper tail beyond eight deviations. These forms keep their digits on both sides.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, Protocol

import numpy as np

from reliability.base.arrays import Real

GUMBEL_SCALE = math.sqrt(6) / math.pi  # per unit of standard deviation
_LAST_FRACTILE = 37.5  # Φ(−37.5) is near the least positive float.


class Distribution(Protocol):
    """What defines a distribution: its name, its two moments, and its bounds if it has any."""

    @property
    def law(self) -> str: ...
    @property
    def mean(self) -> float: ...
    @property
    def std(self) -> float: ...
    @property
    def lower(self) -> float | None: ...
    @property
    def upper(self) -> float | None: ...
    @property
    def general(self) -> Any: ...


def from_standard(variable: Distribution, y: Real) -> Real:
    """Return the variable's value at the fractile where a standard normal one equals ``y``."""
    if variable.general is not None:
        value: Real = variable.general.from_standard(y)
        return value
    mean, std = float(variable.mean), float(variable.std)
    if variable.lower is not None and variable.upper is not None:
        lower, width = float(variable.lower), variable.upper - variable.lower
        if variable.law == "uniform":
            return lower + width * _ndtr(y)
        return lower + width * _beta((mean - lower) / width, std / width, y)
    return unbounded(variable.law, mean, std, y)


def unbounded(law: str, mean: float, std: float, y: Real) -> Real:
    """Do as `from_standard`, for a distribution that its two moments define.

    A distribution of positive values is mirrored where the mean is negative.
    """
    if std == 0:
        return mean + 0 * y
    if law in _SHIFTED:
        return mean + std * _SHIFTED[law](y)
    return mean * _SCALED[law](std / abs(mean), y if mean > 0 else -y)


def _ndtr(y: Real) -> Real:
    from scipy.special import ndtr

    return ndtr(y)


def _exponential(y: Real) -> Real:
    from scipy.special import log_ndtr

    return -log_ndtr(-y)


def _gumbel(y: Real) -> Real:
    return -GUMBEL_SCALE * (np.log(_exponential(-np.minimum(y, _LAST_FRACTILE))) + np.euler_gamma)


def _rayleigh(y: Real) -> Real:
    return (np.sqrt(2 * _exponential(y)) - math.sqrt(math.pi / 2)) / math.sqrt(2 - math.pi / 2)


def _lognormal(cov: float, y: Real) -> Real:
    variance = math.log1p(cov**2)
    return np.exp(math.sqrt(variance) * y - variance / 2)


def _gamma(cov: float, y: Real) -> Real:
    from scipy.special import gammainccinv, gammaincinv

    shape = cov**-2
    return _by_tail(y, lambda p: gammaincinv(shape, p), lambda p: gammainccinv(shape, p)) / shape


def _weibull(cov: float, y: Real) -> Real:
    power = weibull_power(cov)
    return _exponential(y) ** power / math.gamma(1 + power)


@lru_cache(maxsize=256)
def weibull_power(cov: float) -> float:
    """Return the reciprocal of the shape parameter that gives this CoV."""
    from scipy.optimize import brentq

    if cov < 1e-4:
        return GUMBEL_SCALE * cov
    wanted = math.log1p(cov**2)
    return float(brentq(lambda p: math.lgamma(1 + 2 * p) - 2 * math.lgamma(1 + p) - wanted, 0, 50))


def _beta(mean: float, std: float, y: Real) -> Real:
    from scipy.special import betaincinv

    total = mean * (1 - mean) / std**2 - 1
    a, b = mean * total, (1 - mean) * total
    # Beyond 1e-30 the inverse may return NaN, and the value is the bound's in any case.
    y = np.clip(y, -11.5, 11.5)
    return _by_tail(y, lambda p: betaincinv(a, b, p), lambda p: 1 - betaincinv(b, a, p))


def _by_tail(y: Real, below: Callable[[Real], Real], above: Callable[[Real], Real]) -> Real:
    y = np.asarray(y, dtype=float)
    tail, low = np.asarray(_ndtr(-np.minimum(np.abs(y), _LAST_FRACTILE))), y < 0
    x = np.empty_like(y)
    x[low], x[~low] = below(tail[low]), above(tail[~low])
    return x[()]


# With mean 0 and deviation 1.
_SHIFTED: dict[str, Callable[[Real], Real]] = {
    "normal": lambda y: y,
    "gumbel": _gumbel,
    "rayleigh": _rayleigh,
    "exponential": lambda y: _exponential(y) - 1,
}
# With mean 1 and the given coefficient of variation.
_SCALED: dict[str, Callable[[float, Real], Real]] = {
    "lognormal": _lognormal,
    "gamma": _gamma,
    "weibull": _weibull,
}
CLOSED_FORMS = (*_SHIFTED, *_SCALED, "uniform", "beta", "constant")
