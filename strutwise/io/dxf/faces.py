"""From loose lines to one piece of concrete and its openings."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from stm.plain.inputs import MAX_CORNERS
from strutwise.io.dxf.entities import GAP


class Faces(NamedTuple):
    """What the lines enclose, in the drawing's coordinates.

    Attributes:
        concrete: The concrete. A window is a hole in it, and a door a notch.
        openings: The windows and the doors, from left to right, and then from the bottom up.
    """

    concrete: Polygon
    openings: list[Polygon]

    @property
    def gross(self) -> Polygon:
        """The outline, with its openings filled."""
        whole = shapely.union_all([Polygon(self.concrete.exterior), *self.openings])
        assert isinstance(whole, Polygon)
        return Polygon(shapely.simplify(Polygon(whole.exterior), 0))


def find_faces(lines: list[Array], size: float, table: str) -> Faces:
    """Return the concrete and its openings. Any line that is part of neither is refused.

    Args:
        lines: The points of each line.
        size: The drawing's unit, in mm.
        table: The table of the case that names the drawing.
    """
    if not lines:
        raise InputError("", "no lines are drawn in its model space. Draw the outline there.")
    gap = GAP / size
    noded = shapely.union_all(_snapped(_joined(lines, gap), gap), grid_size=1e-3 / size)
    closed, *loose = shapely.polygonize_full(shapely.get_parts(noded))
    advice = f"or put the outline on a layer of its own and name that as {table}.layer"
    for stray in (part for group in loose for part in shapely.get_parts(group)):
        x, y = shapely.get_coordinates(stray)[0]
        raise InputError("", f"the line at {point(x, y, size)} closes nothing. Close it, {advice}.")
    faces = [_rounded(face, size) for face in shapely.get_parts(closed)]
    faces = sorted((face for face in faces if face.area), key=lambda face: -face.convex_hull.area)
    if not faces:
        raise InputError("", "its lines enclose no area. Draw a closed outline.")
    if sum(len(face.exterior.coords) for face in faces) > MAX_CORNERS:
        raise InputError("", f"more than {MAX_CORNERS} corners. Leave out the small details.")
    concrete, *openings = faces
    hull, tree = concrete.convex_hull.buffer(gap), shapely.STRtree(openings)
    for opening in openings:
        x, y = opening.representative_point().coords[0]
        alone = len(tree.query(opening, predicate="intersects")) == 1
        beside = concrete.buffer(gap / 10).intersection(opening.exterior).length > 2 * gap
        if not (alone and beside and hull.contains(opening)):
            raise InputError(
                "",
                f"the shape about {point(x, y, size)} is not a hole or a door clear inside one "
                "outline. Draw a cut corner as part of the outline, and remove any sheet border "
                f"and other lines, {advice}.",
            )
    return Faces(concrete, sorted(openings, key=lambda opening: opening.bounds))


def decimals(size: float) -> int:
    """Return the decimals that give a hundredth of a millimetre, in a unit of ``size`` mm."""
    return max(math.ceil(math.log10(size * 100)), 0)


def point(x: float, y: float, size: float) -> str:
    """Return a point as it is shown to the user: to a millimetre, in the drawing's unit."""
    return "({:.12g}, {:.12g})".format(*(round(v, decimals(size) - 2) + 0.0 for v in (x, y)))


def corners(shape: Polygon) -> list[list[float]]:
    """Return the outer corners anticlockwise, starting at the left."""
    ring = shapely.get_coordinates(Polygon(shape.exterior).normalize().reverse())[:-1]
    found: list[list[float]] = ring.tolist()
    return found


def is_rectangle(shape: Polygon) -> bool:
    """Tell whether this is a rectangle with its sides along x and y."""
    return bool(shape.equals(shape.envelope))


def _joined(lines: list[Array], gap: float) -> list[Array]:
    """Move ends that nearly meet to one point."""
    from scipy.spatial import KDTree

    ends = np.array([line[end] for line in lines for end in (0, -1)])
    for index, near in enumerate(KDTree(ends).query_ball_point(ends, gap)):
        ends[index] = ends[min(near)]
        lines[index // 2][-(index % 2)] = ends[index]
    return lines


def _snapped(lines: list[Array], gap: float) -> list[shapely.LineString]:
    """Move corners that nearly lie on another line on to it, as a door's lie on the base."""
    strings = np.array(sorted(map(shapely.LineString, lines), key=lambda line: line.length))
    coordinates, owners = shapely.get_coordinates(strings, return_index=True)
    places, place_of = np.unique(coordinates, axis=0, return_inverse=True)
    owned: dict[int, set[int]] = defaultdict(set)
    for place, owner in zip(place_of.ravel().tolist(), owners.tolist(), strict=True):
        owned[place].add(owner)
    points, gained = np.asarray(shapely.points(places)), defaultdict(list)
    for place, index in shapely.STRtree(strings).query(points, "dwithin", gap).T.tolist():
        corner, line = points[place], strings[index]
        if index in owned[place]:
            continue
        # Of two corners that nearly meet, only that of the shorter line moves.
        if index > max(owned[place]) or corner.distance(shapely.MultiPoint(line.coords)) > gap:
            places[place] = line.interpolate(line.project(corner)).coords[0]
            gained[index].append(place)
    moved = list(shapely.set_coordinates(strings, places[place_of.ravel()]))
    for index, new in gained.items():
        moved[index] = shapely.snap(moved[index], shapely.multipoints(places[new]), gap / 100)
    return moved


def _rounded(face: Polygon, size: float) -> Polygon:
    plain = face.normalize().simplify(0.01 / size)
    rings = (shapely.get_coordinates(ring) for ring in shapely.get_rings(plain))
    shell, *holes = (ring.round(decimals(size)) + 0.0 for ring in rings)
    return Polygon(shell, holes)
