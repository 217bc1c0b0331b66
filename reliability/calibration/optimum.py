"""The factors that minimise Σ w (β − target)², on a grid or continuously."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.probability.settings import TargetBeta
from reliability.units.amounts import NUMBER
from reliability.units.fields import Number, between

MAX_BOXES = 5_000_000
_CHUNK = 20_000
_USUAL_STEP = 0.05

PartialFactor = Annotated[Number, between(0, 10)]


class Bounds(Inputs):
    """The range searched for one factor. Equal bounds hold it fixed."""

    lower: PartialFactor | None = None
    """The least value."""
    upper: PartialFactor | None = None
    """The greatest value."""
    code: PartialFactor | None = None
    """The code's own value, to compare with."""


class Goal(Inputs):
    """What both kinds of calibration are asked for."""

    title: str = ""
    """What is being calibrated."""
    target_beta: TargetBeta
    """The β to come close to."""
    beta_floor: TargetBeta | None = None
    """A β below which no design may fall."""
    step: Annotated[Number, between(0, 1)] = NUMBER(_USUAL_STEP)
    """Factors are multiples of this; 0 lets them take any value."""

    @model_validator(mode="after")
    def _sensible_step(self) -> Self:
        if 0 < self.step < 0.01:
            raise InputError("step", f"{self.step} is too fine. Give at least 0.01, or 0.")
        return self


@dataclass(frozen=True)
class Objective:
    """``betas`` maps rows of factors to rows of β. If ``monotone``, β rises with each factor."""

    betas: Callable[[Array], Array]
    weights: Array
    goal: Goal
    monotone: bool = False

    def misfit(self, betas: Array) -> Array:
        """J for each row of β."""
        return np.asarray((betas - self.goal.target_beta) ** 2 @ self.weights)

    def allowed(self, factors: Array) -> Array:
        """J for each row of factors; infinite where a β falls below the floor."""
        betas = self.betas(factors)
        return np.where(betas.min(axis=1) >= self.floor, self.misfit(betas), np.inf)

    @property
    def floor(self) -> float:
        return -math.inf if self.goal.beta_floor is None else float(self.goal.beta_floor)

    def least_possible(self, lower: Array, upper: Array) -> Array:
        """Return a lower bound on J within each box of factors."""
        if not self.monotone:
            return np.zeros(len(lower))
        low, high = self.betas(lower), self.betas(upper)
        nearest = np.clip(max(self.goal.target_beta, self.floor), low, high)
        return np.where(high.min(axis=1) >= self.floor, self.misfit(nearest), np.inf)


def optimum(objective: Objective, bounds: Mapping[str, tuple[float, float]]) -> dict[str, float]:
    """The best factors within their bounds. On a grid it is the global optimum."""
    step = float(objective.goal.step)
    grids = [_grid(name, *ends, step) for name, ends in bounds.items()]
    best = _best_on_grid(objective, grids)
    if step == 0:
        best = _refined(objective, best, list(bounds.values()))
    return dict(zip(bounds, map(float, best), strict=True))


def _grid(name: str, lower: float, upper: float, step: float) -> Array:
    if lower > upper:
        raise InputError(
            f"factors.{name}", f"lower, {lower:g}, exceeds upper, {upper:g}. Mend one."
        )
    size = step or _USUAL_STEP
    steps = np.arange(math.ceil(lower / size - 1e-9), math.floor(upper / size + 1e-9) + 1)
    grid = np.round(steps * size, 10)
    if step == 0 or lower == upper:
        return np.unique([lower, *grid, upper])
    if not len(grid):
        raise InputError(f"factors.{name}", f"no multiple of {step:g} lies in range. Widen it.")
    return np.asarray(grid, dtype=float)


def _best_on_grid(objective: Objective, grids: list[Array]) -> Array:
    """Branch and bound: halve boxes of grid indices, dropping those that cannot hold the best."""

    def factors(indices: Array) -> Array:
        return np.column_stack([grid[indices[:, i].astype(int)] for i, grid in enumerate(grids)])

    boxes = [(np.zeros((1, len(grids))), np.array([[len(grid) - 1.0 for grid in grids]]))]
    least, best, visited = math.inf, None, 0
    while boxes:
        lower, upper = boxes.pop()
        if (visited := visited + len(lower)) > MAX_BOXES:
            raise InputError("step", "the grid is too large. Coarsen it, or narrow the bounds.")
        middle = (lower + upper) // 2
        tried = objective.allowed(factors(middle))
        if tried.min() < least:
            least, best = tried.min(), factors(middle)[tried.argmin()]
        bound = objective.least_possible(factors(lower), factors(upper))
        kept = np.flatnonzero((bound < least) & (upper > lower).any(axis=1))
        kept = kept[np.argsort(-tried[kept], kind="stable")]  # The most promising is taken next.
        for start in range(0, len(kept), _CHUNK):
            part = kept[start : start + _CHUNK]
            low, high = lower[part], upper[part]
            cut = np.arange(len(grids)) == (high - low).argmax(axis=1)[:, None]
            above, below = np.where(cut, middle[part] + 1, low), np.where(cut, middle[part], high)
            boxes.append((np.vstack([low, above]), np.vstack([below, high])))
    if best is None:
        raise InputError(
            "beta_floor",
            f"no factors within their bounds keep every β above {objective.floor:g}. "
            "Lower the floor, or widen the bounds.",
        )
    return np.asarray(best)


def _refined(objective: Objective, start: Array, bounds: list[tuple[float, float]]) -> Array:
    """Optimise off the grid: by SLSQP along the floor, then by Nelder-Mead at any kinks."""
    from scipy.optimize import minimize

    def allowed(x: Array) -> float:
        return float(objective.allowed(x[None])[0])

    def above_floor(x: Array) -> Array:
        return np.asarray(objective.betas(x[None])[0] - objective.floor - 1e-7)

    floor = [{"type": "ineq", "fun": above_floor}] if math.isfinite(objective.floor) else []
    smooth = minimize(
        lambda x: objective.misfit(objective.betas(x[None]))[0],
        start,
        method="SLSQP",
        bounds=bounds,
        constraints=floor,
        options={"ftol": 1e-10},
    )
    best = min(start, np.clip(smooth.x, *np.transpose(bounds)), key=allowed)
    kinked = minimize(allowed, best, method="Nelder-Mead", bounds=bounds, options={"fatol": 1e-8})
    return np.asarray(min(best, kinked.x, key=allowed))
