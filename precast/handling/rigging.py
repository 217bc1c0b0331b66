"""How a stage holds the panel: its spans, its inserts and the legs that it leaves loose."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple

import shapely

from precast.handling.legs import Leg, Pull, find_legs
from precast.handling.statics import Anchor, Span, resultant
from precast.model.shape import GRID
from reliability.base.arrays import Real
from reliability.probability.problem import Values
from reliability.units.amounts import LENGTH, Amount


class Insert(NamedTuple):
    """An insert's place on the panel, and its share of the hanging weight."""

    x: Real
    y: Real
    share: Real


@dataclass(frozen=True)
class Rigging:
    """How one stage holds the panel. ``kind`` is "edge", "face", "tilt" or "bearers".

    ``derived`` holds the specified value of each path that the case leaves out.
    """

    kind: str
    spans: tuple[Span, ...]
    derived: Mapping[str, Amount]

    def inserts(self, x: Values, *, flat: bool = False) -> list[Insert]:
        """The realised inserts, with the whole weight hanging or else as a tilt starts."""
        if self.kind == "bearers":
            return []
        along, across = (
            [(f.position, f.size / beam.profile.area) for f in beam.forces]
            for beam in (x.shared(span.beam, 0.0) for span in self.spans)
        )
        if self.kind == "tilt":
            along = [(at, share if flat else 1 / (len(along) - 1)) for at, share in along[1:]]
        if self.kind == "edge":
            across = [(across[1][0], 1.0)]
        if self.spans[0].axis:
            along, across = across, along
        return [Insert(u, v, one * other) for (u, one), (v, other) in product(along, across)]

    def legs(self, x: Values) -> list[Leg]:
        """The parts of the specified panel that bend on their own."""
        span = self.spans[0]
        shape, places = span.shape, [force.position for force in span.beam(x).forces]
        if span.upright or shape.plain:
            return []
        if self.kind == "bearers":
            return find_legs(shape, shape.strips(0, places[:2]), spanned=1)
        if self.kind == "edge":
            tops = shapely.multipoints([(at, shape.top(at)) for at in places]).buffer(10 * GRID)
            return find_legs(shape, tops | shape.strips(1, [0.0]))
        return find_legs(shape, self.pivot, self.pulls(x))

    @property
    def pivot(self) -> Any:
        """The edge on which a tilt turns, as a Shapely geometry; empty in a face lift."""
        span = self.spans[0]
        edge = span.shape.size[span.axis] if span.rises < 0 else 0.0
        return span.shape.strips(span.axis, [edge] if span.rises else [])

    def pulls(self, x: Values) -> list[Pull]:
        """The inserts in the face of the flat panel, with their forces as areas."""
        area = self.spans[0].shape.net.area
        return [(each.x, each.y, each.share * area) for each in self.inserts(x, flat=True)]

    def in_lengths(self, paths: Collection[str], nominal: Mapping[str, Amount]) -> "Rigging":
        """The same rigging, with the shares at these paths turned into distances."""
        derived, given = dict(self.derived), {**nominal, **self.derived}

        def turned(anchor: Anchor) -> Anchor:
            if anchor.path not in paths:
                return anchor
            derived[anchor.path] = LENGTH(anchor.scale * given[anchor.path])
            return anchor._replace(scale=1.0)

        spans = tuple(
            replace(
                s, supports=tuple(map(turned, s.supports)), spacers=tuple(map(turned, s.spacers))
            )
            for s in self.spans
        )
        return Rigging(self.kind, spans, derived)


def tipping_margin(x: Values, span: Span, group: int) -> Real:
    """How far the centre of gravity lies inside the first (0) or second (1) group of supports."""
    beam, split = x.shared(span.beam, 0.0), span.first_group
    held = [force._replace(size=1.0) for force in beam.forces[: len(span.supports)]]
    offset = resultant(held[split:] if group else held[:split]) - beam.profile.centre
    return (span.rises or 1) * (offset if group else -offset)
