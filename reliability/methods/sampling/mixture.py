"""Sampling densities: mixtures of normal distributions in standard space."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds


@dataclass(frozen=True, eq=False)
class Mixture:
    """One component per row of ``centres``, with ``widths`` as its deviations along the axes."""

    centres: Array
    widths: Array
    shares: Array

    @classmethod
    def around(cls, centres: Array, shares: Array | None = None, width: float = 1.0) -> "Mixture":
        """Build isotropic components, with equal shares unless these are given."""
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
        block = thresholds.WEIGHT_BLOCK
        return u, np.concatenate([self._weights(u[k : k + block]) for k in range(0, count, block)])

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
        rng.choice(len(points), thresholds.KERNELS, p=chances / chances.sum()), return_counts=True
    )
    shares = counts * (chances[chosen] + chances.mean())
    return Mixture.around(points[chosen], shares)


def fitted(points: Array, weights: Array, directions: Array) -> Mixture:
    """Fit normal distributions to the moments of these points. This works in many dimensions.

    One covers them all, and one more those that lie towards each of ``directions``. Each comes
    twice: as narrow as its points, and wide enough to keep the weights in check.
    """
    weights = weights / weights.sum()
    groups = [np.ones(len(points), dtype=bool)]
    if len(directions) > 1:
        nearest = np.argmax(points @ directions.T, axis=1)
        towards = (nearest == k for k in range(len(directions)))
        groups += [own for own in towards if weights[own].sum() > thresholds.MIN_FITTED_SHARE]
    centres, widths = [], []
    for own in groups:
        share = _tempered(weights[own], thresholds.EFFECTIVE_POINTS_PER_VARIABLE * points.shape[1])
        centre = share @ points[own]
        variance = share @ (points[own] - centre) ** 2
        noise = share @ share
        usual = float(np.median(variance))
        variance = usual + _denoised(variance - usual, 2 * noise * usual**2)
        width = np.sqrt(np.maximum(variance, thresholds.MIN_FITTED_VARIANCE))
        centres += [_denoised(centre, noise * np.minimum(width**2, 1))] * 2
        widths += [width, np.maximum(width, thresholds.MIN_DEFENSIVE_WIDTH)]
    shares = np.repeat([weights[own].sum() for own in groups], 2)
    return Mixture(np.array(centres), np.array(widths), shares / shares.sum())


def _tempered(weights: Array, wanted: int) -> Array:
    """Weights that sum to 1, evened out until their effective sample size is ``wanted``."""
    for power in thresholds.TEMPERING_POWERS:
        shares = weights**power / np.sum(weights**power)
        if shares @ shares * wanted < 1:
            break
    return np.asarray(shares)


def _denoised(estimates: Array, noise: Array | float) -> Array:
    """Shrink estimates within their sampling noise, which over many axes ruins the weights."""
    return estimates * np.maximum(0, 1 - noise / np.maximum(estimates**2, thresholds.TINY))
