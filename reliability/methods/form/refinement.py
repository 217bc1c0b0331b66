"""FORM and SORM on one function of u: OpenTURNS' answer, tested before it is used."""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import ndtri

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from reliability.methods import openturns_backend, thresholds
from reliability.methods.form.hlrf import Iterates, Point, solve_hlrf

# The values and gradients of one function at several points.
Linearise = Callable[[Array], tuple[Array, Array]]


def design_point(
    g: Callable[[Array], Array], size: int, *, start: Array | None = None, step: float | None = None
) -> Point | None:
    """FORM on a function that gives one value for each row of u. None if it does not converge.

    A ``step`` for the finite differences marks the function as noisy.

    >>> round(design_point(lambda u: 5 - 3 * u[:, 0] + 4 * u[:, 1], 2).beta, 6)
    1.0
    """
    offsets = np.vstack([np.zeros(size), (step or thresholds.STEP) * np.eye(size)])

    def linearise(u: Array) -> tuple[Array, Array]:
        with np.errstate(all="ignore"):
            values = np.reshape(g((u[:, None] + offsets).reshape(-1, size)), (len(u), -1))
            return values[:, 0].copy(), (values[:, 1:] - values[:, :1]) / (step or thresholds.STEP)

    first = np.zeros((1, size)) if start is None else np.array([start], dtype=float)
    end = solve_hlrf(
        lambda _, u: linearise(u),
        first,
        min(step or thresholds.TOLERANCE, thresholds.NOISY_TOLERANCE),
    )
    if end.error()[0] > (thresholds.NOISY_ACCEPTED if step else thresholds.ACCEPTED):
        return None
    return end.points()[0] if step else refine(linearise, end, list(range(size)))


def refine(linearise: Linearise, near: Iterates, columns: list[int]) -> Point:
    """Let OpenTURNS continue a converged search, and take its point if that passes our test."""
    if len(columns) > thresholds.MAX_DENSE_VARIABLES:
        return near.points()[0]
    seen = {near.u[0, columns].tobytes(): near}
    end = openturns_backend.form(
        _restricted(linearise, near, columns, seen),
        near.u[0, columns],
        iterations=thresholds.REFINEMENT_ITERATIONS,
    )
    final = near if end is None else seen.get(end.tobytes(), near)
    verified = final.error()[0] <= max(near.error()[0], thresholds.REFINEMENT_TOLERANCE)
    return (final if verified else near).points()[0]


def second_order(
    linearise: Linearise, point: Point, columns: list[int], step: float
) -> float | None:
    """The generalised index by SORM, or None where its formulas do not hold."""
    if len(columns) == 1:
        return point.beta
    if len(point.u) > (most := thresholds.MAX_DENSE_VARIABLES):
        raise InputError(
            "reliability.method", f'SORM takes at most {most} variables. Use "auto" or "form".'
        )
    u = np.vstack([point.u, point.u + step * np.eye(len(point.u))[columns]])
    g, slopes = linearise(u)
    # SORM is posed on the side of the surface that does not hold the origin.
    sign = math.copysign(1, point.beta)
    scale = sign / np.linalg.norm(slopes[0])
    hessian = scale * (slopes[1:, columns] - slopes[0, columns]) / step
    if not np.isfinite(hessian).all() or not np.isfinite(g).all():
        return None
    normal, distance = sign * point.alpha[columns], max(abs(point.beta), thresholds.ZERO_BETA)
    # The point is verified already, so OpenTURNS needs only its tangent plane and curvatures.
    pf = openturns_backend.sorm(
        lambda v: (float(distance - normal @ v), -normal),
        (hessian + hessian.T) / 2,
        distance * normal,
    )
    return None if pf is None else float(-sign * ndtri(pf))


def _restricted(
    linearise: Linearise, near: Iterates, columns: list[int], seen: dict[bytes, Iterates]
) -> openturns_backend.Linearised:
    """The margin over the coordinates that it uses, scaled to a slope of one."""
    scale = float(np.linalg.norm(near.slopes))

    def linearised(v: Array) -> tuple[float, Array]:
        if (key := v.tobytes()) not in seen:
            if not v.any():  # OpenTURNS asks here only for the sign of β, which we have.
                return float(near.betas()[0]), near.slopes[0, columns] / scale
            u = np.zeros(near.u.shape)
            u[0, columns] = v
            seen[key] = Iterates(u, *linearise(u))
        return float(seen[key].g[0]) / scale, seen[key].slopes[0, columns] / scale

    return linearised
