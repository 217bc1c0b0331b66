"""Reinforcing steel, alike in tension and compression."""

import numpy as np

from reliability.base.arrays import Real

# E_s in MPa. ACI 318 (20.2.2.2) and EN 1992 (3.2.7(4)) give the first, and NBR 6118 (8.3.5) the
# second. A model outside any code takes the one with which it was tested or published.
STEEL_MODULUS, NBR_STEEL_MODULUS = 200_000.0, 210_000.0
PROOF_STRAIN = 0.010


def hot_rolled(strain: Real, fy: Real, es: Real = NBR_STEEL_MODULUS) -> Real:
    """Elastic up to fy, then constant."""
    return np.minimum(np.maximum(es * strain, -fy), fy)


def hardening_modulus(fy: Real, es: Real = NBR_STEEL_MODULUS) -> Real:
    """The slope of cold-worked steel above 0.85 fy."""
    return 0.15 * fy / (PROOF_STRAIN - 0.85 * fy / es)


def cold_worked(strain: Real, fy: Real, es: Real = NBR_STEEL_MODULUS) -> Real:
    """Elastic up to 0.85 fy, then a straight line that passes through fy at a strain of 1 %."""
    size = np.abs(strain)
    hardened = fy + hardening_modulus(fy, es) * (size - PROOF_STRAIN)
    return np.sign(strain) * np.minimum(es * size, hardened)
