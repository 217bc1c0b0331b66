"""The service stage as a whole: its wall, and the record that is drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from concrete_models.codes.aci318_19 import walls as aci
from concrete_models.codes.en1992_2004 import walls as en
from precast.model.materials import Mesh
from precast.model.shape import Shape
from precast.service.checks import Outcome, WallCheck
from precast.service.design_section import envelope_points
from precast.service.inputs import Service
from precast.service.margins import RealWall
from precast.service.piers import Piers, find_piers
from precast.service.wall import Wall
from reliability.base.arrays import Array
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import LENGTH

BUCKLING = {"PCI": aci.buckling_factor, "EN 1992": en.buckling_factor}


@dataclass(frozen=True, eq=False)
class ServiceRecord:
    """Envelopes as rows of M and N per length, and the factored points that they must hold.

    ``unfactored`` is the section of the margins at its specified values; with fibres, ``plain``
    is that same section without them.
    """

    design: Array
    unfactored: Array
    plain: Array | None
    outcomes: tuple[Outcome, ...]


def build_wall(shape: Shape, service: Service, mesh: Mesh, x: Values, buckling: str) -> Wall:
    piers = find_piers(shape, x)
    held = len(service.cross_walls) - len(list(idle_cross_walls(shape, service, piers)))
    factor = partial(BUCKLING[service.buckling or buckling], held_edges=held)
    return Wall(shape, service, mesh, piers, factor)


def service_record(check: WallCheck, real: RealWall, outcomes: Sequence[Outcome]) -> ServiceRecord:
    strip = real.strip(check.x)
    plain = envelope_points(replace(strip, fibres=0.0)) if strip.fibres else None
    return ServiceRecord(check.section.envelope(), envelope_points(strip), plain, tuple(outcomes))


def idle_cross_walls(shape: Shape, service: Service, piers: Piers) -> Iterator[str]:
    thickness, length = LENGTH(shape.thickness / 2), LENGTH(shape.size[1] / 5)
    for index, wall in enumerate(service.cross_walls):
        path = f"service.cross_walls.{index}"
        if piers.pierced:
            yield Text("{path} is not counted: openings free the piers from it.", path=path)
        elif wall.thickness < thickness * (1 - 1e-9) or wall.length < length * (1 - 1e-9):
            yield Text(
                "{path} is not counted: to hold an edge it must be {thickness} thick and "
                "{length} long.",
                path=path,
                thickness=thickness,
                length=length,
            )
