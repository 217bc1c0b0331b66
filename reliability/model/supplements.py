"""Results that one kind of structure gives beside the code check and β."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from reliability.model.blocks import Table


@dataclass(frozen=True)
class Supplement:
    """A further result that one kind gives beside the usual ones. It never decides the verdict.

    Attributes:
        key: Its key in the JSON.
        title: Its heading in the report.
        data: What appears in the JSON, where amounts are written in SI base units.
        summary: Lines for the terminal and the report.
        tables: Tables for the report.
        warnings: Added to those of the assessment.
        details: The kind's own record, from which its figures are drawn.
    """

    key: str
    title: str
    data: Mapping[str, Any]
    summary: tuple[str, ...] = ()
    tables: tuple[Table, ...] = ()
    warnings: tuple[str, ...] = ()
    details: Any = field(default=None, repr=False, compare=False)
