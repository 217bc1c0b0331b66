"""Sampling densities: mixtures of normal distributions in standard space."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import thresholds
from reliability.methods.openturns_backend import Components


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

    def draw(self, count: int, rng: np.random.Generator) -> Array:
        """Return points, of which each component gets its share as nearly as can be."""
        ticks = (np.arange(count) + rng.random()) / count
        chosen = np.searchsorted(np.cumsum(self.shares[:-1]), ticks)
        u = rng.standard_normal((count, self.centres.shape[1])) * self.widths[chosen]
        return np.asarray(u + self.centres[chosen])

    def weights(self, u: Array) -> Array:
        """Return the standard normal density over the mixture's, at each point."""
        block = thresholds.WEIGHT_BLOCK
        parts = (self._weights(u[k : k + block]) for k in range(0, len(u), block))
        return np.concatenate([np.empty(0), *parts])

    def in_few_dimensions(self) -> tuple["Mixture", Array | None]:
        """Return this mixture, and the few axes (rows) along which alone it is not standard.

        With no such axes, they are None. Among very many variables the mixture is changed so
        that it has them.
        """
        most, size = thresholds.MAX_DENSITY_VARIABLES, self.centres.shape[1]
        if size <= most and (2 * len(self.centres) > size or (self.widths != 1).any()):
            return self, None
        _, lengths, axes = np.linalg.svd(self.centres, full_matrices=False)
        axes = axes[: np.clip(np.sum(lengths > thresholds.ZERO_BETA), 1, most)]
        return Mixture.around(self.centres @ axes.T @ axes, self.shares), axes

    def along(self, axes: Array | None) -> Components:
        """Return the components, in the coordinates of the axes from `in_few_dimensions`."""
        if axes is None:
            return Components(self.centres, self.widths, self.shares)
        centres = self.centres @ axes.T
        return Components(centres, np.ones(centres.shape), self.shares)

    def merged(self) -> "Mixture":
        """Return the mixture with each component's share given to a likelier one close to it."""
        kept: list[int] = []
        shares = self.shares.copy()
        for k in np.argsort(-self.shares, kind="stable").tolist():
            gaps = np.linalg.norm(self.centres[kept] - self.centres[k], axis=1)
            if kept and gaps.min() < thresholds.SAME_COMPONENT_DISTANCE:
                shares[kept[gaps.argmin()]] += shares[k]
            else:
                kept.append(k)
        return Mixture(self.centres[kept], self.widths[kept], shares[kept])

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
    count = min(thresholds.KERNELS, thresholds.KERNEL_FLOATS // points.shape[1])
    chosen, counts = np.unique(
        rng.choice(len(points), count, p=chances / chances.sum()), return_counts=True
    )
    shares = counts * (chances[chosen] + chances.mean())
    return Mixture.around(points[chosen], shares).merged()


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
