"""From design points to the records that people read."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.special import ndtr, ndtri

from reliability.base.errors import ConvergenceError
from reliability.methods.form.design_points import CutSetResult
from reliability.methods.form.hlrf import Point
from reliability.methods.space import Space
from reliability.methods.systems import Series, series
from reliability.probability.problem import Margin, Problem
from reliability.probability.results import Analysis, ModeResult, SystemResult
from reliability.text import Text

_CORRELATED = 12  # So many of the likeliest modes have their correlations listed.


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
    findings = []
    for margin, point in zip(problem.margins, points, strict=True):
        if point is None:
            raise ConvergenceError(f"No design point was found for {margin.id}.")
        findings.append([CutSetResult("found", point.beta, (point,))])
    reads = [np.flatnonzero(np.abs(space.influence(f.points[0].alpha)) > 1e-9) for (f,) in findings]
    modes = mode_results(space, problem.margins, findings, [list(own) for own in reads])
    system = first_order_system(method, [finding for (finding,) in findings])
    return assembled(problem, modes, findings, system, warnings, seed)


def linearised(findings: Iterable[CutSetResult], *, points: int = 4096) -> Series | None:
    """The series system of those cut sets that have a design point."""
    found = [finding for finding in findings if finding.points]
    if not found:
        return None
    betas, alphas = np.array([f.beta for f in found]), np.array([f.points[0].alpha for f in found])
    return series(betas, alphas, points=points)


def first_order_system(
    method: str, findings: Sequence[CutSetResult], *, points: int = 4096
) -> SystemResult:
    """The system's result from its linearised cut sets."""
    if any(finding.state == "always" for finding in findings):
        return SystemResult(method, "always fails", pf=1.0)
    if (system := linearised(findings, points=points)) is None:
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
    findings: Sequence[Sequence[CutSetResult]],
    reads: Sequence[list[int]],
) -> list[ModeResult]:
    """Each margin's record, from the findings on its cut sets and the variables that it reads."""
    points = [_design_point(own) for own in findings]
    u = np.array([np.zeros(space.size) if point is None else point.u for point in points])
    with np.errstate(all="ignore"):
        physical = space.physical(u)
    modes = []
    for margin, own, read, point, x in zip(margins, findings, reads, points, physical, strict=True):
        mode = ModeResult(margin.id, margin.title, ductile=margin.ductile)
        if point is None:
            modes.append(_without_index(mode, {finding.state for finding in own}))
            continue
        system = linearised(own) if len(own) > 1 else None
        beta, gamma = own[0].beta if system is None else system.beta, space.influence(point.alpha)
        values, alpha, factors = {}, {}, {}
        for i, value, share in zip(read, x[read].tolist(), gamma[read].tolist(), strict=True):
            variable = space.variables[i]
            values[variable.name] = variable.mean.with_value(value)
            alpha[variable.name] = share + 0.0
            if variable.nominal and abs(share) > 1e-6 and (ratio := value / variable.nominal) > 0:
                factors[variable.name] = ratio if share * variable.nominal > 0 else 1 / ratio
        total = sum(a * a for a in alpha.values())
        importance = {name: a * a / total for name, a in alpha.items()}
        mode = replace(mode, beta=beta, pf=float(ndtr(-beta)), design_point=values, alpha=alpha)
        modes.append(replace(mode, importance=importance, partial_factors=factors))
    return modes


def assembled(
    problem: Problem,
    modes: Sequence[ModeResult],
    findings: Sequence[Sequence[CutSetResult]],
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
        for mode, k in zip(ranked[:_CORRELATED], order, strict=False)
        if (mode.share or 0) > 1e-6 and (point := _design_point(findings[k]))
    ]
    correlations = {
        (first, second): max(-1.0, min(1.0, float(a @ b)))
        for (first, a), (second, b) in combinations(leading, 2)
    }
    return Analysis(ranked, system, problem.variables, correlations, tuple(warnings), seed)


def _design_point(findings: Sequence[CutSetResult]) -> Point | None:
    """That of the likeliest cut set, unless another one might be likelier."""
    found = [finding for finding in findings if finding.points]
    if not found or any(finding.state in ("not converged", "always") for finding in findings):
        return None
    return min(found, key=lambda finding: round(finding.beta, 5)).points[0]


def _without_index(mode: ModeResult, states: set[str]) -> ModeResult:
    if "always" in states:
        return replace(mode, pf=1.0, note=Text("It fails whatever the random inputs are."))
    if "not converged" in states:
        return replace(mode, note=Text("FORM found no design point."))
    if "far" in states:
        return replace(mode, note=Text("It is far from governing."))
    return replace(mode, pf=0.0, note=Text("It cannot fail."))


def _rank(mode: ModeResult) -> float:
    """Rounded, so that twin modes keep their order whatever the units."""
    if mode.beta is not None:
        return round(mode.beta, 5)
    if mode.pf is None:
        return 1e3
    return float(-ndtri(mode.pf)) if mode.pf else math.inf
