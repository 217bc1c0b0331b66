"""Whether the scatter of a frame's inputs can bring it near to buckling.

The critical load factor at a design point may be far below that at the specified values. It only
falls as members soften and as their compression grows. So one test, with every stiffness low and
every member at its greatest compression, stands for the whole range of the random inputs.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array
from reliability.frames.mechanics import FrameMechanics
from reliability.frames.second_order import SecondOrderMechanics
from reliability.probability.distributions import from_standard
from reliability.probability.variables import Variable

FIRST_ORDER_FACTOR = 10  # EN 1993-1-1:2005, 5.2.1(3), from memory.
# In standard deviations: how far out first order must hold, and buckling must be impossible.
_NEAR, _FAR = 5.0, 8.0
_PATTERNS = 8  # Of high and low stiffnesses, which move axial force from member to member.
_LOADS_AT_ONCE = 32


@dataclass(frozen=True)
class Screening:
    """What the margins need.

    Attributes:
        mechanics: Those of first order, if the critical load factor stays above 10.
        can_buckle: Whether buckling is a failure mode.
        is_remote: Whether it lies too far out to bring β near its target.
    """

    mechanics: FrameMechanics
    can_buckle: bool
    is_remote: bool


def screen_inputs(
    first: FrameMechanics,
    second: SecondOrderMechanics,
    means: Mapping[str, float],
    variables: Sequence[Variable],
    target: float,
) -> Screening:
    """Find how near to buckling these variables bring the frame, for this target β."""

    def outlasts(factor: float, reach: float) -> bool:
        ranges = _ranges(first, means, variables, reach)
        load, resistance = ranges["model.load"][1], ranges["model.resistance"][0]
        return resistance > 0 and _stays_stable(
            first, second, means, ranges, max(factor, load / resistance)
        )

    near = max(_NEAR, target + 1)
    if not outlasts(1, max(near, _FAR)):
        return Screening(second, can_buckle=True, is_remote=outlasts(1, near))
    mechanics = first if outlasts(FIRST_ORDER_FACTOR, near) else second
    return Screening(mechanics, can_buckle=False, is_remote=True)


def _ranges(
    mechanics: FrameMechanics,
    means: Mapping[str, float],
    variables: Sequence[Variable],
    reach: float,
) -> dict[str, Array]:
    """Return each input's least and greatest value within so many standard deviations.

    A law that lets a stiffness reach zero is replaced by the lognormal of the same CoV. Its
    samples near zero are a fault of the law, and are reported as invalid.
    """
    ranges = {path: np.full(2, float(mean)) for path, mean in means.items()}
    properties, ends = set(mechanics.paths[: mechanics.properties]), np.array([-reach, reach])
    for variable in variables:
        least, *own = from_standard(variable, np.array([-_FAR, *ends]))
        if variable.name in properties and min(least, own[0]) <= 0:
            spread = np.sqrt(np.log1p((variable.std / variable.mean) ** 2))
            own = variable.mean * np.exp(spread * ends - spread**2 / 2)
        ranges[variable.name] = np.array(own)
    return ranges


def _stays_stable(
    first: FrameMechanics,
    second: SecondOrderMechanics,
    means: Mapping[str, float],
    ranges: Mapping[str, Array],
    factor: float,
) -> bool:
    """Tell whether the critical load factor exceeds ``factor`` over these ranges of the inputs."""
    count, stability = first.properties, second.stability
    centre = np.array([means[path] for path in first.paths], dtype=float)[:, None]
    low, high = np.array([ranges[path] for path in first.paths]).T[:, :, None]

    def compression(properties: Array, loads: Array) -> Array:
        return stability.compression(first.solve(properties, loads).states)

    greatest = compression(centre[:count], centre[count:])
    if (low[:count] < high[:count]).any():
        for soft in np.random.default_rng(0).random((_PATTERNS, count, 1)) < 0.5:
            mixed = np.sqrt(centre[:count] * np.where(soft, low[:count], high[:count]))
            greatest = np.maximum(greatest, compression(mixed, centre[count:]))
    varied = np.flatnonzero(low[count:] < high[count:])
    for start in range(0, len(varied), _LOADS_AT_ONCE):
        part = varied[start : start + _LOADS_AT_ONCE]
        units = np.arange(len(centre) - count)[:, None] == part
        changes = np.hstack([units * (end - centre)[count:] for end in (low, high)])
        down, up = np.hsplit(compression(centre[:count], changes), 2)
        greatest += np.maximum(np.maximum(down, up), 0).sum(axis=1, keepdims=True)
    softest, forces = first.stiffness(low[:count]), factor * greatest
    if not (np.isfinite(forces).all() and softest.min() > 0):
        return False
    return bool(stability.is_stable(softest, forces)[0])
