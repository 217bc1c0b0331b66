"""Runs a table of clause functions against values that were worked by hand."""

import numpy as np
import pytest


def by_hand(table):
    """Make a test of ``{function: [(*arguments, expected), ...]}``, with one case a function."""
    names = [getattr(clause, "func", clause).__name__ for clause in table]

    @pytest.mark.parametrize(("clause", "rows"), table.items(), ids=names)
    def test(clause, rows):
        for *arguments, expected in rows:
            found = np.asarray(clause(*arguments), dtype=float)
            assert found == pytest.approx(np.asarray(expected, dtype=float), rel=1e-4), arguments

    return test
