"""A margin that is a Python callable."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from pydantic import model_validator

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.outside.cache import fingerprint, home_of, key_of
from reliability.outside.contents import OpaqueError
from reliability.outside.processes import Processes, RunError
from reliability.outside.source import Argument, Session, Source, numbers, one_number, parameters
from reliability.outside.workers import Workers
from reliability.units.amounts import Amount


class Function(Source):
    """A callable that takes inputs by name and returns a margin, negative in failure.

    An input listed in ``units`` arrives as a plain number in that unit, and any other that has a
    dimension as a pint quantity. With ``timeout`` or several ``workers`` it runs in other
    processes.
    """

    margin: Callable[..., Any]
    """The callable. An exception or a NaN marks a failed run."""
    vectorised: bool = False
    """Whether it takes arrays, and returns one value for each of their entries."""
    gradient: Callable[..., Any] | None = None
    """Takes the same inputs at one point, and returns the derivatives by name."""

    @model_validator(mode="after")
    def _one_way_to_differentiate(self) -> Self:
        if self.gradient and self.step:
            raise InputError("step", "with a gradient no differences are taken. Remove one.")
        return self

    @property
    def isolated(self) -> bool:
        """Tell whether the callable runs in other processes."""
        return self.workers > 1 or self.timeout is not None

    @property
    def is_costly(self) -> bool:
        """Tell whether "auto" must do without sampling: by default, if isolated or cached."""
        return self.isolated or bool(self.cache) if self.costly is None else self.costly

    def names(self, inputs: Mapping[str, Amount]) -> tuple[str, ...]:
        """Return the names of the callable's parameters, and refuse one that is no input.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
        """
        names = parameters(self.margin, inputs, "margin")
        if self.gradient:
            self.require_units({n: inputs[n] for n in names}, "a gradient is in plain numbers")
        return names

    def session(self, inputs: Mapping[str, Amount], processes: Processes) -> "FunctionSession":
        """Prepare this function to run during one analysis.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
            processes: The analysis's child processes, which are all ended with it.
        """
        return FunctionSession(self, self.arguments(inputs), processes)


@dataclass(frozen=True)
class _Call:
    """All that a worker needs."""

    margin: Callable[..., Any]
    gradient: Callable[..., Any] | None
    arguments: Mapping[str, Argument]
    vectorised: bool

    def __call__(self, request: tuple[Mapping[str, float], bool]) -> Any:
        point, derivatives = request
        if derivatives and self.gradient:
            slopes = self.gradient(**self.given(point))
            if not isinstance(slopes, Mapping):
                raise RunError("the gradient must be a dict of derivatives by name")
            return {str(name): one_number(slope) for name, slope in slopes.items()}
        x = {name: np.array([v]) for name, v in point.items()} if self.vectorised else point
        return one_number(self.margin(**self.given(x)))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.given(dict.fromkeys(self.arguments, 1.0))  # Loads pint before the first time-out runs.

    def given(self, x: Mapping[str, Real]) -> dict[str, Any]:
        return {name: convert(x[name]) for name, convert in self.arguments.items()}


class FunctionSession(Session):
    """Calls a `Function` here, or in workers."""

    def __init__(
        self, function: Function, arguments: Mapping[str, Argument], processes: Processes
    ) -> None:
        self.names = tuple(arguments)
        self._call = _Call(function.margin, function.gradient, arguments, function.vectorised)
        timeout = function.timeout and float(function.timeout)
        self._workers = Workers(self._call, processes, timeout) if function.isolated else None
        self._identity = ""
        if function.cache:
            try:
                code = fingerprint(
                    function.margin, function.gradient, home=home_of(function.margin)
                )
            except OpaqueError as error:
                self.opaque = str(error)
            else:
                self._identity = key_of(
                    code, repr(arguments), function.vectorised, function.version
                )

    def key(self, point: Mapping[str, float]) -> str:
        return key_of(self._identity, point)

    def run(self, point: Mapping[str, float]) -> Any:
        return (self._workers or self._call)((point, False))

    def margin(self, answer: Any, point: Mapping[str, float]) -> float:
        return one_number(answer)

    def batch(self, x: Mapping[str, Real], count: int) -> Array:
        """A vectorised function at all these points, in one call."""
        g = numbers(self._call.margin(**self._call.given(x)))
        if g.shape != (count,):
            raise RunError(f"returned {g.size} values for {count} points")
        return g

    def derivatives(self, point: Mapping[str, float]) -> dict[str, float]:
        """The user's gradient, by inputs in N, mm and MPa."""
        slopes = (self._workers or self._call)((point, True))
        for name in slopes.keys() - set(self.names):
            raise RunError(f'the gradient names "{name}", which the margin does not take')
        return {name: slope / self._call.arguments[name].size for name, slope in slopes.items()}

    def close(self) -> None:
        if self._workers:
            self._workers.close()
