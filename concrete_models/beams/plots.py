"""The drawings of a `Beam`, as users call them."""

from typing import TYPE_CHECKING

from concrete_models.beams.drawing import draw_elevation, draw_section
from concrete_models.beams.model import Beam
from reliability.units.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_elevation(
    beam: Beam, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """x"""
    return draw_elevation(beam._parts, ax, display or beam.display())


def plot_section(beam: Beam, ax: "Axes | None" = None, *, display: Display | None = None) -> "Axes":
    """x"""
    return draw_section(beam._parts, ax, display or beam.display())
