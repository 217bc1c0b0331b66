"""The value of a formula, for one point or many."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from reliability.base.arrays import Real
from reliability.formula.parser import SyntaxNode


def _compared(test: Callable[[Real, Real], Real]) -> Callable[[Real, Real], Real]:
    """Make a comparison give 1 or 0, and NaN where either side is NaN."""
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, test(a, b))


_SIGNS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
_OPERATIONS: dict[str, Callable[..., Real]] = {
    "power": np.power,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "where": lambda test, a, b: np.where(np.isnan(test), np.nan, np.where(test, a, b)),
    "<": _compared(np.less),
    "<=": _compared(np.less_equal),
    ">": _compared(np.greater),
    ">=": _compared(np.greater_equal),
    "==": _compared(np.equal),
    "!=": _compared(np.not_equal),
}


@dataclass(frozen=True)
class Expression:
    """A formula as a margin's function. ``paths`` leads from each of its names to an input."""

    tree: SyntaxNode
    paths: Mapping[str, str]

    def __call__(self, values: Mapping[str, Real]) -> Real:
        with np.errstate(all="ignore"):
            return self._value(self.tree, values)

    def _value(self, node: SyntaxNode, values: Mapping[str, Real]) -> Real:
        # Every number is a float, so a huge power overflows at once instead of being worked out.
        if node.kind == "number":
            return float(node.text)
        if node.kind == "name":
            return math.pi if node.text == "pi" else values[self.paths[node.text]]
        if not node.signs:
            return _OPERATIONS[node.kind](*[self._value(arg, values) for arg in node.arguments])
        total = 0.0 if node.kind == "sum" else 1.0
        for sign, argument in zip(node.signs, node.arguments, strict=True):
            total = _SIGNS[sign](total, self._value(argument, values))
        return total
