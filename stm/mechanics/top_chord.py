"""The top chord of a simply supported deep beam, which follows the moment diagram of its loads.

A chord of that shape balances the loads with no diagonal, whatever their ratio. Where a hanger
takes the shear back up, the tie force steps down and the chord starts again from the top.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from reliability.base.arrays import Real

_TINY = 1e-9


class Station(NamedTuple):
    """A node of the top chord: its place and point load, and which way any hanger's strut leans.

    ``lean`` is 1 where that strut rises to the next station, −1 to the one before, else 0.
    """

    at: Real
    load: Real
    lean: int = 0


class Arch(NamedTuple):
    """By station: the rise as a share of the lever arm, and the uniform load lumped there.

    ``direct`` is the uniform load that goes straight to each support.
    """

    rises: list[Real]
    lumps: list[Real]
    direct: tuple[Real, Real]
    peak: Real


def arch(span: Real, stations: Sequence[Station], uniform: Real, *, at_quarters: bool) -> Arch:
    """The chord under point loads and a uniform load, whose peak moment takes the whole lever arm.

    A uniform load acts ``at_quarters`` as two halves at the quarter points, whose moments are
    nowhere less than its own. Otherwise the lever rule lumps it, with its exact moment at each
    station. Reactions are exact either way.
    """
    places = [0.0, *(station.at for station in stations), span]
    gaps = [np.maximum(end - start, _TINY) for start, end in pairwise(places)]
    reaction = sum(station.load * (span - station.at) for station in stations) / span
    shears = list(accumulate((-station.load for station in stations), initial=reaction))
    points = list(accumulate((v * gap for v, gap in zip(shears, gaps, strict=True)), initial=0.0))
    if at_quarters:
        arms = [span * np.minimum(np.minimum(at, span - at), span / 4) / 2 for at in places]
    else:
        arms = [at * (span - at) / 2 for at in places]
    moments = [point + uniform * arm for point, arm in zip(points[1:-1], arms[1:-1], strict=True)]
    slopes = [(end - start) / gap for (start, end), gap in zip(pairwise(arms), gaps, strict=True)]
    peaks = [*moments, _TINY]
    for (start, end), moment, shear in zip(pairwise(places), points, shears, strict=False):
        top = np.minimum(np.maximum(span / 2 + shear / (uniform + _TINY), start), end)
        peaks.append(moment + shear * (top - start) + uniform * top * (span - top) / 2)
    peak = reduce(np.maximum, peaks)
    return Arch(
        _rises(stations, moments, peak),
        [uniform * (before - after) for before, after in pairwise(slopes)],
        (uniform * (span / 2 - slopes[0]), uniform * (span / 2 + slopes[-1])),
        peak,
    )


def _rises(stations: Sequence[Station], moments: list[Real], peak: Real) -> list[Real]:
    rises = [moment / peak for moment in moments]
    for lean in (1, -1):
        inward = list(range(len(stations)))[::lean]
        held = peak  # The tie force times the lever arm.
        for count in reversed(range(len(inward))):
            hanger, outer = inward[count], inward[: count + 1]
            if stations[hanger].lean == lean:
                # Level with the next node, unless the chord would leave the beam further out.
                level = moments[hanger] / np.maximum(rises[hanger + lean], _TINY)
                highest = reduce(np.maximum, (moments[i] for i in outer), _TINY)
                held = np.minimum(np.maximum(level, highest), held)
                for i in outer:
                    rises[i] = moments[i] / held
    return rises
