"""The margin R − ΣS, for nominal loads that are multiples of the dead load."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from reliability.base.arrays import Array
from reliability.base.errors import ConvergenceError
from reliability.probability.distributions import from_standard
from reliability.probability.variables import Variable

if TYPE_CHECKING:
    from reliability.methods.form.hlrf import Point


# β is interpolated over intervals of ln(R_n / balance), of this start and width. The first
# interval covers the usual factors. More nodes interpolate better, at one FORM search each.
_START, _WIDTH = -0.15, 1.65
_NODES = 6
_STEP = 1e-6  # For finite differences, in standard deviations.


class LinearMargin:
    """A resistance against a sum of loads."""

    def __init__(
        self, variables: Mapping[str, Variable], loads: Mapping[str, float], *, normal: bool = False
    ) -> None:
        self.loads = {name: ratio for name, ratio in loads.items() if ratio}
        self.variables = [variables[name] for name in ("R", *self.loads)]
        if normal:
            self.variables = [
                replace(v, law="normal", lower=None, upper=None, general=None)
                for v in self.variables
            ]

    @property
    def balance(self) -> float:
        """The nominal resistance whose mean equals that of the loads."""
        means = [float(variable.mean) for variable in self.variables]
        return float(np.dot(means[1:], list(self.loads.values())) / means[0])

    def over_nominal(self, u: Array) -> Array:
        """Each variable over its nominal value, the resistance first."""
        return np.array([from_standard(v, u[..., i]) for i, v in enumerate(self.variables)])

    def betas(self, log_resistances: Array) -> Array:
        """β for many nominal resistances, given by their logarithms.

        β is smooth in ln R_n, and each design point gives its slope too, so a few searches fix
        the curve over each interval. Curves are cached, since they serve any format and target.
        """
        above = log_resistances - math.log(self.balance)
        intervals = np.floor((above - _START) / _WIDTH)
        betas = np.empty_like(above)
        for interval in np.unique(intervals):
            curve = _curve(tuple(self.variables), tuple(self.loads.values()), int(interval))
            betas[intervals == interval] = curve(above[intervals == interval])
        return betas

    def solve(self, resistances: Array, start: Array | None = None) -> "list[Point]":
        """The design point of each nominal resistance, all searched for in one batch."""
        from reliability.methods.form.hlrf import Rows, solve_hlrf
        from reliability.methods.thresholds import ACCEPTED, TOLERANCE

        weights = -np.tile([0.0, *self.loads.values()], (len(resistances), 1))
        weights[:, 0] = resistances

        def linearise(rows: Rows, u: Array) -> tuple[Array, Array]:
            here, beside = self.over_nominal(np.array([u, u + _STEP])).transpose(1, 2, 0)
            return (weights[rows] * here).sum(axis=1), weights[rows] * (beside - here) / _STEP

        end = solve_hlrf(
            linearise, np.zeros(weights.shape) + (0 if start is None else start), TOLERANCE
        )
        if (error := end.error()).max() > ACCEPTED:
            raise ConvergenceError(
                f"FORM found no design point for R against {' + '.join(self.loads)} at a nominal "
                f"resistance of {resistances[error.argmax()]:.3g}. Check the statistics, or narrow "
                "the bounds."
            )
        return end.points()


@lru_cache(maxsize=4096)
def _curve(
    variables: tuple[Variable, ...], ratios: tuple[float, ...], interval: int
) -> Callable[[Array], Array]:
    from scipy.interpolate import KroghInterpolator

    loads = dict(zip((variable.name for variable in variables[1:]), ratios, strict=True))
    margin = LinearMargin({variable.name: variable for variable in variables}, loads)
    angles = np.pi * (np.arange(_NODES) + 0.5) / _NODES
    nodes = _START + _WIDTH * (interval + (1 - np.cos(angles)) / 2)
    known = []
    for point in margin.solve(margin.balance * np.exp(nodes)):
        below, above = from_standard(variables[0], point.u[0] + np.array([-1e-4, 1e-4]))
        known += [point.beta, -point.alpha[0] * 2e-4 / math.log(above / below)]
    curve: Callable[[Array], Array] = KroghInterpolator(np.repeat(nodes, 2), known)
    return curve
