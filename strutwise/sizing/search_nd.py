"""The search for the cheapest design over one or more inputs."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import TypeAlias

from strutwise.sizing.candidates import Candidates
from strutwise.sizing.trials import Point, Trial, Trials

MAX_FOUND = 6
EXHAUSTIVE = 2_500  # Up to so many combinations, every one is considered.

Price: TypeAlias = Callable[[Point], float]  # Infinite for a design that is not allowed.

# Larger grids miss fewer cheap designs, and take longer.
_COARSE = 1_000  # Designs in the first grid.
_COARSE_VALUES = (3, 64)  # The fewest and the most values of one input in that grid.
_WINDOW = 150  # Designs in each finer grid around the best so far.
_MOST_REACH = 8  # Values of one input on each side of the centre of that grid.
_ROUNDS = 8  # The most searches, each with a new gap between the sampled and the first-order β.
_SETTLED_GAP = 0.01  # They stop once that gap changes by less than this.
_FIRST_RETREAT = 0.2 * _SETTLED_GAP  # Lowers the gap where sampling fails a design; it doubles.


@dataclass(frozen=True)
class Pricing:
    """The cost of building a design, and of its failure."""

    cost: Price
    failure: Price | None = None

    def total(self, point: Point, trial: Trial, gap: float = 0.0) -> float:
        """The expected total, with each β raised by ``gap``; infinite if a target is missed."""
        if trial.outcome not in ("pass", "beta") or trial.beta_surplus + gap < 0:
            return math.inf
        if self.failure is None:
            return self.cost(point)
        return self.cost(point) + self.failure(point) * failure_probability(trial, gap)


def failure_probability(trial: Trial, gap: float = 0.0) -> float:
    """Return the probability of failure in any stage, with the stages taken as independent."""
    stages = [0.5 * math.erfc((beta + gap) / math.sqrt(2)) for beta in trial.betas]
    return 1.0 if 1.0 in stages else -math.expm1(sum(math.log1p(-pf) for pf in stages))


def cheapest_by_code(trials: Trials, cost: Price) -> Point | None:
    """Return the cheapest design that passes the code check, whatever its β; None if none does."""

    def price(point: Point) -> float:
        return cost(point) if trials.code(point).passes else math.inf

    return _cheapest(trials.candidates, cost, price, trials.code, None)


def cheapest(trials: Trials, pricing: Pricing, start: Point) -> Point | None:
    """The design of least cost that `check` passes, with no better one a step away.

    Sampling is too slow to search with. The search runs on first-order β, shifted by the
    gap that sampling shows at the last answer, until that gap settles.
    """

    def estimated(gap: float, point: Point) -> float:
        return pricing.total(point, trials.code_and_estimate(point), gap)

    @cache
    def confirmed(point: Point) -> float:
        return pricing.total(point, trials.code_and_beta(point))

    gap, answers = 0.0, []
    for _ in range(_ROUNDS):
        best = _cheapest(
            trials.candidates,
            pricing.cost,
            partial(estimated, gap),
            trials.code_and_estimate,
            start,
        )
        if best is None:  # The sampled β may pass where the first-order one does not.
            best = min(
                (start, *trials.estimates), key=lambda p: trials.code_and_estimate(p).distance
            )
        start, before, repeated = best, gap, best in answers
        answers.append(best)
        gap = _gap(trials.code_and_estimate(best), trials.code_and_beta(best), before)
        if confirmed(best) < math.inf and (repeated or abs(gap - before) < _SETTLED_GAP):
            break
        if confirmed(best) == math.inf:
            gap = min(gap, before) - _FIRST_RETREAT * 2 ** len(answers)
    best = min(answers, key=confirmed)
    if confirmed(best) == math.inf:
        return None
    while (
        better := _best(neighbours(best, trials.candidates), pricing.cost, confirmed, best)
    ) != best:
        best = better or best
    return best


def neighbours(point: Point, candidates: tuple[Candidates, ...]) -> Iterator[Point]:
    """The designs that are one step away in one input."""
    for axis, move in product(range(len(point)), (-1, 1)):
        if 0 <= point[axis] + move < len(candidates[axis]):
            yield (*point[:axis], point[axis] + move, *point[axis + 1 :])


def _gap(estimate: Trial, sampled: Trial, otherwise: float) -> float:
    if math.isfinite(gap := sampled.beta_surplus - estimate.beta_surplus):
        return gap
    gap = min(sampled.betas, default=math.nan) - min(estimate.betas, default=math.nan)
    return gap if math.isfinite(gap) else otherwise


def _cheapest(
    candidates: tuple[Candidates, ...],
    cost: Price,
    price: Price,
    judge: Callable[[Point], Trial],
    start: Point | None,
) -> Point | None:
    """Every combination if they are few; otherwise a coarse grid, refined around the best."""
    if math.prod(map(len, candidates)) <= EXHAUSTIVE:
        return _best(product(*(range(len(values)) for values in candidates)), cost, price, None)
    scans = _coarse(candidates)
    grid = [*product(*scans), *([start] if start else [])]
    best = _best(grid, cost, price, None)
    centre = best or min(grid, key=lambda point: judge(point).distance)
    strides = [
        max(1, min((abs(other - index) for other in scan if other != index), default=1) // 2)
        for scan, index in zip(scans, centre, strict=True)
    ]
    reach = min(_MOST_REACH, max(1, int((_WINDOW ** (1 / len(candidates)) - 1) / 2)))
    while True:
        sides = [
            [i for i in range(index - reach * s, index + reach * s + 1, s) if 0 <= i < len(values)]
            for index, s, values in zip(centre, strides, candidates, strict=True)
        ]
        best = _best(product(*sides), cost, price, best)
        moved = best or min((centre, *product(*sides)), key=lambda point: judge(point).distance)
        if moved == centre:
            if max(strides) == 1:
                return best
            strides = [max(1, stride // 2) for stride in strides]
        centre = moved


def _coarse(candidates: tuple[Candidates, ...]) -> list[list[int]]:
    """Return the first grid: every value of an input with few, and a scan of the others."""
    scans, budget = {}, float(_COARSE)
    fewest, most = _COARSE_VALUES
    for done, axis in enumerate(sorted(range(len(candidates)), key=lambda a: len(candidates[a]))):
        share = int(budget ** (1 / (len(candidates) - done)))
        scans[axis] = candidates[axis].scan(max(fewest, min(most, share)))
        budget /= len(scans[axis])
    return [scans[axis] for axis in range(len(candidates))]


def _best(points: Iterable[Point], cost: Price, price: Price, best: Point | None) -> Point | None:
    """Return the design of lowest price. No price is below its cost, so cost orders the search."""
    least = math.inf if best is None else price(best)
    for point in sorted(points, key=cost):
        if cost(point) >= least:
            break
        if (total := price(point)) < least:
            best, least = point, total
    return best
