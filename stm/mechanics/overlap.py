"""Nodal zones that overlap are cut back, so that no concrete is counted twice."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from reliability.base.arrays import Real
from reliability.probability.problem import Values
from stm.mechanics.joints import IN_LINE, Joint, dot
from stm.model.truss import Point, Quantity, read

_ROUNDING = 0.998  # Zones that keep more of their size than this only touch.
_SQUARE = math.sin(math.radians(15))  # A side this near to square to an axis is not cut along it.


class Overlap(NamedTuple):
    """Two nodes whose zones keep only this ``share`` of their size along ``axis``.

    ``bearings`` is true if their plates or columns overlap too, which cannot be built.
    """

    first: Joint
    second: Joint
    axis: Point
    share: float
    bearings: bool


def cut_back(joints: Sequence[Joint]) -> tuple[Overlap, ...]:
    """Shorten each zone that overlaps another, about its node, until the two only touch.

    The share that it keeps is found at the reference inputs, and then holds for all others.
    """
    overlaps = tuple(_overlaps(joints))
    shares: dict[tuple[Joint, str], float] = {}
    for first, second, axis, share, _ in overlaps:
        for joint in (first, second):
            for side, way in (("length", joint.tangent), ("height", joint.normal)):
                if joint.is_disc or abs(dot(way, axis)) > _SQUARE:
                    shares[joint, side] = min(share, shares.get((joint, side), 1.0))
    for (joint, side), share in shares.items():
        setattr(joint, side, partial(_scaled, getattr(joint, side), share))
    return overlaps


def _scaled(size: Quantity, share: float, x: Values) -> Real:
    return share * read(x, size)


def _overlaps(joints: Sequence[Joint]) -> Iterator[Overlap]:
    points = np.array([joint.point for joint in joints])
    radii = np.array([math.hypot(j.size(j.length), j.size(j.height)) / 2 for j in joints])
    near = np.linalg.norm(points[:, None] - points, axis=2) < radii[:, None] + radii
    for i, k in np.argwhere(np.triu(near, 1)).tolist():
        first, second = joints[i], joints[k]
        gap = (float(points[k, 0] - points[i, 0]), float(points[k, 1] - points[i, 1]))
        if not any(gap) or _in_series(first, second, gap):
            continue
        # Two convex shapes are apart if they are apart along one of these axes.
        axes = [way for j in (first, second) if not j.is_disc for way in (j.tangent, j.normal)]
        if first.is_disc or second.is_disc:
            axes.append((gap[0] / math.hypot(*gap), gap[1] / math.hypot(*gap)))
        room = partial(_room, first, second, gap)
        if room(axis := max(axes, key=room)) < _ROUNDING:
            bearings = (
                first.has_plate and second.has_plate and dot(first.seat, second.seat) > IN_LINE
            )
            axis = first.tangent if bearings else axis
            yield Overlap(first, second, axis, room(axis), bearings)


def _in_series(first: Joint, second: Joint, gap: Point) -> bool:
    """Whether a load stands over a support, so that one force passes through both zones."""
    if first.node.bearing is None or second.node.bearing is None:
        return False
    if bool(first.node.support) == bool(second.node.support):
        return False
    support, load, way = (first, second, 1) if first.node.support else (second, first, -1)
    facing = not load.bearing_loads or dot(support.seat, load.seat) < -IN_LINE
    return facing and way * dot(gap, support.seat) > 0


def _room(first: Joint, second: Joint, gap: Point, axis: Point) -> float:
    """The distance between two nodes along an axis, over what their zones take up of it."""
    return abs(dot(gap, axis)) / max(_extent(first, axis) + _extent(second, axis), 1e-9)


def _extent(joint: Joint, axis: Point) -> float:
    length, height = joint.size(joint.length), joint.size(joint.height)
    if joint.is_disc:
        return height / 2
    return (length * abs(dot(joint.tangent, axis)) + height * abs(dot(joint.normal, axis))) / 2
