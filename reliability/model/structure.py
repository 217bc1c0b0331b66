"""The one thing that every kind of structure is, and all that commands and reports know of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from pydantic import field_validator, model_validator

from reliability.base.errors import ConvergenceError, InputError, suggestion
from reliability.inputs import Inputs, choose
from reliability.model.assessment import Assessment, StageResult, Supplement
from reliability.model.blocks import Figure
from reliability.model.checks import CodeCheck
from reliability.presentation.style import axes
from reliability.probability.problem import Margin, Problem
from reliability.probability.results import Analysis, SystemResult
from reliability.probability.settings import Correlation, Settings
from reliability.probability.targets import Target
from reliability.probability.variables import Random, Variable
from reliability.text import Text
from reliability.units.amounts import Amount
from reliability.units.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NOT_STRUCTURAL = ("random.", "correlation.", "reliability.")
_CODE_ONLY = Text("Only the code check was asked for.")
_NOTHING_RANDOM = Text("No input that a failure mode depends on is random.")


@dataclass(frozen=True)
class Stage:
    """Margins in series, with the target that their system must reach."""

    margins: tuple[Margin, ...]
    target: Target | None = None
    name: str = ""
    title: str = ""


class Structure(Inputs):
    """A model whose fields are the tables of its case file.

    A kind adds its fields and writes `stages`; most also write `check`, `defaults` and
    `figures`. Random variables, analysis and verdict then come from here.
    """

    kind: ClassVar[str]
    statistics_sets: ClassVar[tuple[str, ...]] = ("default",)

    title: str = ""
    """What is being checked."""
    project: str = ""
    """For the report's first page."""
    author: str = ""
    """For the report's first page."""
    checker: str = ""
    """For the report's first page."""
    random: dict[str, Random] = {}
    """Random inputs by dotted path. They add to the default statistics, or replace them."""
    correlation: tuple[Correlation, ...] = ()
    """Correlations between random inputs."""
    reliability: Settings = Settings()
    """The target, the default statistics and the method."""

    @field_validator("random", mode="before")
    @classmethod
    def _dotted_keys(cls, entries: Any) -> Any:
        return _flattened(entries) if isinstance(entries, Mapping) else entries

    @model_validator(mode="after")
    def _known_statistics(self) -> Self:
        _ = self.statistics
        return self

    @property
    def statistics(self) -> str:
        """The name of the chosen set of default statistics, as `statistics_sets` spells it."""
        known = (*self.statistics_sets, "none")
        return choose(self.reliability.statistics, known, "reliability.statistics")

    def check(self) -> CodeCheck:
        """The code check, at specified strengths and with partial factors."""
        return CodeCheck()

    def stages(self) -> tuple[Stage, ...]:
        """The margins, grouped into the systems that are judged."""
        raise NotImplementedError

    def nominal(self) -> dict[str, Amount]:
        """The specified value of every path that a margin may read.

        A kind adds those that are no field of its own, such as ``model.resistance``.
        """
        return {p: v for p, v in self.numbers().items() if not p.startswith(_NOT_STRUCTURAL)}

    def defaults(self) -> dict[str, Random]:
        """The chosen named set of statistics, each with its source. Never called for "none"."""
        return {}

    def why_no_beta(self) -> str:
        """Why this case can have only a code check; empty if it can have a β."""
        return ""

    def supplements(self, assessment: Assessment) -> tuple[Supplement, ...]:
        """Further results of this kind."""
        return ()

    def figures(self, check: CodeCheck, assessment: Assessment | None = None) -> tuple[Figure, ...]:
        """Drawings of the structure and of these results. The first is its portrait."""
        return ()

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the structure."""
        return self._portrait(self.figures(self.check()), ax)

    def display(self) -> Display:
        """The units in which this model was typed."""
        return Display.following(self.stated_numbers().values())

    def variables(self) -> tuple[Variable, ...]:
        """The default statistics overlaid with ``[random]``, settled on the specified values."""
        nominal = self.nominal()
        entries = ({} if self.statistics == "none" else self.defaults()) | self.random
        variables = []
        for path, entry in entries.items():
            if path not in nominal and not self._declares(path):
                raise InputError(f"random.{path}", f"no such input. {suggestion(path, nominal)}")
            try:
                variables.append(entry.variable(path, nominal.get(path), path not in self.random))
            except InputError as error:
                raise error.under(f"random.{path}") from None
        return tuple(variables)

    def problems(self) -> list[tuple[Stage, Problem]]:
        """Each stage as a problem for the methods, over the variables that its margins read."""
        variables = self.variables()
        constants = {path: float(value) for path, value in self.nominal().items()}
        correlations = self._correlations({variable.name for variable in variables})
        problems, used = [], set()
        for stage in self.stages():
            read = Problem(variables, stage.margins, constants).paths_read()
            used |= read
            own = tuple(variable for variable in variables if variable.name in read)
            pairs = {pair: rho for pair, rho in correlations.items() if read.issuperset(pair)}
            problems.append((stage, Problem(own, stage.margins, constants, pairs)))
        for path in (*self.random, *(name for pair in correlations for name in pair)):
            if path not in used and not self._may_be_left_out(path):
                raise InputError(
                    f"random.{path}" if path in self.random else "correlation",
                    f'no failure mode depends on "{path}", so its scatter would be ignored. '
                    "Remove the entry.",
                )
        return problems

    def analyse(
        self,
        *,
        method: str | None = None,
        seed: int | None = None,
        supplements: bool = True,
        screen: bool = False,
    ) -> Assessment:
        """Check the structure against its code, and find how likely it is to fail.

        ``method`` and ``seed`` override ``[reliability]``. Raises `ConvergenceError` rather than
        return a β that cannot be trusted. For speed over many designs, leave out the
        ``supplements``, and ``screen`` out the modes that are far from governing.
        """
        overrides = {"reliability.method": method, "reliability.seed": seed}
        changes = {path: value for path, value in overrides.items() if value is not None}
        model = self.replace(changes) if changes else self
        if model.why_no_beta():
            return model.assess_code()
        check = model.check()
        stages = tuple(
            _judged(stage, model._solve(problem, screen), check)
            for stage, problem in model.problems()
        )
        notes = tuple(note for stage in stages for note in _ductility_warning(stage.analysis))
        if not any(stage.analysed for stage in stages):
            warning = Text("There is no β. {reason}", reason=_NOTHING_RANDOM)
            return Assessment(model, check, stages, notes=(warning,), why_no_beta=_NOTHING_RANDOM)
        assessment = Assessment(model, check, stages, notes=notes)
        if supplements:
            return replace(assessment, supplements=model.supplements(assessment))
        return assessment

    def assess_code(self) -> Assessment:
        """The code check alone, as a result with a verdict that can be printed or reported.

        Raises `InputError` for a kind that has no code check, such as a formula.
        """
        check = self.check()
        if not check.checks:
            raise InputError(
                "kind", f'this "{self.kind}" case has no code check. Analyse it for its β.'
            )
        stages = self.stages() if any(item.stage for item in check.checks) else (Stage(()),)
        results = tuple(_judged(stage, None, check) for stage in stages)
        return Assessment(self, check, results, why_no_beta=self.why_no_beta() or _CODE_ONLY)

    def _repr_html_(self) -> str:
        from reliability.presentation.html import html_fragment
        from reliability.presentation.sections.whole import model_document

        return html_fragment(model_document(self), self.display())

    def _portrait(self, figures: tuple[Figure, ...], ax: "Axes | None") -> "Axes":
        if not figures:
            raise InputError("", f"a {self.kind} case has no drawing. Use plot_modes instead.")
        ax = axes(ax, self.display())
        figures[0].draw(ax, self.display())
        return ax

    def _solve(self, problem: Problem, screen: bool) -> Analysis:
        from reliability.methods import analyse

        chosen = self.reliability
        return analyse(
            problem,
            method=chosen.method,
            seed=chosen.seed,
            samples=chosen.samples,
            cov=chosen.cov,
            screen=screen,
        )

    def _declares(self, path: str) -> bool:
        """Whether ``[random]`` may bring in this name, although it has no specified value."""
        return False

    def _may_be_left_out(self, path: str) -> bool:
        """Whether the margins may ignore this random input on purpose, as a load that helps."""
        return False

    def _correlations(self, names: set[str]) -> dict[tuple[str, str], float]:
        pairs: dict[tuple[str, str], float] = {}
        for index, entry in enumerate(self.correlation):
            path = f"correlation.{index}.between"
            for name in entry.between:
                if name not in names:
                    hint = suggestion(name, sorted(names))
                    raise InputError(path, f'"{name}" is not a random variable. {hint}')
            if entry.between in pairs or entry.between[::-1] in pairs:
                raise InputError(path, "this pair is correlated twice. Keep one entry.")
            pairs[entry.between] = float(entry.rho)
        return pairs


def _flattened(entries: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """TOML reads an unquoted ``concrete.fc = {...}`` as nested tables: undo that."""
    flat: dict[str, Any] = {}
    for key, value in entries.items():
        nested = (
            isinstance(value, Mapping)
            and value
            and all(isinstance(item, Mapping | Random) for item in value.values())
        )
        found = _flattened(value, f"{prefix}{key}.") if nested else {f"{prefix}{key}": value}
        for path in found.keys() & flat.keys():
            raise InputError(path, "this input is listed twice. Keep one entry.")
        flat |= found
    return flat


def _judged(stage: Stage, analysis: Analysis | None, check: CodeCheck) -> StageResult:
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


def _ductility_warning(analysis: Analysis) -> tuple[str, ...]:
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
