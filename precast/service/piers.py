"""How openings concentrate a wall's loads into the piers between them."""

from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from precast.model.profile import TINY
from precast.model.shape import GRID, Shape
from precast.service.group import SHEAR_TERM, equivalent_inertia
from reliability.base.arrays import Real
from reliability.base.errors import InputError
from reliability.probability.problem import Values


class Pier(NamedTuple):
    """A realised pier, the length of wall that it ``carries``, and its ``share`` of the shear."""

    left: Real
    width: Real
    carries: Real
    share: Real


class PierSection(NamedTuple):
    """The realised piers of a wall of this ``length``, as one section of unit thickness."""

    piers: tuple[Pier, ...]
    length: Real
    width: Real
    centre: Real
    inertia: Real

    @property
    def edge_distance(self) -> Real:
        """From the centroid to the further edge."""
        return np.maximum(*map(np.abs, self._arms))

    @property
    def edges(self) -> tuple[Real, ...]:
        """The force at each outer edge over an even load on top, whose centre may miss theirs."""
        rotation = (self.length / 2 - self.centre) / self.inertia
        return tuple(self.length * (1 / self.width + rotation * arm) for arm in self._arms)

    @property
    def _arms(self) -> tuple[Real, Real]:
        first, last = self.piers[0], self.piers[-1]
        return first.left - self.centre, last.left + last.width - self.centre


@dataclass(frozen=True)
class Piers:
    """The stretches of wall that run unbroken from base to top.

    ``edges`` index the ends of the shape's profile, so that they follow random openings.
    ``clear_height`` is that of the tallest gap between piers.
    """

    shape: Shape
    edges: tuple[tuple[int, int], ...]
    clear_height: float
    has_openings: bool

    def plan(self, x: Values) -> PierSection:
        ends, length = x.shared(self.shape.profile, 0).ends, self.shape.extent(x, 0)
        sides = [(ends[a], np.maximum(ends[b], ends[a] + TINY)) for a, b in self.edges]
        gaps = [(before[1] + after[0]) / 2 for before, after in pairwise(sides)]
        height, c = max(self.clear_height, GRID), SHEAR_TERM["fixed-ends"]
        stiffness = [equivalent_inertia(right - left, 1.0, height, c) for left, right in sides]
        piers = tuple(
            Pier(left, right - left, end - start, own / sum(stiffness))
            for (left, right), (start, end), own in zip(
                sides, pairwise([0.0, *gaps, length]), stiffness, strict=True
            )
        )
        width = sum(pier.width for pier in piers)
        centre = sum(right**2 - left**2 for left, right in sides) / (2 * width)
        inertia = sum((right - centre) ** 3 - (left - centre) ** 3 for left, right in sides) / 3
        return PierSection(piers, length, width, centre, np.maximum(inertia, TINY))

    def concentration(self, x: Values) -> Real:
        """The greatest force per length in a pier, over that along the top.

        Piers under a flexible lintel each carry their own stretch, and under a stiff one they act
        as one section. The worse of the two counts.
        """
        if not self.has_openings:
            return 1.0
        plan = x.shared(self.plan)
        return reduce(np.maximum, (*(p.carries / p.width for p in plan.piers), *plan.edges))

    def hold_down_share(self, x: Values) -> Real:
        """The share of the load along the top that can be counted on to hold an edge down."""
        return reduce(np.minimum, x.shared(self.plan).edges, 1.0) if self.has_openings else 1.0

    def edge_force(self, x: Values, height: Real) -> Real:
        """The greatest vertical force per length from a unit shear at this height.

        The piers resist overturning as one section. Each also bends between sill and lintel,
        under its share of the shear.
        """
        plan = x.shared(self.plan)
        bending = reduce(np.maximum, (pier.share / pier.width**2 for pier in plan.piers))
        return height * plan.edge_distance / plan.inertia + 3 * self.clear_height * bending


def find_piers(shape: Shape, x: Values) -> Piers:
    ends = np.array(shape.profile(x, 0).ends, dtype=float)
    order = np.unique(ends.round(2), return_index=True)[1].tolist()
    edges: list[tuple[int, int]] = []
    gaps = [0.0]
    for left, right in pairwise(order):
        pieces = shape.cut(0, (ends[left] + ends[right]) / 2)
        under_a_notch = any(
            hole.polygon.bounds[0] < (ends[left] + ends[right]) / 2 < hole.polygon.bounds[2]
            for hole in shape.openings.values()
        )
        if len(pieces) > 1 or pieces[0][0] > GRID or under_a_notch:
            gaps.append(shape.size[1] - sum(top - bottom for bottom, top in pieces))
        elif edges and edges[-1][1] == left:
            edges[-1] = (edges[-1][0], right)
        else:
            edges.append((left, right))
    if not edges:
        raise InputError(
            "service",
            "no part of this panel runs unbroken from its base to its top, so it has no pier to "
            "carry the load. Leave one between the openings, or remove this stage.",
        )
    return Piers(shape, tuple(edges), max(gaps), len(gaps) > 1)
