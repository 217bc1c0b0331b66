"""The forces on a unit length of wall and its second-order bending, for check and margin alike."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from precast.model.materials import Mesh, face_weight, thickness
from precast.model.shape import Shape
from precast.model.slenderness import moment_gradient
from precast.service.group import PANEL, GroupWall
from precast.service.inputs import Service
from precast.service.piers import Piers
from reliability.base.arrays import Real
from reliability.probability.problem import Values
from reliability.text import Text

THERMAL_EXPANSION = 1e-5  # Of concrete, for each kelvin.


class LeadingLoad(NamedTuple):
    """One load at its maximum, and the other at its companion value (Turkstra's rule).

    ``live`` and ``wind`` are paths. With ``uplift``, the wind lifts the edge in question.
    """

    name: str
    title: str
    live: str
    wind: str
    uplift: bool = False


class PierLoads(NamedTuple):
    """Unfactored, on the most loaded pier: three vertical forces per length, and a pressure."""

    permanent: Real
    live: Real
    overturning: Real
    pressure: Real


class WallStrip(NamedTuple):
    """A unit length of wall under its loads, before any second-order effect.

    ``top`` and ``middle`` are the load's eccentricities there, and ``bow`` adds to the second.
    ``equivalent`` replaces ``middle`` in the moment, whose peak may lie nearer to the top.
    ``stiffness`` is E I with creep, before the share for cracking.
    """

    axial: Real
    pressure: Real
    height: Real
    buckling_length: Real
    top: Real
    middle: Real
    equivalent: Real
    bow: Real
    sustained: Real
    stiffness: Real

    @property
    def compression(self) -> Real:
        return np.maximum(self.axial, 0)

    @property
    def wind_moment(self) -> Real:
        return self.pressure * self.height**2 / 8

    @property
    def first_order(self) -> Real:
        """The moment at mid-height in a straight, rigid wall."""
        return np.abs(self.axial) * self.equivalent + self.wind_moment

    def second_order_terms(self, share: Real) -> tuple[Real, Real]:
        """Return k and e_0 of the P-δ method, with this ``share`` of the stiffness.

        k is the axial force over the critical one. The final deflection is e_0 / (1 - k).
        """
        rigidity = share * self.stiffness
        k = self.compression * self.buckling_length**2 / (8 * rigidity)
        from_wind = 5 * self.pressure * self.height**4 / (384 * rigidity)
        return k, self.bow + k * self.middle + from_wind

    def margin(self, resistance: Real, share: Real) -> Real:
        """Return the margin against a moment ``resistance`` at mid-height.

        It is negative where the second-order moment exceeds the resistance, or the wall buckles.
        Both sides are multiplied by 1 - k, which takes away the pole at k = 1.
        """
        k, deflection = self.second_order_terms(share)
        spare = resistance - self.first_order
        return spare - np.maximum(spare, 0) * k - self.compression * deflection


@dataclass(frozen=True, eq=False)
class Wall:
    """The panel in service. ``buckling`` gives c_f from the height over the length."""

    shape: Shape
    service: Service
    mesh: Mesh
    piers: Piers
    buckling: Callable[[Real], Real]

    @property
    def combinations(self) -> list[LeadingLoad]:
        live = LeadingLoad(
            "live", Text("Live load leading"), "service.live", "service.wind_companion"
        )
        wind = LeadingLoad("wind", Text("Wind leading"), "service.live_companion", "service.wind")
        uplift = LeadingLoad("uplift", Text("Wind with the least weight"), "", "service.wind", True)
        return [live, wind, uplift] if self.service.wind else [live]

    @property
    def has_wind_pressure(self) -> bool:
        """Whether wind presses on the wall's face.

        With an eccentric load at the top, the greatest moment then lies above mid-height. The
        equivalent end moment of the codes, C_m M, allows for that.
        """
        return bool(self.service.wind and self.service.pressure_coefficient)

    def group_walls(self, x: Values) -> dict[str, GroupWall]:
        """The walls of the group, each with its share of the shear."""
        group, shape = self.service.group, self.shape
        if group is None:
            return {}
        return group.group_walls(x, shape.extent(x, 0), shape.extent(x, 1), shape.thickness)

    def shear(self, x: Values) -> Real:
        """The panel's own in-plane force at the specified wind."""
        share = np.abs(self.group_walls(x)[PANEL].share) if self.service.group else 1.0
        return share * x["service.shear"]

    def loads(self, x: Values, case: LeadingLoad) -> PierLoads:
        concentration = x.shared(self.piers.concentration)
        permanent = x["service.dead"] + face_weight(x) * self.shape.extent(x, 1)
        wind = np.abs(x[case.wind])
        pressure = concentration * np.abs(x["service.pressure_coefficient"]) * wind
        overturning = wind * x.shared(self._edge_force) if self.service.shear else 0.0
        if case.uplift:
            return PierLoads(
                x.shared(self.piers.hold_down_share) * permanent, 0.0, -overturning, pressure
            )
        return PierLoads(
            concentration * permanent, concentration * x[case.live], overturning, pressure
        )

    def column(
        self, x: Values, case: LeadingLoad, factors: tuple[Real, Real, Real], modulus: Real
    ) -> WallStrip:
        """The wall under these factors on the permanent, live and wind loads."""
        loads, t = self.loads(x, case), thickness(x)
        permanent = factors[0] * loads.permanent
        axial = permanent + factors[1] * loads.live + factors[2] * loads.overturning
        sustained = np.minimum(np.maximum(permanent, 0) / np.maximum(axial, 1e-9), 1)
        height = self.shape.extent(x, 1)
        top = np.abs(x["service.eccentricity"] + x["service.erection_tolerance"])
        thermal = THERMAL_EXPANSION * x["service.temperature_difference"] * height**2 / (8 * t)
        middle = top * np.abs(1 + x["service.end_ratio"]) / 2
        return WallStrip(
            axial,
            factors[2] * loads.pressure,
            height,
            height * self.buckling(height / self.shape.extent(x, 0)),
            top,
            middle,
            top * moment_gradient(x["service.end_ratio"]) if self.has_wind_pressure else middle,
            np.abs(x["service.bow"] + thermal),
            sustained,
            modulus * t**3 / (12 * (1 + sustained)),
        )

    def bars(self, x: Values) -> tuple[tuple[Real, Real], ...]:
        """Return each layer's depth from the compressed face, and its area per length."""
        t, offset = thickness(x), x["mesh.offset"]
        depths = (t / 2,) if self.mesh.layers == 1 else (x["mesh.depth"], t - x["mesh.depth"])
        area = np.maximum(x["mesh.area"], 0) / self.mesh.layers
        return tuple((np.minimum(np.maximum(depth - offset, 0), t), area) for depth in depths)

    def _edge_force(self, x: Values) -> Real:
        """From overturning, for each unit of wind pressure."""
        unit = self.piers.edge_force(x, x["service.shear_height"])
        return self.shear(x) * unit * (1 - x["service.strip"]) / self.service.wind
