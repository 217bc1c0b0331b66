"""A simply supported beam of any depth, and the membrane that stands for it."""

from dataclasses import dataclass, field
from itertools import pairwise
from math import isclose
from typing import NamedTuple

import numpy as np

from concrete_models.materials.laws.concrete import tensile_strength
from concrete_models.membrane.collapse import Collapse, collapse
from concrete_models.membrane.mesh import ElementMesh, Floats, grid
from concrete_models.membrane.model import Bar, Grade, Membrane, Mix, Modelling
from reliability.base.errors import InputError

DIVISIONS = 8  # Elements over the height. The time grows faster than the square of this.
MAX_ELEMENTS = 10_000  # Bounds the time and memory of one analysis.

_GAUGE = 0.2  # Of the height: about the spacing of inclined cracks.
_PLATE = 0.25  # A plate's thickness over its length.
_TOP, _BOTTOM = [3, 6, 2], [0, 4, 1]  # An element's nodes, from left to right.
_GAUSS = (0.5 - 12**-0.5, 0.5 + 12**-0.5)


class LoadingPlate(NamedTuple):
    """A plate on the top, centred ``at`` this far from the left support."""

    at: float
    bearing: float
    force: float = 1.0


class BarLayer(NamedTuple):
    """Bars along the whole member, ``depth`` below its top and spread over a band this high."""

    depth: float
    area: float
    grade: Grade
    spread: float = 0.0


class WebSteel(NamedTuple):
    """Web steel, as a share of the web's section. With no spacing it is spread evenly."""

    ratio: float
    grade: Grade
    spacing: float = 0.0


