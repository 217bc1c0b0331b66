"""The stiffness method, for one set of properties or for thousands at once.

Renumbered, a frame's stiffness matrix is a narrow band. The matrices of many samples, set along
one diagonal, are still that band, so one call to LAPACK factorises them all.

A state is one column: the displacements, then the basic forces, then the members' line loads.
Any effect of the loads is a row that multiplies it.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse.csgraph import reverse_cuthill_mckee

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from reliability.frames.mesh import FrameMesh, Sparse, scatter

MAX_BAND_ENTRIES = 50_000_000
_BATCH_ENTRIES = 400_000  # Larger batches leave the processor's cache.
_MOTIONS = ("move horizontally", "move vertically", "rotate")


@dataclass(frozen=True)
class FrameSolution:
    """States (columns), with what their sensitivities need. An unsolvable sample is all NaN.

    ``unit_forces`` are the elastic basic forces over ``stiffness``, which has EA, EI and EI for
    each member.
    """

    states: Array
    factor: Array
    stiffness: Array
    unit_forces: Array


class Solver:
    """Solves one mesh for any stiffnesses and load magnitudes, given as one column per sample."""

    def __init__(self, mesh: FrameMesh) -> None:
        self.mesh = mesh
        links = scatter(1, mesh.ends, mesh.ends[:, ::-1], (len(mesh.xy),) * 2)
        nodes = reverse_cuthill_mckee(links, symmetric_mode=True)
        self.order = (3 * nodes[:, None] + np.arange(3))[mesh.free[nodes]]
        self.count = len(self.order)
        terms = mesh.strains[:, :, :, None] * (mesh.moduli @ mesh.strains)[:, :, None, :]
        self._assembly = self.band_assembly(terms)
        self.strains = mesh.compatibility[:, self.order]
        self.equilibrium = sparse.csr_array(self.strains.T)
        self._unit_forces = mesh.rigidity @ self.strains
        self._loads = mesh.nodal_loads[self.order]
        nothing = sparse.csr_array(mesh.nodal_loads.shape)
        self._held_states = sparse.vstack([nothing, mesh.fixed_end, mesh.line_loads], format="csr")
        self._load_work = sparse.vstack([self._loads, self._held_states], format="csc").T
        self.forces = slice(mesh.held.size, mesh.held.size + 3 * len(mesh.members))
        self.state_size: int = self._held_states.shape[0]
        self.batch = max(1, _BATCH_ENTRIES // (self.count * self._width + self.state_size))
        self._refuse_mechanism()

    def solve(self, stiffness: Array, loads: Array) -> FrameSolution:
        """The states under these loads. A single column of ``stiffness`` serves them all."""
        factor, failed = self.factorise(self._assembly @ stiffness)
        z = self.substitute(factor, self._loads @ loads)
        unit_forces = self._unit_forces @ z
        states = self._held_states @ loads
        states[self.order] = z
        states[self.forces] += stiffness * unit_forces
        if failed:
            states[:, failed if stiffness.shape[1] > 1 else slice(None)] = np.nan
        return FrameSolution(states, factor, stiffness, unit_forces)

    def adjoint(self, solution: FrameSolution, effects: Array) -> tuple[Array, Array]:
        """Derivatives of effects (columns) by each stiffness and each load, at one solve each."""
        on_forces = effects[self.forces]
        weighted = self.mesh.rigidity @ (solution.stiffness * on_forces)
        z = self.substitute(solution.factor, effects[self.order] + self.equilibrium @ weighted)
        by_stiffness = (on_forces - self.strains @ z) * solution.unit_forces
        return by_stiffness, self._load_work @ np.concatenate([z, effects])

    def direct(self, solution: FrameSolution, stiffness: Array, loads: Array) -> Array:
        """Derivatives of the state along these changes (columns), at one solve each."""
        locked = stiffness * solution.unit_forces
        z = self.substitute(solution.factor, self._loads @ loads - self.equilibrium @ locked)
        states = self._held_states @ loads
        states[self.order] = z
        states[self.forces] += locked + solution.stiffness * (self._unit_forces @ z)
        return np.asarray(states)

    def reactions(self, state: Array, loads: Array) -> Array:
        """Return the reaction at each degree of freedom. At a free one it is rounding error."""
        mesh = self.mesh
        return np.asarray(mesh.compatibility.T @ state[self.forces] - mesh.applied @ loads)

    def rounding_error(self, solution: FrameSolution, loads: Array) -> float:
        """The relative error of the displacements, from a step of iterative refinement."""
        state = solution.states[:, 0]
        residual = self.reactions(state, loads)[self.order, None]
        arms = np.where(self.order % 3 == 2, self.mesh.size, 1)
        error = np.abs(arms * self.substitute(solution.factor, residual)[:, 0]).max()
        return float(error and error / np.abs(arms * state[self.order]).max())

    def band_assembly(self, terms: Array) -> Sparse:
        """Return the matrix that turns stiffnesses into the lower band, column by column.

        ``terms`` has, for each member and each of its stiffnesses, a matrix of 6 by 6.
        """
        mesh = self.mesh
        if not self.count:
            raise InputError("nodes", "every node is fixed. Add a free node, at midspan for one.")
        place = np.full(mesh.held.size, -1)
        place[self.order] = np.arange(self.count)
        own = place[mesh.freedoms]
        row, column = own[:, None, :, None], own[:, None, None, :]
        kept = (row >= column) & (column >= 0)
        self._width = int(((row - column) * kept).max()) + 1
        if self.count * self._width > MAX_BAND_ENTRIES:
            raise InputError(
                "members",
                f"the stiffness matrix would hold over {MAX_BAND_ENTRIES:,} entries. "
                "Use fewer members, or join fewer of them at one node.",
            )
        basic = np.arange(terms.size // 36).reshape(len(own), -1, 1, 1)
        shape = (self.count * self._width, basic.size)
        return scatter(terms * kept, column * self._width + row - column, basic, shape).tocsc()

    def factorise(self, entries: Array) -> tuple[Array, list[int]]:
        """Return Cholesky's factor, and the samples that have none (and are given the identity).

        ``entries`` holds the lower band of each sample (columns), and may be overwritten.
        """
        failed: list[int] = []
        band, start = self._band(entries), 0
        while start < band.shape[1]:
            # In place: the samples before one that fails are done, and those after it untouched.
            _, info = dpbtrf(band[:, start:], lower=1, overwrite_ab=1)
            if not info:
                break
            failed.append((start + info - 1) // self.count)
            start = (failed[-1] + 1) * self.count
        if failed:
            band.T.reshape(-1, self.count, self._width)[failed] = np.eye(1, self._width)
        return band, failed

    def is_definite(self, entries: Array) -> NDArray[np.bool_]:
        """Tell for each sample whether `factorise` would succeed. ``entries`` is overwritten."""
        size, samples = entries.shape
        if samples < size:
            return ~np.isin(np.arange(samples), self.factorise(entries)[1])
        # LAPACK stops at each sample that fails, so for a small frame it is quicker to eliminate
        # all the samples together.
        band = entries.reshape(self.count, self._width, samples)
        with np.errstate(all="ignore"):
            for j, column in enumerate(band):
                ratios = column / column[0]
                for k in range(1, min(self._width, self.count - j)):
                    band[j + k, :-k] -= ratios[k] * column[k:]
        return np.asarray((band[:, 0] > 0).all(axis=0))

    def _band(self, entries: Array) -> Array:
        return np.ascontiguousarray(entries.T).reshape(-1, self._width).T

    def substitute(self, factor: Array, forces: Array) -> Array:
        """Return the displacements under these forces (columns), from Cholesky's factor."""
        if factor.shape[1] == self.count:
            return np.asarray(dpbtrs(factor, forces, lower=1)[0])
        z: Array = dpbtrs(factor, forces.T.ravel(), lower=1)[0]
        return np.ascontiguousarray(z.reshape(-1, self.count).T)

    def _refuse_mechanism(self) -> None:
        """Find the softest motion by inverse iteration, and see whether it strains anything.

        All members are made equally stiff for this, so that a soft one is not taken for a gap.
        """
        mesh = self.mesh
        even = (mesh.lengths[:, None] ** [1, 3, 3] / [1, 12, 12]).reshape(-1, 1)
        band = self._band(self._assembly @ even)
        scale = np.maximum(band[0], 1e-6)[:, None]
        band[0] += 1e-13 * scale[:, 0]
        factor, info = dpbtrf(band, lower=1)
        freedom = self.order[info - 1]
        if not info:
            z = np.random.default_rng(0).standard_normal(scale.shape) / np.sqrt(scale)
            for _ in range(6):
                z = self.substitute(factor, scale * z)
                z /= np.sqrt((scale * z * z).sum())
            if (even * (self._unit_forces @ z) * (self.strains @ z)).sum() > 1e-16:
                return
            arms = np.where(self.order % 3 == 2, 1e-3 * mesh.lengths.min(), 1)
            freedom = self.order[np.argmax(np.abs(arms * z[:, 0]))]
        name = list(mesh.nodes)[freedom // 3]
        raise InputError(
            f"nodes.{name}",
            f'the frame is a mechanism: node "{name}" is free to {_MOTIONS[freedom % 3]}. '
            "Add a support or a member, or remove a hinge.",
        )
