"""Statistics of test over prediction.

Tests of one series share a laboratory, a mix and a rig, so they are not independent. Every
interval therefore comes from a jackknife that leaves out whole series.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array

CONFIDENCE = 0.95
FEWEST_SERIES = 5
_MOST_GROUPS = 100  # Beyond this, groups are pooled: the interval would barely change.
_BANDS = 4

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Summary:
    """The sample's own moments. One test has no ``cov``."""

    n: int
    mean: float
    cov: float | None
    share_below_1: float


@dataclass(frozen=True)
class Lognormal:
    """A fitted lognormal law, with 95 % confidence intervals of its mean and its CoV."""

    mean: float
    cov: float
    mean_interval: tuple[float, float]
    cov_interval: tuple[float, float]

    @property
    def fractile_5(self) -> float:
        variance = math.log1p(self.cov**2)
        return self.mean * math.exp(-variance / 2 - 1.6448536 * math.sqrt(variance))


@dataclass(frozen=True)
class ParameterRange:
    """The tests whose parameter lies between two values, both included."""

    lower: float
    upper: float
    summary: Summary


def summarise(ratios: Sequence[float] | Array) -> Summary:
    sample = np.asarray(ratios)
    mean = float(sample.mean())
    cov = float(sample.std(ddof=1)) / mean if sample.size > 1 else None
    return Summary(sample.size, mean, cov, float(np.mean(sample < 1)))


def independent_groups(series: Sequence[str]) -> NDArray[np.intp]:
    """A number for each test's series; or for each test, where there are too few series."""
    names, groups = np.unique(np.array(series), return_inverse=True)
    return (groups if names.size >= FEWEST_SERIES else np.arange(groups.size)) % _MOST_GROUPS


def jackknife(estimate: Callable[[Mask], Any], groups: NDArray[np.intp]) -> tuple[Array, Array]:
    """An estimate from all the tests, and the half-width of its confidence interval."""
    from scipy.special import stdtrit

    whole = np.asarray(estimate(np.ones(groups.size, dtype=bool)))
    partial = np.array([estimate(groups != group) for group in np.unique(groups)])
    freedom = len(partial) - 1
    return whole, stdtrit(freedom, (1 + CONFIDENCE) / 2) * np.sqrt(freedom * partial.var(axis=0))


def log_moments(mu: float, sigma: float) -> tuple[float, float]:
    """The logarithms of a lognormal law's mean and CoV, on which scale intervals are symmetric."""
    return mu + sigma**2 / 2, math.log(max(math.expm1(sigma**2), 1e-24)) / 2


def lognormal(logs: Array, half_widths: Array) -> Lognormal:
    """The law for the jackknife of `log_moments`."""
    mean, cov = np.exp(logs).tolist()
    wide, wider = np.exp(np.minimum(half_widths, 50)).tolist()
    return Lognormal(mean, cov, (mean / wide, mean * wide), (cov / wider, cov * wider))


def fit_lognormal(ratios: Array, groups: NDArray[np.intp]) -> Lognormal | None:
    """The law with the mean and the variance of the logarithms; None for under three tests."""
    if ratios.size < 3:
        return None
    logs = np.log(ratios)
    return lognormal(
        *jackknife(lambda kept: log_moments(logs[kept].mean(), logs[kept].std(ddof=1)), groups)
    )


def bands(values: Array, ratios: Array) -> tuple[ParameterRange, ...]:
    """The tests in quarters by ``values``. Equal values stay together."""
    edges = np.unique(np.quantile(values, np.linspace(0, 1, _BANDS + 1)[1:], method="lower"))
    members = ((low < values) & (values <= high) for low, high in pairwise((-np.inf, *edges)))
    return tuple(
        ParameterRange(
            float(values[among].min()), float(values[among].max()), summarise(ratios[among])
        )
        for among in members
    )


def correlation(values: Array, ratios: Array) -> float | None:
    """Pearson's coefficient with the logarithm of the ratio; None where either does not vary."""
    if values.size < 3 or np.ptp(values) == 0 or np.ptp(ratios) < 1e-12:
        return None
    return float(np.corrcoef(values, np.log(ratios))[0, 1])
