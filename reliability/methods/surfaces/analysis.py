"""A whole problem through response surfaces."""

from dataclasses import replace
from typing import get_args

import numpy as np
from scipy.special import log_ndtr, ndtri_exp

from reliability.base.errors import ConvergenceError, InputError
from reliability.inputs import choose
from reliability.methods import thresholds
from reliability.methods.space import Space
from reliability.methods.summary import first_order_analysis
from reliability.methods.surfaces.fitting import Design
from reliability.methods.surfaces.search import Search, SurfacePoint
from reliability.probability.problem import Problem
from reliability.probability.results import Analysis, ModeResult
from reliability.text import Text


def analyse(
    problem: Problem, *, seed: int = 0, design: Design | None = None, spread: float = 1.0
) -> Analysis:
    """Find each mode's first-order index on a quadratic fitted around its design point.

    Each mode's note says how well its surface fits.

    Args:
        problem: The margins and their random variables. No margin may have cut sets.
        seed: Recorded in the result. The method draws no random numbers.
        design: The design of experiments: "central-composite" for a margin of up to 12 variables,
            or "box-behnken" for 3 to 40. By default, the one with fewer runs.
        spread: The distance of the runs from the centre, in standard deviations, from 0.1 to 3. It
            is reduced where the fit is poor.

    Raises:
        InputError: If an option is out of range, or a margin does not suit the design.
        ConvergenceError: If the surfaces do not converge on a design point.
    """
    least, most = thresholds.SPREAD_RANGE
    if not least <= spread <= most:
        raise InputError(
            "spread", f"{spread} is out of range. Give a value from {least} to {most}."
        )
    if design is not None:
        designs = {name: name for name in get_args(Design)}
        design = designs[choose(design, tuple(designs), "design")]
    for margin in problem.margins:
        if margin.cut_sets:
            raise InputError(
                "reliability.method",
                f'"{margin.id}" is a system of several parts, which no one quadratic can follow. '
                'Use the method "auto", or give parts in series as margins of their own.',
            )
    space = Space(problem)
    fitted, remote, warnings = {}, [], []
    for margin in problem.margins:
        search = Search(space, margin, design)
        if points := search.design_points(spread):
            fitted[margin.id] = (search, points[0])
            warnings += _warnings(margin.id, search, *points)
        elif search.at_origin > 0:
            note = Text("No failure within β = {beta:.0f}.", beta=thresholds.NEGLIGIBLE_BETA)
            remote.append(ModeResult(margin.id, margin.title, ductile=margin.ductile, note=note))
        else:
            raise ConvergenceError(f'"{margin.id}" has no safe point in reach. Check its sign.')
    if not fitted:
        raise ConvergenceError(
            f"No mode fails within β = {thresholds.NEGLIGIBLE_BETA:.0f}, so no surface was fitted."
        )
    analysis = first_order_analysis(
        replace(problem, margins=tuple(m for m in problem.margins if m.id in fitted)),
        [found.point for _, found in fitted.values()],
        method="response-surface",
        seed=seed,
        warnings=tuple(warnings),
    )
    modes = (
        replace(mode, note=_fit(*fitted[mode.id]), sorm_beta=_second_order(fitted[mode.id][1]))
        for mode in analysis.modes
    )
    return replace(analysis, modes=(*modes, *remote))


def _fit(search: Search, found: SurfacePoint) -> Text:
    return Text(
        "{design} design; surfaces: {surfaces}; runs: {runs}. The last has R² = {r2:.4f} and a "
        "standard error of {residual:.3f} in β; a run at its design point moved β by {miss:+.3f}.",
        design=Text("Box-Behnken") if search.design == "box-behnken" else Text("Central composite"),
        surfaces=search.surfaces,
        runs=search.runs,
        r2=found.r_squared,
        residual=found.residual,
        miss=found.miss,
    )


def _second_order(found: SurfacePoint) -> float | None:
    """Breitung's (1984) index from the surface's curvatures, where it exists."""
    beta = found.point.beta
    stretch = 1 + beta * found.curvatures
    if beta <= 0 or (stretch <= 0).any():
        return None
    logarithm = log_ndtr(-beta) - np.log(stretch).sum() / 2
    return float(-ndtri_exp(logarithm)) if logarithm < 0 else None


def _warnings(mode: str, search: Search, found: SurfacePoint, *others: SurfacePoint) -> list[Text]:
    warnings, nearest = [], found.point
    if any(
        o.point.beta < nearest.beta + thresholds.SURFACE_SECOND_POINT_GAP
        and o.point.alpha @ nearest.alpha < thresholds.SURFACE_SECOND_POINT_COSINE
        for o in others
    ):
        warnings.append(
            Text(
                "{mode} has more than one design point, and this method counts only the "
                'nearest: pf is too low. Use the method "auto".',
                mode=mode,
            )
        )
    if (error := max(found.residual, abs(found.miss))) > thresholds.GOOD_FIT:
        warnings.append(
            Text(
                "The response surface of {mode} fits only to about {error:.2f} in β.",
                mode=mode,
                error=error,
            )
        )
    curved = _second_order(found)
    if found.point.beta > 0 and (
        curved is None or found.point.beta - curved > thresholds.STRONG_CURVATURE
    ):
        warnings.append(
            Text(
                "The response surface of {mode} is strongly curved, and its "
                "first-order β is too high. Confirm it by sampling.",
                mode=mode,
            )
        )
    if search.failed:
        warnings.append(
            Text(
                "{mode} had no answer at {failed} of {runs} points, which the surfaces avoid.",
                mode=mode,
                failed=search.failed,
                runs=search.runs,
            )
        )
    return warnings
