"""What a result must say when it rests on the laboratory tests."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import FORCE
from stm.model_error.errors import chosen_fit, uses_best_estimate
from stm.model_error.members import shear_spans
from stm.model_error.ranges import beyond_the_tests
from stm.model_error.strength import best_estimate

if TYPE_CHECKING:
    from stm.structure.base import TrussStructure

_UNLIKE = Text(
    "The fitted model errors come from tests of simple spans and corbels under one or two point "
    "loads. For this structure they are an extrapolation."
)
_STIRRUP_TIES = Text(
    "The fitted model errors were measured on trusses with one direct strut. For a truss with "
    "stirrup ties they are an extrapolation."
)
_UNPATTERNED = Text(
    "This model of resistance takes all the variable loads together. Its β leaves out failure "
    "under only some of them, which the code check covers."
)
_TOKEN_WEB = 0.001  # Less web steel than this is as good as none.
_OVERRATED = Text(
    "β may be too high. Thirteen tested beams like this one, with d ≥ 700 mm, no web steel and "
    "f_c ≤ 21 MPa, carried only 0.84 of the best estimate."
)
_FIBRES = Text("The tests behind the fitted model errors had no fibres.")
_APART = Text(
    "Ties (model.tie) and concrete (model.resistance) have independent model errors. The tests "
    "were compiled for their shear failures, so the tie's error is the less certain. Anchorages "
    "and whatever else the tests did not probe keep that of Park and Kuchma (model.details)."
)


def warnings(structure: "TrussStructure") -> Iterator[str]:
    """Every way in which a case that leans on the tests differs from them."""
    best = structure.reliability.resistance != "strut-and-tie"
    if not best and chosen_fit(structure) is None:
        return
    x, spans = Values(structure.nominal()), shear_spans(structure)
    if not spans:
        yield _UNLIKE
    elif not best and any(tie.path == "web" for tie in structure.truss.ties):
        yield _STIRRUP_TIES
    if not best and structure.fibres is not None and structure.fibres.present:
        yield _FIBRES
    if best and sum(p.startswith("loads.") for p in structure.load_cases.loading.variable) > 1:
        yield _UNPATTERNED
    if _is_large_plain_and_weak(structure):
        yield _OVERRATED
    outside = [phrase for span in spans.values() for phrase in beyond_the_tests(span(x).span)]
    if outside:
        yield Text(
            "This design lies outside the range of the tests, so its β is an extrapolation: "
            "{parameters}.",
            parameters=list(dict.fromkeys(outside)),
        )


def _is_large_plain_and_weak(structure: "TrussStructure") -> bool:
    """The corner of the tests in which the models overrate a beam."""
    depth, web = getattr(structure, "effective_depth", 0.0), structure.web
    bare = max(web.horizontal_ratio, web.vertical_ratio) < _TOKEN_WEB
    return structure.kind != "corbel" and depth >= 700 and bare and structure.concrete.fc <= 21


def assumptions(structure: "TrussStructure") -> Iterator[str]:
    if chosen_fit(structure) is not None:
        yield _APART
    if not uses_best_estimate(structure):
        return
    yield Text(
        "The margins take shear and flexure from the best-estimate model, and bearings and "
        "anchorages from the code (model.details). The code check is unchanged. Web steel "
        "counts in flexure too, so it must be spread over the depth and anchored."
    )
    x = Values(structure.nominal())
    for name, span in shear_spans(structure).items():
        tie, concrete = best_estimate(span(x).span)
        yield Text(
            "At the specified strengths, span {name} fails at a shear of {concrete} in the "
            "concrete, or {tie} in the tie.",
            name=name,
            concrete=FORCE(concrete),
            tie=FORCE(tie),
        )
