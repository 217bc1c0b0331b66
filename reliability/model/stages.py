"""A stage of a structure's life, such as lifting or service, and the verdict on it."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from reliability.base.errors import ConvergenceError
from reliability.model.checks import CodeCheck
from reliability.probability.problem import Margin
from reliability.probability.results import Analysis, SystemResult
from reliability.probability.targets import Target
from reliability.text import Text

Verdict = Literal["pass", "fail"]


@dataclass(frozen=True)
class Stage:
    """Margins in series, with the target that their system must reach."""

    margins: tuple[Margin, ...]
    target: Target | None = None
    name: str = ""
    title: str = ""


@dataclass(frozen=True)
class StageResult:
    """One system of modes against its own target. Most structures have one, with no name."""

    name: str
    analysis: Analysis
    target: Target | None
    meets_code: bool
    utilisation: float | None = None
    title: str = ""

    @property
    def system(self) -> SystemResult:
        return self.analysis.system

    @property
    def analysed(self) -> bool:
        """False where the stage has only a code check, and so no modes and no target."""
        return self.system.status != "not analysed"

    @property
    def reserve(self) -> float:
        """The released name of `beta_surplus`."""
        return self.beta_surplus

    @property
    def beta_surplus(self) -> float:
        """How far β stands above its target."""
        return math.inf if self.target is None else self.system.assured_beta - self.target.beta

    @property
    def verdict(self) -> Verdict:
        return "pass" if self.meets_code and self.beta_surplus >= 0 else "fail"


def judge_stage(stage: Stage, analysis: Analysis | None, check: CodeCheck) -> StageResult:
    """A stage against its own checks and, if it has a β, against its target."""
    own = CodeCheck(
        checks=tuple(c for c in check.checks if c.stage == stage.name),
        rules=tuple(r for r in check.rules if r.stage == stage.name),
    )
    if analysis is None or _holds_without_scatter(analysis):
        nothing = Analysis((), SystemResult("", "not analysed"))
        return StageResult(stage.name, nothing, None, own.passes, own.utilisation, stage.title)
    system, target = analysis.system, stage.target
    if target and system.status == "no failures" and system.assured_beta < target.beta:
        raise ConvergenceError(
            f"No failure in {system.samples} samples shows only that β > "
            f"{system.assured_beta:.2f}, short of the target {target.beta:.2f}. "
            'Raise reliability.samples, or use the method "auto".'
        )
    utilisations = {c.id: c.utilisation for c in check.checks if c.stage in ("", stage.name)}
    modes = tuple(
        replace(mode, utilisation=utilisations.get(mode.id), stage=stage.name)
        for mode in analysis.modes
    )
    analysis = replace(analysis, modes=modes)
    return StageResult(stage.name, analysis, target, own.passes, own.utilisation, stage.title)


def _holds_without_scatter(analysis: Analysis) -> bool:
    """Margins that hold at fixed values say nothing of how likely failure is."""
    return analysis.system.status == "cannot fail" and not any(v.std for v in analysis.variables)


def ductility_warning(analysis: Analysis) -> tuple[str, ...]:
    ratio = analysis.ductility_ratio
    if ratio is None or ratio >= 1:
        return ()
    brittle = next(mode for mode in analysis.modes if mode.ductile is False)
    return (
        Text(
            "A brittle mode, {mode}, is likelier than any ductile one (ductility ratio "
            "{ratio:.2g}): failure may come without warning.",
            mode=brittle.id,
            ratio=ratio,
        ),
    )
