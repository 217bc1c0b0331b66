"""The cheapest design on several ladders."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from typing import TypeAlias

from strutwise.sizing.candidates import Ladder
from strutwise.sizing.trials import Point, Trial, Trials

MAX_FOUND = 6
EXHAUSTIVE = 2_500  # Up to so many combinations, every one is weighed.

Price: TypeAlias = Callable[[Point], float]  # Infinite for a design that is not allowed.

_COARSE = 1_000
_WINDOW = 150
_ROUNDS = 8
_SETTLED_GAP = 0.01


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
    """That of failing in any stage, taking the stages as independent."""
    stages = [0.5 * math.erfc((beta + gap) / math.sqrt(2)) for beta in trial.betas]
    return 1.0 if 1.0 in stages else -math.expm1(sum(math.log1p(-pf) for pf in stages))


def cheapest_by_code(trials: Trials, cost: Price) -> Point | None:
    def price(point: Point) -> float:
        return cost(point) if trials.code(point).passes else math.inf

    return _cheapest(trials.ladders, cost, price, trials.code, None)


def cheapest(trials: Trials, pricing: Pricing, start: Point) -> Point | None:
    """The design of least cost that `check` passes, with no better one a step away.

    Sampling is too slow to search with. The search runs on first-order indices, shifted by the
    gap that sampling shows at the last answer, until that gap settles.
    """

    def estimated(gap: float, point: Point) -> float:
        return pricing.total(point, trials.roughly(point), gap)

    @cache
    def confirmed(point: Point) -> float:
        return pricing.total(point, trials.fully(point))

    gap, answers = 0.0, []
    for _ in range(_ROUNDS):
        best = _cheapest(
            trials.ladders, pricing.cost, partial(estimated, gap), trials.roughly, start
        )
        if best is None:  # First order may be the more cautious.
            best = min((start, *trials.estimates), key=lambda p: trials.roughly(p).distance)
        start, before, repeated = best, gap, best in answers
        answers.append(best)
        gap = _gap(trials.roughly(best), trials.fully(best), before)
        if confirmed(best) < math.inf and (repeated or abs(gap - before) < _SETTLED_GAP):
            break
        if confirmed(best) == math.inf:
            gap = min(gap, before) - 0.2 * _SETTLED_GAP * 2 ** len(answers)
    best = min(answers, key=confirmed)
    if confirmed(best) == math.inf:
        return None
    while (
        better := _best(neighbours(best, trials.ladders), pricing.cost, confirmed, best)
    ) != best:
        best = better or best
    return best


def neighbours(point: Point, ladders: tuple[Ladder, ...]) -> Iterator[Point]:
    """The designs that are one step away in one input."""
    for axis, move in product(range(len(point)), (-1, 1)):
        if 0 <= point[axis] + move < len(ladders[axis]):
            yield (*point[:axis], point[axis] + move, *point[axis + 1 :])


def _gap(estimate: Trial, sampled: Trial, otherwise: float) -> float:
    if math.isfinite(gap := sampled.beta_surplus - estimate.beta_surplus):
        return gap
    gap = min(sampled.betas, default=math.nan) - min(estimate.betas, default=math.nan)
    return gap if math.isfinite(gap) else otherwise


def _cheapest(
    ladders: tuple[Ladder, ...],
    cost: Price,
    price: Price,
    judge: Callable[[Point], Trial],
    start: Point | None,
) -> Point | None:
    """Every combination if they are few; otherwise a coarse grid, refined around the best."""
    if math.prod(map(len, ladders)) <= EXHAUSTIVE:
        return _best(product(*(range(len(ladder)) for ladder in ladders)), cost, price, None)
    scans = _coarse(ladders)
    grid = [*product(*scans), *([start] if start else [])]
    best = _best(grid, cost, price, None)
    centre = best or min(grid, key=lambda point: judge(point).distance)
    strides = [
        max(1, min((abs(rung - index) for rung in scan if rung != index), default=1) // 2)
        for scan, index in zip(scans, centre, strict=True)
    ]
    reach = min(8, max(1, int((_WINDOW ** (1 / len(ladders)) - 1) / 2)))
    while True:
        sides = [
            [i for i in range(index - reach * s, index + reach * s + 1, s) if 0 <= i < len(ladder)]
            for index, s, ladder in zip(centre, strides, ladders, strict=True)
        ]
        best = _best(product(*sides), cost, price, best)
        moved = best or min((centre, *product(*sides)), key=lambda point: judge(point).distance)
        if moved == centre:
            if max(strides) == 1:
                return best
            strides = [max(1, stride // 2) for stride in strides]
        centre = moved


def _coarse(ladders: tuple[Ladder, ...]) -> list[list[int]]:
    """Short ladders whole, and the rest of the budget shared among the long ones."""
    scans, budget = {}, float(_COARSE)
    for done, axis in enumerate(sorted(range(len(ladders)), key=lambda a: len(ladders[a]))):
        scans[axis] = ladders[axis].scan(
            max(3, min(64, int(budget ** (1 / (len(ladders) - done)))))
        )
        budget /= len(scans[axis])
    return [scans[axis] for axis in range(len(ladders))]


def _best(points: Iterable[Point], cost: Price, price: Price, best: Point | None) -> Point | None:
    """No price is below its cost, so designs are tried in order of cost until none can win."""
    least = math.inf if best is None else price(best)
    for point in sorted(points, key=cost):
        if cost(point) >= least:
            break
        if (total := price(point)) < least:
            best, least = point, total
    return best
