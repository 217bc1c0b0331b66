"""The collapse load of a membrane, how it fails, and its state at the peak."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from concrete_models.membrane.mesh import Floats
from concrete_models.membrane.model import Membrane
from reliability.units.amounts import FORCE, LENGTH, Amount

if TYPE_CHECKING:
    from concrete_models.membrane.assembly import Assembly
    from concrete_models.membrane.equilibrium import State

Mode = Literal["flexure", "flexure and shear", "shear", "crushing"]


@dataclass(frozen=True, eq=False, repr=False)
class Collapse:
    """A nonlinear analysis in N, mm and MPa.

    The attributes from ``points`` on describe the state at the peak load.

    Attributes:
        membrane: The mesh, bars and loads that were analysed.
        mode: How the member fails.
        loads: The total load at each step.
        deflections: The mean deflection of the loads at each step.
        peak: The index of the step with the collapse load.
        points: The places in the concrete at which the next three are given.
        angles: The direction across the crack, in radians.
        stresses: The stress in that direction, and then along the crack.
        crack_widths: The opening within one crack band.
        bar_pieces: The start and the end of each piece of bar.
        bar_usage: Each piece's strain over the strain at which it yields.
    """

    membrane: Membrane
    mode: Mode
    loads: Floats
    deflections: Floats
    peak: int
    points: Floats
    angles: Floats
    stresses: Floats
    crack_widths: Floats
    bar_pieces: Floats
    bar_usage: Floats

    @property
    def load(self) -> Amount:
        """The collapse load: the sum of the loads on the whole member."""
        return FORCE(self.loads[self.peak])

    @property
    def deflection(self) -> Amount:
        """The mean deflection of the loads at collapse, measured from the supports."""
        return LENGTH(self.deflections[self.peak])

    def __repr__(self) -> str:
        return f"Collapse({self.load:.1f} at {self.deflection:.2f}, by {self.mode})"


def collapse(membrane: Membrane) -> Collapse:
    """Load a membrane to failure. Raises `ConvergenceError` if no peak can be shown."""
    from concrete_models.membrane.assembly import Assembly
    from concrete_models.membrane.path import follow, peak_index

    assembly = Assembly(membrane)
    path = follow(assembly)
    peak = peak_index(assembly, path)
    state, halves = path[peak], 1 if membrane.mirror is None else 2
    concrete = state.trial.concrete
    return Collapse(
        membrane=membrane,
        mode=_mode(assembly, state, path[-1]),
        loads=np.array([each.load for each in path]),
        deflections=halves * np.array([each.travel for each in path]),
        peak=peak,
        points=assembly.positions,
        angles=np.arctan2(concrete.axes[1], concrete.axes[0]) / 2,
        stresses=concrete.stress,
        crack_widths=assembly.concrete.crack_widths(concrete, state.memory.damage),
        bar_pieces=assembly.bars.pieces,
        bar_usage=state.trial.bar_strains / assembly.bars.elastic_limit,
    )


def _sliding(assembly: "Assembly", peak: "State", last: "State") -> bool:
    """Whether the motion after the peak is mostly shear and splitting, not bending or bearing."""
    ex, ey, gamma = assembly.concrete_strains(last.trial.displacements - peak.trial.displacements)
    excess = gamma**2 + np.maximum(ey, 0) ** 2 / 2 - ex**2 - np.minimum(ey, 0) ** 2
    return bool(assembly.volumes @ excess > 0)


def _mode(assembly: "Assembly", peak: "State", last: "State") -> Mode:
    def yielded(state: "State") -> bool:
        bars = assembly.bars
        return bool((state.trial.bar_strains >= bars.elastic_limit)[bars.main].any())

    if _sliding(assembly, peak, last):
        return "flexure and shear" if yielded(peak) else "shear"
    # Bars too light for the cracking moment yield only after the peak.
    return "flexure" if yielded(peak) or yielded(last) else "crushing"
