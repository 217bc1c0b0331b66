"""Lists and ranges of values as they are typed: ``25,30,35 MPa`` and ``25..50 MPa:6``."""

import re
from collections.abc import Iterable
from itertools import islice

from reliability.base.errors import InputError
from reliability.units.amounts import Amount, Named, is_complete, quantity
from reliability.units.designations import bar_series
from reliability.units.numerals import split_number
from strutwise.studies.paths import Slot, Value
from strutwise.tables.cells import MAX_ROWS

# Signs that the commas of a list part thousands: 4,000 or 1,200,1,500 or 1,200 kip.
_THOUSANDS = re.compile(r"(?:^|,)(?:0\d|[1-9],\d{3}(?:,[1-9],| ?(?:kip|lb|[pk]s[if]|plf)))")


def assignments(options: Iterable[str]) -> dict[str, str]:
    """``PATH=VALUES`` options by path. An option with no ``=`` gets an empty text."""
    found: dict[str, str] = {}
    for option in options:
        name, _, values = (part.strip() for part in option.partition("="))
        if name in found:
            raise InputError(name, "this input is named twice. Keep one.")
        found[name] = values
    return found


def is_range(given: object) -> bool:
    return isinstance(given, str) and ".." in given


def values_of(slot: Slot, given: object, unit: str = "") -> tuple[Value, ...]:
    """The values that a text or a sequence lists. ``unit`` serves numbers that have none."""
    if isinstance(given, str):
        if slot.numeric and is_range(given):
            return bars_between(slot, given) or _spaced(slot, given, unit)
        items: list[object] = [*_listed(slot, given, unit)]
    else:
        items = _items(given)
        if unit:
            items = [_with_unit(slot, str(item), unit) for item in items]
    if not items:
        raise InputError(slot.path, 'give its values, as "A..B:N" or "A,B,C".')
    if len(items) > MAX_ROWS:
        raise InputError(slot.path, f"a study may have at most {MAX_ROWS} rows. Give fewer values.")
    return tuple(slot.read(item) for item in items)


def ends_of(slot: Slot, text: str, unit: str = "") -> tuple[Amount, Amount]:
    """The two ends of ``A..B``. A unit after either end serves both."""
    ends = re.split(r"\.{2,}", text)
    if len(ends) != 2 or not all(end.strip() for end in ends):
        raise InputError(slot.path, f'cannot read the range "{text:.60}". Write it like "2..5 m".')
    unit = _unit(slot, ends[1]) or _unit(slot, ends[0]) or unit
    first, last = (quantity(slot.read(_with_unit(slot, end, unit)), slot.measure) for end in ends)
    if first.dimension != last.dimension:
        raise InputError(slot.path, "the two ends measure different things. Use one unit.")
    return first, last


def bars_between(slot: Slot, text: str) -> tuple[Amount, ...]:
    """The standard sizes in a range such as ``#6..#11``; none if its ends are not named bars."""
    if slot.measure is None or slot.measure.family != "bar":
        return ()
    span, colon, _ = text.partition(":")
    if not any(_complete(slot, end) for end in span.split("..") if end.strip(" .")):
        return ()
    ends = ends_of(slot, span)
    if not any(isinstance(end, Named) for end in ends):
        return ()
    if colon:
        raise InputError(slot.path, f'this takes each standard size. Write "{span.strip()}".')
    names = [end.name for end in ends if isinstance(end, Named)]
    sizes = (quantity(name, slot.measure) for name in bar_series(*names))
    inside = {size for size in sizes if min(ends) < size < max(ends)}
    return tuple(sorted({*ends, *inside}, reverse=ends[0] > ends[1]))


def in_unit_of(like: Amount, magnitude: float) -> Amount:
    """Just the amount that typing this number, to 12 figures, before the unit would give."""
    return quantity(f"{float(f'{magnitude:.12g}')!r} {like.unit}", like)


def _spaced(slot: Slot, text: str, unit: str) -> tuple[Value, ...]:
    span, colon, counted = text.partition(":")
    written = re.fullmatch(r"\s*([0-9]{1,12})(?:\s+(\D.*))?\s*", counted)
    if colon and written is None:
        raise InputError(slot.path, "the number after the colon counts the values. Make it whole.")
    first, last = ends_of(slot, span, (written and written[2]) or unit)
    if written is None and slot.sort != "whole":
        raise InputError(slot.path, f'say how many values, as in "{span.strip()}:5".')
    count = int(written[1]) if written else int(abs(last - first)) + 1
    if not (1 if first == last else 2) <= count <= MAX_ROWS:
        raise InputError(slot.path, f"a range has from 2 to {MAX_ROWS} values, not {count}.")
    start, end = first.magnitude, last.to(first.unit)
    step = (end - start) / max(count - 1, 1)
    if slot.sort == "whole" and not step.is_integer():
        raise InputError(
            slot.path,
            f"{count} values from {start:g} to {end:g} are not all whole. "
            f'Write "{start:g}..{end:g}" for every one, or list them.',
        )
    # Weighting the ends, rather than adding steps, lands on zero exactly.
    spans = max(count - 1, 1)
    numbers = ((start * (spans - index) + end * index) / spans for index in range(count))
    return tuple(slot.read(in_unit_of(first, number)) for number in numbers)


def _listed(slot: Slot, text: str, unit: str) -> list[str]:
    if not slot.numeric:  # The comma of "Ø12,5 @ 15 cm" parts no values.
        parts = re.split(";" if ";" in text else r",(?!\d+ ?(?:@|c/|[cm]?m\b))", text)
        return [part.strip() for part in parts if part.strip()]
    # Where semicolons or commas with spaces separate the values, a bare comma is a decimal mark.
    mark = ";" if ";" in text else r",\s" if re.search(r",\s", text) else ","
    items = [item.strip() for item in re.split(mark, text) if item.strip()]
    if not items:
        return items
    for item in (item for item in items if _complete(slot, item)):
        slot.read(item)  # Its own fault says more than one of the others, which may lack its unit.
    units = [_unit(slot, item) for item in items if not _complete(slot, item)] or [""]
    mixed = any(units[:-1]) and not all(units)
    if mixed or (mark == "," and _THOUSANDS.search(text.strip())):
        raise InputError(
            slot.path,
            f'cannot tell the values apart in "{text:.60}". Put a unit on each or on the last '
            'alone, and part values that hold commas with semicolons: "1,5; 2,5 m".',
        )
    return [_with_unit(slot, item, units[-1] or unit) for item in items]


def _items(given: object) -> list[object]:
    try:
        return list(islice(given, MAX_ROWS + 1))  # type: ignore[call-overload]
    except TypeError:
        return [given]


def _unit(slot: Slot, text: str) -> str:
    try:
        return "" if _complete(slot, text) else split_number(text)[1]
    except InputError as error:
        raise error.under(slot.path) from None


def _complete(slot: Slot, text: str) -> bool:
    try:
        return is_complete(text, slot.measure)
    except InputError as error:
        raise error.under(slot.path) from None


def _with_unit(slot: Slot, text: str, unit: str) -> str:
    return text if _complete(slot, text) or _unit(slot, text) else f"{text} {unit}"
