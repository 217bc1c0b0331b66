"""The N-M envelope of a unit length of wall. Compression is positive; moments are about its
mid-thickness."""

from dataclasses import dataclass

import numpy as np

from precast.model.profile import TINY
from reliability.base.arrays import Real


@dataclass(frozen=True)
class Strip:
    """A rectangular stress block, elastic-plastic bars, and fibres across the cracked depth.

    The block has this ``stress`` over ``block`` times the depth of the neutral axis. ``strains``
    are the limits in bending and in uniform compression. Each layer of bars has ``area``, at one
    of the ``depths`` from the compressed face.
    """

    thickness: Real
    stress: Real
    block: float
    strains: tuple[float, float]
    area: Real
    depths: tuple[Real, ...]
    fy: Real
    modulus: float
    fibres: Real = 0.0

    @property
    def full_depth(self) -> Real:
        """The depth of the neutral axis at which the block fills the section."""
        return self.thickness / self.block

    def strain(self, axis: Real, depth: Real) -> Real:
        """Tension is positive. Once the whole section is compressed, it turns about a pivot."""
        bending, uniform = self.strains
        pivot = self.thickness * (1 - uniform / bending)
        within = axis <= self.thickness
        curvature = np.where(within, bending, uniform) / np.where(within, axis, axis - pivot)
        return curvature * (depth - axis)

    def steel_stress(self, axis: Real, depth: Real) -> Real:
        return np.minimum(np.maximum(self.modulus * self.strain(axis, depth), -self.fy), self.fy)

    def forces(self, axis: Real) -> tuple[Real, Real]:
        """N and M with the neutral axis at this depth, up to `full_depth`."""
        t, block = self.thickness, self.block * axis
        concrete, bridged = self.stress * block, self.fibres * np.maximum(t - axis, 0)
        axial, moment = concrete - bridged, (concrete * (t - block) + bridged * axis) / 2
        for depth in self.depths:
            pull = self.area * self.steel_stress(axis, depth)
            axial, moment = axial - pull, moment + pull * (depth - t / 2)
        return axial, moment

    def neutral_axis(self, axial: Real) -> Real:
        """The depth that carries this force, or the nearest that there is.

        Between the depths at which bars yield, depth times force is a quadratic in depth.
        """
        t, bending, yielding = self.thickness, self.strains[0], self.fy / self.modulus
        knots = [t * 1e-9, t, self.full_depth]
        for depth in self.depths:
            for strain in (bending + yielding, np.maximum(bending - yielding, TINY)):
                knots.append(np.minimum(np.maximum(bending * depth / strain, knots[0]), t))
        given = (axial, self.stress, self.area, self.fibres)
        depths = np.stack(np.broadcast_arrays(*knots, *given)[: len(knots)])
        forces = self.forces(depths)[0]
        axial = np.minimum(np.maximum(axial, forces[0]), forces[2])
        below, above = forces <= axial, forces >= axial
        low, high = np.where(below, depths, 0).max(0), np.where(above, depths, np.inf).min(0)
        at_low = low * (np.where(below, forces, -np.inf).max(0) - axial)
        at_high = high * (np.where(above, forces, np.inf).min(0) - axial)
        width = np.maximum(high - low, 0)
        a = self.stress * self.block + np.where(high > t, 0, self.fibres)
        b = (at_high - at_low) / np.maximum(width, 1e-300) - a * width
        return low + np.minimum((np.sqrt(b * b - 4 * a * at_low) - b) / (2 * a), width)

    def resistance(self, axial: Real) -> Real:
        """M_R at this force. It goes on falling, below zero, past both ends of the envelope."""
        axis = self.neutral_axis(axial)
        carried, moment = self.forces(axis)
        return moment + (axial - carried) * (self.thickness / 2 - self.block * axis)
