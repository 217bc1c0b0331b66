"""Each clause of NBR 6118:2023, worked by hand on either side of its limits. In N, mm and MPa."""

import math
from functools import partial

from pytest import approx

from concrete_models.codes.nbr6118_2023 import (
    anchorage,
    beams,
    combinations,
    corbels,
    materials,
    pile_caps,
    precast_corbels,
    strut_and_tie,
    walls,
)
from tests.support.clauses import by_hand

test_anchorage = by_hand(
    {
        anchorage.has_good_bond: [
            (300, 50, True),
            (301, 50, False),
            (310, 300, True),
            (400, 299, False),
        ],
        anchorage.size_factor: [(25, 1), (40, 0.92)],
        anchorage.is_plain: [(374, True), (376, False)],
        anchorage.surface_factor: [(250, 1), (500, 2.25), (550, 2.25), (560, 1)],
        anchorage.bond_strength: [(2, 4.5), (2, 0.7, 0.92, 1.4, 1.8032)],
        anchorage.basic_length: [(20, 400, 2.5, 800), (20, 400, 5, 500)],
        anchorage.hook_factor: [(16, 47, 1), (16, 48, 0.7)],
        anchorage.minimum_length: [(8, 300, 100), (12, 300, 120), (12, 500, 150)],
    }
)

test_beams = by_hand(
    {
        beams.tensile_strength_2014: [(27, 2.7), (50, 4.0716), (52, 2.12 * math.log(6.72))],
        beams.block_depth_ratio: [(40, 0.8), (70, 0.75)],
        beams.block_stress_ratio: [(40, 0.85), (70, 0.765)],
        beams.brittleness: [(35, 1), (78.125, 0.8)],
        beams.crushing_strain: [(50, 0.0035), (51, 0.0034097)],
        beams.ductile_depth_ratio: [(50, 0.45), (51, 0.35)],
        beams.effective_flange_width: [(200, 6000, 1400)],
        beams.minimum_moment: [(1e7, 3, 31.2e6)],
        beams.least_bar_gap: [(16, 9.5, 20), (25, 19, 25), (16, 19, 22.8)],
        beams.strut_shear: [(35, 200, 500, 580.5e3)],
        beams.design_tensile_strength: [(3, 1.5)],
        beams.concrete_shear: [(3, 200, 500, 90e3)],
        beams.stirrup_stress: [(460, 400), (600, 435)],
        beams.stirrup_shear: [(0.5, 500, 460, 90e3)],
        beams.minimum_stirrups: [(3, 200, 500, 0.24)],
        beams.required_stirrups: [(180e3, 3, 200, 500, 460, 0.5), (95e3, 3, 200, 500, 500, 0.24)],
        beams.maximum_stirrup_spacing: [
            (66, 100, 400, 240),
            (66, 100, 700, 300),
            (68, 100, 400, 120),
            (68, 100, 700, 200),
        ],
        beams.size_factor: [(200, 1.4), (700, 1)],
        # τ_Rd = 0.375 MPa and k = 1.4; ρ is 0.01, and then stops at 0.02.
        beams.unreinforced_shear: [(3, 1000, 200, 2000, 168e3), (3, 1000, 200, 6000, 210e3)],
    }
)

test_corbels_and_pile_caps = by_hand(
    {
        corbels.stitching_links: [(1000, 400)],
        # W = 1.2e7 mm³, so M_d,min = 59.904 kNm with f_ct,m = 2.12 ln 9.6236 = 4.8 MPa.
        corbels.minimum_tie: [(78.236, 400, 200, 600, 500, 332.8), (20, 435, 200, 600, 580, 180)],
        precast_corbels.tie_steel: [(350e3, 40e3, 400, 0.5, 600), (400e3, 187e3, 520, 0.52, 1000)],
        precast_corbels.minimum_tie: [(30, 500, 300, 500, 360)],
        precast_corbels.shear_stress_limit: [
            (40, 0.01, 400, 6.6),
            (40, 0.01, 520, 6.915),
            (40, 0.02, 400, 8),
            (20, 0.01, 400, 5.4),
        ],
        pile_caps.rigid_height: [(2500, 400, 700)],
    }
)

test_materials_and_walls = by_hand(
    {
        materials.design_strength: [(35, 25), (36, 1.2, 30)],
        materials.mean_tensile_strength: [(27, 2.7), (50, 4.0716), (52, 2.12 * math.log(7))],
        materials.lower_tensile_strength: [(27, 1.89)],
        walls.cracking_stress: [(27, 2.835)],
        walls.elastic_modulus: [(36, 33600), (50, 39598), (51, 39813), (67.5, 1.2, 51600)],
        walls.brittleness: [(35, 1), (78.125, 0.8)],
    }
)

test_struts_and_deep_beams = by_hand(
    {
        strut_and_tie.strength_reduction: [(30, 0.88)],
        partial(strut_and_tie.effective_strength, fck=30): [(20, 0.6, 10.56)],
        partial(strut_and_tie.is_deep_beam, continuous=False): [(199, 100, 1), (200, 100, 0)],
        partial(strut_and_tie.is_deep_beam, continuous=True): [(299, 100, 1), (300, 100, 0)],
        strut_and_tie.top_steel_share: [(900, 1000, 0), (2400, 1000, 0.7), (3100, 1000, 1)],
    }
)


def test_tabulated_values():
    assert anchorage.POOR_BOND == 0.7
    assert (beams.MAX_YIELD_STRENGTH, beams.MAX_BAR_STRAIN, beams.MAX_BAR_RATIO) == (
        600,
        0.01,
        0.04,
    )
    assert (beams.MIN_WIDTH, beams.MIN_STIRRUP_DIAMETER, beams.SLAB_WIDTH) == (120, 5, 5)
    assert [row[:2] for row in combinations.GRAVITY] == [(1.4, 1.4)]
    assert (combinations.FAVOURABLE_PERMANENT, combinations.EQUILIBRIUM) == (1, (1.4, 1))
    wind = combinations.WIND, combinations.LIVE_WITH_WIND, combinations.WIND_WITH_LIVE
    assert wind == (1.4, 0.7, 0.6)
    assert (corbels.GAMMA_N, corbels.MAX_SPAN_RATIO, corbels.LINK_DEPTH) == (1.2, 1, 2 / 3)
    assert materials.STRENGTH_RANGE == (20, 90)
    assert (pile_caps.BAND, pile_caps.IN_BAND, pile_caps.WIDE_SPACING) == (1.2, 0.85, 3)
    slopes = math.tan(strut_and_tie.MIN_ANGLE), math.tan(strut_and_tie.MAX_ANGLE)
    assert slopes == approx((0.57, 2))
    assert strut_and_tie.NODE_FACTOR == {"CCC": 0.85, "CCT": 0.72, "CTT": 0.6}
    assert (strut_and_tie.MIN_WEB_RATIO, strut_and_tie.MAX_WEB_SPACING) == (0.0015, 300)
    assert (strut_and_tie.MIN_DEEP_BEAM_WIDTH, walls.ONE_LAYER_THICKNESS) == (150, 150)
    assert (walls.STEEL_MODULUS, walls.ALPHA_C, walls.LEAST_YOUNG_STRENGTH) == (210e3, 0.85, 7)
    cements = {"CP I": 0.25, "CP II": 0.25, "CP III": 0.38, "CP IV": 0.38, "CP V-ARI": 0.2}
    assert cements == walls.CEMENT
