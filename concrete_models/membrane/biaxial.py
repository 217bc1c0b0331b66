"""The failure surfaces, cut by the plane of the membrane and laid out as two tables."""

from typing import NamedTuple

import numpy as np

from concrete_models.materials.laws import surfaces
from concrete_models.materials.laws.concrete import tensile_strength
from concrete_models.membrane.mesh import Floats
from concrete_models.membrane.model import Mix

_CALIBRATED = (20.0, 128.0)  # MPa: outside this range a surface keeps the shape at its end.
_RATIOS = np.linspace(0, 1, 41)
_FIBRE_WIDTH = 1.0  # mm: about where the fibres' stress peaks, at Lim's post-cracking strength.


class Envelope(NamedTuple):
    """Plane strengths over the uniaxial ones."""

    crushing: Floats
    lateral: Floats
    cracking: Floats

    def crushing_factor(self, stress_ratio: Floats) -> Floats:
        """At this ratio of the lesser compression to the greater."""
        return np.interp(stress_ratio, _RATIOS, self.crushing)

    def cracking_factor(self, compression: Floats) -> Floats:
        """Under this lateral compression over fc. No crack opens below half of fct."""
        return np.maximum(np.interp(compression, self.lateral, self.cracking), 0.5)


def envelope(mix: Mix) -> Envelope:
    """Ottosen's surface, but Seow and Swaddiwudhipong's for the crushing of fibre concrete."""
    fc = float(np.clip(mix.fc, *_CALIBRATED))
    fct = float(tensile_strength(fc))
    parameters = surfaces.ottosen_parameters(fc, fct)

    def reach(s1: Floats, s2: Floats) -> Floats:
        return np.asarray(fc / surfaces.ottosen_stress(s1, s2, 0.0, parameters))

    to_crack = reach(fct * (1 - _RATIOS), -fc * _RATIOS)
    if mix.fibres is None:
        crushing = reach(-fc * _RATIOS, np.full_like(_RATIOS, -fc))
    else:
        crushing = _fibre_crushing(fc, fct, float(mix.fibres.stress(_FIBRE_WIDTH)))
    return Envelope(crushing / crushing[0], to_crack * _RATIOS, to_crack * (1 - _RATIOS))


def _fibre_crushing(fc: float, fct: float, confinement: float) -> Floats:
    """By bisection, since this equivalent stress is not proportional to the stresses."""
    k = surfaces.fibre_factor(fc, confinement)
    factor, step = np.full_like(_RATIOS, 2.0), 1.0
    for _ in range(16):
        stress = surfaces.willam_warnke_stress(
            0.0, -fc * factor * _RATIOS, -fc * factor, fc, fct, k
        )
        factor += np.where(stress < fc, step, -step)
        step /= 2
    return factor
