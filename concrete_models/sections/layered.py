"""Sagging of a rectangular or T section, at mean or realised values, in N, mm and MPa.

Sections stay plane, the concrete has its gross area and no tension stiffening, and the bars are
elastic-plastic. Each layer of concrete follows the compression curve or, once cracked, the matrix
and fibre laws. The layers are integrated by Gauss between the laws' corners, so that the moment
is smooth enough for FORM.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from concrete_models.materials.fibre_action import FibreLaw
from concrete_models.materials.laws import concrete, steel
from concrete_models.materials.laws.fibres import CRACK_BAND, MATRIX_DECAY
from concrete_models.sections.roots import rising_root
from reliability.base.arrays import Array, Real


def _gauss(count: int, power: int = 1) -> tuple[Array, Array]:
    """Points on 0 to 1, crowded towards 0 by ``power``, with the weights of ∫f and of ∫x f."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    t = (nodes + 1) / 2
    points, weights = t**power, weights / 2 * power * t ** (power - 1)
    return points[:, None, None], np.stack([weights, weights * points])


_COMPRESSION = _gauss(5)
_BRIDGING = _gauss(7, 2)  # Fibres engage within the first hundredth of their reach.
_FIRST_STRAIN = 0.015  # Of the crushing strain: the section is still uncracked.
_BATCH = 500  # Realisations solved together: their arrays stay in the cache.
# The points of the first search for the peak moment, and the offsets of each finer one. More
# points separate nearby peaks better, and each costs one solve of the section.
_COARSE, _ZOOM = 12, np.arange(-3, 4)[:, None]


class SectionState(NamedTuple):
    """The section in equilibrium. ``depth`` is that of the neutral axis."""

    top_strain: Real
    depth: Real
    moment: Real

    @property
    def curvature(self) -> Real:
        return self.top_strain / self.depth


