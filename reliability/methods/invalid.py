"""Inputs whose laws reach values at which a margin has none, such as a negative area.

Such points count as failures. But their probability describes the law that was chosen, and not the
structure, so it may not set β.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from reliability.base.arrays import Array
from reliability.base.errors import InputError, together
from reliability.methods import thresholds
from reliability.methods.limit_states import LimitStates
from reliability.methods.space import Space
from reliability.probability.distributions import from_standard
from reliability.units.amounts import Amount


class InvalidRange(NamedTuple):
    """An input has no valid margin beyond ``value``, so many ``deviations`` from its median."""

    name: str
    deviations: float
    value: Amount

    @property
    def probability(self) -> float:
        return float(ndtr(-abs(self.deviations)))


def invalid_ranges(limits: LimitStates) -> list[InvalidRange]:
    """Move each input alone into both its tails, and return where the margins lose their value.

    A range that begins only after the structure has failed is left out: it changes nothing.
    """
    if limits.costly or np.isnan(limits.at_origin).any():
        return []
    space, reach = limits.space, thresholds.INVALID_REACH
    cuts = list({cut for cuts in limits.cut_sets for cut in cuts})

    def moved(columns: ArrayLike, y: Array) -> Array:
        points = np.zeros((len(y), space.size))
        points[np.arange(len(y)), np.asarray(columns)] = y
        with np.errstate(all="ignore"):
            return space.marginals(points)

    parts = range(len(limits.parts))
    if 2 * space.size > thresholds.COMPARISON_POINTS:
        # Among many inputs, first move them all at once, each to both sides.
        signs = np.random.default_rng(0).choice([-1, 1], (thresholds.INVALID_CORNERS, space.size))
        with np.errstate(all="ignore"):
            corners = space.marginals(reach * np.vstack([signs, -signs]))
        if not np.isnan(limits.values_at(parts, corners)).any():
            return []
    columns, ends = np.repeat(np.arange(space.size), 2), np.tile([-reach, reach], space.size)
    suspect = np.isnan(limits.values_at(parts, moved(columns, ends))).any(axis=0)
    found = []
    for column, end in zip(columns[suspect].tolist(), ends[suspect].tolist(), strict=True):
        start = 0.0
        for _ in range(2):  # The second pass looks between two steps of the first.
            y = np.linspace(start, end, thresholds.INVALID_STEPS)
            g = limits.system_at(cuts, moved(column, y), np.ones(len(parts)))
            first = int(np.argmin(g >= 0))
            start, end = y[max(first - 1, 0)], y[first]
        if np.isnan(g[first]):
            variable = space.variables[column]
            value = float(from_standard(variable, start))
            value = 0.0 if abs(value) < 1e-3 * variable.std else value
            found.append(InvalidRange(variable.name, end, variable.mean.with_value(value)))
    return sorted(found, key=lambda each: abs(each.deviations))


def causes(
    space: Space, ranges: Sequence[InvalidRange], centre: Array | None, probability: float
) -> list[str]:
    """Name the inputs behind invalid points, which have this mean in standard space."""
    alone = [r for r in ranges if r.probability > thresholds.INVALID_SHARE * probability]
    names = [each.name for each in alone]
    if centre is not None and 2 * sum(each.probability for each in alone) < probability:
        shifts = np.abs(space.correlated(centre))
        names += [space.names[i] for i in np.argsort(-shifts)[:4] if 3 * shifts[i] >= shifts.max()]
    return list(dict.fromkeys(names))


def refusal(names: Sequence[str], ranges: Sequence[InvalidRange], probability: float) -> InputError:
    """Return the error for invalid points that would dominate pf."""
    verdict = f"Such points have a probability of {probability:.2g}, which would set β."
    known = {each.name: each for each in reversed(ranges)}
    faults = []
    for name in names:
        if each := known.get(name):
            side, key = ("below", "lower") if each.deviations < 0 else ("above", "upper")
            bound = f'"{each.value:.5g}"' if each.value.unit else f"{each.value:.5g}"
            where, how = f"this input is {side} {each.value:.5g}", f"{key} = {bound}"
        else:
            where, how = "this input is far from its mean, with others", "lower or upper"
        faults.append(
            InputError(
                f"random.{name}",
                f"a margin has no value where {where}. {verdict} Truncate its law with {how}, "
                "or choose a law that stays in range.",
            )
        )
    return together(faults)
