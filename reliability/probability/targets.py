"""Target reliability indices, and their reference periods."""

import math
from dataclasses import dataclass

from reliability.text import Text

# EN 1990, Annex B: β over one year and over 50 years.
_EN_1990 = {"RC1": (4.2, 3.3), "RC2": (4.7, 3.8), "RC3": (5.2, 4.3)}
_LIFETIME = 50.0  # Years.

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
COLLAPSE_CLASS = "RC2"


@dataclass(frozen=True)
class Target:
    """A reliability index to reach, and where it comes from.

    Attributes:
        beta: The least acceptable system β.
        years: The reference period, in years; None for a single event, such as one lift.
        source: Its origin in words, for the report.
        default: Whether it was assumed because the case states none.
    """

    beta: float
    years: float | None
    source: str
    default: bool = False


def convert_period(beta: float, from_years: float, to_years: float) -> float:
    """Convert β to another period, taking the years as independent (EN 1990, Eq. C.3).

    Args:
        beta: The index over the first period.
        from_years: That period, in years; positive.
        to_years: The other period, in years; positive.

    >>> round(convert_period(4.7, 1, 50), 2)
    3.83
    """
    from scipy.special import log_ndtr, ndtri_exp

    return float(ndtri_exp(log_ndtr(beta) * to_years / from_years))


def class_target(name: str, years: float | None) -> Target:
    """Return the target of a JCSS or EN 1990 class over a period. It never rises with the period.

    EN 1990 gives β over 1 and over 50 years, and the two do not quite convert into each other.
    Between them the target is interpolated, and beyond them it is converted from the second.

    Args:
        name: One of `TARGET_CLASSES`.
        years: The reference period, at least 1. None is a single event, which takes the annual β.
    """
    annual = _EN_1990[name][0] if name in _EN_1990 else _JCSS[name]
    label = f"EN 1990 {name}" if name in _EN_1990 else name
    if years is None or math.isclose(years, 1):
        return Target(annual, years, Text("{name}, annual value", name=label))
    if name not in _EN_1990:
        source = Text(
            "{name}: annual β = {annual:.1f}, converted to {years:g} years as independent years",
            name=label,
            annual=annual,
            years=years,
        )
        return Target(convert_period(annual, 1, years), years, source)
    lifetime, source = _EN_1990[name][1], Text("EN 1990, class {name}", name=name)
    if math.isclose(years, _LIFETIME):
        return Target(lifetime, years, source)
    weight = min(math.log(years) / math.log(_LIFETIME), 1.0)
    from_annual = convert_period(annual, 1, years)
    from_lifetime = convert_period(lifetime, _LIFETIME, years)
    source = Text("{source}, converted to {years:g} years", source=source, years=years)
    return Target((1 - weight) * from_annual + weight * from_lifetime, years, source)


def default_target(
    years: float | None, name: str = COLLAPSE_CLASS, *, labelled: bool = True
) -> Target:
    """Return the target of a case that states none.

    Args:
        years: The reference period, as for `class_target`.
        name: The class. The default is that of an ordinary building against collapse.
        labelled: Whether its ``source`` says in words that it is the default.
    """
    target = class_target(name, years)
    source = Text("the default: {source}", source=target.source) if labelled else target.source
    return Target(target.beta, years, source, default=True)
