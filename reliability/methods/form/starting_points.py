"""Widely scattered points, which show failure domains that the gradient does not lead to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.limit_states import Cut, LimitStates


@dataclass(frozen=True, eq=False)
class SampledStarts:
    """Sampled points (rows) from which FORM may start.

    Attributes:
        crossing: Those across the surface from the origin, nearest first.
        approaching: Those at which the margin has moved fastest towards zero.
    """

    crossing: Array
    approaching: Array

    def starts(self, is_smooth: bool) -> list[Array]:
        """Choose starts in several directions, or only one for a margin with one design point."""
        if is_smooth:
            return in_distinct_directions(self.crossing, 1) or list(self.approaching[:1])
        return in_distinct_directions(self.crossing, thresholds.CROSSING_STARTS) + list(
            self.approaching
        )


def sample_starts(limits: LimitStates, cuts: Sequence[Cut]) -> Iterator[SampledStarts]:
    """Evaluate each cut set on one fixed cloud of points, and pick out starts for FORM."""
    if not cuts:
        return
    size = limits.space.size
    small = all(map(limits.is_smooth, cuts)) or size > thresholds.SMALL_CLOUD_VARIABLES
    count = thresholds.SMALL_CLOUD_POINTS if small else thresholds.CLOUD_POINTS
    widths = thresholds.CLOUD_WIDTH ** (np.linspace(0, 1, count) ** thresholds.CLOUD_POWER)
    cloud = widths[:, None] * np.random.default_rng(1).standard_normal((count, size))
    parts = sorted({part for cut in cuts for part in cut})
    rows = dict(zip(parts, limits.values(parts, cloud), strict=True))
    for cut in cuts:
        g = np.max([rows[part] for part in cut], axis=0)
        origin = limits.at_origin[list(cut)].max()
        u = limits.space.projected(cloud, [i for part in cut for i in limits.reads[part]])
        radii = np.linalg.norm(u, axis=1)
        across = np.flatnonzero((g >= 0) if origin < 0 else ~(g >= 0))
        # How far the margin moved towards zero, for each deviation travelled.
        progress = np.nan_to_num((origin - g) * np.sign(origin) / radii, nan=0.0)
        near = radii < thresholds.APPROACHING_RADIUS + np.sqrt(size)
        best = np.argsort(-np.where(near, progress, 0))[: thresholds.APPROACHING_STARTS]
        crossing = across[np.argsort(radii[across])[: thresholds.MAX_CROSSING_POINTS]]
        yield SampledStarts(u[crossing], u[best[progress[best] > 0]])


def in_distinct_directions(points: Array, most: int) -> list[Array]:
    """The first points that lie in clearly different directions."""
    chosen: list[Array] = []
    while len(points) and len(chosen) < most:
        chosen.append(points[0])
        lengths = np.linalg.norm(points, axis=1)
        points = points[
            points @ points[0] < thresholds.DISTINCT_START_COSINE * lengths * lengths[0]
        ]
    return chosen
