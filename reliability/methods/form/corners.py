"""Design points at which surfaces meet: those of parallel systems, and of margins with a kink."""

import math
from collections.abc import Sequence

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.form.hlrf import Iterates, Point
from reliability.methods.limit_states import LimitStates


def tangents(limits: LimitStates, parts: Sequence[int], u: Array) -> Iterates:
    """Every part, linearised at one point."""
    points = np.tile(u, (len(parts), 1))
    return Iterates(points, *limits.linearise(parts, points))


def corner(
    limits: LimitStates, parts: Sequence[int], start: Array, sign: float = 1
) -> Point | None:
    """The nearest point at which all these parts fail; with a ``sign`` of −1, at which all hold.

    It is verified: on the boundary, and within the cone of the normals that meet there.
    """
    columns = limits.columns(parts)
    seen: dict[bytes, Iterates] = {}

    def at(v: Array) -> Iterates:
        if (key := v.tobytes()) not in seen:
            u = np.zeros(len(start))
            u[columns] = np.clip(v, -thresholds.MAX_BETA, thresholds.MAX_BETA)
            seen[key] = tangents(limits, parts, u)
        return seen[key]

    # Often the start is one part's design point, and the others have failed there already.
    if len(parts) > 1 and sign > 0 and _solves_all_parts(at(start[columns])):
        distance = float(np.linalg.norm(start))
        return Point(start, distance, start / distance)
    from scipy.optimize import minimize

    sizes = np.linalg.norm(at(start[columns]).slopes, axis=1)
    scale = -sign / np.where(sizes > 0, sizes, 1.0)
    noisy = any(map(limits.noisy, parts))
    big = thresholds.CORNER_BARRIER
    iterations = thresholds.NOISY_CORNER_ITERATIONS if noisy else thresholds.CORNER_ITERATIONS
    tolerance = thresholds.NOISY_CORNER_TOLERANCE if noisy else thresholds.CORNER_TOLERANCE
    constraint = {
        "type": "ineq",
        "fun": lambda v: np.nan_to_num(scale * at(v).g, nan=-big, posinf=big, neginf=-big),
        "jac": lambda v: np.nan_to_num(scale[:, None] * at(v).slopes[:, columns]),
    }
    with np.errstate(all="ignore"):
        found = minimize(
            lambda v: (v @ v / 2, v),
            start[columns],
            jac=True,
            method="SLSQP",
            constraints=constraint,
            options={"maxiter": iterations, "ftol": tolerance},
        )
        end = at(found.x)
        distance = float(np.linalg.norm(end.u[0]))
        if not 0 < distance < thresholds.MAX_BETA or not _verified(limits, parts, end, sign, noisy):
            return None
    return Point(end.u[0], math.copysign(distance, sign), sign * end.u[0] / distance)


def smooth_end(limits: LimitStates, part: int, u: Array) -> Iterates | None:
    """Return the tangent plane at a point from `corner`, if the margin is smooth there after all.

    HL-RF also stalls on a smooth surface that is sharply curved.
    """
    here, columns = tangents(limits, [part], u), limits.columns([part])
    if not here.error()[0] < thresholds.SCREENING_ACCEPTED:
        return None
    offsets = np.random.default_rng(0).normal(size=(thresholds.KINK_POINTS, len(columns)))
    around = np.tile(u, (len(offsets), 1))
    around[:, columns] += thresholds.SMOOTH_RADIUS * offsets
    _, slopes = limits.linearise([part] * len(around), around)
    cosines = slopes @ here.slopes[0] / np.linalg.norm(slopes, axis=1) / np.linalg.norm(here.slopes)
    return here if (cosines > math.cos(thresholds.SMOOTH_TURN)).all() else None


def _solves_all_parts(planes: Iterates) -> bool:
    """Tell whether this is one part's design point, at which all the other parts fail."""
    own = (planes.error() < thresholds.ACCEPTED) & (planes.betas() > 0)
    return bool(planes.u.any() and own.any() and (own | (planes.g < 0)).all())


def _verified(
    limits: LimitStates, parts: Sequence[int], end: Iterates, sign: float, noisy: bool
) -> bool:
    """Test the conditions of a minimum: on the surface, and within the cone of its normals."""
    u, sizes = end.u[0], np.linalg.norm(end.slopes, axis=1)
    loosening = thresholds.NOISY_CORNER_FACTOR if noisy else 1
    if not noisy:
        # A difference taken across a jump is so steep that any value would seem next to zero.
        before = tangents(limits, parts, thresholds.JUMP_PROBE_FRACTION * u)
        nearby = np.linalg.norm(before.slopes, axis=1)
        sizes = np.where(sizes > thresholds.JUMP_SLOPE_RATIO * nearby, nearby, sizes)
    gaps = sign * end.g / sizes
    if not abs(gaps.max()) < loosening * thresholds.ON_SURFACE:
        return False
    active = np.flatnonzero(gaps > -thresholds.ACTIVE_FACTOR * loosening * thresholds.ON_SURFACE)
    if _in_cone(u, -sign * end.slopes[active], thresholds.CONE_TOLERANCE * math.sqrt(loosening)):
        return True
    if noisy:
        return False
    # At a kink, the gradient shows one face only. Those of the points around show the others.
    columns = limits.columns(parts)
    repeated = [parts[k] for k in active.tolist()] * thresholds.KINK_POINTS
    around = np.tile(u, (len(repeated), 1))
    offsets = np.random.default_rng(0).normal(size=(len(around), len(columns)))
    around[:, columns] += thresholds.KINK_RADIUS * offsets
    _, slopes = limits.linearise(repeated, around)
    return _in_cone(u, -sign * slopes, thresholds.CONE_TOLERANCE)


def _in_cone(u: Array, normals: Array, tolerance: float) -> bool:
    from scipy.optimize import nnls

    normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)
    normals = normals[np.isfinite(normals).all(axis=1)]
    if not len(normals):
        return False
    _, residual = nnls(normals.T, u, maxiter=thresholds.CONE_ITERATIONS * len(normals))
    return bool(residual < tolerance * np.linalg.norm(u))
