"""The sampling methods, and how ``auto`` chooses among them."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress

import numpy as np
from scipy.special import log_ndtr, ndtr

from reliability.base.arrays import Array
from reliability.base.errors import ConvergenceError
from reliability.methods import openturns_backend as solvers
from reliability.methods.form.design_points import CutSetResult
from reliability.methods.limit_states import Cut, LimitStates
from reliability.methods.sampling.estimates import DEFAULT_COV, Budget, Estimate, sample
from reliability.methods.sampling.mixture import Mixture, fitted, kernels
from reliability.methods.summary import linearised
from reliability.probability.settings import MAX_SAMPLES

DISAGREEMENT = 0.2  # between the sampled β and the first-order one
COSTLY_SAMPLES, COSTLY_COV = 1000, 0.1

_COUNTED_SAMPLES, _WEIGHTED_SAMPLES = 10_000_000, 1_000_000  # at the default CoV
_CELLS = 3_000_000  # floats in one block
_LEVELS = 16
_NEGLIGIBLE = 1e-4  # Of the likeliest cut set's first-order pf. Sampling has an error of 2 %.


class Simulation:
    """One problem's system margin, with what FORM found out about it."""

    def __init__(
        self,
        limits: LimitStates,
        findings: Mapping[Cut, CutSetResult],
        *,
        seed: int,
        samples: int | None,
        cov: float | None,
    ) -> None:
        self.limits, self.findings, self.size = limits, findings, limits.space.size
        self.rng = np.random.default_rng(seed)
        self.samples = samples or (COSTLY_SAMPLES if limits.costly else None)
        self.cov = cov or (COSTLY_COV if limits.costly else None)
        self.nearest = min((f.beta for f in findings.values() if f.points), default=math.inf)
        self.doubted = [
            cut
            for cut, f in findings.items()
            if f.state == "not converged" or not limits.is_smooth(cut)
        ]
        self.cuts = list({*self.doubted, *_worth_sampling(findings)})

    def monte_carlo(self) -> Estimate:
        """Crude sampling of every mode, whatever FORM made of it."""
        return sample(self._g(list(self.findings)), self._plain, self._budget(_COUNTED_SAMPLES))

    def latin_hypercube(self) -> Estimate:
        """As `monte_carlo`, each block a Latin hypercube. The error stated is the crude one."""
        return sample(
            self._g(list(self.findings)),
            lambda count: (solvers.latin_hypercube(self.size, count, self.rng), None),
            self._budget(2 * _WEIGHTED_SAMPLES),
        )

    def importance(self, most: int = _WEIGHTED_SAMPLES) -> Estimate:
        """Sampling around the design points, each as often as its first-order pf deserves."""
        return self._sample(self._design_points(), self._budget(most))

    def subset(self) -> Estimate:
        """Independent subset simulations. Their scatter gives the error: a run's own is too low."""
        budget = self._budget(_WEIGHTED_SAMPLES)
        points = int(np.clip(budget.samples // 400 * 10, 50, 10_000))
        runs: list[float] = []
        watch = _Watch(self._g(self.cuts), self._survival, points)
        while len(runs) < 2 or watch.drawn * (1 + 1 / len(runs)) <= budget.samples:
            p = solvers.subset(watch, self.size, self.rng, points=points, levels=_LEVELS)
            if not p:
                raise ConvergenceError(
                    'Subset simulation did not reach the limit state. Use the method "auto".'
                )
            runs.append(p)
            error = float(np.std(runs, ddof=1)) / math.sqrt(len(runs)) if runs[1:] else math.inf
            if len(runs) >= 8 and error <= budget.wanted(float(np.mean(runs))):
                break
        found = watch.found()
        estimate = Estimate(float(np.mean(runs)), error, watch.drawn, found, np.ones(len(found)))
        return replace(
            estimate, invalid=watch.invalid, undefined=watch.undefined, survival=self._survival
        )

    def adaptive_importance(self) -> Estimate:
        """Importance sampling from a density that the cross-entropy method starts off."""
        points = self._pilot_size
        watch = _Watch(self._g(self.cuts), self._survival, points)
        solvers.cross_entropy(watch, self.size, self.rng, points=points, levels=8)
        return self._adapted(watch.found())

    def auto(self) -> tuple[str, Estimate]:
        """Importance sampling, with exploration wherever the design points may not be trusted."""
        suspects = self.doubted
        if not suspects:
            estimate = self.importance(_WEIGHTED_SAMPLES // 5)
            agrees = abs(estimate.beta - self._first_order()) <= DISAGREEMENT
            precise = self.samples or estimate.spread <= (self.cov or DEFAULT_COV)
            if agrees and precise:
                return "importance", estimate
            suspects = self.cuts
        found = self._explore(self.cuts if self._survival else suspects)
        if not len(found) and self.nearest == math.inf and not len(self._seeds()):
            budget = self._budget(_WEIGHTED_SAMPLES)
            return "monte-carlo", sample(self._g(self.cuts), self._plain, budget)
        estimate = self._adapted(found)
        if estimate.spread > 2.5 * (self.cov or DEFAULT_COV) and len(found) and not self.samples:
            # In very many dimensions no mixture may fit the failure domain.
            fallback = self.subset()
            if fallback.spread < estimate.spread:
                return "subset", fallback
        return "importance", estimate

    def overlooked(self) -> bool:
        """Whether scouting met a failure that lies far from every design point's tangent plane."""
        points = [point for f in self.findings.values() for point in f.points]
        seeds = self._seeds()
        behind = [seeds @ point.alpha > point.beta / 2 for point in points]
        return self.nearest > 0 and not np.any(behind, axis=0).all()

    def share(self, estimate: Estimate, cuts: Sequence[Cut]) -> float | None:
        """The part of the sampled failures in which one of these cut sets fails."""
        if estimate.survival or not estimate.weights.sum() or self.limits.costly:
            return None
        fails = ~(self._g(cuts)(estimate.points) >= 0)
        return float(estimate.weights[fails].sum() / estimate.weights.sum())

    def _first_order(self) -> float:
        system = linearised(self.findings.values(), points=256)
        return math.inf if system is None else system.beta

    def _g(self, cuts: Sequence[Cut]) -> Callable[[Array], Array]:
        return lambda u: self.limits.system(cuts, u, self._scale)

    @cached_property
    def _scale(self) -> Array:
        """What makes each part about as large as the distance to its surface."""
        scale = np.abs(self.limits.at_origin) / 3
        for cut, finding in self.findings.items():
            if len(cut) == 1 and abs(finding.beta) > 1e-3:
                scale[cut[0]] *= 3 / abs(finding.beta)
        return np.where((scale > 0) & np.isfinite(scale), scale, 1.0)

    @cached_property
    def _survival(self) -> bool:
        """Whether survival is the rare event. The median point may mislead in many dimensions."""
        if self.limits.costly or (self.nearest > 1 and not self.doubted):
            return self.nearest < 0
        u, _ = self._plain(500)
        return bool(np.mean(self._g(self.cuts)(u) >= 0) < 0.1)

    @property
    def _pilot_size(self) -> int:
        return int(np.clip(self._budget(_WEIGHTED_SAMPLES).samples // 100 * 10, 50, 5000))

    def _budget(self, most: int) -> Budget:
        if self.cov is not None and self.cov < DEFAULT_COV:
            most = min(MAX_SAMPLES, round(most * (DEFAULT_COV / self.cov) ** 2))
        block = int(np.clip(_CELLS // (self.size + len(self.limits.parts)), 500, 32_768))
        return Budget(self.samples or most, self.cov, 100 if self.limits.costly else block)

    def _plain(self, count: int) -> tuple[Array, None]:
        return self.rng.standard_normal((self.size, count)).T, None

    def _sample(self, mixture: Mixture, budget: Budget) -> Estimate:
        return sample(
            self._g(self.cuts),
            lambda count: mixture.draw(count, self.rng),
            budget,
            survival=self._survival,
        )

    def _design_points(self) -> Mixture:
        """A component on each design point of the rare event, and one at the origin."""
        centres, chances = [np.zeros(self.size)], [0.0]
        for finding in self.findings.values():
            for point in finding.points:
                beta = point.beta + finding.beta - finding.points[0].beta
                if self._survival:  # Survival needs the worst mode to hold.
                    centres.append(point.u if point.beta < 0 else centres[0])
                    chances.append(math.exp(-abs(point.beta - self.nearest)) * (point.beta < 0))
                else:
                    centres.append(point.u if point.beta > 0 else centres[0])
                    chances.append(float(ndtr(-beta)))
        shares = np.array(chances)
        origin = Mixture.around(np.zeros((1, self.size)))
        if not (matter := shares > 1e-5 * shares.max()).any():
            return origin
        # The power favours the lesser modes a little: their first-order pf may be too low.
        points = Mixture.around(np.array(centres)[matter], (shares[matter] / shares.max()) ** 0.8)
        # Some crude samples bound the weights, and show a likely failure that FORM did not see.
        return Mixture.of([(0.92, points), (0.08, origin)])

    def _seeds(self) -> Array:
        """The nearest scouted points of the rare event."""
        seeds = [
            finding.seeds[:16]
            for cut, finding in self.findings.items()
            if finding.seeds is not None
            and (self.limits.at_origin[list(cut)].max() < 0) == self._survival
        ]
        points = np.vstack([np.empty((0, self.size)), *seeds])
        return points[np.argsort(np.linalg.norm(points, axis=1))[:64]]

    def _explore(self, cuts: Sequence[Cut]) -> Array:
        """Points of the rare event from one subset simulation, as deep as could matter."""
        columns = self.limits.columns([part for cut in cuts for part in cut])
        if not columns:
            return np.empty((0, self.size))

        def widened(v: Array) -> Array:
            u = np.zeros((len(v), self.size))
            u[:, columns] = v
            return u

        depth = 3 - math.log10(max(ndtr(-abs(self.nearest)), 1e-300))
        levels = _LEVELS if self.nearest < 0 else min(_LEVELS, math.ceil(depth))
        g, points = self._g(cuts), self._pilot_size
        watch = _Watch(lambda v: g(widened(v)), self._survival, points)
        solvers.subset(watch, len(columns), self.rng, points=points, levels=levels)
        return widened(watch.found()) if watch.found().size else np.empty((0, self.size))

    def _adapted(self, found: Array) -> Estimate:
        """Refit the mixture to pilot runs, then estimate on fresh points, to stay unbiased."""
        design = self._design_points()
        wide = Mixture.around(np.zeros((1, self.size)), width=1 + 1.5 / math.sqrt(self.size))
        directions = design.centres[np.argsort(-design.shares)[:12]]

        def mixture(points: Array, weights: Array) -> Mixture:
            parts = [(0.25, design), (0.05, wide)]
            if weights.any():
                parts.append((0.35, fitted(points, weights, directions)))
                if self.size <= 30:
                    parts.append((0.35, kernels(points, weights, self.rng)))
            return Mixture.of(parts)

        density = mixture(found, np.ones(len(found)))
        if len(seeds := self._seeds()):
            density = Mixture.of([(0.8, density), (0.2, Mixture.around(seeds))])
        budget = self._budget(_WEIGHTED_SAMPLES)
        pilot = Budget(2 * self._pilot_size, 1e-9, budget.block)
        for turn in range(1 if self.limits.costly else 6):
            trial = self._sample(density, pilot)
            density = mixture(trial.points, trial.weights)
            if turn and trial.spread < 0.1:
                break
        # Where the pilots stayed this rough, the whole budget would not mend it.
        rough = trial.spread > 0.3
        return self._sample(density, self._budget(_WEIGHTED_SAMPLES // 10) if rough else budget)


def _worth_sampling(findings: Mapping[Cut, CutSetResult]) -> list[Cut]:
    """The cut sets that have an index, but for remote ones that are negligible even together."""
    cuts = sorted(
        (c for c, f in findings.items() if f.beta < math.inf), key=lambda c: findings[c].beta
    )
    chances = log_ndtr([-findings[cut].beta for cut in cuts])
    rest = np.logaddexp.accumulate(chances[::-1])[::-1]
    return list(compress(cuts, rest > chances[:1] + math.log(_NEGLIGIBLE)))


class _Watch:
    """A margin that is negative in the rare event, and remembers the latest points inside it."""

    def __init__(self, g: Callable[[Array], Array], survival: bool, keep: int) -> None:
        self._g, self._survival, self._keep = g, survival, keep
        self._found: list[Array] = []
        self.drawn = self.invalid = 0
        self.undefined = 0.0

    def __call__(self, u: Array) -> Array:
        g = self._g(u)
        unanswered = np.isnan(g)
        if not self.drawn:  # Only the first level is drawn from the variables' own law.
            self.undefined = float(unanswered.mean())
        self.drawn += len(u)
        self.invalid += int(unanswered.sum())
        g = np.where(unanswered, -1.0, g)
        g = -g if self._survival else g
        self._found = [np.vstack([*self._found, u[g < 0]])[-self._keep :]]
        return g

    def found(self) -> Array:
        return self._found[0] if self._found else np.empty((0, 0))
