"""Tables and figures, described once for the terminal, the notebook and both reports."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from reliability.units.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Table:
    """Rows under headings. A cell is a `Text`, an `Amount`, a number, a user's string or None."""

    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[object, ...], ...]
    note: str = ""


@dataclass(frozen=True)
class Figure:
    """A drawing still to be made: ``draw(ax, display)`` fills one set of axes.

    ``aspect`` is its height over its width. A figure is as wide as the page (about 170 mm),
    or half as wide if ``half`` is set.
    """

    caption: str
    draw: Callable[["Axes", Display], object]
    aspect: float = 0.55
    half: bool = False
