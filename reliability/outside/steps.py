"""A finite-difference step that is long enough for a model's rounding and noise.

A step over which the model's answer does not change gives a slope of zero, and FORM then leaves
that variable out. So the step is tried at the medians before the analysis.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array

# Steps and distances are in standard deviations.
_LONGER_STEPS = (0.02, 0.1, 0.5)
_SHORTER = 8  # A step serves if one so many times shorter gives the same slopes.
_TOLERANCE = 0.15  # Of the gradient's length. Such an error in its direction moves β by 1 %.
_BETWEEN = (0.13, 0.38, 0.62, 0.87)  # Shares of the longest step, at which noise is measured.
_MAX_NOISE = 0.05  # In units of β.
_FAR = 3.0  # Where to look for a change, if a step shows none.
_REMOTE_BETA = 20.0  # Slopes so small that they put failure beyond this are not compared.

# The margin with one variable moved from the medians, for each pair of a variable and a distance.
Moved = Callable[[NDArray[np.intp], Array], Array]


def resolved_step(moved: Moved, count: int, centre: float, step: float) -> tuple[float, list[int]]:
    """Return the first step that gives sound slopes; or else the variables for which none does.

    Args:
        moved: The model. A failed run is NaN, and is no evidence either way.
        count: The number of its random variables.
        centre: The margin at the medians.
        step: The step to try first.
    """
    every = np.arange(count)

    def along(distance: float) -> Array:
        return moved(every, np.full(count, distance))

    for trial in (step, *(longer for longer in _LONGER_STEPS if longer > step)):
        slopes = (along(trial) - centre) / trial
        if trial < _LONGER_STEPS[-1]:
            errors = np.abs((along(trial / _SHORTER) - centre) * _SHORTER / trial - slopes)
        else:  # No step is longer, so what counts is how far the noise itself would move β.
            misses = [along(at * trial) - centre - at * trial * slopes for at in _BETWEEN]
            errors = np.ptp([0 * slopes, *misses], axis=0) * _TOLERANCE / _MAX_NOISE
        if (flat := np.flatnonzero((slopes == 0) & (errors == 0))).size:
            errors[flat] = _hidden_slopes(moved, flat, centre, step)
        errors = np.nan_to_num(errors)
        size = max(float(np.linalg.norm(np.nan_to_num(slopes))), abs(centre) / _REMOTE_BETA)
        if np.linalg.norm(errors) <= _TOLERANCE * size:
            return trial, []
    return step, np.flatnonzero(errors > errors.max() / 3).tolist()


def _hidden_slopes(moved: Moved, flat: NDArray[np.intp], centre: float, step: float) -> Array:
    """Return the slopes that rounding hides: the margin is flat far away too, but at another level.

    A margin that slopes there has a corner instead, as the least of two margins has.
    """
    slopes = np.zeros(len(flat))
    for far in (-_FAR, _FAR):
        there = moved(flat, np.full(len(flat), far))
        if (changed := np.flatnonzero(np.abs(there - centre) > 0)).size:
            beside = moved(flat[changed], np.full(len(changed), far + min(step, 0.02) / _SHORTER))
            rounded = changed[beside == there[changed]]
            slopes[rounded] = np.maximum(slopes, np.abs(there - centre) / _FAR)[rounded]
    return slopes
