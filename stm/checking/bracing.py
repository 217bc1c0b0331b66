"""Advice for a truss that lacks a diagonal, or whose diagonal is pulled."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import shapely

from reliability.base.arrays import Array
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import LENGTH
from stm.checking.shapes import EDGE_TOLERANCE
from stm.mechanics.model import Mechanics
from stm.mechanics.statics import BALANCE_TOLERANCE

_MOST_NODES = 60  # With more, trying every pair takes too long.
_ROUNDING = 0.02  # An imbalance under this share of the load may come from rounded input.
_ANY_PANEL = Text(
    "Add a diagonal to each panel that has none. Where a panel's shear reverses, put a node where "
    "its two diagonals cross, with four struts to the corners."
)


def how_to_balance(model: Mechanics, x: Values) -> str:
    """What to add to a mechanism that cannot balance the loads at the points of ``x``."""
    advice = _missing_member(model, x)
    if model.statics.imbalance(x).max() < _ROUNDING:
        return Text(
            "If that is rounding, give the coordinates and directions with more digits. "
            "Otherwise: {advice}",
            advice=advice,
        )
    return advice


def cross_bracing(model: Mechanics, first: str, second: str) -> str:
    """Advice to brace both ways the panel that has this diagonal; empty if there is no panel."""
    near = [
        {end for member in model.truss.members if node in member.nodes for end in member.nodes}
        for node in (first, second)
    ]
    for corners in combinations(sorted(near[0] & near[1] - {first, second}), 2):
        crossing = _line(model, first, second).intersection(_line(model, *corners))
        if isinstance(crossing, shapely.Point) and not crossing.is_empty:
            return Text(
                "The shear in this panel reverses. Add a diagonal each way: "
                "a centre node at x = {x}, y = {y}, with four struts from it to {corners}.",
                x=LENGTH(crossing.x),
                y=LENGTH(crossing.y),
                corners=sorted((first, second, *corners)),
            )
    return ""


def _missing_member(model: Mechanics, x: Values) -> str:
    statics = model.statics
    left = statics.left_over(x)[:, statics.imbalance(x) > BALANCE_TOLERANCE]
    whole = (statics.free.T @ left).reshape(len(model.joints), 2, -1)
    if _moves_as_one_body(model, whole):
        return Text('The supports do not hold it. Add a support, or make a roller a "pin".')
    options = sorted(_one_more_member(model, left), key=lambda option: np.abs(option[2]).max())
    for first, second, forces in options:
        if (forces < 0).all():
            return Text("Add a diagonal strut from {a} to {b}.", a=first, b=second)
    for first, second, forces in options:
        if (forces > 0).all():
            return Text("Add a diagonal tie from {a} to {b}.", a=first, b=second)
        if advice := cross_bracing(model, first, second):
            return advice
    return _ANY_PANEL


def _moves_as_one_body(model: Mechanics, left: Array) -> bool:
    """Whether the supports could not hold these forces even on a rigid body."""
    x, y = model.statics.at_reference.points.transpose(1, 0, 2)
    size = np.ptp(model.statics.at_reference.points)

    def resultant(forces: Array) -> Array:
        return np.vstack([forces.sum(axis=0), (x * forces[:, 1] - y * forces[:, 0]).sum(axis=0)])

    rest = resultant(left + model.statics.rigid_reactions(resultant(left))) / [[1], [1], [size]]
    return bool(np.abs(rest).max() > 1e-6 * np.abs(left).max())


def _one_more_member(model: Mechanics, left: Array) -> Iterator[tuple[str, str, Array]]:
    """Each new member that would hold these forces alone, with its tension under each column."""
    if len(model.joints) > _MOST_NODES:
        return
    statics, truss = model.statics, model.truss
    matrix = statics.free @ statics.equilibrium(model.reference)[0][0]
    motions = np.linalg.svd(matrix)[0][:, statics.rank :].T
    work = motions @ left
    concrete = truss.outline.buffer(EDGE_TOLERANCE, join_style="mitre")
    for first, second in combinations(model.joints.values(), 2):
        pull = np.zeros((len(model.joints), 2))
        pull[first.row] = (second.point - first.point) / math.dist(first.point, second.point)
        pull[second.row] = -pull[first.row]
        stretch = motions @ statics.free @ pull.ravel()
        forces = -stretch @ work / max(stretch @ stretch, 1e-12)
        line = _line(model, first.name, second.name)
        holds = np.abs(work + np.outer(stretch, forces)).max() < 0.01 * np.abs(work).max()
        crosses = shapely.crosses(line, np.asarray(model.axes)[: len(truss.struts)]).any()
        if holds and not crosses and concrete.covers(line):
            yield first.name, second.name, forces


def _line(model: Mechanics, first: str, second: str) -> shapely.LineString:
    return shapely.LineString([model.joints[first].point, model.joints[second].point])
