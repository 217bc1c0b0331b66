"""Results that one kind of structure gives beside the code check and β."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from reliability.model.blocks import Table


@dataclass(frozen=True)
class Supplement:
    """A further result that one kind gives beside the usual ones. It never decides the verdict.

    ``data`` appears in the JSON under ``key``, with amounts in SI base units. ``summary`` lines
    appear in the terminal, and with ``tables`` in the report. ``details`` feeds the figures.
    """

    key: str
    title: str
    data: Mapping[str, Any]
    summary: tuple[str, ...] = ()
    tables: tuple[Table, ...] = ()
    warnings: tuple[str, ...] = ()
    details: Any = field(default=None, repr=False, compare=False)
