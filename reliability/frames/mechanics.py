"""From a frame's inputs, by path, to the effects that it limits and to their derivatives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.frames.effects import Effect
from reliability.frames.mesh import FrameMesh, Sparse, scatter
from reliability.frames.solver import FrameSolution, Solver
from reliability.frames.tables import Limit, Load, Member, Section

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
        mesh: FrameMesh,
        members: Mapping[str, Member],
        sections: Mapping[str, Section],
        loads: Mapping[str, Load],
        limits: Mapping[str, Limit],
    ) -> None:
        self.mesh = mesh
        self.solver = Solver(self.mesh)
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
                self.effects[name] = Effect.of(self.solver, limit)
            except InputError as error:
                raise error.under(f"limits.{name}") from None

    def at(self, x: Mapping[str, Real]) -> Solved:
        """The frame at one point."""
        inputs = np.array([x[path] for path in self.paths], dtype=float)
        return Solved(
            inputs, self._solve(inputs[: self.properties, None], inputs[self.properties :, None])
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
        values = [x[path] for path in self.paths]
        count = max((len(v) for v in values if not isinstance(v, float)), default=None)
        if count is None:
            solved = self.at(x)
            return {name: e.greatest(solved.state)[0] for name, e in self.effects.items()}, solved
        found = {name: np.empty(count) for name in self.effects}
        properties, loads = values[: self.properties], values[self.properties :]
        varies = not all(isinstance(value, float) for value in properties)
        for start in range(0, count, self.solver.batch):
            part = slice(start, min(count, start + self.solver.batch))
            own = _columns(properties, part if varies else slice(0, 1))
            states = self._solve(own, _columns(loads, part)).states
            for name, effect in self.effects.items():
                found[name][part] = effect.greatest(states)
        return found, None

    def gradient(self, solved: Solved, name: str) -> Array:
        """The derivative of a limit's worst effect by each path, for one more substitution."""
        effect = self.effects[name]
        place, sign = effect.worst(solved.state)
        terms, entries = effect.terms(solved.state)
        row = np.bincount(entries[:, place], sign * terms[:, place], self.solver.state_size)
        return self.adjoint(solved, np.asarray(row[:, None], dtype=float))[:, 0]

    def adjoint(self, solved: Solved, effects: Array) -> Array:
        """Derivatives of effects (columns) by every path (rows): one solve for each effect."""
        solution, properties = solved.solution, solved.inputs[: self.properties, None]
        by_stiffness, by_load = self.solver.adjoint(solution, effects)
        by_property = self._powers @ (solution.stiffness * by_stiffness) / properties
        return np.concatenate([by_property, by_load])

    def direct(self, solved: Solved, effects: Sparse, paths: Sequence[int]) -> Array:
        """Derivatives of effects (columns) by these paths (rows): one solve for each path."""
        changes = np.zeros((len(self.paths), len(paths)))
        changes[paths, np.arange(len(paths))] = 1
        relative = changes[: self.properties] / solved.inputs[: self.properties, None]
        stiffness = solved.solution.stiffness * (self._powers.T @ relative)
        states = self.solver.direct(solved.solution, stiffness, changes[self.properties :])
        return np.asarray(effects.T @ states).T

    def _solve(self, properties: Array, loads: Array) -> FrameSolution:
        """A sample with a property at or below zero has no answer, whatever the equations say."""
        padded = np.concatenate([properties, np.ones((1, properties.shape[1]))])
        stiffness = padded[self._factors].prod(axis=0)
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
