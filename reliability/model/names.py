"""Showing back how the names of bars, grades and classes were read."""

from collections.abc import Iterable, Iterator, Mapping

from reliability.base.errors import InputError
from reliability.text import Text
from reliability.units.amounts import AREA, BAR_SIZE, Named, bar_area, quantity
from reliability.units.display import Display


def readings(names: Iterable[Named]) -> Iterator[Text]:
    """Yield a sentence on what each name stands for."""
    for value in names:
        family, plain = value.measure and value.measure.family, value.with_value(value)
        if family == "bar":
            yield Text(
                "Bar {name} has a diameter of {diameter} and an area of {area}.",
                name=value.name,
                diameter=plain,
                area=AREA(bar_area(value)),
            )
        elif family == "steel":
            yield Text("Steel {name} has a yield strength of {fy}.", name=value.name, fy=plain)
        else:
            yield Text("Class {name} has a cylinder strength of {fc}.", name=value.name, fc=plain)


def doubtful_bars(names: Mapping[str, Named], display: Display) -> Iterator[Text]:
    """Warn of a #10 in a metric case, where it may mean a bar with an eleventh of the area.

    Raises:
        InputError: For "No. 10", which is just how the metric ACI 318M names that small bar.
    """
    large = quantity("#10", BAR_SIZE)
    for path, bar in () if display.us else names.items():
        if bar.area is None or bar != large:
            continue
        if not bar.name.startswith("#"):
            raise InputError(
                path,
                f'"{bar.name}" is ambiguous in a metric case. Write "No. 3" for the bar of 9.5 mm, '
                'or "No. 32" for that of 32.3 mm.',
            )
        yield Text(
            "{path}: #10 is taken as the inch-pound bar of 32 mm. For the small metric bar, "
            "write #3 or Ø10.",
            path=path,
        )
