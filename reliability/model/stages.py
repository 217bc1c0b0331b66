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
    """Margins in series, with the target that their system must reach.

    Attributes:
        margins: The failure modes. The stage fails if any one occurs.
        target: The β to reach; None if there is none.
        name: What its checks and rules give as their ``stage``; empty if there is only one.
        title: The stage in words.
    """

    margins: tuple[Margin, ...]
    target: Target | None = None
    name: str = ""
    title: str = ""


@dataclass(frozen=True)
class StageResult:
    """One system of modes against its own target. Most structures have one, with no name.

    Attributes:
        name: The stage's name.
        analysis: The reliability of its modes and of their system.
        target: The β to reach; None if there is no target or no β.
        meets_code: Whether its own checks and binding rules pass.
        utilisation: The highest demand over capacity of its checks; None if it has none.
        title: The stage in words.
    """

    name: str
    analysis: Analysis
    target: Target | None
    meets_code: bool
    utilisation: float | None = None
    title: str = ""

    @property
    def system(self) -> SystemResult:
        """Return the result for the series system of this stage's modes."""
        return self.analysis.system

    @property
    def analysed(self) -> bool:
        """Tell whether the stage has a reliability analysis, and not only a code check."""
        return self.system.status != "not analysed"

    @property
    def reserve(self) -> float:
        """Return `beta_surplus`, under its released name."""
        return self.beta_surplus

    @property
    def beta_surplus(self) -> float:
        """Return β minus its target: negative if it falls short, infinite with no target."""
        return math.inf if self.target is None else self.system.assured_beta - self.target.beta

    @property
    def verdict(self) -> Verdict:
        """Return "pass" if the stage meets both the code and its target, otherwise "fail"."""
        return "pass" if self.meets_code and self.beta_surplus >= 0 else "fail"


def judge_stage(stage: Stage, analysis: Analysis | None, check: CodeCheck) -> StageResult:
    """Judge a stage by its own checks and, if it has a β, against its target."""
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
    """Tell whether the margins hold with nothing random, which says nothing about pf."""
    return analysis.system.status == "cannot fail" and not any(v.std for v in analysis.variables)


def ductility_warning(analysis: Analysis) -> tuple[str, ...]:
    """Return a warning if a brittle mode is likelier than every ductile one."""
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
