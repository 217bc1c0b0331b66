"""What the service stage says beside its checks: rules, warnings and tables."""

from collections.abc import Iterator, Sequence
from math import isinf

from precast.model.slenderness import fully_cracked_moment
from precast.service.checks import EnvelopeCheck, WallCheck
from precast.service.envelope import MOMENT_PER_LENGTH
from precast.service.group import PANEL
from precast.service.stage import uncounted_cross_walls
from precast.service.wall import Wall
from reliability.model.blocks import Table
from reliability.model.checks import Rule
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH, LINE_LOAD, Measure

WALL_INERTIA = Measure("second moment of a wall", "m^4", "ft^4")


def service_rules(wall: Wall, x: Values) -> Iterator[Rule]:
    """What a wall needs that this stage does not check."""

    def unchecked(key: str, title: str, detail: str) -> Rule:
        return Rule(f"service:{key}", title, "", "not checked", detail, stage="service")

    if wall.service.shear:
        detail = Text(
            "Check the panel and its joints for shear, sliding and uplift. A high "
            "shear also raises the least steel."
        )
        yield unchecked("shear", Text("In-plane shear"), detail)
    if wall.piers.has_openings:
        detail = Text("Check the concrete over each opening as a beam.")
        yield unchecked("lintels", Text("Lintels"), detail)
    if wall.piers.hold_down_share(x) < 0:
        detail = Text(
            "The load along the top lies so far to one side of the piers that it lifts the other "
            "edge. Anchor that edge, or prop the overhang."
        )
        yield unchecked("overhang", Text("Overturning under gravity loads"), detail)


def service_warnings(check: WallCheck, outcomes: Sequence[EnvelopeCheck]) -> Iterator[str]:
    wall = check.wall
    yield from uncounted_cross_walls(wall.shape, wall.service, wall.piers)
    if buckled := [outcome.check.id for outcome in outcomes if isinf(outcome.moment)]:
        yield Text(
            "The wall buckles under its factored load ({ids}). Thicken it, or hold its edges.",
            ids=buckled,
        )
    if any(outcome.axial < 0 for outcome in outcomes):
        yield Text(
            "Wind lifts the edge of the wall. Its mesh is counted on there, so anchor it to the "
            "structure below."
        )
    passed = (o for o in outcomes if o.cracked is not None and o.check.passes)
    if weak := [o.check.id for o in passed if _cracked_moment(check, o) > o.check.capacity]:
        yield Text(
            "The wall passes on the stiffness assumed, but would fail on that of its fully "
            "cracked section, by ACI 318's method for slender walls ({ids}). If it may crack, add "
            "steel or thickness, or lower service.uncracked_stiffness and "
            "service.cracked_stiffness.",
            ids=weak,
        )


def _cracked_moment(check: WallCheck, outcome: EnvelopeCheck) -> float:
    return fully_cracked_moment(
        check.envelope.section,
        first_order=outcome.column.first_order,
        axial=outcome.axial,
        length=outcome.column.buckling_length,
        fc=check.x["concrete.fc"],
        fy=check.x["steel.fy"],
    )


def _pier_table(wall: Wall, x: Values) -> Table:
    plan = wall.piers.plan(x)
    return Table(
        Text("Service: the piers"),
        (Text("From x"), Text("Width"), Text("Carries"), Text("Ratio"), Text("Share of the shear")),
        tuple(
            (
                LENGTH(pier.left),
                LENGTH(pier.width),
                LENGTH(pier.carries),
                round(float(pier.carries / pier.width), 3),
                round(float(pier.share), 4),
            )
            for pier in plan.piers
        ),
        Text(
            "As one section, the piers have their centroid at x = {centre}, and the ratio is "
            "{left:.3f} at the left edge and {right:.3f} at the right. The greatest ratio is a. "
            "The shear is shared by stiffness in bending and shear, with both ends fixed.",
            centre=LENGTH(plan.centre),
            left=float(plan.edges[0]),
            right=float(plan.edges[1]),
        ),
    )


def service_tables(wall: Wall, x: Values, outcomes: Sequence[EnvelopeCheck]) -> Iterator[Table]:
    if wall.service.group is not None:
        yield Table(
            Text("Service: the wall group"),
            (
                Text("Wall"),
                Text("Along"),
                Text("Position"),
                Text("I_eq"),
                Text("Share"),
                Text("Shear"),
            ),
            tuple(
                (
                    Text("This panel") if name == PANEL else name,
                    member.along,
                    LENGTH(member.position),
                    WALL_INERTIA(member.inertia),
                    round(float(member.share), 4),
                    FORCE(round(member.share * x["service.shear"], 6)),
                )
                for name, member in wall.group_walls(x).items()
            ),
            Text("Unfactored, with torsion. I_eq allows for shear deflection, on the gross wall."),
        )
    if wall.piers.has_openings:
        yield _pier_table(wall, x)
    states = {None: None, False: Text("uncracked"), True: Text("cracked")}
    yield Table(
        Text("Service: design forces on a unit length"),
        (Text("Section"), Text("Combination"), Text("N_d"), Text("M_d"), Text("Stiffness")),
        tuple(
            (
                outcome.check.title,
                outcome.check.combination,
                LINE_LOAD(outcome.axial),
                Text("buckles") if isinf(outcome.moment) else MOMENT_PER_LENGTH(outcome.moment),
                states[outcome.cracked],
            )
            for outcome in outcomes
        ),
    )
