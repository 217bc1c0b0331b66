"""NBR 6118:2023 on deep beams (22.4), corbels (22.5, with NBR 9062) and pile caps (22.7)."""

from collections.abc import Iterator

import numpy as np

from concrete_models.codes.limits import at_least, at_most
from concrete_models.codes.nbr6118_2023 import corbels, materials, pile_caps, precast_corbels
from concrete_models.codes.nbr6118_2023 import strut_and_tie as section
from reliability.model.checks import Rule
from reliability.model.steps import NO_STEPS
from reliability.text import Text
from reliability.units.amounts import AREA, LENGTH, STRESS
from stm.codes.base import Code, rule
from stm.codes.brackets import (
    GREATEST_SHEAR,
    MINIMUM_TIE,
    SHEAR_FRICTION,
    SLACK,
    bearing_edge,
    links_rule,
    span_rule,
)
from stm.codes.members import Cantilever, Cap, Chord, DeepBeamValues
from stm.model.truss import HookPlane


def deep_beam_rules(beam: DeepBeamValues) -> Iterator[Rule]:
    if beam.bottom.hooked:
        title = Text("Flat hooks at the supports")
        yield _flat_hooks("beam:hooks", title, "22.4.4.2", beam.bottom.hook_plane)
    if beam.top is not None:
        yield _top_steel(beam, beam.top)
    detail = Text("They should fill about 0.15 of the height.")
    yield rule("beam:details", Text("Spread of the bottom bars"), "22.4.4.1", None, detail)


def _top_steel(beam: DeepBeamValues, bars: Chord) -> Rule:
    """The bars are taken as spread evenly over their width, and any excess may lie anywhere."""
    share = section.top_steel_share(beam.span, beam.height)
    top = bars.area * min(0.2 * beam.height / bars.width, 1.0)
    middle = bars.area * min(0.8 * beam.height / bars.width, 1.0) - top
    least = share * bars.required, (1 - share) * bars.required
    detail = Text(
        "{top} lies in the top fifth of the height and {middle} in the middle three fifths; at "
        "least {least_top} and {least_middle}. A top_tie.width of {width} shares the bars so.",
        top=AREA(top),
        middle=AREA(middle),
        least_top=AREA(least[0]),
        least_middle=AREA(least[1]),
        width=LENGTH(0.2 * beam.height / max(share, 0.25)),
    )
    holds = top * SLACK >= least[0] and middle * SLACK >= least[1]
    return rule("beam:top-steel", Text("Spread of the top steel"), "22.4.4.1", holds, detail)


def _flat_hooks(id: str, title: str, clause: str, plane: HookPlane | None) -> Rule:
    detail = Text(
        'Hooks in the vertical plane are not allowed. State hook_plane = "horizontal" if they lie '
        "flat."
    )
    holds = None if plane is None else plane == "horizontal"
    return rule(id, title, clause, holds, "" if holds else detail)


def corbel_rules(code: Code, b: Cantilever) -> Iterator[Rule]:
    """These hold for the nib of a dapped end too (22.5.2.4.1)."""
    yield span_rule("22.5.1.1", b, corbels.MAX_SPAN_RATIO)
    fy = float(code.counted_yield(NO_STEPS, b.fy, longitudinal=True))
    fyd = float(code.steel_strength(NO_STEPS, fy))
    least = max(
        float(corbels.minimum_tie(code.fck, fyd, b.thickness, b.height, b.depth)),
        precast_corbels.minimum_tie(code.fck, fy, b.thickness, b.depth),
    )
    yield at_least("corbel:tie", MINIMUM_TIE, "22.5.1.4.1; NBR 9062, 7.3.5", AREA(b.area), least)
    yield from _precast_corbel(code, b, fyd)
    if b.end == "hook":
        yield _flat_hooks("corbel:hooks", Text("Hooks at the tip"), "22.5.1.4.1", b.hook_plane)
    least = float(corbels.stitching_links(b.area))
    yield links_rule(code, "22.5.1.4.3", b, corbels.LINK_DEPTH * b.depth, least)
    yield bearing_edge("22.5.1.4.2")
    detail = Text("Among them are vertical stirrups, and the place of a dapped end's hanger.")
    title = Text("Other details of NBR 9062")
    yield rule("corbel:precast", title, "NBR 9062, 7.3, 7.4", None, detail)


def _precast_corbel(code: Code, b: Cantilever, fyd: float) -> Iterator[Rule]:
    ratio, clause = b.span / b.depth, "NBR 9062, 7.3.5"
    least = float(np.max(precast_corbels.tie_steel(b.shears, b.pulls, fyd, ratio)))
    if ratio > corbels.VERY_SHORT:
        yield at_least("corbel:steel", Text("Tie of a short corbel"), clause, AREA(b.area), least)
        return
    yield at_least("corbel:friction", SHEAR_FRICTION, clause, AREA(b.area), least)
    fcd = materials.design_strength(code.fck, code.factors["gamma_c"])
    face, reduced = b.thickness * b.depth, float(section.strength_reduction(code.fck) * fcd)
    most = float(precast_corbels.shear_stress_limit(reduced, b.area / face, fyd))
    yield at_most("shear-cap", GREATEST_SHEAR, "NBR 9062, 7.3.4", STRESS(b.shear / face), most)


def cap_rules(code: Code, cap: Cap) -> Iterator[Rule]:
    least = float(pile_caps.rigid_height(cap.length, cap.column))
    yield at_least("cap:rigid", Text("Height of a rigid cap"), "22.7.1", LENGTH(cap.height), least)
    band = pile_caps.BAND * cap.pile
    # Evenly spread bars meet the rule only in a cap little wider than the band.
    even = pile_caps.IN_BAND * (cap.thickness - 2 * cap.cover) <= band
    detail = Text("At least 85 % of the bars must lie in a band {band} wide.", band=LENGTH(band))
    yield rule("cap:band", Text("Bars over the piles"), "22.7.4.1.1", even or None, detail)
    detail = Text("The bars must end in hooks, or in plates.")
    yield rule("cap:hooks", Text("Ends of the tie"), "22.7.4.1.1", cap.end != "straight", detail)
    detail = Text("The web must have bars both ways.")
    both = bool(code.web.horizontal_ratio and code.web.vertical_ratio)
    yield rule("cap:sides", Text("Steel in the sides"), "22.7.4.1.5", both, detail)
    detail = Text("Provide top bars, and a bottom mesh for 20 % of the tie's force.")
    yield rule("cap:mesh", Text("Top bars and mesh"), "22.7.4.1.2, 22.7.4.1.5", None, detail)
    if cap.span > pile_caps.WIDE_SPACING * cap.height:
        detail = Text("The piles are more than three heights apart, so provide them.")
        yield rule("cap:hangers", Text("Hanger bars"), "22.7.4.1.3", None, detail)
