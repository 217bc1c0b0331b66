"""From the program's truss to one that an engineer would draw: fewer nodes, better placed."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components

from reliability.base.arrays import Array, Real
from stm.layout import tuning
from stm.layout.edges import cross
from stm.layout.forecaster import CheckForecaster, Forecast
from stm.layout.ground import ground_structure
from stm.layout.skeleton import Skeleton
from stm.layout.topology import lay_out
from stm.layout.trials import TopologyOptions


class ScoredTruss(NamedTuple):
    """A truss with its forecast. ``score`` leaves out the penalty on its members."""

    truss: Skeleton
    score: float
    violation: float
    steel: float

    def cost(self, member_penalty: float) -> float:
        """Return the score, with this penalty for each member."""
        return self.score + member_penalty * len(self.truss.members)


def _scores(forecast: Forecast, curable: float = 0.0) -> Array:
    """Score each shape; lower is better. A violation of up to ``curable`` counts for little."""
    violation = (
        tuning.VIOLATION_WEIGHT * np.maximum(forecast.violation - curable, 0)
        + tuning.SMALL_VIOLATION_WEIGHT * forecast.violation
    )
    shortfall = (
        tuning.EARLY_SHORTFALL_WEIGHT if curable else tuning.SHORTFALL_WEIGHT
    ) * forecast.shortfall
    return np.asarray(
        np.log(forecast.steel) + violation + shortfall + tuning.CLUTTER_WEIGHT * forecast.clutter
    )


def _unplaced_cost(truss: Skeleton, strength_factor: float, member_penalty: float) -> float:
    """Return the cost of a truss whose nodes have still to be moved."""
    score = _scores(
        CheckForecaster(truss, strength_factor)(truss.points[None]), tuning.CURABLE_VIOLATION
    )[0]
    return float(score + member_penalty * len(truss.members))


def pruned(
    truss: Skeleton, options: TopologyOptions, inclined: bool, strength_factor: float
) -> Skeleton:
    """Remove nodes one by one, and lay out the rest again, for as long as the cost falls."""
    domain, cost = truss.domain, _unplaced_cost(truss, strength_factor, options.member_penalty)
    options, needed = options._replace(reweightings=0, enforce_angles=False), set()
    several = domain.oddest_case > 0
    while True:
        busy = np.abs(truss.incidence) @ np.abs(truss.forces).max(axis=0)
        order = (node for node in busy.argsort(kind="stable") if node >= len(domain.terminals))
        node = next((node for node in order if truss.points[node].tobytes() not in needed), None)
        if node is None:
            return _without_redundant(truss, cost, strength_factor, options.member_penalty)
        needed.add(truss.points[node].tobytes())
        for points in _without(truss, node):
            ground = ground_structure(domain, points)
            starts = [truss] * several + [None] * (
                not several or len(points) <= tuning.MOST_NODES_REDRAWN
            )
            for start in starts:
                trial = lay_out(domain, ground, options, inclined, start)
                if (
                    trial is not None
                    and (new := _unplaced_cost(trial, strength_factor, options.member_penalty))
                    < cost
                ):
                    truss, cost = trial, new


def _without(truss: Skeleton, node: int) -> list[Array]:
    """Return the points without this node, and also with any terminal that can slide to it."""
    found = [np.delete(truss.points, node, axis=0)]
    for row, terminal in enumerate(truss.domain.terminals):
        offset = truss.points[node] - terminal.point
        within = 0 < offset @ terminal.inward <= terminal.deepest - terminal.depth
        if terminal.on_edge and within and abs(cross(offset, terminal.inward)) < 1e-6:
            found.append(found[0].copy())
            found[-1][row] = truss.points[node]
    return found


def _without_redundant(
    truss: Skeleton, cost: float, strength_factor: float, member_penalty: float
) -> Skeleton:
    """Remove any redundant member that a later load case has made needless."""
    for row in range(len(truss.members)) if truss.redundancy else ():
        members, is_tie = (np.delete(a, row, axis=0) for a in (truss.members, truss.is_tie))
        trial = replace(truss, members=members, is_tie=is_tie)
        stands = trial.stands and (trial := trial.tidied().straightened()).stands
        if stands and (new := _unplaced_cost(trial, strength_factor, member_penalty)) < cost:
            return _without_redundant(trial, new, strength_factor, member_penalty)
    return truss


def placed(truss: Skeleton, strength_factor: float) -> ScoredTruss:
    """Move the nodes in ever smaller steps. What is horizontal or vertical stays so."""
    domain, coordinates = truss.domain, _FreeCoordinates(truss)
    random, values = np.random.default_rng(0), coordinates.start
    coarse = domain.round * 2.0 ** np.arange(
        max(int(np.log2(domain.size / tuning.LONGEST_STEPS_ACROSS / domain.round)), 0), -1, -1
    )
    forecaster = CheckForecaster(truss, strength_factor)
    for step in (*coarse, 2 * domain.fine, domain.fine):
        rounding = min(step, domain.round) if step >= domain.round else domain.fine
        gain = tuning.ROUND_COORDINATE_WEIGHT if step < domain.round else 1e-6
        single, combined = np.vstack([np.eye(len(values)), -np.eye(len(values))]), 0 * values
        for _ in range(tuning.MOVES_PER_STEP):
            mixed = random.integers(-1, 2, (tuning.RANDOM_MOVES, len(values)))
            mixed *= random.random(mixed.shape) < max(
                tuning.SHARE_MOVED, tuning.COORDINATES_MOVED / max(len(values), 1)
            )
            moves = np.vstack([0 * values, single, mixed, combined])
            trials = np.where(moves, domain.rounded(values + step * moves, rounding), values)
            trials = np.clip(trials, coordinates.low, coordinates.high)
            points = coordinates.points(trials)
            forecast = forecaster(points)
            scores = _scores(forecast) + coordinates.departure(points)
            scores += gain * moves.any(axis=1)
            best = int(scores.argmin())
            if best and (
                truss.redundancy
                or (domain.oddest_case and len(forecaster.cases) < len(domain.loads))
            ):
                # The forecast used only some load cases, and assumed that unloaded struts stay so.
                better = (
                    i for i in scores.argsort()[: tuning.MOVES_VERIFIED] if scores[i] < scores[0]
                )
                shifted = ((i, replace(truss, points=points[i])) for i in better)
                best, moved = next(((i, t) for i, t in shifted if t.stands), (0, truss))
                forecaster = CheckForecaster(moved, strength_factor) if best else forecaster
            values = trials[best]
            if not best:
                break
            # Next, also try all the single moves that helped, together.
            helped = scores[1 : len(single) + 1] < scores[0]
            combined = np.sign(helped @ single)
    moved = replace(truss, points=points[best])
    return ScoredTruss(moved, scores[best], forecast.violation[best], forecast.steel[best])


class _FreeCoordinates:
    """The coordinates that are free to change, each shared by the nodes of one straight run."""

    def __init__(self, truss: Skeleton) -> None:
        self._truss, domain, count = truss, truss.domain, len(truss.points)
        links = np.zeros((2 * count, 2 * count), bool)
        for axis in (0, 1):
            level = 2 * truss.members[np.abs(truss.units[:, axis]) < 1e-9] + axis
            links[level[:, 0], level[:, 1]] = True
        groups, group = connected_components(links, directed=False)
        self._group: Real = group.reshape(count, 2)
        self._all = np.zeros(groups)
        self._all[self._group] = truss.points
        low, high = np.full(groups, -np.inf), np.full(groups, np.inf)
        self._leaning = []
        for row, terminal in enumerate(domain.terminals):
            axis = int(np.abs(terminal.inward).argmax())
            main, other = self._group[row, axis], self._group[row, 1 - axis]
            low[other] = high[other] = self._all[other]
            least = max(domain.least_width / 2 - terminal.depth, 0.0)
            slides = np.array([least, max(terminal.deepest - terminal.depth, least)])
            ends = terminal.point[axis] + terminal.inward[axis] * slides
            ends = np.where(slides > 0, domain.rounded(ends), ends)
            leans = abs(terminal.inward[1 - axis]) > 1e-9
            shared = (self._group[: len(domain.terminals)] == other).sum() > 1
            if (leans and shared) or not truss.incidence[row].any():
                ends[:] = self._all[main]
            elif leans:
                self._leaning.append((terminal, axis, main, other))
            low[main], high[main] = max(low[main], ends.min()), min(high[main], ends.max())
        self._free = np.flatnonzero(high > low)
        self.start, self.low, self.high = (v[self._free] for v in (self._all, low, high))

    def points(self, trials: Array) -> Array:
        """Return the nodes' positions for each row of values of the free coordinates."""
        values = np.tile(self._all, (len(trials), 1))
        values[:, self._free] = trials
        domain = self._truss.domain
        for terminal, axis, main, other in self._leaning:
            slid = (values[:, main] - terminal.point[axis]) / terminal.inward[axis]
            aside = domain.rounded(slid * terminal.inward[1 - axis], domain.fine / 10)
            values[:, other] = terminal.point[1 - axis] + aside
        return np.asarray(values[:, self._group])

    def departure(self, points: Array) -> Array:
        """Return each shape's penalty for moving supports and loads from where they belong."""
        domain, total = self._truss.domain, np.zeros(len(points))
        for row, terminal in enumerate(domain.terminals):
            moved = np.linalg.norm(points[:, row] - terminal.point, axis=1) / domain.inset
            usual = (min(domain.inset, terminal.deepest) - terminal.depth) / domain.inset
            if terminal.on_edge:
                total += tuning.USUAL_DEPTH_WEIGHT * np.abs(moved - usual)
            else:
                total += tuning.MOVED_NODE_WEIGHT * (moved + tuning.ANY_MOVE * (moved > 1e-9))
        return total
