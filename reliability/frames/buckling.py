"""What a result says of a frame's stability, and of what is left unchecked."""

import math
from dataclasses import dataclass

from reliability.frames.screening import FIRST_ORDER_FACTOR
from reliability.frames.second_order import CriticalLoad
from reliability.model.checks import Check, Rule, Step
from reliability.model.supplements import Supplement
from reliability.text import Text
from reliability.units.amounts import NUMBER

ID = "buckling:frame"
TITLE = Text("Elastic buckling in the plane of the frame")

_NOT_CHECKED = {
    "imperfections": Text("Initial sway and bow of members"),
    "out-of-plane": Text("Buckling out of plane, lateral-torsional and local buckling"),
    "inelastic": Text("Loss of stiffness by yielding, cracking or creep"),
    "interaction": Text("Axial force and moment together"),
    "snap-through": Text("Snap-through of shallow arches and trusses"),
}


@dataclass(frozen=True)
class Finding:
    """The critical load at one point, if there is such a point; and the order of the effects."""

    critical: CriticalLoad | None
    is_second_order: bool


def checks(critical: CriticalLoad) -> tuple[Check, ...]:
    """Return the check of buckling, if the frame is near enough to it for second order."""
    if critical.factor >= FIRST_ORDER_FACTOR:
        return ()
    demand, capacity = NUMBER(1), NUMBER(critical.factor)
    steps = (
        Step("α", "", {}, demand, note=Text("The factor on the specified loads")),
        Step("α_cr", "", {}, capacity, note=Text("The least factor at which the frame buckles")),
    )
    return (Check(ID, TITLE, Text("Elastic stability"), demand, capacity, steps),)


def rules(critical: CriticalLoad) -> tuple[Rule, ...]:
    """Return the rule that the frame is stable, and those that the verdict does not cover."""
    title = Text("Stability under the specified loads")
    return (
        Rule("stability", title, "", "fail" if critical.has_buckled else "pass", _factor(critical)),
        *(Rule(id, words, "", "not checked") for id, words in _NOT_CHECKED.items()),
    )


def assumptions(*, is_second_order: bool) -> tuple[str, ...]:
    """Return what the calculation takes as given."""
    return (
        Text(
            "The frame is elastic and perfectly straight, without shear deformation or self-weight."
        ),
        _order(is_second_order),
        Text("For buckling, each member carries its greatest compression along its whole length."),
        Text("The limits are those of the case. No design code or partial factor is applied."),
    )


def supplement(checked: Finding, sampled: Finding | None) -> Supplement:
    """Return the critical load factors at the specified values and at the design point."""
    specified, at_design_point = checked.critical, sampled and sampled.critical
    assert specified is not None
    lines = [_factor(specified)]
    if specified.has_buckled:
        lines.append(Text("The frame buckles, so it has no equilibrium and meets no limit."))
    else:
        lines.append(_order(checked.is_second_order))
    if sampled:
        lines.append(
            Text("β includes second-order effects.")
            if sampled.is_second_order
            else Text("β is from first-order effects: α_cr stays above 10 as the inputs vary.")
        )
    if at_design_point and math.isfinite(at_design_point.factor):
        lines.append(
            Text(
                "At the design point of the governing mode, α_cr = {factor:.2f}.",
                factor=at_design_point.factor,
            )
        )
    data = {
        "critical_factor": specified.factor,
        "member": specified.member,
        "critical_factor_at_design_point": at_design_point and at_design_point.factor,
        "check_order": 1 + checked.is_second_order,
        "reliability_order": sampled and 1 + sampled.is_second_order,
    }
    return Supplement("stability", Text("Elastic stability"), data, tuple(lines))


def _factor(critical: CriticalLoad) -> Text:
    if critical.member is None:
        return Text("No member is compressed by the specified loads: there is no critical factor.")
    return Text(
        "Critical load factor α_cr = {factor:.3f} on the specified loads, led by member {name}.",
        factor=critical.factor,
        name=critical.member,
    )


def _order(is_second_order: bool) -> Text:
    if is_second_order:
        return Text("The checks include second-order effects (P-Δ and P-δ).")
    return Text("The checks are of first order, since α_cr is at least 10.")
