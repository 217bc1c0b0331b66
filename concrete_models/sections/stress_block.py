"""A section with a rectangular stress block, as beams and walls share it. In N, mm and MPa.

Depths are measured from the compressed face. An axial force is positive in compression, and
moments are taken about mid-height. Strains and the stresses of bars are positive in tension.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from concrete_models.sections.roots import rising_root
from reliability.base.arrays import Real

_LEAST_STRAIN = 1e-6  # Keeps a divisor positive where the bars cannot yield in compression.


class StrainLimits(NamedTuple):
    """The strains at which a section fails, all as positive numbers.

    Attributes:
        bending: Of the compressed face, while part of the section is in tension.
        uniform: Of the concrete in uniform compression; at most ``bending``.
        bars: Of the deepest bars in tension; None if they have no limit.
    """

    bending: float
    uniform: float
    bars: float | None = None


@dataclass(frozen=True)
class BlockSection:
    """A rectangular or T section with elastic-plastic bars, and fibres across its cracked depth.

    Values of type `Real` may be arrays, with one entry for each realisation.

    Attributes:
        height: The overall depth, which in a wall is its thickness.
        stress: The stress in the block.
        depth_ratio: λ, the depth of the block over that of the neutral axis.
        limits: The strains at failure.
        bars: The depth and the area of each layer, in any order.
        fy: The yield strength of the bars.
        modulus: E_s.
        fibres: The tension that fibres carry in the web, below the neutral axis.
        width: The width of the web; 1 for a unit length of wall.
        overhang: The width and depth of the flange beyond the web; None for a rectangle.
    """

    height: Real
    stress: Real
    depth_ratio: float
    limits: StrainLimits
    bars: tuple[tuple[Real, Real], ...]
    fy: Real
    modulus: float
    fibres: Real = 0.0
    width: float = 1.0
    overhang: tuple[float, float] | None = None

    @property
    def full_depth(self) -> Real:
        """The depth of the neutral axis at which the block fills the section."""
        return self.height / self.depth_ratio

    @property
    def steel_area(self) -> Real:
        """The area of all the bars."""
        return sum(area for _, area in self.bars)

    @property
    def deepest(self) -> float:
        """The depth of the deepest layer, in a section whose depths are not arrays."""
        return float(max(depth for depth, _ in self.bars))

    def strain(self, axis: Real, depth: Real) -> Real:
        """Return the strain at ``depth`` at failure, with the neutral axis at depth ``axis``."""
        bending, uniform, bars = self.limits
        # Once the whole section is compressed, its strains turn about this depth.
        pivot = self.height * (1 - uniform / bending)
        within = axis <= self.height
        curvature = np.where(within, bending, uniform) / np.where(within, axis, axis - pivot)
        if bars is not None:
            curvature = curvature / np.maximum(curvature * (self.deepest - axis) / bars, 1)
        return curvature * (depth - axis)

    def steel_stress(self, axis: Real, depth: Real) -> Real:
        """Return the stress of bars at ``depth``, with the neutral axis at depth ``axis``."""
        return np.minimum(np.maximum(self.modulus * self.strain(axis, depth), -self.fy), self.fy)

    def blocks(self, axis: Real) -> list[tuple[Real, Real]]:
        """Return the force and the depth of the block in the web, and then in any overhang."""
        depth = self.depth_ratio * axis
        parts = [(self.width, depth)]
        if self.overhang is not None:
            parts.append((self.overhang[0], np.minimum(depth, self.overhang[1])))
        return [(self.stress * width * depth, depth) for width, depth in parts]

    def forces(self, axis: Real) -> tuple[Real, Real]:
        """Return N and M at failure, with the neutral axis at a depth up to `full_depth`."""
        bridged = self.fibres * self.width * np.maximum(self.height - axis, 0)
        axial, moment = -bridged, bridged * axis / 2
        for force, depth in self.blocks(axis):
            axial, moment = axial + force, moment + force * (self.height - depth) / 2
        for depth, area in self.bars:
            pull = area * self.steel_stress(axis, depth)
            axial, moment = axial - pull, moment + pull * (depth - self.height / 2)
        return axial, moment

    def bending_axis(self) -> float:
        """Return the depth of the neutral axis under no axial force, for one section."""
        deepest = self.deepest

        def imbalance(logit: float) -> float:
            axis = deepest / (1 + math.exp(-logit))
            bars = [area * self.steel_stress(axis, depth) for depth, area in self.bars]
            pull = sum(force for force in bars if force > 0)
            pull += self.fibres * self.width * (self.height - axis)
            push = sum(force for force, _ in self.blocks(axis)) - sum(f for f in bars if f < 0)
            return math.log(push / pull)

        return deepest / (1 + math.exp(-rising_root(imbalance, -1.0)))

    def neutral_axis(self, axial: Real) -> Real:
        """Return the depth of the neutral axis under this force, or under the nearest possible.

        Between the depths at which bars yield, depth times force is a quadratic in depth. That
        holds for a rectangle whose bars have no strain limit: use `bending_axis` for others.
        """
        if self.overhang is not None or self.limits.bars is not None:
            raise NotImplementedError("An axial force needs a rectangle with no limit on its bars.")
        t, bending, yielding = self.height, self.limits.bending, self.fy / self.modulus
        knots = [t * 1e-9, t, self.full_depth]
        for depth, _ in self.bars:
            for strain in (bending + yielding, np.maximum(bending - yielding, _LEAST_STRAIN)):
                knots.append(np.minimum(np.maximum(bending * depth / strain, knots[0]), t))
        given = (axial, self.stress, self.steel_area, self.fibres)
        depths = np.stack(np.broadcast_arrays(*knots, *given)[: len(knots)])
        forces = self.forces(depths)[0]
        axial = np.minimum(np.maximum(axial, forces[0]), forces[2])
        below, above = forces <= axial, forces >= axial
        low, high = np.where(below, depths, 0).max(0), np.where(above, depths, np.inf).min(0)
        at_low = low * (np.where(below, forces, -np.inf).max(0) - axial)
        at_high = high * (np.where(above, forces, np.inf).min(0) - axial)
        gap = np.maximum(high - low, 0)
        a = self.width * (self.stress * self.depth_ratio + np.where(high > t, 0, self.fibres))
        b = (at_high - at_low) / np.maximum(gap, 1e-300) - a * gap
        return low + np.minimum((np.sqrt(b * b - 4 * a * at_low) - b) / (2 * a), gap)

    def resistance(self, axial: Real) -> Real:
        """Return M_R under this force. Past both ends of the envelope it falls below zero."""
        axis = self.neutral_axis(axial)
        carried, moment = self.forces(axis)
        return moment + (axial - carried) * (self.height / 2 - self.depth_ratio * axis)
