"""One problem, analysed by the chosen method."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from reliability.base.arrays import Array
from reliability.base.errors import ConvergenceError, InputError
from reliability.methods.form.design_points import (
    OUT_OF_SIGHT,
    CutSetResult,
    cutoff,
    find_design_points,
)
from reliability.methods.form.hlrf import Point
from reliability.methods.form.refinement import second_order
from reliability.methods.limit_states import Cut, LimitStates
from reliability.methods.sampling.estimates import DEFAULT_COV, Estimate
from reliability.methods.sampling.simulation import DISAGREEMENT, Simulation
from reliability.methods.summary import assembled, first_order_system, linearised, mode_results
from reliability.methods.surfaces import analysis as surfaces
from reliability.probability.problem import Problem
from reliability.probability.results import Analysis, SystemResult
from reliability.probability.settings import Settings
from reliability.text import Text

_HOPELESS = -3.0
_SAMPLERS = {
    "monte-carlo": Simulation.monte_carlo,
    "latin-hypercube": Simulation.latin_hypercube,
    "importance": Simulation.importance,
    "adaptive-importance": Simulation.adaptive_importance,
    "subset": Simulation.subset,
}


def analyse(
    problem: Problem,
    *,
    method: str = "auto",
    seed: int = 0,
    samples: int | None = None,
    cov: float | None = None,
    screen: bool = False,
) -> Analysis:
    """Each mode's first-order index, and the probability that any mode occurs.

    Sampling stops at ``cov``, or else after ``samples``. ``screen`` is for studies: modes far from
    governing get no index, and no search is made for design points beyond the hinted ones.
    Raises `ConvergenceError` rather than return a system value that cannot be trusted.
    """
    chosen = Settings(method=method, seed=seed, samples=samples, cov=cov)
    _check_names(problem)
    if chosen.method == "response-surface":
        return surfaces.analyse(problem, seed=chosen.seed)
    limits = LimitStates(problem)
    run = _Run(problem, limits, find_design_points(limits, screen=screen), screen)
    method = "form" if chosen.method == "auto" and limits.costly else chosen.method
    if run.settled(method):
        run.system = replace(run.system, method="form")
    elif method in ("form", "sorm"):
        run.approximate(method)
        if not (screen or limits.costly or run.warnings):
            run.confirm(Simulation(limits, run.findings, seed=0, samples=2000, cov=0.05))
    else:
        wanted = None if chosen.cov is None else float(chosen.cov)
        simulation = Simulation(
            limits, run.findings, seed=chosen.seed, samples=chosen.samples, cov=wanted
        )
        run.simulate(method, simulation)
    return run.result(chosen.seed)


def _check_names(problem: Problem) -> None:
    if not problem.margins:
        raise InputError("margins", "there is no failure mode to analyse. Add one.")
    for path, names in (
        ("margins", [margin.id for margin in problem.margins]),
        ("random", [variable.name for variable in problem.variables]),
    ):
        if len(set(names)) < len(names):
            twice = next(name for name in names if names.count(name) > 1)
            raise InputError(path, f'"{twice}" is the name of two of these. Rename one.')


class _Run:
    """A first-order analysis, which the chosen method then improves on."""

    def __init__(
        self,
        problem: Problem,
        limits: LimitStates,
        findings: Mapping[Cut, CutSetResult],
        screen: bool,
    ) -> None:
        self.problem, self.limits, self.findings = problem, limits, findings
        self.by_mode = [[findings[cut] for cut in cuts] for cuts in limits.cut_sets]
        reads = [
            sorted({i for cut in cuts for part in cut for i in limits.reads[part]})
            for cuts in limits.cut_sets
        ]
        self.modes = mode_results(limits.space, problem.margins, self.by_mode, reads)
        self.system = first_order_system(
            "form", list(findings.values()), points=512 if screen else 4096
        )
        self.lost = [
            k for k, own in enumerate(self.by_mode) if any(f.state == "not converged" for f in own)
        ]
        self.warnings: list[str] = []

    def settled(self, method: str) -> bool:
        """Whether the outcome is certain, so that there is nothing to sample."""
        if self.system.status == "estimated" or not any(self.limits.reads):
            return self.system.status != "estimated"
        if self.system.status == "always fails":
            return any(
                finding.state == "always"
                and (self.limits.is_smooth(cut) or method in ("form", "sorm"))
                for cut, finding in self.findings.items()
            )
        return not self.lost and all(map(self.limits.is_smooth, self.findings))

    def approximate(self, method: str) -> None:
        self._require_design_points()
        if method == "sorm":
            self._curve()
        far = cutoff(self.system.assured_beta, 0.05)
        for mode, own in zip(self.modes, self.by_mode, strict=True):
            if any(_elsewhere(point, f) and point.beta < far for f in own for point in f.points):
                self.warnings.append(
                    Text(
                        "{mode} has more than one design point, and this method counts only the "
                        'nearest: pf is too low. Use the method "auto".',
                        mode=mode.id,
                    )
                )

    def confirm(self, simulation: Simulation) -> None:
        """Hold an approximation against a few samples, unless every margin is vouched for."""
        if self.system.beta is None or self.lost or not simulation.doubted:
            return
        estimate = simulation.auto()[1] if simulation.overlooked() else simulation.importance()
        if _disagree(self.system.beta, estimate):
            self.warnings.append(
                Text(
                    "A few samples do not bear out this β: a margin is strongly curved, or has no "
                    'value in places. Use the method "auto".'
                )
            )

    def simulate(self, method: str, simulation: Simulation) -> None:
        if method == "importance":
            self._require_design_points()
            if self.system.status != "estimated":
                return
        if method == "auto":
            method, estimate = simulation.auto()
        elif self.system.status != "estimated" and not self.lost:
            method, estimate = "monte-carlo", simulation.monte_carlo()
        else:
            estimate = _SAMPLERS[method](simulation)
        if not self.lost and estimate.pf == self.system.pf and self.system.status != "estimated":
            self.system = replace(self.system, method=method, samples=estimate.samples)
            return
        if estimate.spread > 0.1 and not estimate.counted and self._beyond_doubt(estimate):
            self.warnings.append(
                Text(
                    "Sampling did not converge this far into the tail, so β is the first-order one."
                )
            )
            return
        first = SystemResult(method) if self.lost else self.system
        self.system = _sampled(replace(first, method=method), estimate, simulation)
        self.warnings += _sampling_warnings(self.system, estimate, simulation)
        for k, mode in enumerate(self.modes):
            vouched = all(map(self.limits.is_smooth, self.limits.cut_sets[k]))
            if k in self.lost or (mode.beta is None and not vouched):
                self._sampled_mode(k, estimate, simulation)

    def result(self, seed: int) -> Analysis:
        states = {finding.state for finding in self.findings.values()}
        if not any(self.limits.reads):
            self.warnings.append(
                Text("No mode depends on a random input, so the outcome is certain and has no β.")
            )
        elif self.system.assured_beta > OUT_OF_SIGHT and "far" in states:
            self.warnings.append(
                Text(
                    "Failure is too remote to locate for some modes: read the result only as "
                    "β > {beta:.0f}.",
                    beta=OUT_OF_SIGHT,
                )
            )
        elif self.system.status == "cannot fail":
            self.warnings.append(
                Text("It cannot fail: no failure was found over the range of the random inputs.")
            )
        if failed := self.limits.failed_calls():
            self.warnings.append(
                Text("A costly margin gave no value at {count} of its points.", count=failed)
            )
        return assembled(self.problem, self.modes, self.by_mode, self.system, self.warnings, seed)

    def _beyond_doubt(self, estimate: Estimate) -> bool:
        """Whether FORM and the samples agree on an outcome that no target could change."""
        if self.system.beta is None:
            return False
        if estimate.survival:
            return max(self.system.beta, estimate.beta) < _HOPELESS
        return not self.lost and min(self.system.beta, estimate.beta) > OUT_OF_SIGHT

    def _sampled_mode(self, k: int, estimate: Estimate, simulation: Simulation) -> None:
        """Without a design point, a mode's pf is its part of the sampled failures."""
        mode, alone = self.modes[k], len(self.modes) == 1
        share = 1.0 if alone else simulation.share(estimate, self.limits.cut_sets[k])
        if share and estimate.pf:
            note = Text("FORM found no design point; this pf is sampled.")
            self.modes[k] = replace(mode, pf=share * estimate.pf, note=note)
        if share != 0 and (share or k in self.lost):
            self.warnings.append(
                Text(
                    "FORM found no design point for {mode}. The sampled system includes it.",
                    mode=mode.id,
                )
            )

    def _require_design_points(self) -> None:
        # A lost mode could only make a hopeless design worse.
        if self.lost and self.system.assured_beta > _HOPELESS:
            names = ", ".join(self.modes[k].id for k in self.lost[:5])
            advice = (
                'Give the margin a larger step, or use the method "response-surface".'
                if self.limits.costly
                else 'Use the method "auto", which samples without one.'
            )
            failed = self.limits.failed_calls()
            calls = f" The margin gave no value at {failed} of its points." if failed else ""
            raise ConvergenceError(f"FORM found no design point for {names}.{calls} {advice}")

    def _curve(self) -> None:
        """Replace each cut set's index by SORM's, and combine those."""
        limits, far = self.limits, cutoff(self.system.assured_beta)
        curved = dict(self.findings)
        flat = set()
        for cut, finding in self.findings.items():
            beta = None
            if finding.points and not finding.cornered and len(cut) == 1:

                def linearise(u: Array, part: int = cut[0]) -> tuple[Array, Array]:
                    return limits.linearise([part] * len(u), u)

                step = 0.3 if limits.noisy(cut[0]) else 1e-3
                beta = second_order(linearise, finding.points[0], limits.columns(cut), step)
            if beta is None:
                flat.add(cut)
            else:
                curved[cut] = replace(finding, beta=beta)
        for k, cuts in enumerate(limits.cut_sets):
            if any(curved[cut].beta < far and not curved[cut].cornered for cut in flat & {*cuts}):
                raise ConvergenceError(
                    f'{self.modes[k].id} is too sharply curved for SORM. Use the method "auto".'
                )
            if any(curved[cut].beta < far for cut in flat & {*cuts}):
                self.warnings.append(
                    Text(
                        "{mode} fails at a corner, where SORM keeps the first-order value.",
                        mode=self.modes[k].id,
                    )
                )
            if {*cuts} - flat and (own := linearised(curved[cut] for cut in cuts)):
                self.modes[k] = replace(self.modes[k], sorm_beta=own.beta)
        if system := linearised(curved.values()):
            self.system = replace(self.system, method="sorm", beta=system.beta, pf=system.pf)


