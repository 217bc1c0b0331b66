"""The warnings and assumptions that go with any truss."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from reliability.model.checks import Rule
from reliability.model.steps import NO_STEPS
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import STRESS
from stm.checking.rules import is_lightweight
from stm.model_error.errors import CONCRETE, DETAILS, chosen_fit

if TYPE_CHECKING:
    from stm.structure.base import TrussStructure

_ONE_FACTOR = Text(
    "In the checks of members, permanent loads take one factor together, high or low."
)
_PATTERNS = Text(
    "A mode occurs if it does under any pattern of the variable loads. Loads of one kind share one "
    "random factor unless [random] lists them apart. Efficiency factors keep their specified "
    "values."
)
_SPLITTING = Text(
    "A bottle strut's splitting force acts over 0.4 of its length at each end. In the margin it "
    "must overcome both the uncracked concrete and whatever crosses the crack."
)
_FIBRES = Text(
    "Fibres count in the G3 margins, by their stress across a crack of 1.5 mm. The code gives "
    "them no credit, so the code check ignores them."
)
_INDETERMINATE = Text(
    "The truss is statically indeterminate: it takes the forces of least complementary energy, at "
    "its specified stiffness, with no tension in struts."
)
_EXTRAPOLATED = Text(
    "The model error of resistance comes from 214 deep beams against ACI 318-05 (Park and Kuchma, "
    "2007). For other codes and other members it is an extrapolation."
)
_DETAILS_ONLY = Text(
    "Anchorages and other details (model.details) borrow the model error of 214 deep beams against "
    "ACI 318-05 (Park and Kuchma, 2007)."
)
_TOO_LIGHT = Text(
    "The concrete is lightweight, but its struts, nodes and tensile strength are taken as those of "
    "normal concrete, which overrates them. Only ACI's development lengths allow for it."
)
_EXACT = 1e-6  # A lesser imbalance is round-off.
_WEIGHTLESS = Text("No self-weight is added: the loads are taken to include it.")


def assumptions(structure: "TrussStructure", x: Values) -> Iterator[str]:
    """Those of the code check. ``x`` has a point for each load case."""
    model, loading = structure.mechanics, structure.load_cases.loading
    if not loading.factored:
        yield _ONE_FACTOR
    elif structure.gamma_n > 1:
        yield Text(
            "The factored loads are multiplied by γ_n = {factor:g}.", factor=structure.gamma_n
        )
    if not structure.self_weight:
        yield _WEIGHTLESS
    if "bottle" in model.shapes.values():
        yield _SPLITTING
    if model.statics.redundancy:
        yield _INDETERMINATE
    yield from model.code.assumptions()


def margin_assumptions(structure: "TrussStructure") -> Iterator[str]:
    """Those that concern only β."""
    yield _PATTERNS
    by_truss = structure.reliability.resistance == "strut-and-tie"
    if by_truss and structure.fibres is not None and structure.fibres.present:
        yield _FIBRES
    errors = {structure.model_error(mode) for mode in structure.mechanics.modes}
    errors -= {*structure.random}
    if structure.statistics != "none" and not chosen_fit(structure):
        if CONCRETE in errors:
            yield _EXTRAPOLATED
        elif DETAILS in errors:
            yield _DETAILS_ONLY


def warnings(structure: "TrussStructure", x: Values, rules: Sequence[Rule]) -> Iterator[str]:
    """``x`` has a point for each load case."""
    model = structure.mechanics
    for rule in rules:
        if rule.status == "fail" and not rule.binding:
            yield Text("{title}: {detail}", title=rule.title, detail=rule.detail)
    yield from _on_loads(structure)
    if (imbalance := float(model.statics.imbalance(x).max())) > _EXACT:
        yield Text(
            "The truss is a mechanism, and is out of balance by {share:.2g} % of its greatest "
            "load. That is taken as rounding.",
            share=100 * imbalance,
        )
    for tie in (tie for tie in model.truss.ties if tie.area is not None):
        fy, longitudinal = x[tie.fy], model.is_longitudinal(tie)
        if (
            counted := model.code.counted_yield(NO_STEPS, fy, longitudinal=longitudinal)
        ) < fy - 0.5:
            yield Text(
                "The code counts the steel of tie {tie} for only {most}, not {fy}.",
                tie=tie.name,
                most=STRESS(counted),
                fy=STRESS(fy),
            )
    if is_lightweight(structure.concrete.density):
        yield _TOO_LIGHT
    if structure.factors.gamma_n is not None and structure.factors.gamma_n < structure.gamma_n:
        yield Text(
            "factors.gamma_n is below the code's {least:g}, which is used.", least=structure.gamma_n
        )
    if idle := list(dict.fromkeys(_idle_inputs(structure))):
        yield Text("Nothing in this truss and its code depends on {paths}.", paths=idle)


def _on_loads(structure: "TrussStructure") -> Iterator[str]:
    cases, main = structure.load_cases, structure.load_cases.main
    loading, factors = cases.loading, structure.factors
    if loading.factored:
        tables = ("random", "correlation", "reliability")
        if unused := [f"[{name}]" for name in tables if name in structure.model_fields_set]:
            yield Text("Factored loads get no β, so {tables} is not used.", tables=unused)
        return
    dead = any(path != "concrete.density" for path in loading.permanent)
    used = [main.permanent] * dead + [main.variable] * bool(loading.variable)
    stated = factors.gamma_g is not None or factors.gamma_q is not None
    if stated and used and max(used) <= structure.gamma_n and structure.statistics != "laboratory":
        yield Text(
            "The load factors are 1, so the loads seem to be factored already. β takes them as "
            "unfactored, and means nothing then. Give each load as factored = ..., for a code "
            "check alone."
        )


def _idle_inputs(structure: "TrussStructure") -> Iterator[str]:
    """Stated inputs that only another code, or another truss, would read."""
    model = structure.mechanics
    for tie in model.truss.ties:
        if ends := {*tie.ends} & {*model.code.detailing_read}:
            read = {model.code.detailing_read[end] for end in ends}
            stated = {"bond": tie.bond, "confined": tie.confined}
            yield from (f"{tie.path}.{key}" for key in stated if stated[key] and key not in read)
    weighed = structure.self_weight or is_lightweight(structure.concrete.density)
    if "density" in structure.concrete.stated() and not weighed:
        yield "concrete.density"
    if structure.load_cases.loading.factored and structure.factors.gamma_q is not None:
        yield "factors.gamma_q"
    by_truss = structure.reliability.resistance == "strut-and-tie"
    if by_truss and structure.fibres and all(mode.family != "G3" for mode in model.modes):
        yield "fibres"
