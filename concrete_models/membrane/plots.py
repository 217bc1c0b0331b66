"""Drawings of a collapse. Half a symmetric member is solved, and the whole of it is drawn."""

from typing import TYPE_CHECKING, Any

import numpy as np

from concrete_models.membrane.collapse import Collapse
from concrete_models.membrane.mesh import Floats
from reliability.presentation import style
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH, STRESS
from reliability.units.display import Display

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HAIRLINE = 0.02  # Of the widest crack: finer ones are not drawn.


def plot_load_deflection(
    found: Collapse, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Plot the total load against the loads' mean deflection, mark the peak, and return the axes.

    Args:
        found: The result of a structure's ``collapse()``.
        ax: The Matplotlib axes to draw on; by default those of a new figure.
        display: The units and language; by default SI and English.
    """
    display = display or Display()
    ax = style.axes(ax, display)
    x = np.asarray(display.convert(found.deflections, LENGTH))
    y = np.asarray(display.convert(found.loads, FORCE))
    ax.plot(x, y, color=style.BLUE, marker=".", markersize=2.5, linewidth=1.2)
    label = display.text(Text("Collapse at {load}", load=FORCE(found.load)))
    ax.plot(x[found.peak], y[found.peak], "o", color=style.VERMILION, label=label)
    ax.set(
        xlabel=display.label(Text("Mean deflection of the loads"), LENGTH),
        ylabel=display.label(Text("Total load"), FORCE),
        xlim=(0, None),
        ylim=(0, 1.12 * y.max()),
    )
    ax.legend(loc="lower center", frameon=False)
    return ax


def plot_cracks(
    found: Collapse, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Draw the cracks at the peak load, darker and heavier where wider, and return the axes.

    Args:
        found: The result of a structure's ``collapse()``.
        ax: The Matplotlib axes to draw on; by default those of a new figure.
        display: The units and language; by default SI and English.
    """
    display = display or Display()
    ax = _body(found, ax, display)
    widths = display.convert(found.crack_widths, LENGTH)
    _strokes(ax, found, np.asarray(widths), display.label(Text("Opening"), LENGTH), display)
    return ax


def plot_stresses(
    found: Collapse, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Draw the principal compression at each point at the peak load, and return the axes.

    Args:
        found: The result of a structure's ``collapse()``.
        ax: The Matplotlib axes to draw on; by default those of a new figure.
        display: The units and language; by default SI and English.
    """
    display = display or Display()
    ax = _body(found, ax, display)
    stress = display.convert(np.maximum(-found.stresses[1], 0), STRESS)
    _strokes(ax, found, np.asarray(stress), display.label(Text("Compression"), STRESS), display)
    return ax


def plot_bars(
    found: Collapse, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Draw the bars at the peak load, heavy where they have yielded, and return the axes.

    Args:
        found: The result of a structure's ``collapse()``.
        ax: The Matplotlib axes to draw on; by default those of a new figure.
        display: The units and language; by default SI and English.
    """
    from matplotlib.collections import LineCollection

    display = display or Display()
    ax = _body(found, ax, display)
    usage = np.abs(found.bar_usage)
    for chosen, colour, width, label in (
        (usage < 0.5, style.GREY, 0.4, Text("Under half of yield")),
        ((usage >= 0.5) & (usage < 1), style.BLUE, 1.0, Text("Over half of yield")),
        (usage >= 1, style.VERMILION, 2.2, Text("Yielded")),
    ):
        pieces = list(_whole(found, found.bar_pieces[chosen]))
        ax.add_collection(
            LineCollection(pieces, colors=colour, linewidths=width, label=display.text(label))
        )
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=3, frameon=False)
    return ax


def aspect(found: Collapse) -> float:
    """The height over the width of a figure that holds the member and its key."""
    width, height = np.ptp(_whole(found, found.membrane.mesh.corners), axis=(0, 1))
    return float(min(height / width + 0.13, 0.8))


def _body(found: Collapse, ax: "Axes | None", display: Display) -> "Axes":
    """The mesh and its plates, to scale."""
    from matplotlib.collections import PolyCollection

    ax = style.axes(ax, display)
    corners, plates = found.membrane.mesh.corners, list(found.membrane.plates)
    grey = style.GREY
    for cells, face, edge in ((corners, "white", style.PALE), (corners[plates], grey, grey)):
        shapes = list(_whole(found, cells))
        ax.add_collection(PolyCollection(shapes, facecolors=face, edgecolors=edge, linewidths=0.5))
    solid = _whole(found, np.delete(corners, plates, axis=0))
    (left, bottom), (right, top) = solid.min((0, 1)), solid.max((0, 1))
    ax.fill([left, right, right, left], [bottom, bottom, top, top], fill=False, lw=0.8, zorder=3)
    ax.margins(0.01)
    ax.set_aspect("equal")
    ax.set_axis_off()
    return ax


def _strokes(ax: "Axes", found: Collapse, sizes: Floats, label: str, display: Display) -> None:
    from matplotlib import colormaps
    from matplotlib.collections import LineCollection
    from matplotlib.colors import ListedColormap

    # The palest third of the scale would not show as a fine line.
    colours = ListedColormap(colormaps[style.SCALE](np.linspace(0.3, 1, 180)))
    corners = found.membrane.mesh.corners
    reach = 0.19 * np.median(np.sqrt(np.ptp(corners, axis=1).prod(1)))
    along = reach * np.column_stack((-np.sin(found.angles), np.cos(found.angles)))
    largest = float(sizes.max()) or 1.0
    shown = sizes > _HAIRLINE * largest
    strokes = _whole(found, np.stack((found.points - along, found.points + along), axis=1)[shown])
    values = np.resize(sizes[shown], len(strokes))
    lines: Any = LineCollection(
        list(strokes), array=values, cmap=colours, linewidths=0.4 + 1.2 * values / largest
    )
    lines.set_clim(0, largest)
    ax.add_collection(lines)
    key = ax.figure.colorbar(lines, ax=ax, location="bottom", shrink=0.45, aspect=30, pad=0.02)
    key.set_label(label)
    key.ax.xaxis.set_major_formatter(lambda value, _: display.number(round(value, 12), "g"))


def _whole(found: Collapse, shapes: Floats) -> Floats:
    """These shapes, followed by their mirror images if the mesh is half the member."""
    mirror = found.membrane.mirror
    if mirror is None:
        return shapes
    return np.concatenate((shapes, shapes * [-1, 1] + [2 * mirror, 0]))
