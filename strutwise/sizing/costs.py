"""Costs, stated as formulas over dotted paths or as functions of the model."""

import math
import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeAlias

from reliability.base.errors import InputError
from reliability.formula.evaluation import Expression
from reliability.formula.parser import FUNCTIONS, MAX_FORMULA_LENGTH, parse
from reliability.units.amounts import Amount, quantity
from strutwise.sizing.search_nd import Price, Pricing
from strutwise.sizing.trials import Point, Trials
from strutwise.studies.paths import slot_named, slots

Cost: TypeAlias = str | float | Callable[[Any], float]

_INPUT = re.compile(r'(?<![\w.])([^\W\d]\w*(?:\.(?:\w+|"[^"]*"))*)(?:\s*\[([^\[\]]*)\])?')


def pricing(trials: Trials, cost: Cost, failure_cost: Cost | None) -> Pricing:
    """Both costs as functions of a design."""
    if failure_cost is None:
        return Pricing(_price(trials, cost, "--cost", complete=True))
    failure = _price(trials, failure_cost, "--failure-cost", complete=False)

    def loss(point: Point) -> float:
        if failure(point) < 0:
            raise InputError("--failure-cost", "this cost is negative. Give zero or more.")
        return failure(point)

    return Pricing(_price(trials, cost, "--cost", complete=True), loss)


def _price(trials: Trials, cost: Cost, option: str, *, complete: bool) -> Price:
    try:
        function = _called(trials, cost) if callable(cost) else _formula(trials, cost, complete)
    except InputError as error:
        raise InputError(option, str(error)) from None

    @cache
    def price(point: Point) -> float:
        value = function(point)
        return value if math.isfinite(value) else math.inf

    scans = [values.scan(5) for values in trials.candidates]
    samples = [tuple(s[min(place, len(s) - 1)] for s in scans) for place in range(6)]
    if not callable(cost) and all(price(point) == math.inf for point in samples):
        raise InputError(option, "this cost has no finite value. Correct it.")
    return price


def _called(trials: Trials, function: Callable[[Any], float]) -> Price:
    def price(point: Point) -> float:
        try:
            design = trials.design(point)
        except InputError:
            return math.inf
        return float(function(design))

    return price


def _formula(trials: Trials, cost: str | float, complete: bool) -> Price:
    """``complete`` demands that every input to be found has a part in it."""
    known = slots(trials.model)
    sizes = trials.values((0,) * len(trials.candidates))
    terms: dict[str, tuple[str, str]] = {}

    def named(match: re.Match[str]) -> str:
        if match[0] in (*FUNCTIONS, "pi") or match.string[match.end() :].lstrip().startswith("("):
            return match[0]
        slot, unit = slot_named(match[1], known), (match[2] or "").strip()
        value = sizes.get(slot.path, slot.current)
        if not slot.numeric or value is None:
            raise InputError(slot.path, "the case gives this input no number. State one.")
        if isinstance(value, Amount) and value.unit and not unit:
            example = f"{slot.path}[{value.unit}]"
            raise InputError(slot.path, f'say which unit its price is for, like "{example}".')
        name = re.sub(r"\W", "_", match[0])  # As long as the text, so that faults keep their place.
        while terms.setdefault(name, (slot.path, unit)) != (slot.path, unit):
            name += "_"
        _number(value, unit)
        return name

    tree = parse(_INPUT.sub(named, str(cost)[: MAX_FORMULA_LENGTH + 1]))
    expression = Expression(tree, {name: name for name in terms})
    for path in sizes.keys() - {path for path, _ in terms.values()} if complete else ():
        raise InputError("", f"the cost does not depend on {path}. Give that input a price.")

    def price(point: Point) -> float:
        values = trials.values(point)
        numbers = {
            name: _number(values.get(path, known[path].current), unit)
            for name, (path, unit) in terms.items()
        }
        return float(expression(numbers))

    return price


def _number(value: object, unit: str) -> float:
    return (value if isinstance(value, Amount) else quantity(value)).to(unit)
