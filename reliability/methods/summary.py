"""From design points to the records that people read."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.special import ndtr, ndtri

from reliability.base.errors import ConvergenceError
from reliability.methods import thresholds
from reliability.methods.form.hlrf import Point
from reliability.methods.form.results import CutSetResult
from reliability.methods.space import Space
from reliability.methods.systems import Series, series
from reliability.probability.problem import Margin, Problem
from reliability.probability.results import Analysis, ModeResult, SystemResult
from reliability.text import Text


def first_order_analysis(
    problem: Problem,
    points: Sequence[Point | None],
    *,
    method: str,
    seed: int = 0,
    warnings: Sequence[str] = (),
) -> Analysis:
    """The analysis that one design point for each margin amounts to."""
    space = Space(problem)
    results = []
    for margin, point in zip(problem.margins, points, strict=True):
        if point is None:
            raise ConvergenceError(f"No design point was found for {margin.id}.")
        results.append([CutSetResult("found", point.beta, (point,))])
    reads = [
        np.flatnonzero(np.abs(space.influence(f.points[0].alpha)) > thresholds.MIN_LISTED_ALPHA)
        for (f,) in results
    ]
    modes = mode_results(space, problem.margins, results, [list(own) for own in reads])
    system = first_order_system(method, [result for (result,) in results])
    return assembled(problem, modes, results, system, warnings, seed)


def linearised(
    results: Iterable[CutSetResult], *, points: int = thresholds.INTEGRATION_POINTS
) -> Series | None:
    """The series system of those cut sets that have a design point."""
    found = [result for result in results if result.points]
    if not found:
        return None
    betas, alphas = np.array([f.beta for f in found]), np.array([f.points[0].alpha for f in found])
    return series(betas, alphas, points=points)


def first_order_system(
    method: str, results: Sequence[CutSetResult], *, points: int = thresholds.INTEGRATION_POINTS
) -> SystemResult:
    """The system's result from its linearised cut sets."""
    if any(result.state == "always" for result in results):
        return SystemResult(method, "always fails", pf=1.0)
    if (system := linearised(results, points=points)) is None:
        return SystemResult(method, "cannot fail", pf=0.0)
    return SystemResult(
        method,
        beta=system.beta,
        pf=system.pf,
        bounds=system.bounds,
        simple_bounds=system.simple_bounds,
        first_order_beta=system.beta,
        first_order_pf=system.pf,
    )


def mode_results(
    space: Space,
    margins: Sequence[Margin],
    results: Sequence[Sequence[CutSetResult]],
    reads: Sequence[list[int]],
) -> list[ModeResult]:
    """Each margin's record, from the results of its cut sets and the variables that it reads."""
    points = [_design_point(own) for own in results]
    u = np.array([np.zeros(space.size) if point is None else point.u for point in points])
    with np.errstate(all="ignore"):
        physical = space.physical(u)
    modes = []
    for margin, own, read, point, x in zip(margins, results, reads, points, physical, strict=True):
        mode = ModeResult(margin.id, margin.title, ductile=margin.ductile)
        if point is None:
            modes.append(_without_index(mode, {result.state for result in own}))
            continue
        system = linearised(own) if len(own) > 1 else None
        beta, gamma = own[0].beta if system is None else system.beta, space.influence(point.alpha)
        values, alpha, factors = {}, {}, {}
        for i, value, share in zip(read, x[read].tolist(), gamma[read].tolist(), strict=True):
            variable = space.variables[i]
            values[variable.name] = variable.mean.with_value(value)
            alpha[variable.name] = share + 0.0
            if (
                variable.nominal
                and abs(share) > thresholds.MIN_FACTOR_ALPHA
                and (ratio := value / variable.nominal) > 0
            ):
                factors[variable.name] = ratio if share * variable.nominal > 0 else 1 / ratio
        total = sum(a * a for a in alpha.values())
        importance = {name: a * a / total for name, a in alpha.items()}
        mode = replace(mode, beta=beta, pf=float(ndtr(-beta)), design_point=values, alpha=alpha)
        modes.append(replace(mode, importance=importance, partial_factors=factors))
    return modes


def assembled(
    problem: Problem,
    modes: Sequence[ModeResult],
    results: Sequence[Sequence[CutSetResult]],
    system: SystemResult,
    warnings: Sequence[str],
    seed: int,
) -> Analysis:
    """The modes in order, each with its share of the system's pf."""
    order = sorted(range(len(modes)), key=lambda k: _rank(modes[k]))
    whole = system.pf or system.first_order_pf
    ranked = tuple(
        replace(mode, share=min(1.0, mode.pf / whole)) if whole and mode.pf is not None else mode
        for mode in (modes[k] for k in order)
    )
    leading = [
        (mode.id, point.alpha)
        for mode, k in zip(ranked[: thresholds.CORRELATED_MODES], order, strict=False)
        if (mode.share or 0) > thresholds.MIN_CORRELATED_SHARE
        and (point := _design_point(results[k]))
    ]
    correlations = {
        (first, second): max(-1.0, min(1.0, float(a @ b)))
        for (first, a), (second, b) in combinations(leading, 2)
    }
    return Analysis(ranked, system, problem.variables, correlations, tuple(warnings), seed)


def _design_point(results: Sequence[CutSetResult]) -> Point | None:
    """Return the likeliest cut set's design point; None if another might be likelier."""
    found = [result for result in results if result.points]
    if not found or any(result.state in ("not converged", "always") for result in results):
        return None
    return min(found, key=lambda result: round(result.beta, thresholds.BETA_DECIMALS)).points[0]


def _without_index(mode: ModeResult, states: set[str]) -> ModeResult:
    if "always" in states:
        return replace(mode, pf=1.0, note=Text("It fails whatever the random inputs are."))
    if "not converged" in states:
        return replace(mode, note=Text("FORM found no design point."))
    if "far" in states:
        return replace(mode, note=Text("It is far from governing."))
    return replace(mode, pf=0.0, note=Text("It cannot fail."))


def _rank(mode: ModeResult) -> float:
    """Return a sort key. It is rounded, so that equal modes keep their order in any units."""
    if mode.beta is not None:
        return round(mode.beta, thresholds.BETA_DECIMALS)
    if mode.pf is None:
        return thresholds.UNKNOWN_RANK
    return float(-ndtri(mode.pf)) if mode.pf else math.inf
