"""The factors that reach a target β exactly, for one set of load ratios."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Literal

import numpy as np

from reliability.base.errors import ConvergenceError, InputError, suggestion
from reliability.calibration.linear import LinearMargin
from reliability.calibration.loads import statistics
from reliability.inputs import choose
from reliability.probability.variables import Random

if TYPE_CHECKING:
    from reliability.methods.form.hlrf import Point

_DOUBLINGS = 8


@dataclass(frozen=True)
class DesignPointFactors:
    """The resistance that reaches a target β, and the partial factors at its design point.

    Attributes:
        resistance: The nominal resistance, in the unit of the nominal loads.
        factors: ``factors["R"]`` divides the resistance, and the others multiply their loads. That
            of a companion load already includes its ψ.
        alpha: The sensitivity factors, from −1 to 1, positive for loads.
    """

    resistance: float
    factors: Mapping[str, float]
    alpha: Mapping[str, float]


def design_point_factors(
    loads: Mapping[str, float],
    target_beta: float,
    *,
    random: Mapping[str, Random] | None = None,
    method: Literal["form", "fosm"] = "form",
) -> DesignPointFactors:
    """Find the resistance that gives a target β, and read the factors off its design point.

    Args:
        loads: The nominal values of any of D (dead), L50 and W50 (50-year live and wind), Lapt
            (live at any one time) and Wa (annual wind). They are plain numbers in any one unit;
            none is negative, and at least one is positive.
        target_beta: The index to reach, over 50 years.
        random: Statistics of R or of the loads over their nominal values, in place of the defaults.
        method: "form", or "fosm" for the second-moment method, which takes every variable as
            normal.

    Raises:
        InputError: If a name is unknown, or a value is out of range.
        ConvergenceError: If no resistance reaches the target.

    >>> found = design_point_factors({"D": 1, "L50": 2}, 3.0)
    >>> {name: round(factor, 2) for name, factor in found.factors.items()}
    {'R': 1.09, 'D': 1.07, 'L50': 1.88}
    """
    from scipy.optimize import brentq

    variables = statistics(random)
    for name in loads.keys() - (known := variables.keys() - {"R"}):
        raise InputError(f"loads.{name}", f"no such load. {suggestion(name, sorted(known))}")
    if not any(loads.values()) or min(loads.values()) < 0:
        raise InputError("loads", "give at least one load greater than zero, and none below.")
    second_moment = choose(method, ("form", "fosm"), "method") == "fosm"
    margin = LinearMargin(variables, loads, normal=second_moment)

    points: list[Point] = []

    @cache
    def excess(log_resistance: float) -> float:
        points.extend(margin.solve(np.exp([log_resistance]), points[-1].u if points else None))
        return points[-1].beta - target_beta

    near = math.log(margin.balance)
    stride = -math.copysign(math.log(2), excess(near))
    for _ in range(_DOUBLINGS):
        if excess(near + stride) * stride >= 0:
            break
        near += stride
    else:
        raise ConvergenceError(
            f"No resistance gives β = {target_beta:g} with these statistics. Lower the target."
        )
    resistance = math.exp(brentq(excess, near, near + stride, xtol=1e-7))
    (point,) = margin.solve(np.array([resistance]), points[-1].u)
    names = [variable.name for variable in margin.variables]
    factors = dict(zip(names, map(float, margin.over_nominal(point.u)), strict=True))
    factors["R"] = 1 / factors["R"]
    alpha = dict(zip(names, map(float, point.alpha), strict=True))
    return DesignPointFactors(resistance, factors, alpha)
