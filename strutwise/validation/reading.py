"""From a table of laboratory tests to specimens."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any, NamedTuple

from reliability.base.errors import FileError, InputError, suggestion
from reliability.inputs import choose
from reliability.units.amounts import FORCE, LENGTH, NUMBER, STRESS, Measure
from stm.model_error.span import ShearSpan
from strutwise.tables import Column, Sheet, read_table
from strutwise.validation.series import with_corbel_groups
from strutwise.validation.specimens import FibreSpan, Omission, Specimen

MAX_TESTS = 20_000


class _Quantity(NamedTuple):
    """A numeric column: the attribute that it fills, and the values that a test can have."""

    attribute: str
    measure: Measure
    lower: float
    upper: float
    unit: str = ""


_QUANTITIES = {
    "V_test_kN": _Quantity("shear", FORCE, 100, 1e9),
    "N_horizontal_kN": _Quantity("friction", FORCE, 0, 1e9),
    "h_mm": _Quantity("height", LENGTH, 20, 2e4),
    "d_mm": _Quantity("depth", LENGTH, 20, 2e4),
    "b_mm": _Quantity("thickness", LENGTH, 10, 2e4),
    "a_mm": _Quantity("length", LENGTH, 10, 5e4),
    "a_over_d": _Quantity("length", NUMBER, 0.1, 20),
    "plate_load_mm": _Quantity("load_plate", LENGTH, 5, 2e4),
    "plate_support_mm": _Quantity("support_plate", LENGTH, 5, 2e4),
    "column_width_mm": _Quantity("column", LENGTH, 20, 2e4),
    "fc_MPa": _Quantity("fc", STRESS, 5, 200),
    "fy_MPa": _Quantity("fy", STRESS, 150, 2000),
    "fyv_MPa": _Quantity("fyv", STRESS, 150, 2000),
    "fyh_MPa": _Quantity("fyh", STRESS, 150, 2000),
    "rho_l": _Quantity("rho", NUMBER, 1e-4, 0.1),
    "rho_v": _Quantity("rho_v", NUMBER, 0, 0.05),
    "rho_h": _Quantity("rho_h", NUMBER, 0, 0.05),
    "Vf_pct": _Quantity("volume", NUMBER, 0, 0.04, "%"),
    "lf_mm": _Quantity("fibre_length", LENGTH, 3, 200),
    "df_mm": _Quantity("fibre_diameter", LENGTH, 0.05, 3),
    "fR1_MPa": _Quantity("fr1", STRESS, 0, 50),
    "fR3_MPa": _Quantity("fr3", STRESS, 0, 50),
}
_YIELD_OF = {"fyv_MPa": "rho_v", "fyh_MPa": "rho_h"}
_EVERY = ("V_test_kN", "d_mm", "b_mm", "fc_MPa", "rho_l")
_SHORT = (*_EVERY, "h_mm", "a_mm", "fy_MPa", "rho_v", "fyv_MPa", "rho_h", "fyh_MPa")
_OWN = {
    "deep beam": ("plate_load_mm", "plate_support_mm"),
    "corbel": ("column_width_mm", "N_horizontal_kN"),
    "fibre beam": ("Vf_pct", "lf_mm", "df_mm", "fibre_type", "fR1_MPa", "fR3_MPa"),
}
_REQUIRED = {
    "deep beam": (*_SHORT, *_OWN["deep beam"]),
    "corbel": (*_SHORT, *_OWN["corbel"]),
    "fibre beam": (*_EVERY, "a_over_d"),
}
_PLATE = "plate_load_mm"  # A table of corbels may give it too.
_NAMES = ("specimen", "id")


@dataclass(frozen=True)
class Programme:
    """The tests in one table. ``series`` says whether those were "stated", "derived" or "none"."""

    member: str
    specimens: tuple[Specimen, ...]
    flagged: tuple[Omission, ...]
    unusable: tuple[Omission, ...]
    series: str


def open_tests(path: str | PathLike[str], sheet: str | None = None) -> tuple[Sheet, str]:
    """A table of tests, and the type of member that its columns tell."""
    known = (*_QUANTITIES, *_NAMES, "series", "flags", "fibre_type", "section")
    table = read_table(path, known=known, sheet=sheet)
    if len(table) > MAX_TESTS:
        raise FileError(table.file, "", f"has more than {MAX_TESTS} tests, the limit. Split it.")
    told = {m: found for m, own in _OWN.items() if (found := [c for c in own if c in table])}
    if "corbel" in told and told.get("deep beam") == [_PLATE]:
        del told["deep beam"]
    if len(told) == 1:
        return table, next(iter(told))
    if told:
        mixed = " and ".join(f"a {member} ({', '.join(own)})" for member, own in told.items())
        raise FileError(table.file, "", f"has the columns of {mixed}. Keep those of one type.")
    options = "; ".join(f"{', '.join(own)} for a {member}" for member, own in _OWN.items())
    raise FileError(table.file, "", f"has no column that tells the type of member. Add {options}.")


def read_tests(table: Sheet, member: str, needs: Iterable[str] = ()) -> Programme:
    """Every row, as a specimen or as an omission. ``needs`` names a model's further columns."""
    columns = [*_REQUIRED[member], *needs]
    if member == "corbel" and _PLATE in table:
        columns.append(_PLATE)
    missing = [name for name in columns if name not in table]
    if len(missing) > 1:
        problem = f"these {len(missing)} columns are required for a {member}. Add them."
        raise FileError(table.file, ", ".join(missing), problem)
    for name in missing:
        hint = suggestion(name, (c.name for c in table.columns if c.name not in _QUANTITIES))
        near = f" {hint}" if hint.endswith("?") else ""
        raise FileError(table.file, name, f"this column is required. Add it.{near}")
    readers = {name: _reader(name, table[name]) for name in columns}
    flags, series, section = map(table.get, ("flags", "series", "section"))
    names = [column for key in _NAMES if (column := table.get(key))]
    specimens, flagged, unusable = [], [], []
    for index, row in enumerate(table.lines):
        name = ""
        try:
            name = next(filter(None, (column.text(index) for column in names)), "")
            if flags and (flag := flags.text(index)):
                flagged.append(Omission(row, name, flag))
                continue
            span, shear = _test(readers, index, member)
            if section and isinstance(span, FibreSpan):
                span = replace(span, section=section.text(index))
            group = " ".join(series.text(index).split()) if series else ""
            specimens.append(Specimen(row, name, group, span, shear))
        except InputError as error:
            cell = error.path.removeprefix(f"row {row}").lstrip(", ")
            unusable.append(Omission(row, name, str(InputError(cell, error.problem))))
    found = Programme(member, tuple(specimens), tuple(flagged), tuple(unusable), "none")
    if any(specimen.series for specimen in specimens):
        return replace(found, series="stated")
    if member == "corbel":
        return replace(found, specimens=with_corbel_groups(specimens), series="derived")
    return found


