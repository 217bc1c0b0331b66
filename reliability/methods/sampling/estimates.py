"""Sampling in blocks until an estimate is precise enough, in memory that does not grow."""

import math
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import NDArray
from scipy.special import betaincinv, ndtri, stdtrit

from reliability.base.arrays import Array
from reliability.base.progress import advance
from reliability.methods import openturns_backend, thresholds
from reliability.methods.openturns_backend import Experiment, Function
from reliability.methods.sampling.mixture import Mixture

# A 95 % interval: the probability outside it, and the normal fractile at its ends.
_OUTSIDE, _FRACTILE = 0.05, 1.96


@dataclass(frozen=True)
class Budget:
    """When to stop: at ``cov`` (None for the default), or else after ``samples``."""

    samples: int
    cov: float | None
    block: int

    @property
    def blocks(self) -> tuple[int, int]:
        """The size and the number of equal blocks; if possible, such that they use every sample."""
        fewest = math.ceil(self.samples / self.block)
        counts = range(fewest, min(2 * fewest, fewest + 1000))
        count = next((n for n in counts if self.samples % n == 0), fewest)
        return self.samples // count, count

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
        invalid_centre: Their mean in standard space; None if there are none.
        runs: If ``p`` is the mean of independent runs, their number; otherwise 0.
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
    invalid_centre: Array | None = None
    runs: int = 0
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
        if self.runs:  # Few runs need Student's t, and their skew a logarithmic scale.
            factor = math.exp(stdtrit(self.runs - 1, 1 - _OUTSIDE / 2) * self.error / self.p)
            low, high = self.p / factor, min(1.0, self.p * factor)
        elif not self.crude:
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


class _Tally:
    """The event to be counted, as a margin of ±1, which keeps some of the points that it sees."""

    def __init__(
        self, g: Function, density: Mixture | None, budget: Budget, survival: bool
    ) -> None:
        self._g, self._density, self._budget, self._survival = g, density, budget, survival
        self.drawn = self._invalid = 0
        self._invalid_weight = 0.0
        self._points: list[Array] = []
        self._invalid_points: list[Array] = []

    def __call__(self, u: Array) -> Array:
        values = self._g(u)
        occurs, no_value = (values >= 0) == self._survival, np.isnan(values)
        self.drawn += len(u)
        _keep(self._points, u, occurs)
        if no_value.any():
            self._invalid += int(no_value.sum())
            self._invalid_weight += float(self.weights(u[no_value]).sum())
            _keep(self._invalid_points, u, no_value)
        advance("Sampling")
        return np.where(occurs, -1.0, 1.0)

    def weights(self, u: Array) -> Array:
        return np.ones(len(u)) if self._density is None else self._density.weights(u)

    def enough(self, p: float, error: float) -> bool:
        """Tell whether an estimate is as precise as the budget asks."""
        return 0 < p < 1 and error <= self._budget.wanted(p)

    def estimate(self, p: float, error: float) -> Estimate:
        points = np.concatenate(self._points)
        invalid = np.concatenate(self._invalid_points) if self._invalid else points[:0]
        return Estimate(
            min(p, 1.0),
            error,
            self.drawn,
            points,
            self.weights(points),
            self._invalid,
            self._invalid_weight / self.drawn,
            np.average(invalid, axis=0, weights=self.weights(invalid) + thresholds.TINY)
            if self._invalid
            else None,
            crude=self._density is None,
            survival=self._survival,
        )


def sample(
    g: Function,
    size: int,
    density: Mixture | Experiment,
    budget: Budget,
    rng: np.random.Generator,
    *,
    survival: bool = False,
) -> Estimate:
    """Let OpenTURNS find the probability that ``g`` is negative or has no value.

    With ``survival`` it is the probability of neither.
    """
    mixture, axes = (None, None) if isinstance(density, str) else density.in_few_dimensions()
    tally = _Tally(g, mixture, budget, survival)

    def function(v: Array) -> Array:
        if axes is None:
            return tally(v)
        u = rng.standard_normal((len(v), size))  # Across the axes, the density is the standard one.
        return tally(u + (v - u @ axes.T) @ axes)

    block, blocks = budget.blocks
    p, error = openturns_backend.simulate(
        function,
        size if axes is None else len(axes),
        cast(Experiment, density) if mixture is None else mixture.along(axes),
        rng,
        block=block,
        blocks=blocks,
        enough=tally.enough,
    )
    return tally.estimate(p, error)


def trial(
    g: Function,
    density: Mixture,
    budget: Budget,
    rng: np.random.Generator,
    *,
    survival: bool = False,
) -> Estimate:
    """Do as `sample`, in NumPy. This quicker form fits densities, and screens a study's rows."""
    tally, (block, blocks) = _Tally(g, density, budget, survival), budget.blocks
    total = squares = 0.0
    for _ in range(blocks):
        u = density.draw(block, rng)
        hits = density.weights(u[tally(u) < 0])
        total, squares = total + float(hits.sum()), squares + float(hits @ hits)
        p = total / tally.drawn
        error = math.sqrt(max(squares / tally.drawn - p**2, 0) / tally.drawn) or p
        if tally.enough(p, error):
            break
    return tally.estimate(p, error)


def _keep(kept: list[Array], u: Array, wanted: NDArray[np.bool_]) -> None:
    if not kept or (wanted.any() and sum(map(len, kept)) < thresholds.KEPT_EVENT_POINTS):
        kept.append(u[wanted])
