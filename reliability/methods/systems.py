"""Probabilities of unions and intersections of linearised modes.

Mode i fails where ``alphas[i] @ u > betas[i]``. A union is summed mode by mode, each term
conditioned on that mode's failure, so that small probabilities keep their digits. The points of
integration are fixed, so equal inputs give equal results. (SciPy's multinormal integral is random,
needs one call per term, and lives in ``scipy.stats``, which takes a second to import.)
"""

import itertools
import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri, ndtri_exp

from reliability.base.arrays import Array
from reliability.methods import thresholds


@dataclass(frozen=True)
class Series:
    """A series system's multinormal value, with Ditlevsen's bounds and the simple ones."""

    pf: float
    beta: float
    bounds: tuple[float, float]
    simple_bounds: tuple[float, float]


def series(betas: Array, alphas: Array, *, points: int = thresholds.INTEGRATION_POINTS) -> Series:
    """The probability that any of these linearised modes fails.

    >>> round(series(np.array([3.0, 2.0]), np.eye(2)).pf, 5)
    0.02407
    """
    order = np.argsort(betas, kind="stable")
    betas, alphas = np.asarray(betas, dtype=float)[order], np.asarray(alphas, dtype=float)[order]
    p = ndtr(-betas)
    count = max(1, int(np.sum(p > thresholds.SERIES_NEGLIGIBLE_RATIO * p[0])))
    rest = float(p[count:].sum())
    if count == 1:
        pf = float(p[0])
        return Series(pf, float(betas[0]), (pf, min(1.0, pf + rest)), (pf, min(1.0, pf + rest)))
    betas, alphas, p = betas[:count], alphas[:count], p[:count]
    rho = np.clip(alphas @ alphas.T, -1, 1)
    joint = np.zeros((count, count))
    i, j = np.tril_indices(count, -1)
    joint[i, j] = both(betas[i], betas[j], rho[i, j])
    least, most = np.maximum(p - joint.sum(axis=1), 0), p - joint.max(axis=1)
    terms = (least + most) / 2
    uncertain = np.flatnonzero(most - least > thresholds.SERIES_TERM_TOLERANCE * p[0])
    if leading := uncertain[uncertain < thresholds.INTEGRATED_MODES].tolist():
        terms[leading] = _first_to_fail(betas, rho, leading, points)
    for k in uncertain[uncertain >= thresholds.INTEGRATED_MODES]:
        wanted = thresholds.SAMPLED_TERM_FACTOR * points * p[k] / p.sum()
        budget = int(np.clip(wanted, thresholds.MIN_TERM_POINTS, points))
        terms[k] = p[k] * _share_alone(betas[: k + 1], alphas[: k + 1], budget)
    pf = min(1.0, float(np.clip(terms, least, most).sum()))
    lower, upper = min(pf, float(least.sum())), min(1.0, float(most.sum()) + rest)
    independent = -math.expm1(log_ndtr(betas).sum()) if rho.min() >= 0 else float(p.sum())
    if pf < thresholds.SERIES_SURVIVAL_PF:
        beta = float(-ndtri(pf))
    else:  # Here it is the chance of survival that must keep its digits.
        beta = min(float(betas[0]), float(ndtri(max(parallel(-betas, -alphas), thresholds.TINY))))
    return Series(pf, beta, (lower, upper), (float(p[0]), min(1.0, max(independent + rest, pf))))


def parallel(betas: Array, alphas: Array) -> float:
    """The probability that all of these linearised modes fail."""
    order = np.argsort(-betas, kind="stable")[: thresholds.MAX_PARALLEL_MODES]
    rho = alphas[order] @ alphas[order].T
    return float(_orthants(-betas[order][None], rho[None], thresholds.INTEGRATION_POINTS)[0])


def both(a: Array, b: Array, rho: Array) -> Array:
    """The probability that two modes with these indices and correlation fail together."""
    top = np.arcsin(rho)
    total = np.zeros(np.shape(top))
    for node, weight in zip(*_legendre(), strict=True):
        sine = np.sin(top * node)
        total += weight * np.exp(
            -((a - b * sine) ** 2) / (2 - 2 * sine**2 + thresholds.TINY) - b * b / 2
        )
    first, second = ndtr(-a), ndtr(-b)
    joint = first * second + top * total / (2 * math.pi)
    return np.asarray(np.clip(joint, 0, np.minimum(first, second)))


@lru_cache(maxsize=1)
def _legendre() -> tuple[Array, Array]:
    """Gauss points on (0, 1), crowded towards 1, where a high correlation makes a steep layer."""
    nodes, weights = np.polynomial.legendre.leggauss(thresholds.BIVARIATE_NODES)
    return 1 - ((1 - nodes) / 2) ** 2, weights * (1 - nodes) / 2


def _first_to_fail(betas: Array, rho: Array, modes: list[int], points: int) -> Array:
    """For each of these modes, the probability that it fails while all before it hold."""
    size = max(modes) + 1
    limits = np.full((len(modes), size), np.inf)
    matrices = np.tile(np.eye(size), (len(modes), 1, 1))
    for row, k in enumerate(modes):
        order = np.r_[k, np.argsort(betas[:k] - rho[k, :k] * betas[k], kind="stable")]
        signs = np.r_[-1.0, np.ones(k)]
        limits[row, : k + 1] = signs * betas[order]
        matrices[row, : k + 1, : k + 1] = rho[np.ix_(order, order)] * np.outer(signs, signs)
    return _orthants(limits, matrices, points)


def _orthants(limits: Array, matrices: Array, points: int) -> Array:
    """P(z < limits) for each row, by separation of variables (Genz 1992)."""
    count, size = limits.shape
    # More modes than variables make the matrix singular: the ridge turns that into a steep step.
    factors = np.linalg.cholesky(matrices + thresholds.RIDGE * np.eye(size))
    nodes = _quasi_random_points(points, size)
    z, weight = np.zeros((count, size, points)), np.ones((count, points))
    for j in range(size):
        rows = np.flatnonzero(limits[:, j] < np.inf)
        shift = (factors[:, j, None, :j] @ z[:, :j])[rows, 0]
        chance = ndtr((limits[rows, j, None] - shift) / factors[rows, j, j, None])
        weight[rows] *= chance
        if j < size - 1:
            z[rows, j] = ndtri(np.maximum(chance * nodes[:, j], thresholds.TINY))
    return np.asarray(weight.mean(axis=1))


def _share_alone(betas: Array, alphas: Array, points: int) -> float:
    """The chance that no other mode fails, given that the last one does."""
    alpha = alphas[-1]
    u = np.random.default_rng(len(betas)).standard_normal((points, len(alpha)))
    depth = -ndtri_exp(log_ndtr(-betas[-1]) + np.log((np.arange(points) + 0.5) / points))
    u += np.outer(depth - u @ alpha, alpha)
    return float(np.mean(np.all(u @ alphas[:-1].T <= betas[:-1], axis=1)))


@lru_cache(maxsize=64)
def _quasi_random_points(points: int, size: int) -> Array:
    """Richtmyer's points, folded so that the integrand is periodic; the first axis is regular."""
    every_prime = (n for n in itertools.count(2) if all(n % k for k in range(2, n)))
    primes = list(itertools.islice(every_prime, size - 1))
    index = np.arange(points) + 0.5
    folded = np.abs(2 * (np.outer(index, np.sqrt(primes)) % 1) - 1)
    edge = thresholds.PROBABILITY_MARGIN
    return np.asarray(np.column_stack([index / points, folded]).clip(edge, 1 - edge))
