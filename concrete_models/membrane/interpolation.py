"""A costly function of a few variables, interpolated between solves that are made on demand."""

from collections.abc import Callable

import numpy as np

from concrete_models.membrane.mesh import Floats


def interpolated(function: Callable[[Floats], float], point: Floats) -> float:
    """The value at ``point`` of the plane through the corners of its simplex.

    Each cube of the whole-number grid is cut into simplices after Kuhn (1960), so the result
    is continuous, and n + 1 calls give both a value and its n slopes.

    >>> interpolated(lambda z: 3 + z[0] - 2 * z[1], np.array([0.25, -1.5]))
    6.25
    """
    corner = np.floor(point + 1e-9)
    fractions = point - corner
    order = np.argsort(-fractions, kind="stable")
    weights = -np.diff([1.0, *fractions[order], 0.0])
    corners = corner + np.vstack((0 * corner, np.eye(len(point))[order].cumsum(0)))
    return float(sum(w * function(z) for w, z in zip(weights, corners, strict=True) if w > 1e-8))
