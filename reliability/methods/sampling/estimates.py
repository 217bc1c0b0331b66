"""Sampling in blocks until an estimate is precise enough, in memory that does not grow."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import betaincinv, ndtri

from reliability.base.arrays import Array
from reliability.base.progress import advance
from reliability.methods import thresholds

# A 95 % interval: the probability outside it, and the normal fractile at its ends.
_OUTSIDE, _FRACTILE = 0.05, 1.96

# So many points, with their weights unless all count alike.
Draw = Callable[[int], tuple[Array, Array | None]]


@dataclass(frozen=True)
class Budget:
    """When to stop: at ``cov`` (None for the default), or else after ``samples``."""

    samples: int
    cov: float | None
    block: int

    def wanted(self, p: float) -> float:
        """The standard error to reach for a probability of ``p``."""
        p = min(p, 1 - p)
        if self.cov is not None:
            return self.cov * p
        density = math.exp(-(ndtri(p) ** 2) / 2) / math.sqrt(2 * math.pi)
        return min(thresholds.DEFAULT_COV * p, thresholds.BETA_ERROR * density)


@dataclass(frozen=True, eq=False)
class Estimate:
    """A sampled probability, with its standard error.

    Attributes:
        p: The probability of failure, or with ``survival`` that of its complement.
        error: The standard error of ``p``.
        samples: How many points were drawn.
        points: Some of the points (rows) at which the event occurred.
        weights: Their importance weights.
        invalid: At how many points a margin had no value.
        invalid_probability: The probability of such points.
        crude: Whether every weight is 1, so that ``p`` comes from a count.
        survival: Whether the event that was sampled is survival.
    """

    p: float
    error: float
    samples: int
    points: Array
    weights: Array
    invalid: int = 0
    invalid_probability: float = 0.0
    crude: bool = False
    survival: bool = False

    @property
    def pf(self) -> float:
        return 1 - self.p if self.survival else self.p

    @property
    def beta(self) -> float:
        return float(ndtri(self.p) if self.survival else -ndtri(self.p))

    @property
    def cov(self) -> float:
        """The coefficient of variation of the rarer of failure and survival."""
        return self.error / min(self.p, 1 - self.p) if 0 < self.p < 1 else math.inf

    @property
    def interval(self) -> tuple[float, float]:
        """The 95 % interval of pf: Clopper and Pearson's for a count, one-sided at either end."""
        n, k = self.samples, round(self.p * self.samples)
        if not self.crude:
            half = _FRACTILE * self.error
            low, high = max(0.0, self.p - half), min(1.0, self.p + half)
        elif k in (0, n):
            low, high = (
                (_OUTSIDE ** (1 / n), 1.0) if k else (0.0, -math.expm1(math.log(_OUTSIDE) / n))
            )
        else:
            low = betaincinv(k, n - k + 1, _OUTSIDE / 2)
            high = betaincinv(k + 1, n - k, 1 - _OUTSIDE / 2)
        return (1 - float(high), 1 - float(low)) if self.survival else (float(low), float(high))


def sample(
    g: Callable[[Array], Array], draw: Draw, budget: Budget, *, survival: bool = False
) -> Estimate:
    """The probability that ``g`` is negative or has no value; with ``survival``, of neither."""
    drawn = invalid = kept = 0
    total = squares = invalid_probability = 0.0
    unit = 0.0  # Weights are summed in this unit, since the square of a tiny one would vanish.
    event_points: list[tuple[Array, Array]] = []
    count = min(thresholds.FIRST_BLOCK, budget.block, budget.samples)
    while True:
        u, weights = draw(count)
        values = g(u)
        crude = weights is None
        weights = np.ones(count) if weights is None else weights
        occurs, no_value = (values >= 0) == survival, np.isnan(values)
        hits = weights[occurs]
        if unit := unit or float(hits.max(initial=0)):
            total += float(hits.sum())
            squares += float(np.sum((hits / unit) ** 2))
        drawn += count
        invalid += int(no_value.sum())
        invalid_probability += float(weights[no_value].sum())
        if not event_points or (kept < thresholds.KEPT_EVENT_POINTS and len(hits)):
            event_points.append(
                (u[occurs][: thresholds.KEPT_EVENT_POINTS], hits[: thresholds.KEPT_EVENT_POINTS])
            )
            kept += len(hits)
        p = total / drawn
        error = unit * math.sqrt(max(squares / drawn - (p / unit) ** 2, 0) / drawn) if unit else 0.0
        needed = drawn * (error / budget.wanted(p)) ** 2 if 0 < p < 1 else math.inf
        if invalid_probability > thresholds.INVALID_SHARE * total and budget.cov is None:
            needed = max(needed, thresholds.INVALID_SAMPLES)
        advance("Sampling")
        if drawn >= min(needed, budget.samples):
            break
        remaining = thresholds.BLOCK_SURPLUS * needed - drawn + thresholds.BLOCK_EXTRA
        ahead = min(remaining, max(drawn / 2, 2 * thresholds.FIRST_BLOCK))
        count = min(math.ceil(ahead), budget.block, budget.samples - drawn)
    points, point_weights = (np.concatenate(column) for column in zip(*event_points, strict=True))
    found = Estimate(
        min(p, 1.0), error, drawn, points, point_weights, invalid, invalid_probability / drawn
    )
    return replace(found, crude=crude, survival=survival)
