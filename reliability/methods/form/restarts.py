"""Further searches, where the first ones failed or may have missed a nearer design point."""

import math

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.form.corners import corner, smooth_end
from reliability.methods.form.descent import search_from
from reliability.methods.form.searches import Searches
from reliability.methods.form.starting_points import sample_starts
from reliability.methods.limit_states import LimitStates


def search_from_sampled_points(searches: Searches) -> None:
    """Search again on the parts that have no design point yet, or that may have several."""
    limits, far = searches.limits, searches.cutoff()
    cheap = {part: s for part, s in searches.by_part.items() if not limits.parts[part].costly}
    wanted = [part for part, s in cheap.items() if not s.ends and (s.flat or s.bound < far)]
    if not searches.screen:
        not_smooth = [p for p in cheap if not limits.parts[p].smooth and p not in wanted]
        not_smooth.sort(key=lambda part: cheap[part].beta)
        wanted += not_smooth[: thresholds.MAX_RESTARTED_PARTS]
    starts = []
    for part, sampled in zip(wanted, sample_starts(limits, [(p,) for p in wanted]), strict=True):
        cheap[part].crossing_points = sampled.crossing
        starts += [(part, start) for start in sampled.starts(limits.is_smooth((part,)))]
    search_from(searches, starts)


def search_at_kinks(searches: Searches) -> None:
    """Look for a design point at a kink, wherever a search stalled near enough to matter."""
    limits, far = searches.limits, searches.cutoff()
    for part, search in searches.by_part.items():
        if search.stalled is None or limits.parts[part].costly:
            continue
        if not search.bound < min(far, abs(search.beta) - thresholds.KINK_GAIN):
            continue
        if point := corner(limits, (part,), search.stalled, search.sign):
            search.add(point, smooth_end(limits, part, point.u))
        elif search.sign > 0 and _levels_off(limits, part, search.stalled):
            search.bound = math.inf


def _levels_off(limits: LimitStates, part: int, u: Array) -> bool:
    """Tell whether a margin stops falling here, short of failure, as where a load has vanished."""
    radius = np.linalg.norm(u)
    if not (limits.is_smooth((part,)) and 0 < radius <= thresholds.NEGLIGIBLE_BETA):
        return False
    onward = np.linspace(1, thresholds.MAX_BETA / radius, thresholds.PLATEAU_POINTS)[:, None] * u
    (g,), (slopes,) = limits.linearise([part], thresholds.PLATEAU_PROBE_FACTOR * u[None])
    level = g > thresholds.MAX_BETA * np.linalg.norm(slopes)
    return bool(level and (limits.values([part], onward) > 0).all())
