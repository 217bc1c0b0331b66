"""Meshes of eight-node quadrilaterals, and the strains at their integration points."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

# Corners anticlockwise, then the middles of the sides that they begin.
_NATURAL = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])


@dataclass(frozen=True, eq=False)
class ElementMesh:
    """Convex, straight-sided elements. Node i moves by displacements 2i and 2i + 1."""

    nodes: Floats
    elements: Indices
    thickness: Floats

    @property
    def freedoms(self) -> Indices:
        """The sixteen displacements of each element."""
        return (2 * self.elements[:, :, None] + np.arange(2)).reshape(-1, 16)

    @property
    def corners(self) -> Floats:
        return self.nodes[self.elements[:, :4]]


@dataclass(frozen=True, eq=False)
class Points:
    """Integration points. ``strains`` turns the host's displacements into εx, εy and γxy."""

    hosts: Indices
    positions: Floats
    strains: Floats
    jacobians: Floats


def grid(xs: Floats, ys: Floats, thickness: Floats) -> ElementMesh:
    """Rectangles between grid lines; cell (i, j) has ``thickness[i, j]``, and none if that is 0.

    Nodes are numbered across the shorter side, which keeps the stiffness matrix's band narrow.
    """
    i, j = np.nonzero(thickness)
    column = 2 * i[:, None] + 1 + _NATURAL[:, 0]
    row = 2 * j[:, None] + 1 + _NATURAL[:, 1]
    keys = column * 2 * len(ys) + row if len(xs) >= len(ys) else row * 2 * len(xs) + column
    _, first, elements = np.unique(keys.ravel(), return_index=True, return_inverse=True)
    x = np.interp(column.ravel()[first] / 2, np.arange(len(xs)), xs)
    y = np.interp(row.ravel()[first] / 2, np.arange(len(ys)), ys)
    return ElementMesh(np.column_stack((x, y)), elements.reshape(-1, 8), thickness[i, j])


def shape_functions(natural: Floats) -> tuple[Floats, Floats]:
    """The serendipity functions (n, 8) at natural coordinates, and their slopes (n, 2, 8)."""
    r, s = natural[:, :1], natural[:, 1:]
    a, b = _NATURAL.T
    ra, sb = 1 + r * a, 1 + s * b
    sides = [a == 0, b == 0]
    values = np.select(
        sides, [(1 - r * r) * sb / 2, (1 - s * s) * ra / 2], ra * sb * (ra + sb - 3) / 4
    )
    by_r = np.select(sides, [-r * sb, (1 - s * s) * a / 2], a * sb * (2 * ra + sb - 3) / 4)
    by_s = np.select(sides, [(1 - r * r) * b / 2, -s * ra], b * ra * (ra + 2 * sb - 3) / 4)
    return values, np.stack((by_r, by_s), axis=1)


def points_at(mesh: ElementMesh, hosts: Indices, natural: Floats) -> Points:
    """The points with these natural coordinates in these elements."""
    values, slopes = shape_functions(natural)
    nodes = mesh.nodes[mesh.elements[hosts]]
    jacobian = slopes @ nodes
    by_x, by_y = np.linalg.solve(jacobian, slopes).transpose(1, 0, 2)
    strains = np.zeros((len(hosts), 3, 16))
    strains[:, 0, 0::2] = strains[:, 2, 1::2] = by_x
    strains[:, 1, 1::2] = strains[:, 2, 0::2] = by_y
    return Points(hosts, (values[:, None] @ nodes)[:, 0], strains, np.linalg.det(jacobian))


def gauss_points(mesh: ElementMesh, order: int) -> tuple[Points, Floats]:
    """order × order points in each element in turn, and the volume that each stands for."""
    along, weights = np.polynomial.legendre.leggauss(order)
    natural = np.array([(r, s) for r in along for s in along])
    count = len(mesh.elements)
    hosts = np.repeat(np.arange(count), order**2)
    points = points_at(mesh, hosts, np.tile(natural, (count, 1)))
    shares = np.tile(np.outer(weights, weights).ravel(), count)
    return points, shares * points.jacobians * mesh.thickness[hosts]


def points_along(mesh: ElementMesh, starts: Floats, ends: Floats) -> tuple[Points, Indices, Floats]:
    """Two Gauss points on each piece that an element cuts from a straight line.

    Also gives each point's line, and the length that it stands for.
    """
    corners = mesh.corners
    sides = np.roll(corners, -1, axis=1) - corners
    inward = np.stack((-sides[..., 1], sides[..., 0]), axis=-1)
    runs = ends - starts
    # A line that follows the border of two elements must belong to one of them only.
    starts = starts + 1e-9 * np.ptp(mesh.nodes) * np.array([1, np.sqrt(2)])
    depth = np.einsum("lk,esk->les", starts, inward) - (corners * inward).sum(-1)
    rate = np.einsum("lk,esk->les", runs, inward)
    crossing = -depth / np.where(rate == 0, 1, rate)
    enters = np.where(rate > 0, crossing, 0).max(-1).clip(0, None)
    leaves = np.where(rate < 0, crossing, 1).min(-1).clip(None, 1)
    beside = ((rate == 0) & (depth < 0)).any(-1)
    lines, hosts = (np.repeat(a, 2) for a in np.nonzero((leaves - enters > 1e-7) & ~beside))
    enters, leaves = enters[lines, hosts], leaves[lines, hosts]
    gauss = np.tile([1 - 3**-0.5, 1 + 3**-0.5], len(lines) // 2) / 2
    positions = starts[lines] + (enters + gauss * (leaves - enters))[:, None] * runs[lines]
    lengths = (leaves - enters) / 2 * np.hypot(*runs[lines].T)
    return points_at(mesh, hosts, _natural(mesh, hosts, positions)), lines, lengths


def _natural(mesh: ElementMesh, hosts: Indices, positions: Floats) -> Floats:
    """Invert the element's map by Newton's method: one step for a parallelogram."""
    nodes = mesh.nodes[mesh.elements[hosts]]
    natural = np.zeros_like(positions)
    for _ in range(20):
        values, slopes = shape_functions(natural)
        miss = positions - (values[:, None] @ nodes)[:, 0]
        change = np.linalg.solve((slopes @ nodes).transpose(0, 2, 1), miss[..., None])[..., 0]
        natural += change
        if np.abs(change).max(initial=0) < 1e-10:
            break
    return natural
