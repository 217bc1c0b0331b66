"""Outside models over random variables, analysed like any other structure."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, ClassVar, Literal, Self

import numpy as np
from pydantic import field_validator, model_validator

from reliability.base.errors import ConvergenceError, InputError
from reliability.model.blocks import Table
from reliability.model.structure import Assessment, Stage, Structure
from reliability.model.supplements import Supplement
from reliability.outside.function import Function
from reliability.outside.program import Program
from reliability.outside.runner import FailedRun, Runner
from reliability.probability.distributions import from_standard
from reliability.probability.problem import Margin, Problem
from reliability.probability.results import Analysis
from reliability.text import Text
from reliability.units.amounts import Amount
from reliability.units.display import Display
from reliability.units.fields import AnyQuantity


class OutsideModel(Structure):
    """Margins that Python functions or other programs compute. No case file can describe one.

    >>> model = OutsideModel(
    ...     margins={"tie": Function(margin=lambda R, S: R - S, vectorised=True)},
    ...     random={
    ...         "R": {"distribution": "lognormal", "mean": "1000 kN", "cov": 0.15},
    ...         "S": {"distribution": "lognormal", "mean": "500 kN", "cov": 0.25},
    ...     },
    ... )
    >>> round(model.analyse(method="form").beta, 3)
    2.474
    """

    kind: ClassVar[str] = "outside"

    margins: dict[str, Any]
    """The failure modes in series, by name: each a callable, a `Function` or a `Program`."""
    constants: dict[str, AnyQuantity] = {}
    """Inputs that are fixed, or the specified values of random ones."""
    surface: Literal["central-composite", "box-behnken"] | None = None
    """Analyse through quadratic response surfaces, fitted on this design."""

    @field_validator("margins")
    @classmethod
    def _sources(cls, margins: dict[str, Any]) -> dict[str, Function | Program]:
        if not margins:
            raise InputError("", "there is no failure mode. Add one.")
        for name, margin in margins.items():
            if not (callable(margin) or isinstance(margin, Function | Program)):
                raise InputError(name, f"expected a function or a Program, not {margin!r:.60}.")
        return {name: Function(margin=m) if callable(m) else m for name, m in margins.items()}

    @model_validator(mode="after")
    def _inputs_match(self) -> Self:
        taken: set[str] = set()
        for name, source in self.margins.items():
            try:
                taken |= source.arguments(self._inputs).keys()
            except InputError as error:
                raise error.under(f"margins.{name}") from None
        for name in self._inputs:
            if name not in taken:
                table = "random" if name in self.random else "constants"
                raise InputError(f"{table}.{name}", "no margin takes this input. Remove it.")
        if self.surface and self.reliability.method not in ("auto", "response-surface"):
            raise InputError("surface", f'remove it, or the method "{self.reliability.method}".')
        return self

    def nominal(self) -> dict[str, Amount]:
        """Return the constants, in N, mm and MPa."""
        return dict(self.constants)

    def stages(self) -> tuple[Stage, ...]:
        """Return one stage of the margins in series, after running each once at the medians."""
        for name, runner in self._runners.items():
            if failure := runner.trial():
                raise InputError(
                    f"margins.{name}", f"the first run failed {_where(failure)}. Mend the model."
                )
            self._fit_step(runner)
        margins = tuple(
            Margin(
                name,
                runner,
                runner.source.title,
                runner.source.ductile,
                runner.source.smooth,
                gradient=runner.gradient if getattr(runner.source, "gradient", None) else None,
                costly=runner.source.is_costly,
                step=runner.step,
            )
            for name, runner in self._runners.items()
        )
        return (Stage(margins, self.reliability.target()),)

    def analyse(
        self,
        *,
        method: str | None = None,
        seed: int | None = None,
        supplements: bool = True,
        screen: bool = False,
    ) -> Assessment:
        """Run the models and find how likely they are to fail. No process outlives the call.

        Args:
            method: How the system's pf is found, in place of ``reliability.method``. See
                `reliability.analyse` for the names.
            seed: The seed of the random numbers, from 0 to 2³² − 1, in place of
                ``reliability.seed``.
            supplements: Whether to report the counts of runs, and the runs that failed.
            screen: Whether to skip the modes that are far from governing, for speed over many
                designs.

        Raises:
            InputError: If an option or a random input cannot be used.
            ConvergenceError: If no β that can be trusted was found.
        """
        overrides = {"reliability.method": method, "reliability.seed": seed}
        fresh = self.replace({path: v for path, v in overrides.items() if v is not None})
        try:
            return Structure.analyse(fresh, supplements=supplements, screen=screen)
        finally:
            for runner in vars(fresh).pop("_runners", {}).values():
                runner.close()
            if folder := vars(fresh).pop("_scratch_folder", None):
                folder.cleanup()

    def supplements(self, assessment: Assessment) -> tuple[Supplement, ...]:
        """Count the runs that were made, reused or failed, and list the failures.

        Args:
            assessment: The analysed result, still without supplements.
        """
        data, summary, rows = {}, [], []
        for name, runner in self._runners.items():
            counts = {"runs": runner.runs, "reused": runner.reused, "failed": runner.failed}
            data[name] = {**counts, "failures": [vars(failure) for failure in runner.failures]}
            summary.append(
                Text(
                    "{mode}: {runs} runs made, {reused} reused, {failed} failed.",
                    mode=name,
                    **counts,
                )
            )
            rows += [(name, _inputs(failure), failure.reason) for failure in runner.failures]
        headings = (Text("Mode"), Text("Inputs"), Text("Reason"))
        tables = (Table(Text("Failed runs"), headings, tuple(rows)),) if rows else ()
        return (Supplement("runs", Text("Runs of the model"), data, tuple(summary), tables),)

    def _solve(self, problem: Problem, screen: bool, target: float | None) -> Analysis:
        from reliability.methods.surfaces import analysis as surfaces

        try:
            if self.surface:
                analysis = surfaces.analyse(
                    problem, seed=self.reliability.seed, design=self.surface
                )
            else:
                analysis = super()._solve(problem, screen, target)
            for name, runner in self._runners.items():
                if runner.failed and analysis[name].beta is None and not analysis.system.samples:
                    raise ConvergenceError(f'No design point was found for "{name}".')
        except ConvergenceError as error:
            raise ConvergenceError(" ".join((str(error), *self._failure_warnings()))) from None
        except InputError as error:
            if failures := list(self._failure_warnings()):  # Failed runs would have set β.
                raise ConvergenceError(" ".join((str(error), *failures))) from None
            raise
        warnings = (*analysis.warnings, *self._setup_warnings(), *self._failure_warnings())
        return replace(analysis, warnings=warnings)

    def _fit_step(self, runner: Runner) -> None:
        """Find a step for this model, and refuse it if β would rest on slopes that are unsound."""
        method = "response-surface" if self.surface else self.reliability.method
        if method == "response-surface" or getattr(runner.source, "gradient", None):
            return
        if method == "auto" and any(source.is_costly for source in self.margins.values()):
            method = "form"
        is_trusted = method in ("form", "sorm") or (method == "auto" and runner.source.smooth)
        if (unresolved := runner.fit_step()) and is_trusted:
            raise InputError(
                f"margins.{runner.name}",
                f"its answer is too coarse or too noisy to show the effect of "
                f"{', '.join(unresolved)}, even over half a standard deviation. Make the model "
                'give more digits, or use the method "monte-carlo".',
            )

    def _setup_warnings(self) -> Iterator[str]:
        for name, runner in self._runners.items():
            if runner.is_lengthened:
                yield Text(
                    "The answers of {mode} are rounded or noisy, so its step was lengthened to "
                    "{step} standard deviations. More digits would give a more exact β.",
                    mode=name,
                    step=runner.step,
                )
            if runner.opaque:
                yield Text(
                    "The cache of {mode} was not used: the model uses {thing}, which could hide "
                    "a change.",
                    mode=name,
                    thing=runner.opaque,
                )

    def _failure_warnings(self) -> list[str]:
        found: list[str] = []
        for name, runner in self._runners.items():
            if runner.failures:
                reason = Counter(f.reason for f in runner.failures).most_common(1)[0][0]
                example = next(f for f in runner.failures if f.reason == reason)
                found.append(
                    Text(
                        "{failed} of {runs} runs of {mode} failed, as at {inputs} ({reason}). None "
                        "was counted as safe, but a first-order β says nothing of such points.",
                        failed=runner.failed,
                        runs=runner.runs,
                        mode=name,
                        inputs=_inputs(example),
                        reason=reason,
                    )
                )
        return found

    def _declares(self, path: str) -> bool:
        return True

    @cached_property
    def _inputs(self) -> Mapping[str, Amount]:
        """Every input, with the random ones at their medians: where each method starts."""
        medians = {
            v.name: v.mean.with_value(from_standard(v, np.zeros(1))[0]) for v in self.variables()
        }
        return self.constants | medians

    @cached_property
    def _scratch_folder(self) -> TemporaryDirectory[str]:
        return TemporaryDirectory(prefix="strutwise-")

    @cached_property
    def _runners(self) -> dict[str, Runner]:
        runners, variables, spare = {}, self.variables(), Path(self._scratch_folder.name)
        for name, source in self.margins.items():
            try:
                runners[name] = Runner(name, source, self._inputs, variables, spare)
            except InputError as error:
                raise error.under(f"margins.{name}") from None
        return runners


def _inputs(failure: FailedRun) -> tuple[Text, ...]:
    return tuple(Text("{name} = {value}", name=k, value=v) for k, v in failure.inputs.items())


def _where(failure: FailedRun) -> str:
    return f"at {Display().text(_inputs(failure))} ({failure.reason})"
