"""A span's loads as two fans, which part where the shear is zero: one to each support.

Places are measured from the span's outer support.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reliability.base.arrays import Real

_SHEAR = 0.24  # EI / (G A_s h²) of a rectangle, with ν = 0.2 and A_s = A / 1.2.
_PRESSED = 0.95  # Of the moment that would lift an outer support.
_PARTS = np.linspace(1, 0.3, 71)
_LOADED = 0.95  # Of the greatest force on a support.


class Block(NamedTuple):
    """A force that presses evenly over a length."""

    force: Real
    length: Real
    centre: Real


class FanSpan(NamedTuple):
    """Its ``uniform`` load must be above zero, however slightly."""

    length: Real
    uniform: Real
    points: Sequence[Block]

    @property
    def blocks(self) -> list[Block]:
        return [Block(self.uniform * self.length, self.length, self.length / 2), *self.points]

    @property
    def lifting_moment(self) -> Real:
        """The moment over the inner support that leaves the outer one no reaction."""
        return sum(block.force * (self.length - block.centre) for block in self.blocks)


class Fans(NamedTuple):
    """The two resultants. The outer reaction aims at the top chord a distance ``run`` away."""

    outer: Block
    inner: Block
    run: Real


def support_moment(spans: Sequence[FanSpan], height: Real) -> Real:
    """The three-moment equation with shear deformation, short of lifting either end."""
    rotation = sum(
        force * at * (span.length**2 - at**2 - length**2 / 4) / (6 * span.length)
        for span in spans
        for force, length, at in span.blocks
    )
    flexibility = sum(span.length / 3 + _SHEAR * height**2 / span.length for span in spans)
    most = _PRESSED * np.minimum(*(span.lifting_moment for span in spans))
    return np.maximum(np.minimum(rotation / flexibility, most), 0.0)


def fans(span: FanSpan, moment: Real, part: Real) -> Fans:
    """The resultants of the outer and the inner fan, under this moment at the inner support.

    Each is as long as it would be at the span's greatest pressure, so that its node answers for
    every bearing. The outer fan brings this ``part`` of the outer reaction: with less than all of
    it, its node lies below the top chord, the struts are flatter and the tie carries more.
    """
    blocks = span.blocks
    whole = sum(block.force for block in blocks)
    reaction = (span.lifting_moment - moment) / span.length
    outer = np.clip(part * reaction, 1e-6 * whole, (1 - 1e-6) * whole)
    cut = _reach(blocks, outer)
    first_moment: Real = 0.0
    for block in blocks:
        share = _share(block, cut)
        first_moment += block.force * share * (block.centre - (1 - share) * block.length / 2)
    rest = sum(block.force * block.centre for block in blocks) - first_moment
    pressure = span.uniform
    for point in span.points:
        pressure = np.maximum(pressure, span.uniform + point.force / point.length)
    inner = whole - outer
    near, far = first_moment / outer, rest / inner
    return Fans(
        Block(outer, outer / pressure, near),
        Block(inner, inner / pressure, far),
        part * near + (1 - part) * far,
    )


def far_shear(span: FanSpan, moment: Real, reach: float) -> Real:
    """The greatest shear that goes to either support from loads further than ``reach`` from it."""
    outer = (span.lifting_moment - moment) / span.length
    inner = sum(block.force for block in span.blocks) - outer
    near = span.uniform * reach
    outer = outer - near - sum(p.force * (p.centre <= reach) for p in span.points)
    inner = inner - near - sum(p.force * (span.length - p.centre <= reach) for p in span.points)
    return np.maximum(np.maximum(outer, inner), 0.0)


def outer_part(span: FanSpan, moment: Real, least_run: float) -> float:
    """The greatest ``part`` at which both supports' struts run so far; or 1, if there is none.

    The span has a point for each load case. Those that load a support most decide its strut.
    """
    found = fans(span, moment, _PARTS[:, None])
    reaction = (span.lifting_moment - moment) / span.length
    shear = sum(block.force for block in span.blocks) - reaction
    runs = (
        run[:, force >= _LOADED * force.max()].min(axis=1)
        for run, force in ((found.run, reaction), (span.length - found.inner.centre, shear))
    )
    return float(_PARTS[(np.minimum(*runs) >= least_run).argmax()])


def _share(block: Block, place: Real) -> Real:
    """The part of a block that lies short of a place."""
    return np.clip((place - block.centre) / block.length + 0.5, 0.0, 1.0)


def _reach(blocks: Sequence[Block], force: Real) -> Real:
    """The place short of which the loads add up to a force. Their sum is linear between edges."""
    sides = (block.centre + side * block.length for block in blocks for side in (-0.5, 0.5))
    edges = np.array(np.broadcast_arrays(force, *sides)[1:])
    sums = sum(block.force * _share(block, edges) for block in blocks)
    short = sums <= force
    start, below = (np.where(short, each, -np.inf).max(axis=0) for each in (edges, sums))
    end, above = (np.where(short, np.inf, each).min(axis=0) for each in (edges, sums))
    return start + (end - start) * (force - below) / (above - below)
