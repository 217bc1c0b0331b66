"""Each shear clause of the Model Code 2010, worked by hand on either side of its limits."""

from functools import partial

from concrete_models.codes.mc2010 import shear
from tests.support.clauses import by_hand


def fibre_beam(depth, ratio, fc, fr1, fr3):
    return shear.fibre_shear_resistance(
        width=200, depth=depth, ratio=ratio, fc=fc, fct=2.5, fr1=fr1, fr3=fr3
    )


test_shear = by_hand(
    {
        partial(shear.mid_depth_strain, lever=500, stiffness=2e8): [
            (100e3, 150e6, 0.001),
            (100e3, 600e6, 0.003),
        ],
        # k_dg = 32/(16 + d_g) is 1.25, and then stops at 0.75.
        shear.size_factor: [(800, 9.6, 0.65), (800, 32, 0.8125)],
        shear.concrete_shear_stress: [(0.001, 36, 0.96), (0.001, 81, 1.28)],
        # ε_1 = 0.013 gives k_ε = 1/1.915, and ε_1 = 0.002 its limit. η_fc = 0.8 at 58.594 MPa.
        shear.crushing_shear_stress: [(0.001, 2, 25, 10 / 1.915), (0, 1, 58.594, 15.2344)],
        shear.minimum_stirrup_ratio: [(36, 500, 0.00096)],
        # f_Ftu = 0.45 f_R1 − 0.6 (0.65 f_R1 − 0.5 f_R3) = 1.14 MPa, so the fibres' term is 4.42.
        # k is 1.5, and then stops at 2. v_min governs the last.
        fibre_beam: [
            (800, 0.02, 30, 4, 3, 0.27 * 265.2 ** (1 / 3) * 160e3),
            (150, 0.02, 30, 4, 3, 0.36 * 265.2 ** (1 / 3) * 30e3),
            (800, 0.0005, 36, 0, 0, 0.38579 * 160e3),
        ],
    }
)
