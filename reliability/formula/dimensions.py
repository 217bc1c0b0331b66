"""Checks that a formula means the same in any units."""

import math
from collections.abc import Mapping

import numpy as np

from reliability.base.arrays import Array
from reliability.base.errors import InputError
from reliability.formula.evaluation import Expression
from reliability.formula.parser import COMPARISONS, SyntaxNode
from reliability.units.amounts import Amount

_PURE = np.zeros(4)


def check_units(
    tree: SyntaxNode, amounts: Mapping[str, Amount], fixed: Mapping[str, float]
) -> tuple[float, ...]:
    """The formula's dimension. Refuses a sum of unlike things, or numbers that give no value.

    ``amounts`` gives each name its unit, and ``fixed`` the values of those that are not random.
    """
    found = _Checker(amounts, fixed).dimension(tree)
    return tuple((_PURE if found is None else found).round(9).tolist())


class _Checker:
    def __init__(self, amounts: Mapping[str, Amount], fixed: Mapping[str, float]) -> None:
        self.amounts, self.fixed = amounts, fixed

    def dimension(self, node: SyntaxNode) -> Array | None:
        """Exponents of length, mass, time and temperature. None is a zero, which suits any."""
        if node.kind == "name":
            return (
                _PURE if node.text == "pi" else np.array(self.amounts[node.text].dimension, float)
            )
        found = [self.dimension(argument) for argument in node.arguments]
        if set(node.names()) <= {"pi"} and not math.isfinite(self._value(node)):
            raise InputError("", f"`{node.text:.60}` has no finite value. Correct it.")
        if node.kind == "number":
            return _PURE if float(node.text) else None
        if node.kind in ("sum", "min", "max", "abs"):
            return self._common(node.arguments, found)
        if node.kind in COMPARISONS:
            self._common(node.arguments, found)
            return _PURE
        if node.kind == "where":
            return self._common(node.arguments[1:], found[1:])
        known = [_PURE if dimension is None else dimension for dimension in found]
        if node.kind == "product":
            if any(dimension is None for dimension in found):
                return None
            return np.asarray(np.dot([1.0 if sign == "*" else -1.0 for sign in node.signs], known))
        if node.kind == "sqrt":
            return known[0] / 2
        if not _alike(known[-1], _PURE):
            raise InputError(
                "",
                f"`{node.arguments[-1].text:.60}` has the unit {_unit(known[-1])}, but must be a "
                f"pure number in `{node.text:.60}`. Divide it by a constant that has its unit.",
            )
        return self._power(node, known[0]) if node.kind == "power" else _PURE

    def _power(self, node: SyntaxNode, base: Array) -> Array:
        if _alike(base, _PURE):
            return _PURE
        exponent = node.arguments[1]
        fixed = set(exponent.names()) <= {"pi", *self.fixed}
        if not fixed or not abs(power := self._value(exponent)) * np.abs(base).max() < 1e3:
            raise InputError(
                "",
                f"`{node.text:.60}` raises a quantity with a unit to a random or huge power. "
                "Divide the base by a constant that has its unit.",
            )
        return base * power

    def _value(self, node: SyntaxNode) -> float:
        return float(Expression(node, {name: name for name in node.names()})(self.fixed))

    def _common(self, nodes: tuple[SyntaxNode, ...], found: list[Array | None]) -> Array | None:
        known = [(node, d) for node, d in zip(nodes, found, strict=True) if d is not None]
        for node, dimension in known[1:]:
            if not _alike(dimension, known[0][1]):
                raise InputError(
                    "",
                    f"the units of `{known[0][0].text:.60}` ({_unit(known[0][1])}) and "
                    f"`{node.text:.60}` ({_unit(dimension)}) do not match. Correct the formula; "
                    "put a value with a unit in [constants].",
                )
        return known[0][1] if known else None


def _alike(a: Array, b: Array) -> bool:
    return bool(np.abs(a - b).max() < 1e-9)


def _unit(dimension: Array) -> str:
    length, mass, time, temperature = dimension.round(9)
    powers = {"N": mass, "mm": length - mass, "s": time + 2 * mass, "K": temperature}
    terms = [name if power == 1 else f"{name}^{power:g}" for name, power in powers.items() if power]
    return "*".join(terms) or "no unit"
