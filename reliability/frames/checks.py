"""A frame's limits under the specified loads, with its displacements, forces and reactions."""

import math
from collections.abc import Mapping

import numpy as np

from reliability.base.arrays import Array
from reliability.frames.effects import BeamColumnEffect, Effect
from reliability.frames.mechanics import FrameMechanics, Solved
from reliability.frames.tables import FREEDOMS, Limit
from reliability.model.blocks import Table
from reliability.model.checks import Check, Step
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, Amount, Measure

ROTATION = Measure("rotation", "rad", "rad")
DISPLACEMENT = Measure("displacement", "mm", "in")
MEASURES = {"ux": DISPLACEMENT, "uy": DISPLACEMENT, "rz": ROTATION, "moment": MOMENT}

_SYMBOLS = {"ux": "u_x", "uy": "u_y", "rz": "θ", "moment": "M", "shear": "V"}
_FORMULAS = {
    "M": "{M_1} * (1 - {x} / {L}) + {M_2} * {x} / {L} + {w} * {x} * ({L} - {x}) / 2",
    "V": "({M_2} - {M_1}) / {L} + {w} * ({L} / 2 - {x})",
    "N": "{N_m} + {p} * ({L} / 2 - {x})",
}


def title(limit: Limit) -> Text:
    """What a limit bounds, and where."""
    what = {
        "ux": Text("Horizontal displacement"),
        "uy": Text("Vertical displacement"),
        "rz": Text("Rotation"),
        "moment": Text("Bending moment"),
        "shear": Text("Shear force"),
        "axial": Text("Axial force"),
        "tension": Text("Tension"),
        "compression": Text("Compression"),
    }[limit.key]
    if limit.relative_to is not None:
        return Text(
            "{what} of node {node} against {other}",
            what=what,
            node=limit.node,
            other=limit.relative_to,
        )
    if limit.node is not None:
        return Text("{what} of node {node}", what=what, node=limit.node)
    if len(limit.members) > 4:
        return Text("{what} in {count} members", what=what, count=len(limit.members))
    return Text("{what} in {members}", what=what, members=limit.members)


def limit_checks(
    limits: Mapping[str, Limit], mechanics: FrameMechanics, solved: Solved | None
) -> tuple[Check, ...]:
    """Return every limit against its effect in this state. A buckled frame has no state."""
    if solved is None:
        return tuple(_unbounded(name, limit) for name, limit in limits.items())
    return tuple(_check(name, v, mechanics.effects[name], solved) for name, v in limits.items())


def _unbounded(name: str, limit: Limit) -> Check:
    measure = MEASURES.get(limit.key, FORCE)
    return Check(name, title(limit), f"limits.{name}", measure(math.inf), measure(limit.bound))


def _check(name: str, limit: Limit, effect: Effect, solved: Solved) -> Check:
    measure, symbol = MEASURES.get(limit.key, FORCE), _SYMBOLS.get(limit.key, "N")
    place, sign = effect.worst(solved.state)
    value = measure(effect.values(solved.state)[place, 0])
    own = solved.state[effect.entries[:, place % len(effect.lengths)], 0]
    if limit.key in FREEDOMS:
        notes = [
            Text("Node {node}, by the stiffness method", node=n)
            for n in (limit.node, limit.relative_to)
        ]
        symbols = [symbol] if len(own) == 1 else [f"{symbol[0]}_1", f"{symbol[0]}_2"]
        given = [(s, measure(v), n) for s, v, n in zip(symbols, own, notes, strict=False)]
        formula = " - ".join(f"{{{s}}}" for s in symbols) if len(own) > 1 else ""
    else:
        member = place % len(effect.lengths)
        length = effect.lengths[member]
        given = [
            ("L", LENGTH(length), Text("Length of member {name}", name=limit.members[member])),
            (
                "x",
                LENGTH(length * effect.positions(solved.state)[place]),
                Text("Governing section, from the member's start"),
            ),
            *_end_forces(symbol, _tidy(own[None, :3], [1, 1, length**2])[0]),
        ]
        formula = _FORMULAS[symbol]
    if isinstance(effect, BeamColumnEffect):
        given += [
            ("z", NUMBER(own[3]), Text("Compression in the member, times L²/EI")),
            (symbol, value, Text("To second order, by the beam-column equation")),
        ]
        formula = ""
    steps = [Step(s, "", {}, amount, note=note) for s, amount, note in given]
    if formula:
        steps.append(Step(symbol, formula, {s: amount for s, amount, _ in given}, value))
    demand, capacity = measure(max(sign * value, 0.0)), measure(limit.bound)
    worst = {"tension": "max({%s}, 0)", "compression": "max(-{%s}, 0)"}.get(limit.key, "abs({%s})")
    steps.append(Step(f"{symbol[0]}_max", worst % symbol, {symbol: value}, demand))
    steps.append(Step(f"{symbol[0]}_lim", "", {}, capacity, note=Text("Stated in the case")))
    return Check(name, title(limit), f"limits.{name}", demand, capacity, tuple(steps))


