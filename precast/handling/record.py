"""What a handling stage shows of its working: forces, moment diagrams and their tables."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from precast.handling.sections import CriticalSection, cuts, tilted_beam
from precast.handling.stage import HandlingStage
from precast.handling.statics import Span
from precast.model.shape import Shape
from reliability.base.arrays import Array
from reliability.model.blocks import Table
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH


@dataclass(frozen=True, eq=False)
class Diagram:
    """One direction of bending, with the stage's factor, in N and mm. Sagging is positive.

    ``moments`` has a row for each angle of tilt, the flat panel first. ``supports``, ``spacers``
    and ``peaks`` pair a position with a force or a moment.
    """

    axis: int
    positions: Array
    moments: Array
    supports: tuple[tuple[float, float], ...]
    spacers: tuple[tuple[float, float], ...]
    peaks: tuple[tuple[float, float], ...]


@dataclass(frozen=True, eq=False)
class HandlingRecord:
    """A handling stage at its specified values. Each insert is its x, its y and its force."""

    title: str
    shape: Shape
    kind: str
    upright: bool
    diagrams: tuple[Diagram, ...]
    inserts: tuple[tuple[float, float, float], ...]

    def tables(self) -> Iterator[Table]:
        if self.inserts:
            yield Table(
                Text("{stage}: inserts", stage=self.title),
                (Text("Insert"), "x", "y", Text("Sling force")),
                tuple(
                    (number, LENGTH(x), LENGTH(y), FORCE(force))
                    for number, (x, y, force) in enumerate(self.inserts, 1)
                ),
                Text("With the stage's factor, and the whole weight hanging from the inserts."),
            )
        yield Table(
            Text("{stage}: reactions", stage=self.title),
            (Text("Line"), Text("Along"), Text("Position"), Text("Force")),
            tuple(
                (what, "xy"[diagram.axis], LENGTH(at), FORCE(force))
                for diagram in self.diagrams
                for what, forces in (
                    (Text("Support"), diagram.supports),
                    (Text("Spacer"), diagram.spacers),
                )
                for at, force in forces
            ),
            Text(
                "With the stage's factor, before any tilt. Upward forces are positive. Across a "
                "tilt, they are those of the most loaded pick line."
            )
            if self.kind == "tilt"
            else Text("With the stage's factor. Upward forces are positive."),
        )


def record(stage: HandlingStage, title: str) -> HandlingRecord:
    first = stage.rigging.spans[0]
    diagrams = tuple(_diagram(stage, span) for span in stage.rigging.spans)
    inserts = tuple((float(i.x), float(i.y), float(f)) for i, f in stage.insert_forces(stage.x))
    if stage.rigging.kind == "edge":
        inserts = tuple((x, first.shape.top(x), force) for x, _, force in inserts)
    return HandlingRecord(title, first.shape, stage.rigging.kind, first.upright, diagrams, inserts)


def _diagram(stage: HandlingStage, span: Span) -> Diagram:
    x, factor = stage.x, stage.x[f"{stage.name}.factor"]
    flat = span.beam(x)
    positions = cuts(flat)[1].ravel()
    tilts, beam = tilted_beam(span, x)
    moments = np.atleast_2d(factor * span.weight(x, tilts) * beam.moment(positions))
    forces = tuple(
        (float(f.position), float(factor * span.weight(x) * f.size)) for f in flat.forces
    )
    peaks = tuple(
        (at, float(factor * span.weight(x, section.tilt) * section.beam(x).moment(at)))
        for _, _, section in stage.peaks
        if isinstance(section, CriticalSection) and section.span is span
        for at in [float(section.position(x))]
    )
    count = len(span.supports)
    return Diagram(span.axis, positions, moments, forces[:count], forces[count:], peaks)
