"""Searches over one input. Some of its values may be invalid, and more need not be safer."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import TypeAlias

from reliability.base.errors import InputError
from reliability.units.amounts import LENGTH
from strutwise.sizing.trials import Trial, Trials

Judge: TypeAlias = Callable[[int], Trial]

_UNCHANGED = 1e-9  # A smaller change in the logarithm of a utilisation is round-off.
_CLOSER_PARTS = 6  # The range around the nearest miss is scanned again in so many parts.
_NEAR_PROBES = 3  # The valid candidates nearest to the case's value that show its trend.
_IDLE_SHARE = 0.05  # Of the greatest utilisation. A check far below this counts for little.
_DEMAND_RATIO = 2  # A demand worsens some check, or β, this many times more than it improves any.
_WEIGHT_POWER = 0.25  # A span or a spacing raises some utilisation by a higher power than this.


def first_passing(judge: Judge, scan: Sequence[int]) -> int | None:
    """Return the first index that passes, from the start of ``scan``, which may rise or fall.

    Indices between two scanned ones are searched unless both fail for a common reason. If that
    finds nothing, the search scans more finely around the nearest miss.
    """
    if judge(scan[0]).passes:
        return scan[0]
    for before, after in pairwise(scan):
        if (found := _between(judge, before, after)) is not None:
            return found
    nearest = min(range(len(scan)), key=lambda place: judge(scan[place]).distance)
    start, end = scan[max(nearest - 1, 0)], scan[min(nearest + 1, len(scan) - 1)]
    closer = list(
        dict.fromkeys(
            start + round((end - start) * n / _CLOSER_PARTS) for n in range(_CLOSER_PARTS + 1)
        )
    )
    return first_passing(judge, closer) if abs(end - start) < abs(scan[-1] - scan[0]) else None


def passing_edge(judge: Judge, guess: int, indices: range) -> int | None:
    """Return the index near ``guess`` that passes while the one before it in ``indices`` fails."""
    place, leap = indices.index(guess), 1
    passes = judge(guess).passes
    while True:
        other = min(max(place + (-leap if passes else leap), 0), len(indices) - 1)
        if other == place:
            return indices[place] if passes else None
        if passes and not judge(indices[other]).passes:
            return _between(judge, indices[other], indices[place])
        if not passes and (found := _between(judge, indices[place], indices[other])) is not None:
            return found
        place, leap = other, 2 * leap


def larger_is_economical(trials: Trials) -> bool:
    """Whether the input is a demand, such as a span or a load, rather than a resource.

    A demand worsens some check as it grows, and improves none nearly as fast. A thickness adds
    weight too, but it does more for the stresses. Where no check responds, β decides.
    """
    candidates = trials.candidates[0]
    flat = False
    for low, high in _probes(trials):
        below, above = (trials.code((index,)).utilisations for index in (low, high))
        by_weight = 0.0
        if candidates.slot.measure == LENGTH and candidates[low] > 0:
            by_weight = _WEIGHT_POWER * math.log(candidates[high] / candidates[low])
        if (demand := is_demand(below, above, by_weight)) is not None:
            return demand
        betas = trials.estimate((low,)).betas, trials.estimate((high,)).betas
        changes = [b - a for a, b in zip(*betas, strict=False) if abs(b - a) > 1e-6]
        if changes:
            return max(changes) < -min(changes) / _DEMAND_RATIO
        flat = all(betas) and all(map(math.isfinite, betas[0]))
    if flat and len({trials.code((i,)).faults for i in _valid(trials, candidates.scan())}) == 1:
        raise InputError(candidates.path, "this input changes no check and no β. Name another.")
    return False


def is_demand(
    smaller: Mapping[str, float], larger: Mapping[str, float], by_weight: float = 0.0
) -> bool | None:
    """Tell from the utilisations at two values whether an input is a demand; None if they agree.

    A rise in their logarithm of up to ``by_weight`` is attributed to added self-weight.
    """
    pairs = [
        (u, larger[id]) for id, u in smaller.items() if math.isfinite(u + larger.get(id, math.inf))
    ]
    floor = _IDLE_SHARE * max((max(pair) for pair in pairs), default=0) + _UNCHANGED
    rises = [math.log((after + floor) / (before + floor)) for before, after in pairs]
    if max(map(abs, rises), default=0) < _UNCHANGED:
        return None
    return max(rises) > max(-_DEMAND_RATIO * min(rises), by_weight)


def _between(judge: Judge, failing: int, end: int) -> int | None:
    """The first index that passes after ``failing``, up to ``end``."""
    if abs(end - failing) == 1:
        return end if judge(end).passes else None
    if set(judge(failing).faults) & set(judge(end).faults):
        return None
    middle = (failing + end) // 2
    found = _between(judge, failing, middle)
    return _between(judge, middle, end) if found is None else found


def _probes(trials: Trials) -> Iterator[tuple[int, int]]:
    """Pairs of valid indices: those nearest to the case's value, and then the farthest apart."""
    candidates = trials.candidates[0]
    scan = candidates.scan()
    here = scan.index(candidates.anchor)
    outward = [scan[place] for place in sorted(range(len(scan)), key=lambda p: abs(p - here))]
    near = sorted(islice(_valid(trials, outward), _NEAR_PROBES))
    if len(near) > 1:
        yield near[0], near[-1]
        yield next(_valid(trials, scan)), next(_valid(trials, scan[::-1]))


def _valid(trials: Trials, indices: Sequence[int]) -> Iterator[int]:
    return (index for index in indices if trials.code((index,)).error is None)
