"""What a panel's check keeps for its drawings."""

from collections.abc import Mapping
from dataclasses import dataclass

from precast.handling.record import HandlingRecord
from precast.model.shape import Shape
from precast.service.stage import ServiceRecord
from reliability.base.errors import InputError, suggestion
from reliability.model.blocks import Table
from reliability.model.checks import CodeCheck
from reliability.model.drawing import FACE_AREA
from reliability.text import Text
from reliability.units.amounts import LENGTH, VOLUME, Amount


@dataclass(frozen=True, eq=False)
class PanelRecord:
    """The ``details`` of a panel's code check."""

    shape: Shape
    weight: Amount
    handling: Mapping[str, HandlingRecord]
    service: ServiceRecord | None


def handling_record(check: CodeCheck, stage: str) -> HandlingRecord:
    """One handling stage of a panel's check; with no name, the first."""
    records: Mapping[str, HandlingRecord] = check.details.handling
    if not records:
        raise InputError("stage", "this panel has no handling stage to draw. Add one.")
    if stage and stage not in records:
        raise InputError(
            "stage", f'this panel has no "{stage}" stage. {suggestion(stage, records)}'
        )
    return records[stage or next(iter(records))]


def shape_table(shape: Shape, weight: Amount) -> Table:
    area, centre = shape.net.area, shape.net.centroid
    return Table(
        Text("The panel"),
        (Text("Net area"), Text("Volume"), Text("Weight"), Text("x_G"), Text("y_G")),
        (
            (
                FACE_AREA(area),
                VOLUME(area * shape.thickness),
                weight,
                LENGTH(centre.x),
                LENGTH(centre.y),
            ),
        ),
        Text("The centre of gravity is measured from the lower left corner."),
    )
