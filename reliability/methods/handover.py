"""A problem as OpenTURNS objects, for a caller's own algorithms."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from reliability.base.openturns_lock import openturns
from reliability.methods import thresholds
from reliability.methods.space import Space, per_point
from reliability.probability.problem import Margin, Problem
from reliability.probability.variables import Variable

_TINY_DEVIATION = 1e-5


@dataclass(frozen=True)
class OpenTurnsModel:
    """Margins and their random inputs in OpenTURNS. Every value is in N, mm and MPa.

    OpenTURNS would count a margin with no value as safe, so here it is negative instead.

    Attributes:
        distribution: The joint law of the inputs that have scatter, described by their paths.
        functions: Each mode's margin by its id, as an ``ot.Function`` of all those inputs.
        events: Each mode's failure by its id. Its margin is scaled to a size of 1 at the medians,
            since the tolerances of OpenTURNS' solvers are absolute.
        system: One event for the failure of any mode. It is far quicker than their union.
    """

    distribution: Any
    functions: Mapping[str, Any]
    events: Mapping[str, Any]
    system: Any


def to_openturns(problem: Problem) -> OpenTurnsModel:
    """Return a problem's joint law, margins and failure events."""
    space = Space(problem)
    if not space.size:
        raise InputError("random", "no input has scatter, so there is nothing to hand over.")
    medians = space.physical(np.zeros((1, space.size)))
    at_medians = np.abs(_values(space, problem.margins, medians))
    sizes = np.where((at_medians > 0) & np.isfinite(at_medians), at_medians, 1.0)
    with openturns() as ot:
        distribution = _joint(ot, space)
        inputs = ot.RandomVector(distribution)

        def function(name: str, margins: tuple[Margin, ...], size: Array, scale: Array) -> Any:
            def least(x: Array) -> Array:
                g = _values(space, margins, x)
                g = np.where(np.isnan(g), -size, g) / scale
                return np.asarray(g.min(axis=0).clip(-thresholds.HUGE, thresholds.HUGE))

            return _function(ot, space, name, least, margins)

        def event(name: str, margins: tuple[Margin, ...], size: Array) -> Any:
            output = ot.CompositeRandomVector(function(name, margins, size, size), inputs)
            failure = ot.ThresholdEvent(output, ot.Less(), 0.0)
            failure.setName(name)
            return failure

        modes = list(zip(problem.margins, sizes[:, None], strict=True))
        return OpenTurnsModel(
            distribution,
            {m.id: function(m.id, (m,), size, np.ones(1)) for m, size in modes},
            {m.id: event(m.id, (m,), size) for m, size in modes},
            event("system", problem.margins, sizes),
        )


def _values(space: Space, margins: tuple[Margin, ...], x: Array) -> Array:
    values = space.values_at(np.asfortranarray(x))
    with np.errstate(all="ignore"):
        return np.array([per_point(margin.function(values), len(x)) for margin in margins])


def _joint(ot: Any, space: Space) -> Any:
    marginals = [_marginal(ot, variable) for variable in space.variables]
    copula = ot.IndependentCopula(space.size)
    if space.factor is not None:
        matrix = space.factor @ space.factor.T
        np.fill_diagonal(matrix, 1.0)
        copula = ot.NormalCopula(ot.CorrelationMatrix((matrix + matrix.T) / 2))
    joint = ot.JointDistribution(marginals, copula)
    joint.setDescription(list(space.names))
    return joint


def _marginal(ot: Any, variable: Variable) -> Any:
    """Return a variable's law, in a form whose slope OpenTURNS does not lose.

    It differentiates a normal law symbolically, and rounds a tiny deviation to zero, such as that
    of a density in t/mm³. FORM would then drop the variable. Other laws are not treated so.
    """
    law, mean, std = ot.Distribution(variable.to_openturns()), variable.mean, variable.std
    if std > _TINY_DEVIATION or not str(law).startswith("Normal("):
        return law
    reach = thresholds.MAX_BETA * float(std)
    return ot.TruncatedNormal(float(mean), float(std), mean - reach, mean + reach)


def _function(
    ot: Any, space: Space, name: str, g: Callable[[Array], Array], margins: tuple[Margin, ...]
) -> Any:
    """Return ``g`` with differences in steps that suit each input, whatever its size."""
    function = ot.PythonFunction(
        space.size, 1, func_sample=lambda x: g(np.array(ot.Sample(x)))[:, None]
    )
    function.setInputDescription(list(space.names))
    function.setOutputDescription([name])
    spreads = np.array([float(variable.std) for variable in space.variables])
    step = max(m.step or (thresholds.COSTLY_STEP if m.costly else thresholds.STEP) for m in margins)
    evaluation = function.getEvaluation()
    function.setGradient(ot.CenteredFiniteDifferenceGradient(step * spreads, evaluation))
    curving = max(step, thresholds.HESSIAN_STEP) * spreads
    function.setHessian(ot.CenteredFiniteDifferenceHessian(curving, evaluation))
    return function
