"""From the program's truss to one that an engineer would draw: fewer nodes, better placed."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components

from reliability.base.arrays import Array, Real
from stm.layout.edges import cross
from stm.layout.fit import Fit, Forecast
from stm.layout.ground import ground_structure
from stm.layout.skeleton import Skeleton
from stm.layout.topology import Style, lay_out

# A score is the logarithm of the steel, so 0.01 of it is worth one per cent.
_BREACH, _EARLY_BREACH, _WANT, _CLUTTER = 20.0, 0.7, 2.0, 0.25
_MENDABLE = 0.3  # Moving the nodes usually mends a breach of this size.
_AFRESH = 10  # Up to this many nodes, a truss for several load cases is also drawn anew.
_MOVED = 0.5  # For leaving a place that the user chose, by one chord's depth.
_SUNK = 0.002  # Draws a node from an edge to the usual depth, where nothing else decides.
_WORTH_A_ROUND_NUMBER = 0.004
_MOVES, _RANDOM_MOVES = 8, 20


class Judged(NamedTuple):
    """A truss with its forecast. ``score`` leaves out the fee for its members."""

    truss: Skeleton
    score: float
    breach: float
    steel: float

    def cost(self, member: float) -> float:
        return self.score + member * len(self.truss.members)


def _scores(forecast: Forecast, mendable: float = 0.0) -> Array:
    """A breach of up to ``mendable`` counts for little."""
    breach = _BREACH * np.maximum(forecast.breach - mendable, 0) + _EARLY_BREACH * forecast.breach
    want = (_WANT / 20 if mendable else _WANT) * forecast.want
    return np.asarray(np.log(forecast.steel) + breach + want + _CLUTTER * forecast.clutter)


def _roughly(truss: Skeleton, reserve: float, member: float) -> float:
    """The score of a truss whose nodes have still to be moved."""
    score = _scores(Fit(truss, reserve)(truss.points[None]), _MENDABLE)[0]
    return float(score + member * len(truss.members))


def pruned(truss: Skeleton, style: Style, inclined: bool, reserve: float) -> Skeleton:
    """Take out node after node, and join up the rest anew, for as long as that pays."""
    domain, cost = truss.domain, _roughly(truss, reserve, style.member)
    style, needed = style._replace(reweights=0, strict=False), set()
    several = domain.oddest_case > 0
    while True:
        busy = np.abs(truss.incidence) @ np.abs(truss.forces).max(axis=0)
        order = (node for node in busy.argsort(kind="stable") if node >= len(domain.terminals))
        node = next((node for node in order if truss.points[node].tobytes() not in needed), None)
        if node is None:
            return _lightened(truss, cost, reserve, style.member)
        needed.add(truss.points[node].tobytes())
        for points in _without(truss, node):
            ground = ground_structure(domain, points)
            starts = [truss] * several + [None] * (not several or len(points) <= _AFRESH)
            for start in starts:
                trial = lay_out(domain, ground, style, inclined, start)
                if trial is not None and (new := _roughly(trial, reserve, style.member)) < cost:
                    truss, cost = trial, new


def _without(truss: Skeleton, node: int) -> list[Array]:
    """The other points; and those again with a terminal in the node's place, if one can slide."""
    found = [np.delete(truss.points, node, axis=0)]
    for row, terminal in enumerate(truss.domain.terminals):
        offset = truss.points[node] - terminal.point
        within = 0 < offset @ terminal.inward <= terminal.deepest - terminal.depth
        if terminal.on_edge and within and abs(cross(offset, terminal.inward)) < 1e-6:
            found.append(found[0].copy())
            found[-1][row] = truss.points[node]
    return found


def _lightened(truss: Skeleton, cost: float, reserve: float, member: float) -> Skeleton:
    """Without any redundant member that a later load case has made needless."""
    for row in range(len(truss.members)) if truss.redundancy else ():
        members, is_tie = (np.delete(a, row, axis=0) for a in (truss.members, truss.is_tie))
        trial = replace(truss, members=members, is_tie=is_tie)
        stands = trial.stands and (trial := trial.tidied().straightened()).stands
        if stands and (new := _roughly(trial, reserve, member)) < cost:
            return _lightened(trial, new, reserve, member)
    return truss


def placed(truss: Skeleton, reserve: float) -> Judged:
    """Move the nodes in ever smaller steps. What is horizontal or vertical stays so."""
    domain, shapes = truss.domain, _Shapes(truss)
    random, values = np.random.default_rng(0), shapes.start
    coarse = domain.round * 2.0 ** np.arange(
        max(int(np.log2(domain.size / 10 / domain.round)), 0), -1, -1
    )
    fit = Fit(truss, reserve)
    for step in (*coarse, 2 * domain.fine, domain.fine):
        lattice = min(step, domain.round) if step >= domain.round else domain.fine
        gain = _WORTH_A_ROUND_NUMBER if step < domain.round else 1e-6
        single, lead = np.vstack([np.eye(len(values)), -np.eye(len(values))]), 0 * values
        for _ in range(_MOVES):
            mixed = random.integers(-1, 2, (_RANDOM_MOVES, len(values)))
            mixed *= random.random(mixed.shape) < max(0.3, 2.5 / max(len(values), 1))
            moves = np.vstack([0 * values, single, mixed, lead])
            trials = np.where(moves, domain.rounded(values + step * moves, lattice), values)
            trials = np.clip(trials, shapes.low, shapes.high)
            points = shapes.points(trials)
            forecast = fit(points)
            scores = _scores(forecast) + shapes.departure(points)
            scores += gain * moves.any(axis=1)
            best = int(scores.argmin())
            if best and (
                truss.redundancy or (domain.oddest_case and len(fit.cases) < len(domain.loads))
            ):
                # The forecast saw only some load cases, and kept its slack struts slack.
                better = (i for i in scores.argsort()[:4] if scores[i] < scores[0])
                shifted = ((i, replace(truss, points=points[i])) for i in better)
                best, moved = next(((i, t) for i, t in shifted if t.stands), (0, truss))
                fit = Fit(moved, reserve) if best else fit
            values = trials[best]
            if not best:
                break
            # Next, also try all the single moves that helped, together.
            helped = scores[1 : len(single) + 1] < scores[0]
            lead = np.sign(helped @ single)
    moved = replace(truss, points=points[best])
    return Judged(moved, scores[best], forecast.breach[best], forecast.steel[best])


class _Shapes:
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
        values = np.tile(self._all, (len(trials), 1))
        values[:, self._free] = trials
        domain = self._truss.domain
        for terminal, axis, main, other in self._leaning:
            slid = (values[:, main] - terminal.point[axis]) / terminal.inward[axis]
            aside = domain.rounded(slid * terminal.inward[1 - axis], domain.fine / 10)
            values[:, other] = terminal.point[1 - axis] + aside
        return np.asarray(values[:, self._group])

    def departure(self, points: Array) -> Array:
        domain, total = self._truss.domain, np.zeros(len(points))
        for row, terminal in enumerate(domain.terminals):
            moved = np.linalg.norm(points[:, row] - terminal.point, axis=1) / domain.inset
            usual = (min(domain.inset, terminal.deepest) - terminal.depth) / domain.inset
            if terminal.on_edge:
                total += _SUNK * np.abs(moved - usual)
            else:
                total += _MOVED * (moved + 0.3 * (moved > 1e-9))
        return total
