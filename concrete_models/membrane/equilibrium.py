"""Equilibrium at one imposed deflection, with the load as an unknown."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from concrete_models.membrane.assembly import Assembly, Memory, TrialState
from concrete_models.membrane.mesh import Floats

MAX_ITERATIONS = 300  # At one deflection. Beyond this, another length of step is tried.
COLLAPSED = 0.75  # Once concrete has crushed, a load below this share of the peak is collapse.

_REFACTORISE = 8  # Iterations. A factorisation costs about as much as four of them.
_POST_PEAK_TOLERANCE = 0.02  # Far down the falling branch, a point only has to show the fall.


class State(NamedTuple):
    """An equilibrium. ``travel`` is the displacement on which the load does work."""

    load: float
    travel: float
    trial: TrialState
    memory: Memory


class _Directions:
    """Limited-memory BFGS about a factorised stiffness, in motions that keep the travel."""

    def __init__(self, flexibility: Callable[[Floats], Floats], pattern: Floats) -> None:
        self._flexibility, self._pattern = flexibility, pattern
        shape = flexibility(pattern)
        self.shape = shape / (pattern @ shape)
        self._updates: deque[tuple[Floats, Floats, float]] = deque(maxlen=_REFACTORISE)

    def learn(self, motion: Floats, forces: Floats) -> None:
        self._updates.append((motion, forces, float(motion @ forces)))

    def against(self, residual: Floats) -> Floats:
        shares = []
        for motion, forces, work in reversed(self._updates):
            shares.append(motion @ residual / work)
            residual = residual - shares[-1] * forces
        direction = self._flexibility(residual)
        direction -= self.shape * (self._pattern @ direction)
        for (motion, forces, work), share in zip(self._updates, reversed(shares), strict=True):
            direction += (share - forces @ direction / work) * motion
        return direction


def equilibrium(
    assembly: Assembly, guess: Floats, memory: Memory, *, tolerance: float, peak: float = 0.0
) -> State | None:
    """The equilibrium with the travel of ``guess``, or None if none is found.

    Every iteration goes downhill in energy, so a snap ends in the stable state beyond it.
    ``tolerance`` bounds the norm of the unbalanced forces over the greatest load so far.
    """
    pattern = assembly.load
    trial, age = assembly.trial(guess, memory), _REFACTORISE
    for _ in range(MAX_ITERATIONS):
        if age >= _REFACTORISE:
            directions, age = _Directions(assembly.flexibility(trial, memory), pattern), 0
        load = float(directions.shape @ trial.forces)
        residual = load * pattern - trial.forces
        allowed = _POST_PEAK_TOLERANCE if load < COLLAPSED * peak else tolerance
        if np.sqrt(residual @ residual) <= allowed * max(load, peak):
            travel = float(pattern @ trial.displacements)
            return State(load, travel, trial, assembly.remembered(trial, memory))
        direction = directions.against(residual)
        length, moved = _line_search(assembly, trial, memory, direction)
        change = moved.forces - trial.forces
        if direction @ change > 1e-3 * (direction @ residual):
            directions.learn(length * direction, change)
        trial, age = moved, age + (1 if length > 0.3 else _REFACTORISE // 2)
    return None


def _line_search(
    assembly: Assembly, start: TrialState, memory: Memory, direction: Floats
) -> tuple[float, TrialState]:
    """Go along ``direction`` until the energy's slope has eased. The load does no work on it."""
    initial = -float(direction @ start.forces)
    short, short_slope, long, long_slope = 0.0, initial, np.inf, 0.0
    following = 1.0
    for _ in range(8):
        length = following
        trial = assembly.trial(start.displacements + length * direction, memory)
        slope = -float(direction @ trial.forces)
        if abs(slope) <= 0.7 * abs(initial) or (slope > 0 and length > 8):
            break
        if slope > 0:
            short, short_slope = length, slope
        else:
            long, long_slope = length, slope
        share = min(max(short_slope / (short_slope - long_slope), 0.15), 0.7)
        following = 2.5 * length if long == np.inf else short + share * (long - short)
    return length, trial
