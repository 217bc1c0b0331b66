"""Design points at which surfaces meet: those of parallel systems, and of margins with a kink."""

import math
from collections.abc import Sequence

import numpy as np

from reliability.base.arrays import Array
from reliability.methods.form.hlrf import REACH, Iterates, Point
from reliability.methods.form.refinement import ACCEPTED
from reliability.methods.limit_states import LimitStates

_ON_SURFACE = 2e-3
_AROUND = 0.02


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
            u[columns] = np.clip(v, -REACH, REACH)
            seen[key] = tangents(limits, parts, u)
        return seen[key]

    # Often the start is one part's design point, and the others have failed there already.
    if len(parts) > 1 and sign > 0 and _is_foot(at(start[columns])):
        distance = float(np.linalg.norm(start))
        return Point(start, distance, start / distance)
    from scipy.optimize import minimize

    sizes = np.linalg.norm(at(start[columns]).slopes, axis=1)
    scale = -sign / np.where(sizes > 0, sizes, 1.0)
    noisy = any(map(limits.noisy, parts))
    constraint = {
        "type": "ineq",
        "fun": lambda v: np.nan_to_num(scale * at(v).g, nan=-1e3, posinf=1e3, neginf=-1e3),
        "jac": lambda v: np.nan_to_num(scale[:, None] * at(v).slopes[:, columns]),
    }
    with np.errstate(all="ignore"):
        found = minimize(
            lambda v: (v @ v / 2, v),
            start[columns],
            jac=True,
            method="SLSQP",
            constraints=constraint,
            options={"maxiter": 12 if noisy else 50, "ftol": 1e-2 if noisy else 1e-6},
        )
        end = at(found.x)
        distance = float(np.linalg.norm(end.u[0]))
        if not 0 < distance < REACH or not _verified(limits, parts, end, sign, 15 if noisy else 1):
            return None
    return Point(end.u[0], math.copysign(distance, sign), sign * end.u[0] / distance)


def _is_foot(planes: Iterates) -> bool:
    own = (planes.error() < ACCEPTED) & (planes.betas() > 0)
    return bool(planes.u.any() and own.any() and (own | (planes.g < 0)).all())


def _verified(
    limits: LimitStates, parts: Sequence[int], end: Iterates, sign: float, slack: float
) -> bool:
    sizes = np.linalg.norm(end.slopes, axis=1)
    if slack == 1:
        # A difference taken across a jump is so steep that any value would seem next to zero.
        nearby = np.linalg.norm(tangents(limits, parts, 0.999 * end.u[0]).slopes, axis=1)
        sizes = np.where(sizes > 100 * nearby, nearby, sizes)
    gaps = sign * end.g / sizes
    if not abs(gaps.max()) < slack * _ON_SURFACE:
        return False
    u, active = end.u[0], np.flatnonzero(gaps > -5 * slack * _ON_SURFACE)
    if _in_cone(u, -sign * end.slopes[active], 0.03 * math.sqrt(slack)):
        return True
    if slack > 1:
        return False
    # At a kink, the gradient shows one face only. Those of the points around show the others.
    columns = limits.columns(parts)
    around = np.tile(u, (32 * len(active), 1))
    around[:, columns] += _AROUND * np.random.default_rng(0).normal(
        size=(len(around), len(columns))
    )
    _, slopes = limits.linearise([parts[k] for k in active.tolist()] * 32, around)
    return _in_cone(u, -sign * slopes, 0.03)


def _in_cone(u: Array, normals: Array, tolerance: float) -> bool:
    from scipy.optimize import nnls

    normals = normals / np.linalg.norm(normals, axis=1, keepdims=True)
    normals = normals[np.isfinite(normals).all(axis=1)]
    if not len(normals):
        return False
    return bool(nnls(normals.T, u, maxiter=100 * len(normals))[1] < tolerance * np.linalg.norm(u))
