"""The frame solved in its deformed shape, with the sway (P-Δ) and the bow (P-δ) of its members.

A solution of first order gives the axial forces, and a second one has the stiffness that they
leave. Its state ends with the load parameter z of each member.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array, Real
from reliability.frames.beam_column import fixed_end_moments, slope
from reliability.frames.effects import BeamColumnEffect, Effect
from reliability.frames.mechanics import FrameMechanics, Solved
from reliability.frames.mesh import Sparse
from reliability.frames.solver import FrameSolution
from reliability.frames.stability import EXACT, Stability

# A buckled frame has no equilibrium, but a margin must stay finite and continuous. So the axial
# forces soften the frame no further than at this share of the critical load. The effects are then
# amplified a thousand times, and the margin of buckling itself counts the failure.
NEARLY_CRITICAL = 0.999


@dataclass(frozen=True)
class SecondOrderSolution(FrameSolution):
    """Also the solution of first order, and the share of its compression that softens the frame."""

    first: FrameSolution
    compression: Array
    share: Array


@dataclass(frozen=True)
class CriticalLoad:
    """The critical load factor, its derivative by each path, and the member that drives it most."""

    factor: float
    gradient: Array
    member: str | None

    @property
    def has_buckled(self) -> bool:
        """Tell whether the loads reach the critical load, or come within a thousandth of it."""
        return not self.factor * NEARLY_CRITICAL > 1


class SecondOrderMechanics(FrameMechanics):
    """A frame whose effects are of second order, and which can buckle."""

    @cached_property
    def stability(self) -> Stability:
        """The stiffness under axial forces."""
        return Stability(self.solver)

    def in_members(self, action: str, members: NDArray[np.intp]) -> Effect:
        """Return one force, along these members."""
        effect = super().in_members(action, members)
        if action not in ("moment", "shear"):
            return effect
        entries = np.vstack([effect.entries, self.solver.state_size + members])
        return BeamColumnEffect(action, entries, effect.lengths, effect.signs)

    def reactions(self, solved: Solved) -> Array:
        """Return the reaction at each degree of freedom, with that to the leaning members."""
        solution, chords = solved.solution, self.stability.chords
        assert isinstance(solution, SecondOrderSolution)
        forces = (solution.share * solution.compression)[:, 0] * self.mesh.lengths
        leaning = forces * (chords @ solved.state[: self.mesh.held.size, 0])
        return np.asarray(super().reactions(solved) - chords.T @ leaning)

    def critical_load(self, x: Mapping[str, Real], error: float = EXACT) -> CriticalLoad:
        """Return the elastic critical load at one point, within this relative error."""
        inputs = np.array([x[path] for path in self.paths], dtype=float)
        first = super().solve(inputs[: self.properties, None], inputs[self.properties :, None])
        stiffness, compression, sound = self._axial(first)
        factor = float(self.stability.critical_factor(stiffness, compression, error)[0])
        slopes = self.stability.critical_slopes(stiffness, compression, factor)
        gradient = self._through_first_order(Solved(inputs, first), *slopes)[:, 0]
        driving = list(self.mesh.members)[(slopes[1] * compression).argmin()]
        return CriticalLoad(
            factor if sound[0] else np.nan, gradient, driving if np.isfinite(factor) else None
        )

    def critical_factors(self, x: Mapping[str, Real]) -> Array:
        """Return the critical load factor at every point of a batch."""
        found = []
        for properties, loads in self.batches(x):
            stiffness, compression, sound = self._axial(super().solve(properties, loads))
            factors = self.stability.critical_factor(stiffness, compression)
            found.append(np.where(sound, factors, np.nan))
        return np.concatenate(found)

    def solve(self, properties: Array, loads: Array) -> SecondOrderSolution:
        """Return the state of each sample (columns)."""
        solver, stability, mesh = self.solver, self.stability, self.mesh
        first = super().solve(properties, loads)
        stiffness, compression, sound = self._axial(first)
        share = np.ones(len(sound))
        if (past := ~stability.is_stable(stiffness, compression / NEARLY_CRITICAL)).any():
            critical = stability.critical_factor(stiffness[:, past], compression[:, past])
            share[past] = NEARLY_CRITICAL * critical
        factor, stable = stability.factorise(stiffness, share * compression)
        z = stability.load_parameter(stiffness, share * compression)
        loads = np.where(sound, loads, 0.0)
        lines, held = mesh.line_loads @ loads, np.zeros(stiffness.shape)
        moments = fixed_end_moments(z, mesh.hinged) * lines[1::2] * mesh.lengths[:, None] ** 2
        held[1::3], held[2::3] = moments
        moves = solver.substitute(factor, self._applied @ loads - solver.equilibrium @ held)
        elastic = stability.basic_forces(stiffness, z, solver.strains @ moves)
        states = np.vstack([np.zeros((mesh.held.size, len(sound))), held + elastic, lines, z])
        states[solver.order] = moves
        states[:, ~(sound & stable)] = np.nan
        return SecondOrderSolution(
            states, factor, stiffness, elastic / stiffness, first, compression, share
        )

    def adjoint(self, solved: Solved, effects: Array) -> Array:
        """Return derivatives of effects (columns) by every path (rows): two solves for each."""
        solver, stability, mesh = self.solver, self.stability, self.mesh
        solution, state = solved.solution, solved.state
        assert isinstance(solution, SecondOrderSolution)
        stiffness, share = solution.stiffness, float(solution.share[0])
        lines, size = slice(solver.forces.stop, solver.state_size), solver.state_size
        z, squares = state[size:], mesh.lengths[:, None] ** 2
        weighted = stability.basic_forces(stiffness, z, effects[solver.forces])
        virtual = solver.substitute(
            solution.factor, effects[solver.order] + solver.equilibrium @ weighted
        )
        strains = effects[solver.forces] - solver.strains @ virtual
        by_stiffness, by_compression = stability.work_slopes(
            stiffness, share * solution.compression, state[solver.order], strains, -virtual
        )
        held = partial(fixed_end_moments, hinged=mesh.hinged)
        turns = squares * np.array([strains[1::3], strains[2::3]])
        by_z = effects[size:] + (slope(held, z) * turns).sum(axis=0) * state[lines][1::2]
        by_stiffness[1::3] -= by_z * z / stiffness[1::3]
        by_compression += by_z * squares / stiffness[1::3]
        by_share = (by_compression * solution.compression).sum(axis=0)
        by_compression *= share
        if share < 1:
            slopes = stability.critical_slopes(
                stiffness, solution.compression, share / NEARLY_CRITICAL
            )
            by_stiffness += NEARLY_CRITICAL * slopes[0] * by_share
            by_compression += NEARLY_CRITICAL * slopes[1] * by_share
        first = Solved(solved.inputs, solution.first)
        found = self._through_first_order(first, by_stiffness, by_compression)
        by_line = effects[lines].copy()
        by_line[1::2] += (held(z) * turns).sum(axis=0)
        found[self.properties :] += self._applied.T @ virtual + mesh.line_loads.T @ by_line
        return found

    def direct(self, solved: Solved, effects: Sparse, paths: Sequence[int]) -> Array:
        """Return derivatives of effects (columns) by these paths (rows), by the adjoint method."""
        step, count = max(1, 1_000_000 // len(solved.state)), effects.shape[1]
        parts = (effects[:, k : k + step].toarray() for k in range(0, count, step))
        return np.hstack([self.adjoint(solved, part)[list(paths)] for part in parts])

    @cached_property
    def _applied(self) -> Sparse:
        return self.mesh.applied[self.solver.order]

    def _axial(self, first: FrameSolution) -> tuple[Array, Array, NDArray[np.bool_]]:
        """Each sample's stiffness and compression, and whether it has an answer at all."""
        compression = self.stability.compression(first.states)
        sound = np.asarray(np.isfinite(compression).all(axis=0))
        return np.where(sound, first.stiffness, 1.0), np.where(sound, compression, 0.0), sound

    def _through_first_order(self, first: Solved, by_stiffness: Array, by_force: Array) -> Array:
        """Turn derivatives by stiffness and by compression into derivatives by every path."""
        found = super().adjoint(first, self.stability.on_state(first.state, by_force))
        found[: self.properties] += self.by_property(first, by_stiffness)
        return found
