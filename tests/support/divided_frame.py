"""An independent solution of a frame: dense matrices, and many cubic elements in each member.

It takes forces at nodes, and uniform loads across members.
"""

import numpy as np
from scipy.linalg import eigh

PIECES = 16
_ELASTIC = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_ALONG, _ACROSS = np.ix_([0, 3], [0, 3]), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])


class DividedFrame:
    def __init__(self, model):
        self.nodes = {name: 3 * i + np.arange(3) for i, name in enumerate(model.nodes)}
        self.size, self.elements = 3 * len(self.nodes), []
        for name in model.members:
            self._divide(model, name)
        self.applied = np.zeros(self.size)
        for load in model.loads.values():
            for node in load.nodes:
                self.applied[self.nodes[node][:2]] += load.force * _unit(load.direction)
        held = [
            self.nodes[name][("ux", "uy", "rz").index(key)]
            for name, node in model.nodes.items()
            for key in node.held
        ]
        self.elastic, self.geometric = np.zeros((2, self.size, self.size))
        for _, at, turn, k, _, fixed in self.elements:
            self.elastic[np.ix_(at, at)] += turn.T @ k @ turn
            self.applied[at] += turn.T @ fixed
        self.free = np.setdiff1d(np.flatnonzero(self.elastic.diagonal()), held)
        first = self._solve(self.elastic)
        self.tensions = [(k @ turn @ first[at])[3] for _, at, turn, k, _, _ in self.elements]
        for (_, at, turn, _, g, _), tension in zip(self.elements, self.tensions, strict=True):
            self.geometric[np.ix_(at, at)] += tension * turn.T @ g @ turn

    def critical_factor(self):
        free = np.ix_(self.free, self.free)
        return 1 / eigh(-self.geometric[free], self.elastic[free], eigvals_only=True)[-1]

    def second_order(self):
        """The nodes' displacements, the moments along each member, and the reactions."""
        total, moments = self.elastic + self.geometric, {}
        moves = self._solve(total)
        for (name, at, turn, k, g, fixed), n in zip(self.elements, self.tensions, strict=True):
            ends = (k + n * g) @ turn @ moves[at] - fixed
            moments.setdefault(name, [-ends[2]]).append(ends[5])
        reactions = total @ moves - self.applied
        by_node = [{n: v[at] for n, at in self.nodes.items()} for v in (moves, reactions)]
        return by_node[0], moments, by_node[1]

    def _solve(self, matrix):
        moves = np.zeros(self.size)
        free = np.ix_(self.free, self.free)
        moves[self.free] = np.linalg.solve(matrix[free], self.applied[self.free])
        return moves

    def _new(self, count):
        self.size += count
        return np.arange(self.size - count, self.size)

    def _divide(self, model, name):
        member = model.members[name]
        modulus, section = model.materials[member.material].E, model.sections[member.section]
        chord = 1000 * np.subtract(*(model.nodes[n].at for n in member.nodes[::-1]))
        (c, s), h = _unit(chord), np.hypot(*chord) / PIECES
        turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        k, g, arms = np.zeros((6, 6)), np.zeros((6, 6)), np.outer([1, h, 1, h], [1, h, 1, h])
        k[_ALONG] = modulus * section.A / h * np.array([[1, -1], [-1, 1]])
        k[_ACROSS] = modulus * section.I / h**3 * _ELASTIC * arms
        g[_ACROSS] = _GEOMETRIC * arms / h
        loads = [load for load in model.loads.values() if name in load.members]
        w = sum(load.distributed * _unit(load.direction) @ [-s, c] for load in loads)
        fixed = w * h * np.array([0, 1 / 2, h / 12, 0, 1 / 2, -h / 12])
        start, end = (
            np.r_[self.nodes[n][:2], self._new(1)] if n in member.hinges else self.nodes[n]
            for n in member.nodes
        )
        points = [start, *(self._new(3) for _ in range(PIECES - 1)), end]
        for i in range(PIECES):
            self.elements.append((name, np.r_[points[i], points[i + 1]], turn, k, g, fixed))


def _unit(vector):
    return np.divide(vector, np.hypot(*vector))
