"""Struts and nodes (22.3) and deep beams (22.4), in N, mm and MPa."""

import math

from reliability.base.arrays import Real

MIN_ANGLE, MAX_ANGLE = math.atan(0.57), math.atan(2.0)  # 22.3.1, to the longitudinal bars.
FCD1, FCD2, FCD3 = 0.85, 0.60, 0.72  # 22.3.2
NODE_FACTOR = {"CCC": FCD1, "CCT": FCD3, "CTT": FCD2}
MIN_WEB_RATIO = 2 * 0.00075  # 22.4.4: each way, both faces together.
MAX_WEB_SPACING = 300.0  # 18.3.3.2: the widest spacing of stirrups in any beam.
MIN_DEEP_BEAM_WIDTH = 150.0  # 13.2.2


def strength_reduction(fck: Real) -> Real:
    """α_v2 (22.3.2)."""
    return 1 - fck / 250


def effective_strength(fc: Real, factor: Real, *, fck: Real) -> Real:
    """f_cd1, f_cd2 or f_cd3, given f_cd and that strength's factor (22.3.2)."""
    return factor * strength_reduction(fck) * fc


def is_deep_beam(span: float, height: float, *, continuous: bool) -> bool:
    """Whether a beam is a deep beam (22.4.1)."""
    return span < (3 if continuous else 2) * height


def top_steel_share(span: float, height: float) -> float:
    """The share of a continuous deep beam's top steel that goes in the top fifth of its height.

    The rest goes in the middle three fifths (22.4.4.1).
    """
    return min(max(span / (2 * height) - 0.5, 0.0), 1.0)
