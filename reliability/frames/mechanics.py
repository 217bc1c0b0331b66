"""From a frame's inputs, by path, to the effects that it limits and to their derivatives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.frames.effects import Effect
from reliability.frames.mesh import Sparse, scatter
from reliability.frames.solver import FrameSolution, Solver
from reliability.frames.tables import FREEDOMS, Limit, Load, Member, Section

MAX_ROUNDING_ERROR = 1e-5


@dataclass(frozen=True)
class Solved:
    """The frame at one point: its ``inputs`` in the order of `Mechanics.paths`, and its state."""

    inputs: Array
    solution: FrameSolution

    @property
    def state(self) -> Array:
        """One column."""
        return self.solution.states


class FrameMechanics:
    """A frame, ready to be solved. ``paths`` are its properties, then its load magnitudes.

    Each stiffness is a product of four inputs, which ``_factors`` numbers: E·A, E·I or E·c·A·A,
    filled up with ones.
    """

    def __init__(
        self,
        solver: Solver,
        members: Mapping[str, Member],
        sections: Mapping[str, Section],
        loads: Mapping[str, Load],
        limits: Mapping[str, Limit],
    ) -> None:
        self.solver, self.mesh = solver, solver.mesh
        numbers: dict[str, int] = {}
        factors = []
        for member in members.values():
            tied = sections[member.section].c is not None
            e, a, i = (
                numbers.setdefault(path, len(numbers))
                for path in (
                    f"materials.{member.material}.E",
                    f"sections.{member.section}.A",
                    f"sections.{member.section}.{'c' if tied else 'I'}",
                )
            )
            bending = (e, i, a, a) if tied else (e, i, -1, -1)
            factors += [(e, a, -1, -1), bending, bending]
        self.properties = len(numbers)
        self.paths = (*numbers, *(f"loads.{name}.{v.key}" for name, v in loads.items()))
        self._factors = np.array(factors).T
        shape = (self.properties, len(factors))
        self._powers = scatter(self._factors >= 0, self._factors, np.arange(shape[1]), shape)
        self.effects = {}
        for name, limit in limits.items():
            try:
                members_at = np.array([self.mesh.members[m] for m in limit.members])
                self.effects[name] = (
                    Effect.at_node(solver, limit)
                    if limit.key in FREEDOMS
                    else self.in_members(limit.key, members_at)
                )
            except InputError as error:
                raise error.under(f"limits.{name}") from None

    def in_members(self, action: str, members: NDArray[np.intp]) -> Effect:
        """Return one force, along these members."""
        return Effect.in_members(self.solver, action, members)

    def reactions(self, solved: Solved) -> Array:
        """Return the reaction at each degree of freedom."""
        return self.solver.reactions(solved.state[:, 0], solved.inputs[self.properties :])

    def at(self, x: Mapping[str, Real]) -> Solved:
        """The frame at one point."""
        inputs = np.array([x[path] for path in self.paths], dtype=float)
        return Solved(
            inputs, self.solve(inputs[: self.properties, None], inputs[self.properties :, None])
        )

    def specified(self, x: Mapping[str, Real]) -> Solved:
        """`at`, refusing a frame that rounding would spoil."""
        solved = self.at(x)
        error = self.solver.rounding_error(solved.solution, solved.inputs[self.properties :])
        if not error < MAX_ROUNDING_ERROR:
            raise InputError(
                "members",
                "rounding would spoil the displacements: the frame is nearly a mechanism, or its "
                "members differ too much in stiffness. Check the units of E, A and I, soften "
                '"rigid" members, or use fewer and longer ones.',
            )
        return solved

    def greatest(self, x: Mapping[str, Real]) -> tuple[dict[str, Real], Solved | None]:
        """Each limit's effect at every point; and the solved frame, if the inputs are floats."""
        if self.is_point(x):
            solved = self.at(x)
            return {name: e.greatest(solved.state)[0] for name, e in self.effects.items()}, solved
        found: dict[str, list[Array]] = {name: [] for name in self.effects}
        for properties, loads in self.batches(x):
            states = self.solve(properties, loads).states
            for name, effect in self.effects.items():
                found[name].append(effect.greatest(states))
        return {name: np.concatenate(parts) for name, parts in found.items()}, None

    def is_point(self, x: Mapping[str, Real]) -> bool:
        """Tell whether every input is a float."""
        return all(isinstance(x[path], float) for path in self.paths)

    def batches(self, x: Mapping[str, Real]) -> Iterator[tuple[Array, Array]]:
        """Yield the properties and the loads of as many points (columns) as are solved at once."""
        values = [x[path] for path in self.paths]
        count = max(len(v) for v in values if not isinstance(v, float))
        properties, loads = values[: self.properties], values[self.properties :]
        varies = not all(isinstance(value, float) for value in properties)
        for start in range(0, count, self.solver.batch):
            part = slice(start, min(count, start + self.solver.batch))
            yield _columns(properties, part if varies else slice(0, 1)), _columns(loads, part)

    def gradient(self, solved: Solved, name: str) -> Array:
        """The derivative of a limit's worst effect by each path, for one more substitution."""
        effect = self.effects[name]
        place, sign = effect.worst(solved.state)
        terms, entries = effect.terms(solved.state)
        row = np.bincount(entries[:, place], sign * terms[:, place], len(solved.state))
        return self.adjoint(solved, np.asarray(row[:, None], dtype=float))[:, 0]

    def adjoint(self, solved: Solved, effects: Array) -> Array:
        """Derivatives of effects (columns) by every path (rows): one solve for each effect."""
        by_stiffness, by_load = self.solver.adjoint(solved.solution, effects)
        return np.concatenate([self.by_property(solved, by_stiffness), by_load])

    def by_property(self, solved: Solved, by_stiffness: Array) -> Array:
        """Turn derivatives by each stiffness into derivatives by each property."""
        relative = self._powers @ (solved.solution.stiffness * by_stiffness)
        return np.asarray(relative / solved.inputs[: self.properties, None])

    def direct(self, solved: Solved, effects: Sparse, paths: Sequence[int]) -> Array:
        """Derivatives of effects (columns) by these paths (rows): one solve for each path."""
        changes = np.zeros((len(self.paths), len(paths)))
        changes[paths, np.arange(len(paths))] = 1
        relative = changes[: self.properties] / solved.inputs[: self.properties, None]
        stiffness = solved.solution.stiffness * (self._powers.T @ relative)
        states = self.solver.direct(solved.solution, stiffness, changes[self.properties :])
        return np.asarray(effects.T @ states).T

    def stiffness(self, properties: Array) -> Array:
        """Return EA, EI and EI of each member, for each column of properties."""
        padded = np.concatenate([properties, np.ones((1, properties.shape[1]))])
        return np.asarray(padded[self._factors].prod(axis=0))

    def solve(self, properties: Array, loads: Array) -> FrameSolution:
        """Return each sample's state. One with a property at or below zero has no answer."""
        stiffness = self.stiffness(properties)
        valid = (properties.min(axis=0) > 0) & (stiffness.max(axis=0) < 1e100)
        sound = valid & (stiffness.min(axis=0) > 1e-100) & (np.abs(loads).max(axis=0) < 1e100)
        if sound.all():
            return self.solver.solve(stiffness, loads)
        # The samples share one band, along which a NaN would spread to its neighbours.
        kept = sound if len(valid) == len(sound) else valid
        solution = self.solver.solve(np.where(kept, stiffness, 1.0), np.where(sound, loads, 0.0))
        solution.states[:, ~sound] = np.nan
        return solution


def _columns(values: Sequence[Real], part: slice) -> Array:
    table = np.empty((len(values), part.stop - part.start))
    for row, value in zip(table, values, strict=True):
        row[:] = value if isinstance(value, float) else value[part]
    return table
