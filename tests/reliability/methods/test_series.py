import numpy as np
import pytest
from scipy.special import log_ndtr, ndtr, ndtri

from reliability.methods.systems import both, parallel, series


def equicorrelated(count, rho):
    return np.linalg.cholesky(rho + (1 - rho) * np.eye(count))


def over_the_common_factor(betas, rho, combine):
    """Given their common factor, equally correlated modes are independent."""
    z = np.linspace(-12, 12, 4001)
    given = (np.asarray(betas)[:, None] - np.sqrt(rho) * z) / np.sqrt(1 - rho)
    return np.trapezoid(combine(given) * np.exp(-z * z / 2), z) / np.sqrt(2 * np.pi)


def test_four_modes_with_their_bounds():
    system = series(np.array([2.5, 2.7, 3.0, 3.2]), equicorrelated(4, 0.7))
    assert system.pf == pytest.approx(9.58387e-3, rel=1e-5)
    assert system.bounds == pytest.approx((9.08269e-3, 9.84761e-3), rel=1e-5)
    assert system.simple_bounds == pytest.approx((6.20967e-3, 1.16716e-2), rel=1e-5)


def test_eight_equal_modes():
    assert series(np.full(8, 3.0), equicorrelated(8, 0.5)).pf == pytest.approx(9.112e-3, rel=1e-4)


@pytest.mark.parametrize(
    ("rho", "joint", "union"), [(0.6, 2.19402e-3, 0.0267658), (-0.5, 3.03321e-7, 0.0289595)]
)
def test_pairs(rho, joint, union):
    betas, alphas = np.array([2.0, 2.5]), equicorrelated(2, rho)
    system = series(betas, alphas)
    assert both(2.0, 2.5, rho) == pytest.approx(joint, rel=1e-5)
    assert parallel(betas, alphas) == pytest.approx(joint, rel=1e-3)
    assert system.pf == pytest.approx(union, rel=1e-5)
    assert system.simple_bounds[1] >= system.pf


@pytest.mark.parametrize(("count", "beta", "rho"), [(6, 8.0, 0.9), (12, 4.0, 0.99), (80, 4.0, 0.7)])
def test_small_probabilities_and_many_modes(count, beta, rho):
    betas = beta + np.linspace(0, 0.3, count)
    exact = over_the_common_factor(betas, rho, lambda b: -np.expm1(log_ndtr(b).sum(axis=0)))
    assert series(betas, equicorrelated(count, rho)).pf == pytest.approx(exact, rel=0.01, abs=0)


def test_more_modes_than_variables():
    alphas = np.array([[1.0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
    system = series(np.array([2, 2, 2.5, 1.5, 3]), alphas)
    exact = 1 - (ndtr(2) - ndtr(-2.5)) * (ndtr(1.5) - ndtr(-3))
    assert system.pf == pytest.approx(exact, rel=1e-3)


def test_almost_certain_failure_keeps_its_index():
    assert series(np.array([-7.0, -6.0]), np.eye(2)).beta == pytest.approx(
        ndtri(ndtr(-7) * ndtr(-6))
    )