@dataclass(frozen=True)
class LayeredSection:
    """Each value is a float, or a flat array with one entry for each realisation.

    ``bars`` holds the depth and area of each layer. A rectangle has no ``flange``, which is
    otherwise its width and depth.
    """

    height: Real
    width: Real
    bars: tuple[tuple[Real, Real], ...]
    fc: Real
    fy: Real
    es: Real = steel.NBR_STEEL_MODULUS
    flange: tuple[Real, Real] | None = None
    fibres: FibreLaw | None = None

    def moment_curvature(self, points: int = 200) -> SectionState:
        """The path of one section, from first loading until its top crushes."""
        states = self._balanced(np.linspace(np.log(_FIRST_STRAIN / 10), 0, points)[:, None])
        return SectionState(*(values[:, 0] for values in states))

    def strongest(self) -> SectionState:
        """The state of greatest moment, which with fibres may come well before crushing."""
        values = [getattr(self, field.name) for field in fields(self)]
        batches = (
            LayeredSection(*_sliced(values, slice(start, start + _BATCH)))._peak()
            for start in range(0, _size(values), _BATCH)
        )
        return SectionState(*map(np.concatenate, zip(*batches, strict=True)))

    def _peak(self) -> SectionState:
        """A coarse search of the path, two finer ones, and a parabola through the best three."""
        levels = np.linspace(np.log(_FIRST_STRAIN), 0, _COARSE)[:, None]
        spacing = levels[1, 0] - levels[0, 0]
        states = self._balanced(levels, tolerance=1e-3)
        for tolerance in (1e-4, 1e-10):
            best, spacing = np.argmax(states.moment, axis=0), spacing / 3
            levels = np.minimum(_pick(levels, best), -3 * spacing) + spacing * _ZOOM
            states = self._balanced(levels, _pick(states.depth, best), tolerance)
        best = np.argmax(states.moment, axis=0)
        middle = np.clip(best, 1, len(levels) - 2)
        before, at, after = (_pick(states.moment, middle + step) for step in (-1, 0, 1))
        shift = (after - before) / (2 * np.maximum(2 * at - before - after, 1e-12 * at))
        level = _pick(levels, middle) + spacing * np.clip(shift, -1, 1)
        vertex = self._balanced(level[None], _pick(states.depth, best))
        groups = zip(states, vertex, self._yielding(), strict=True)
        candidates = SectionState(*(np.concatenate(group) for group in groups))
        best = np.argmax(candidates.moment, axis=0)
        return SectionState(*(_pick(values, best) for values in candidates))

    def _balanced(
        self, levels: Array, guess: Real = None, tolerance: float = 1e-10
    ) -> SectionState:
        """Equilibrium at top strains of exp(levels) times the crushing strain, one to a row."""
        top = np.exp(levels) * concrete.limit_strain(self.fc)
        at_top = self._compression(top)
        return self._solve(lambda _: (top, at_top), guess, tolerance)

    def _yielding(self) -> SectionState:
        """As each layer yields, or else at crushing: corners of the path, which a grid misses."""
        levels = np.stack(np.broadcast_arrays(*(np.atleast_1d(level) for level, _ in self.bars)))
        yielding, crushing = self.fy / self.es, concrete.limit_strain(self.fc)

        def top_at(depth: Real) -> tuple[Real, Real]:
            top = 1 / np.maximum((levels - depth) / (yielding * depth), 1 / crushing)
            return top, self._compression(top)

        return self._solve(top_at, None, 1e-10)

    def _solve(
        self, top_at: Callable[[Real], tuple[Real, Real]], guess: Real, tolerance: float
    ) -> SectionState:
        """``top_at`` gives the top strain, and its `_compression`, for a neutral axis."""

        def imbalance(logit: Real) -> Real:
            depth = self.height / (1 + np.exp(-logit))
            push, pull, _ = self._forces(*top_at(depth), depth)
            return np.log(push / pull)

        # Both forces are close to powers of x/(h − x), so on these scales the root is near-linear.
        start = -1.2 if guess is None else np.log(guess / (self.height - guess))
        depth = self.height / (1 + np.exp(-rising_root(imbalance, start, tolerance)))
        top, at_top = top_at(depth)
        return SectionState(top + np.zeros_like(depth), depth, self._forces(top, at_top, depth)[2])

    def _forces(self, top: Real, at_top: Real, depth: Real) -> tuple[Real, Real, Real]:
        """The whole compression, the whole tension, and their moment about the neutral axis."""
        curvature = top / depth
        pushed = [self.width * part for part in at_top]
        pulled = [self.width * part for part in self._tension(curvature * self.height - top)]
        if self.flange is not None:
            overhang, strain = self.flange[0] - self.width, curvature * self.flange[1] - top
            below = self._compression(np.maximum(-strain, 0))
            cracked = self._tension(np.maximum(strain, 0))
            pushed = [pushed[i] + overhang * (at_top[i] - below[i]) for i in (0, 1)]
            pulled = [pulled[i] + overhang * cracked[i] for i in (0, 1)]
        push, pull = pushed[0] / curvature, pulled[0] / curvature
        moment = (pushed[1] + pulled[1]) / curvature**2
        for level, area in self.bars:
            force = area * steel.hot_rolled(curvature * level - top, self.fy, self.es)
            push, pull = push - np.minimum(force, 0), pull + np.maximum(force, 0)
            moment = moment + force * (level - depth)
        return push, pull, moment

    def _compression(self, shortening: Real) -> tuple[Real, Real]:
        """∫σ dε and ∫σ ε dε, from zero to this shortening."""
        points, weights = _COMPRESSION
        shortening = np.minimum(shortening, self._zero_stress_strain)
        area, moment = _sums(weights, concrete.compression_stress(points * shortening, self.fc))
        return area * shortening, moment * shortening**2

    def _tension(self, strain: Real) -> tuple[Real, Real]:
        """∫σ dε and ∫σ ε dε, from zero to this elongation."""
        fct, ec = self._matrix
        elastic = np.minimum(strain, fct / ec)
        opened, fading = strain - elastic, 1 / (MATRIX_DECAY * CRACK_BAND)
        left = np.exp(-opened / fading)
        area = fct * fading * (1 - left)
        moment = fading * (area - fct * opened * left)
        if self.fibres is not None:
            points, weights = _BRIDGING
            width = np.minimum(CRACK_BAND * opened, self.fibres.reach)
            mean, first = _sums(weights, self.fibres.stress(points * width))
            bridged = width / CRACK_BAND
            area, moment = area + mean * bridged, moment + first * bridged**2
        triangle = ec * elastic**2 / 2
        return triangle + area, elastic * (2 / 3 * triangle + area) + moment

    @cached_property
    def _zero_stress_strain(self) -> Real:
        """Where the compression curve is back at zero: before crushing, in very weak concrete."""
        return concrete.plasticity_number(self.fc) * concrete.peak_strain(self.fc)

    @cached_property
    def _matrix(self) -> tuple[Real, Real]:
        return concrete.tensile_strength(self.fc), concrete.modulus(self.fc)


def _size(value: Any) -> int:
    """The number of realisations in nested values."""
    return max(map(_size, value)) if isinstance(value, tuple | list) else np.size(value)


def _sliced(value: Any, part: slice) -> Any:
    if not isinstance(value, tuple | list):
        return value[part] if np.size(value) > 1 else value
    items = [_sliced(item, part) for item in value]
    return type(value)(*items) if isinstance(value, FibreLaw) else tuple(items)


def _sums(weights: Array, values: Array) -> Array:
    return (weights @ values.reshape(len(values), -1)).reshape(2, *values.shape[1:])


def _pick(rows: Real, index: Real) -> Real:
    """From each column, the entry of its own row."""
    return rows[index, np.arange(rows.shape[1])]
