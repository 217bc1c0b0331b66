"""The designs that a search tries. Each is checked or analysed once, and only when asked."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from reliability.base.errors import ConvergenceError, InputError
from reliability.base.progress import advance, listening
from reliability.model.structure import Assessment, Structure
from reliability.units.amounts import Amount
from strutwise.sizing.candidates import Candidates
from strutwise.unmet import unmet

Point: TypeAlias = tuple[int, ...]

_RULE_SHORTFALL = 0.5  # A broken rule has no size; it counts as an overstress of this much.
_ORDER = ("pass", "beta", "unsettled", "code", "refused")


@dataclass(frozen=True)
class Trial:
    """The result of one design. ``faults`` holds the ids of checks, rules or modes, worst first."""

    outcome: Literal["pass", "beta", "unsettled", "code", "refused"]
    faults: tuple[str, ...] = ()
    shortfall: float = 0.0
    error: InputError | ConvergenceError | None = None
    utilisations: Mapping[str, float] = field(default_factory=dict)
    beta_surplus: float = math.inf
    betas: tuple[float, ...] = ()

    @property
    def passes(self) -> bool:
        return self.outcome == "pass"

    @property
    def distance(self) -> tuple[int, float]:
        """Orders designs by how near they come to passing."""
        return _ORDER.index(self.outcome), self.shortfall


class Trials:
    """A cache of three tests of rising cost: the code, a first-order β, and the β of `check`.

    A design is a `Point`: one index into the candidates of each input.
    """

    def __init__(self, model: Structure, candidates: tuple[Candidates, ...]) -> None:
        self.model, self.candidates = model, candidates
        self.checked: dict[Point, Trial] = {}
        self.estimates: dict[Point, Trial] = {}
        self.assessments: dict[Point, Assessment] = {}
        self._confirmations: dict[Point, Trial] = {}

    def values(self, point: Point) -> dict[str, Amount | int]:
        return {one.path: one[i] for one, i in zip(self.candidates, point, strict=True)}

    def design(self, point: Point) -> Structure:
        return self.model.replace(self.values(point))

    def code(self, point: Point) -> Trial:
        """The code check alone."""
        if point not in self.checked:
            self.checked[point] = self._check(point)
            advance("Designs tried")
        return self.checked[point]

    def estimate(self, point: Point) -> Trial:
        """β alone, by first order; or by the case's own method, where that fails."""
        if point not in self.estimates:
            trial = self._analyse(point, quickly=True)
            self.estimates[point] = self.beta(point) if trial.outcome == "unsettled" else trial
        return self.estimates[point]

    def beta(self, point: Point) -> Trial:
        """β alone, by the case's own method and seed."""
        if point not in self._confirmations:
            self._confirmations[point] = self._analyse(point, quickly=False)
        return self._confirmations[point]

    def code_and_estimate(self, point: Point) -> Trial:
        """The code, and then the estimate of β."""
        return self.estimate(point) if self.code(point).passes else self.code(point)

    def code_and_beta(self, point: Point) -> Trial:
        """What `check` would say."""
        return self.beta(point) if self.code(point).passes else self.code(point)

    def _check(self, point: Point) -> Trial:
        try:
            check = self.design(point).check()
        except (InputError, ConvergenceError) as error:
            return _without_result(error)
        excess = sum(c.utilisation - 1 for c in check.checks if not c.passes)
        return Trial(
            "pass" if check.passes else "code",
            tuple(unmet(check)),
            excess + _RULE_SHORTFALL * sum(not rule.passes for rule in check.rules),
            utilisations={c.id: c.utilisation for c in check.checks},
        )

    def _analyse(self, point: Point, *, quickly: bool) -> Trial:
        advance("Designs tried")
        try:
            with listening(None):
                method = "form" if quickly else None
                design = self.design(point)
                result = design.analyse(method=method, screen=quickly, supplements=False)
        except (InputError, ConvergenceError) as error:
            return _without_result(error)
        if not quickly:
            self.assessments[point] = result
        short = sorted(
            (s for s in result.stages if s.beta_surplus < 0), key=lambda s: s.beta_surplus
        )
        beta_surplus = result.governing_stage.beta_surplus
        return Trial(
            "beta" if short else "pass",
            tuple(stage.analysis.modes[0].id for stage in short),
            max(-beta_surplus, 0.0),
            beta_surplus=beta_surplus,
            betas=tuple(stage.system.assured_beta for stage in result.stages if stage.analysed),
        )


def _without_result(error: InputError | ConvergenceError) -> Trial:
    error = error.with_traceback(None)
    if isinstance(error, InputError):
        return Trial("refused", (f"refused {error.path}",), error=error)
    return Trial("unsettled", ("no convergence",), error=error)
