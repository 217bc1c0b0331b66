"""A skeleton with names and sizes, as the tables of a strut-and-tie case."""

import math
from collections.abc import Iterator
from itertools import count
from string import ascii_uppercase
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from reliability.base.arrays import Array
from reliability.units.amounts import LENGTH, Amount
from stm.layout import tuning
from stm.layout.bars import TieBars, choose_bars
from stm.layout.design_domain import least_web
from stm.layout.forecaster import CheckForecaster
from stm.layout.skeleton import Skeleton
from stm.plain import StrutAndTie
from stm.plain.inputs import NodeInput


class TrussDraft:
    """The sizes and details of a truss that are still open to change.

    Attributes:
        areas: The steel that each member needs, in mm².
        zones: The size of each nodal zone, in mm.
        narrowed: The greatest width of members that would leave the concrete, in mm.
        plates: The member and the node of each end that is anchored by a plate.
        hook_ties: By member, the spacing of the ties round its hooks, in bar diameters.
        from_above: The supports that press on a top face.
        bottles: The struts that the code check found to be bottle-shaped.
        web: The ratio of web steel, each way.
    """

    def __init__(self, truss: Skeleton, strength_factor: float) -> None:
        self.truss, self.domain = truss, truss.domain
        self._forecaster = forecaster = CheckForecaster(truss, strength_factor)
        shape = truss.points[None], truss.units[None], truss.lengths[None]
        forces = truss.forces[None, forecaster.cases]
        self._room = room = forecaster.sizes(*shape, forces)
        self.nodes = _node_names(truss)
        self.members = _member_names(truss, self.nodes)
        self.areas: Array = np.maximum(truss.forces.max(axis=0), 0) / self.domain.fyd
        self.narrowed: dict[int, float] = {}
        self.plates: set[tuple[int, int]] = set()
        self.hook_ties: dict[int, float] = {}
        self.from_above: set[int] = set()  # Supports that press on a top face.
        self.bottles: set[int] = set()
        self.web = 0.0
        node, through = forecaster.node, forecaster.through
        ways = forecaster.sign * truss.units[forecaster.member]
        links = through & (node[:, None] == node) & through[:, None]
        links &= ways @ ways.T < -tuning.SAME_RUN
        joined = np.zeros((len(self.members),) * 2, bool)
        joined[tuple(forecaster.member[np.array(np.nonzero(links))])] = True
        self._run = connected_components(joined, directed=False)[1]

        sizes = (
            self.domain.least_width
            * np.geomspace(1, tuning.LARGEST_ZONE, tuning.ZONE_SIZES)[:, None]
        )
        length = np.where(
            forecaster.bearing > 0, forecaster.bearing, np.minimum(room.length, sizes)
        )
        used = forecaster.crushing(
            ways[None], forces, length, np.minimum(room.height, sizes), room.prismatic
        )
        enough = used <= np.maximum(1 / strength_factor, tuning.NEAR_BEST_ZONE * used[-1])
        self.zones: Array = sizes[enough.argmax(axis=0), 0]

    def bars(self, member: int) -> TieBars:
        """Choose a tie's bars. The same bars run through all the ties of one straight line."""
        run = np.flatnonzero(self._run == self._run[member])
        room = min(self._width_limit(each) for each in run.tolist())
        upright = abs(self.truss.units[member, 0]) < 1e-9
        return choose_bars(self.domain, self.areas[run].max(), room, upright=upright)

    def model(self) -> StrutAndTie:
        """Return the strut-and-tie case with the present sizes."""
        layout, truss = self.domain.layout, self.truss
        order = np.lexsort(truss.points[truss.members].mean(axis=1).T[::-1])
        tables = {key: value for key, value in layout.stated().items() if key != "layout"}
        first = len(self.domain.terminals)
        used = sorted(np.unique(truss.members), key=lambda n: (min(n, first), *truss.points[n]))
        kept = {self.nodes[row] for row in used}
        return StrutAndTie(
            **tables
            | {
                "web": least_web(layout, self.web),
                "loads": {name: load for name, load in layout.loads.items() if load.node in kept},
                "nodes": {self.nodes[row]: self._node(row) for row in used},
                "struts": {self.members[i]: self._strut(i) for i in order if not truss.is_tie[i]},
                "ties": {self.members[i]: self._tie(i) for i in order if truss.is_tie[i]},
            }
        )

    def _node(self, row: int) -> dict[str, Any]:
        domain, forecaster, point = self.domain, self._forecaster, self.truss.points[row]
        at = [round(value / domain.unit_size, 9) + 0.0 for value in point.tolist()]
        table: dict[str, Any] = {
            "at": at if domain.layout.region.unit else [f"{v!r} {domain.unit}" for v in at]
        }
        size = self.zones[row]
        if row < len(domain.terminals):
            terminal = domain.terminals[row]
            given: NodeInput = domain.layout.nodes[terminal.name]
            table = given.stated() | ({} if np.allclose(point, terminal.point, 0, 1e-6) else table)
            if terminal.support == "pin" and terminal.bearing and terminal.normal[0] == 1:
                table["normal"] = terminal.normal
            if row in self.from_above:
                table["normal"] = terminal.inward.tolist()
            if terminal.bearing and terminal.depth < terminal.deepest:
                size = max(size, 2 * (terminal.depth + math.dist(point, terminal.point)))
        ties = forecaster.at[row] & forecaster.is_tie
        has_height = (ties & forecaster.along).any()
        if not has_height or not (forecaster.bearing[row] or (ties & ~forecaster.along).any()):
            room = (self._room.length if has_height else self._room.height)[0, row]
            table["depth"] = self._length(self._within(size, room))
        return table

    def _ends(self, member: int) -> list[int]:
        return sorted(
            self.truss.members[member].tolist(), key=lambda n: tuple(self.truss.points[n])
        )

    def _strut(self, member: int) -> dict[str, Any]:
        prismatic = self._room.prismatic[0, member] and member not in self.bottles
        table: dict[str, Any] = {
            "nodes": [self.nodes[node] for node in self._ends(member)],
            "shape": "prismatic" if prismatic else "bottle",
        }
        if member in self.narrowed:
            table["width"] = self._length(self._within(math.inf, self.narrowed[member]))
        return table

    def _tie(self, member: int) -> dict[str, Any]:
        forecaster, chosen, nodes = self._forecaster, self.bars(member), self._ends(member)
        pressed = (
            tuning.SPARE_REVERSED_WIDTH
            * max(-self.truss.forces[:, member].min(), 0)
            / self.domain.cracked
        )
        width = self._within(
            max(*self.zones[nodes], chosen.height, pressed), self._width_limit(member)
        )
        ends = [
            "continuous"
            if chosen.stirrups
            or forecaster.through[(forecaster.member == member) & (forecaster.node == node)].any()
            else "plate"
            if (member, node) in self.plates
            else "hook"
            for node in nodes
        ]
        enclosed = {}
        if "hook" in ends and member in self.hook_ties:
            spacing = self._within(math.inf, self.hook_ties[member] * chosen.diameter)
            enclosed["hook_ties"] = self._length(spacing)
        return {
            "nodes": [self.nodes[node] for node in nodes],
            "count": chosen.bars,
            "diameter": chosen.diameter,
            **({"layers": chosen.stirrups} if chosen.stirrups else {}),
            "width": self._length(max(width, math.ceil(chosen.height - 1e-6))),
            **({"end": ends[0]} if ends[0] == ends[1] else {"ends": ends}),
            **enclosed,
        }

    def _width_limit(self, member: int) -> float:
        return float(min(self._room.width[0, member], self.narrowed.get(member, math.inf)))

    def _within(self, size: float, room: float) -> float:
        """A round size, no less than this one if the room allows."""
        fine, coarse = (
            tuning.US_STEPS["in"]
            if self.domain.display.us
            else (tuning.METRIC_STEPS[0], self.domain.round)
        )
        most = max(math.floor((room + 0.01) / fine), 1) * fine
        return (
            most
            if tuning.FILL_ROOM * size >= room
            else min(math.ceil(size / coarse) * coarse, most)
        )

    def _length(self, value: float) -> Amount:
        unit = "in" if self.domain.display.us else self.domain.display.unit(LENGTH)
        return Amount(value, unit, LENGTH)


def _node_names(truss: Skeleton) -> list[str]:
    """The user's names, and then the free letters from left to right."""
    domain = truss.domain

    def letters() -> Iterator[str]:
        yield from (letter for letter in ascii_uppercase if letter not in "IO")
        yield from (f"N{number}" for number in count(1))

    names = [terminal.name for terminal in domain.terminals]
    free = (name for name in letters() if name not in domain.layout.nodes)
    others = sorted(range(len(names), len(truss.points)), key=lambda n: tuple(truss.points[n]))
    given = dict(zip(others, free, strict=False))
    for name, point in domain.hints.items():
        given |= {n: name for n in others if math.dist(truss.points[n], point) < 1e-6}
    return names + [given[row] for row in sorted(given)]


def _member_names(truss: Skeleton, nodes: list[str]) -> list[str]:
    joint = "" if all(len(name) == 1 for name in nodes) else "-"
    pairs = (sorted(pair, key=lambda n: tuple(truss.points[n])) for pair in truss.members.tolist())
    return [joint.join(nodes[node] for node in pair) for pair in pairs]
