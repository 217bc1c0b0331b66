"""Target reliability indices, and their reference periods."""

import math
from dataclasses import dataclass

from reliability.presentation.text import Text

# EN 1990, Annex B: β over one year and over 50 years.
_EN_1990 = {"RC1": (4.2, 3.3), "RC2": (4.7, 3.8), "RC3": (5.2, 4.3)}

# JCSS (2001): annual β, by the relative cost of safety and the consequences of failure.
_JCSS = {
    f"JCSS {cost} {consequences}": beta
    for cost, row in {
        "high": (3.1, 3.3, 3.7, 1.3),
        "normal": (3.7, 4.2, 4.4, 1.7),
        "low": (4.2, 4.4, 4.7, 2.3),
    }.items()
    for consequences, beta in zip(
        ("minor", "moderate", "large", "serviceability"), row, strict=True
    )
}

TARGET_CLASSES = (*_EN_1990, *_JCSS)


@dataclass(frozen=True)
class Target:
    """The β to reach over ``years`` (None for a single event, such as one lift), and its origin.

    A ``default`` target is one that the case did not state.
    """

    beta: float
    years: float | None
    source: str
    default: bool = False


def convert_period(beta: float, from_years: float, to_years: float) -> float:
    """β over another period, taking the years as independent (EN 1990, Eq. C.3).

    >>> round(convert_period(4.7, 1, 50), 2)
    3.83
    """
    from scipy.special import log_ndtr, ndtri_exp

    return float(ndtri_exp(log_ndtr(beta) * to_years / from_years))


def class_target(name: str, years: float | None) -> Target:
    """The target of a JCSS or EN 1990 class over a period. A single event takes the annual one."""
    if name in _EN_1990 and years is not None and math.isclose(years, 50):
        return Target(_EN_1990[name][1], years, Text("EN 1990, class {name}", name=name))
    annual = _EN_1990[name][0] if name in _EN_1990 else _JCSS[name]
    label = f"EN 1990 {name}" if name in _EN_1990 else name
    if years is None or math.isclose(years, 1):
        return Target(annual, years, Text("{name}, annual value", name=label))
    source = Text(
        "{name}: annual β = {annual:.1f}, converted to {years:g} years as independent years",
        name=label,
        annual=annual,
        years=years,
    )
    return Target(convert_period(annual, 1, years), years, source)
