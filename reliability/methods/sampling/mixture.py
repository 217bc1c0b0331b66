"""Sampling densities: mixtures of normal laws in standard space."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array

_KERNELS = 200
# Below a deviation of √½ the weights would have no variance to estimate.
_NARROWEST = 0.75


@dataclass(frozen=True, eq=False)
class Mixture:
    """One component per row of ``centres``, with ``widths`` as its deviations along the axes."""

    centres: Array
    widths: Array
    shares: Array

    @classmethod
    def around(cls, centres: Array, shares: Array | None = None, width: float = 1.0) -> "Mixture":
        """Round components, with equal shares unless these are given."""
        shares = np.ones(len(centres)) if shares is None else shares
        return cls(centres, np.full(centres.shape, width), shares / shares.sum())

    @classmethod
    def of(cls, parts: Sequence[tuple[float, "Mixture"]]) -> "Mixture":
        """Several mixtures in these proportions."""
        shares = np.concatenate([share * part.shares for share, part in parts])
        return cls(
            np.vstack([part.centres for _, part in parts]),
            np.vstack([part.widths for _, part in parts]),
            shares / shares.sum(),
        )

    def draw(self, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
        """Points, each with the standard normal density over the mixture's."""
        # Each component gets its share of the points as nearly as whole numbers allow.
        ticks = (rng.permutation(count) + rng.random()) / count
        chosen = np.searchsorted(np.cumsum(self.shares[:-1]), ticks)
        u = rng.standard_normal((count, self.centres.shape[1])) * self.widths[chosen]
        u += self.centres[chosen]
        return u, np.concatenate([self._weights(u[k : k + 2048]) for k in range(0, count, 2048)])

    def _weights(self, u: Array) -> Array:
        precision = self.widths**-2
        fixed = (np.log(self.widths) + precision * self.centres**2 / 2).sum(axis=1)
        logs = u @ (precision * self.centres).T + (np.log(self.shares) - fixed)
        if (precision != 1).any():
            logs += u**2 @ ((1 - precision) / 2).T
        top = logs.max(axis=1)
        logs -= top[:, None]
        return np.asarray(np.exp(-top) / np.exp(logs, out=logs).sum(axis=1))


def kernels(points: Array, weights: Array, rng: np.random.Generator) -> Mixture:
    """A component on each of some hundred points: it follows any shape, in a few dimensions.

    The square root of the weights keeps some on the less likely parts of the domain.
    """
    chances = np.sqrt(weights / weights.max())
    chosen, counts = np.unique(
        rng.choice(len(points), _KERNELS, p=chances / chances.sum()), return_counts=True
    )
    shares = counts * (chances[chosen] + chances.mean())
    return Mixture.around(points[chosen], shares)


def fitted(points: Array, weights: Array, directions: Array) -> Mixture:
    """Normal laws with the moments of these points: they serve in many dimensions.

    One covers them all, and one more those that lie towards each of ``directions``. Each comes
    twice: as narrow as its points, and wide enough to keep the weights in check.
    """
    weights = weights / weights.sum()
    groups = [np.ones(len(points), dtype=bool)]
    if len(directions) > 1:
        nearest = np.argmax(points @ directions.T, axis=1)
        groups += [own for k in range(len(directions)) if weights[own := nearest == k].sum() > 0.02]
    centres, widths = [], []
    for own in groups:
        share = _tempered(weights[own], 2 * points.shape[1])
        centre = share @ points[own]
        variance = share @ (points[own] - centre) ** 2
        noise = share @ share
        usual = float(np.median(variance))
        variance = usual + _denoised(variance - usual, 2 * noise * usual**2)
        width = np.sqrt(np.maximum(variance, 1e-6))
        centres += [_denoised(centre, noise * np.minimum(width**2, 1))] * 2
        widths += [width, np.maximum(width, _NARROWEST)]
    shares = np.repeat([weights[own].sum() for own in groups], 2)
    return Mixture(np.array(centres), np.array(widths), shares / shares.sum())


def _tempered(weights: Array, wanted: int) -> Array:
    """Weights that sum to 1, evened out until they are worth so many points."""
    for power in (1, 0.7, 0.5, 0.3, 0):
        shares = weights**power / np.sum(weights**power)
        if shares @ shares * wanted < 1:
            break
    return np.asarray(shares)


def _denoised(estimates: Array, noise: Array | float) -> Array:
    """Shrink what may be chance: over many axes, such errors add up and ruin the weights."""
    return estimates * np.maximum(0, 1 - noise / np.maximum(estimates**2, 1e-300))
