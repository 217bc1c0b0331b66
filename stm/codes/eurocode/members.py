"""EN 1992-1-1:2004 on corbels (J.3) and pile caps (9.8.1)."""

from collections.abc import Iterator

from concrete_models.codes.en1992_2004 import corbels as en
from concrete_models.codes.en1992_2004 import pile_caps
from concrete_models.codes.limits import at_least
from reliability.model.checks import Rule
from reliability.model.steps import NO_STEPS
from reliability.text import Text
from reliability.units.amounts import ANGLE, AREA, FORCE, LENGTH
from stm.codes.base import Code, rule
from stm.codes.brackets import SLACK, bearing_edge, links_rule
from stm.codes.members import Cantilever, Cap


def corbel_rules(code: Code, b: Cantilever) -> Iterator[Rule]:
    detail = Text(
        "{angle:.1f}; from {least:.1f} to {most:.1f}.",
        angle=ANGLE(b.slope),
        least=ANGLE(en.MIN_ANGLE),
        most=ANGLE(en.MAX_ANGLE),
    )
    holds, title = en.MIN_ANGLE <= b.slope <= en.MAX_ANGLE, Text("Slope of a corbel's strut")
    yield rule("corbel:slope", title, "J.3(1)", holds, detail, binding=False)
    # J.3 is silent at a_c = 0.5 h_c exactly, where both kinds of link are asked for here.
    if b.span <= en.SHORT * b.height * SLACK:
        yield links_rule(code, "J.3(2)", b, b.depth, float(en.horizontal_links(b.area)))
    if b.span * SLACK >= en.SHORT * b.height:
        yield _vertical_links(code, b)
    yield bearing_edge("J.3(4), 10.9.5")


def _vertical_links(code: Code, b: Cantilever) -> Rule:
    id, title, section = "corbel:stirrups", Text("Closed vertical links"), b.thickness * b.depth
    axial, gamma = -b.pull / (b.thickness * b.height), code.factors["gamma_c"]
    plain = section * en.concrete_shear_stress(code.fck, b.area / section, b.depth, axial, gamma)
    if b.shear <= plain:
        detail = Text(
            "None are needed: F_Ed = {shear} is within V_Rd,c = {limit}.",
            shear=FORCE(b.shear),
            limit=FORCE(plain),
        )
        return rule(id, title, "J.3(3)", True, detail)
    fy = code.counted_yield(NO_STEPS, code.web.fy or b.fy, longitudinal=False)
    least = en.vertical_links(b.shear, code.steel_strength(NO_STEPS, fy))
    area = code.web.vertical_ratio * b.thickness * b.span
    return at_least(id, title, "J.3(3)", AREA(area), float(least))


def cap_rules(cap: Cap) -> Iterator[Rule]:
    title = Text("Diameter of the bars of a pile cap")
    if cap.diameter is None:
        yield rule("cap:bars", title, "9.8.1(3)", None, Text("Give tie.diameter."))
    else:
        least = pile_caps.MIN_BAR_DIAMETER
        yield at_least("cap:bars", title, "9.8.1(3)", LENGTH(cap.diameter), least)
