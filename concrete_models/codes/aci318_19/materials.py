"""Concrete properties and strength reduction factors. Stresses are in MPa."""

import numpy as np

from reliability.base.arrays import Real

PHI_STRUT_AND_TIE = 0.75  # Table 21.2.1(g): struts, ties, nodal zones and bearing areas.
# Table 20.2.2.4(a), in a strut-and-tie region: Grade 80 in longitudinal ties, and Grade 60 in all
# other steel. Each is the higher of the inch-pound and the metric edition's values.
MAX_LONGITUDINAL_YIELD, MAX_OTHER_YIELD = 551.6, 420.0


def modulus_of_rupture(fc: Real, lightweight: Real = 1.0) -> Real:
    """f_r (19.2.3.1)."""
    return 0.62 * lightweight * np.sqrt(np.maximum(fc, 0.0))


def lightweight_factor(density: Real) -> Real:
    """λ from the equilibrium density in kg/m³ (Table 19.2.4.1(a))."""
    return np.clip(0.0075 * density / 16.0185, 0.75, 1.0)
