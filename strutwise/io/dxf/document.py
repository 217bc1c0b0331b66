"""A DXF file as an ezdxf document, and its unit."""

import io
import logging
import math
import re
from pathlib import Path
from typing import Any

from reliability.base.errors import FileError, InputError
from reliability.units.amounts import LENGTH, quantity
from strutwise.io.reading import read_bytes

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm"}  # Of $INSUNITS.
# How ezdxf reports geometry that it dropped while it repaired a file.
_DROPPED = re.compile(
    r"(?i:deleted|removed) (?:entity )?"
    r"(INSERT|LINE|LWPOLYLINE|POLYLINE|ARC|CIRCLE|ELLIPSE|SPLINE|MESH|HATCH|MPOLYGON)\("
)


def open_document(path: Path, table: str) -> tuple[Any, list[str]]:
    """Return the document, and the type of each entity that was too damaged to keep."""
    try:
        from ezdxf import recover
        from ezdxf.audit import AuditError
        from ezdxf.document import Drawing
        from ezdxf.lldxf.tagger import binary_tags_loader
    except ImportError:
        raise InputError(
            f"{table}.dxf", "reading DXF needs ezdxf. Install it: pip install ezdxf"
        ) from None
    content = read_bytes(path)
    if content.startswith(b"AC10"):
        raise FileError(str(path), "", "this is a DWG file. Save it as DXF.")
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(content)), []
        document, auditor = recover.read(io.BytesIO(_plain(content)))
        for entry in (*auditor.errors, *auditor.fixes):
            if entry.code == AuditError.INVALID_FLOATING_POINT_VALUE:  # It reads 1,5 as 1.
                raise ValueError(entry.message.removeprefix("recovered ").partition(" as ")[0])
        return document, [kind for fix in auditor.fixes for kind in _DROPPED.findall(fix.message)]
    except Exception as error:  # ezdxf raises all kinds on a damaged file.
        raise damaged(path, error) from None


def _plain(content: bytes) -> bytes:
    """What a text editor may have done to the file, undone. A file cut short is refused."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16").encode()
    content = b"\n".join(map(bytes.rstrip, content.removeprefix(b"\xef\xbb\xbf").splitlines()))
    content = content.lstrip(b"\n").rstrip(b"\x1a\0 \t\n")
    if not content.endswith(b"EOF"):
        raise ValueError("it does not end in EOF")
    return content + b"\n"


def damaged(path: Path, error: Exception) -> FileError:
    """Return the refusal of a file on which ezdxf raised this error."""
    reason = " ".join(str(error).split())[:80].rstrip(".") or type(error).__name__
    return FileError(str(path), "", f"cannot be read as DXF ({reason}). Export it again.")


def unit_of(document: Any, stated: str | None, name: str, table: str) -> str:
    """Return the drawing's unit, or the ``stated`` one. If there are both, they must agree."""
    # ezdxf gives a drawing that has no header a new one, in metres.
    code = document.header.get("$INSUNITS", 0) if document.dxfversion > "AC1009" else 0
    own = _UNITS.get(code)
    if stated is None:
        if own is None:
            raise InputError(
                f"{table}.unit", f'{name} states no usable unit. Add one, like unit = "mm".'
            )
        return own
    try:
        given = quantity(f"1 {stated}", LENGTH)
    except InputError as error:
        raise error.under(f"{table}.unit") from None
    if own is not None and not math.isclose(given, quantity(f"1 {own}", LENGTH)):
        raise InputError(
            f"{table}.unit",
            f'{name} says that it is in "{own}", not "{given.unit}". Remove this key, or correct '
            "the drawing's units ($INSUNITS).",
        )
    return given.unit
