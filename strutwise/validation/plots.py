"""Figures of a validation."""

import math
from typing import TYPE_CHECKING

import numpy as np

from reliability.base.arrays import Array
from reliability.presentation import style
from reliability.text import Text
from reliability.units.amounts import FORCE
from reliability.units.display import Display
from strutwise.validation.results import Validation

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RATIO = Text("Test / prediction")


def plot_predictions(
    result: Validation, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Plot tested against predicted shear, on logarithmic axes. Below the line is unsafe.

    Args:
        result: What `validate` returned.
        ax: The axes to draw on; by default, those of a new figure.
        display: The units and language; by default, SI and English.
    """
    from matplotlib.ticker import LogLocator, NullFormatter

    display = display or Display()
    tested = display.convert(np.array([o.specimen.shear for o in result.outcomes]), FORCE)
    predicted = tested / result.ratios
    ends = (0.8 * min(*tested, *predicted), 1.25 * max(*tested, *predicted))
    ax = style.axes(ax, display)
    labels = ax.xaxis.get_major_formatter()
    ax.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 3) if ends[1] > 30 * ends[0] else (1, 2, 5)))
        axis.set_major_formatter(labels)
        axis.set_minor_formatter(NullFormatter())
    _by_mode(ax, result, predicted, tested, display)
    ax.plot(ends, ends, color=style.INK, linewidth=0.8)
    ax.set_xlabel(display.label(Text("Predicted shear"), FORCE))
    ax.set_ylabel(display.label(Text("Tested shear"), FORCE))
    ax.legend(loc="lower right", title=display.text(Text("Predicted mode")))
    return ax


def plot_scatter(
    result: Validation, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Draw the histogram of test over prediction, with the fitted lognormal density.

    Args:
        result: What `validate` returned.
        ax: The axes to draw on; by default, those of a new figure.
        display: The units and language; by default, SI and English.
    """
    display = display or Display()
    ax = style.axes(ax, display)
    ratios, law = result.ratios, result.lognormal
    edges = np.histogram_bin_edges(ratios, min(30, max(5, math.isqrt(ratios.size))))
    ax.hist(ratios, edges.tolist(), color=style.SKY, edgecolor="white", linewidth=0.4)
    if law is not None and law.cov > 1e-3:
        variance = math.log1p(law.cov**2)
        x = np.linspace(0.8 * edges[0], 1.05 * edges[-1], 200)
        z_squared = (np.log(x / law.mean) + variance / 2) ** 2 / variance
        density = np.exp(-z_squared / 2) / (x * math.sqrt(2 * math.pi * variance))
        ax.plot(x, density * ratios.size * (edges[1] - edges[0]), color=style.INK)
    ax.axvline(1, color=style.GREY, linestyle="--", linewidth=0.8)
    ax.set(xlabel=display.text(_RATIO), ylabel=display.text(Text("Number of tests")))
    return ax


def plot_trend(
    result: Validation, parameter: str, ax: "Axes | None" = None, *, display: Display | None = None
) -> "Axes":
    """Plot test over prediction against one parameter, with the mean of each band.

    Args:
        result: What `validate` returned.
        parameter: A key of ``result.trends``, such as "a_over_d", "depth" or "fc".
        ax: The axes to draw on; by default, those of a new figure.
        display: The units and language; by default, SI and English.
    """
    display = display or Display()
    ax = style.axes(ax, display)
    trend = result.trends[parameter]
    values = np.array(trend.values)
    _by_mode(ax, result, display.convert(values, trend.measure), result.ratios, display)
    centres = [values[(b.lower <= values) & (values <= b.upper)].mean() for b in trend.bands]
    means = [band.summary.mean for band in trend.bands]
    ax.plot(display.convert(np.array(centres), trend.measure), means, ".-", color=style.INK)
    ax.axhline(1, color=style.GREY, linestyle="--", linewidth=0.8)
    ax.set(xlabel=display.label(trend.title, trend.measure), ylabel=display.text(_RATIO))
    return ax


def _by_mode(ax: "Axes", result: Validation, x: Array, y: Array, display: Display) -> None:
    for index, mode in enumerate(result.by_mode):
        among = np.array([outcome.prediction.mode == mode for outcome in result.outcomes])
        ax.plot(
            x[among],
            y[among],
            style.MARKERS[index % len(style.MARKERS)],
            color=style.SERIES[index % len(style.SERIES)],
            markersize=3,
            markerfacecolor="none",
            markeredgewidth=0.6,
            label=style.literal(display.text(mode)),
        )
