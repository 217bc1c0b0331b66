"""A membrane's nodal forces and banded stiffness, from the states of its integration points."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.spatial import KDTree

from concrete_models.membrane.bars import EmbeddedBars
from concrete_models.membrane.cracking import Damage, Response, SmearedConcrete
from concrete_models.membrane.mesh import Floats, Indices, gauss_points
from concrete_models.membrane.model import Membrane
from reliability.base.errors import ConvergenceError

# 3 × 3 points: with 2 × 2, a cracked element has modes of deformation that nothing resists.
ORDER = 3
POINTS = ORDER**2
BAND = 13 / 18  # Of an element: a crack opens in two of its three rows of points.

_PLATE = 200e3 / (1 - 0.3**2) * np.array([[1, 0.3, 0], [0.3, 1, 0], [0, 0, 0.35]])
_ROWS, _COLUMNS = np.triu_indices(16)


class Memory(NamedTuple):
    """The concrete's damage and the bars' plastic strains."""

    damage: Damage
    plastic: Floats


class TrialState(NamedTuple):
    """Displacements, and all that follows from them."""

    displacements: Floats
    forces: Floats
    concrete: Response
    bar_strains: Floats
    bar_stresses: Floats


class Assembly:
    """All that does not change during a solve, laid out so that an iteration is a few products."""

    def __init__(self, membrane: Membrane) -> None:
        mesh = membrane.mesh
        self.membrane, self.size, self._freedoms = membrane, len(membrane.load), mesh.freedoms
        self._free = np.isin(np.arange(self.size), membrane.fixed, invert=True)
        self.load = membrane.load * self._free
        points, volumes = gauss_points(mesh, ORDER)
        strains = points.strains * self._free[self._freedoms[points.hosts]][:, None]
        inside = np.isin(points.hosts, membrane.plates, invert=True)
        hosts, self._strains = points.hosts[inside], strains[inside]
        self.positions, self.volumes = points.positions[inside], volumes[inside]

        areas = (self.volumes / mesh.thickness[hosts]).reshape(-1, POINTS)
        self.concrete = SmearedConcrete(
            membrane.mix,
            membrane.modelling,
            BAND * np.sqrt(areas.sum(1)).repeat(POINTS),
            np.broadcast_to(membrane.stiffening, len(mesh.elements))[hosts],
            _averaging(self.positions, areas, membrane.gauge),
        )
        self.bars = bars = EmbeddedBars(mesh, membrane.bars)
        axial = bars.strains * self._free[self._freedoms[bars.hosts]]
        blocks = [self._rows(self._strains[:, k], hosts) for k in range(3)]
        self._to_strains = sparse.vstack((*blocks, self._rows(axial, bars.hosts))).tocsr()
        weights = sparse.diags_array(np.concatenate((np.tile(self.volumes, 3), bars.volumes)))
        self._to_forces = (self._to_strains.T @ weights).tocsr()

        steel = [self._rows(strains[~inside, k], points.hosts[~inside]) for k in range(3)]
        elasticity = sparse.kron(_PLATE, sparse.diags_array(volumes[~inside]))
        self._plates = (sparse.vstack(steel).T @ elasticity @ sparse.vstack(steel)).tocsr()

        self._width = int(np.ptp(self._freedoms, axis=1).max()) + 1
        slots = self._slots(self._freedoms[:, _ROWS], self._freedoms[:, _COLUMNS])
        self._concrete_slots = slots[hosts[::POINTS]].ravel()
        terms = axial[:, _ROWS] * axial[:, _COLUMNS] * bars.volumes[:, None]
        point, term = np.nonzero(terms)
        self._bar_stiffness = sparse.csc_array(
            (terms[point, term], (slots[bars.hosts[point], term], point)),
            shape=(self.size * self._width, len(axial)),
        )
        constant = sparse.triu(self._plates + sparse.diags_array(1.0 - self._free)).tocoo()
        self._constant = np.zeros(self.size * self._width)
        self._constant[self._slots(constant.row, constant.col)] = constant.data

    def intact(self) -> Memory:
        return Memory(self.concrete.intact(), np.zeros(len(self.bars.hosts)))

    def trial(self, displacements: Floats, memory: Memory) -> TrialState:
        strains = self._to_strains @ displacements
        split = 3 * len(self.volumes)
        concrete = self.concrete.respond(strains[:split].reshape(3, -1), memory.damage)
        bar_stresses = self.bars.stress(strains[split:], memory.plastic)
        stresses = np.concatenate((concrete.cartesian.ravel(), bar_stresses))
        forces = self._to_forces @ stresses + self._plates @ displacements
        return TrialState(displacements, forces, concrete, strains[split:], bar_stresses)

    def remembered(self, trial: TrialState, memory: Memory) -> Memory:
        """The memory once this trial is accepted as an equilibrium."""
        plastic = trial.bar_strains - trial.bar_stresses / self.bars.modulus
        return Memory(self.concrete.damaged(trial.concrete, memory.damage), plastic)

    def concrete_strains(self, displacements: Floats) -> Floats:
        """εx, εy and γxy at each point."""
        return np.asarray(self._to_strains @ displacements)[: 3 * len(self.volumes)].reshape(3, -1)

    def flexibility(self, trial: TrialState, memory: Memory) -> Callable[[Floats], Floats]:
        """Factorise a positive stiffness near the tangent one; the result solves with it."""
        cos, sin = trial.concrete.axes
        plus, minus = (1 + cos) / 2, (1 - cos) / 2
        turn = np.array(((plus, minus, sin / 2), (minus, plus, -sin / 2), (-sin, sin, cos)))
        turn *= np.sqrt(self.concrete.moduli(trial.concrete, memory.damage) * self.volumes)[:, None]
        roots = (turn.transpose(2, 0, 1).copy() @ self._strains).reshape(-1, 3 * POINTS, 16)
        elements = (roots.transpose(0, 2, 1).copy() @ roots)[:, _ROWS, _COLUMNS]
        band = self._bar_stiffness @ self.bars.moduli(trial.bar_strains, memory.plastic)
        band += np.bincount(self._concrete_slots, elements.ravel(), len(band))
        band += self._constant
        factor, fault = dpbtrf(band.reshape(self.size, -1).T, lower=1, overwrite_ab=1)
        if fault:
            raise ConvergenceError("The finite-element model has no stiffness against some motion.")
        return lambda forces: dpbtrs(factor, forces, lower=1)[0]

    def _rows(self, rows: Floats, hosts: Indices) -> Any:
        """Rows over an element's displacements, as sparse rows over all of them."""
        row, column = np.nonzero(rows)
        places = (row, self._freedoms[hosts[row], column])
        return sparse.csr_array((rows[row, column], places), shape=(len(rows), self.size))

    def _slots(self, rows: Indices, columns: Indices) -> Indices:
        """Where LAPACK's lower band storage keeps these terms."""
        first: Indices = np.minimum(rows, columns).astype(np.intp)
        return first * self._width + np.maximum(rows, columns) - first


def _averaging(positions: Floats, areas: Floats, gauge: float) -> Callable[[Floats], Floats]:
    """A bell-shaped mean about each point, over the means of the elements within ``gauge``."""
    shares = areas / areas.sum(1, keepdims=True)
    by_element = sparse.csr_array(
        (shares.ravel(), np.arange(areas.size), np.arange(0, areas.size + 1, POINTS))
    )
    radius = max(gauge, float(np.sqrt(areas.sum(1).max())))
    centres = KDTree(by_element @ positions)
    pairs = KDTree(positions).sparse_distance_matrix(centres, radius, output_type="ndarray")
    point, element = pairs["i"], pairs["j"]
    weights = (1 - (pairs["v"] / radius) ** 2) ** 2 * areas.sum(1)[element]
    weights /= np.bincount(point, weights)[point]
    by_point = sparse.csr_array((weights, (point, element)), shape=(areas.size, len(areas)))
    return lambda values: by_point @ (by_element @ values)
