"""Pile caps (22.7), in mm."""

from reliability.base.arrays import Real

BAND, IN_BAND = 1.2, 0.85  # Of the pile's size, and of the tie's bars: 22.7.2.1, 22.7.4.1.1.
WIDE_SPACING = 3.0  # Of the height: piles further apart need hangers (22.7.4.1.3).


def rigid_height(length: Real, column: Real) -> Real:
    """Return the least height of a rigid pile cap, in mm, by the rule for footings.

    NBR 6118:2023, 22.7.1 and 22.6.1.

    Args:
        length: Size of the cap in one direction, in mm; at least that of the column.
        column: Size of the column in the same direction, in mm; positive.
    """
    return (length - column) / 3
