"""The truss as polygons: nodal zones, and struts and ties at their full width."""

import math
from dataclasses import dataclass

import shapely
from shapely import Polygon

from reliability.base.arrays import Array
from reliability.model.steps import at
from reliability.probability.problem import Values
from stm.mechanics.joints import Joint
from stm.mechanics.model import Mechanics
from stm.mechanics.modes import lift_id, reversed_id
from stm.model.truss import Point, Strut, read

EDGE_TOLERANCE = 0.5  # mm

Segment = tuple[Point, Point]


@dataclass(frozen=True)
class NodeShape:
    """A nodal zone. ``load`` and ``reaction`` are forces by axis; ``plate`` is a bearing's face."""

    name: str
    kind: str
    point: Point
    zone: Polygon
    plate: Segment | None
    load: Point
    reaction: Point | None
    applied: bool


@dataclass(frozen=True)
class MemberShape:
    """A strut between its nodal zones, or a tie between its nodes. Tension is positive."""

    name: str
    is_strut: bool
    axis: Segment
    band: Polygon
    width: float
    force: float


@dataclass(frozen=True)
class Drawing:
    """A truss under one load combination, and the ids of the modes at each node and member."""

    outline: Polygon
    nodes: tuple[NodeShape, ...]
    members: tuple[MemberShape, ...]
    combination: str
    node_modes: dict[str, list[str]]
    member_modes: dict[str, list[str]]


def draw(model: Mechanics, x: Values, combination: str) -> Drawing:
    """The shapes at the first point of ``x``, which is that of the reference inputs."""
    faces: dict[tuple[str, str], Segment] = {}
    nodes = tuple(_node(model, joint, x, faces) for joint in model.joints.values())
    points = {node.name: node.point for node in nodes}
    members = []
    for member, force in zip(model.truss.members, model.statics.forces(x)[:, 0], strict=True):
        axis = points[member.nodes[0]], points[member.nodes[1]]
        if isinstance(member, Strut):
            width = at(model.narrower_width(x, member), 0)
            corners = [point for node in member.nodes for point in faces[node, member.name]]
        else:
            width = at(read(x, member.width), 0)
            corners = [point for end in axis for point in _across(end, axis, width)]
        is_strut = isinstance(member, Strut)
        members.append(
            MemberShape(member.name, is_strut, axis, _hull(corners), width, float(force))
        )
    node_modes: dict[str, list[str]] = {}
    member_modes = {member.name: [reversed_id(member)] for member in model.truss.members}
    for mode in model.modes:
        holder, name = (member_modes, mode.member) if mode.member else (node_modes, mode.node)
        holder.setdefault(name or "", []).append(mode.id)
    for node in (node for node in nodes if node.reaction is not None and node.name in node_modes):
        node_modes[node.name].append(lift_id(node.name))
    return Drawing(
        model.truss.outline, nodes, tuple(members), combination, node_modes, member_modes
    )


def _node(
    model: Mechanics, joint: Joint, x: Values, faces: dict[tuple[str, str], Segment]
) -> NodeShape:
    centre = (float(joint.point[0]), float(joint.point[1]))
    length, height = (at(read(x, size), 0) for size in (joint.length, joint.height))
    load = _pair(model.statics.loads(x)[joint.row, :, 0])
    reaction = _pair(model.statics.reactions(x)[joint.row, :, 0]) if joint.node.support else None

    def placed(along: float, across: float) -> Point:
        (tx, ty), (nx, ny) = joint.tangent, joint.normal
        return centre[0] + along * tx + across * nx, centre[1] + along * ty + across * ny

    offered = _disc_faces(joint, centre, height) if joint.is_disc else {
        name: (placed(*first), placed(*second))
        for name, (first, second) in _local_faces(joint, x, length, height).items()
    }  # fmt: skip
    for arm in joint.struts:
        name, scale = arm.member.name, 1.0
        if arm.member.width is not None:
            scale = at(read(x, arm.member.width), 0) / at(joint.face(x, name).width, 0)
        faces[joint.name, name] = _scaled(offered[name], scale)
    corners = [point for face in offered.values() for point in face]
    plate = None
    if joint.node.bearing is not None:
        push = load if reaction is None else reaction
        side = -math.copysign(height / 2, push[0] * joint.normal[0] + push[1] * joint.normal[1])
        edge = placed(-length / 2, side), placed(length / 2, side)
        corners += edge
        plate = edge if reaction is not None or joint.bearing_loads else None
    if joint.ties:
        corners += [placed(i * length / 2, j * height / 2) for i in (-1, 1) for j in (-1, 1)]
    zone, applied = _hull([*corners, centre]), bool(joint.bearing_loads)
    return NodeShape(joint.name, joint.kind, centre, zone, plate, load, reaction, applied)


def _local_faces(joint: Joint, x: Values, length: float, height: float) -> dict[str, Segment]:
    """Each face is the diagonal of its strut's part of the zone, the flattest struts outermost."""
    found = {
        arm.member.name: [at(v, 0) for v in joint.face(x, arm.member.name)] for arm in joint.struts
    }
    used: dict[tuple[float, float], float] = {}
    faces = {}
    for name, (share, along, across, _) in sorted(found.items(), key=lambda f: abs(f[1][2])):
        hand, side = math.copysign(1, along), math.copysign(1, across)
        front = length / 2 - used.get((hand, side), 0.0)
        part = share * length if abs(across) > 1e-6 else 0.0
        used[hand, side] = used.get((hand, side), 0.0) + part
        square = abs(along) < 1e-6  # Square to the zone, a strut ends on its near side.
        faces[name] = (
            (hand * max(front - part, -length / 2), side * height / 2),
            (hand * front, (side if square else -side) * height / 2),
        )
    return faces


def _disc_faces(joint: Joint, centre: Point, diameter: float) -> dict[str, Segment]:
    return {
        arm.member.name: _across(centre, ((0.0, 0.0), arm.direction), diameter)
        for arm in joint.struts
    }


def _across(point: Point, axis: Segment, width: float) -> Segment:
    dx, dy = axis[1][0] - axis[0][0], axis[1][1] - axis[0][1]
    half = width / 2 / math.hypot(dx, dy)
    return (point[0] - dy * half, point[1] + dx * half), (
        point[0] + dy * half,
        point[1] - dx * half,
    )


def _scaled(face: Segment, scale: float) -> Segment:
    (ax, ay), (bx, by) = face
    dx, dy = (bx - ax) * (1 - scale) / 2, (by - ay) * (1 - scale) / 2
    return (ax + dx, ay + dy), (bx - dx, by - dy)


def _hull(points: list[Point]) -> Polygon:
    hull = shapely.convex_hull(shapely.linestrings(points))
    return hull if isinstance(hull, Polygon) else hull.buffer(0.01)


def _pair(values: Array) -> Point:
    return float(values[0]), float(values[1])
