"""What a reader must know to weigh a validation."""

from collections.abc import Sequence

from reliability.text import Text
from stm.codes import CODES
from stm.model_error.fitted import BEST_ESTIMATE, FITTED
from stm.model_error.ranges import beyond_the_tests
from stm.model_error.span import Member, ShearSpan
from strutwise.validation.specimens import Outcome

_OF_MEMBER = {
    "deep beam": Text("Each shear span takes the whole load plate. Self-weight is left out."),
    "corbel": Text("The horizontal force grows in proportion to the vertical one."),
    "fibre beam": Text(
        "Shear alone is predicted, on the web, with an assumed aggregate size of 19 mm."
    ),
}
_OF_A_CODE = Text(
    "Each prediction is the least of the margins G1 to G4 on one direct strut, at the best node "
    "depth. Bars are taken as anchored. The code's limits on angles, web steel, shear and "
    "concrete strength are not applied."
)
_OF_NONLINEAR = {
    "deep beam": Text(
        "Each test is half of a beam under two loads, with its bars spread over 2 (h − d). Each "
        "shear span takes the whole load plate. Self-weight is left out."
    ),
    "fibre beam": Text(
        "Each test is half of a beam under two loads, with an assumed d/h of 0.9, a yield strength "
        "of 550 MPa and plates of h/4. Self-weight is left out."
    ),
}
_NO_PLATE = Text(
    "The table has no column plate_load_mm, so each plate is taken as half the effective depth "
    "long, or as long as will fit, and its bearing stress is not checked."
)


def notes_on(
    model: str, member: str, outcomes: Sequence[Outcome], *, has_flags: bool
) -> tuple[str, ...]:
    """Return the assumptions behind a model's predictions of this type of member."""
    notes = [(_OF_NONLINEAR if model.startswith("nonlinear") else _OF_MEMBER)[member]]
    if not has_flags:
        notes.append(Text('The table has no column "flags", so no row was skipped as suspect.'))
    spans = [span for o in outcomes if isinstance(span := o.specimen.span, ShearSpan)]
    if model in CODES:
        notes.append(_OF_A_CODE)
        if not spans[0].load_plate:
            notes.append(_NO_PLATE)
    if model == BEST_ESTIMATE:
        notes.append(_on_the_fit(spans[0].member))
        if outside := sum(bool(beyond_the_tests(span)) for span in spans):
            notes.append(
                Text("Tests outside the model's stated range, and counted: {n}.", n=outside)
            )
    return tuple(notes)


def _on_the_fit(member: Member) -> Text:
    judged = FITTED[BEST_ESTIMATE, member]
    return Text(
        "This model was fitted to tests compiled by Megahed (2024), so figures from those same "
        "tests flatter it. With each series left out of the fit in turn, {n} of them give a mean "
        "of {mean:.3f} and a CoV of {cov:.3f}.",
        n=judged.tests,
        mean=judged.overall.mean,
        cov=judged.overall.cov,
    )
