"""What a Python function and an outside program have in common."""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import field_validator

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError, suggestion
from reliability.inputs import Inputs
from reliability.outside.processes import Processes, RunError
from reliability.units.amounts import Amount
from reliability.units.fields import Duration, Number, Whole, between
from reliability.units.symbols import DIMENSIONLESS, Dimension, parse_unit, si_factor

MAX_WORKERS = 256
MAX_TIMEOUT = 30 * 86400.0


@dataclass(frozen=True)
class Argument:
    """How one input is handed over: as a number of ``size``, or else as a pint quantity."""

    size: float
    dimension: Dimension | None = None

    def __call__(self, value: Real) -> Any:
        if self.dimension is None:
            return value / self.size
        import pint

        registry = pint.get_application_registry().get()
        return registry.Quantity(value / self.size, _base_unit(registry, self.dimension))


@lru_cache(maxsize=64)
def _base_unit(registry: Any, dimension: Dimension) -> Any:
    powers = zip(("m", "kg", "s", "K"), dimension, strict=True)
    return registry.Unit(" * ".join(f"{base} ** {power:g}" for base, power in powers if power))


class Session:
    """A model made ready for one analysis. Points are inputs by name, in N, mm and MPa."""

    names: tuple[str, ...]
    opaque: str = ""
    """What the model holds that keeps its runs from being cached, if anything."""

    def spacing(self, name: str, value: float) -> float:
        """The least change in an input that reaches the model at this value; 0 if any does."""
        return 0.0

    def received(self, name: str, value: float) -> float:
        """The value of an input that reaches the model, after rounding."""
        return value

    def key(self, point: Mapping[str, float]) -> str:
        """What identifies the run at this point, in this analysis or a later one."""
        raise NotImplementedError

    def run(self, point: Mapping[str, float]) -> Any:
        """The costly part, whose answer is kept as JSON. Several threads may be in it at once."""
        raise NotImplementedError

    def margin(self, answer: Any, point: Mapping[str, float]) -> float:
        """The margin that follows from a run's answer."""
        raise NotImplementedError

    def close(self) -> None:
        """Release the processes and files that the runs used."""


class Source(Inputs):
    """The options of any outside model."""

    title: str = ""
    """The failure mode in words."""
    units: dict[str, str] = {}
    """The unit in which the model takes each input, as a plain number."""
    cache: Path | None = None
    """A folder that keeps every finished run, so that an analysis resumes where it stopped."""
    version: str = ""
    """Change this when the model changes in a way that the cache cannot see."""
    workers: Annotated[Whole, between(1, MAX_WORKERS)] = 1
    """How many runs are made at once."""
    timeout: Annotated[Duration, between(0.001, MAX_TIMEOUT)] | None = None
    """The time after which a run is stopped and counts as failed."""
    step: Annotated[Number, between(1e-8, 2)] | None = None
    """The finite-difference step in standard deviations. It is lengthened if too short."""
    costly: bool | None = None
    """Whether "auto" must do without sampling. By default, yes if runs are cached or isolated."""
    smooth: bool = False
    """Declares a single design point and no jumps, so that "auto" need not explore."""
    ductile: bool | None = None
    """Whether this failure gives warning."""

    @field_validator("units")
    @classmethod
    def _readable(cls, units: dict[str, str]) -> dict[str, str]:
        for name, unit in units.items():
            try:
                parse_unit(unit)
            except InputError as error:
                raise error.under(name) from None
        return units

    @property
    def is_costly(self) -> bool:
        """Tell whether the method "auto" must do without sampling."""
        return self.costly is not False

    def names(self, inputs: Mapping[str, Amount]) -> tuple[str, ...]:
        """Return the names of the inputs that this model takes, and refuse an unknown one.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
        """
        raise NotImplementedError

    def session(self, inputs: Mapping[str, Amount], processes: Processes) -> Session:
        """Prepare this model to run during one analysis.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
            processes: The analysis's child processes, which are all ended with it.
        """
        raise NotImplementedError

    def arguments(self, inputs: Mapping[str, Amount]) -> dict[str, Argument]:
        """Return, for each input that the model takes, how it is converted for the model.

        Args:
            inputs: Every input of the case by name, in N, mm and MPa.
        """
        names = self.names(inputs)
        for name in self.units:
            if name not in names:
                hint = suggestion(name, names)
                raise InputError(f"units.{name}", f"the model takes no such input. {hint}")
        found = {}
        for name in names:
            dimension = inputs[name].dimension
            if name in self.units:
                try:
                    found[name] = Argument(1 / inputs[name].with_value(1).to(self.units[name]))
                except InputError as error:
                    raise error.under(f"units.{name}") from None
            elif dimension == DIMENSIONLESS:
                found[name] = Argument(1.0)
            else:
                found[name] = Argument(1 / si_factor(dimension), dimension)
        return found

    def require_units(self, inputs: Mapping[str, Amount], why: str) -> None:
        """Refuse any of these inputs that has a unit, but no entry in ``units``.

        Args:
            inputs: The inputs that the model must receive as plain numbers, by name.
            why: The reason, which opens the error message.
        """
        for name, amount in inputs.items():
            if amount.unit not in ("", "%", "‰") and name not in self.units:
                raise InputError("units", f'{why}. Add a unit, like "{name}": "{amount.unit}".')


def parameters(
    function: Callable[..., Any], inputs: Mapping[str, Amount], path: str, *, skip: int = 0
) -> tuple[str, ...]:
    """The inputs that a callable takes by name, after its first ``skip`` arguments."""
    try:
        listed = list(inspect.signature(function).parameters.values())[skip:]
    except (TypeError, ValueError):
        if skip:
            return ()
        raise InputError(path, "its parameters cannot be read. Wrap it in a def.") from None
    for p in listed:
        if p.kind in (p.POSITIONAL_ONLY, p.VAR_POSITIONAL) and not skip:
            raise InputError(path, "inputs are passed by name. Give it one parameter for each.")
        required = p.default is p.empty and p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
        if required and p.name not in inputs:
            raise InputError(path, unknown(p.name, inputs))
    if any(p.kind is p.VAR_KEYWORD for p in listed):
        return tuple(inputs)
    return tuple(p.name for p in listed if p.name in inputs)


def unknown(name: str, inputs: Mapping[str, Amount]) -> str:
    """The complaint about a name that is no input."""
    return f'"{name}" is neither in random nor in constants. {suggestion(name, inputs)}'


def numbers(result: Any) -> Array:
    """What the user's code returned, as floats. A quantity counts in pint's root units."""
    if hasattr(result, "to_root_units"):
        result = result.to_root_units().magnitude
    array = np.asarray(result)
    if array.dtype.kind not in "iuf":
        raise RunError(f"returned {result!r:.60}, where a real number is needed")
    return array.astype(float)


def one_number(result: Any) -> float:
    """`numbers`, for one run."""
    array = numbers(result)
    if array.size != 1:
        raise RunError(f"returned {array.size} values for one point")
    if not math.isfinite(value := float(array.item())):
        raise RunError(f"returned {value}")
    return value
