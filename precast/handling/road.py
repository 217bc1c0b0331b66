"""Limits on the size and the axle loads of a lorry that carries panels."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from concrete_models.codes.limits import at_most
from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.model.checks import Rule
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH, Amount
from reliability.units.fields import NOT_NEGATIVE, POSITIVE, Distance, Force, Length, Ratio

MAX_AXLE_GROUPS = 20
SOURCE = "Cordeiro (2016)"

# Brazilian limits in kN, with the vehicle's own weight.
AXLE_LIMITS = {
    "single": 58.8,
    "single-twin": 98.1,
    "steering-pair": 117.7,
    "tandem": 166.7,
    "twin-pair": 147.1,
    "mixed-pair-close": 88.3,
    "mixed-pair": 132.4,
    "wide-pair": 166.7,
    "triple": 250.1,
}


class Axle(Inputs):
    """One axle, or one group of axles."""

    group: (
        Literal[
            "single",
            "single-twin",
            "steering-pair",
            "tandem",
            "twin-pair",
            "mixed-pair-close",
            "mixed-pair",
            "wide-pair",
            "triple",
        ]
        | None
    ) = None
    """Its type, which sets the Brazilian limit. "twin" means twin tyres; "close", under 1.2 m."""
    limit: Annotated[Force, POSITIVE] | None = None
    """In place of group: the greatest load allowed on it."""
    tare: Annotated[Force, NOT_NEGATIVE]
    """What it carries when the vehicle is empty."""
    share: Ratio
    """Its share of the panels' weight."""

    @model_validator(mode="after")
    def _one_limit(self) -> Self:
        if (self.group is None) == (self.limit is None):
            raise InputError("", 'give either group, like "tandem", or limit, like "160 kN".')
        return self


class Road(Inputs):
    """The vehicle and the route. A size limit that is left out is Brazil's, and only warns."""

    max_width: Length = LENGTH(2500)
    """The widest load allowed."""
    max_height: Length = LENGTH(4500)
    """The greatest height allowed, from the road."""
    max_length: Length = LENGTH(30e3)
    """The longest load allowed."""
    deck_height: Distance = LENGTH(1400)
    """From the road to the underside of the lowest panel."""
    spacer_height: Distance = LENGTH(100)
    """The gap between two panels."""
    axles: Annotated[dict[str, Axle], Field(max_length=MAX_AXLE_GROUPS)] = {}
    """The vehicle's axle groups, by name; left out, their loads are not checked."""

    @model_validator(mode="after")
    def _whole_load(self) -> Self:
        total = sum(axle.share for axle in self.axles.values())
        if self.axles and not math.isclose(total, 1, abs_tol=0.005):
            raise InputError("axles", f"their shares add up to {total:.3g}. Make them add up to 1.")
        return self

    def size_rules(
        self, length: float, height: float, thickness: float, *, count: int, upright: bool
    ) -> Iterator[Rule]:
        """The size of a load of ``count`` panels, which lie along the vehicle."""
        pack = count * thickness + (count - 1) * self.spacer_height
        wide, tall = (pack, height) if upright else (height, pack)
        sizes = (
            ("width", Text("Width of the load on the road"), wide),
            ("height", Text("Height of the load on the road"), tall + self.deck_height),
            ("length", Text("Length of the load on the road"), length),
        )
        for key, title, size in sizes:
            limit, stated = getattr(self, f"max_{key}"), f"max_{key}" in self.model_fields_set
            yield _limit(key, title, LENGTH(size), limit, "" if stated else SOURCE, stated)

    def axle_rules(self, weight: float) -> Iterator[Rule]:
        """The static load on each axle group, under panels of this total weight."""
        if not self.axles:
            detail = Text("The case lists no axles.")
            yield Rule(
                "transport:axles", Text("Axle loads"), "", "not checked", detail, stage="transport"
            )
        for name, axle in self.axles.items():
            limit = axle.limit or FORCE(1e3 * AXLE_LIMITS[axle.group or ""])
            load, title = FORCE(axle.tare + axle.share * weight), Text("Axle {name}", name=name)
            yield _limit(f"axle:{name}", title, load, limit, SOURCE if axle.group else "", True)


def _limit(key: str, title: str, value: Amount, limit: float, clause: str, binding: bool) -> Rule:
    rule = at_most(f"transport:{key}", title, clause, value, limit)
    return replace(rule, binding=binding, stage="transport")
