"""The exact bending of a prismatic member under a constant axial force: its stability functions.

They solve EI·v'''' + P·v'' = w, so a member needs no subdivision. Each is a function of the load
parameter z = P·L²/EI, which is positive in compression and is π² at Euler's load.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array, Real

# The z at which a member buckles between nodes that are held, by its number of hinges.
# The second is the square of the first root of tan u = u.
OWN_BUCKLING = np.array([4 * np.pi**2, 4.493409457909064**2, np.pi**2])
_SERIES = (2 / 93555, 1 / 4725, 2 / 945, 1 / 45, 1 / 3)  # Of (1 − h·cot h)/h², in powers of h².
_TAUT = -(600.0**2)  # Past this tension cosh overflows. Less tension leaves a greater moment.


def end_stiffness(z: Array, hinged: NDArray[np.bool_]) -> Array:
    """Return k₁₁, k₁₂ and k₂₂: the end moments over EI/L for unit end rotations.

    ``z`` has a row for each member, and ``hinged`` tells at which ends the member is hinged.
    """
    near, far, _ = _rigid_ends(z)
    start, end = ~hinged.T[:, :, None]
    own = near - np.divide(far**2, near, out=np.zeros_like(z), where=start != end)
    return np.array([start * own, (start & end) * far, end * own])


def fixed_end_moments(z: Array, hinged: NDArray[np.bool_]) -> Array:
    """Return the two end moments over wL², under a uniform load and with the nodes held."""
    near, far, moment = _rigid_ends(z)
    start, end = ~hinged.T[:, :, None]
    moment = moment * (1 + np.divide(far, near, out=np.zeros_like(z), where=start != end))
    return np.array([start * -moment, end * moment])


@np.errstate(invalid="ignore")  # An invalid sample stays NaN.
def force_terms(action: str, length: Real, at: Real, z: Array) -> Array:
    """Return the multipliers of the end moments and the line load that give a moment or a shear.

    ``at`` is a share of the length. Shear is the slope of the moment, so it acts across the
    deformed member.
    """
    u = np.sqrt(np.maximum(z, _TAUT) + 0j)  # Imaginary in tension, where sin becomes sinh.

    def sine(share: Real) -> Array:
        return np.asarray(share * np.sinc(u * share / np.pi))

    whole, middle = sine(1.0), np.cos(u / 2)
    if action == "moment":
        sag = -2 * length**2 * sine(at / 2) * sine((1 - at) / 2) / middle
        return np.array([-sine(1 - at) / whole, sine(at) / whole, sag]).real
    ends = (np.cos(u * share) / (length * whole) for share in (1 - at, at))
    return np.array([*ends, length * sine(at - 0.5) / middle]).real


def peaks(action: str, start: Array, end: Array, load: Array, z: Array) -> tuple[Array, Array]:
    """Return the two shares of the length at which a moment or a shear may peak between the ends.

    ``start`` and ``end`` are the anticlockwise end moments, and ``load`` is wL².
    """
    pressed = z > 0
    u = np.sqrt(np.maximum(np.abs(np.maximum(z, _TAUT)), 1e-12))
    h = np.minimum(u, 600) / 2
    # At ξ from midspan, the shear is in proportion to even·cos(uξ) + odd·sin(uξ).
    even = (start + end) * u**2 / (2 * np.where(pressed, np.sin(h), np.sinh(h)))
    odd = ((start - end) * z / 2 + load) / np.where(pressed, np.cos(h), np.cosh(h))
    with np.errstate(all="ignore"):
        ratio = np.nan_to_num(-even / odd if action == "moment" else odd / even)
        angle = np.where(pressed, np.arctan(ratio), np.arctanh(np.clip(ratio, -1, 1)))
    other = np.where(pressed, angle - np.copysign(np.pi, angle), angle)
    return np.clip(0.5 + angle / u, 0, 1), np.clip(0.5 + other / u, 0, 1)


def slope(function: Callable[[Array], Array], z: Array) -> Array:
    """Return the derivative by z of one of these functions, by a central difference."""
    step = 1e-6 * np.maximum(np.abs(z), 1)
    return np.asarray((function(z + step) - function(z - step)) / (2 * step))


def _rigid_ends(z: Array) -> tuple[Array, Array, Array]:
    """With no hinge: the near and far stiffness and the fixed-end moment; 4, 2 and 1/12 at 0."""
    square = z / 4
    h = np.sqrt(np.abs(square))
    tangent = np.tanh(h)
    np.tan(h, out=tangent, where=z > 0)
    f = np.polyval(_SERIES, np.clip(square, -1, 1))
    with np.errstate(all="ignore"):
        f = np.where(h < 0.15, f, (1 - h / tangent) / square)
    single = 1 - square * f
    return 1 / f + single, 1 / f - single, f / 4
