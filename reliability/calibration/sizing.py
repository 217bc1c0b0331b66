"""Sizing a structure to full utilisation, by scaling some of its inputs together."""

import math
from collections.abc import Sequence

from reliability.base.errors import InputError
from reliability.model.checks import CodeCheck
from reliability.model.structure import Structure

# Steps in the logarithm of the scale, tried both ways until they bracket a utilisation of 1.
_STEPS = (0.05, 0.15, 0.3, 0.5, 0.8, 1.2, 1.8)
_TOLERANCE = 1e-4  # On the utilisation, and on the logarithm of the scale.


def fully_utilised(
    model: Structure, paths: Sequence[str], guess: float = 1.0
) -> tuple[Structure, float, bool]:
    """The model with a worst utilisation of 1, its scale, and whether scaling up adds capacity.

    Where utilisation jumps past 1, as when a wall cracks, it is the last model that passes.
    """
    from scipy.optimize import brentq

    values = model.numbers()
    tried: dict[float, tuple[Structure, CodeCheck]] = {}

    def excess(log_scale: float) -> float:
        if log_scale not in tried:
            scale = math.exp(log_scale)
            trial = model.replace({p: values[p].with_value(scale * values[p]) for p in paths})
            tried[log_scale] = trial, trial.check()
        utilisation = min(max(tried[log_scale][1].utilisation or 0, 0.01), 100)
        return 0.0 if abs(utilisation - 1) < _TOLERANCE else math.log(utilisation)

    start = math.log(guess)
    at_start, refusal = excess(start), ""
    for end in (start + sign * step for step in _STEPS for sign in (1, -1)):
        try:
            at_end = excess(end)
        except InputError as error:
            refusal = f" Beyond its range: {error}"
            continue
        if at_end * at_start <= 0 and at_end != at_start:
            root = brentq(excess, start, end, xtol=_TOLERANCE)
            found = min((x for x in tried if excess(x) <= 0), key=lambda x: abs(x - root))
            return tried[found][0], math.exp(found), (at_end - at_start) * (end - start) < 0
    worst = tried[start][1].governing
    raise InputError(
        "size",
        f"no value of {', '.join(paths)} brings the worst utilisation to 1"
        f"{f' ({worst.id} governs)' if worst else ''}. Size another input, or narrow the "
        f"factors' bounds.{refusal}",
    )
