"""The service stage as a whole: its wall, and the record that is drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from precast.codes.base import PanelCode
from precast.model.materials import Mesh
from precast.model.shape import Shape
from precast.model.slenderness import BUCKLING_FACTORS
from precast.service.checks import EnvelopeCheck, WallCheck
from precast.service.envelope import envelope_points
from precast.service.inputs import Service
from precast.service.margins import RealisedWall
from precast.service.piers import Piers, find_piers
from precast.service.wall import Wall
from reliability.base.arrays import Array
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import LENGTH


@dataclass(frozen=True, eq=False)
class ServiceRecord:
    """Envelopes as rows of M and N per length, and the factored points that they must hold.

    ``unfactored`` is the section of the margins at its specified values; with fibres, ``plain``
    is that same section without them.
    """

    design: Array
    unfactored: Array
    plain: Array | None
    outcomes: tuple[EnvelopeCheck, ...]


def build_wall(shape: Shape, service: Service, mesh: Mesh, x: Values, code: PanelCode) -> Wall:
    """Return the wall in service, with its piers and its buckling length."""
    piers = find_piers(shape, x)
    held = len(service.cross_walls) - len(list(uncounted_cross_walls(shape, service, piers)))
    factor = BUCKLING_FACTORS[service.buckling] if service.buckling else code.buckling_factor
    return Wall(shape, service, mesh, piers, partial(factor, held_edges=held))


def service_record(
    check: WallCheck, realised: RealisedWall, outcomes: Sequence[EnvelopeCheck]
) -> ServiceRecord:
    section = realised.section(check.x)
    plain = envelope_points(replace(section, fibres=0.0)) if section.fibres else None
    return ServiceRecord(check.envelope.points(), envelope_points(section), plain, tuple(outcomes))


def uncounted_cross_walls(shape: Shape, service: Service, piers: Piers) -> Iterator[str]:
    thickness, length = LENGTH(shape.thickness / 2), LENGTH(shape.size[1] / 5)
    for index, wall in enumerate(service.cross_walls):
        path = f"service.cross_walls.{index}"
        if piers.has_openings:
            yield Text("{path} is not counted: openings free the piers from it.", path=path)
        elif wall.thickness < thickness * (1 - 1e-9) or wall.length < length * (1 - 1e-9):
            yield Text(
                "{path} is not counted: to hold an edge it must be {thickness} thick and "
                "{length} long.",
                path=path,
                thickness=thickness,
                length=length,
            )
