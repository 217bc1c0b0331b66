"""Widely scattered points, which show failure domains that the gradient does not lead to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array
from reliability.methods.limit_states import Cut, LimitStates

_KEPT = 64


@dataclass(frozen=True, eq=False)
class Scouted:
    """Points across the surface from the origin, nearest first, and some that came closest."""

    across: Array
    closest: Array

    def starts(self, vouched: bool) -> list[Array]:
        """Starts for FORM: a few in different directions, or one where one point is promised."""
        if vouched:
            return spread_out(self.across, 1) or list(self.closest[:1])
        return spread_out(self.across, 8) + list(self.closest)


def scout(limits: LimitStates, cuts: Sequence[Cut]) -> Iterator[Scouted]:
    """Look at each cut set on one fixed cloud of points, from one to twelve deviations wide."""
    if not cuts:
        return
    size = limits.space.size
    count = 512 if all(map(limits.is_smooth, cuts)) or size > 200 else 4096
    spread = 12 ** (np.linspace(0, 1, count) ** 1.5)
    cloud = spread[:, None] * np.random.default_rng(1).standard_normal((count, size))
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
        best = np.argsort(-np.where(radii < 4 + np.sqrt(size), progress, 0))[:2]
        yield Scouted(u[across[np.argsort(radii[across])[:_KEPT]]], u[best[progress[best] > 0]])


def spread_out(points: Array, most: int) -> list[Array]:
    """The first points that lie in clearly different directions."""
    chosen: list[Array] = []
    while len(points) and len(chosen) < most:
        chosen.append(points[0])
        lengths = np.linalg.norm(points, axis=1)
        points = points[points @ points[0] < 0.9 * lengths * lengths[0]]
    return chosen
