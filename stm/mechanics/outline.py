"""Distances in the concrete."""

import math

import numpy as np
import shapely
from shapely import Polygon

from reliability.base.arrays import Array, Real


class Outline:
    """The edges of a region and of its openings."""

    def __init__(self, polygon: Polygon) -> None:
        self.polygon = polygon
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygon)]
        self._starts = np.concatenate([ring[:-1] for ring in rings])
        self._edges = np.concatenate([ring[1:] for ring in rings]) - self._starts

    def reach(self, point: Real, direction: Real) -> tuple[float, float]:
        """How far the concrete runs from a point inside it: along a unit vector, and against it."""
        (ex, ey), (ox, oy) = self._edges.T, (self._starts - point).T
        turn = direction[0] * ey - direction[1] * ex
        turn = np.where(np.abs(turn) > 1e-9, turn, np.nan)
        along_edge = (ox * direction[1] - oy * direction[0]) / turn
        hits: Array = ((ox * ey - oy * ex) / turn)[np.abs(along_edge - 0.5) <= 0.5 + 1e-9]
        distances = hits.tolist()
        ahead = min((d for d in distances if d > -1e-6), default=0.0)
        behind = min((-d for d in distances if d < 1e-6), default=0.0)
        return max(ahead, 0.0), max(behind, 0.0)

    def clearance(self, point: Real) -> float:
        """The distance from a point to the nearest edge."""
        offsets = point - self._starts
        squares = np.maximum((self._edges**2).sum(axis=1), 1e-30)
        along = np.clip((offsets * self._edges).sum(axis=1) / squares, 0, 1)
        return math.sqrt(((offsets - along[:, None] * self._edges) ** 2).sum(axis=1).min())
