"""Bars embedded in the mesh: they strain with the concrete around them."""

import numpy as np

from concrete_models.materials.laws import steel
from concrete_models.membrane.mesh import ElementMesh, Floats, points_along
from concrete_models.membrane.model import Bar

_PROPORTIONAL = 0.85  # Of fy: where cold-worked steel leaves its elastic line.


class EmbeddedBars:
    """The integration points of all the bars. ``strains`` acts on the host's displacements."""

    def __init__(self, mesh: ElementMesh, bars: tuple[Bar, ...]) -> None:
        starts = np.array([bar.start for bar in bars], float).reshape(-1, 2)
        ends = np.array([bar.end for bar in bars], float).reshape(-1, 2)
        points, lines, lengths = points_along(mesh, starts, ends)
        runs = (ends - starts)[lines]
        directions = runs / np.hypot(*runs.T)[:, None]
        cos, sin = directions.T
        along = np.column_stack((cos * cos, sin * sin, cos * sin))
        self.hosts = points.hosts
        self.strains: Floats = np.einsum("nk,nkd->nd", along, points.strains)
        self.volumes = lengths * np.array([bar.area for bar in bars])[lines]
        self.fy = np.array([bar.grade.fy for bar in bars])[lines]
        self.modulus = np.array([bar.grade.modulus for bar in bars])[lines]
        self.main = np.array([bar.main for bar in bars], bool)[lines]
        self.cold = np.array([bar.grade.cold_worked for bar in bars], bool)[lines]
        self.elastic_limit = np.where(self.cold, _PROPORTIONAL, 1) * self.fy / self.modulus
        # Each point stands for the half of its piece that it lies in.
        inwards = np.tile([1, -1], len(lines) // 2) * (3**-0.5 - 0.5)
        reach = lengths[:, None, None] * (inwards[:, None, None] + np.array([[-0.5], [0.5]]))
        self.pieces: Floats = points.positions[:, None] + reach * directions[:, None]

    def stress(self, strain: Floats, plastic: Floats) -> Floats:
        """By each bar's law, with elastic unloading. Cold-worked steel hardens up to fy only."""
        limit = self.fy
        if self.cold.any():
            reached = np.maximum(np.abs(strain), self.elastic_limit)
            hardened = steel.cold_worked(reached, self.fy, self.modulus)
            limit = np.where(self.cold, np.minimum(hardened, limit), limit)
        return np.asarray(steel.hot_rolled(strain - plastic, limit, self.modulus))

    def moduli(self, strain: Floats, plastic: Floats) -> Floats:
        """Tangent moduli to iterate with, kept positive."""
        nudge = np.where(strain > 0, 1e-8, -1e-8)
        tangent = (self.stress(strain + nudge, plastic) - self.stress(strain, plastic)) / nudge
        return np.asarray(np.maximum(tangent, 1e-3 * self.modulus))
