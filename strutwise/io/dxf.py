"""A region's outline and openings from a DXF drawing."""

import io
import logging
import math
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from reliability.base.arrays import Array
from reliability.base.errors import FileError, InputError, suggestion
from reliability.units.amounts import LENGTH, quantity
from stm.plain.inputs import MAX_CORNERS
from strutwise.io.reading import faults_in, read_bytes

MAX_ENTITIES = 20_000
MAX_POINTS = 200_000
GAP = 0.5  # mm. Ends this near each other meet.
SAG = 2.0  # mm. A curve is followed this closely.

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm"}  # Of $INSUNITS.
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
_SOLIDS = {"REGION", "3DSOLID", "BODY", "3DFACE", "MESH", "ACAD_PROXY_ENTITY"}
_NESTING = 16


class _Drawn(NamedTuple):
    """An entity, its layer, and whether a CAD program would show and print it."""

    entity: Any
    layer: str
    shown: bool


def read_outline(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    layer: str | Sequence[str] | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> dict[str, Any]:
    """The ``unit``, ``outline`` and ``openings`` of a region, from a drawing's model space.

    The lines on ``layer`` (one or several), or on all visible layers, must close into one outline
    and the holes in it. ``unit`` is needed where the drawing states none, and must agree where it
    does. ``warn`` hears of whatever may be an opening, or the outline, and was not read as one.
    """
    document = _document(Path(path))
    unit = _unit(document, unit, Path(path).name)
    size = float(quantity(f"1 {unit}", LENGTH))
    with faults_in(path):
        try:
            taken, left = _split(document, [layer] if isinstance(layer, str) else layer or ())
            outline, *openings = _rings(_lines(taken, size), size)
            doubts = list(_doubts(taken, left, outline, named=bool(layer)))
        except InputError:
            raise
        except Exception as error:  # ezdxf raises all kinds on a damaged entity.
            raise _damaged(Path(path), error) from None
    for doubt in doubts:
        warn(f"{Path(path).name}: {doubt}")
    digits = max(math.ceil(math.log10(size * 100)), 0)  # To a hundredth of a millimetre.

    def corners(shape: Polygon) -> list[list[float]]:
        ring = shapely.get_coordinates(shape.simplify(0.01 / size).normalize().reverse())[:-1]
        found: list[list[float]] = (ring.round(digits) + 0.0).tolist()
        return found

    holes = {"openings": sorted(map(corners, openings))} if openings else {}
    return {"unit": unit, "outline": corners(outline), **holes}


def _document(path: Path) -> Any:
    try:
        from ezdxf import recover
        from ezdxf.audit import AuditError
        from ezdxf.document import Drawing
        from ezdxf.lldxf.tagger import binary_tags_loader
    except ImportError:
        raise InputError(
            "region.dxf", "reading DXF needs ezdxf. Install it: pip install ezdxf"
        ) from None
    content = read_bytes(path)
    if content.startswith(b"AC10"):
        raise FileError(str(path), "", "this is a DWG file. Save it as DXF.")
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(content))
        document, auditor = recover.read(io.BytesIO(_plain(content)))
        for entry in (*auditor.errors, *auditor.fixes):
            if entry.code == AuditError.INVALID_FLOATING_POINT_VALUE:  # It reads 1,5 as 1.
                raise ValueError(entry.message.removeprefix("recovered ").partition(" as ")[0])
        return document
    except Exception as error:  # As above.
        raise _damaged(path, error) from None


