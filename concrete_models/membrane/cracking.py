"""Concrete with smeared cracks: total strains in, stresses out, at every point at once.

Arrays of two rows hold the direction across the first crack, then the one along it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from concrete_models.materials.laws import concrete as laws
from concrete_models.membrane.biaxial import envelope
from concrete_models.membrane.mesh import Floats
from concrete_models.membrane.model import Mix, Modelling

_RUBBLE = 0.05  # Of its strength: what crushed concrete keeps.
_TINY = 1e-20


class Damage(NamedTuple):
    """What the points remember of the last equilibrium.

    ``cracked`` and ``crushed`` are the secant moduli on which they unload, ``secant`` is the
    present one over Ec, and ``fct`` and ``confined`` are the biaxial strengths. ``axes`` holds
    cos 2θ and sin 2θ, which fixed cracks keep.
    """

    cracked: Floats
    crushed: Floats
    secant: Floats
    fct: Floats
    confined: Floats
    axes: Floats


class Response(NamedTuple):
    """The state of the points in their own axes, and ``cartesian`` as σx, σy and τxy."""

    strain: Floats
    stress: Floats
    axes: Floats
    softened: Floats
    shear_modulus: Floats
    cartesian: Floats


class SmearedConcrete:
    """``band`` is the width into which each point's crack or crushing localises.

    ``averaged`` turns a strain at each point into its mean over the neighbourhood.
    """

    def __init__(
        self,
        mix: Mix,
        modelling: Modelling,
        band: Floats,
        stiffening: Floats,
        averaged: Callable[[Floats], Floats],
    ) -> None:
        self.mix, self.modelling = mix, modelling
        self.band, self.stiffening, self.averaged = band, stiffening, averaged
        self.fct = float(laws.tensile_strength(mix.fc))
        self.modulus = float(laws.modulus(mix.fc))
        self.peak_strain = float(laws.peak_strain(mix.fc))
        self.envelope = envelope(mix)
        self.decay = self.fct / (0.073 * mix.fc**0.18)  # fct / G_F, Model Code 2010, Eq. 5.1-9.
        energy = modelling.crushing * mix.fc**0.5
        self.crushing_strain = 2 * energy / (np.sqrt(np.pi) * (1 - _RUBBLE) * mix.fc * band)

    def intact(self) -> Damage:
        ones = np.ones((2, len(self.band)))
        axes = ones * [[1], [0]]
        return Damage(self.modulus * ones, 1e9 * ones, ones, self.fct * ones[0], ones[0], axes)

    def respond(self, cartesian: Floats, damage: Damage) -> Response:
        """The stresses at these εx, εy and γxy."""
        ex, ey, gamma = cartesian
        centre, across, up = (ex + ey) / 2, (ex - ey) / 2 + _TINY, gamma / 2
        radius = np.sqrt(across * across + up * up) + _TINY**2
        axes = np.array((across, up)) / radius
        if self.modelling.fixed_cracks:
            frozen = damage.cracked[0] < self.modulus
            axes = np.where(frozen, damage.axes, axes)
            radius = across * axes[0] + up * axes[1]
        strain = self._uniaxial(centre + radius, centre - radius, damage)
        opening = np.maximum(np.maximum(strain[0], strain[1]), 0)
        # The strain in one band of elements grows without bound as the mesh is refined, while
        # the law was measured over several cracks.
        softened = np.minimum(1 / (0.8 + self.modelling.softening * self.averaged(opening)), 1)
        stress = self._stress(strain, softened, damage)
        mean, half = (stress[0] + stress[1]) / 2, (stress[0] - stress[1]) / 2
        shear_modulus = half / (2 * radius + _TINY**2)
        deviator = half * axes
        if self.modelling.fixed_cracks:
            retained = laws.shear_retention(opening) * self.modulus / 2
            shear_modulus = np.where(frozen, retained, shear_modulus)
            slip = 2 * (up * axes[0] - across * axes[1])
            deviator += retained * slip * np.array((-axes[1], axes[0]))
        components = np.array((mean + deviator[0], mean - deviator[0], deviator[1]))
        return Response(strain, stress, axes, softened, shear_modulus, components)

    def moduli(self, response: Response, damage: Damage) -> Floats:
        """Two normal moduli and the shear modulus to iterate with: tangents, but kept positive."""
        strain, stress = response.strain, response.stress
        nudge = np.where(strain > 0, 1e-8, -1e-8)
        tangent = (self._stress(strain + nudge, response.softened, damage) - stress) / nudge
        normal = np.maximum(tangent, 0.05 * _secant(response))
        return np.clip(np.vstack((normal, response.shear_modulus)), 5e-5 * self.modulus, None)

    def damaged(self, response: Response, damage: Damage) -> Damage:
        """The memory after an equilibrium with this response."""
        strain, (s1, s2), secant = response.strain, response.stress, _secant(response)
        cracked = strain > damage.fct / self.modulus
        crushed = strain < -self.peak_strain * damage.confined
        fct = self.fct * self.envelope.cracking_factor(-s2 / self.mix.fc)
        return Damage(
            np.where(cracked, np.minimum(damage.cracked, secant), damage.cracked),
            np.where(crushed, np.minimum(damage.crushed, secant), damage.crushed),
            np.where(np.abs(strain) > 1e-12, np.minimum(secant / self.modulus, 1), 1),
            np.where(cracked[0] | (damage.cracked[0] < self.modulus), damage.fct, fct),
            self.envelope.crushing_factor(np.maximum(s1, s2) / np.minimum(s2, -_TINY)),
            response.axes,
        )

    def crack_widths(self, response: Response, damage: Damage) -> Floats:
        return self._width(response.strain[0], damage)

    def _width(self, strain: Floats, damage: Damage) -> Floats:
        return self.band * np.maximum(strain - damage.fct / self.modulus, 0)

    def _uniaxial(self, e1: Floats, e2: Floats, damage: Damage) -> Floats:
        """Strains less Poisson's part, −ν σ / Ec, which thus fades as a crack sheds its stress."""
        nu, (k1, k2) = laws.POISSON, damage.secant
        least, most = -self.mix.fc * damage.confined / self.modulus, self.fct / self.modulus
        elastic = k1 * (e1 + nu * k2 * e2) / (1 - nu * nu * k1 * k2)
        along = e2 + nu * np.minimum(np.maximum(elastic, least), most)
        return np.array((e1 + nu * np.minimum(np.maximum(k2 * along, least), most), along))

    def _stress(self, strain: Floats, softened: Floats, damage: Damage) -> Floats:
        width = self._width(strain, damage)
        tension = damage.fct * np.exp(-np.minimum(self.decay * width, 30))
        if self.mix.fibres is not None:
            bridged = self.modelling.fibre_dispersion * self.mix.fibres.stress(width)
            tension = np.minimum(tension + bridged, np.maximum(damage.fct, bridged))
        bonded = self.stiffening * laws.tension_stiffening(strain, damage.fct, self.modulus)
        tension = np.maximum(np.maximum(tension, bonded), laws.CRACKED_FLOOR * self.fct)

        shortening = -strain / damage.confined
        rising = laws.compression_stress(np.minimum(shortening, self.peak_strain), self.mix.fc)
        beyond = np.maximum(shortening - self.peak_strain, 0) / self.crushing_strain
        falling = _RUBBLE + (1 - _RUBBLE) * np.exp(-np.minimum(beyond * beyond, 30))
        compression = softened * damage.confined * rising * falling
        tension = np.minimum(tension, damage.cracked * strain)
        compression = np.maximum(-compression, damage.crushed * strain)
        return np.asarray(np.where(strain > 0, tension, compression))


def _secant(response: Response) -> Floats:
    return np.asarray(np.abs(response.stress) / (np.abs(response.strain) + _TINY))
