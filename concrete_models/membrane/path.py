"""The load-deflection path under displacement control, over its peak and down the far side."""

import numpy as np

from concrete_models.membrane.assembly import Assembly
from concrete_models.membrane.equilibrium import COLLAPSED, State, equilibrium
from reliability.base.errors import ConvergenceError

MAX_STEPS = 400
RUPTURE_STRAIN = 0.05  # The least elongation of class B bars, EN 1992-1-1:2004, Table C.1.

# Each step adds this share to the deflection. The first pass follows the whole path; each later
# one starts again from the step before the peak.
GROWTHS = (0.15, 0.05, 0.0167)
TOLERANCES = (1e-3, 1e-3, 1e-4)


def follow(assembly: Assembly) -> list[State]:
    """States from no load until the member has collapsed, or until a main bar breaks.

    Raises `ConvergenceError` if neither is reached: the highest load met is then no resistance.
    """
    path = _march(assembly, _first_crack(assembly), GROWTHS[0], TOLERANCES[0], beyond=np.inf)
    for growth, tolerance in zip(GROWTHS[1:], TOLERANCES[1:], strict=True):
        top = summit(assembly, path)
        if _plateau(path, top):
            break
        beyond = path[min(top + 1, len(path) - 1)].travel
        closer = _march(assembly, path[: max(top, 2)], growth, tolerance, beyond)
        peak = closer[summit(assembly, closer)].load
        path = closer + [s for s in path if s.travel > closer[-1].travel and s.load < 0.97 * peak]
    return path


def summit(assembly: Assembly, path: list[State]) -> int:
    """The index of the greatest load that is carried with no bar broken."""
    return int(np.argmax([0 if _broken(assembly, state) else state.load for state in path]))


def _first_crack(assembly: Assembly) -> list[State]:
    """No load, and the state just short of the first crack or of a third of fc."""
    memory, concrete = assembly.intact(), assembly.concrete
    rest = assembly.trial(np.zeros(assembly.size), memory)
    unit = assembly.flexibility(rest, memory)(assembly.load)
    stress = assembly.trial(unit, memory).concrete.stress
    load = 0.9 / max(stress.max() / concrete.fct, -3 * stress.min() / concrete.mix.fc)
    first = equilibrium(assembly, load * unit, memory, tolerance=TOLERANCES[-1])
    if first is None:
        raise _lost()
    return [State(0.0, 0.0, rest, memory), first]


def _march(
    assembly: Assembly, path: list[State], growth: float, tolerance: float, beyond: float
) -> list[State]:
    """Extend the path to its end, or until it has passed ``beyond`` and is falling."""
    peak = max(state.load for state in path)
    for _ in range(MAX_STEPS):
        last = _step(assembly, path[-2], path[-1], growth, tolerance, peak)
        path.append(last)
        peak = max(peak, last.load)
        # A drop with no crushing may be a crack that an arch will bridge, unless it is deep.
        crushed = last.trial.concrete.strain.min() < -assembly.concrete.peak_strain
        if _broken(assembly, last) or last.load < (COLLAPSED if crushed else 0.4) * peak:
            return path
        if last.travel > beyond:
            if last.load < 0.97 * peak:
                return path
            growth = min(1.3 * growth, GROWTHS[0])
    raise _lost()


def _step(
    assembly: Assembly, before: State, last: State, growth: float, tolerance: float, peak: float
) -> State:
    """The next state. A shorter step eases a kink, and a longer one clears a snap."""
    here = last.trial.displacements
    rate = here
    if last.load >= 0.98 * before.load:
        rate = (here - before.trial.displacements) * last.travel / (last.travel - before.travel)
    for share in (1, 0.4, 2, 0.1, 4):
        guess = here + share * growth * rate
        if state := equilibrium(assembly, guess, last.memory, tolerance=tolerance, peak=peak):
            return state
    raise _lost()


def _broken(assembly: Assembly, state: State) -> bool:
    return bool((state.trial.bar_strains[assembly.bars.main] > RUPTURE_STRAIN).any())


def _plateau(path: list[State], top: int) -> bool:
    """Whether the load is so level about its peak that shorter steps would find no more."""
    return bool(np.ptp([state.load for state in path[top - 1 : top + 2]]) < 1e-3 * path[top].load)


def _lost() -> ConvergenceError:
    return ConvergenceError(
        "The finite-element analysis lost equilibrium before it had shown a peak load, so it "
        "gives no resistance."
    )
