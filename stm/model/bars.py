"""How the bars of a tie sit in its section."""

import math
from typing import NamedTuple

from reliability.units.amounts import bar_area

MIN_GAP = 25.0  # mm clear between bars, and no less than one bar.


class BarLayout(NamedTuple):
    """``spacing`` is between centres within a layer. ``height`` includes a cover on each side."""

    spacing: float
    height: float
    crowded: bool
    layers: int
    abreast: int


def bar_layout(
    area: float, diameter: float, thickness: float, cover: float, layers: int | None
) -> BarLayout:
    """The bars spread evenly over ``layers``, or else over as few layers as will hold them."""
    count = max(round(area / bar_area(diameter)), 1)
    room = max(thickness - 2 * cover - diameter, 0.0)
    pitch = diameter + max(diameter, MIN_GAP)
    most = int(room / pitch + 1e-9) + 1
    layers = layers or math.ceil(count / most)
    abreast = math.ceil(count / layers)
    spacing = room / (abreast - 1) if abreast > 1 else math.inf
    height = (layers - 1) * pitch + diameter + 2 * cover
    return BarLayout(spacing, height, abreast > most, layers, abreast)
