"""Stresses in the uncracked region: plane stress on quadratic triangles, by scikit-fem."""

import math
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from reliability.base.arrays import Array, Real
from stm.checking.shapes import NodeShape
from stm.layout.design_domain import held_ways
from stm.layout.edges import rings_of, size_of
from stm.plain import StrutAndTie

POISSON = 0.2
_POINTS = 900  # Roughly, in the mesh.
_MOST_ACROSS = 300  # Triangles along the longer side of a slender region.
_EDGE_GAP = 0.6  # The least distance of an inner point from an edge, over a triangle's side.
_ROW_HEIGHT = 0.866  # Of equilateral triangles, over their side.
_REFINEMENTS = 8  # The most times that an edge which the triangles miss is halved.


class StressField(NamedTuple):
    """σ_x, σ_y and τ_xy at the mesh's ``points``, tension positive."""

    points: Array
    triangles: Real
    stresses: Array

    def principal(self, places: Array) -> tuple[Array, Array, Array]:
        """σ_1, σ_2 and the angle from x to σ_1. They are NaN outside the concrete."""
        from matplotlib.tri import LinearTriInterpolator, Triangulation

        mesh = Triangulation(self.points[:, 0], self.points[:, 1], self.triangles)
        x, y, shear = (
            LinearTriInterpolator(mesh, part)(places[:, 0], places[:, 1]).filled(np.nan)
            for part in self.stresses.T
        )
        radius = np.hypot((x - y) / 2, shear)
        return (x + y) / 2 + radius, (x + y) / 2 - radius, np.arctan2(2 * shear, x - y) / 2


def stress_field(model: StrutAndTie) -> StressField:
    """The region under the truss's loads, on its supports, which are rigid on average.

    Each force is spread over its nodal zone. So where there are more supports than statics
    needs, the reactions are the elastic ones, which may differ from those of the truss.
    """
    from scipy import sparse
    from scipy.sparse.linalg import spsolve
    from skfem import Basis, ElementTriP1, ElementTriP2, ElementVector, MeshTri
    from skfem.helpers import sym_grad
    from skfem.models.elasticity import linear_elasticity, linear_stress

    drawing, thickness = model.check().details, float(model.region.thickness)
    points, triangles = triangulate(drawing.outline)
    mesh = MeshTri(np.ascontiguousarray(points.T), np.ascontiguousarray(triangles.T))
    basis = Basis(mesh, ElementVector(ElementTriP2()))
    # Lamé's constants in plane stress. The stresses do not depend on the modulus, here 1.
    lame = POISSON / (1 - POISSON**2), 1 / (2 * (1 + POISSON))
    loads, held = np.zeros(basis.N), []
    for node, given in zip(drawing.nodes, model.truss.nodes, strict=True):
        if node.reaction is not None or any(node.load):
            mean = _mean_over(basis, node, drawing.outline)
            loads += np.array(node.load) @ mean / thickness
            ways = held_ways(given.support, given.normal)
            held += [np.array(way) @ mean for way in ways]
    stiffness = linear_elasticity(*lame).assemble(basis)
    # A very weak spring holds a region that its supports leave free to slide or turn.
    stiffness += 1e-12 * sparse.eye(basis.N)
    supports = sparse.csr_array(np.array(held))
    system = sparse.bmat([[stiffness, supports.T], [supports, None]], format="csc")
    moves = spsolve(system, np.append(loads, np.zeros(len(held))))[: basis.N]
    stress = linear_stress(*lame)(sym_grad(basis.interpolate(moves)))
    smooth = basis.with_element(ElementTriP1())
    parts = [smooth.project(stress[i, j]) for i, j in ((0, 0), (1, 1), (0, 1))]
    return StressField(points, triangles, np.transpose(parts))


def _mean_over(basis: Any, node: NodeShape, outline: Polygon) -> Array:
    """Two rows that give the mean displacement along a bearing, or else at the node."""
    places = np.array([node.point])
    if node.plate is not None:
        along = np.linspace(-0.475, 0.475, 20)[:, None] * np.subtract(*node.plate)
        inside = shapely.contains_xy(outline, places + along)
        places = places + along[inside & inside[::-1]]
    probes = basis.probes(places.T).tocsr()
    count = len(places)
    return np.array([np.ravel(part.mean(axis=0)) for part in (probes[:count], probes[count:])])


def triangulate(outline: Polygon) -> tuple[Array, Real]:
    """Delaunay triangles of about equal size. An edge that they miss is halved until they fit."""
    from scipy.spatial import Delaunay

    side = max(math.sqrt(outline.area / _POINTS), size_of(outline) / _MOST_ACROSS)
    simple = outline.simplify(side / 50).segmentize(side)
    assert isinstance(simple, Polygon)
    rings = rings_of(simple)
    left, bottom, right, top = outline.bounds
    x, y = np.meshgrid(np.arange(left, right, side), np.arange(bottom, top, side * _ROW_HEIGHT))
    x[::2] += side / 2
    inner = np.column_stack([x.ravel(), y.ravel()])
    inner = inner[shapely.contains_xy(simple.buffer(-_EDGE_GAP * side), inner)]
    for _ in range(_REFINEMENTS):
        points = np.vstack([*rings, inner])
        triangles = Delaunay(points - (left, bottom)).simplices
        sides = {frozenset(pair) for i in range(3) for pair in np.delete(triangles, i, 1).tolist()}
        start, finer = 0, []
        for ring in rings:
            rows = start + np.arange(len(ring))
            missed = np.flatnonzero(
                [frozenset(p) not in sides for p in zip(rows, np.roll(rows, -1), strict=True)]
            )
            middles = (ring + np.roll(ring, -1, axis=0))[missed] / 2
            finer.append(np.insert(ring, missed + 1, middles, axis=0))
            start += len(ring)
        if sum(map(len, finer)) == start:
            break
        rings = finer
    corners = points[triangles]
    solid = shapely.area(shapely.polygons(corners)) > 1e-7 * side**2
    triangles = triangles[solid & shapely.contains_xy(simple, corners.mean(axis=1))]
    used = np.unique(triangles)
    return points[used], np.searchsorted(used, triangles)
