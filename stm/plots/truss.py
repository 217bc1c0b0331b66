"""The drawing of a strut-and-tie model, to scale."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import shapely

from reliability.base.errors import InputError
from reliability.model.blocks import Figure
from reliability.model.checks import UTILISATION_TOLERANCE, CodeCheck
from reliability.model.structure import Assessment
from reliability.presentation import style
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH
from reliability.units.display import Display
from stm.checking.shapes import Drawing, MemberShape, NodeShape
from stm.plots.dimensions import add_dimensions
from stm.plots.labels import LINE, Labels, Spot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LABELLED_MEMBERS = 30  # With more, labels would hide the truss.
_ARROW = 0.075  # Of the drawing's size.
_WAYS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)])

Paint = Callable[[list[str]], tuple[Any, str]]


def plot_truss(
    result: CodeCheck | Assessment,
    ax: "Axes | None" = None,
    *,
    colour: Literal["utilisation", "beta"] | None = "utilisation",
    filled: bool = True,
    display: Display | None = None,
) -> "Axes":
    """Draw a truss to scale, with each part coloured by its worst mode.

    Struts have their true width, ties are lines in a dotted band, and the forces are those of the
    main load combination.

    Args:
        result: What ``check()`` or ``analyse()`` of a strut-and-tie model returned.
        ax: The Matplotlib axes to draw on; by default new ones.
        colour: "utilisation", "beta" (with the result of ``analyse()``), or None for no colour.
        filled: False lets what lies under the truss show through.
        display: The units and language; by default those of the case.

    Returns:
        The axes.
    """
    check = result.check if isinstance(result, Assessment) else result
    drawing, display = check.details, display or check.display
    if not isinstance(drawing, Drawing):
        raise InputError("", "this is not the result of a strut-and-tie model.")
    ax = style.axes(ax, display)
    paint = _painter(result, check, colour, ax, display)
    size = _size(drawing)
    for index, ring in enumerate(shapely.get_rings(drawing.outline)):
        _fill(ax, ring, facecolor="white" if index else style.PALE, edgecolor=style.INK, lw=0.9)
    labels = Labels(ax, size) if len(drawing.members) <= _LABELLED_MEMBERS else None
    add_dimensions(ax, drawing, size, display, labels)
    for node in drawing.nodes:
        _actions(ax, drawing, node, labels, display)
    for node in drawing.nodes:
        shade, value = paint(drawing.node_modes.get(node.name, []))
        shade = shade if filled and node.name in drawing.node_modes else "none"  # Not a hole.
        _fill(ax, node.zone, facecolor=shade, edgecolor=style.INK, lw=0.6, zorder=4)
        if labels:
            spots = _node_spots(drawing, node, f"{node.name} {value}".strip(), labels)
            labels.place(spots, fontweight="bold")
    for member in drawing.members:
        shade, value = paint(drawing.member_modes.get(member.name, []))
        _member(ax, member, shade if filled else "none")
        if labels:
            labels.place(_member_spots(member, value, labels), optional=True)
    left, bottom, right, top = _window(drawing)
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    return ax


def truss_figures(check: CodeCheck, assessment: Assessment | None) -> tuple[Figure, ...]:
    """The drawing by utilisation, and by β if there is an analysis."""
    left, bottom, right, top = _window(check.details)
    aspect = min(max(0.88 * (top - bottom) / (right - left), 0.3), 0.8)
    caption = Text(
        "The truss under {case}, coloured by utilisation. Lengths in {unit}.",
        case=check.details.combination,
        unit=check.display.symbol(check.display.unit(LENGTH)),
    )
    figures = [Figure(caption, partial(_drawn, check, "utilisation"), aspect)]
    if assessment is not None:
        caption = Text("The truss, coloured by the lowest β of each node and member.")
        figures.append(Figure(caption, partial(_drawn, assessment, "beta"), aspect))
    return tuple(figures)


def _drawn(result: CodeCheck | Assessment, colour: Any, ax: "Axes", display: Display) -> "Axes":
    return plot_truss(result, ax, colour=colour, display=display)


def _size(drawing: Drawing) -> float:
    """The length that fills the page's width, in proportion to which marks are drawn."""
    left, bottom, right, top = drawing.outline.bounds
    return float(max(right - left, 1.35 * (top - bottom)))


