"""A panel's net width along one direction, for one panel or a batch of realised ones."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from reliability.base.arrays import Real

TINY = 1e-6  # mm: the floor on a realised size, so that a size of zero fails and stays finite.


class Band(NamedTuple):
    """A trapezoid of concrete, or of void where its ``width`` at ``start`` is negative."""

    start: Real
    length: Real
    width: Real
    slope: Real | None = None

    def width_at(self, at: Real) -> Real:
        return self.width if self.slope is None else self.width + self.slope * (at - self.start)


class Profile:
    """Bands that add up to the net width, from 0 to ``extent``."""

    def __init__(self, bands: Sequence[Band], extent: Real) -> None:
        self.bands, self.extent = bands, extent
        self.ends = [end for band in bands for end in (band.start, band.start + band.length)]
        self._solid = [band for band in bands if np.any(band.length)]
        area, moment = self.before(extent)
        self.area = np.maximum(area, TINY)
        self.centre = extent - moment / self.area

    def before(self, at: Real) -> tuple[Real, Real]:
        """The area between 0 and a cut, and its first moment about that cut."""
        area = moment = 0.0
        for band in self._solid:
            reach = at - band.start
            covered = np.minimum(np.maximum(reach, 0), band.length)
            part = band.width * covered
            area, moment = area + part, moment + part * (reach - covered / 2)
            if band.slope is not None:
                wedge = band.slope * covered**2 / 2
                area, moment = area + wedge, moment + wedge * (reach - 2 * covered / 3)
        return area, moment

    def width(self, at: Real) -> Real:
        """The net width of a cut."""
        return sum(np.where(_crosses(b, at), b.width_at(at), 0.0) for b in self._solid)

    def crossed(self, at: float) -> tuple[int, ...]:
        """The bands that a cut of this one panel crosses."""
        return tuple(index for index, band in enumerate(self.bands) if _crosses(band, at))

    def width_of(self, crossed: Iterable[int], at: Real) -> Real:
        """The net width of a cut that keeps to these bands, and so never jumps."""
        return np.maximum(sum(self.bands[index].width_at(at) for index in crossed), TINY)


def _crosses(band: Band, at: Real) -> Real:
    return (at >= band.start) & (at < band.start + band.length)


def polygon_bands(corners: Sequence[tuple[Real, Real]], sign: float) -> list[Band]:
    """One band under each side. ``sign`` is 1 where clockwise corners enclose concrete."""
    bands = []
    for (u0, v0), (u1, v1) in zip(corners, (*corners[1:], corners[0]), strict=True):
        run = u1 - u0
        side = sign * np.sign(run)
        slope = side * (v1 - v0) / np.where(run == 0, 1.0, run)
        start, width = np.minimum(u0, u1), side * np.where(run > 0, v0, v1)
        bands.append(Band(start, np.abs(run), width, slope if np.any(slope) else None))
    return bands
