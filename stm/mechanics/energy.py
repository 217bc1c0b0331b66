"""Member forces of least complementary energy, with struts carrying no tension."""

import numpy as np

from reliability.base.arrays import Array, Real

_RANK_TOLERANCE = 1e-9
# A strut in tension is this much softer, rather than absent, so that a truss which cannot do
# without it still has forces, and the strut can be named.
_SLACK = 1e-8
_REMEMBERED = 32


class LeastEnergy:
    """Solves ``matrix @ forces = loads`` for one geometry and many columns of loads.

    The first ``struts`` members take no tension. Loads that the matrix cannot balance are
    balanced as nearly as they can be.
    """

    def __init__(self, matrix: Array, flexibility: Array, struts: int) -> None:
        self._scale = np.sqrt(flexibility.min() / flexibility)[:, None]
        left, values, right = np.linalg.svd(matrix * self._scale.T)
        self.rank = int((values > _RANK_TOLERANCE).sum())
        kept = slice(self.rank)
        self._elastic = (right[kept].T / values[kept]) @ left[:, kept].T
        self._self_stress = right[self.rank :].T
        self._struts = struts
        self._slack_sets: dict[bytes, tuple[Real, Array]] = {}

    def __call__(self, loads: Array) -> Array:
        scaled = self._elastic @ loads
        if self._self_stress.size and self._struts:
            self._release_struts(scaled)
        forces: Array = self._scale * scaled
        return forces

    def _release_struts(self, forces: Array) -> None:
        """Add the self-stress that relieves struts of tension: a complementarity problem.

        Samples fall into a few sets of slack struts, so each set found is tried on all of them.
        """
        tolerance = 1e-10 * np.abs(forces).max(axis=0)
        open_ = np.flatnonzero((forces[: self._struts] > tolerance).any(axis=0))
        untried = list(self._slack_sets.values())
        while open_.size:
            fresh = not untried
            slack, inverse = self._slack_set(forces[:, open_[0]]) if fresh else untried.pop()
            trial = forces[:, open_]
            gaps = inverse @ trial[slack]
            trial -= self._self_stress @ (self._self_stress[slack].T @ gaps)
            tension = trial[: self._struts].copy()
            tension[slack] = -gaps
            solved = (tension <= tolerance[open_]).all(axis=0)
            solved[0] |= fresh
            forces[:, open_[solved]] = trial[:, solved]
            open_ = open_[~solved]

    def _slack_set(self, forces: Array) -> tuple[Real, Array]:
        from scipy.optimize import nnls

        states = self._self_stress[: self._struts]
        coupling = states @ states.T + _SLACK * np.eye(self._struts)
        root = np.linalg.cholesky(coupling)
        target = np.linalg.solve(root, forces[: self._struts] / np.abs(forces).max())
        slack = np.flatnonzero(nnls(root.T, target, maxiter=30 * self._struts)[0])
        found = slack, np.linalg.inv(coupling[np.ix_(slack, slack)])
        if len(self._slack_sets) >= _REMEMBERED:
            del self._slack_sets[next(iter(self._slack_sets))]
        self._slack_sets[slack.tobytes()] = found
        return found
