"""The shear spans of a case under its realised loads, for the models that rest on tests."""

from collections.abc import Callable
from typing import NamedTuple

from reliability.base.arrays import Real
from reliability.probability.problem import Values
from stm.model_error.span import ShearSpan

MOST_LOADS = 2  # The tests have one or two point loads,
MOST_UNIFORM = 0.2  # and no uniform one. This share of the whole load is still accepted.


class LoadedShearSpan(NamedTuple):
    """A span with its realised shear. ``bending`` is the greatest moment over its length."""

    span: ShearSpan
    shear: Real
    bending: Real


# By the name of each span's strut.
Spans = dict[str, Callable[[Values], LoadedShearSpan]]
