"""What FORM finds for one cut set."""

import math
from dataclasses import dataclass
from typing import Literal

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.form.hlrf import Point


@dataclass(frozen=True, eq=False)
class CutSetResult:
    """The design points of one cut set, or the reason why it has none.

    Attributes:
        state: "found" if there is a design point, and "not converged" if the search failed.
            "far" if it was dropped because the cut set is too remote to matter. "never" or
            "always" if the cut set holds, or fails, wherever the search went.
        beta: The index of the tangent planes at the nearest design point; NaN without one.
        points: The design points, nearest first.
        at_corner: Whether the nearest lies at a kink, or where several surfaces meet.
        crossing_points: Sampled points (rows) across the surface from the origin, nearest first.
    """

    state: Literal["found", "not converged", "far", "never", "always"]
    beta: float = math.nan
    points: tuple[Point, ...] = ()
    at_corner: bool = False
    crossing_points: Array | None = None


def cutoff(beta: float, share: float = thresholds.NEGLIGIBLE_SHARE) -> float:
    """Return the index beyond which a mode has at most ``share`` of the pf of one at ``beta``."""
    return math.sqrt(max(beta, 0) ** 2 - 2 * math.log(share))
