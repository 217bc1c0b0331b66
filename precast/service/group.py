"""A storey's walls sharing a lateral force by their stiffness, under a rigid floor."""

from collections.abc import Mapping
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import Field

from precast.model.profile import TINY
from reliability.base.arrays import Real
from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.units.fields import Length, Position

MAX_WALLS = 200
PANEL = ""  # The panel's own key among the walls; no user's wall can have it.

# c in I_eq = I / (1 + c I / (A h²)). For one storey it is the shear deflection's coefficient
# (2.78 for a force, 1.39 if spread) over the bending one's; for several it is PCI's.
SHEAR_TERM = {
    "top-force": 2.78 * 3,
    "uniform": 1.39 * 8,
    "fixed-ends": 2.78 * 12,
    "storeys-top-force": 13.4,
    "storeys-uniform": 23.6,
}


class PlanWall(Inputs):
    """Another wall of the group, as high as the panel."""

    along: Literal["x", "y"]
    """The direction in which it runs on the plan."""
    position: Position
    """Its y if it runs along x, or else its x."""
    length: Length
    """Its length on the plan."""
    thickness: Length | None = None
    """Its thickness; by default the panel's specified one."""


class GroupWall(NamedTuple):
    """A realised wall: its equivalent inertia, and its share of the force."""

    along: str
    position: Real
    inertia: Real
    share: Real = 0.0


class Group(Inputs):
    """The walls that share ``service.shear`` with the panel."""

    along: Literal["x", "y"]
    """The direction in which the panel runs on the plan."""
    position: Position
    """The panel's y if it runs along x, or else its x."""
    force_along: Literal["x", "y"] | None = None
    """The direction of the force; by default the panel's."""
    force_position: Position
    """The y of the force's line of action if it acts along x, or else its x."""
    deflection: Literal[
        "top-force", "uniform", "fixed-ends", "storeys-top-force", "storeys-uniform"
    ] = "top-force"
    """Cantilevers of one storey or of several, and their load; or both ends fixed."""
    walls: Annotated[dict[str, PlanWall], Field(min_length=1, max_length=MAX_WALLS)]
    """The other walls, by name."""

    def verify(self) -> None:
        """Refuse a plan that cannot hold the force."""
        if any(not name or "." in name for name in self.walls):
            raise InputError("walls", "a name is empty or holds a dot. Rename that wall.")
        lines = {(wall.along, round(wall.position, 3)) for wall in self.walls.values()}
        lines.add((self.along, round(self.position, 3)))
        directions = [along for along, _ in lines]
        force = self.force_along or self.along
        if force not in directions:
            raise InputError("force_along", f"no wall runs along {force} to resist it. Add one.")
        twists = (force, round(self.force_position, 3)) not in lines
        if twists and len(set(directions)) == len(directions):
            raise InputError(
                "walls",
                "their lines meet in one point, so nothing stops the floor from turning. "
                "Add a wall on another line.",
            )

    def group_walls(
        self, x: Mapping[str, Real], length: Real, height: Real, specified_thickness: float
    ) -> dict[str, GroupWall]:
        """Every wall with its share, positive along its own axis. The panel is `PANEL`."""
        root, c = "service.group", SHEAR_TERM[self.deflection]
        inertia = equivalent_inertia(length, x["panel.thickness"], height, c)
        walls = {PANEL: GroupWall(self.along, x[f"{root}.position"], inertia)}
        for name, wall in self.walls.items():
            path = f"{root}.walls.{name}"
            thickness = specified_thickness if wall.thickness is None else x[f"{path}.thickness"]
            inertia = equivalent_inertia(x[f"{path}.length"], thickness, height, c)
            walls[name] = GroupWall(wall.along, x[f"{path}.position"], inertia)
        return share_out(walls, self.force_along or self.along, x[f"{root}.force_position"])


def equivalent_inertia(length: Real, thickness: Real, height: Real, c: float) -> Real:
    """The inertia that gives in bending alone the deflection of bending and shear together."""
    length, thickness = np.maximum(length, TINY), np.maximum(thickness, TINY)
    return thickness * length**3 / 12 / (1 + c * length**2 / (12 * height**2))


def share_out(walls: Mapping[str, GroupWall], along: str, line: Real) -> dict[str, GroupWall]:
    """Each wall's share of a unit force on this line, from translation and from torsion."""
    total, centre = {}, {}
    for direction in {wall.along for wall in walls.values()}:
        parallel = [wall for wall in walls.values() if wall.along == direction]
        total[direction] = sum(wall.inertia for wall in parallel)
        centre[direction] = sum(w.inertia * w.position for w in parallel) / total[direction]
    arms = {name: wall.position - centre[wall.along] for name, wall in walls.items()}
    torsion = sum(wall.inertia * arms[name] ** 2 for name, wall in walls.items())
    twist = (line - centre[along]) / np.maximum(torsion, TINY * total[along])
    shared = {}
    for name, wall in walls.items():
        turned = twist * arms[name]
        share = wall.inertia * (1 / total[along] + turned if wall.along == along else -turned)
        shared[name] = wall._replace(share=share)
    return shared
