"""Designs of experiments, and the polynomials fitted to them.

Every design has three levels, so a model that is cached on a few of the variables runs few times.
"""

from dataclasses import dataclass
from itertools import combinations, product
from typing import Literal

import numpy as np

from reliability.base.arrays import Array

Design = Literal["central-composite", "box-behnken"]


@dataclass(frozen=True)
class Surface:
    """A quadratic about ``centre``. ``residual`` is the standard error of its fit."""

    centre: Array
    constant: float
    linear: Array
    hessian: Array
    r_squared: float = 1.0
    residual: float = 0.0

    def __call__(self, points: Array) -> Array:
        d = points - self.centre
        return np.asarray(self.constant + np.vecdot(d, self.linear + d @ self.hessian / 2))

    def slope(self, point: Array) -> Array:
        """The gradient."""
        return self.linear + self.hessian @ (point - self.centre)


def levels(design: Design, size: int) -> Array:
    """The runs of a design (rows) at levels −1, 0 and 1, with the centre first."""
    if size == 1:
        # Two more levels, since three points would fit any margin perfectly.
        return np.array([[0.0], [1.0], [-1.0], [0.5], [-0.5]])
    if design == "central-composite" or size == 2:
        import openturns as ot

        return np.array(ot.Composite([0.0] * size, [1.0]).generate())
    unit = np.eye(size)
    edges = [a * i + b * j for i, j in combinations(unit, 2) for a, b in product((1, -1), repeat=2)]
    return np.array([np.zeros(size), *edges])


def star(size: int) -> Array:
    """The centre, and one run on each side of it along each axis."""
    return np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])


def plane(centre: Array, spread: float, g: Array) -> Surface:
    """The plane through the margins on a `star`."""
    ahead, behind = np.split(g[1:], 2)
    flat = np.zeros((len(centre),) * 2)
    return Surface(centre, float(g[0]), (ahead - behind) / (2 * spread), flat)


def quadratic(centre: Array, spread: float, runs: Array, g: Array) -> Surface:
    """The least-squares quadratic through the margins ``g`` at ``centre + spread * runs``."""
    import openturns as ot

    size, scale = len(centre), float(np.std(g)) or 1.0
    fit = ot.QuadraticLeastSquares(ot.Sample(runs), ot.Sample(g[:, None] / scale))
    fit.run()
    model, origin = fit.getResult().getMetaModel(), [0.0] * size
    squared_error = float(((np.ravel(model(ot.Sample(runs))) - g / scale) ** 2).sum())
    return Surface(
        centre,
        scale * model(origin)[0],
        scale / spread * np.ravel(model.gradient(origin)),
        scale / spread**2 * np.array(model.hessian(origin))[:, :, 0],
        r_squared=1 - squared_error / len(g),
        residual=scale * (squared_error / (len(g) - (size + 1) * (size + 2) // 2)) ** 0.5,
    )
