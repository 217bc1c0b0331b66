"""NBR 6118:2023 as a truss applies it, by hand. In N, mm and MPa."""

from functools import partial

import pytest
from pytest import approx

from reliability.model.steps import NO_STEPS
from tests.support.code_rules import bars, beam, cap, chord, code, corbel, near, verdicts

nbr = partial(code, "NBR 6118:2023")


@pytest.mark.parametrize(
    ("shape", "ties", "factor"),
    [
        ("prismatic", 0, 0.85),
        ("prismatic", 1, 0.72),
        ("bottle", 0, 0.72),
        ("bottle", 1, 0.72),
        ("bottle", 2, 0.60),
        ("tension-zone", 0, 0.60),
    ],
)
def test_a_strut_weakens_with_the_ties_that_cross_it(shape, ties, factor):
    assert nbr(35).strut_strength(NO_STEPS, 35, shape, 0.8, ties) == approx(factor * 0.86 * 25)


def test_the_strongest_steel_that_counts():
    found = [nbr().counted_yield(NO_STEPS, 700, longitudinal=along) for along in (True, False)]
    assert found == [600, 500]
    assert nbr(design=False).counted_yield(NO_STEPS, 700, longitudinal=True) == 700


# At f_ck = 27 MPa, f_ctd = 1.35 MPa. With f_yd = 400 MPa, l_b = 2000/f_bd.
@pytest.mark.parametrize(
    ("changes", "bond", "hook"),
    [
        ({"cover": 60}, 1, 1),
        ({"bond": "poor"}, 0.7, 1),
        ({"hooked": True, "cover": 60}, 1, 0.7),
    ],
)
def test_anchorage(changes, bond, hook):
    end, basic = bars(fy=460, **changes), 2000 / (2.25 * bond * 1.35)
    assert nbr(27).anchorage(NO_STEPS, end, 300) == near(0.75 * hook * basic, max(0.3 * basic, 200))
    assert nbr(27).bond_stress(end, 35, 2) == approx(4.5 * bond / hook)


def test_plain_bars_need_hooks_and_a_truss_should_be_determinate():
    assert not verdicts(nbr().bar_end_rules(bars(), "T", "A"))
    assert [rule.status for rule in nbr().bar_end_rules(bars(fy=250), "T", "A")] == ["fail"]
    (first,), (second,) = (nbr().plain_truss_rules(redundancy) for redundancy in (0, 1))
    assert (first.status, first.detail, second.status) == ("pass", "", "fail")


@pytest.mark.parametrize(("span", "least"), [(2990, 150), (3000, 120)])
def test_a_beam(span, least):
    found = verdicts(nbr(27).beam_rules(beam(span=span, bottom=chord(hooked=True))))
    assert found["beam:thickness"] == ("pass", 200, least)
    assert found["flexure:tie"] == near("pass", 2000, 450)
    assert ("beam:hooks" in found) == (least == 150)
    (rule,) = nbr().thickness_rules(200, span, 1500, continuous=False)
    assert ("deep" in rule.title) == (least == 150)


@pytest.mark.parametrize(
    ("span", "width", "expected"),
    [
        (3300, 500, ("pass", 1200, 800, 900, 600, 500)),
        (3300, 250, ("fail", 2000, 0, 900, 600, 500)),
        (3300, 750, ("fail", 800, 1200, 900, 600, 500)),
        (1800, 1500, ("fail", 400, 1200, 150, 1350, 1200)),
    ],
)
def test_the_top_steel_of_a_continuous_deep_beam(span, width, expected):
    """The top fifth is 300 mm deep, and needs l/2h − 0.5 of the 1500 mm² that are required."""
    rules = nbr().beam_rules(beam(span=span, top=chord(path="top_tie", width=width)))
    assert verdicts(rules)["beam:top-steel"] == near(*expected)


def test_a_short_corbel():
    found = verdicts(nbr(horizontal_ratio=0.006).corbel_rules(corbel(fy=460)))
    assert found["corbel:span"] == near("pass", 0.6, 1)
    assert found["corbel:tie"] == near("pass", 1500, 0.04 * 180e3 * 30 / 460)
    assert found["corbel:steel"] == near("pass", 1500, (0.7 * 420e3 + 60e3) / 400)
    assert found["corbel:links"] == near("pass", 720, 400, 600)
    assert not {"corbel:hooks", "corbel:friction"} & found.keys()


@pytest.mark.parametrize(("fc", "limit"), [(35, 0.27 * 0.86 * 25), (50, 6)])
def test_a_very_short_corbel(fc, limit):
    found = verdicts(nbr(fc).corbel_rules(corbel(fy=460, span=300)))
    assert found["corbel:friction"] == near("pass", 1500, 750)
    assert found["shear-cap"] == near("pass", 420 / 180, limit)


@pytest.mark.parametrize(
    ("plane", "status"), [("horizontal", "pass"), ("vertical", "fail"), (None, "not checked")]
)
def test_hooks_must_lie_flat(plane, status):
    rules = {rule.id: rule for rule in nbr().corbel_rules(corbel(end="hook", hook_plane=plane))}
    assert rules["corbel:hooks"].status == status
    assert bool(rules["corbel:hooks"].detail) == (status != "pass")


def test_a_pile_cap():
    """The band is 480 mm wide, and holds 85 % of bars that are spread over up to 564.7 mm."""
    found = verdicts(nbr().cap_rules(cap(thickness=664, span=2400)))
    assert found["cap:rigid"] == near("pass", 800, 600)
    assert found["cap:band"] == near("pass", 480)
    assert (found["cap:hooks"], found["cap:sides"]) == (("pass",), ("fail",))
    assert "cap:hangers" not in found
    found = verdicts(nbr().cap_rules(cap(thickness=666, span=2410, end="straight")))
    statuses = [found[f"cap:{name}"][0] for name in ("band", "hooks", "hangers")]
    assert statuses == ["not checked", "fail", "not checked"]