def _window(drawing: Drawing) -> tuple[float, float, float, float]:
    left, bottom, right, top = drawing.outline.bounds
    size = _size(drawing)
    forces = [node.reaction or node.load for node in drawing.nodes if node.plate is not None]
    beside = 0.16 if any(-along > 2 * abs(up) for along, up in forces) else 0.08  # For an arrow.
    return left - 0.14 * size, bottom - 0.2 * size, right + beside * size, top + 0.15 * size


def _painter(
    result: CodeCheck | Assessment,
    check: CodeCheck,
    colour: str | None,
    ax: "Axes",
    display: Display,
) -> Paint:
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    values: Mapping[str, float]
    if colour is None:
        return lambda _: ("white", "")
    if colour == "utilisation":
        values = {item.id: item.utilisation for item in check.checks}
        scale = colormaps[style.SCALE].with_extremes(over=style.VERMILION)
        norm, worst = Normalize(0, 1 + UTILISATION_TOLERANCE), max
        label, limit, spec = Text("Utilisation"), None, ".2f"
    elif colour == "beta" and isinstance(result, Assessment):
        values = {mode.id: mode.beta for mode in result.modes if mode.beta is not None}
        limit = result.target.beta if result.target else None
        least = math.floor(min([*values.values(), limit or math.inf], default=0))
        scale, norm, worst = colormaps[style.SCALE].reversed(), Normalize(least, least + 5), min
        label, spec = Text("Reliability index β"), ".1f"
    else:
        raise InputError("colour", 'use "utilisation", or "beta" with the result of analyse().')
    bar = ax.figure.colorbar(
        ScalarMappable(norm, scale), cax=ax.inset_axes((1.01, 0.25, 0.018, 0.6)), extend="max"
    )
    bar.set_label(display.text(label))
    bar.formatter = ax.xaxis.get_major_formatter()
    if limit is not None:
        bar.ax.axhline(limit, color=style.VERMILION, lw=2)

    def paint(ids: list[str]) -> tuple[Any, str]:
        found = [values[id] for id in ids if id in values]
        if not found:
            return "white", ""
        return scale(norm(min(worst(found), 1e6))), display.number(worst(found), spec)

    return paint


def _fill(ax: "Axes", shape: Any, **look: Any) -> None:
    ax.fill(*shapely.get_coordinates(shape).T, **look)


def _member(ax: "Axes", member: MemberShape, shade: Any) -> None:
    line = np.transpose(member.axis)
    if member.is_strut:
        _fill(ax, member.band, facecolor=shade, edgecolor=style.INK, lw=0.4, zorder=3)
        colour, weight = (style.INK, 1.5) if shade == "none" else ("white", 0.7)
        ax.plot(*line, color=colour, lw=weight, ls=(0, (5, 3)), zorder=5)
        return
    _fill(ax, member.band, facecolor="none", edgecolor=style.GREY, lw=0.6, ls=":", zorder=3)
    ax.plot(
        *line, color=style.INK, lw=2 if shade == "none" else 3.8, solid_capstyle="butt", zorder=5
    )
    ax.plot(*line, color=shade, lw=2.6, solid_capstyle="butt", zorder=5)


def _member_spots(member: MemberShape, value: str, labels: Labels) -> Iterator[Spot]:
    """Along the member, near its middle; without its name where there is no room."""
    first, second = np.array(member.axis)
    dx, dy = second - first
    angle = (math.degrees(math.atan2(dy, dx)) + 89.9) % 180 - 89.9
    whole = f"{member.name} {value}".strip()
    fits = 2 * labels.half_size(whole)[0] < 0.8 * math.hypot(dx, dy)
    for text in [whole] * fits + [value or whole]:
        for share in (0.5, 0.38, 0.62, 0.28, 0.72):
            yield Spot(text, first + share * (second - first), angle)


