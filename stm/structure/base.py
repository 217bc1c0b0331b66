"""What every strut-and-tie kind is: a truss, checked by its code and analysed mode by mode."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import compress
from typing import ClassVar, Self

import numpy as np
from pydantic import model_validator

from concrete_models.materials.fibre_action import (
    ensure_random_amount,
    fibre_statistics,
    fibre_warnings,
)
from concrete_models.materials.inputs import Concrete, Fibres, Steel
from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.model.blocks import Figure
from reliability.model.checks import Check, CodeCheck, Rule
from reliability.model.structure import Assessment, Stage, Structure
from reliability.model.supplements import Supplement
from reliability.probability.problem import Margin, Problem, Values
from reliability.probability.targets import Target, default_target
from reliability.probability.variables import Random, Variable
from reliability.text import Text
from reliability.units.amounts import GRAVITY, NUMBER, Amount, Named
from reliability.units.designations import is_smooth
from stm.checking.bracing import how_to_balance
from stm.checking.cases import LoadCases, Loading, Pattern
from stm.checking.patterns import (
    ALL_PATTERNS_UP_TO,
    all_patterns,
    influence_patterns,
    with_worst_patterns,
)
from stm.checking.rules import is_lightweight, truss_rules
from stm.checking.scope import not_checked
from stm.checking.shapes import draw
from stm.checking.tables import statics_tables
from stm.checking.utilisation import worst_check
from stm.codes import CODES, CodeName
from stm.codes.base import Code
from stm.limit.analysis import LimitAnalysis, limit_analysis
from stm.limit.presentation import limit_supplement, mechanism_figures
from stm.limit.program import PlasticModel
from stm.margins.modes import mode_margin
from stm.margins.scatter import Absent, Scatter
from stm.margins.statistics import statistics
from stm.mechanics.model import Mechanics
from stm.mechanics.modes import Mode
from stm.mechanics.reversal import reversed_mode
from stm.mechanics.statics import BALANCE_TOLERANCE, Statics
from stm.model.inputs import LOAD_PARTS, Factors, TrussSettings
from stm.model.truss import Quantity, Truss
from stm.model.web import Web
from stm.model_error import messages as error_messages
from stm.model_error.errors import ErrorChoice
from stm.model_error.loaded_spans import Spans
from stm.model_error.margins import best_estimate_margins, is_detail
from stm.model_error.span import Member
from stm.plots.truss import truss_figures
from stm.structure import messages

_UNIT_FACTORS = (
    "loads.permanent",
    "loads.variable",
    "model.resistance",
    "model.tie",
    "model.details",
    "model.load",
    "model.tensile",
)
_FACTORED = Text("The loads are factored. For a β, give their permanent and variable parts.")


class TrussStructure(Structure):
    """A kind that builds a `Truss`. It writes `build`; the check and the margins come from here.

    Any input whose path ends in ``.permanent`` or ``.variable`` is a load, which the
    combinations factor; one that ends in ``.factored`` is a design value. Read loads through `load`
    and the concrete's weight through `unit_weight`.
    """

    statistics_sets: ClassVar[tuple[str, ...]] = ("default", "laboratory")
    table: ClassVar[str] = "region"
    """The table that holds the thickness."""
    may_reverse: ClassVar[bool] = True
    """False only where no load that is zero or more can turn a member's force round."""
    _has_finite_elements: ClassVar[bool] = False
    _tested_member: ClassVar[Member] = "deep beam"  # Its tests also stand in for untested kinds.

    code: CodeName
    """The design code, with its edition."""
    concrete: Concrete
    """The concrete."""
    steel: Steel
    """The steel of the ties."""
    web: Web = Web()
    """Distributed steel."""
    fibres: Fibres | None = None
    """Steel fibres, which count in the margins against splitting but not in the code check."""
    factors: Factors = Factors()
    """Partial factors and national parameters, in place of the code's own."""
    self_weight: bool = True
    """Whether the concrete's own weight is added to the permanent loads."""
    reliability: TrussSettings = TrussSettings()
    """The target, the default statistics and the method."""

    @model_validator(mode="after")
    def _within_the_code(self) -> Self:
        code = self.design_code
        if self.statistics != "laboratory":
            code.ensure_covers_concrete()
        if self.reliability.resistance == "nonlinear" and not self._has_finite_elements:
            raise InputError(
                "reliability.resistance",
                'the nonlinear model covers the kinds "deep-beam" and "beam". Use "strut-and-tie".',
            )
        self.error_choice.ensure_consistent()
        ensure_random_amount(self.fibres, self.random)
        self._ensure_one_kind_of_load()
        return self

    def _ensure_one_kind_of_load(self) -> None:
        if not self._factored_paths:
            return
        for path, value in self.numbers().items():
            if value and path.endswith((".permanent", ".variable")):
                raise InputError(
                    path,
                    f"{self._factored_paths[0]} is a design value, so every load must be. Give "
                    "them all as factored, or none.",
                )

    @cached_property
    def _factored_paths(self) -> list[str]:
        return [p for p, value in self.numbers().items() if value and p.endswith(".factored")]

    def why_no_beta(self) -> str:
        """Return the reason if the loads are factored, since they then have no statistics."""
        return _FACTORED if self._factored_paths else ""

    def build(self) -> Truss:
        """Build the truss, with its sizes and loads as functions of this kind's own paths."""
        raise NotImplementedError

    def implied(self) -> dict[str, Amount]:
        """Return the values, by path, of inputs that were left out and that the truss reads."""
        return {}

    def own_rules(self, x: Values) -> Iterable[Rule]:
        """Check the rules for this kind of member. By default, those on web steel.

        Args:
            x: The inputs with design loads, with one point for each of `load_cases`.
        """
        return self.design_code.web_rules(float(self.mechanics.thickness(x)))

    def own_checks(self) -> Iterable[Check]:
        """Return any checks beside those of the truss's members and nodes."""
        return ()

    def own_modes(self) -> Iterable[Mode]:
        """Return any failure modes beside those of the truss's members and nodes."""
        return ()

    def own_assumptions(self) -> Iterable[str]:
        """Return what this kind of member assumes, as sentences for the report."""
        return ()

    def own_warnings(self) -> Iterable[str]:
        """Return the warnings that only this kind of member can get."""
        return ()

    def extra_load_factor(self) -> float:
        """Return the least γ_n that the code asks of this kind of member."""
        return 1.0

    @property
    def gamma_n(self) -> float:
        """The extra factor on all design loads, factored ones included."""
        return max(float(self.factors.gamma_n or 1.0), self.extra_load_factor())

    def model_error(self, mode: Mode) -> str:
        """Return the path of the model error θ_R of one of `modes`."""
        return self.error_choice.path(mode, self.truss)

    @cached_property
    def error_choice(self) -> ErrorChoice:
        """What this case says of its model of resistance, and of that model's error."""
        chosen, listed = self.reliability, frozenset(self.random)
        defaults, member = self.statistics != "none", self._tested_member
        return ErrorChoice(
            self.code, member, chosen.resistance, chosen.model_error, defaults, listed
        )

    def _shear_spans(self) -> Spans:
        """The spans that laboratory tests resemble; none for most kinds."""
        return {}

    @property
    def _has_fibres(self) -> bool:
        return self.fibres is not None and self.fibres.present

    def load(self, x: Values, path: str) -> Real:
        """Return the sum of a load's realised parts, in N, N/mm or N·mm.

        Args:
            x: The realised inputs, in N, mm and MPa.
            path: The load's table, such as "loads.column".
        """
        if self.specified.get(f"{path}.factored"):
            return x[f"{path}.factored"]
        permanent = self._shared_load(x, f"{path}.permanent", "loads.permanent")
        return permanent + self._shared_load(x, f"{path}.variable", "loads.variable")

    def unit_weight(self, x: Values) -> Real:
        """Return the realised weight of the concrete, in N/mm³; zero without ``self_weight``.

        Args:
            x: The realised inputs, in N, mm and MPa.
        """
        if not self.self_weight:
            return 0.0
        return GRAVITY * self._shared_load(x, "concrete.density", "loads.permanent")

    def _shared_load(self, x: Values, path: str, factor: str) -> Real:
        """A load times the random factor of its kind, unless ``[random]`` gives it its own law."""
        apart = path in self.random or not self.specified[path]
        return x[path] if apart else x[path] * x[factor]

    @cached_property
    def web_steel(self) -> Web:
        """The web steel as ratios, however it was given."""
        return self.web.as_ratios(self.get(self.table).thickness) if self.web.bars else self.web

    def names(self) -> Iterator[tuple[str, Named]]:
        """Yield each input that was typed as a name, with the bars of the web."""
        yield from super().names()
        bars = ((f"web.{way}", spaced.bar) for way, spaced in self.web.bars.items())
        yield from ((path, bar) for path, bar in bars if isinstance(bar, Named))

    @cached_property
    def design_code(self) -> Code:
        """The case's code, with its partial factors."""
        return CODES[self.code](self.concrete, self.web_steel, self.factors, design=True)

    @cached_property
    def specified(self) -> dict[str, Amount]:
        """Every input that the truss may read, but for one that a template has still to find."""
        web = {f"web.{key}": value for key, value in self.web_steel.numbers().items()}
        return super().nominal() | web | dict.fromkeys(_UNIT_FACTORS, NUMBER(1)) | self.implied()

    def nominal(self) -> dict[str, Amount]:
        """Return the specified value of every input that a margin may read, by path."""
        return dict(self.specified)

    @cached_property
    def truss(self) -> Truss:
        """The nodes, members and loads that `build` gave."""
        return self.build()

    @cached_property
    def load_cases(self) -> LoadCases:
        """The code's combinations, with each variable load present or absent."""
        cases = self._usual_cases
        if len(cases.loading.variable) <= ALL_PATTERNS_UP_TO or len(cases.patterns) <= 2:
            return cases
        return with_worst_patterns(cases, self.mechanics, (*self.mechanics.modes, *self._reversals))

    @cached_property
    def _usual_cases(self) -> LoadCases:
        return self.cases_of(self.nominal())

    @cached_property
    def mechanics(self) -> Mechanics:
        """The truss's statics and modes, as functions of realised inputs."""
        return self.mechanics_at(self._usual_cases.one())

    def mechanics_at(self, reference: Values) -> Mechanics:
        """Set up the truss's statics and modes.

        Args:
            reference: The inputs at which choices are fixed, such as the class of each node.
        """
        unfactored = CODES[self.code](self.concrete, self.web_steel, self.factors, design=False)
        return Mechanics(self.truss, reference, self.design_code, unfactored, self.fibres)

    def loading(self, inputs: Mapping[str, float]) -> Loading:
        """Sort the loads that are not zero by their kind.

        Args:
            inputs: Specified values by path, in N, mm and MPa.

        Raises:
            InputError: If there is no load.
        """
        loads = [p for p, value in inputs.items() if value and p not in _UNIT_FACTORS]
        permanent, variable, factored = (
            [path for path in loads if path.endswith(f".{part}")] for part in LOAD_PARTS
        )
        permanent += ["concrete.density"] * self.self_weight
        if not permanent and not variable and not factored:
            raise InputError("loads", "there is no load. Give a permanent or a variable part.")
        values = {path: float(value) for path, value in inputs.items()}
        return Loading(values, permanent, variable, factored)

    def cases_of(self, inputs: Mapping[str, float], *, patterned: bool = True) -> LoadCases:
        """Return the code's combinations, each under the patterns of the variable loads.

        Args:
            inputs: Specified values by path, in N, mm and MPa.
            patterned: False if the variable loads are all present or all absent.
        """
        loading = self.loading(inputs)
        count = len(loading.variable)
        if not patterned:
            return self.cases_under(loading, [(False,) * count])
        if count <= ALL_PATTERNS_UP_TO:
            return self.cases_under(loading, all_patterns(count))
        statics = Statics(self.truss, Values(loading.inputs))
        return self.cases_under(loading, influence_patterns(loading, statics))

    def cases_under(self, loading: Loading, patterns: Iterable[Pattern]) -> LoadCases:
        """Return the code's combinations, each under given patterns.

        Args:
            loading: The inputs and their loads, from `loading`.
            patterns: For each pattern, whether each variable load is present. The pattern with all
                of them is always added.
        """
        raised = {path: self.gamma_n * loading.inputs[path] for path in loading.factored}
        loading = loading._replace(inputs={**loading.inputs, **raised})
        return LoadCases(loading, self.design_code.combinations(self.gamma_n), patterns)

    def check(self) -> CodeCheck:
        """Check every mode and rule against the code, at the specified strengths.

        Raises:
            InputError: If the truss is a mechanism that cannot balance its loads.
        """
        return self._check

    @cached_property
    def _design_values(self) -> Values:
        return self.load_cases.values()

    def utilisation(self, id: str) -> float:
        """Return the utilisation of the mode with this ``id``, in its worst load case."""
        return self._worst[id].utilisation

    @cached_property
    def _worst(self) -> dict[str, Check]:
        modes, cases, x = self.mechanics.modes, self.load_cases, self._design_values
        return {mode.id: worst_check(mode, cases, x) for mode in modes if mode.design}

    @cached_property
    def _check(self) -> CodeCheck:
        model, cases, x = self.mechanics, self.load_cases, self._design_values
        if model.statics.unbalanced(x):
            loose = (model.statics.unbalanced(cases.one(case)) for case in range(len(cases)))
            case, nodes = next((case, nodes) for case, nodes in enumerate(loose) if nodes)
            in_part = 0 < len(cases.absent(case)) < len(cases.loading.variable)
            when = f"under {cases.label(case)}"
            raise self._unbalanced("loads", when, nodes, x, patterned=in_part)
        self._ensure_ribbed_bars()
        drawing = draw(model, x, cases.label(0))
        rules = (
            *truss_rules(model, cases, x, drawing),
            *self.own_rules(x),
            *not_checked(model, factored=bool(cases.loading.factored)),
        )
        beta_warnings, beta_assumptions = self._messages_on_beta()
        assumptions = messages.assumptions(
            model, cases.loading, gamma_n=self.gamma_n, self_weight=self.self_weight
        )
        return CodeCheck(
            self.code,
            (*self._worst.values(), *self.own_checks()),
            rules,
            warnings=(*self._warnings(rules), *self.own_warnings(), *beta_warnings),
            assumptions=(*self.own_assumptions(), *assumptions, *beta_assumptions),
            tables=statics_tables(model, cases, x, drawing),
            details=drawing,
            display=self.display(),
            about_beta=(*beta_warnings, *beta_assumptions),
        )

    def _ensure_ribbed_bars(self) -> None:
        if is_smooth(str(self.steel.fy)) and any(id.startswith("G5:") for id in self._worst):
            raise InputError(
                "steel.fy",
                f"{self.steel.fy} is made as plain or indented bars, but anchorage is checked "
                'for ribbed ones. Use "CA-50" in the ties. The web may have its own web.fy.',
            )

    def _warnings(self, rules: Sequence[Rule]) -> Iterator[str]:
        model, cases, laboratory = self.mechanics, self.load_cases, self.statistics == "laboratory"
        yield from messages.rule_warnings(rules)
        yield from messages.load_warnings(
            cases, self.factors, self.gamma_n, self.model_fields_set, laboratory=laboratory
        )
        yield from messages.truss_warnings(model, self._design_values)
        weighed = self.self_weight or is_lightweight(self.concrete.density)
        idle = {
            "concrete.density": "density" in self.concrete.stated() and not weighed,
            "factors.gamma_q": cases.loading.factored and self.factors.gamma_q is not None,
        }
        paths = (path for path in idle if idle[path])
        yield from messages.idle_warnings(model, paths, by_truss=self.error_choice.by_truss)

    def _messages_on_beta(self) -> tuple[list[str], list[str]]:
        """The warnings and the assumptions that concern only the margins."""
        choice, warnings = self.error_choice, []
        assumptions = [*messages.margin_assumptions(self.mechanics, choice)]
        if choice.fit is not None or not choice.by_truss:
            likeness = error_messages.Likeness(
                spans=self._shear_spans(),
                nominal=Values(self.nominal()),
                depth=getattr(self, "effective_depth", 0.0),
                variable_points=sum(
                    p.startswith("loads.") for p in self.load_cases.loading.variable
                ),
                has_stirrup_ties=any(tie.path == "web" for tie in self.truss.ties),
                has_fibres=self._has_fibres,
            )
            warnings = [*error_messages.warnings(choice, likeness)]
            assumptions += error_messages.assumptions(choice, likeness)
        return [*warnings, *fibre_warnings(self.fibres, self.concrete.fc)], assumptions

    def stages(self) -> tuple[Stage, ...]:
        """Return the one stage: all the margins in series, with their target."""
        return self._stages

    @cached_property
    def _stages(self) -> tuple[Stage, ...]:
        if not self.error_choice.by_best_estimate:
            return (Stage(tuple(map(self.margin, self.modes)), self.target()),)
        margins = best_estimate_margins(self._shear_spans(), has_fibres=self._has_fibres)
        ties = {tie.name for tie in self.truss.ties}
        details = (self.margin(mode) for mode in self.mechanics.modes if is_detail(mode, ties))
        return (Stage((*margins, *details), self.target()),)

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        """The modes of the truss, then those of members that may change sign and of supports."""
        model = self.mechanics
        others = (*self._reversals, *self.own_modes())
        if not others:
            return model.modes

        def demands(x: Values) -> Array:
            return np.array(np.broadcast_arrays(*(np.ravel(model.demand(x, m)) for m in others)))

        loaded = self._scatter.greatest(demands) > model.statics.noise(self._design_values)
        return (*model.modes, *compress(others, loaded))

    @cached_property
    def _reversals(self) -> tuple[Mode, ...]:
        members = self.truss.members if self.may_reverse else ()
        return tuple(reversed_mode(self.mechanics, member) for member in members)

    @cached_property
    def _scatter(self) -> Scatter:
        variables = [v for v in self.variables() if v.std and v.name in self._statical_paths]
        return Scatter(self.load_cases, variables, correlated=bool(self.correlation))

    @cached_property
    def worst_patterns(self) -> dict[str, list[Absent]]:
        """By mode, the patterns of variable loads in its margin, as the paths that each omits."""
        return self._scatter.worst_patterns(self.mechanics, self.modes)

    def relieving(self, mode: Mode) -> Absent:
        """Return the paths of the loads that are absent when this mode comes nearest to failure."""
        return self.worst_patterns[mode.id][0]

    def target(self) -> Target:
        """Return the stated target, or else that of an ordinary building."""
        return self.reliability.target() or default_target(self.reliability.years)

    def margin(self, mode: Mode) -> Margin:
        """Return the margin of one of `modes`, which is negative where θ_R R < θ_S S."""
        # If loads vary apart, their peak moment can change place. A template's chord follows that
        # moment, so its margins then have kinks.
        apart = any(path.startswith("loads.") and path not in _UNIT_FACTORS for path in self.random)
        smooth = not (apart and self.mechanics.statics.is_mechanism)
        error, patterns = self.model_error(mode), self.worst_patterns[mode.id]
        return mode_margin(self.mechanics, mode, error, patterns, smooth=smooth)

    def defaults(self) -> dict[str, Random]:
        """Return the default random variables, by path."""
        known = statistics(self.statistics == "laboratory", self.reliability.years)
        truss, nominal = self.truss, self.nominal()
        sizes: dict[str, list[Quantity | None]] = {
            "concrete": ["concrete.fc"],
            "steel": ["steel.fy", "web.fy", *(tie.fy for tie in truss.ties)],
            "cover": [truss.cover],
            "width": [*(m.width for m in truss.members), *(n.depth for n in truss.nodes)],
            "bearing": [node.bearing for node in truss.nodes],
        }
        found = {path: entry for path, entry in known.items() if path in nominal}
        for role, quantities in sizes.items():
            found |= {q: known[role] for q in quantities if isinstance(q, str) and q in nominal}
        found |= self.error_choice.statistics(known["model.resistance"])
        return found | fibre_statistics(self.fibres)

    def problems(self) -> list[tuple[Stage, Problem]]:
        """Return the stage with its reliability problem.

        Raises:
            InputError: If a random input would put a mechanism out of balance.
        """
        problems = super().problems()
        statics, problem = self.mechanics.statics, problems[0][1]
        variables = sorted(problem.variables, key=lambda variable: variable.default)
        moving = [v for v in variables if statics.is_mechanism and v.name in self._statical_paths]

        def unbalanced(varied: list[Variable]) -> list[str]:
            """With each of these one deviation up in turn."""
            steps = np.eye(len(varied), len(varied) + 1)
            values = {v.name: v.mean + v.std * row for v, row in zip(varied, steps, strict=True)}
            return statics.unbalanced(Values({**problem.constants, **values}))

        for variable in moving if moving and unbalanced(moving) else ():
            if nodes := unbalanced([variable]):
                when = f'when "{variable.name}" varies'
                both_ways = variable.mean + variable.std * np.array([1.0, -1.0])
                x = Values({**problem.constants, variable.name: both_ways})
                raise self._unbalanced(f"random.{variable.name}", when, nodes, x)
        return problems

    def _unbalanced(
        self, path: str, when: str, nodes: list[str], x: Values, *, patterned: bool = False
    ) -> InputError:
        fix = self.display().text(how_to_balance(self.mechanics, x))
        if patterned:
            fix += " Or set pattern_loads = false, if the variable loads have one source."
        share = 100 * self.mechanics.statics.imbalance(x).max()
        return InputError(
            path,
            f"the truss is a mechanism, and cannot balance its loads {when} (at nodes "
            f"{', '.join(nodes[:12])}). It is out of balance by up to {share:.3g} % of the "
            f"greatest load, where {100 * BALANCE_TOLERANCE:g} % is accepted. {fix}",
        )

    def _may_be_left_out(self, path: str) -> bool:
        return path in self.load_cases.loading.variable

    @cached_property
    def _statical_paths(self) -> set[str]:
        """The inputs on which the forces depend."""
        x = self._usual_cases.one()
        self.mechanics.statics.forces(x)
        return x.read

    def figures(self, check: CodeCheck, assessment: Assessment | None = None) -> tuple[Figure, ...]:
        """Return the drawings of the truss.

        Args:
            check: Colours the first by utilisation.
            assessment: Adds one coloured by β, and the likeliest collapse mechanism.
        """
        by_member = assessment if self.error_choice.by_truss else None
        return (*truss_figures(check, by_member), *mechanism_figures(assessment))

    def supplements(self, assessment: Assessment) -> tuple[Supplement, ...]:
        """Return the limit analysis of this ``assessment``, if its margins are the truss's."""
        if not self.error_choice.by_truss:
            return ()
        return (limit_supplement(partial(self.limit_analysis, assessment), self.nominal()),)

    def plastic_model(self) -> PlasticModel:
        """Return what a limit analysis needs of this structure."""
        errors = {mode.id: self.model_error(mode) for mode in self.modes}
        return PlasticModel(self.mechanics, self.modes, errors, self.worst_patterns, self.nominal())

    def limit_analysis(self, assessment: Assessment) -> LimitAnalysis:
        """Find the collapse load and the global β.

        Args:
            assessment: This structure's result, from which the search for mechanisms starts.
        """
        members = assessment.governing_stage.analysis
        return limit_analysis(
            self.plastic_model(), members, lambda: self.problems()[0][1], self.reliability
        )
