"""HL-RF searches on many parts at once, which drop the parts that turn out to be remote."""

import math
from collections.abc import Iterable
from itertools import count

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.form.hlrf import Iterates, solve_hlrf
from reliability.methods.form.results import cutoff
from reliability.methods.form.searches import PartSearch, Searches
from reliability.methods.limit_states import LimitStates


def search_from(searches: Searches, starts: Iterable[tuple[int, Array]]) -> None:
    """Search from each pair of a part and a start, and record where the search ends.

    Cheap parts go first, so that their indices can cut short the searches on costly ones.
    """
    groups: dict[bool, list[tuple[int, Array]]] = {}
    for part, start in starts:
        margin = searches.limits.parts[part]
        groups.setdefault(margin.costly and not margin.gradient, []).append((part, start))
    for costly, group in sorted(groups.items()):
        _search_batch(searches, [p for p, _ in group], np.array([u for _, u in group]), costly)


def _search_batch(searches: Searches, parts: list[int], starts: Array, costly: bool) -> None:
    limits, screen = searches.limits, searches.screen
    known_cutoff, iteration = searches.cutoff(), count()
    noisy = np.array([limits.noisy(part) for part in parts])
    in_series = np.array([part in searches.in_series for part in parts])
    groups = [np.array([p in group for p in parts]) for group in searches.by_ductility if group]
    tolerance = thresholds.SCREENING_TOLERANCE if screen else thresholds.TOLERANCE
    accepted = thresholds.SCREENING_ACCEPTED if screen else thresholds.ACCEPTED

    def abandon(now: Iterates) -> NDArray[np.bool_]:
        prunes = searches.prune_remote or costly
        if not (prunes or next(iteration) > thresholds.ITERATIONS_BEFORE_PRUNING):
            return np.zeros(len(parts), dtype=bool)
        least, most = now.brackets()
        best = np.fmin.reduce(most[in_series], initial=math.inf)
        far = min(known_cutoff, cutoff(best))
        hurried = screen or len(limits.parts) > thresholds.VERY_MANY_PARTS
        dropped = least > (far if hurried else max(far, thresholds.REMOTE_BETA))
        # The ductility ratio needs the likeliest ductile mode and the likeliest brittle one.
        for group in groups:
            dropped &= ~group | (least > np.fmin.reduce(most[group & in_series], initial=math.inf))
        if searches.prune_remote:
            minor = in_series & (least > best + thresholds.MINOR_MODE_GAP)
            dropped |= minor & (now.error() < accepted)
        return np.asarray(dropped)

    def value(rows: NDArray[np.intp], u: Array) -> Array:
        return np.array([limits.values([parts[r]], u[k, None])[0, 0] for k, r in enumerate(rows)])

    ends = solve_hlrf(
        lambda rows, u: limits.linearise([parts[row] for row in rows], u),
        starts,
        np.where(noisy, thresholds.NOISY_TOLERANCE, tolerance),
        value=value if costly else None,
        abandon=abandon,
    )
    converged = ends.error() <= np.where(noisy, thresholds.NOISY_ACCEPTED, accepted)
    for k, (part, point) in enumerate(zip(parts, ends.points(), strict=True)):
        search = searches.by_part[part]
        distance = point.beta * search.sign
        # A point whose β has the wrong sign lies on the far side of a failure domain.
        right_sign = distance > -thresholds.ZERO_BETA or np.isnan(limits.at_origin[part])
        if not (converged[k] and right_sign):
            _record_stall(limits, part, search, ends.row(k), distance)
        elif abs(point.beta) < thresholds.MAX_BETA:
            search.add(point, ends.row(k))


def _record_stall(
    limits: LimitStates, part: int, search: PartSearch, end: Iterates, distance: float
) -> None:
    """Note how near the surface may be. ``distance`` is that of the last tangent plane."""
    radius = float(np.linalg.norm(end.u))
    if not end.g[0] * search.sign >= 0:  # The search crossed the surface, or met no value.
        allowance = thresholds.STALL_ALLOWANCE * math.sqrt(len(limits.reads[part]))
        bound = min(radius, distance) if math.isfinite(distance) else radius - allowance
    elif distance < thresholds.MAX_BETA:
        bound = radius
    else:
        search.flat |= radius < thresholds.REMOTE_BETA
        bound = radius if limits.parts[part].costly and search.flat else math.inf
    if bound < search.bound:
        search.bound, search.stalled = bound, end.u[0]
