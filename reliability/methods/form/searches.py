"""The state of the search for design points, which each of its steps reads and updates."""

import math
from dataclasses import dataclass, field

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.form.hlrf import Iterates, Point
from reliability.methods.form.results import cutoff
from reliability.methods.limit_states import LimitStates


@dataclass
class PartSearch:
    """What all the searches on one part have found.

    Attributes:
        sign: 1 if the origin is safe, and −1 if it fails.
        ends: The design points, nearest first. Each has its last iterate, or None at a corner.
        bound: About how near to the origin the surface may be, by the searches that failed.
        stalled: Where the search that set ``bound`` stopped.
        crossing_points: Sampled points across the surface from the origin, nearest first.
        flat: Whether a search stopped near the origin because the margin had almost no slope.
    """

    sign: float
    ends: list[tuple[Point, Iterates | None]] = field(default_factory=list)
    bound: float = math.inf
    stalled: Array | None = None
    crossing_points: Array | None = None
    flat: bool = False

    @property
    def beta(self) -> float:
        """The index of the nearest design point; infinite while there is none."""
        return self.ends[0][0].beta if self.ends else math.inf

    def add(self, point: Point, end: Iterates | None) -> None:
        """Record a design point, unless it is known already."""
        distances = (np.linalg.norm(point.u - other.u) for other, _ in self.ends)
        if all(distance > thresholds.SAME_POINT_DISTANCE for distance in distances):
            # Of two equally near points the first stays first, so that rounding cannot choose.
            self.ends.append((point, end))
            self.ends.sort(key=lambda found: round(abs(found[0].beta), thresholds.BETA_DECIMALS))


class Searches:
    """The searches on all the parts of a problem.

    Attributes:
        limits: The parts.
        screen: Whether to trade the indices of minor modes for speed.
        prune_remote: Whether remote parts are dropped from the first iteration.
        cuts: The distinct cut sets.
        in_series: The parts that are a cut set by themselves.
        by_ductility: The parts of the ductile modes, and those of the brittle ones.
        by_part: The search on each part that reads a random variable.
    """

    def __init__(self, limits: LimitStates, screen: bool) -> None:
        self.limits, self.screen = limits, screen
        self.prune_remote = screen or len(limits.parts) > thresholds.MANY_PARTS
        self.cuts = list(dict.fromkeys(cut for cuts in limits.cut_sets for cut in cuts))
        self.in_series = {cut[0] for cut in self.cuts if len(cut) == 1}
        modes = list(zip(limits.cut_sets, limits.ductile, strict=True))
        self.by_ductility = [
            {part for cuts, own in modes if own is ductile for cut in cuts for part in cut}
            for ductile in (True, False)
        ]
        self.by_part = {
            part: PartSearch(-1.0 if limits.at_origin[part] < 0 else 1.0)
            for part, reads in enumerate(limits.reads)
            if reads
        }

    def cutoff(self, share: float = thresholds.NEGLIGIBLE_SHARE) -> float:
        """Return the index beyond which a mode has less than this share of the pf found so far."""
        betas = (search.beta for part, search in self.by_part.items() if part in self.in_series)
        return min(cutoff(min(betas, default=math.inf), share), thresholds.MAX_BETA)
