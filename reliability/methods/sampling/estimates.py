"""Sampling in blocks until an estimate is precise enough, in memory that does not grow."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import betaincinv, ndtri

from reliability.base.arrays import Array
from reliability.base.progress import advance

DEFAULT_COV = 0.02
_BETA_ERROR = 0.006  # Where pf is large, 2 % of it would leave the second decimal of β to chance.
_FIRST_BLOCK = 4096
_WITNESSES = 4000
_WITH_INVALID = 150_000  # Enough to state the share of invalid points to two figures.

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
        return min(DEFAULT_COV * p, _BETA_ERROR * density)


@dataclass(frozen=True, eq=False)
class Estimate:
    """A sampled probability ``p``: that of failure, or with ``survival`` that of its complement.

    ``points`` are some at which the event occurred. ``undefined`` is the probability of the
    ``invalid`` points, at which a margin had no value. ``counted`` says that all weighed alike.
    """

    p: float
    error: float
    samples: int
    points: Array
    weights: Array
    invalid: int = 0
    undefined: float = 0.0
    counted: bool = False
    survival: bool = False

    @property
    def pf(self) -> float:
        return 1 - self.p if self.survival else self.p

    @property
    def beta(self) -> float:
        return float(ndtri(self.p) if self.survival else -ndtri(self.p))

    @property
    def spread(self) -> float:
        """The coefficient of variation of the rarer of failure and survival."""
        return self.error / min(self.p, 1 - self.p) if 0 < self.p < 1 else math.inf

    @property
    def interval(self) -> tuple[float, float]:
        """The 95 % interval of pf: Clopper and Pearson's for a count, one-sided at either end."""
        n, k = self.samples, round(self.p * self.samples)
        if not self.counted:
            low, high = max(0.0, self.p - 1.96 * self.error), min(1.0, self.p + 1.96 * self.error)
        elif k in (0, n):
            low, high = (0.05 ** (1 / n), 1.0) if k else (0.0, -math.expm1(math.log(0.05) / n))
        else:
            low, high = betaincinv(k, n - k + 1, 0.025), betaincinv(k + 1, n - k, 0.975)
        return (1 - float(high), 1 - float(low)) if self.survival else (float(low), float(high))


def sample(
    g: Callable[[Array], Array], draw: Draw, budget: Budget, *, survival: bool = False
) -> Estimate:
    """The probability that ``g`` is negative or has no value; with ``survival``, of neither."""
    drawn = invalid = kept = 0
    total = squares = undefined = 0.0
    unit = 0.0  # Weights are summed in this unit, since the square of a tiny one would vanish.
    witnesses: list[tuple[Array, Array]] = []
    count = min(_FIRST_BLOCK, budget.block, budget.samples)
    while True:
        u, weights = draw(count)
        values = g(u)
        counted = weights is None
        weights = np.ones(count) if weights is None else weights
        occurs, unanswered = (values >= 0) == survival, np.isnan(values)
        hits = weights[occurs]
        if unit := unit or float(hits.max(initial=0)):
            total += float(hits.sum())
            squares += float(np.sum((hits / unit) ** 2))
        drawn += count
        invalid += int(unanswered.sum())
        undefined += float(weights[unanswered].sum())
        if not witnesses or (kept < _WITNESSES and len(hits)):
            witnesses.append((u[occurs][:_WITNESSES], hits[:_WITNESSES]))
            kept += len(hits)
        p = total / drawn
        error = unit * math.sqrt(max(squares / drawn - (p / unit) ** 2, 0) / drawn) if unit else 0.0
        needed = drawn * (error / budget.wanted(p)) ** 2 if 0 < p < 1 else math.inf
        if undefined > 0.01 * total and budget.cov is None:
            needed = max(needed, _WITH_INVALID)
        advance("Sampling")
        if drawn >= min(needed, budget.samples):
            break
        ahead = min(1.05 * needed - drawn + 256, max(drawn / 2, 2 * _FIRST_BLOCK))
        count = min(math.ceil(ahead), budget.block, budget.samples - drawn)
    points, point_weights = (np.concatenate(column) for column in zip(*witnesses, strict=True))
    found = Estimate(min(p, 1.0), error, drawn, points, point_weights, invalid, undefined / drawn)
    return replace(found, counted=counted, survival=survival)