@dataclass(frozen=True)
class MembraneBeam:
    """A rectangular or T beam on two plates, in N, mm and MPa, at mean or realised strengths.

    ``overhang`` runs from the centre of a support to the end. The flange is fully effective.
    ``uniform`` is a line load on top. Only the proportions of the loads affect the collapse.

    >>> tie = BarLayer(depth=540, area=300, grade=Grade(fy=550))
    >>> beam = MembraneBeam(
    ...     span=1400, height=600, width=150, bearing=150, overhang=250, mix=Mix(fc=35),
    ...     loads=(LoadingPlate(at=700, bearing=250),), layers=(tie,),
    ... )
    >>> beam.collapse(divisions=4).mode
    'flexure'
    """

    span: float
    height: float
    width: float
    bearing: float
    overhang: float
    mix: Mix
    loads: tuple[LoadingPlate, ...]
    layers: tuple[BarLayer, ...]
    stirrups: WebSteel | None = None
    horizontal: WebSteel | None = None
    flange_width: float = 0.0
    flange_depth: float = 0.0
    uniform: float = 0.0
    modelling: Modelling = field(default_factory=Modelling)

    @property
    def total(self) -> float:
        """The sum of the loads."""
        return sum(load.force for load in self.loads) + self.uniform * self.span

    @property
    def is_valid(self) -> bool:
        """Whether its sizes and strengths are physically possible. Extreme samples may fail."""
        plates = (*self._supports(), *self.loads)
        webs = [web for web in (self.stirrups, self.horizontal) if web]
        steels = [layer.grade for layer in self.layers] + [web.grade for web in webs]
        sizes = (self.span, self.width, self.mix.fc, *(plate.bearing for plate in plates))
        grades = [value for steel in steels for value in (steel.fy, steel.modulus)]
        return (
            all(1 <= value < np.inf for value in (*sizes, *grades))
            and bool(self.layers)
            and all(1 <= layer.depth < self.height and layer.area > 0 for layer in self.layers)
            and all(web.ratio >= 0 for web in webs)
            and all(0 < load.at < self.span and load.force >= 0 for load in self.loads)
            and self.uniform >= 0
        )

    def moments(self, stations: Floats) -> Floats:
        """Bending moments at these distances from the left support."""
        moments = self.uniform * stations * (self.span - stations) / 2
        for at, _, force in self.loads:
            near, far = np.minimum(stations, at), np.maximum(stations, at)
            moments = moments + force * near * (1 - far / self.span)
        return moments

    def collapse(self, divisions: int = DIVISIONS) -> Collapse:
        """Load it to failure, with about this many elements over its height."""
        if not (self.is_valid and self.total > 0):
            raise InputError(
                "", "give positive sizes, strengths and loads, with the bars and loads inside it."
            )
        return collapse(self.membrane(divisions))

    def membrane(self, divisions: int = DIVISIONS) -> Membrane:
        """The mesh, bars and loads: of the left half only, if the member is symmetric."""
        mirror = self.span / 2 if self._symmetric() else None
        gap = self._gap(self.height / divisions, mirror)
        xs, ys = self._lines(divisions, mirror, gap)
        x, y = np.meshgrid((xs[1:] + xs[:-1]) / 2, (ys[1:] + ys[:-1]) / 2, indexing="ij")
        solid = (y > 0) & (y < self.height)
        for plates, side in ((self._supports(), y < 0), (self.loads, y > self.height)):
            for plate in plates:
                solid |= side & (np.abs(x - plate.at) < plate.bearing / 2)
        if gap:
            solid &= (y < self.height) | (x < gap[0]) | (x > gap[1])
        flange = y > self.height - self.flange_depth
        widths = np.where(flange, max(self.flange_width, self.width), self.width)
        mesh = grid(xs, ys, widths * solid)
        end = np.flatnonzero(mesh.nodes[:, 0] == xs[-1])
        # The loads and reactions balance, so these restraints only stop rigid motion.
        held = end if mirror else end[[0, -1]]
        return Membrane(
            mesh,
            self.mix,
            load=self._forces(mesh, mirror),
            fixed=np.append(2 * held, 2 * end[len(end) // 2] + 1),
            gauge=_GAUGE * self.height,
            bars=self._bars(xs, ys[1:-1]),
            plates=tuple(np.flatnonzero(((y < 0) | (y > self.height))[solid]).tolist()),
            stiffening=self._stiffening(ys)[np.nonzero(solid)[1]],
            mirror=mirror,
            modelling=self.modelling,
        )

    def _supports(self) -> tuple[LoadingPlate, LoadingPlate]:
        return LoadingPlate(0.0, self.bearing), LoadingPlate(self.span, self.bearing)

    def _symmetric(self) -> bool:
        loads = sorted(self.loads)
        return all(
            isclose(a.at + b.at, self.span) and all(map(isclose, a[1:], b[1:]))
            for a, b in zip(loads, reversed(loads), strict=True)
        )

    def _gap(self, size: float, mirror: float | None) -> list[float]:
        """Where a plate is parted, over the greatest moment: it must not serve as a top chord."""
        places = np.linspace(0, self.span, 2001)
        borne = self.uniform * places
        for at, bearing, force in self.loads:
            borne += force * np.clip((places - at) / bearing + 0.5, 0, 1)
        peak = mirror or float(places[np.abs(borne - borne.mean()).argmin()])
        half = min([size, *(load.bearing / 2 for load in self.loads)]) / 4
        gap = [peak - half, peak + half]
        bridged = all(any(abs(x - at) < bearing / 2 for at, bearing, _ in self.loads) for x in gap)
        return gap if bridged else []

    def _lines(
        self, divisions: int, mirror: float | None, gap: list[float]
    ) -> tuple[Floats, Floats]:
        """Grid lines through the edges of the plates and the flange; the outer rows are plates."""
        size, plates = self.height / divisions, (*self._supports(), *self.loads)
        edges = [plate.at + side * plate.bearing / 2 for plate in plates for side in (-1, 1)]
        start = min(-self.overhang, *edges)
        end = mirror or max(self.span + self.overhang, *edges)
        if (end - start) / size * divisions > MAX_ELEMENTS:
            raise InputError(
                "divisions", f"the mesh would pass {MAX_ELEMENTS} elements. Give fewer."
            )
        sliver = min(size / 20, *(plate.bearing / 10 for plate in plates))
        xs = _divided(start, edges + gap, end, size, sliver)
        ys = _divided(0.0, [self.height - self.flange_depth], self.height, size, sliver)
        above = self.height + _PLATE * max((load.bearing for load in self.loads), default=size)
        return xs, np.concatenate(([-_PLATE * self.bearing], ys, [above]))

    def _forces(self, mesh: ElementMesh, mirror: float | None) -> Floats:
        """Even pressures on the outer faces of the plates, which are thus free to turn."""
        x = mesh.nodes[:, 0]
        line = LoadingPlate(self.span / 2, self.span, self.uniform * self.span)
        down = _pressure(mesh, line, _TOP)
        for load in self.loads:
            down += _pressure(mesh, load, _TOP)
        left, right = (_pressure(mesh, plate, _BOTTOM) for plate in self._supports())
        if mirror:
            down, up = down / down.sum() / 2, left / left.sum() / 2
        else:
            down, left, right = (forces / forces.sum() for forces in (down, left, right))
            up = left + (right - left) * ((down - left) @ x) / ((right - left) @ x)
        return np.column_stack((np.zeros(len(x)), up - down)).ravel()

    def _bars(self, xs: Floats, ys: Floats) -> tuple[Bar, ...]:
        bars = []
        for layer in self.layers:
            spread = min(layer.spread, 2 * layer.depth, 2 * (self.height - layer.depth))
            offsets = [spread * (g - 0.5) for g in _GAUSS] if spread > 0 else [0.0]
            for y in self.height - layer.depth + np.array(offsets):
                area = layer.area / len(offsets)
                bars.append(Bar((xs[0], y), (xs[-1], y), area, layer.grade, main=True))
        if web := self.stirrups:
            for x, share in _spaced(xs, web.spacing):
                area = web.ratio * self.width * share
                bars.append(Bar((x, 0.0), (x, self.height), area, web.grade))
        if web := self.horizontal:
            for y, share in _spaced(ys, web.spacing):
                bars.append(Bar((xs[0], y), (xs[-1], y), web.ratio * self.width * share, web.grade))
        return tuple(bars)

    def _stiffening(self, ys: Floats) -> Floats:
        """By row: in full around the main bars, and elsewhere as far as stirrups can hold it."""
        lowest = self.height - max(layer.depth for layer in self.layers)
        zone = min(2.5 * lowest, 0.4 * self.height)
        held = self.stirrups.ratio * self.stirrups.grade.fy if self.stirrups else 0.0
        web = min(held / (0.6 * float(tensile_strength(self.mix.fc))), 1.0)
        return np.asarray(np.clip((zone - ys[:-1]) / np.diff(ys), web, 1))


def _divided(start: float, marks: list[float], end: float, size: float, sliver: float) -> Floats:
    """Lines about ``size`` apart, through every mark that would not cut off a sliver."""
    kept = [start]
    for mark in sorted(marks):
        if kept[-1] + sliver < mark < end - sliver:
            kept.append(mark)
    parts = (
        np.linspace(a, b, max(int(np.ceil((b - a) / size - 0.25)), 1), endpoint=False)
        for a, b in pairwise((*kept, end))
    )
    return np.concatenate((*parts, [end]))


def _spaced(lines: Floats, spacing: float) -> list[tuple[float, float]]:
    """Where web bars lie, and the length that each serves. Close ones become two an element."""
    if spacing > np.diff(lines).max() / 2:
        count = max(round((lines[-1] - lines[0]) / spacing), 1)
        ends = np.linspace(lines[0], lines[-1], count + 1)
        return [((a + b) / 2, b - a) for a, b in pairwise(ends)]
    return [(a + g * (b - a), (b - a) / 2) for a, b in pairwise(lines) for g in _GAUSS]


def _pressure(mesh: ElementMesh, load: LoadingPlate, face: list[int]) -> Floats:
    """The nodal forces of a load spread over its bearing, or as much of it as the mesh holds."""
    sides = mesh.elements[:, face]
    sides = sides[np.bincount(mesh.elements.ravel())[sides[:, 1]] == 1]
    covered = np.clip(mesh.nodes[sides, 0] - load.at, -load.bearing / 2, load.bearing / 2)
    forces = load.force / load.bearing * (covered[:, 2] - covered[:, 0])
    shares = np.outer(forces, [1 / 6, 4 / 6, 1 / 6])
    return np.asarray(np.bincount(sides.ravel(), shares.ravel(), len(mesh.nodes)), float)
