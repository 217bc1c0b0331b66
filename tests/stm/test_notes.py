"""Warnings on what a passing check takes on trust."""

import math

import pytest

from reliability.base.errors import InputError
from tests.support.trusses import EN, drawn, failed, support, wall


def warned(model, words):
    return [warning for warning in model.check().warnings if words in warning]


def test_two_pins_relieve_the_tie_only_if_they_can_take_the_thrust():
    assert not warned(wall(), "sideways")
    arch = wall({"nodes.B.support": "pin"})
    assert arch.check()["G4:AB"].demand == pytest.approx(0, abs=1e-3)
    assert len(warned(arch, f"holds {2480 * 0.6 * 1600 / 1850:.0f} kN sideways")) == 2


def test_a_stated_anchorage_that_the_concrete_cannot_hold():
    straight = wall({"ties.AB.end": "straight", "ties.AB.anchorage": "600 mm"})
    room = 420 / 2 * math.hypot(1600, 1850) / 1850 + 350 - 40
    assert f"only {room:.1f} mm" in failed(straight)["anchorage:AB:A:room"].detail
    assert "anchorage:AB:B:room" not in failed(straight)
    assert failed(straight.replace({"ties.AB.end": "hook"}))["anchorage:AB:A:room"].binding
    assert "anchorage:AB:A:room" not in failed(
        straight.replace({"ties.AB.end": "hook", "code": EN})
    )


def test_a_tie_wider_than_the_commentary_advises():
    widest = 9 * math.pi * 25**2 / 4 * 420 / (0.85 * 0.8 * 30 * 350)
    hooked = wall({"ties.AB.end": "hook"})
    assert f"{widest:.1f} mm for AB" in failed(hooked)["ties:width"].detail
    assert not failed(hooked)["ties:width"].binding
    for changes in ({"ties.AB.width": "259 mm"}, {"ties.AB.end": "plate"}, {"code": EN}):
        assert "ties:width" not in failed(hooked.replace(changes))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"ties.AB.end": "hook", "ties.AB.confined": True, "code": EN}, "ties.AB.confined"),
        ({"ties.AB.end": "straight", "ties.AB.confined": True}, "ties.AB.confined"),
        ({"ties.AB.end": "hook", "ties.AB.bond": "poor"}, "ties.AB.bond"),
        ({"ties.AB.end": "hook", "ties.AB.confined": True}, None),
        ({"fibres": {"fR1": "3 MPa", "fR3": "3 MPa"}}, None),
        (
            {"fibres": {"fR1": "3 MPa", "fR3": "3 MPa"}}
            | {"struts.AC.shape": "tension-zone", "struts.CB.shape": "tension-zone"},
            "fibres",
        ),
    ],
)
def test_an_input_that_changes_nothing_is_named(changes, path):
    found = warned(wall(changes), "Nothing in this truss")
    assert [warning.split()[-1] for warning in found] == ([f"{path}."] if path else [])


def test_lightweight_concrete_is_overrated():
    assert warned(wall({"concrete.density": "1800 kg/m^3"}), "lightweight")
    assert not warned(wall({"concrete.density": "2300 kg/m^3"}), "lightweight")


def test_a_trapezoid_under_two_variable_loads_is_told_how_to_tie_them_together():
    nodes = {"A": support(0, 0, "pin"), "B": support(4500, 0), "C": [1500, 1200], "D": [3000, 1200]}
    loads = {n.lower(): {"node": n, "permanent": "300 kN", "variable": "200 kN"} for n in "CD"}
    trapezoid = drawn(nodes, ["AC", "CD", "DB"], ["AB"], loads)
    with pytest.raises(InputError, match="pattern_loads = false"):
        trapezoid.check()
    tie = trapezoid.replace({"pattern_loads": False}).check()["G4:AB"]
    assert tie.demand == pytest.approx(1.25 * (1.2 * 300e3 + 1.6 * 200e3))


def test_a_density_that_nothing_weighs():
    heavy = wall({"concrete.density": "2600 kg/m^3"})
    assert warned(heavy, "depends on concrete.density")
    assert not warned(heavy.replace({"self_weight": True}), "depends on")
