"""A model written back as a case file, laid out as one would type it."""

import json
import re
from collections.abc import Mapping
from typing import Any

from reliability.inputs import Inputs
from reliability.model.structure import Structure
from reliability.units.amounts import Amount
from strutwise.kinds import FORMAT

# Inherited keys come in no useful order: what places a thing goes first, and its statistics last.
_PLACES = {"region": -1, "random": 1, "correlation": 2, "reliability": 3}


def case_text(model: Structure) -> str:
    """Return the text of a case file that loads as this model.

    Args:
        model: A structure of any kind. Quantities keep the units in which they were given, and
            inputs that were not stated are left out.
    """
    head = _lines({"format": FORMAT, "kind": model.kind})
    tables: list[str] = []
    for key, value in typed_form(model).items():
        if isinstance(value, dict):
            tables += ["", f"[{_key(key)}]", *_lines(value)]
        elif isinstance(value, list) and value and all(isinstance(v, dict) for v in value):
            tables += [line for item in value for line in ("", f"[[{_key(key)}]]", *_lines(item))]
        else:
            head += _lines({key: value})
    return "\n".join((*head, *tables)) + "\n"


def typed_form(value: Any) -> Any:
    """Inputs as the plain tables, lists, strings and numbers of a case file."""
    if isinstance(value, Inputs | Mapping):
        entries = _in_reading_order(value) if isinstance(value, Inputs) else value
        return {key: typed_form(item) for key, item in entries.items() if item is not None}
    if isinstance(value, tuple | list):
        return [typed_form(item) for item in value]
    if isinstance(value, Amount) and value.unit:
        return f"{value.magnitude:.14g} {value.unit}"
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else float(f"{value:.14g}")
    return value


def _in_reading_order(table: Inputs) -> dict[str, Any]:
    places = _PLACES if isinstance(table, Structure) else {"nodes": -1}
    return dict(sorted(table.stated().items(), key=lambda entry: places.get(entry[0], 0)))


def _lines(table: dict[str, Any]) -> list[str]:
    return [f"{_key(key)} = {_value(value)}" for key, value in table.items()]


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_lines(value)) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_value, value)) + "]"
    # JSON's strings, numbers and booleans are TOML's too, but for this one character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
