"""Dimension chains under and beside a drawing."""

from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from reliability.presentation import style
from reliability.units.amounts import LENGTH
from reliability.units.display import Display
from stm.checking.shapes import Drawing
from stm.plots.labels import Labels

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ROOM = 0.055  # Of the drawing's size: the shortest dimension that has room for its figure.


def add_dimensions(
    ax: "Axes", drawing: Drawing, size: float, display: Display, labels: Labels | None
) -> None:
    """Along each axis: a chain through the bearings, nodes and corners, and the overall size."""
    bounds = drawing.outline.bounds
    ranked = sorted(drawing.nodes, key=lambda node: (node.reaction is None, node.plate is None))
    points = [*(node.point for node in ranked), *shapely.get_coordinates(drawing.outline)]
    for axis, offset in enumerate((0.145, 0.05)):
        ends = [bounds[axis], bounds[axis + 2]]
        marks: list[float] = []
        for point in points:
            apart = all(abs(point[axis] - mark) > _ROOM * size for mark in marks)
            if apart and ends[0] + 1 < point[axis] < ends[1] - 1:
                marks.append(point[axis])
        for row, chain in enumerate([sorted(ends + marks), ends] if marks else [ends]):
            place = bounds[1 - axis] - (offset + 0.04 * row) * size
            _chain(ax, chain, axis, place, size, display)
            if labels:
                line = np.array([ends, [place, place]])[:: -1 if axis else 1]
                labels.reserve(shapely.LineString(line.T).buffer(0.012 * size))


def _chain(
    ax: "Axes", marks: list[float], axis: int, place: float, size: float, display: Display
) -> None:
    order = slice(None, None, 1 if axis == 0 else -1)
    line = np.array([marks, [place] * len(marks)])[order]
    ax.plot(*line, color=style.GREY, lw=0.5, marker="|_"[axis], markersize=5, markeredgewidth=0.6)
    for start, end in pairwise(marks):
        middle = (start + end) / 2
        if end - start < _ROOM * size:  # Only at an end of the chain: its figure goes outside.
            middle = start - 0.026 * size if start == marks[0] else end + 0.026 * size
        x, y = (place - 0.004 * size, middle) if axis else (middle, place + 0.004 * size)
        figure = display.number(display.convert(end - start, LENGTH))
        look: dict[str, Any] = {"ha": "center", "va": "bottom", "fontsize": 7, "color": style.INK}
        ax.text(x, y, figure, rotation=90 * axis, rotation_mode="anchor", **look)