def _end_forces(symbol: str, own: list[float]) -> list[tuple[str, Amount, Text]]:
    if symbol == "N":
        return [
            ("N_m", FORCE(own[0]), Text("Tension at midspan, by the stiffness method")),
            ("p", LINE_LOAD(own[2]), Text("Load along the member")),
        ]
    return [
        ("M_1", MOMENT(-own[0]), Text("Moment at the start, by the stiffness method")),
        ("M_2", MOMENT(own[1]), Text("Moment at the end, by the stiffness method")),
        ("w", LINE_LOAD(-own[2]), Text("Load across the member")),
    ]


def state_tables(mechanics: FrameMechanics, solved: Solved) -> tuple[Table, ...]:
    """Return the displacements, the member forces and the reactions."""
    mesh = mechanics.mesh
    state, count = solved.state[:, 0], len(mesh.members)
    moves = _tidy(state[: mesh.held.size].reshape(-1, 3), [1, 1, mesh.size])
    reactions = _tidy(mechanics.reactions(solved).reshape(-1, 3), [1, 1, 1 / mesh.size])
    axial, shear, moment = (
        mechanics.in_members(action, np.arange(count)).values(solved.state).reshape(-1, count)
        for action in ("axial", "shear", "moment")
    )
    peaks = [v[np.abs(v).argmax(axis=0), np.arange(count)] for v in (axial, shear, moment)]
    forces = _tidy(np.array([*peaks[:2], *moment[:2], peaks[2]]).T, [mesh.size] * 2 + [1] * 3)
    return (
        Table(
            Text("Displacements"),
            (Text("Node"), Text("Horizontal"), Text("Vertical"), Text("Rotation")),
            tuple(
                (
                    name,
                    DISPLACEMENT(x),
                    DISPLACEMENT(y),
                    None if mesh.has_no_rotation(name) else ROTATION(turn),
                )
                for name, (x, y, turn) in zip(mesh.nodes, moves, strict=True)
            ),
            Text("Positive to the right, upward and anticlockwise."),
        ),
        Table(
            Text("Member forces"),
            (
                Text("Member"),
                Text("Peak axial force"),
                Text("Peak shear"),
                Text("Moment at start"),
                Text("Moment at end"),
                Text("Peak moment"),
            ),
            tuple(
                (name, *map(FORCE, row[:2]), *map(MOMENT, row[2:]))
                for name, row in zip(mesh.members, forces, strict=True)
            ),
            Text(
                "Tension is positive, as is a moment that stretches the right side of a member, "
                "seen from its start towards its end."
            ),
        ),
        Table(
            Text("Reactions"),
            (Text("Node"), Text("Horizontal"), Text("Vertical"), Text("Moment")),
            tuple(
                (
                    name,
                    *(
                        m(v) if h else None
                        for m, v, h in zip((FORCE, FORCE, MOMENT), row, held, strict=True)
                    ),
                )
                for name, row, held in zip(mesh.nodes, reactions, mesh.held, strict=True)
                if held.any()
            ),
        ),
    )


def _tidy(table: Array, weights: list[float]) -> list[list[float]]:
    """Zero in place of rounding noise. ``weights`` make the columns comparable."""
    sizes = np.abs(table) * weights
    rows: list[list[float]] = np.where(sizes > 1e-10 * sizes.max(), table, 0.0).tolist()
    return rows
