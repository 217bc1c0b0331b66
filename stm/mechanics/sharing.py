"""How struts share the length of their nodal zones, for every end of every member at once."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from reliability.base.arrays import Array, Real
from reliability.probability.problem import Values
from stm.mechanics.sparse import for_products
from stm.mechanics.statics import Statics
from stm.model.truss import Point

_LEAST_SHARE = 0.01  # Keeps a width for a strut that carries nothing.
_NO_FORCE = 1e-6  # N


class Shares(NamedTuple):
    """By `end_row`: the direction in the zone's axes and, for struts, the share of its length.

    A strut's width is ``of_length`` times that length plus ``of_height`` times the zone's height.
    """

    along: Array
    across: Array
    share: Array
    of_length: Array
    of_height: Array


def end_row(member: int, sign: int) -> int:
    """The row of a member's first end (``sign`` 1) or of its second. Struts come first."""
    return 2 * member + (sign < 0)


class Sharing:
    """Whatever presses on one side of a zone shares its length, by the force across it.

    Loads and reactions press too, so a load straight over a support narrows its struts.
    """

    def __init__(self, statics: Statics) -> None:
        self.statics = statics
        self._tangents = np.zeros((len(statics.truss.nodes), 2, 1))

    def orient(self, node: int, tangent: Point) -> None:
        """Say which way a zone's length lies."""
        self._tangents[node, :, 0] = tangent

    @cached_property
    def _layout(self) -> tuple[Real, ...]:
        truss, index = self.statics.truss, self.statics.node_index
        nodes = np.array([[index[name] for name in member.nodes] for member in truss.members])
        tx, ty = np.moveaxis(self._tangents[nodes], 2, 0) * np.array([[1], [-1]])
        nodes = nodes[: len(truss.struts)].ravel()
        gather = nodes == np.arange(len(self._tangents))[:, None]
        return nodes, tx, ty, for_products(gather.astype(float), len(truss.members))

    def __call__(self, x: Values) -> Shares:
        nodes, tx, ty, gather = self._layout
        statics, units, ends = self.statics, self.statics.geometry(x).units, len(nodes)
        ux, uy = units[:, :1], units[:, 1:]
        along, across = (v.reshape(2 * len(v), -1) for v in (ux * tx + uy * ty, uy * tx - ux * ty))
        sine = across[:ends]
        pushes = np.maximum(-statics.forces(x)[: ends // 2], 0.0).repeat(2, axis=0) * sine
        above, net = gather @ np.maximum(pushes, 0.0), gather @ pushes
        for force in (statics.loads(x), statics.reactions(x)):
            push = force[:, 0] * self._tangents[:, 1] - force[:, 1] * self._tangents[:, 0]
            above, net = above + np.maximum(push, 0.0), net + push
        side = above[nodes] - (sine <= 0) * net[nodes]
        share = (np.abs(pushes) + _NO_FORCE) / (np.abs(side) + _NO_FORCE)
        share = np.minimum(np.maximum(share, _LEAST_SHARE), 1.0)
        return Shares(along, across, share, share * np.abs(sine), np.abs(along[:ends]))
