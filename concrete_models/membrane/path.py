"""The load-deflection path under displacement control, over its peak and down the far side."""

import numpy as np

from concrete_models.membrane.assembly import Assembly
from concrete_models.membrane.equilibrium import COLLAPSED, State, equilibrium
from reliability.base.errors import ConvergenceError

MAX_STEPS = 400  # In one pass. Beyond this the analysis is reported as not converged.
RUPTURE_STRAIN = 0.05  # The least elongation of class B bars, EN 1992-1-1:2004, Table C.1.

# Each step adds this share to the deflection. The first pass follows the whole path; each later
# one starts again from the step before the peak.
GROWTHS = (0.15, 0.05, 0.0167)
TOLERANCES = (1e-3, 1e-3, 1e-4)  # On the unbalanced forces in each pass, over the load.

# A load below this share of the peak is past it. Nearer to 1, a pass ends sooner, but may take a
# small dip for the peak.
_PAST_PEAK = 0.97
# With no crushing, only a load below this share of the peak counts as collapse. A higher share
# ends sooner, but may miss an arch that forms after a crack.
_COLLAPSED_UNCRUSHED = 0.4
# The lengths of step that are tried in turn, over the usual one.
_STEP_RETRIES = (1, 0.4, 2, 0.1, 4)


def follow(assembly: Assembly) -> list[State]:
    """States from no load until the member has collapsed, or until a main bar breaks.

    Raises `ConvergenceError` if neither is reached: the highest load met is then no resistance.
    """
    path = _extend(assembly, _first_crack(assembly), GROWTHS[0], TOLERANCES[0], beyond=np.inf)
    for growth, tolerance in zip(GROWTHS[1:], TOLERANCES[1:], strict=True):
        top = peak_index(assembly, path)
        if _plateau(path, top):
            break
        beyond = path[min(top + 1, len(path) - 1)].travel
        closer = _extend(assembly, path[: max(top, 2)], growth, tolerance, beyond)
        peak = closer[peak_index(assembly, closer)].load
        path = closer + [
            s for s in path if s.travel > closer[-1].travel and s.load < _PAST_PEAK * peak
        ]
    return path


def peak_index(assembly: Assembly, path: list[State]) -> int:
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
        raise _not_converged()
    return [State(0.0, 0.0, rest, memory), first]


def _extend(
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
        if (
            _broken(assembly, last)
            or last.load < (COLLAPSED if crushed else _COLLAPSED_UNCRUSHED) * peak
        ):
            return path
        if last.travel > beyond:
            if last.load < _PAST_PEAK * peak:
                return path
            growth = min(1.3 * growth, GROWTHS[0])
    raise _not_converged()


def _step(
    assembly: Assembly, before: State, last: State, growth: float, tolerance: float, peak: float
) -> State:
    """Return the next state. If a step fails, try a shorter one, or jump past a snap-back."""
    here = last.trial.displacements
    rate = here
    if last.load >= 0.98 * before.load:
        rate = (here - before.trial.displacements) * last.travel / (last.travel - before.travel)
    for share in _STEP_RETRIES:
        guess = here + share * growth * rate
        if state := equilibrium(assembly, guess, last.memory, tolerance=tolerance, peak=peak):
            return state
    raise _not_converged()


def _broken(assembly: Assembly, state: State) -> bool:
    return bool((state.trial.bar_strains[assembly.bars.main] > RUPTURE_STRAIN).any())


def _plateau(path: list[State], top: int) -> bool:
    """Whether the load is so level about its peak that shorter steps would find no more."""
    return bool(np.ptp([state.load for state in path[top - 1 : top + 2]]) < 1e-3 * path[top].load)


def _not_converged() -> ConvergenceError:
    return ConvergenceError(
        "The finite-element analysis lost equilibrium before it had shown a peak load, so it "
        "gives no resistance."
    )
