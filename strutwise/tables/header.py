"""Finding the row of headings under whatever title a table has."""

import re
from collections.abc import Sequence

from strutwise.tables.cells import Cell, Line, starts_with_number
from strutwise.tables.sheet import folded

SEARCHED_ROWS = 60

_MAX_HEADING_LENGTH = 500
# Cells in feet and inches carry their own marks.
_NO_UNIT = ("-", "–", "—", "1", "ft-in", "ft-in.", "ft in", "ft, in")
_UNIT = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))")


def name_and_unit(heading: Cell) -> tuple[str, str]:
    """The parts of ``span [m]`` or ``span (m)``. A dash stands for no unit."""
    if not isinstance(heading, str):
        return "", ""
    text = " ".join(heading[:_MAX_HEADING_LENGTH].split())
    found = _UNIT.fullmatch(text)
    if found is None:
        return text, ""
    unit = (found[2] or found[3] or "").strip()
    return found[1].strip(), "" if unit.casefold() in _NO_UNIT else unit


def recognised(line: Line, known: frozenset[str]) -> int:
    """How many different known names a row holds."""
    return len({folded(name_and_unit(cell)[0]) for cell in line.cells} & known)


def find_header(lines: Sequence[Line], known: frozenset[str]) -> int:
    """The index of the headings: the row with most known names, or else the first full one."""
    top = lines[:SEARCHED_ROWS]
    scores = [(recognised(line, known), -index) for index, line in enumerate(top)]
    if max(scores)[0]:
        return -max(scores)[1]
    widths: list[int] = []
    for line in top:
        filled = [cell for cell in line.cells if cell != ""]
        if widths and any(map(starts_with_number, filled)) and len(filled) > 1:
            break
        widths.append(len(set(filled)))
    return widths.index(max(widths))