def _elsewhere(point: Point, finding: CutSetResult) -> bool:
    """Whether the nearest point's tangent plane misses much of what lies behind this one."""
    return bool(point.alpha @ finding.points[0].alpha < 0.95)


def _sampled(first: SystemResult, estimate: Estimate, simulation: Simulation) -> SystemResult:
    if estimate.undefined > 0.5 or (estimate.survival and estimate.invalid > estimate.samples / 2):
        raise ConvergenceError(
            "The margins have no value at most of the samples. Look for a root or a logarithm of a "
            "negative number, or for runs that fail."
        )
    system = replace(
        first, interval=estimate.interval, samples=estimate.samples, invalid=estimate.invalid
    )
    if estimate.counted and estimate.pf == 0:
        return replace(system, status="no failures", beta=None, pf=None)
    if estimate.counted and estimate.pf == 1:
        return replace(system, status="always fails", beta=None, pf=1.0)
    # A count has an exact interval. The error of weighted samples is itself only an estimate.
    tolerated = 0.5 if estimate.counted else 0.25 if simulation.samples else 0.1
    if estimate.spread > max(tolerated, simulation.cov or 0):
        low, high = estimate.interval
        known = f": pf lies between {low:.2g} and {high:.2g}" if estimate.counted else ""
        raise ConvergenceError(
            f"Sampling did not converge in {estimate.samples} samples{known}. "
            "Raise reliability.samples, or try another method."
        )
    cov = estimate.error / estimate.pf
    return replace(system, status="estimated", beta=estimate.beta, pf=estimate.pf, cov=cov)


