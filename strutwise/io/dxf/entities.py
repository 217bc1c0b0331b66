"""The entities of a drawing's model space and of its blocks, each as lines in the plane."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from reliability.base.arrays import Array
from reliability.base.errors import InputError, suggestion

MAX_ENTITIES = 20_000
MAX_POINTS = 200_000
GAP = 0.5  # mm. Lines this near each other meet.
SAG = 2.0  # mm. A curve is followed this closely.

_FARTHEST = 1e11  # mm
_NESTING = 16
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
# Lettering and the like. Every other type counts as geometry, also one that is not known.
_NOTES = {
    *("TEXT", "MTEXT", "ATTDEF", "ATTRIB", "ARCALIGNEDTEXT", "RTEXT", "ACAD_TABLE", "TOLERANCE"),
    *("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MLEADER", "MULTILEADER"),
    *("VIEWPORT", "LIGHT"),
}


class Entity(NamedTuple):
    """An entity at its place in the drawing.

    Attributes:
        source: The ezdxf entity, in the coordinates of its block.
        matrix: From those coordinates to the drawing's.
        layer: Its layer. In a block, layer 0 stands for the layer of the insert.
        shown: Whether a CAD program would show and print it.
        readable: Whether it is a line or a curve, and not marked as invisible.
    """

    source: Any
    matrix: Any
    layer: str
    shown: bool
    readable: bool

    @property
    def label(self) -> str:
        """Its type. A reference to another drawing also gives that drawing's name."""
        if self.source.dxftype() != "INSERT":
            return str(self.source.dxftype())
        block = self.source.block()
        target = "" if block is None else block.block.dxf.get("xref_path", "")
        return f"INSERT {_name(target or self.source.dxf.name)}"


def geometry(document: Any) -> list[Entity]:
    """Return every entity that is not lettering, with the blocks replaced by what they hold."""
    from ezdxf.math import Matrix44

    frozen = {_name(e.dxf.name).casefold() for e in document.layers if e.is_frozen()}
    off = {_name(e.dxf.name).casefold() for e in document.layers if e.is_off()}
    hidden = {*frozen, *off, "defpoints"}
    top = Entity(None, Matrix44(), "0", shown=True, readable=True)
    found = []
    for count, each in enumerate(_walk(document.modelspace(), top, frozen, 0)):
        if count >= MAX_ENTITIES:
            raise InputError("", f"more than {MAX_ENTITIES} entities. Export the outline alone.")
        kind, layer = each.source.dxftype(), each.layer.casefold()
        of_dimension = kind == "POINT" and layer == "defpoints"
        if not (kind in _NOTES or of_dimension or _is_block(each.source)):
            shown, readable = each.shown and layer not in hidden, each.readable and _is_curve(each)
            found.append(each._replace(shown=shown, readable=readable))
    return found


def split(entities: list[Entity], layers: Sequence[str]) -> tuple[list[Entity], list[Entity]]:
    """Return the lines on these layers, or with no layers those that are shown; and the rest."""
    known = sorted({each.layer for each in entities})
    for name in layers:
        if name.casefold() not in map(str.casefold, known):
            raise InputError("", f'nothing is drawn on a layer "{name}". {suggestion(name, known)}')
    named = {name.casefold() for name in layers}
    taken: list[Entity] = []
    left: list[Entity] = []
    for each in entities:
        wanted = each.layer.casefold() in named if named else each.shown
        (taken if wanted and each.readable else left).append(each)
    return taken, left


def exact_lines(entities: list[Entity], size: float) -> list[Array]:
    """Return the points of lines and curves, in a drawing whose unit is ``size`` mm."""
    lines, count = [], 0
    for line in (line for each in entities for line in _flattened(each, size)):
        if np.ptp(line[:, 2]) * size > GAP:
            raise InputError("", "a line leaves the x-y plane. Draw the elevation in it.")
        if (count := count + len(line)) > MAX_POINTS:
            raise InputError("", f"more than {MAX_POINTS} points. Export the outline alone.")
        lines.append(line[:, :2])
    return lines


