"""A calculation sheet that vectorised formulas write on, to be read at one of their points."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from reliability.base.arrays import Real
from reliability.model.checks import Step
from reliability.units.amounts import ANGLE, AREA, FORCE, LENGTH, NUMBER, STRESS, Amount

_INITIALS = {"fστ": STRESS, "FRTV": FORCE, "abcdhHltwØ": LENGTH, "A": AREA, "θ": ANGLE}
_MEASURES = {initial: measure for group, measure in _INITIALS.items() for initial in group}
_SCALARS = (float, int)


def at(value: Real, point: int) -> float:
    """One point of a value that may or may not vary."""
    if isinstance(value, _SCALARS):
        return value
    return float(value.item(point if value.size > 1 else 0))


class StepRecorder:
    """Takes down steps. A symbol's first letter tells what it measures, as in the codes."""

    def __init__(self) -> None:
        self._lines: list[tuple[str, str, dict[str, Real], Real, str, str, bool, Real]] = []
        self._known: dict[str, Real] = {}

    def step(
        self,
        symbol: str,
        formula: str,
        result: Real,
        given: Mapping[str, Real] | None = None,
        *,
        clause: str = "",
        note: str = "",
        empirical: bool = False,
        where: Real = 1.0,
    ) -> Real:
        """Write one line and return its result. Its formula may use any earlier symbol.

        The line is read only at the points ``where`` it applies.
        """
        self._known.update(given or {})
        values = {name: self._known[name] for name in _fields(formula)}
        self._lines.append((symbol, formula, values, result, clause, note, empirical, where))
        self._known[symbol] = result
        return result

    def steps(self, point: int) -> tuple[Step, ...]:
        def amount(symbol: str, value: Real) -> Amount:
            return _amount(symbol[0], at(value, point))

        return tuple(
            Step(
                symbol,
                formula,
                {name: amount(name, value) for name, value in values.items()},
                amount(symbol, result),
                clause,
                note,
                empirical,
            )
            for symbol, formula, values, result, clause, note, empirical, where in self._lines
            if at(where, point)
        )


class _NoSteps(StepRecorder):
    """For margins and searches, which want only the results."""

    def step(self, symbol: str, formula: str, result: Real, *_: Any, **__: Any) -> Real:
        return result


NO_STEPS = _NoSteps()


@lru_cache(maxsize=256)
def _amount(initial: str, value: float) -> Amount:
    """Remembered, since the checks of one truss repeat the same few strengths and sizes."""
    return _MEASURES.get(initial, NUMBER)(value)


@cache
def _fields(formula: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\{([^{}]+)\}", formula))
