"""Whole bars of real sizes for a tie."""

import math
from typing import NamedTuple

from concrete_models.codes import nbr6118_2023
from reliability.units.amounts import LENGTH, Amount, quantity
from stm.layout.design_domain import DesignDomain
from stm.model.bars import bar_layout

_METRIC = ("10 mm", "12 mm", "16 mm", "20 mm", "25 mm", "32 mm")
_BRAZILIAN = ("10 mm", "12.5 mm", "16 mm", "20 mm", "25 mm", "32 mm")  # NBR 7480.
_US = ("0.5 in", "0.625 in", "0.75 in", "0.875 in", "1 in", "1.128 in", "1.27 in", "1.41 in")
_STOUTEST_STIRRUP = 16.0  # mm
_MOST_STIRRUPS = 12
_FOUR_LEGS_FROM = 500.0  # mm of thickness.
_BAR_FEE = 0.008  # Of the tie's steel, for each bar to be fixed.
_WIDE_SPACING = 150.0  # mm. Bars further apart control cracks poorly, and count as dearer.


class Bundle(NamedTuple):
    """Bars, or with ``stirrups`` the legs of so many closed stirrups."""

    bars: int
    diameter: Amount
    height: float
    stirrups: int | None

    @property
    def area(self) -> float:
        return self.bars * math.pi / 4 * self.diameter**2


def choose_bars(domain: DesignDomain, area: float, room: float, *, upright: bool) -> Bundle:
    """The cheapest bars of this area that fit the room. An upright tie is stirrups if they do."""
    legs = 4 if domain.thickness >= _FOUR_LEGS_FROM else 2
    options = []
    for size in _diameters(domain):
        count = max(math.ceil(area / (math.pi / 4 * size**2) - 1e-9), 2)
        forms: list[tuple[int, int | None]] = [(count, None)]
        if upright and size <= _STOUTEST_STIRRUP and count <= _MOST_STIRRUPS * legs:
            forms.append((legs * math.ceil(count / legs), math.ceil(count / legs)))
        for bars, stirrups in forms:
            steel = bars * math.pi / 4 * size**2
            placed = bar_layout(steel, size, domain.thickness, domain.cover, stirrups)
            if not placed.crowded:
                options.append(Bundle(bars, size, placed.height, stirrups))

    def cost(bundle: Bundle) -> tuple[float, bool, float]:
        price = math.log(bundle.area) + _BAR_FEE * (bundle.stirrups or bundle.bars)
        spacing = (domain.thickness - 2 * domain.cover) / (bundle.bars - 1)
        price += 0.0 if bundle.stirrups else 0.2 * max(spacing / _WIDE_SPACING - 1, 0)
        return max(bundle.height - room - 1e-6, 0.0), bundle.stirrups is None, price

    return min(options, key=cost)


def _diameters(domain: DesignDomain) -> tuple[Amount, ...]:
    layout = domain.layout
    usual = (
        _US if domain.display.us else _BRAZILIAN if layout.code == nbr6118_2023.NAME else _METRIC
    )
    return layout.layout.diameters or tuple(quantity(size, LENGTH) for size in usual)
