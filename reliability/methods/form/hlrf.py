"""Steps towards the design points of many margins at once.

This is the Hasofer-Lind-Rackwitz-Fiessler iteration with a merit function (Zhang and Der
Kiureghian 1995). Its tangential step is scaled by the curvature seen in the last one.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array
from reliability.methods import thresholds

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
        lateral = self.u - _dot(alpha, self.u)[:, None] * alpha
        offset = _norm(lateral) / np.maximum(1, _norm(self.u) / thresholds.OFFSET_RADIUS)
        error = np.maximum(thresholds.GAP_WEIGHT * np.abs(gap), offset)
        return np.asarray(np.where(np.isfinite(error), error, np.inf))

    def betas(self) -> Array:
        """The signed distance to each tangent plane."""
        alpha, gap = _plane(self.g, self.slopes)
        return _dot(alpha, self.u) + gap

    def brackets(self) -> tuple[Array, Array]:
        """Cautious limits to the β at which each search will end."""
        alpha, gap = _plane(self.g, self.slopes)
        along = _dot(alpha, self.u)
        lateral = _norm(self.u - along[:, None] * alpha)
        move = thresholds.BRACKET_FACTOR * gap
        return along + np.minimum(move, 0) - lateral, along + np.abs(move) + lateral

    def row(self, k: int) -> "Iterates":
        """One of the searches."""
        return Iterates(self.u[k, None], self.g[k, None], self.slopes[k, None])

    def points(self) -> list[Point]:
        """The point of each tangent plane that is nearest to the origin."""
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
    """Iterate from each start until it converges, stalls, goes too far or is abandoned.

    With ``value``, a trial point's gradient is computed only once the point is accepted.
    That saves calls to a costly margin.
    """
    rows = np.arange(len(starts))
    now = Iterates(starts.copy(), *linearise(rows, starts))
    length, damping = np.ones(len(starts)), np.ones(len(starts))
    shortest = (
        thresholds.MIN_STEP_FRACTION if value is None else thresholds.COSTLY_MIN_STEP_FRACTION
    )
    with np.errstate(all="ignore"):
        for _ in range(
            thresholds.MAX_ITERATIONS if value is None else thresholds.COSTLY_ITERATIONS
        ):
            error = now.error()
            active = (error > tolerance) & (error < np.inf) & (length > shortest)
            active &= _norm(now.u) < thresholds.MAX_BETA
            if abandon:
                active &= ~abandon(now)
            if not (rows := np.flatnonzero(active)).size:
                break
            u, size = now.u[rows], _norm(now.slopes[rows])
            alpha, gap = _plane(now.g[rows], now.slopes[rows])
            lateral = u - _dot(alpha, u)[:, None] * alpha
            move = gap[:, None] * alpha - damping[rows, None] * lateral
            move *= (length[rows] * np.minimum(1, thresholds.MAX_STEP_LENGTH / _norm(move)))[
                :, None
            ]
            trial = u + move
            g, slopes = linearise(rows, trial) if value is None else (value(rows, trial), 0 * u)
            radius = np.maximum(_norm(u), _norm(trial))
            penalty = thresholds.PENALTY_FACTOR * radius + thresholds.PENALTY_OFFSET
            gain = _dot(u, u) / 2 - _dot(trial, trial) / 2
            better = gain + penalty * (np.abs(gap) - np.abs(g) / size) > 0
            # Close to a curved surface the merit function refuses good steps (Maratos' effect).
            if not better.all():
                wanted = thresholds.SHORT_STEP_ERROR_RATIO * error[rows]
                closer = Iterates(trial, g, slopes).error() < wanted
                better |= closer & (_norm(move) < thresholds.SHORT_STEP)
            if value is not None and better.any():
                g[better], slopes[better] = linearise(rows[better], trial[better])
            better &= np.isfinite(g) & (_norm(slopes) > 0) & (_norm(slopes) < np.inf)
            taken = rows[better]
            now.u[taken], now.g[taken], now.slopes[taken] = trial[better], g[better], slopes[better]
            longer = np.minimum(1, thresholds.STEP_GROWTH * length[rows])
            length[rows] = np.where(better, longer, length[rows] / thresholds.STEP_REDUCTION)
            damping[taken] = _damping(alpha, gap, move, trial, _plane(g, slopes)[0], lateral)[
                better
            ]
    return now


def _damping(
    alpha: Array, gap: Array, move: Array, u: Array, turned: Array, lateral: Array
) -> Array:
    """The secant estimate of 1/(1 + βκ), where the last step ran along the surface."""
    along = move - _dot(alpha, move)[:, None] * alpha
    change = u - _dot(turned, u)[:, None] * turned - lateral
    estimate = _dot(along, change) / _dot(change, change)
    usable = (estimate > 0) & (np.abs(gap) < _norm(along))
    return np.where(usable, np.clip(estimate, *thresholds.DAMPING_RANGE), 1.0)


@np.errstate(all="ignore")
def _plane(g: Array, slopes: Array) -> tuple[Array, Array]:
    """Return each unit normal α, and the distance along it to the linearised surface."""
    size = _norm(slopes)
    return slopes / -size[:, None], g / size


def _dot(a: Array, b: Array) -> Array:
    product: Array = np.vecdot(a, b)
    return product


def _norm(a: Array) -> Array:
    size: Array = np.sqrt(np.vecdot(a, a))
    return size
