"""Brackets and corbels (16.5), as 23.2.10 applies it to a strut-and-tie design. N, mm and MPa."""

import numpy as np

from concrete_models.codes.aci318_19.materials import MAX_OTHER_YIELD
from reliability.base.arrays import Real

MAX_SPAN_RATIO = 2.0  # a_v/d, 23.2.10
MIN_EDGE_DEPTH = 0.5  # Of d, at the outer edge of the bearing: 16.5.2.2.
LINK_DEPTH = 2 / 3  # Of d, below the tie: 16.5.6.6.
FRICTION = 1.4  # μ/λ of concrete placed monolithically: Table 22.9.4.2.


def minimum_tie(fc: Real, fy: Real, width: Real, depth: Real) -> Real:
    """The least A_sc (23.2.10, 16.5.5.1(c))."""
    return 0.04 * fc / fy * width * depth


def shear_stress_limit(fc: Real, span_ratio: Real, *, lightweight: bool) -> Real:
    """The most that V_u/(φ b d) may be (16.5.2.4, and 16.5.2.5 for lightweight concrete)."""
    if lightweight:
        return np.minimum((0.2 - 0.07 * span_ratio) * fc, 5.5 - 1.9 * span_ratio)
    return np.minimum(np.minimum(0.2 * fc, 3.3 + 0.08 * fc), 11.0)


def minimum_links(tie: Real, for_horizontal_force: Real) -> Real:
    """A_h, given A_sc and A_n (16.5.5.2)."""
    return 0.5 * np.maximum(tie - for_horizontal_force, 0.0)


def friction_steel(shear: Real, pull: Real, fy: float, lightweight: float = 1.0) -> Real:
    """A_vf + A_n across a monolithic face, for V_u/φ and N_uc/φ (22.9.4.2, 22.9.4.6).

    ``lightweight`` is λ. The steel counts for no more than 420 MPa (Table 20.2.2.4(a)).
    """
    return (shear / (FRICTION * lightweight) + pull) / min(fy, MAX_OTHER_YIELD)
