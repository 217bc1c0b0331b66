"""Whole bars of real sizes for a tie."""

import math
from typing import NamedTuple

from reliability.units.amounts import BAR_SIZE, Amount, bar_area, quantity
from stm.layout import tuning
from stm.layout.design_domain import DesignDomain
from stm.model.bars import bar_layout

_US = tuple(f"#{size}" for size in range(4, 12))


class TieBars(NamedTuple):
    """The bars of a tie. If ``stirrups`` is set, they are the legs of so many closed stirrups."""

    bars: int
    diameter: Amount
    height: float
    stirrups: int | None

    @property
    def area(self) -> float:
        return float(self.bars * bar_area(self.diameter))


def choose_bars(domain: DesignDomain, area: float, room: float, *, upright: bool) -> TieBars:
    """Choose the cheapest bars that fit. A vertical tie is made of stirrups if those fit.

    Args:
        domain: The region, for its thickness, cover and bar sizes.
        area: The least area of steel, in mm².
        room: The greatest width of the tie, in mm. If nothing fits, the narrowest is chosen.
        upright: Whether the tie is vertical.
    """
    legs = 4 if domain.thickness >= tuning.FOUR_LEGS_FROM else 2
    options = []
    for size in _diameters(domain):
        count = max(math.ceil(area / bar_area(size) - 1e-9), 2)
        forms: list[tuple[int, int | None]] = [(count, None)]
        if upright and size <= tuning.LARGEST_STIRRUP and count <= tuning.MOST_STIRRUPS * legs:
            forms.append((legs * math.ceil(count / legs), math.ceil(count / legs)))
        for bars, stirrups in forms:
            steel = bars * bar_area(size)
            placed = bar_layout(steel, size, domain.thickness, domain.cover, stirrups)
            if not placed.crowded:
                options.append(TieBars(bars, size, placed.height, stirrups))

    def cost(option: TieBars) -> tuple[float, bool, float]:
        price = math.log(option.area) + tuning.BAR_PENALTY * (option.stirrups or option.bars)
        spacing = (domain.thickness - 2 * domain.cover) / (option.bars - 1)
        price += (
            0.0
            if option.stirrups
            else tuning.WIDE_SPACING_PENALTY * max(spacing / tuning.WIDE_SPACING - 1, 0)
        )
        return max(option.height - room - 1e-6, 0.0), option.stirrups is None, price

    return min(options, key=cost)


def _diameters(domain: DesignDomain) -> tuple[Amount, ...]:
    usual = _US if domain.display.us else domain.code.bar_sizes
    return domain.layout.layout.diameters or tuple(quantity(size, BAR_SIZE) for size in usual)