def footprint(entity: Entity, size: float) -> list[Array] | None:
    """Return lines that show where an entity of any type lies; None if that cannot be told."""
    try:
        lines = [line[:, :2] for line in _flattened(entity, size)]
    except Exception:  # A type that has no path, or a damaged entity: ezdxf raises all kinds.
        return None
    return lines if lines or _is_curve(entity) else None


def _walk(sources: Iterable[Any], parent: Entity, frozen: set[str], depth: int) -> Iterator[Entity]:
    """Only matrices are combined, since ezdxf cannot scale every type of entity."""
    if depth > _NESTING:
        raise InputError("", "blocks are nested too deeply. Explode them.")
    for source in sources:
        known = source.dxf.is_supported("layer")
        own = source.dxf.all_existing_dxf_attribs() if known else source.graphic_properties()
        layer, visible = _name(own.get("layer", "0")), not own.get("invisible")
        each = Entity(
            source,
            parent.matrix,
            parent.layer if layer == "0" else layer,
            parent.shown and visible,
            parent.readable and visible,
        )
        yield each
        if _is_block(source):
            source.dxf.zscale = source.dxf.zscale or 1  # LibreCAD writes 0.
            thawed = each.shown and each.layer.casefold() not in frozen  # Frozen hides all parts.
            for insert in source.multi_insert() if source.mcount > 1 else [source]:
                inner = each._replace(matrix=insert.matrix44() @ parent.matrix, shown=thawed)
                yield inner  # So that an array of empty blocks counts towards the limit.
                yield from _walk(source.block(), inner, frozen, depth + 1)


def _name(text: str) -> str:
    """ezdxf keeps bytes that do not fit the file's encoding. Read those as Windows-1252."""
    return re.sub(
        "[\udc80-\udcff]", lambda m: bytes([ord(m[0]) & 0xFF]).decode("cp1252", "replace"), text
    )


def _is_block(source: Any) -> bool:
    """Whether this inserts a block whose content is in the file."""
    block = source.block() if source.dxftype() == "INSERT" else None
    return block is not None and not (block.block.is_xref or block.block.is_xref_overlay)


def _is_curve(entity: Entity) -> bool:
    if entity.source.dxftype() == "POLYLINE":  # It may also be a mesh.
        return bool(entity.source.is_2d_polyline or entity.source.is_3d_polyline)
    return entity.source.dxftype() in _CURVES


def _flattened(entity: Entity, size: float) -> Iterator[Array]:
    for whole in _paths(entity, size):
        for path in whole.transform(entity.matrix).sub_paths() if len(whole) else ():
            controls = np.array([point.xyz for point in path.control_vertices()])
            if not (np.abs(controls) * size < _FARTHEST).all():
                raise InputError("", "a coordinate is not a usable number. Export it again.")
            sag = max(SAG / size, np.ptp(controls, axis=0).max() * 1e-5)
            points = np.array([point.xyz for point in path.flattening(sag, segments=2)])
            if len(points) > 1:
                yield points


def _paths(entity: Entity, size: float) -> list[Any]:
    from ezdxf.path import Path, from_vertices, make_path
    from ezdxf.render.mesh import MeshBuilder

    source, kind = entity.source, entity.source.dxftype()
    if kind == "POINT":
        dot = Path(source.dxf.location)
        dot.line_to(source.dxf.location)
        return [dot]
    if kind in ("XLINE", "RAY"):
        start, reach = source.dxf.start, source.dxf.unit_vector.normalize(_FARTHEST / size / 10)
        return [from_vertices([start - reach if kind == "XLINE" else start, start + reach])]
    if kind == "MLINE":
        return [make_path(part) for part in source.virtual_entities()]
    if kind in ("MESH", "POLYLINE") and not _is_curve(entity):
        mesh = (MeshBuilder.from_mesh if kind == "MESH" else MeshBuilder.from_polyface)(source)
        return [from_vertices(face, close=True) for face in mesh.faces_as_vertices()]
    return [make_path(source)]
