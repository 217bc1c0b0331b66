"""What a calibration finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, cast

from reliability.base.rendering import render
from reliability.model.blocks import Table
from reliability.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Fit:
    """One set of factors: its misfit J = Σ w (β − target)², its cost, and the β of each design."""

    factors: Mapping[str, float | None]
    objective: float
    cost: float
    betas: tuple[float, ...]

    @property
    def spread(self) -> tuple[float, float]:
        return min(self.betas), max(self.betas)


@dataclass(frozen=True)
class Design:
    """One weighted point of a calibration: where it lies on the plots, and on which curve."""

    position: float
    curve: str
    weight: float


@dataclass(frozen=True)
class Group:
    """Designs that share one set of factors: the calibrated set, beside the code's own.

    ``surface_error`` is the greatest gap in β between the response surface, if one was used,
    and the direct analyses that confirm its optimum.
    """

    name: str
    designs: tuple[Design, ...]
    calibrated: Fit
    code: Fit
    surface_error: float | None = None

    @property
    def cost_change(self) -> float:
        return self.calibrated.cost / self.code.cost - 1


@dataclass(frozen=True, repr=False)
class Calibration:
    """The result of a calibration. ``axis`` says what a design's position measures."""

    _renderer: ClassVar[str] = "reliability.calibration.presentation"

    title: str
    target_beta: float
    groups: tuple[Group, ...]
    axis: str
    notes: tuple[str, ...] = ()
    tables: tuple[Table, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def factors(self) -> Mapping[str, float | None]:
        """The calibrated factors, of the first group if there are several."""
        return self.groups[0].calibrated.factors

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """β of every design of the first group, under both sets of factors."""
        return cast("Axes", render(self, "plot_betas", self.groups[0], ax))

    def __repr__(self) -> str:
        return str(render(self, "text"))

    def _repr_html_(self) -> str:
        return str(render(self, "html"))


def at_bounds(
    factors: Mapping[str, float], bounds: Mapping[str, tuple[float, float]]
) -> tuple[str, ...]:
    """A warning for each factor that its bound, rather than the target, has settled."""
    return tuple(
        Text(
            "{name} = {value:.2f} lies on its bound: a wider range may fit better.",
            name=name,
            value=factors[name],
        )
        for name, (lower, upper) in bounds.items()
        if lower < upper and min(factors[name] - lower, upper - factors[name]) < 1e-6
    )
