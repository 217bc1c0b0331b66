"""A frame's stiffness under axial forces, and the factor on those forces at which it buckles.

A frame is stable if no member has buckled between its nodes and its stiffness matrix is positive
definite (the test of Wittrick and Williams). Bisection on that test cannot miss the lowest mode.
The matrix has the same band as that of first order.

Arrays have a column for each sample. ``stiffness`` has EA, EI and EI for each member, and
``compression`` one force for each.
"""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array
from reliability.frames.beam_column import OWN_BUCKLING, end_stiffness, slope
from reliability.frames.mesh import scatter
from reliability.frames.solver import Solver

# Relative errors of the critical factor: for a search that takes differences, and for print.
EXACT, PRINTED = 1e-10, 1e-6
_RANGE = 1e-12  # The least factor sought, over that at which a member buckles by itself.
_NO_BUCKLING = 1e12  # Above this factor, the compression is only rounding error.


class Stability:
    """The stiffness of one mesh, with the effect of its members' axial forces."""

    def __init__(self, solver: Solver) -> None:
        self.solver, mesh = solver, solver.mesh
        self._lengths, self._hinged = mesh.lengths[:, None], mesh.hinged
        self._own_buckling = OWN_BUCKLING[mesh.hinged.sum(axis=1), None]
        stretch, start, end = mesh.strains.transpose(1, 0, 2)
        chord, count = start * [1, 1, 0, 1, 1, 0], len(mesh.members)
        shape = (count, mesh.held.size)
        self.chords = scatter(chord, np.arange(count)[:, None], mesh.freedoms, shape)
        self._chords = self.chords[:, solver.order]
        pairs = ((stretch, stretch), (start, start), (start, 2 * end), (end, end), (chord, chord))
        terms = np.stack([a[:, :, None] * b[:, None, :] for a, b in pairs], axis=1)
        self._assembly = solver.band_assembly((terms + terms.mT) / 2)

    def compression(self, states: Array) -> Array:
        """Return each member's greatest compression. Taking it all along the member is safe."""
        forces = self.solver.forces
        along = states[forces.stop : self.solver.state_size : 2]
        return np.asarray(np.abs(along) * self._lengths / 2 - states[forces][::3])

    def on_state(self, state: Array, by_compression: Array) -> Array:
        """Turn derivatives by `compression` (columns) into derivatives by the state."""
        forces, rows = self.solver.forces, np.zeros((len(state), by_compression.shape[1]))
        rows[forces][::3] = -by_compression
        rows[forces.stop :: 2] = by_compression * np.sign(state[forces.stop :: 2])
        rows[forces.stop :: 2] *= self._lengths / 2
        return rows

    def load_parameter(self, stiffness: Array, compression: Array) -> Array:
        """Return z = P·L²/EI of each member."""
        return np.asarray(compression * self._lengths**2 / stiffness[1::3])

    def factorise(self, stiffness: Array, compression: Array) -> tuple[Array, NDArray[np.bool_]]:
        """Return Cholesky's factor, and whether each sample is stable."""
        entries, stable = self._band(stiffness, compression)
        factor, failed = self.solver.factorise(entries)
        stable[failed] = False
        return factor, stable

    def is_stable(self, stiffness: Array, compression: Array) -> NDArray[np.bool_]:
        """Tell whether each sample is stable."""
        entries, stable = self._band(stiffness, compression)
        return stable & self.solver.is_definite(entries)

    def basic_forces(self, stiffness: Array, z: Array, strains: Array) -> Array:
        """Return the forces that the members' deformations cause."""
        forces = np.empty_like(strains)
        forces[::3] = strains[::3]
        forces[1::3], forces[2::3] = _moments(end_stiffness(z, self._hinged), strains)
        return np.asarray(forces * stiffness / np.repeat(self._lengths, 3, axis=0))

    def work_slopes(
        self, stiffness: Array, compression: Array, moves: Array, strains: Array, others: Array
    ) -> tuple[Array, Array]:
        """Return the derivatives, by stiffness and by compression, of the work of one sample.

        It is the work that the forces caused by ``moves`` do on virtual deformations (columns):
        ``strains`` of the members, and the turning of their chords under the motions ``others``.
        """
        z, own = self.load_parameter(stiffness, compression), self.solver.strains @ moves
        start, end = _moments(slope(partial(end_stiffness, hinged=self._hinged), z), own)
        bending = (start * strains[1::3] + end * strains[2::3]) / self._lengths
        by_stiffness = strains * self.basic_forces(np.ones_like(stiffness), z, own)
        by_stiffness[1::3] -= z * bending
        turning = (self._chords @ moves) * (self._chords @ others)
        return by_stiffness, bending * self._lengths**2 - turning * self._lengths

    def critical_factor(self, stiffness: Array, compression: Array, error: float = EXACT) -> Array:
        """Return the least factor on the axial forces at which each sample buckles, or infinity.

        It is too low by at most the relative ``error``.
        """
        nearest = self._own_ratios(stiffness, compression).max(axis=0)
        found, pressed = np.full(len(nearest), np.inf), nearest > 1 / _NO_BUCKLING
        if pressed.any():
            stiffness, compression = stiffness[:, pressed], compression[:, pressed]
            low, width = _RANGE / nearest[pressed], 1 / _RANGE
            while width > 1 + error:
                width **= 0.5
                low[self.is_stable(stiffness, low * width * compression)] *= width
            found[pressed] = low
        return found

    def critical_slopes(
        self, stiffness: Array, compression: Array, factor: float
    ) -> tuple[Array, Array]:
        """Return the derivatives of one sample's critical factor, by stiffness and by compression.

        They follow from the buckling mode, whose strain energy stays zero at the critical factor.
        """
        ratios = self._own_ratios(stiffness, compression)
        by_stiffness, by_compression = np.zeros_like(stiffness), np.zeros_like(compression)
        if not np.isfinite(factor):
            return by_stiffness, by_compression
        if factor * ratios.max() > 1 - 1e-5:  # One member buckles, and its nodes stay still.
            k = int(ratios.argmax())
            by_stiffness[3 * k + 1] = factor / stiffness[3 * k + 1]
            by_compression[k] = -factor / compression[k]
            return by_stiffness, by_compression
        near = (1 - 1e-7) * factor * compression
        cholesky, _ = self.factorise(stiffness, near)
        arms = np.where(self.solver.order % 3 == 2, self.solver.mesh.size, 1)[:, None]
        mode = np.random.default_rng(0).standard_normal(arms.shape) / arms
        for _ in range(4):
            mode = self.solver.substitute(cholesky, arms**2 * mode)
            mode /= np.abs(arms * mode).max()
        strains = self.solver.strains @ mode
        by_stiffness, by_compression = self.work_slopes(stiffness, near, mode, strains, mode)
        rate = -(by_compression * compression).sum() or np.nan
        return by_stiffness / rate, factor * by_compression / rate

    def _band(self, stiffness: Array, compression: Array) -> tuple[Array, NDArray[np.bool_]]:
        """Each sample's stiffness matrix, and whether all its members stand between their nodes."""
        z = self.load_parameter(stiffness, compression)
        standing = np.asarray((z < self._own_buckling).all(axis=0))
        bending = end_stiffness(z * standing, self._hinged) * (stiffness[1::3] / self._lengths)
        terms = [stiffness[::3] / self._lengths, *bending, -compression * self._lengths]
        return self._assembly @ np.stack(terms, axis=1).reshape(-1, len(standing)), standing

    def _own_ratios(self, stiffness: Array, compression: Array) -> Array:
        return np.asarray(self.load_parameter(stiffness, compression) / self._own_buckling)


def _moments(k: Array, strains: Array) -> tuple[Array, Array]:
    start, end = strains[1::3], strains[2::3]
    return k[0] * start + k[1] * end, k[1] * start + k[2] * end
