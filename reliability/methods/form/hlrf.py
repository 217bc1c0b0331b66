"""Steps towards the design points of many margins at once.

This is the Hasofer-Lind-Rackwitz-Fiessler iteration with a merit function (Zhang and Der
Kiureghian 1995). Its tangential step is scaled by the curvature seen in the last one.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array

MAX_ITERATIONS = 60
REACH = 37.0  # Φ(−37) is near the least positive float.
_STRIDE = 6.0

Rows = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class Point:
    """A design point in standard space: ``u = beta * alpha``, with ``alpha`` towards failure."""

    u: Array
    beta: float
    alpha: Array


@dataclass(frozen=True, eq=False)
class Iterates:
    """Where each search stands: its point, and the margin's value and gradient there."""

    u: Array
    g: Array
    slopes: Array

    def error(self) -> Array:
        """The distance from the surface, or from the line along the gradient if that is more."""
        alpha, gap = _plane(self.g, self.slopes)
        aside = self.u - _dot(alpha, self.u)[:, None] * alpha
        # β is out by the gap, but only by the square of the sideways distance.
        error = np.maximum(10 * np.abs(gap), _norm(aside) / np.maximum(1, _norm(self.u) / 3))
        return np.asarray(np.where(np.isfinite(error), error, np.inf))

    def betas(self) -> Array:
        """The signed distance to each tangent plane."""
        alpha, gap = _plane(self.g, self.slopes)
        return _dot(alpha, self.u) + gap

    def brackets(self) -> tuple[Array, Array]:
        """Cautious limits to the β at which each search will end."""
        alpha, gap = _plane(self.g, self.slopes)
        along = _dot(alpha, self.u)
        aside = _norm(self.u - along[:, None] * alpha)
        return along + 2 * np.minimum(gap, 0) - aside, along + 2 * np.abs(gap) + aside

    def row(self, k: int) -> "Iterates":
        """One of the searches."""
        return Iterates(self.u[k, None], self.g[k, None], self.slopes[k, None])

    def points(self) -> list[Point]:
        """The foot of each tangent plane."""
        alphas, _ = _plane(self.g, self.slopes)
        with np.errstate(invalid="ignore"):
            return [Point(b * a, float(b), a) for b, a in zip(self.betas(), alphas, strict=True)]


def solve_hlrf(
    linearise: Callable[[Rows, Array], tuple[Array, Array]],
    starts: Array,
    tolerance: float | Array,
    *,
    value: Callable[[Rows, Array], Array] | None = None,
    abandon: Callable[[Iterates], NDArray[np.bool_]] | None = None,
) -> Iterates:
    """Iterate from each start until it converges, stalls, leaves `REACH` or is abandoned.

    With ``value``, a trial point is accepted before its gradient is paid for.
    """
    rows = np.arange(len(starts))
    now = Iterates(starts.copy(), *linearise(rows, starts))
    length, damping = np.ones(len(starts)), np.ones(len(starts))
    shortest = 1e-3 if value is None else 0.1
    with np.errstate(all="ignore"):
        for _ in range(MAX_ITERATIONS if value is None else MAX_ITERATIONS // 3):
            error = now.error()
            going = (error > tolerance) & (error < np.inf) & (length > shortest)
            going &= _norm(now.u) < REACH
            if abandon:
                going &= ~abandon(now)
            if not (rows := np.flatnonzero(going)).size:
                break
            u, size = now.u[rows], _norm(now.slopes[rows])
            alpha, gap = _plane(now.g[rows], now.slopes[rows])
            aside = u - _dot(alpha, u)[:, None] * alpha
            move = gap[:, None] * alpha - damping[rows, None] * aside
            move *= (length[rows] * np.minimum(1, _STRIDE / _norm(move)))[:, None]
            trial = u + move
            g, slopes = linearise(rows, trial) if value is None else (value(rows, trial), 0 * u)
            penalty = 2 * np.maximum(_norm(u), _norm(trial)) + 0.5
            gain = _dot(u, u) / 2 - _dot(trial, trial) / 2
            better = gain + penalty * (np.abs(gap) - np.abs(g) / size) > 0
            # Close to a curved surface the merit function refuses good steps (Maratos' effect).
            if not better.all():
                closer = Iterates(trial, g, slopes).error() < 0.9 * error[rows]
                better |= closer & (_norm(move) < 0.1)
            if value is not None and better.any():
                g[better], slopes[better] = linearise(rows[better], trial[better])
            better &= np.isfinite(g) & (_norm(slopes) > 0) & (_norm(slopes) < np.inf)
            taken = rows[better]
            now.u[taken], now.g[taken], now.slopes[taken] = trial[better], g[better], slopes[better]
            length[rows] = np.where(better, np.minimum(1, 2 * length[rows]), length[rows] / 3)
            damping[taken] = _damping(alpha, gap, move, trial, _plane(g, slopes)[0], aside)[better]
    return now


def _damping(alpha: Array, gap: Array, move: Array, u: Array, turned: Array, aside: Array) -> Array:
    """The secant estimate of 1/(1 + βκ), where the last step ran along the surface."""
    along = move - _dot(alpha, move)[:, None] * alpha
    change = u - _dot(turned, u)[:, None] * turned - aside
    estimate = _dot(along, change) / _dot(change, change)
    usable = (estimate > 0) & (np.abs(gap) < _norm(along))
    return np.where(usable, np.clip(estimate, 0.02, 4), 1.0)


@np.errstate(all="ignore")
def _plane(g: Array, slopes: Array) -> tuple[Array, Array]:
    size = _norm(slopes)
    return slopes / -size[:, None], g / size


def _dot(a: Array, b: Array) -> Array:
    product: Array = np.vecdot(a, b)
    return product


def _norm(a: Array) -> Array:
    size: Array = np.sqrt(np.vecdot(a, a))
    return size
