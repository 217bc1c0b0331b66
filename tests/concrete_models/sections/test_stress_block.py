"""What beams add to the stress-block section: a flange, a width and a limit on the bars' strain."""

from dataclasses import replace

import pytest
from pytest import approx

from concrete_models.sections.stress_block import BlockSection, StrainLimits

# The bars yield, so they pull with 1000 × 400 = 400 kN.
RECTANGLE = BlockSection(
    height=600.0,
    stress=20.0,
    depth_ratio=0.8,
    limits=StrainLimits(bending=0.0035, uniform=0.002),
    bars=((550.0, 1000.0),),
    fy=400.0,
    modulus=200e3,
    width=200.0,
)


def test_both_searches_find_the_block_of_a_rectangle():
    block = 400e3 / (20 * 200)
    assert [RECTANGLE.bending_axis(), RECTANGLE.neutral_axis(0.0)] == approx([block / 0.8] * 2)
    assert RECTANGLE.resistance(0.0) == approx(400e3 * (550 - block / 2))


def test_a_thin_flange_carries_its_full_depth():
    """The overhang carries 20 × 100 × 40 = 80 kN, which leaves a block of 80 mm in the web."""
    section = replace(RECTANGLE, overhang=(100.0, 40.0))
    assert section.bending_axis() == approx(100)
    assert section.forces(100.0) == approx((0, 80e3 * 530 + 320e3 * 510), abs=1e-3)
    with pytest.raises(NotImplementedError):
        section.neutral_axis(1e5)


def test_the_first_limit_that_is_reached_sets_the_strains():
    section = replace(RECTANGLE, limits=StrainLimits(0.0035, 0.002, bars=0.010))
    assert [section.strain(50.0, depth) for depth in (0, 550)] == approx([-0.001, 0.010])
    assert [section.strain(275.0, depth) for depth in (0, 550)] == approx([-0.0035, 0.0035])
