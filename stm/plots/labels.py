"""Labels that keep out of each other's way."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import shapely
from shapely import affinity

from reliability.base.arrays import Real
from reliability.presentation import style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Of the drawing's size, when it fills the page: a letter's width, and a line's height.
LETTER, LINE = 0.0125, 0.027
_PLAIN: dict[str, Any] = {
    "ha": "center",
    "va": "center",
    "fontsize": 7,
    "color": style.INK,
    "zorder": 9,
}
_BACKING = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": "none", "alpha": 0.88}


class Spot(NamedTuple):
    """One way to set a label: its words, its centre and its angle in degrees."""

    text: str
    centre: Real
    angle: float = 0.0


class Labels:
    """Sets labels one by one, each in the first of its spots that is free."""

    def __init__(self, ax: "Axes", size: float) -> None:
        self._ax, self.size = ax, size
        self._taken: list[Any] = []

    def half_size(self, text: str) -> tuple[float, float]:
        return LETTER * (len(text) + 0.5) * self.size / 2, LINE * self.size / 2

    def reserve(self, shape: Any) -> None:
        self._taken.append(shape)

    def place(self, spots: Iterable[Spot], *, optional: bool = False, **look: Any) -> Spot | None:
        """With no free spot, a label takes the freest one, or is left out if ``optional``."""
        tried = []
        for spot in spots:
            (x, y), (across, up) = spot.centre, self.half_size(spot.text)
            box = affinity.rotate(shapely.box(x - across, y - up, x + across, y + up), spot.angle)
            hidden = shapely.area(shapely.intersection(box, self._taken)).sum() / box.area
            tried.append((hidden, spot, box))
            if hidden < 0.02:
                break
        hidden, spot, box = min(tried, key=lambda trial: trial[0])
        if optional and hidden > 0.15:
            return None
        self.reserve(box)
        look = {**_PLAIN, "rotation": spot.angle, "bbox": _BACKING, **look}
        self._ax.text(spot.centre[0], spot.centre[1], style.literal(spot.text), **look)
        return spot
