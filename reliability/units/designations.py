"""Bars, steel grades and concrete classes, by the names that they have on drawings.

Sizes are those of ASTM A615 and A615M, and of CSA G30.18. Classes are those of EN 206 and BS 8500.
"""

import re
from typing import Literal, NamedTuple, TypeAlias

from reliability.base.errors import InputError
from reliability.units.numerals import split_number

Family: TypeAlias = Literal["bar", "steel", "concrete"]


class Designation(NamedTuple):
    """What a name stands for. A bar with no ``area`` (in ``unit`` squared) is a plain circle."""

    family: Family
    number: float
    unit: str
    area: float | None = None


# Nominal diameter and area, by size.
_INCH_POUND = {
    2: (0.25, 0.05),
    3: (0.375, 0.11),
    4: (0.5, 0.2),
    5: (0.625, 0.31),
    6: (0.75, 0.44),
    7: (0.875, 0.6),
    8: (1.0, 0.79),
    9: (1.128, 1.0),
    10: (1.27, 1.27),
    11: (1.41, 1.56),
    14: (1.693, 2.25),
    18: (2.257, 4.0),
}
_SOFT_METRIC = {  # Its No. 10 is left out: that name is taken as the inch-pound bar.
    13: (12.7, 129),
    16: (15.9, 199),
    19: (19.1, 284),
    22: (22.2, 387),
    25: (25.4, 510),
    29: (28.7, 645),
    32: (32.3, 819),
    36: (35.8, 1006),
    43: (43.0, 1452),
    57: (57.3, 2581),
}
_CANADIAN = {
    10: (11.3, 100),
    15: (16.0, 200),
    20: (19.5, 300),
    25: (25.2, 500),
    30: (29.9, 700),
    35: (35.7, 1000),
    45: (43.7, 1500),
    55: (56.4, 2500),
}
_METRIC = (6, 8, 10, 12, 16, 20, 25, 32, 40)
_BRAZILIAN = (6.3, 8, 10, 12.5, 16, 20, 25, 32, 40)

_KSI_GRADES = (40, 50, 60, 75, 80, 100)
_MPA_GRADES = (280, 300, 350, 400, 420, 460, 500, 520, 550, 690)
_BRAZILIAN_GRADES = (25, 50, 60)  # In kgf/mm², taken as tens of MPa.
# The cube strength of each cylinder strength.
_CLASSES = {8: 10, 12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55}
_CLASSES |= {50: 60, 55: 67, 60: 75, 70: 85, 80: 95, 90: 105, 100: 115}

_NUMBERED = re.compile(r"(#|No\.?|N\.?°) ?([0-9]{1,2})", re.IGNORECASE)
_IN_METRES = re.compile(r"([0-9]{2}) ?M")
_ROUND = re.compile(r"([ØøΦφ⌀∅] ?)([0-9].*)|([HTY] ?)([0-9]{1,2})")
_GRADE = re.compile(r"(?:(?:ASTM )?A ?(?:615|706)M?,? )?Gr(?:ade|\.)?[ -]?([0-9]{2,3})", re.I)
_CA = re.compile(r"CA[ -]?([0-9]{2})(?:[ -]?A)?", re.IGNORECASE)
_EUROPEAN = re.compile(r"B ?([4-7][05]0) ?[ABC]?", re.IGNORECASE)
_CLASS = re.compile(r"C[ -]?([0-9]{1,3})(?: ?/ ?([0-9]{1,3}))?", re.IGNORECASE)


def designation(text: str, family: Family | None) -> Designation | None:
    """Return what a tidied text names; None if it has no such form.

    Args:
        text: Such as "#9", "Ø25", "Grade 60" or "C35/45".
        family: What is expected. Only where that is a bar does "25M" name one, and not metres.

    Raises:
        InputError: If it has the form of a name, but no standard has that name.
    """
    if found := _NUMBERED.fullmatch(text):
        size = int(found[2])
        _ensure_listed(text, size, [*_INCH_POUND, *_SOFT_METRIC], "#{}")
        unit, sizes = ("in", _INCH_POUND) if size in _INCH_POUND else ("mm", _SOFT_METRIC)
        return Designation("bar", sizes[size][0], unit, sizes[size][1])
    if family == "bar" and (found := _IN_METRES.fullmatch(text)):
        _ensure_listed(text, size := int(found[1]), list(_CANADIAN), "{}M")
        return Designation("bar", _CANADIAN[size][0], "mm", _CANADIAN[size][1])
    if found := _ROUND.fullmatch(text):
        number, unit = split_number(found[2] or found[4])
        return Designation("bar", number, unit or "mm")
    if found := _GRADE.fullmatch(text):
        _ensure_listed(text, grade := int(found[1]), [*_KSI_GRADES, *_MPA_GRADES], "Grade {}")
        return Designation("steel", grade, "ksi" if grade in _KSI_GRADES else "MPa")
    if found := _CA.fullmatch(text):
        _ensure_listed(text, grade := int(found[1]), list(_BRAZILIAN_GRADES), "CA-{}")
        return Designation("steel", 10 * grade, "MPa")
    if found := _EUROPEAN.fullmatch(text):
        return Designation("steel", int(found[1]), "MPa")
    if found := _CLASS.fullmatch(text):
        cylinder = int(found[1])
        if found[2] and _CLASSES.get(cylinder) != int(found[2]):
            near = min(_CLASSES, key=lambda known: abs(known - cylinder))
            raise InputError(
                "", f'"{text}" is no strength class. Did you mean "C{near}/{_CLASSES[near]}"?'
            )
        return Designation("concrete", cylinder, "MPa")
    return None


def bar_series(*names: str) -> tuple[str, ...]:
    """Return the standard sizes that go with these bars, named in the manner of the first."""
    first = names[0]
    if found := _NUMBERED.fullmatch(first):
        sizes = _INCH_POUND if int(found[2]) in _INCH_POUND else _SOFT_METRIC
        return tuple(f"{first[: found.start(2)]}{size}" for size in sizes if size > 2)
    if found := _ROUND.fullmatch(first):
        brazilian = any(re.search(r"6[.,]3|12[.,]5", name) for name in names)
        return tuple(f"{found[1] or found[3]}{n}" for n in (_BRAZILIAN if brazilian else _METRIC))
    return tuple(f"{size}M" for size in _CANADIAN)


def is_smooth(grade: str) -> bool:
    """Tell whether a steel grade is made as plain or indented bars, which bond poorly."""
    return bool((found := _CA.fullmatch(grade)) and found[1] != "50")


def _ensure_listed(text: str, size: int, sizes: list[int], form: str) -> None:
    if size not in sizes:
        known = ", ".join(map(form.format, sizes))
        raise InputError("", f'"{text}" is not a standard name. Give a value, or one of: {known}.')
