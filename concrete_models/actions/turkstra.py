"""Actions as random factors, of which one is at its maximum and the others accompany it.

This is Turkstra's rule. A *situation* is a tuple of the paths that are set to zero: those of the
loads that are absent, and switches whose specified value is 1.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import product

import numpy as np

from concrete_models.codes.combination import Action, may_act_together
from reliability.base.arrays import Real
from reliability.probability.problem import Values

# Switches. At zero, an action leads; it acts the other way; a permanent load relieves the mode.
FOLLOWS, FORWARD, ADVERSE = ".follows", ".forward", ".adverse"
PRESENT = ".present"  # At zero, the whole action is absent.
SWITCHES = (FOLLOWS, FORWARD, ADVERSE, PRESENT)


def random_paths(action: Action) -> dict[str, str]:
    """Return the path of each random factor of an action, by its role."""
    path = f"actions.{action.name}"
    if action.is_permanent:
        return {"": path, "relieving": f"{path}.relieving"}
    return {role: f"{path}.{role}" for role in ("maximum", "companion", "model")}


def switches(action: Action) -> tuple[str, ...]:
    """Return the paths of a variable action's switches."""
    return tuple(f"actions.{action.name}{end}" for end in (FOLLOWS, FORWARD, PRESENT))


def either(x: Values, switch: str, on: str, off: str) -> Real:
    """Return the input at one of two paths, reading only the one that a situation needs."""
    if np.ndim(state := x[switch]):
        return np.where(state, x[on], x[off])
    return x[on if state else off]


def direction(x: Values, action: Action) -> Real:
    """Return 1, or −1 where a variable action is reversed, or 0 where it is absent."""
    _, forward, present = switches(action)
    return (2 * x[forward] - 1) * x[present]


def situations(actions: Sequence[Action]) -> Iterator[tuple[str, ...]]:
    """Yield each variable action leading, with every choice of companions and of signs.

    The last has no variable action. Earthquakes are always absent, since they get no β.
    """
    variable = [action for action in actions if not action.is_permanent]
    choices = [
        (0,) if a.type == "seismic" else (1, -1, 0) if a.reverses else (1, 0) for a in variable
    ]
    for signs in product(*choices):
        acting = [action for action, sign in zip(variable, signs, strict=True) if sign]
        if may_act_together(acting):
            off = [
                switches(a)[1 if s else 2] for a, s in zip(variable, signs, strict=True) if s < 1
            ]
            yield from ((switches(leading)[0], *off) for leading in acting)
            if not acting:
                yield tuple(off)


def switched(situation: Collection[str], end: str) -> list[str]:
    """Return the names of the actions whose switch of this kind is off in a situation."""
    return [p.removeprefix("actions.").removesuffix(end) for p in situation if p.endswith(end)]
