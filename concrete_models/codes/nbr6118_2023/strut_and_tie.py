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
    """Return α_v2, the factor on the strength of struts and nodes.

    NBR 6118:2023, 22.3.2.

    Args:
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
    """
    return 1 - fck / 250


def effective_strength(fc: Real, factor: Real, *, fck: Real) -> Real:
    """Return the strength f_cd1, f_cd2 or f_cd3 of a strut or a node, in MPa.

    NBR 6118:2023, 22.3.2.

    Args:
        fc: Design strength f_cd, or a realised strength, in MPa; positive.
        factor: `FCD1`, `FCD2` or `FCD3`.
        fck: Characteristic cylinder strength, in MPa; 20 to 90.
    """
    return factor * strength_reduction(fck) * fc


def is_deep_beam(span: float, height: float, *, continuous: bool) -> bool:
    """Return whether a beam is a deep beam: a span under 2 heights, or under 3 if continuous.

    NBR 6118:2023, 22.4.1.

    Args:
        span: Span, in mm; positive.
        height: Overall depth h, in mm; positive.
        continuous: Whether the beam runs over more than one span.
    """
    return span < (3 if continuous else 2) * height


def top_steel_share(span: float, height: float) -> float:
    """Return the share of a continuous deep beam's top steel that goes in its top fifth.

    NBR 6118:2023, 22.4.4.1. The rest goes in the middle three fifths of the height.

    Args:
        span: Span, in mm; positive.
        height: Overall depth h, in mm; positive.
    """
    return min(max(span / (2 * height) - 0.5, 0.0), 1.0)
