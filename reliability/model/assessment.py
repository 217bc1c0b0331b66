"""A structure's whole result: its code check, its reliability and the verdict on both."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from reliability.model.blocks import Figure, Table
from reliability.model.checks import CodeCheck
from reliability.probability.results import Analysis, ModeResult, SystemResult
from reliability.probability.targets import Target
from reliability.probability.variables import Variable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from reliability.model.structure import Structure

Verdict = Literal["pass", "fail"]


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


@dataclass(frozen=True)
class Supplement:
    """A further result that one kind gives beside the usual ones. It never decides the verdict.

    ``data`` appears in the JSON under ``key``, with amounts in SI base units. ``summary`` lines
    appear in the terminal, and with ``tables`` in the report. ``details`` feeds the figures.
    """

    key: str
    title: str
    data: Mapping[str, Any]
    summary: tuple[str, ...] = ()
    tables: tuple[Table, ...] = ()
    warnings: tuple[str, ...] = ()
    details: Any = field(default=None, repr=False, compare=False)


@dataclass(frozen=True, repr=False)
class Assessment:
    """What `Structure.analyse` returns. Where there is no β, ``why_no_beta`` gives the reason."""

    model: "Structure"
    check: CodeCheck
    stages: tuple[StageResult, ...]
    supplements: tuple[Supplement, ...] = ()
    notes: tuple[str, ...] = ()
    why_no_beta: str = ""

    def __getitem__(self, id: str) -> ModeResult:
        return {mode.id: mode for mode in self.modes}[id]

    @property
    def governing_stage(self) -> StageResult:
        """The stage that stands worst against its target; with no β, the most utilised one."""
        if analysed := [stage for stage in self.stages if stage.analysed]:
            return min(analysed, key=lambda stage: (stage.beta_surplus, stage.system.assured_beta))
        return max(self.stages, key=lambda stage: stage.utilisation or 0.0)

    @property
    def system(self) -> SystemResult:
        return self.governing_stage.system

    @property
    def target(self) -> Target | None:
        return self.governing_stage.target

    @property
    def beta(self) -> float | None:
        return self.system.beta

    @property
    def utilisation(self) -> float | None:
        return self.check.utilisation

    @property
    def modes(self) -> tuple[ModeResult, ...]:
        """Stage by stage, from the likeliest mode to the least likely."""
        return tuple(mode for stage in self.stages for mode in stage.analysis.modes)

    @property
    def governing(self) -> ModeResult | None:
        """The likeliest mode of the governing stage; None where there is only a code check."""
        return next(iter(self.governing_stage.analysis.modes), None)

    @property
    def variables(self) -> tuple[Variable, ...]:
        """Every random variable that the run used."""
        return tuple({v.name: v for s in self.stages for v in s.analysis.variables}.values())

    @property
    def seed(self) -> int:
        return self.governing_stage.analysis.seed

    @property
    def warnings(self) -> tuple[str, ...]:
        found = [*self._relevant(self.check.warnings), *self.notes]
        found += [warning for stage in self.stages for warning in stage.analysis.warnings]
        found += [warning for extra in self.supplements for warning in extra.warnings]
        return tuple(dict.fromkeys(found))

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self._relevant(self.check.assumptions)

    def _relevant(self, remarks: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(r for r in remarks if not (self.why_no_beta and r in self.check.about_beta))

    @property
    def code_verdict(self) -> Verdict | None:
        """Whether every check and binding rule holds; None where there is nothing to check."""
        if not self.check.checks and not self.check.rules:
            return None
        return "pass" if self.check.passes else "fail"

    @property
    def reliability_verdict(self) -> Verdict | None:
        """Whether every β reaches its target; None where there is no β or no target."""
        targeted = [stage for stage in self.stages if stage.target is not None]
        if not targeted:
            return None
        return "pass" if all(stage.beta_surplus >= 0 for stage in targeted) else "fail"

    @property
    def verdict(self) -> Verdict:
        """The whole verdict: it fails if either of the two does."""
        return "fail" if "fail" in (self.code_verdict, self.reliability_verdict) else "pass"

    def __repr__(self) -> str:
        from reliability.presentation.console import plain_text
        from reliability.presentation.sections.summary import summary

        display = self.model.display()
        warnings = (f"Warning: {display.text(warning)}" for warning in self.warnings)
        return "\n".join((plain_text(summary(self), display), *warnings))

    def _repr_html_(self) -> str:
        from reliability.presentation.html import html_fragment
        from reliability.presentation.sections.whole import result_document

        return html_fragment(result_document(self), self.model.display())

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the structure with these results. `figures` holds the other drawings."""
        return self.model._portrait(self.figures(), ax)

    def figures(self) -> tuple[Figure, ...]:
        """The structure's drawings, coloured by these results."""
        return self.model.figures(self.check, None if self.why_no_beta else self)