def _sampling_warnings(
    system: SystemResult, estimate: Estimate, simulation: Simulation
) -> Iterator[str]:
    if estimate.invalid:
        yield Text(
            "{share} % of samples are invalid, by probability: a margin has no value there. "
            "They count as failures; without them pf would be about {pf:.1e}.",
            share=float(f"{100 * estimate.undefined:.2g}"),
            pf=max(0.0, estimate.pf - estimate.undefined),
        )
    if system.status == "no failures":
        yield Text(
            "No failures in {samples} samples: pf < {bound:.1e} at 95 % confidence.",
            samples=estimate.samples,
            bound=estimate.interval[1],
        )
    elif system.status == "always fails":
        yield Text("Every one of {samples} samples failed.", samples=estimate.samples)
    elif system.cov is not None and system.cov > 1.25 * (simulation.cov or DEFAULT_COV):
        yield Text(
            "Sampling stopped after {samples} samples, with a coefficient of variation of "
            "{cov:.1f} % on pf.",
            samples=estimate.samples,
            cov=100 * system.cov,
        )
    first = system.first_order_beta
    if first is not None and system.beta is not None and _disagree(first, estimate):
        yield Text(
            "The sampled β of {beta:.2f} differs from the first-order {first:.2f}: a margin is "
            "strongly curved or has several design points, so the modes' values are rough.",
            beta=system.beta,
            first=first,
        )


def _disagree(beta: float, estimate: Estimate) -> bool:
    noise = 2 * min(estimate.spread, 1.0) / max(1.0, abs(estimate.beta))
    return abs(beta - estimate.beta) > DISAGREEMENT + noise
