"""The tables of a frame's case file."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, field_validator, model_validator

from reliability.base.errors import InputError
from reliability.inputs import Inputs, choose
from reliability.units.amounts import INERTIA, Amount
from reliability.units.fields import (
    POSITIVE,
    Angle,
    Area,
    Factor,
    Force,
    Length,
    LineLoad,
    Moment,
    Number,
    Reads,
    Stress,
)

FREEDOMS = ("ux", "uy", "rz")
ACTIONS = ("moment", "shear", "axial", "tension", "compression")
_SUPPORTS = {"fixed": FREEDOMS, "pin": ("ux", "uy"), "roller": ("uy",)}


def as_name(name: object) -> object:
    """Nodes and members are often numbered: 7 is the name "7"."""
    return str(name) if type(name) is int else name


Name = Annotated[str, BeforeValidator(as_name)]


def _one_of(table: Inputs, keys: tuple[str, ...]) -> str:
    given = [key for key in keys if getattr(table, key) is not None]
    if len(given) > 1:
        raise InputError(given[1], f"give only one of {' and '.join(given)}.")
    if not given:
        raise InputError("", f"one of {', '.join(keys)} is required. Add it.")
    return given[0]


def _distinct(names: tuple[str, ...], key: str) -> None:
    if len(set(names)) < len(names):
        raise InputError(key, "a name is listed twice. Keep one.")


class Node(Inputs):
    """A joint, rigid unless its members are hinged there."""

    at: tuple[Number, Number]
    """Its x (to the right) and y (upward), in the frame's unit."""
    support: Literal["fixed", "pin", "roller"] | None = None
    """A support. A roller holds the node vertically."""
    holds: tuple[Literal["ux", "uy", "rz"], ...] = ()
    """Any other support, as the freedoms that it holds."""

    @field_validator("holds", mode="before")
    @classmethod
    def _any_case(cls, names: object) -> object:
        if isinstance(names, list | tuple):
            return [choose(str(name), FREEDOMS, "") for name in names]
        return names

    @model_validator(mode="after")
    def _one_support(self) -> Self:
        if self.support and self.holds:
            raise InputError("holds", "give only one of support and holds.")
        return self

    @property
    def held(self) -> tuple[str, ...]:
        """Return the degrees of freedom that a support holds, among "ux", "uy" and "rz"."""
        return _SUPPORTS[self.support] if self.support else self.holds


class Material(Inputs):
    """An elastic material. All its members share one value."""

    E: Stress
    """The modulus of elasticity."""


class Section(Inputs):
    """A cross-section. All its members share one value of each property."""

    A: Area
    """The area."""
    I: Annotated[Amount, Reads(INERTIA), POSITIVE] | None = None  # noqa: E741
    """The second moment of area."""
    c: Factor | None = None
    """In place of I, the coefficient in I = c·A², so that I follows a random area."""

    @model_validator(mode="after")
    def _one_inertia(self) -> Self:
        _one_of(self, ("I", "c"))
        return self


class Member(Inputs):
    """A straight prismatic member."""

    nodes: tuple[Name, Name]
    """The nodes at its start and at its end."""
    material: Name
    """The name of its material."""
    section: Name
    """The name of its section."""
    hinges: tuple[Name, ...] = ()
    """Those of its two nodes at which it carries no moment."""

    @model_validator(mode="after")
    def _own_ends(self) -> Self:
        _distinct(self.nodes, "nodes")
        _distinct(self.hinges, "hinges")
        for name in set(self.hinges) - set(self.nodes):
            ends = '" or "'.join(self.nodes)
            raise InputError("hinges", f'"{name}" is not an end of this member. Use "{ends}".')
        return self


class Load(Inputs):
    """One magnitude, acting at any number of nodes or along any number of members."""

    force: Force | None = None
    """A force at each of the nodes."""
    moment: Moment | None = None
    """An anticlockwise moment at each of the nodes."""
    distributed: LineLoad | None = None
    """A uniform load on each of the members, per unit of the member's own length."""
    nodes: tuple[Name, ...] = ()
    """Where a force or a moment acts."""
    members: tuple[Name, ...] = ()
    """Where a distributed load acts."""
    direction: tuple[Number, Number] | None = None
    """The x and y of the direction of a force or a distributed load: [0, -1] is downward."""
    factors: tuple[Number, ...] | None = None
    """A multiplier for each of the nodes or members; 1 by default."""

    @model_validator(mode="after")
    def _placed(self) -> Self:
        key = self.key
        wanted, other = ("members", "nodes") if key == "distributed" else ("nodes", "members")
        if getattr(self, other) or not self.places:
            path = other if getattr(self, other) else wanted
            raise InputError(path, f'"{key}" acts on {wanted}. List them under {wanted} alone.')
        _distinct(self.places, wanted)
        if key == "moment" and self.direction is not None:
            raise InputError("direction", "a moment has a sign, not a direction. Remove it.")
        if key != "moment" and not any(self.direction or ()):
            raise InputError("direction", "this load needs a direction, such as [0, -1].")
        if self.factors is not None and len(self.factors) != len(self.places):
            raise InputError("factors", f"give one for each of the {len(self.places)} {wanted}.")
        return self

    @property
    def key(self) -> str:
        """Return the name of the field that holds the magnitude."""
        return _one_of(self, ("force", "moment", "distributed"))

    @property
    def places(self) -> tuple[str, ...]:
        """Return the names of the nodes or the members on which the load acts."""
        return self.nodes or self.members


class Limit(Inputs):
    """One failure mode: a bound on a node's displacement, or on a force in some members."""

    node: Name | None = None
    """The node whose displacement is limited."""
    relative_to: Name | None = None
    """A node whose displacement is subtracted, as for a storey's drift."""
    ux: Length | None = None
    """The greatest horizontal displacement, either way."""
    uy: Length | None = None
    """The greatest vertical displacement, either way."""
    rz: Annotated[Angle, POSITIVE] | None = None
    """The greatest rotation, either way."""
    members: tuple[Name, ...] = ()
    """The members whose force is limited, anywhere along them."""
    moment: Annotated[Moment, POSITIVE] | None = None
    """The greatest bending moment, of either sign."""
    shear: Annotated[Force, POSITIVE] | None = None
    """The greatest shear force, of either sign."""
    axial: Annotated[Force, POSITIVE] | None = None
    """The greatest axial force, of either sign."""
    tension: Annotated[Force, POSITIVE] | None = None
    """The greatest tensile force."""
    compression: Annotated[Force, POSITIVE] | None = None
    """The greatest compressive force."""

    @model_validator(mode="after")
    def _placed(self) -> Self:
        on_node = self.key in FREEDOMS
        wanted, others = ("node", ("members",)) if on_node else ("members", ("node", "relative_to"))
        for other in others:
            if getattr(self, other):
                raise InputError(other, f'a limit on "{self.key}" takes {wanted}. Remove this key.')
        if not getattr(self, wanted):
            raise InputError(wanted, f'a limit on "{self.key}" needs its {wanted}. Add this key.')
        if on_node and self.node == self.relative_to:
            raise InputError("relative_to", "a node never moves against itself. Name another.")
        _distinct(self.members, "members")
        return self

    @property
    def key(self) -> str:
        """Return the name of the field that holds the bound."""
        return _one_of(self, (*FREEDOMS, *ACTIONS))

    @property
    def bound(self) -> Amount:
        """Return the greatest value allowed, in N, mm and radians."""
        bound: Amount = getattr(self, self.key)
        return bound
