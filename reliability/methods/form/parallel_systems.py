"""The design point of a cut set of several parts, all of which must fail."""

import math

import numpy as np
from scipy.special import ndtri

from reliability.methods import thresholds
from reliability.methods.form.corners import corner, tangents
from reliability.methods.form.hlrf import Point
from reliability.methods.form.results import CutSetResult
from reliability.methods.form.searches import PartSearch, Searches
from reliability.methods.form.starting_points import in_distinct_directions, sample_starts
from reliability.methods.limit_states import Cut, LimitStates
from reliability.methods.systems import parallel


def parallel_result(
    searches: Searches, cut: Cut, by_part: list[CutSetResult], far: float
) -> CutSetResult:
    """Find a cut set's design point, given each part's result and the index of a remote mode."""
    limits = searches.limits
    states = {by_part[part].state for part in cut}
    if "never" in states:
        return CutSetResult("never")
    if "far" in states:
        return CutSetResult("far")
    parts = tuple(part for part in cut if by_part[part].state != "always")
    if len(parts) < 2:
        return by_part[parts[0]] if parts else CutSetResult("always")
    found = [by_part[part].points[0] for part in parts if by_part[part].points]
    found.sort(key=lambda point: -point.beta)
    if (limits.at_origin[list(parts)] <= 0).all():
        if len(found) < len(parts):
            return CutSetResult("not converged")
        return CutSetResult("found", _generalised_beta(found), (found[0],), at_corner=True)
    if searches.prune_remote and found:
        rough = _generalised_beta(found)
        least = max(found[0].beta, rough - thresholds.PARALLEL_BETA_ERROR)
        if least > (far if searches.screen else max(far, thresholds.REMOTE_BETA)):
            return CutSetResult("far")
        if (
            searches.screen
            and len(found) == len(parts)
            and least > searches.cutoff(thresholds.SCREENED_CORNER_SHARE)
        ):
            return CutSetResult("found", rough, (found[0],), at_corner=True)
    return _search_corners(limits, parts, found, far)


def _search_corners(
    limits: LimitStates, parts: Cut, found: list[Point], far: float
) -> CutSetResult:
    """Search from the parts' own design points, ``found``, of which the furthest comes first."""
    remote = bool(found) and found[0].beta > min(far, thresholds.NEGLIGIBLE_BETA)
    starts = [point.u for point in found if point.beta > 0][: thresholds.PARALLEL_PART_STARTS]
    starts.append(np.zeros(limits.space.size))
    crossing = None
    if limits.is_smooth(parts) or any(limits.parts[part].costly for part in parts):
        attempts = (corner(limits, parts, start) for start in starts[: 1 if remote else None])
        points = [point] if (point := next(filter(None, attempts), None)) else []
    else:
        crossing = next(sample_starts(limits, [parts])).crossing
        starts += in_distinct_directions(crossing, thresholds.PARALLEL_CROSSING_STARTS)
        points = [point for start in starts if (point := corner(limits, parts, start))]
    if not points:
        return CutSetResult("far" if remote else "not converged", crossing_points=crossing)
    search = PartSearch(sign=1.0)
    for point in points:
        search.add(point, None)
    corners = tuple(point for point, _ in search.ends)
    planes = tangents(limits, parts, corners[0].u).points()
    beta = _generalised_beta([plane for plane in planes if math.isfinite(plane.beta)])
    beta = max(beta, search.beta) if beta < thresholds.MAX_BETA else search.beta
    return CutSetResult("found", beta, corners, at_corner=True, crossing_points=crossing)


def _generalised_beta(planes: list[Point]) -> float:
    """Return −Φ⁻¹(pf) for a parallel system of these planes."""
    betas, alphas = np.array([p.beta for p in planes]), np.array([p.alpha for p in planes])
    pf = parallel(betas, alphas)
    return float(betas.max() if pf > 1 - thresholds.PROBABILITY_MARGIN else -ndtri(pf))
