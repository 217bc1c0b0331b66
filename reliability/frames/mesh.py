"""A frame's geometry and load patterns as sparse matrices.

Each member has three deformations (its elongation, and its two end rotations against its chord)
and three matching basic forces (tension at midspan, and the anticlockwise end moments). Its own
x runs from its start to its end, with y to the left.
"""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from reliability.frames.tables import FREEDOMS, Load, Member, Node

Sparse: TypeAlias = Any

# Indexed by hinge at the start + 2 × hinge at the end.
# End moments over EI/L for unit end rotations, and fixed-end moments over wL².
_BENDING = np.array([[[4, 2], [2, 4]], [[0, 0], [0, 3]], [[3, 0], [0, 0]], [[0, 0], [0, 0]]])
_FIXED_END = np.array([[-1 / 12, 1 / 12], [0, 1 / 8], [-1 / 8, 0], [0, 0]])
_COINCIDENT = 1e-7  # Of the frame's size.


def scatter(values: Any, rows: Any, columns: Any, shape: tuple[int, int]) -> Sparse:
    """A sparse matrix from three arrays that broadcast together. Repeated entries add up."""
    values, rows, columns = (a.ravel() for a in np.broadcast_arrays(values, rows, columns))
    kept = values != 0
    return sparse.csr_array((values[kept], (rows[kept], columns[kept])), shape=shape, dtype=float)


class FrameMesh:
    """Nodes and members by number. Freedom k of node i has the number 3i + k.

    ``compatibility`` turns displacements into deformations. ``rigidity`` turns those into basic
    forces, for EA = EI = 1. For loads of unit magnitude (columns), ``line_loads`` gives each
    member's own x and y components, ``fixed_end`` its basic forces with the nodes held, and
    ``nodal_loads`` what the nodes then receive.
    """

    def __init__(
        self,
        nodes: Mapping[str, Node],
        members: Mapping[str, Member],
        loads: Mapping[str, Load],
        unit: float,
    ) -> None:
        self.nodes = {name: i for i, name in enumerate(nodes)}
        self.members = {name: i for i, name in enumerate(members)}
        self.xy = unit * np.array([node.at for node in nodes.values()], dtype=float)
        self.size = float(np.ptp(self.xy, axis=0).max())
        self._refuse_coincident_nodes()
        self.ends = np.array([[self.nodes[n] for n in m.nodes] for m in members.values()])
        hinged = np.array([[n in m.hinges for n in m.nodes] for m in members.values()])
        self.hinged, release = hinged, hinged @ [1, 2]
        chords = self.xy[self.ends[:, 1]] - self.xy[self.ends[:, 0]]
        self.lengths: Array = np.hypot(*chords.T)
        self.axes: Array = chords / self.lengths[:, None]
        self.freedoms = (3 * self.ends[:, :, None] + np.arange(3)).reshape(-1, 6)

        self.held = np.array([[k in node.held for k in FREEDOMS] for node in nodes.values()])
        self.pinned = ~np.isin(np.arange(len(nodes)), self.ends[~hinged])
        self.free = ~self.held
        self.free[self.pinned, 2] = False  # A joint of hinged members has no rotation.

        count = len(members)
        self.strains = self._strains()
        self.moduli = np.zeros((count, 3, 3))
        self.moduli[:, 0, 0], self.moduli[:, 1:, 1:] = 1, _BENDING[release]
        self.moduli /= self.lengths[:, None, None]
        basic = np.arange(3 * count).reshape(count, 3, 1)
        self.compatibility = scatter(
            self.strains, basic, self.freedoms[:, None], (3 * count, self.held.size)
        )
        self.rigidity = scatter(self.moduli, basic, basic.mT, (3 * count, 3 * count))

        direct, self.line_loads = self._patterns(loads)
        across = 2 * np.arange(count)[:, None] + 1
        moments = _FIXED_END[release] * self.lengths[:, None] ** 2
        self.fixed_end = (
            scatter(moments, basic[:, 1:, 0], across, (3 * count, 2 * count)) @ self.line_loads
        )
        self.applied = direct
        self.nodal_loads = sparse.csr_array(direct - self.compatibility.T @ self.fixed_end)

    def _strains(self) -> Array:
        c, s = self.axes.T
        zero = np.zeros_like(c)
        chord = np.array([-s, c, zero, s, -c, zero]) / self.lengths
        rows = np.array([[-c, -s, zero, c, s, zero], chord, chord]).transpose(2, 0, 1)
        rows[:, 1, 2] = rows[:, 2, 5] = 1
        return rows

    def _patterns(self, loads: Mapping[str, Load]) -> tuple[Sparse, Sparse]:
        """Forces at the nodes, with half of each member's load at each end; and line loads."""
        nodal: list[tuple[float, int, int]] = [(0, 0, 0)]
        lines = nodal.copy()
        for column, (name, load) in enumerate(loads.items()):
            x, y = (
                np.divide(load.direction, np.hypot(*load.direction)) if load.direction else (0, 0)
            )
            for place, factor in zip(
                load.places, load.factors or [1] * len(load.places), strict=True
            ):
                if load.members:
                    i = self.members[place]
                    (c, s), shares = self.axes[i], [(n, self.lengths[i] / 2) for n in self.ends[i]]
                    own = (c * x + s * y, c * y - s * x)
                    lines += [(factor * w, 2 * i + k, column) for k, w in enumerate(own)]
                else:
                    shares = [(self.nodes[place], 1)]
                if load.moment is not None and self.has_no_rotation(place):
                    raise InputError(
                        f"loads.{name}.nodes",
                        f'every member is hinged at node "{place}", so it spins freely under a '
                        "moment. Remove a hinge.",
                    )
                for node, share in shares:
                    parts = enumerate((x, y, load.moment is not None))
                    nodal += [(factor * share * p, 3 * node + k, column) for k, p in parts]
        return (
            scatter(*zip(*nodal, strict=True), shape=(self.held.size, len(loads))),  # type: ignore[misc]
            scatter(*zip(*lines, strict=True), shape=(2 * len(self.members), len(loads))),  # type: ignore[misc]
        )

    def has_no_rotation(self, node: str) -> bool:
        """Whether neither a member nor a support is tied to this node's rotation."""
        return bool(self.pinned[self.nodes[node]] and not self.held[self.nodes[node], 2])

    def _refuse_coincident_nodes(self) -> None:
        from scipy.spatial import KDTree

        distances, nearest = KDTree(self.xy).query(self.xy, k=2)
        for i in np.flatnonzero(distances[:, 1] <= _COINCIDENT * self.size):
            first, second = (list(self.nodes)[k] for k in sorted(nearest[i]))
            raise InputError(
                f"nodes.{second}.at", f'node "{first}" is at the same point. Move or merge them.'
            )
