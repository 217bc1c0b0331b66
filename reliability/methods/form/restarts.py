"""Further searches, where the first ones failed or may have missed a nearer design point."""

import math
from dataclasses import replace
from itertools import compress

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.form.corners import corner, smooth_end
from reliability.methods.form.descent import search_from
from reliability.methods.form.searches import Searches
from reliability.methods.form.starting_points import sample_starts
from reliability.methods.limit_states import LimitStates


def search_along_axes(searches: Searches) -> None:
    """Look for failures far along one input alone, which the design points do not explain.

    A heavy tail can make them, on an input that hardly matters near the medians. A part that has
    them is no longer taken as smooth. The default laws are known to make none.
    """
    limits, space = searches.limits, searches.limits.space
    stated = [i for i, variable in enumerate(space.variables) if not variable.default]
    if len(stated) > thresholds.MAX_PROBED_AXES:
        stated = [i for i in stated if space.variables[i].general is not None]
    parts = [
        part
        for part, search in searches.by_part.items()
        if limits.parts[part].smooth and not limits.parts[part].costly and search.sign > 0
    ]
    if not (stated and parts):
        return
    reach = min(searches.cutoff(), thresholds.REMOTE_BETA)
    steps = np.linspace(0, reach, thresholds.AXIS_STEPS + 1)[1:, None]
    axes = np.array([space.shifted({space.names[i]: way}) for i in stated for way in (-1, 1)])
    fails = limits.values(parts, reach * axes) < 0
    starts = []
    for k in np.flatnonzero(fails.any(axis=0)):
        failing, line = list(compress(parts, fails[:, k])), steps * axes[k]
        for part, g in zip(failing, limits.values(failing, line), strict=True):
            crossing = line[np.argmax(g < 0)]
            known = (point for point, _ in searches.by_part[part].ends)
            if not any(crossing @ point.alpha > point.beta / 2 for point in known):
                limits.parts[part] = replace(limits.parts[part], smooth=False)
                limits.has_hidden_failures = True
                starts.append((part, crossing))
    search_from(searches, starts)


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
