"""From a stage's table to its spans and inserts, with every position settled and checked."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely

from precast.handling.inputs import INSERTS_ALONG, Handling, Lift, Lifting, Storage
from precast.handling.legs import find_legs, leg_stress
from precast.handling.rigging import Rigging, tipping_margin
from precast.handling.search import best_positions, greatest_stress, random_search
from precast.handling.sections import tilted_beam
from precast.handling.statics import Anchor, Span
from precast.model.materials import face_weight
from precast.model.shape import GRID, Shape
from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.probability.problem import Values
from reliability.units.amounts import FORCE, LENGTH, NUMBER, Amount

STRIP = 15  # PCI: the thicknesses of panel that bend with one line of inserts.
_MAP_STEPS = 400  # Steps across the panel, in a map of where inserts may lie.
# A leg with less stress than this under its static weight, in MPa, cracks no usual concrete. So
# the slow search that moves the inserts for its sake is left out.
NEGLIGIBLE_LEG_STRESS = 0.45
CLEARANCE = 150.0  # mm from any edge, for the positions that are found.


def rig(name: str, stage: Handling, shape: Shape, nominal: Mapping[str, Amount]) -> Rigging:
    """The rigging of a stage. Raises `InputError` if it misses the concrete or tips the panel."""
    if isinstance(stage, Storage):
        return _bearers(name, stage, shape, nominal)
    assert isinstance(stage, Lift)
    kind, sling = stage.rigging.split("-")[0], f"{name}.sling_angle"

    def anchors(key: str, count: int, axis: int) -> tuple[Anchor, ...]:
        return tuple(_anchor(f"{name}.{key}.{i}", shape, axis, nominal) for i in range(count))

    if isinstance(stage, Lifting) and kind == "tilt":
        axis, far = int(stage.raised_edge == "top"), stage.raised_edge != "left"
        two = stage.rigging == "tilt-two-lines"
        keys = ("second_pick", "pick") if two else ("pick",)
        picks = [_anchor(f"{name}.{key}", shape, axis, nominal, far) for key in keys]
        base = Anchor("", 0.0, not far)
        along = Span(shape, axis, (base, *picks), sling if two else "", rises=1 if far else -1)
        line = anchors("inserts", len(stage.inserts) if stage.inserts else 2, 1 - axis)
        across = Span(shape, 1 - axis, line, "" if two else sling, strip=STRIP)
        return _on_the_face(name, kind, along, across, nominal)
    columns = anchors("inserts", INSERTS_ALONG[stage.rigging], 0)
    if kind == "edge":
        return _on_the_edge(name, Span(shape, 0, columns), nominal)
    across = Span(shape, 1, anchors("rows", 2, 1), sling, strip=STRIP * len(columns))
    return _on_the_face(name, kind, Span(shape, 0, columns, sling), across, nominal)


def _anchor(
    path: str, shape: Shape, axis: int, nominal: Mapping[str, Amount], far: bool = False
) -> Anchor:
    """A share is one of the specified size, so that an error of size moves no insert."""
    size, stated = shape.size[axis], nominal.get(path)
    if stated is None or stated.measure != LENGTH:
        return Anchor(path, size, far)
    if not 0 <= stated <= size + GRID:
        raise InputError(
            path, f"{stated} is off the panel. Give a distance from 0 to {stated.with_value(size)}."
        )
    return Anchor(path, 1.0, far)


def _bearers(name: str, stage: Storage, shape: Shape, nominal: Mapping[str, Amount]) -> Rigging:
    supports = tuple(_anchor(f"{name}.supports.{i}", shape, 0, nominal) for i in (0, 1))
    span = Span(shape, 0, supports, upright=stage.position == "upright")

    def on_the_base(at: Real) -> Real:
        return shapely.contains_xy(shape.net, at, 1.0) & _within(shape.size[0])(at)

    derived = _find_positions(
        name, span, nominal, on_the_base if span.upright else _within(shape.size[0])
    )
    if derived and not span.upright:
        derived = _move_under_legs(span, nominal, derived)
    x = Values({**nominal, **derived})
    for anchor in supports if span.upright else ():
        if not shapely.intersects_xy(shape.net, anchor.at(x, shape.size[0]), GRID):
            raise InputError(anchor.path, "this bearer lies under an opening. Move it aside.")
    if stage.loaded:
        paths = [f"{name}.spacers.{i}" for i in (0, 1)]
        if stage.spacers is None:
            derived |= {path: x[a.path] for path, a in zip(paths, supports, strict=True)}
        derived[f"{name}.load"] = FORCE((stage.stack - 1) * face_weight(x) * shape.net.area)
        spacers = tuple(_anchor(path, shape, 0, {**nominal, **derived}) for path in paths)
        _require_stable(replace(span, supports=spacers), Values({**nominal, **derived}))
        span = replace(span, spacers=spacers, load=f"{name}.load")
    return Rigging("bearers", (span,), derived)


def _move_under_legs(
    span: Span, nominal: Mapping[str, Amount], found: dict[str, Amount]
) -> dict[str, Amount]:
    """Bearers on the full height of the panel, if those ``found`` would let a leg hang and crack.

    A bearer at the very edge of a leg may miss it, so here it must clear both its sides.
    """
    shape, x = span.shape, Values(nominal)
    (length, height), margin = shape.size, _clearance(min(shape.size))

    def cost(stress: float, shares: Mapping[str, float]) -> float:
        places = np.array([length * share for share in shares.values()])
        lines = (shape.strips(0, places + side * margin / 2) for side in (-1, 1))
        return max(
            stress, *(leg.stress(x) for at in lines for leg in find_legs(shape, at, (), 1)), 0
        )

    stress = best_positions(span, {**nominal, **found}, _within(length))[0]
    if (worst := cost(stress, found)) == stress:
        return found
    core = shapely.Polygon(shape.net.exterior).buffer(-margin, join_style="mitre")

    def whole(at: Real) -> Real:
        return np.all([shapely.contains_xy(core, at, y * height) for y in (0.1, 0.7)], axis=0)

    other, shares = best_positions(span, nominal, whole)
    if np.isfinite(other) and cost(other, shares) < worst:
        return {path: NUMBER(share) for path, share in shares.items()}
    return found


def _on_the_edge(name: str, along: Span, nominal: Mapping[str, Amount]) -> Rigging:
    shape = along.shape
    length, height = shape.size
    derived = _find_positions(name, along, nominal, _within(length))
    x = Values({**nominal, **derived})
    top = float(np.mean([shape.top(anchor.at(x, length)) for anchor in along.supports]))
    if top <= shape.net.centroid.y:
        raise InputError(
            f"{name}.inserts",
            "the top edge lies below the centre of gravity there, so the panel would tip over. "
            "Move them to a higher part, or lift by the face.",
        )
    across = Span(shape, 1, (Anchor("", 0.0), Anchor("", top / height)))
    return Rigging("edge", (along, across), derived)


def _on_the_face(
    name: str, kind: str, along: Span, across: Span, nominal: Mapping[str, Amount]
) -> Rigging:
    for span in (along, across):
        if _stated(span, nominal):
            _require_stable(span, Values(nominal))
    derived = _best_grid(name, along, across, nominal)
    if derived and not along.shape.plain:
        derived = _relieve_legs(Rigging(kind, (along, across), derived), nominal)
    x = Values({**nominal, **derived})
    rigging = Rigging(kind, (along, _loaded_by(along, across, x)), derived)
    _require_in_concrete(rigging, x)
    return rigging


def _relieve_legs(rigging: Rigging, nominal: Mapping[str, Amount]) -> dict[str, Amount]:
    """The positions that were found, moved all together if they leave a leg at risk."""
    (along, across), free = rigging.spans, list(rigging.derived)
    x, shape = Values({**nominal, **rigging.derived}), along.shape
    in_legs = leg_stress(shape, rigging.pivot)
    if in_legs(x, rigging.pulls(x)) < NEGLIGIBLE_LEG_STRESS:
        return dict(rigging.derived)
    core, spans = _core(shape), (along, _loaded_by(along, across, x))

    def cost(shares: Array) -> Real:
        trial = Values({**nominal, **{path: shares[:, [i], None] for i, path in enumerate(free)}})
        pulls = rigging.pulls(trial)
        stress = np.ravel(in_legs(trial, pulls)) * np.ones(len(shares))
        for span in spans:
            stress = np.maximum(stress, greatest_stress(span, trial, np.isfinite, free))
        for u, v, _ in pulls:
            stress = np.where(np.ravel(shapely.intersects_xy(core, u, v)), stress, np.inf)
        return stress

    start = np.array([rigging.derived[path] for path in free])
    return dict(zip(free, map(NUMBER, random_search(cost, start)), strict=True))


def _core(shape: Shape) -> Any:
    """Where inserts may be placed."""
    core = shape.net.buffer(-_clearance(min(shape.size)), join_style="mitre")
    shapely.prepare(core)
    return core


def _loaded_by(along: Span, across: Span, x: Values) -> Span:
    """The second direction, sized for the most loaded line of inserts in the first."""
    tilts, beam = tilted_beam(along, x)
    lines = beam.forces[1:] if along.rises else beam.forces
    share = max(float(np.max(force.size * np.cos(tilts))) for force in lines) / beam.profile.area
    return replace(across, share=share) if along.rises else replace(across, strip=STRIP / share)


def _best_grid(
    name: str, along: Span, across: Span, nominal: Mapping[str, Amount]
) -> dict[str, Amount]:
    """Place one direction, then the other clear of the openings on the lines so found."""
    shape, core = along.shape, _core(along.shape)

    def inside(axis: int, lines: Real) -> Real:
        """Whether each of a fine row of places, on each of these lines, lies in the core."""
        points = (np.linspace(0, shape.size[axis], _MAP_STEPS + 1)[:, None], lines)
        return shapely.intersects_xy(core, *points[:: -1 if axis else 1])

    def mapped(axis: int, free: Real) -> Callable[[Real], Real]:
        places = np.linspace(0, shape.size[axis], _MAP_STEPS + 1)
        return lambda at: np.interp(at, places, free) > 1 - 1e-9

    def clear(axis: int, lines: Sequence[float]) -> Callable[[Real], Real]:
        return mapped(axis, inside(axis, lines).all(axis=1))

    def lines(span: Span, known: Mapping[str, float]) -> list[float]:
        return [a.at(Values(known), shape.size[span.axis]) for a in span.supports if a.path]

    if _stated(across, nominal):
        return _find_positions(name, along, nominal, clear(along.axis, lines(across, nominal)))
    attempts = [_within(shape.size[along.axis])]
    if not shape.plain and not _stated(along, nominal):
        # A line needs concrete on both sides of the centre of gravity. If the openings that it
        # crosses still leave no good place, lines that cross none are tried.
        levels = np.linspace(0.1, 0.9, 17) * shape.size[across.axis]
        solid, low = inside(along.axis, levels), levels < shape.net.centroid.coords[0][across.axis]
        straddling = solid[:, low].any(axis=1) & solid[:, ~low].any(axis=1)
        attempts = [mapped(along.axis, free) for free in (straddling, solid[:, 2:-2].all(axis=1))]
    results = []
    for allowed in attempts:
        stress, found = best_positions(along, nominal, allowed)
        if np.isfinite(stress):
            known = {**nominal, **found}
            loaded = _loaded_by(along, across, Values(known))
            other, more = best_positions(loaded, known, clear(across.axis, lines(along, known)))
            results.append((max(stress, other), found | more))
            if other <= stress:
                break
    return _require_found(name, *min(results, key=lambda result: result[0], default=(np.inf, {})))


def _find_positions(
    name: str, span: Span, nominal: Mapping[str, Amount], allowed: Callable[[Real], Real]
) -> dict[str, Amount]:
    if _stated(span, nominal):
        _require_stable(span, Values(nominal))
        return {}
    return _require_found(name, *best_positions(span, nominal, allowed))


def _require_found(name: str, stress: float, found: Mapping[str, float]) -> dict[str, Amount]:
    if not np.isfinite(stress):
        raise InputError(
            name,
            "no positions were found that lie clear of the edges and openings and keep the panel "
            "from tipping. State them all, or choose another rigging.",
        )
    return {path: NUMBER(share) for path, share in found.items()}


def _stated(span: Span, nominal: Mapping[str, Amount]) -> bool:
    return all(anchor.path in nominal for anchor in span.supports if anchor.path)


def _clearance(size: float) -> float:
    return min(CLEARANCE, size / 15)


def _within(size: float) -> Callable[[Real], Real]:
    return lambda at: (at >= _clearance(size)) & (at <= size - _clearance(size))


def _require_stable(span: Span, x: Values) -> None:
    last, extent = span.supports[-1], span.shape.size[span.axis]
    path = last.path if span.rises else last.path.rpartition(".")[0]
    places = [anchor.at(x, extent) for anchor in span.supports][bool(span.rises) :]
    if any((span.rises or 1) * (b - a) <= GRID for a, b in pairwise(places)):
        if span.rises:
            raise InputError(span.supports[1].path, "it must lie beyond pick. Give a larger value.")
        raise InputError(path, "they coincide or are out of order. List them from small to large.")
    if min(tipping_margin(x, span, 0), tipping_margin(x, span, 1)) <= GRID:
        centre = span.shape.net.centroid.coords[0][span.axis]
        centre = extent - centre if last.from_far_end else centre
        fix = "Keep the pick lines nearer to the raised edge" if span.rises else "Straddle it"
        raise InputError(
            path,
            f"the panel would tip: its centre of gravity lies at {centre / extent:.3f} of its size "
            f"({float(centre):.0f} mm), outside what these positions hold. {fix}.",
        )


def _require_in_concrete(rigging: Rigging, x: Values) -> None:
    shape = rigging.spans[0].shape
    columns, rows = (
        [anchor.path for anchor in span.supports if anchor.path]
        for span in sorted(rigging.spans, key=lambda span: span.axis)
    )
    for insert, (column, row) in zip(rigging.inserts(x), product(columns, rows), strict=True):
        point = shapely.Point(insert.x, insert.y)
        if shape.net.contains(point) and shape.net.boundary.distance(point) > GRID:
            continue
        holes = [n for n, hole in shape.openings.items() if hole.polygon.distance(point) <= GRID]
        where = f'in the opening "{holes[0]}"' if holes else "off the panel or on its very edge"
        raise InputError(
            column,
            f"with {row}, this puts an insert at x = {point.x:.0f} mm, y = {point.y:.0f} mm, "
            f"{where}. Move one of them, or leave the positions out to have them found.",
        )