def _plain(content: bytes) -> bytes:
    """What a text editor may have done to the file, undone. A file cut short is refused."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16").encode()
    content = b"\n".join(map(bytes.rstrip, content.removeprefix(b"\xef\xbb\xbf").splitlines()))
    content = content.lstrip(b"\n").rstrip(b"\x1a\0 \t\n")
    if not content.endswith(b"EOF"):
        raise ValueError("it does not end in EOF")
    return content + b"\n"


def _damaged(path: Path, error: Exception) -> FileError:
    reason = " ".join(str(error).split())[:80].rstrip(".") or type(error).__name__
    return FileError(str(path), "", f"cannot be read as DXF ({reason}). Export it again.")


def _unit(document: Any, stated: str | None, name: str) -> str:
    # ezdxf gives a drawing that has no header a new one, in metres.
    code = document.header.get("$INSUNITS", 0) if document.dxfversion > "AC1009" else 0
    own = _UNITS.get(code)
    if stated is None:
        if own is None:
            raise InputError(
                "region.unit", f'{name} states no usable unit. Add one, like unit = "mm".'
            )
        return own
    try:
        given = quantity(f"1 {stated}", LENGTH)
    except InputError as error:
        raise error.under("region.unit") from None
    if own is not None and not math.isclose(given, quantity(f"1 {own}", LENGTH)):
        raise InputError(
            "region.unit",
            f'{name} says that it is in "{own}", not "{given.unit}". Remove this key, or correct '
            "the drawing's units ($INSUNITS).",
        )
    return given.unit


def _split(document: Any, wanted: Sequence[str]) -> tuple[list[_Drawn], list[_Drawn]]:
    """What is on the ``wanted`` layers, or else visible; and the visible remainder."""
    hidden = {e.dxf.name.casefold() for e in document.layers if e.is_off() or e.is_frozen()}
    frozen = {e.dxf.name.casefold() for e in document.layers if e.is_frozen()}
    everything = []
    for seen, each in enumerate(_exploded(document.modelspace(), "0", frozen)):
        if seen >= MAX_ENTITIES:
            raise InputError("", f"more than {MAX_ENTITIES} entities. Export the outline alone.")
        if _is_curve(each.entity) or _is_unreadable(each.entity):
            everything.append(each)
    layers = sorted({each.layer for each in everything})
    for name in wanted:
        if name.casefold() not in map(str.casefold, layers):
            raise InputError(
                "", f'nothing is drawn on a layer "{name}". {suggestion(name, layers)}'
            )
    named = {name.casefold() for name in wanted}
    taken, left = [], []
    for each in everything:
        name = each.layer.casefold()
        visible = each.shown and name not in hidden and name != "defpoints"
        if name in named if named else visible:
            taken.append(each)
        elif visible:
            left.append(each)
    return taken, left


def _is_curve(entity: Any) -> bool:
    if entity.dxftype() == "POLYLINE":
        return bool(entity.is_2d_polyline or entity.is_3d_polyline)
    return entity.dxftype() in _CURVES


def _is_unreadable(entity: Any) -> bool:
    """A solid, a mesh, or a reference to another drawing."""
    if entity.dxftype() == "INSERT":
        block = entity.block()
        return block is None or bool(block.block.is_xref)
    return not _is_curve(entity) and entity.dxftype() in {*_SOLIDS, "POLYLINE"}


def _doubts(
    taken: list[_Drawn], left: list[_Drawn], outline: Polygon, *, named: bool
) -> Iterator[str]:
    """An opening that is missed makes the wall stronger than it is, so none goes unmentioned."""
    if kinds := sorted({e.entity.dxftype() for e in taken if not _is_curve(e.entity)}):
        yield (
            f"solids, meshes and external references are not read ({', '.join(kinds)}). If any is "
            "an opening, explode it into lines."
        )
    layers = sorted({each.layer for each in taken if _is_curve(each.entity)})
    if not named and len(layers) > 1:
        yield (
            f"the region is read from several layers ({', '.join(layers)}). If one holds a frame "
            "or bars, name the others as region.layer."
        )
    if inside := _layers_with_shapes(left, outline):
        yield (
            f"closed shapes inside the outline are left out with their layers ({', '.join(inside)})"
            ". If they are openings, list those layers too in region.layer."
        )


def _layers_with_shapes(drawn: list[_Drawn], outline: Polygon) -> list[str]:
    from ezdxf.path import make_path

    lines = defaultdict(list)
    for entity, layer, _ in drawn:
        if _is_curve(entity):
            corners = [(point.x, point.y) for point in make_path(entity).control_vertices()]
            if len(corners) > 1 and np.isfinite(corners).all():
                lines[layer].append(shapely.LineString(np.round(corners, 6)))

    def encloses(parts: list[shapely.LineString]) -> bool:
        faces = shapely.get_parts(shapely.polygonize(parts))
        return any(p.is_closed and outline.contains(p) for p in parts) or any(
            outline.contains(face.exterior) for face in faces
        )

    return sorted(layer for layer, parts in lines.items() if encloses(parts))


def _lines(drawn: list[_Drawn], size: float) -> list[Array]:
    from ezdxf.path import make_path

    lines, count = [], 0
    for path in (make_path(each.entity) for each in drawn if _is_curve(each.entity)):
        controls = np.array([point.xyz for point in path.control_vertices()]).reshape(-1, 3)
        if not (np.abs(controls) * size < 1e11).all():
            raise InputError("", "a coordinate is not a usable number. Export it again.")
        if len(controls) and np.ptp(controls[:, 2]) * size > GAP:
            raise InputError("", "a line leaves the x-y plane. Draw the elevation in it.")
        extent = np.ptp(controls, axis=0).max() if len(controls) else 0.0
        flat = path.flattening(max(SAG / size, extent * 1e-5), segments=2)
        lines.append(np.array([(point.x, point.y) for point in flat]))
        if (count := count + len(lines[-1])) > MAX_POINTS:
            raise InputError("", f"more than {MAX_POINTS} points. Export the outline alone.")
    return [line for line in lines if len(line) > 1]


def _exploded(
    entities: Iterable[Any], parent: str, frozen: set[str], depth: int = 0, *, shown: bool = True
) -> Iterator[_Drawn]:
    """Those of a block on layer 0 take the layer of its insert. A frozen insert hides them all."""
    if depth > _NESTING:
        raise InputError("", "blocks are nested too deeply. Explode them.")
    for entity in entities:
        if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
            continue  # The other states of a dynamic block.
        layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = parent if layer == "0" else layer
        yield _Drawn(entity, layer, shown)
        if entity.dxftype() == "INSERT":
            thawed = shown and layer.casefold() not in frozen
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield _Drawn(insert, layer, shown)
                parts = insert.virtual_entities()
                yield from _exploded(parts, layer, frozen, depth + 1, shown=thawed)


def _rings(lines: list[Array], size: float) -> list[Polygon]:
    """The outline, and then its holes. Any line that is part of neither is refused."""
    from scipy.spatial import KDTree

    if not lines:
        raise InputError("", "no lines are drawn in its model space. Draw the outline there.")
    ends = np.array([line[end] for line in lines for end in (0, -1)])
    for index, near in enumerate(KDTree(ends).query_ball_point(ends, GAP / size)):
        ends[index] = ends[min(near)]
        lines[index // 2][-(index % 2)] = ends[index]
    noded = shapely.union_all([shapely.LineString(line) for line in lines], grid_size=1e-3 / size)
    faces, *loose = shapely.polygonize_full(shapely.get_parts(noded))
    advice = "or put the outline on a layer of its own and name that as region.layer"
    for stray in (part for group in loose for part in shapely.get_parts(group)):
        x, y = shapely.get_coordinates(stray)[0]
        raise InputError("", f"the line at ({x:g}, {y:g}) closes nothing. Close it, {advice}.")
    shells = sorted((Polygon(f.exterior) for f in shapely.get_parts(faces)), key=lambda s: -s.area)
    if not shells:
        raise InputError("", "its lines enclose no area. Draw a closed outline.")
    if sum(len(shell.exterior.coords) for shell in shells) > MAX_CORNERS:
        raise InputError("", f"more than {MAX_CORNERS} corners. Leave out the small details.")
    tree = shapely.STRtree(shells)
    for index, shell in enumerate(shells[1:], 1):
        alone = set(tree.query(shell, predicate="intersects").tolist()) <= {0, index}
        if not (alone and shells[0].contains_properly(shell)):
            x, y = shell.representative_point().coords[0]
            raise InputError(
                "",
                f"the shape about ({x:g}, {y:g}) is not a hole clear inside one outline. Draw a "
                f"notch as part of the outline and remove other lines, {advice}.",
            )
    return shells
