"""The displacement or the member force that a limit bounds."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.frames.beam_column import force_terms, peaks, slope
from reliability.frames.mesh import Sparse, scatter
from reliability.frames.solver import Solver
from reliability.frames.tables import FREEDOMS, Limit

_SIGNS = {"tension": (1,), "compression": (-1,)}


def member_terms(action: str, length: Real, at: Real) -> tuple[Real, Real, Real]:
    """The multipliers of `member_entries` that give a force at this share of the length.

    Tension is positive, and so is a moment that stretches the member's right side: the
    underside of a beam drawn from left to right. Shear is the slope of the moment.
    """
    if action == "moment":
        return at - 1, at, length**2 * at * (at - 1) / 2
    if action == "shear":
        return 1 / length, 1 / length, length * (at - 0.5)
    return 1.0, 0.0, length * (0.5 - at)


def member_entries(solver: Solver, action: str, members: NDArray[np.intp]) -> NDArray[np.intp]:
    """The three entries of a state (rows) on which this force in each member depends."""
    basic, line = solver.forces.start + 3 * members, solver.forces.stop + 2 * members
    if action in ("moment", "shear"):
        return np.array([basic + 1, basic + 2, line + 1])
    return np.array([basic, basic, line])


@dataclass(frozen=True)
class Effect:
    """A quantity that is limited at several places, in one or both signs.

    A node is one place. A member has two, its ends, and for a moment also the point between them
    where the shear is least. Place p of the k-th of n members has the number p·n + k.
    """

    key: str
    entries: NDArray[np.intp]
    lengths: Array
    signs: tuple[int, ...]

    @classmethod
    def at_node(cls, solver: Solver, limit: Limit) -> "Effect":
        """Return the displacement that this limit bounds."""
        mesh, key = solver.mesh, limit.key
        names = [name for name in (limit.node, limit.relative_to) if name is not None]
        entries = np.array([[3 * mesh.nodes[name] + FREEDOMS.index(key)] for name in names])
        if key == "rz" and any(map(mesh.has_no_rotation, names)):
            raise InputError(key, "a node where every member is hinged has no rotation. Remove it.")
        if not mesh.free.ravel()[entries].any():
            raise InputError("node", f"a support holds this node's {key}. Name a node that moves.")
        return cls(key, entries, np.ones(1), (1, -1))

    @classmethod
    def in_members(cls, solver: Solver, action: str, members: NDArray[np.intp]) -> "Effect":
        """One force, along these members."""
        entries = member_entries(solver, action, members)
        return cls(action, entries, solver.mesh.lengths[members], _SIGNS.get(action, (1, -1)))

    def values(self, states: Array) -> Array:
        """The signed value at each place (rows) in each state (columns)."""
        own = states[self.entries]
        if self.key in FREEDOMS:
            return np.asarray(own[0] - own[1] if len(own) > 1 else own[0])
        found = []
        for at in self._places(own):
            a, b, c = self._multipliers(own, at)
            found.append(a * own[0] + b * own[1] + c * own[2])
        return np.concatenate(found)

    def greatest(self, states: Array) -> Array:
        """The worst value in each state."""
        values = self.values(states)
        return np.asarray(
            (np.abs(values) if len(self.signs) > 1 else self.signs[0] * values).max(0)
        )

    def worst(self, state: Array) -> tuple[int, int]:
        """The place and the sign that govern in one state (a column)."""
        values = self.values(state)[:, 0]
        if len(self.signs) == 1:
            return int((self.signs[0] * values).argmax()), self.signs[0]
        place = int(np.abs(values).argmax())
        return place, -1 if values[place] < 0 else 1

    def positions(self, state: Array) -> Array:
        """Each place of a member force, as a share of its member's length."""
        places = self._places(state[self.entries])
        return np.concatenate([np.broadcast_to(at, (len(self.lengths), 1)) for at in places])[:, 0]

    def terms(self, state: Array) -> tuple[Array, NDArray[np.intp]]:
        """For each place (columns), the multipliers and the entries of the state that give it.

        A moment's peak moves with the inputs, but to first order that does not change its value.
        """
        if self.key in FREEDOMS:
            return np.array([[1.0], [-1.0]])[: len(self.entries)], self.entries
        at = self.positions(state)
        members = np.arange(len(at)) % len(self.lengths)
        terms = member_terms(self.key, self.lengths[members], at)
        return np.array(np.broadcast_arrays(*terms)), self.entries[:, members]

    def rows(self, state: Array) -> Sparse:
        """`terms` as a matrix with one row for each place."""
        terms, entries = self.terms(state)
        return scatter(terms, np.arange(terms.shape[1]), entries, (terms.shape[1], len(state)))

    def _multipliers(self, own: Array, at: Real) -> Iterable[Real]:
        return member_terms(self.key, self.lengths[:, None], at)

    def _places(self, own: Array) -> tuple[Real, ...]:
        if self.key != "moment":
            return 0.0, 1.0
        load = own[2] * self.lengths[:, None] ** 2
        offset = np.divide(own[0] + own[1], load, out=np.zeros_like(load), where=load != 0)
        return 0.0, 1.0, np.clip(0.5 - offset, 0, 1)


class BeamColumnEffect(Effect):
    """A moment or a shear to second order. A fourth entry is the member's load parameter z.

    Compression bends the diagram into a sine, which can peak twice between the member's ends.
    """

    def terms(self, state: Array) -> tuple[Array, NDArray[np.intp]]:
        """For each place (columns), the derivatives by the entries of the state that give it."""
        at = self.positions(state)
        members = np.arange(len(at)) % len(self.lengths)
        entries = self.entries[:, members]
        own = state[entries, 0]
        terms = partial(force_terms, self.key, self.lengths[members], at)
        return np.vstack([terms(own[3]), (slope(terms, own[3]) * own[:3]).sum(axis=0)]), entries

    def _multipliers(self, own: Array, at: Real) -> Iterable[Real]:
        return force_terms(self.key, self.lengths[:, None], at, own[3])

    def _places(self, own: Array) -> tuple[Real, ...]:
        load = own[2] * self.lengths[:, None] ** 2
        return 0.0, 1.0, *peaks(self.key, own[0], own[1], load, own[3])
