"""Many roots at once.

SciPy's bracketing solvers take one root at a time, or spend a millisecond on each call; a margin
solves a few equations for each of thousands of calls, and usually has a close first guess.
"""

from collections.abc import Callable

import numpy as np

from reliability.base.arrays import Real

_MAX_STEPS = 120  # A root that is not found by then is returned as NaN.
_LONGEST_STEP = 2.0  # Longer steps reach a distant root sooner, but overshoot on a flat slope.
_NARROWEST = 1e-12  # A bracket around a root so steep that rounding hides its zero.


def rising_root(residual: Callable[[Real], Real], start: Real, tolerance: float = 1e-10) -> Real:
    """Where a function that rises with a slope near 1 is zero; NaN where no root was found.

    Secant steps, with bisection where one would leave the bracket seen so far.
    """
    value = residual(start)
    x, slope = start + np.zeros_like(value), np.ones_like(value)
    low, high = np.full_like(x, -np.inf), np.full_like(x, np.inf)
    with np.errstate(divide="ignore", invalid="ignore"):
        for count in range(_MAX_STEPS):
            searching = (np.abs(value) > tolerance) & (high - low > _NARROWEST)
            if not searching.any():
                break
            low, high = np.where(value < 0, x, low), np.where(value > 0, x, high)
            trial = x - np.minimum(np.maximum(value / slope, -_LONGEST_STEP), _LONGEST_STEP)
            middle = (low + high) / 2
            stalling = count > 8 and count % 2 == 1
            bisect = ((trial <= low) | (trial >= high) | stalling) & np.isfinite(middle)
            trial = np.where(searching, np.where(bisect, middle, trial), x)
            new = residual(trial)
            slope = np.fmax((new - value) / (trial - x), 1e-3)
            x, value = trial, new
    return np.where(searching | np.isnan(value), np.nan, x)
