"""Failure surfaces of plain and fibre concrete, over principal stresses in any order.

Each gives an equivalent stress, which reaches ``fc`` on the surface.
"""

from typing import NamedTuple

import numpy as np

from reliability.base.arrays import Real

_ROOT2, _ROOT3 = 2**0.5, 3**0.5
_TINY = 1e-30
_COMPRESSED = 1e-3  # MPa: with no principal stress above this, the compression meridians apply.


class Ottosen(NamedTuple):
    """The parameters of Ottosen's (1977) surface; λ is given on its two meridians."""

    alpha: Real
    beta: Real
    lambda_c: Real
    lambda_t: Real


class Meridians(NamedTuple):
    """ξ = a0 + a1 ρ + a2 ρ² in tension, and ξ = a0 + b1 ρ + b2 ρ² in compression."""

    a0: Real
    a1: Real
    a2: Real
    b1: Real
    b2: Real


COMPRESSION_MERIDIANS = Meridians(0.1775, -1.4554, -0.1576, -0.7807, -0.1763)


def invariants(s1: Real, s2: Real, s3: Real) -> tuple[Real, Real, Real]:
    """I1, J2 and cos 3θ, which is 1 on the tensile meridian and −1 on the compressive one."""
    i1 = s1 + s2 + s3
    d1, d2, d3 = s1 - i1 / 3, s2 - i1 / 3, s3 - i1 / 3
    j2 = (d1 * d1 + d2 * d2 + d3 * d3) / 2
    return i1, j2, np.clip(1.5 * _ROOT3 * d1 * d2 * d3 / (j2 * np.sqrt(j2) + _TINY), -1, 1)


def ottosen_parameters(fc: Real, fct: Real) -> Ottosen:
    """The Model Code 2010 calibration (5.1.6), for 20 ≤ fc ≤ 128 MPa."""
    t, biaxial, q = fct / fc, 1.2 - fc / 1000, fc / 100
    x, y = -240 / fc, (185 - 180 * q + 260 * q**2 - 84 * q**3) / fc
    h = -(_ROOT2 * x + y) / (y / _ROOT2 - 1 / 3)
    beta = (_ROOT2 - 3 * y / (t * biaxial)) / (h - 9 * y / (biaxial - t))
    lambda_c = (1 - h / (3 * y)) * _ROOT3 * beta + _ROOT3 + _ROOT2 / (_ROOT3 * y)
    lambda_t = (
        (2 * _ROOT3 - biaxial * h / (_ROOT3 * y)) * beta
        + _ROOT3 / biaxial
        + _ROOT2 * biaxial / (_ROOT3 * y)
    )
    return Ottosen((h * beta - _ROOT2) / y, beta, lambda_c, lambda_t)


def ottosen_stress(s1: Real, s2: Real, s3: Real, parameters: Ottosen) -> Real:
    """Equivalent stress of plain concrete; proportional to the stresses."""
    alpha, beta, lambda_c, lambda_t = parameters
    i1, j2, cos3 = invariants(s1, s2, s3)
    ratio = lambda_c / lambda_t
    r = np.arctan((2 * ratio - 1) / _ROOT3)
    rounded = lambda_c / np.cos(np.pi / 3 - r) * np.cos(np.arccos(np.cos(3 * r) * cos3) / 3)
    # Strong concretes have λc/λt under 1/2, which no rounded triangle can join.
    cos = np.cos(np.arccos(cos3) / 3)
    pointed = ((2 * cos - 1) * lambda_t + 4 * lambda_c * (1 - cos)) * cos
    b = np.where(ratio > 0.5, rounded, pointed) * np.sqrt(j2) + beta * i1
    return (b + np.sqrt(b * b + 4 * alpha * j2)) / 2


def tension_meridians(fc: Real, fct: Real) -> Meridians:
    """The meridians that Titello (2020) uses once a principal stress is tensile."""
    t = fct / fc
    large, small = -12.62 + 13.49 * t - 2.48 * t**2, -1.26 + 1.35 * t - 0.25 * t**2
    return Meridians(
        -(19.68 * t + 1.82 * t**2) / large,
        (1.52 + 0.95 * t + 0.54 * t**2) / small,
        (2.73 - 8.73 * t) / large,
        (0.62 + 2.44 * t + 0.42 * t**2) / small,
        (2.86 - 10.76 * t - 0.017 * t**2) / large,
    )


def biaxial_ratio(fc: Real, post_cracking: Real) -> Real:
    """Equal-biaxial strength over fc, the fibres acting as confinement (Murugappan et al. 1993)."""
    a0, a1, a2, _, _ = COMPRESSION_MERIDIANS
    confinement = post_cracking / fc
    slope = a1 * (2 / 3) ** 0.5 + 2 / _ROOT3
    return confinement + _positive_root(a0 + _ROOT3 * confinement, slope, 2 / 3 * a2)


def fibre_factor(fc: Real, post_cracking: Real) -> Real:
    """k of Seow and Swaddiwudhipong (2005): 1 without fibres, and less with them."""
    a0, a1, a2, _, _ = COMPRESSION_MERIDIANS
    p = biaxial_ratio(fc, post_cracking)
    return _positive_root(a0 + 2 * p / _ROOT3, a1, a2) / ((2 / 3) ** 0.5 * p)


def willam_warnke_stress(s1: Real, s2: Real, s3: Real, fc: Real, fct: Real, k: Real = 1.0) -> Real:
    """Equivalent stress of fibre concrete, fc (ρ/ρs)³, with ``k`` from `fibre_factor`.

    The surface jumps by about 10 % where the largest principal stress turns tensile.
    """
    i1, j2, cos3 = invariants(s1, s2, s3)
    tensile = np.maximum(np.maximum(s1, s2), s3) > _COMPRESSED
    pairs = zip(tension_meridians(fc, fct), COMPRESSION_MERIDIANS, strict=True)
    a0, a1, a2, b1, b2 = (np.where(tensile, one, other) for one, other in pairs)
    to_apex = a0 - i1 / (_ROOT3 * fc)
    room = np.maximum(to_apex, 1e-9)
    rt, rc = _positive_root(room, a1, a2) / k, _positive_root(room, b1, b2)
    cos, spread = np.cos(np.arccos(cos3) / 3), rc * rc - rt * rt
    oval = 4 * spread * cos * cos
    root = np.sqrt(np.maximum(oval + 5 * rt * rt - 4 * rt * rc, 0))
    radius = rc * (2 * spread * cos + (2 * rt - rc) * root) / (oval + (rc - 2 * rt) ** 2)
    # Tension beyond the apex has failed, even with no deviator.
    return fc * ((np.sqrt(2 * j2) / fc + room - to_apex) / radius) ** 3


def _positive_root(constant: Real, linear: Real, square: Real) -> Real:
    """Of constant + linear x + square x², for a positive constant and a negative square term."""
    return 2 * constant / (np.sqrt(linear * linear - 4 * square * constant) - linear)
