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
    """Draw a beam from the side, with its bars, stirrups, supports and loads; return the axes.

    Args:
        beam: The beam.
        ax: The Matplotlib axes to draw on; by default those of a new figure.
        display: The units and language; by default the units of the inputs, in English.
    """
    return draw_elevation(beam._parts, ax, display or beam.display())


def plot_section(beam: Beam, ax: "Axes | None" = None, *, display: Display | None = None) -> "Axes":
    """Draw a beam's cross-section with its reinforcement, and return the axes.

    A layer that is given by its area is drawn as a strip.

    Args:
        beam: The beam.
        ax: The Matplotlib axes to draw on; by default those of a new figure.
        display: The units and language; by default the units of the inputs, in English.
    """
    return draw_section(beam._parts, ax, display or beam.display())
