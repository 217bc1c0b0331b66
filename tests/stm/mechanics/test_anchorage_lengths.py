"""The length of bar that a node has at hand, and the detailing that a code is told of. In mm."""

import pytest
from pytest import approx

from tests.support.code_rules import near, verdicts
from tests.support.trusses import EN, drawn, support, wall

BEHIND = 400 / 0.96 - 40  # From node A to the cover at the left edge, along the tie.


def sloping(changes=None):
    """At A the tie rises 7 in 24 and the strut 4 in 3, so the sine between them is 0.6."""
    nodes = {
        "A": support(0, 0, "pin"),
        "B": support(2400, 700),
        "C": {"at": [1200, 1600], "bearing": "400 mm"},
    }
    model = drawn(
        nodes, ["AC", "CB"], ["AB"], {"P": {"node": "C", "permanent": "2500 kN"}}, code=EN
    )
    return model.replace({"ties.AB.end": "straight"} | (changes or {}))


@pytest.mark.parametrize(
    ("changes", "inside"),
    [
        ({}, (400 * 0.8 + 300 * 0.6) / 1.2),
        ({"struts.AC.width": "360 mm"}, 360 / 1.2),
        ({"struts.AC.width": "120 mm"}, 200 / 0.96),  # The bars leave by the zone's side,
        ({"struts.AC.width": "120 mm", "ties.AB.width": "110 mm"}, 55 / 0.28),  # or by its top.
    ],
)
def test_a_sloping_tie_is_anchored_from_where_it_leaves_the_strut(changes, inside):
    assert sloping(changes).check()["G5:AB:A"].capacity == approx(inside + BEHIND)


def test_a_stated_length_loses_the_part_before_the_face_of_the_support():
    changes = {"ties.AB.anchorage": "700 mm", "loads.P.permanent": "1250 kN"}
    check = sloping(changes).check()
    needed = float(check["G5:AB:A"].demand)
    assert verdicts(check.rules)["anchorage:AB:A:support"] == near(
        "fail", 700 - 500 / 1.2 + 200 / 0.96, needed
    )


def fan(first, second, span=6000):
    """Two struts leave A, at these points."""
    nodes = {"A": support(0, 0, "pin"), "B": support(span, 0)}
    nodes |= {name: {"at": at, "bearing": "300 mm"} for name, at in (("C", first), ("D", second))}
    loads = {name: {"node": name, "permanent": "300 kN"} for name in "CD"}
    model = drawn(nodes, ["AC", "CB", "AD", "DB"], ["AB"], loads, code=EN)
    return model.replace({"ties.AB.end": "hook"})


@pytest.mark.parametrize("points", [([1200, 1600], [4000, 3000]), ([4000, 3000], [1200, 1600])])
def test_of_two_struts_the_bars_leave_with_the_steeper(points):
    assert fan(*points).check()["G5:AB:A"].capacity == approx(500 / 1.6 + 360)


def test_the_nodal_zone_takes_no_more_than_half_the_tie():
    nodes = {
        "A": support(0, 0, "pin"),
        "B": support(1200, 0),
        "C": {"at": [600, 175], "bearing": "300 mm"},
    }
    model = drawn(nodes, ["AC", "CB"], ["AB"], {"P": {"node": "C", "permanent": "100 kN"}})
    assert model.replace({"ties.AB.end": "hook"}).check()["G5:AB:A"].capacity == approx(600 + 360)


def test_the_stirrups_along_a_tie_are_shared_by_the_bars_of_a_layer():
    """K_tr = 40 ρ_v t/n, with five bars abreast."""
    changes = {"ties.AB.end": "straight", "steel.fy": "550 MPa", "web.vertical_ratio": 0.004}
    rules = verdicts(wall(changes).check().rules)
    assert rules["anchorage:AB:A:ties"] == near("fail", 40 * 0.004 * 350 / 5, 12.5)


@pytest.mark.parametrize(
    ("count", "width", "level", "needs_ties"),
    [(4, 140, 75, True), (4, 140, 77, False), (9, 200, 123, True), (9, 200, 124, False)],
)
def test_the_cover_below_hooks_is_that_of_their_lowest_layer(count, width, level, needs_ties):
    """One layer lies on the tie's axis. Two fill its width, less the cover at each side."""
    tie = {"ties.AB.end": "hook", "ties.AB.count": count, "ties.AB.width": f"{width} mm"}
    model = wall(tie | {"nodes.A.at": [350, level], "nodes.B.at": [4350, level]})
    assert ("anchorage:AB:A:ties" in verdicts(model.check().rules)) == needs_ties


@pytest.mark.parametrize(("count", "anchored"), [(4, True), (5, True), (6, False), (7, False)])
def test_bars_that_stop_within_a_chord_are_anchored_with_credit_for_excess_steel(count, anchored):
    nodes = {
        "A": support(0, 0, "pin"),
        "S": [1500, 0],
        "B": support(3000, 0),
        "C": {"at": [1500, 1500], "bearing": "400 mm"},
    }
    model = drawn(nodes, ["AC", "CB"], ["AS", "SB"], {"P": {"node": "C", "permanent": "1000 kN"}})
    check = model.replace({"ties.AS.end": "straight", "ties.SB.count": count}).check()
    found = {each.id: each.demand for each in check.checks}
    assert ("G5:AS:S" in found) == anchored
    if anchored:
        used = 1.4 * 500e3 / (0.75 * 420 * 6 * 490.874)
        assert found["G5:AS:S"] == approx(used * found["G5:AS:A"], rel=1e-5)


@pytest.mark.parametrize(("rise", "bond"), [(1950, 0.7), (2050, 1)])
def test_bars_near_the_top_bond_poorly_unless_they_are_steeper_than_45_degrees(rise, bond):
    nodes = {
        "A": support(0, 0, "pin"),
        "B": support(2000, rise),
        "C": {"at": [300, 1900], "bearing": "300 mm"},
    }
    load = {"P": {"node": "C", "permanent": "300 kN"}}
    model = drawn(nodes, ["AC", "CB"], ["AB"], load, margin=280, code=EN)
    model = model.replace({"ties.AB.end": "straight"})
    found, good = (
        each.check()["G5:AB:B"].demand for each in (model, model.replace({"ties.AB.bond": "good"}))
    )
    assert found == approx(good / bond)
