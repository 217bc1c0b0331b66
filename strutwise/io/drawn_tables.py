"""A case's ``[region]`` or ``[panel]``, with the drawing that it names replaced by its shape."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import shapely
from shapely import Polygon

from reliability.base.errors import FileError, InputError
from stm.plain.inputs import NodeInput
from strutwise.io.dxf import Drawing, read_drawing
from strutwise.io.dxf.faces import corners, is_rectangle

_NAMING = ("dxf", "layer", "unit")
_FROM_THE_DRAWING = ("outline", "length", "height", "read_from")
_NEAR_OPENING = 0.02  # Of an opening's perimeter: a node this near it counts as in it.


def drawn_table(case: Mapping[str, Any], name: str, folder: Path) -> dict[str, Any]:
    """Return a table with the corners of its drawing, and the record of what was read.

    Args:
        case: The tables of a case file.
        name: "region" or "panel": the table that has a ``dxf``.
        folder: That of the case file, from which the drawing's path starts.
    """
    table = case[name]
    for key in ("dxf", "unit"):
        if key in table and not _is_name(table[key]):
            raise InputError(f"{name}.{key}", "give a name, in quotes.")
    layer = table.get("layer")
    layers = [] if layer is None else layer if isinstance(layer, list) else [layer]
    if layer is not None and not (layers and all(map(_is_name, layers))):
        raise InputError(f"{name}.layer", "give a name in quotes, or a list of them.")
    for key in (key for key in _FROM_THE_DRAWING if key in table):
        raise InputError(f"{name}.{key}", f"give {key} or dxf, not both.")
    path = folder / table["dxf"]
    drawing = read_drawing(path, table.get("unit"), layers, name)
    kept = {key: value for key, value in table.items() if key not in _NAMING}
    if name == "panel":
        _ensure_panel(drawing, path)
        kept |= _panel(drawing, table.get("openings", {}))
    else:
        _ensure_no_border(drawing, case.get("nodes"), path)
        kept |= _region(drawing, table.get("openings", []))
    return kept | {"read_from": drawing.record}


def _is_name(value: object) -> bool:
    return isinstance(value, str) and bool(value) and "\0" not in value


def _region(drawing: Drawing, more: object) -> dict[str, Any]:
    if not isinstance(more, list):
        raise InputError("region.openings", "expected a list in square brackets.")
    keys = drawing.region()
    return keys | {"openings": [*keys.get("openings", ()), *more]} if more else keys


def _ensure_no_border(drawing: Drawing, nodes: Any, path: Path) -> None:
    """Refuse a drawing in which the truss stands in an opening: that opening is the concrete."""
    if not isinstance(nodes, dict) or not nodes:
        return
    try:
        given = [NodeInput(at=node["at"]).at for node in nodes.values()]
    except (InputError, KeyError, TypeError):
        return  # The model names the fault in the nodes.
    places = shapely.points([[v / drawing.size if v.unit else v for v in at] for at in given])
    for opening, corner in zip(drawing.faces.openings, drawing.record.openings, strict=True):
        if shapely.dwithin(opening, places, _NEAR_OPENING * opening.length).all():
            raise FileError(
                str(path),
                "",
                f"every node lies in the opening at {corner}, so the outline of "
                f"{drawing.record.width} × {drawing.record.height} seems to be a sheet border. "
                "Remove it, or put the concrete on a layer of its own and name that as "
                "region.layer.",
            )


def _panel(drawing: Drawing, more: object) -> dict[str, Any]:
    """The panel moved to the origin. A rectangle gets the keys with which one would type it."""
    if not isinstance(more, dict):
        raise InputError("panel.openings", "expected a table of keys.")
    gross = drawing.faces.gross
    left, bottom = gross.bounds[:2]

    def described(shape: Polygon, *keys: str) -> dict[str, Any]:
        if not is_rectangle(shape):
            moved = ((x - left, y - bottom) for x, y in corners(shape))
            return {"outline": [tuple(map(drawing.length, corner)) for corner in moved]}
        x0, y0, x1, y1 = shape.bounds
        sizes = (x0 - left, y0 - bottom, x1 - x0, y1 - y0)[-len(keys) :]
        return dict(zip(keys, map(drawing.length, sizes), strict=True))

    openings = {
        f"opening-{number}": described(opening, "x", "y", "width", "height")
        for number, opening in enumerate(drawing.faces.openings, 1)
    }
    for name in openings.keys() & more.keys():
        raise InputError(f"panel.openings.{name}", "the drawing has one of this name. Rename it.")
    shape = described(gross, "length", "height")
    return shape | {"openings": openings | more} if openings or more else shape


def _ensure_panel(drawing: Drawing, path: Path) -> None:
    """Refuse here what the model would refuse under keys that the user did not type."""
    from precast.model.shape import MAX_CORNERS, MAX_OPENINGS, MAX_SIZE, MIN_SIZE

    record, shapes = drawing.record, [drawing.faces.gross, *drawing.faces.openings]
    if not all(MIN_SIZE <= record.sizes[key] <= MAX_SIZE for key in ("width", "height")):
        problem = (
            f"its outline is {record.width} × {record.height}, but a panel's sides are "
            f"{MIN_SIZE:g} mm to {MAX_SIZE / 1e3:g} m. Check the drawing's unit and scale."
        )
    elif len(record.openings) > MAX_OPENINGS:
        problem = f"a panel has at most {MAX_OPENINGS} openings. Leave out the small ones."
    elif any(len(corners(shape)) > MAX_CORNERS for shape in shapes):
        problem = f"a shape has more than {MAX_CORNERS} corners. Leave out the small details."
    else:
        return
    raise FileError(str(path), "", problem)
