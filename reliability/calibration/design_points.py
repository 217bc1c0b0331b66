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
    """The nominal ``resistance`` that reaches the target, in dead loads, and its factors.

    ``factors["R"]`` divides the resistance; the others multiply their loads. That of a companion
    load already includes its ψ.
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
    """Find the resistance that gives ``target_beta``, and read the factors off its design point.

    ``loads`` gives the nominal values of any of D, L50, Lapt, W50 and Wa. The second-moment
    method, "fosm", takes every variable as normal.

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
