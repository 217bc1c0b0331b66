"""Likely test series, for a table of corbels that names none."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from reliability.text import Text
from stm.model_error.span import ShearSpan
from strutwise.validation.specimens import Specimen


def with_corbel_groups(specimens: Sequence[Specimen]) -> tuple[Specimen, ...]:
    """The specimens, each with its group in place of a series.

    One laboratory reuses its moulds and its steel. Two corbels are therefore linked when they
    share the column's width and either their thickness or their height (to 10 mm), or else the
    tie's yield strength and either the column's width or their thickness. A group is a chain of
    links. It may well join several series, the safe way to err when groups are left out of a fit.
    """
    leaders = list(range(len(specimens)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    first_with: dict[Hashable, int] = {}
    for index, specimen in enumerate(specimens):
        span = specimen.span
        assert isinstance(span, ShearSpan)
        thickness, height = round(span.thickness, -1), round(span.height, -1)
        column, fy = span.column, span.fy
        for mark in enumerate(
            ((column, thickness), (column, height), (fy, column), (fy, thickness))
        ):
            earlier, later = sorted((leader(first_with.setdefault(mark, index)), leader(index)))
            leaders[later] = earlier
    return tuple(
        replace(specimen, series=Text("Like row {row}", row=specimens[leader(index)].row))
        for index, specimen in enumerate(specimens)
    )
