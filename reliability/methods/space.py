"""Standard normal space, and the way from it to physical values (Nataf)."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.methods import thresholds
from reliability.probability.distributions import from_standard
from reliability.probability.problem import Problem, Values
from reliability.probability.variables import Variable


class Space:
    """A problem's variables that have scatter, as functions of independent standard normals.

    Points are rows. ``u`` is independent; ``y``, its image under the copula's Cholesky
    ``factor``, has one correlated standard normal per variable.
    """

    def __init__(self, problem: Problem) -> None:
        self.variables = tuple(variable for variable in problem.variables if variable.std > 0)
        self.names = tuple(variable.name for variable in self.variables)
        self.size = len(self.names)
        self.index = {name: i for i, name in enumerate(self.names)}
        fixed = {v.name: float(v.mean) for v in problem.variables if not v.std}
        self.constants = {**problem.constants, **fixed}
        moments = [(v.mean, v.std) if _is_normal(v) else (0, 1) for v in self.variables]
        self._shift, self._scale = np.array(moments, dtype=float).reshape(-1, 2).T[:, :, None]
        self._others = [(i, v) for i, v in enumerate(self.variables) if not _is_normal(v)]
        self.factor = self._factor(problem.correlations) if problem.correlations else None

    def correlated(self, u: Array) -> Array:
        """y for these u."""
        return u if self.factor is None else u @ self.factor.T

    def marginals(self, y: Array) -> Array:
        """Physical values for these y, laid out so that each variable's are contiguous."""
        x = np.array(y.T, dtype=float, order="C")
        x *= self._scale  # The normal variables, all at once.
        x += self._shift
        for i, variable in self._others:
            x[i] = from_standard(variable, x[i])
        return x.T

    def physical(self, u: Array) -> Array:
        """Physical values for these u."""
        return self.marginals(self.correlated(u))

    def values_at(self, x: Array) -> Values:
        """What a margin reads at these physical points, or at one."""
        return Values({**self.constants, **dict(zip(self.names, x.T, strict=True))})

    def values(self, u: Array) -> Values:
        """What a margin reads at these u."""
        return self.values_at(self.physical(u))

    def columns(self, paths: Iterable[str]) -> list[int]:
        """The coordinates of u on which these paths depend."""
        own = sorted(self.index[path] for path in paths if path in self.index)
        if self.factor is None:
            return own
        return [int(i) for i in np.flatnonzero(self.factor[own].any(axis=0))]

    def projected(self, u: Array, variables: Sequence[int]) -> Array:
        """The nearest points to the origin that give these variables the same values."""
        if self.factor is None:
            return np.where(np.isin(np.arange(self.size), variables), u, 0.0)
        rows = self.factor[sorted(set(variables))]
        return np.asarray(u @ rows.T @ np.linalg.pinv(rows).T)

    def shifted(self, deviations: Mapping[str, float]) -> Array:
        """The likeliest point at which these variables lie so many deviations from the median."""
        known = {self.index[path]: y for path, y in deviations.items() if path in self.index}
        u = np.zeros(self.size)
        u[list(known)] = list(known.values())
        if self.factor is None or not known:
            return u
        return np.asarray(np.linalg.pinv(self.factor[list(known)]) @ u[list(known)])

    def influence(self, alpha: Array) -> Array:
        """Der Kiureghian's unit vector γ: ``alpha`` by variable, whatever their order."""
        if self.factor is None:
            return alpha
        gamma = np.linalg.solve(self.factor.T, alpha)
        return np.asarray(gamma / np.linalg.norm(gamma))

    def _factor(self, correlations: Mapping[tuple[str, str], float]) -> Array:
        matrix = np.eye(self.size)
        for pair, rho in correlations.items():
            for name in pair:
                if name not in self.index:
                    raise InputError(
                        "correlation",
                        f'"{name}" has no scatter, so it cannot be correlated. Remove the entry.',
                    )
            i, j = (self.index[name] for name in pair)
            matrix[i, j] = matrix[j, i] = _copula(self.variables[i], self.variables[j], rho)
        if not _positive_definite(matrix):
            conflicting = list(range(self.size))
            for i in range(self.size):
                others = [k for k in conflicting if k != i]
                if not _positive_definite(matrix[np.ix_(others, others)]):
                    conflicting = others
            names = ", ".join(f'"{self.names[i]}"' for i in conflicting)
            raise InputError(
                "correlation",
                f"the correlations among {names} contradict each other (their matrix is not "
                "positive definite). Weaken them, or check their signs; an unlisted pair has 0.",
            )
        return np.asarray(np.linalg.cholesky(matrix), dtype=float)


def per_point(result: Real, count: int) -> Array:
    """Return a margin's result as one float per point, even if it read nothing random."""
    g = np.asarray(result, dtype=float)
    return g if g.shape == (count,) else np.broadcast_to(g, (count,))


def _is_normal(variable: Variable) -> bool:
    return variable.law == "normal" and variable.general is None


def _positive_definite(matrix: Array) -> bool:
    try:
        return bool(np.linalg.cholesky(matrix).diagonal().min() > thresholds.MIN_CHOLESKY_PIVOT)
    except np.linalg.LinAlgError:
        return False


@lru_cache(maxsize=1)
def _quadrature() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(thresholds.NATAF_NODES)
    return nodes, weights / weights.sum()


@lru_cache(maxsize=4096)
def _copula(a: Variable, b: Variable, rho: float) -> float:
    """The correlation of y that gives two physical variables this Pearson coefficient."""
    if rho == 0 or (_is_normal(a) and _is_normal(b)):
        return rho
    for variable in (v for v in (a, b) if v.general is not None and v.general.is_heavy_tailed):
        raise InputError(
            "correlation",
            f'the law of "{variable.name}" has tails too heavy for a Pearson coefficient. '
            "Truncate it with lower and upper, or remove the entry.",
        )
    from scipy.optimize import brentq

    nodes, weights = _quadrature()

    def scores(variable: Variable, y: Array) -> Real:
        x = from_standard(variable, nodes)
        mean = weights @ x
        return (from_standard(variable, y) - mean) / np.sqrt(weights @ (x - mean) ** 2)

    first = weights * scores(a, nodes)

    def pearson(r: float) -> float:
        return float(first @ scores(b, r * nodes[:, None] + np.sqrt(1 - r * r) * nodes) @ weights)

    least, most = pearson(-1), pearson(1)
    if not least < rho < most:
        raise InputError(
            "correlation",
            f'the laws of "{a.name}" and "{b.name}" allow no correlation of {rho:g}. '
            f"Give a value between {least:.3f} and {most:.3f}.",
        )
    return float(brentq(lambda r: pearson(r) - rho, -1, 1, xtol=thresholds.NATAF_TOLERANCE))
