"""The model errors of ties and of concrete, from tests that show only the weaker of the two.

A test fails at V = min(θ_t R_t, θ_c R_c), with independent lognormal errors. The tables do not
say which part failed, so each test's likelihood adds both cases: the density of one error, times
the probability that the other part was still standing. A test that failed far short of yielding
its tie counts as a failure of the concrete alone.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array
from strutwise.validation.statistics import Lognormal, Mask, jackknife, log_moments, lognormal

FEWEST_FAILURES = 10
# A share of the shear at which the tie yields: three standard deviations below it, at a CoV of 5 %.
EARLIEST_YIELD = 0.85
# With no lower bound, the likelihood grows without limit as a distribution narrows onto one test.
_SIGMA_BOUNDS = (math.log(0.03), math.log(1.0))


@dataclass(frozen=True)
class ModeErrors:
    """``tie_failures`` is the number of tests that the fit puts down to the tie."""

    tie: Lognormal
    concrete: Lognormal
    tie_failures: float


def fit_mode_errors(
    shear: Array, tie: Array, concrete: Array, yielding: Array, groups: NDArray[np.intp]
) -> ModeErrors | None:
    """Fit the errors of tie and concrete by maximum likelihood; None if too few fail in either.

    ``tie`` and ``concrete`` are the predictions, and ``yielding`` the shear that yields the tie.
    """
    if shear.size < 2 * FEWEST_FAILURES or not np.all(np.isfinite(tie) & np.isfinite(concrete)):
        return None
    logs = np.log(shear / np.array([tie, concrete]))
    starts = (
        np.concatenate([np.quantile(logs, level, axis=1), np.log([0.15, 0.2])])
        for level in (0.5, 0.75, 0.95)
    )
    barred = np.array([shear < EARLIEST_YIELD * yielding, np.zeros(shear.size, dtype=bool)])
    fits = (_likeliest(start, logs, barred) for start in starts)
    best = min(fits, key=lambda parameters: _misfit(parameters, logs, barred)[0])
    failures = _causes(best, logs, barred)[1].sum(axis=1)
    if failures.min() < FEWEST_FAILURES:
        return None

    def estimate(kept: Mask) -> list[tuple[float, float]]:
        mu, log_sigma = _likeliest(best, logs[:, kept], barred[:, kept]).reshape(2, 2)
        return [log_moments(mu[mode], math.exp(log_sigma[mode])) for mode in range(2)]

    moments, widths = jackknife(estimate, groups)
    laws = (lognormal(moments[mode], widths[mode]) for mode in range(2))
    return ModeErrors(next(laws), next(laws), float(failures[0]))


def _likeliest(start: Array, logs: Array, barred: Mask) -> Array:
    """μ of the tie and of the concrete, then ln σ of each."""
    from scipy.optimize import minimize

    bounds = [(-5, 5)] * 2 + [_SIGMA_BOUNDS] * 2
    found = minimize(_misfit, start, (logs, barred), "L-BFGS-B", jac=True, bounds=bounds, tol=1e-11)
    return np.asarray(found.x)


def _causes(parameters: Array, logs: Array, barred: Mask) -> tuple[Array, Array, Array, Array]:
    """Each test's log-likelihood; then by mode, its chance of being the cause, z and hazard."""
    from scipy.special import log_ndtr

    mu, log_sigma = parameters.reshape(2, 2, 1)
    z = (logs - mu) / np.exp(log_sigma)
    density, standing = -(z**2 + math.log(2 * math.pi)) / 2, log_ndtr(-z)
    joint = np.where(barred, -np.inf, density - log_sigma + standing[::-1])
    total = np.logaddexp(*joint)
    return total, np.exp(joint - total), z, np.exp(density - standing)


def _misfit(parameters: Array, logs: Array, barred: Mask) -> tuple[float, Array]:
    """The mean negative log-likelihood, and its gradient."""
    total, cause, z, hazard = _causes(parameters, logs, barred)
    pull = cause * z + (1 - cause) * hazard
    by_mu = pull.mean(axis=1) / np.exp(parameters[2:])
    by_log_sigma = (pull * z - cause).mean(axis=1)
    return -float(total.mean()), -np.concatenate([by_mu, by_log_sigma])