def _test(
    readers: dict[str, Callable[[int], object]], index: int, member: str
) -> tuple[ShearSpan | FibreSpan, float]:
    values: dict[str, Any] = {}
    for name, read in readers.items():
        if name not in _YIELD_OF or values[_YIELD_OF[name]] > 0:
            values["shape" if name == "fibre_type" else _QUANTITIES[name].attribute] = read(index)
    shear = values.pop("shear")
    if member == "fibre beam":
        values["length"] *= values["depth"]
        return FibreSpan(**values), shear
    if values["depth"] >= values["height"]:
        raise InputError("d_mm", "the tie lies outside the member. Give less than h_mm.")
    if member == "corbel":
        values["friction"] /= shear
    return ShearSpan(**values), shear


def _reader(name: str, column: Column) -> Callable[[int], object]:
    """A column's value by row. Tests repeat their values, so each text is parsed once."""
    known: dict[str, object] = {}

    def read(index: int) -> object:
        text = column.text(index)
        if text not in known:
            known[text] = _shape(text) if name == "fibre_type" else _value(name, column, index)
        return known[text]

    return read


def _shape(text: str) -> str:
    """The sizes given for a blend are those of the fibre named first."""
    return choose(text.split("+")[0], ("hooked", "straight"), "fibre_type")


def _value(name: str, column: Column, index: int) -> float:
    _, measure, lower, upper, unit = _QUANTITIES[name]
    value = column.amount(index, measure, unit or measure.si)
    if value is None:
        raise InputError(name, "this cell is empty. Give a value.")
    if not lower <= value <= upper:
        bounds = f"{value.with_value(lower)} to {value.with_value(upper)}"
        fraction = ", as a fraction" if name.startswith("rho") and not value.unit else ""
        raise InputError(name, f"{value} is not plausible. Give {bounds}{fraction}.")
    return float(value)