def _node_spots(drawing: Drawing, node: NodeShape, text: str, labels: Labels) -> Iterator[Spot]:
    """Around the zone, starting furthest from its members."""
    point = np.array(node.point)
    axes = (member.axis for member in drawing.members if node.point in member.axis)
    busy = np.array([np.sum(axis, axis=0) - 2 * point for axis in axes])
    units = busy / np.linalg.norm(busy, axis=1)[:, None]
    nearness = np.round(_WAYS @ units.T / np.linalg.norm(_WAYS, axis=1)[:, None], 6).max(axis=1)
    half = np.array(labels.half_size(text))
    low, high = np.reshape(node.zone.bounds, (2, 2)) - point
    reach = 0.04 * labels.size  # A long zone keeps its label near the node.
    for gap in (0.006 * labels.size, 0.04 * labels.size):
        for way in _WAYS[nearness.argsort(kind="stable")]:
            edge = np.minimum(np.where(way > 0, high, -low), reach)
            yield Spot(text, point + way * (edge + gap + half))


def _actions(
    ax: "Axes", drawing: Drawing, node: NodeShape, labels: Labels | None, display: Display
) -> None:
    """The bearing, and arrows from outside the concrete for the load and the reaction."""
    force = node.load if node.reaction is None else node.reaction
    magnitude = math.hypot(*force)
    if magnitude < 1e-6 * max(abs(member.force) for member in drawing.members):
        return
    back, size = -np.array(force) / magnitude, _size(drawing)
    ray = shapely.LineString([node.point, np.array(node.point) + 2 * size * back])
    hits = shapely.get_coordinates(ray.intersection(drawing.outline.boundary))
    tip = min(hits, key=lambda hit: math.dist(hit, node.point), default=np.array(node.point))
    pressed = any(member.is_strut and node.point in member.axis for member in drawing.members)
    pulls = node.reaction is not None and node.plate is None and not pressed
    if pulls:  # It only anchors ties, so its arrow leads away from the node.
        back, tip = -back, np.array(node.point)
    elif node.plate is not None:
        plate = np.array(node.plate)
        gap = tip - plate.mean(axis=0)
        along = (plate[1] - plate[0]) / math.dist(*plate)
        if (
            abs(gap @ along) < 1e-3 * size
        ):  # The load comes square to the edge, by a post if need be.
            post = np.vstack([plate, plate[::-1] + gap])
            ax.fill(*post.T, facecolor="none", edgecolor=style.GREY, lw=0.6, ls="--", zorder=2)
            plate = plate + gap
        else:
            tip = plate.mean(axis=0)
        thick = 0.008 * size * back
        ax.fill(*np.vstack([plate, plate[::-1] + thick]).T, color=style.INK, lw=0, zorder=6)
        tip = tip + thick
    lumped = node.reaction is None and not node.applied
    shade = style.GREY if lumped else style.VERMILION if node.reaction is None else style.BLUE
    length = (0.55 if lumped else 1) * _ARROW * size
    tail = tip + length * back
    if labels:
        text = display.amount(FORCE(magnitude))
        lift = -1.4 if back[1] <= -0.5 else 1 if back[1] >= 0.5 else 1.7  # Clear of the arrow.
        clear = np.array([0, lift]) * labels.half_size(text)[1]
        lengths = length + size * LINE * np.array([0, 1.1, -1.1, 2.2])
        tails = [tip + reach * back for reach in lengths if reach > LINE * size]
        spot = labels.place((Spot(text, end + clear) for end in tails), color=shade)
        tail = spot.centre - clear if spot else tail
        labels.reserve(shapely.LineString([tip, tail]).buffer(0.008 * size, cap_style="flat"))
    head = "<|-" if pulls else "-|>"
    arrow = {"arrowstyle": head, "color": shade, "lw": 1.2, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", tuple(tip), tuple(tail), arrowprops=arrow, zorder=7, annotation_clip=False)
