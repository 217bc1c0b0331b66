"""The margins of ``resistance = "best-estimate"``."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from reliability.base.arrays import Real
from reliability.probability.problem import Margin, Values
from reliability.text import Text
from stm.mechanics.modes import Mode
from stm.model_error.errors import CONCRETE, TIE, ensure_resembles_the_tests
from stm.model_error.members import Loaded, shear_spans
from stm.model_error.strength import Strength, best_estimate

if TYPE_CHECKING:
    from stm.structure.base import TrussStructure

_Span = Callable[[Values], Loaded]


def best_estimate_margins(structure: "TrussStructure") -> tuple[Margin, ...]:
    """Shear in each span and flexure; then the code's bearings and anchorages, which it lacks."""
    ensure_resembles_the_tests(structure)
    spans = shear_spans(structure)
    shears = (
        Margin(
            f"shear:{name}",
            partial(_shear, span),
            Text("Span {name} fails in shear", name=name),
            ductile=False,
            smooth=True,
        )
        for name, span in spans.items()
    )
    # Every span of a beam gives the same moments, so any one of them serves.
    bends = partial(_flexure, next(iter(spans.values())))
    flexure = Margin("flexure", bends, Text("The main tie fails"), ductile=True, smooth=True)
    ties = {tie.name for tie in structure.truss.ties}
    details = (structure.margin(m) for m in structure.mechanics.modes if _is_detail(m, ties))
    return (*shears, flexure, *details)


def _is_detail(mode: Mode, ties: set[str]) -> bool:
    face = mode.id.rpartition(":")[2]
    return mode.family == "G5" or (mode.family == "G1" and face in {"bearing", "load", *ties})


def _strength(x: Values, span: _Span) -> Strength:
    return best_estimate(x.shared(span).span)


def _shear(span: _Span, x: Values) -> Real:
    return x[CONCRETE] * x.shared(_strength, span).concrete - x["model.load"] * x.shared(span).shear


def _flexure(span: _Span, x: Values) -> Real:
    return x[TIE] * x.shared(_strength, span).tie - x["model.load"] * x.shared(span).bending
