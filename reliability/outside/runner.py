"""One outside model during one analysis: its runs, its cache and its failures."""

import math
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.base.progress import advance
from reliability.methods import thresholds
from reliability.outside.cache import Cache
from reliability.outside.fields import Point, corners
from reliability.outside.function import Function, FunctionSession
from reliability.outside.processes import Processes, RunError, raised
from reliability.outside.source import Source
from reliability.outside.steps import resolved_step
from reliability.probability.distributions import from_standard
from reliability.probability.problem import Values
from reliability.probability.variables import Variable
from reliability.units.amounts import Amount

MAX_FAILURES_KEPT = 50

# The rounding of an input is ignored below this share of a step, interpolated over up to this many
# standard deviations, and refused beyond. A constant may be rounded by this share of its value.
_IGNORED_ROUNDING, _MAX_ROUNDING, _MAX_CONSTANT_ROUNDING = 0.01, 0.5, 0.005


@dataclass(frozen=True)
class FailedRun:
    """A run that gave no margin: where, and why."""

    inputs: Mapping[str, Amount]
    reason: str


class Runner:
    """A margin function that runs the model. A failed run is noted, and its margin is NaN.

    A program's output goes to the folder ``spare`` unless the user keeps it.
    """

    def __init__(
        self,
        name: str,
        source: Source,
        inputs: Mapping[str, Amount],
        variables: Sequence[Variable],
        spare: Path,
    ) -> None:
        self.name, self.source = name, source
        self.runs = self.reused = self.failed = 0
        self.failures: list[FailedRun] = []
        self._inputs, self._processes = inputs, Processes()
        self._session = source.session(inputs, self._processes)
        self.opaque = self._session.opaque
        self._variables = [v for v in variables if v.std and v.name in self._session.names]
        self._refuse_coarse_fields()
        is_rough = source.is_costly or not isinstance(source, Function)
        self.step = float(source.step or (thresholds.COSTLY_STEP if is_rough else thresholds.STEP))
        self.is_lengthened = False
        self._ignored = {v.name: _IGNORED_ROUNDING * self.step * v.std for v in self._variables}
        self._threads = ThreadPoolExecutor(source.workers)
        folder = source.cache or (None if isinstance(source, Function) else spare)
        self._cache = Cache(folder) if folder and not self.opaque else None
        self._plain = isinstance(source, Function) and not (source.cache or source.isolated)
        self._known: dict[tuple[float, ...], float] = {}
        self._spoilt: set[str] = set()

    def __call__(self, x: Values) -> Real:
        given = {name: x[name] for name in self._session.names}
        shape = np.broadcast_shapes(*map(np.shape, given.values()))
        count = math.prod(shape)
        g = self._at_once(given, count)
        if g is None:
            table = np.array([np.broadcast_to(v, count) for v in given.values()], dtype=float)
            rows = [tuple(row) for row in table.reshape(len(given), count).T.tolist()]
            is_written = not isinstance(self.source, Function)
            g = self._interpolated(rows) if is_written else self._one_by_one(rows)
        return g.reshape(shape)

    def trial(self) -> FailedRun | None:
        """Run once at the medians, so that a model that never works is refused at once."""
        self(Values({name: float(value) for name, value in self._inputs.items()}))
        return self.failures[0] if self.failures else None

    def fit_step(self) -> list[str]:
        """Lengthen the step until it gives sound slopes. Return the inputs for which none does."""
        medians = {name: float(self._inputs[name]) for name in self._session.names}

        def moved(which: NDArray[np.intp], distances: Array) -> Array:
            x = {name: np.full(len(which), value) for name, value in medians.items()}
            for k, variable in enumerate(self._variables[i] for i in which):
                x[variable.name][k] = from_standard(variable, distances[k : k + 1])[0]
            return np.asarray(self(Values(x)))

        if not self._variables:
            return []
        centre = float(self(Values(medians)))
        step, unresolved = resolved_step(moved, len(self._variables), centre, self.step)
        self.is_lengthened |= step > self.step
        self.step = step
        return [self._variables[i].name for i in unresolved]

    def gradient(self, x: Values) -> Mapping[str, float]:
        """The user's own derivatives."""
        session, point = self._session, {name: float(x[name]) for name in self._session.names}
        assert isinstance(session, FunctionSession)
        key = f"{session.key(point)}-gradient"
        if self._cache and (slopes := self._cache.get(key)):
            return dict(slopes)
        try:
            slopes = session.derivatives(point)
        except Exception as error:
            self._note(point, raised(error))
            return dict.fromkeys(point, math.nan)
        if self._cache:
            self._cache.put(key, slopes)
        return slopes

    def close(self) -> None:
        """End every process, whether or not its run is over."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._processes.close()
        self._threads.shutdown()
        self._session.close()

    def _refuse_coarse_fields(self) -> None:
        deviations = {variable.name: variable.std for variable in self._variables}
        for name in self._session.names:
            value = float(self._inputs[name])
            if name in deviations:
                is_coarse = self._session.spacing(name, value) > _MAX_ROUNDING * deviations[name]
                fault = "is rounded to more than half of its standard deviation"
            else:
                error = abs(self._session.received(name, value) - value)
                is_coarse = error > _MAX_CONSTANT_ROUNDING * abs(value)
                fault = f"is changed by more than {_MAX_CONSTANT_ROUNDING:.1%} by rounding"
            if is_coarse:
                raise InputError(
                    "template",
                    f'"{name}" {fault}. Give its field more digits, as in {{{{{name}:.6e}}}}.',
                )

    def _interpolated(self, rows: list[tuple[float, ...]]) -> Array:
        """Return the margins, from runs at the nearest values that the input file can hold."""
        owners, weights, runs = [], [], []
        for owner, row in enumerate(rows):
            point = dict(zip(self._session.names, row, strict=True))
            spacings = {
                name: spacing
                for name, ignored in self._ignored.items()
                if (spacing := self._session.spacing(name, point[name])) > ignored
            }
            for weight, corner in corners(point, spacings):
                owners.append(owner)
                weights.append(weight)
                runs.append(tuple(corner.values()))
        # As changes from one corner, so that equal answers give exactly that answer.
        g = self._one_by_one(runs)
        first = g[np.searchsorted(owners, np.arange(len(rows)))]
        return np.asarray(first + np.bincount(owners, weights * (g - first[owners]), len(rows)))

    def _at_once(self, given: Mapping[str, Real], count: int) -> Array | None:
        """Call a vectorised function once; None if it raises, so that each point is tried."""
        session = self._session
        if not (self._plain and getattr(self.source, "vectorised", False) and count > 1):
            return None
        assert isinstance(session, FunctionSession)
        try:
            g = session.batch({k: np.full(count, v) for k, v in given.items()}, count)
        except RunError as error:
            raise InputError(
                f"margins.{self.name}.vectorised", f"the function {error}. Set this to False."
            ) from None
        except Exception:
            return None
        self.runs += count
        bad = np.flatnonzero(~np.isfinite(g))
        for i in bad[: MAX_FAILURES_KEPT - len(self.failures)]:
            point = {name: np.broadcast_to(value, count)[i] for name, value in given.items()}
            self.failures.append(self._failure(point, f"returned {g[i]}"))
        self.failed += len(bad)
        g[bad] = np.nan
        return g

    def _one_by_one(self, rows: list[tuple[float, ...]]) -> Array:
        known = self._known if self.source.is_costly else {}
        new = [row for row in dict.fromkeys(rows) if row not in known]
        points = [dict(zip(self._session.names, row, strict=True)) for row in new]
        # Points that differ only in what the parser takes share one run.
        groups: dict[Any, list[int]] = {}
        for i, point in enumerate(points):
            groups.setdefault(self._session.key(point) if self._cache else i, []).append(i)
        each = self._threads.map if self.source.workers > 1 else map
        outcomes = each(self._attempt, groups, ([points[i] for i in g] for g in groups.values()))
        for (key, group), (ran, results) in zip(groups.items(), outcomes, strict=True):
            self.runs += ran
            self.reused += len(group) - ran
            for i, result in zip(group, results, strict=True):
                known[new[i]] = math.nan if isinstance(result, str) else result
            reasons = [(i, r) for i, r in zip(group, results, strict=True) if isinstance(r, str)]
            if reasons and key not in self._spoilt:
                self._note(points[reasons[0][0]], reasons[0][1])
            if ran and len(reasons) == len(group) and self._cache:
                self._spoilt.add(key)
            if ran and self.source.is_costly:
                advance(f"Running {self.name}")
        return np.array([known[row] for row in rows])

    def _attempt(self, key: Any, points: list[Point]) -> tuple[bool, list[float | str]]:
        """Whether a run was made, and each point's margin or the reason that it has none."""
        if key in self._spoilt:
            return False, ["failed before"] * len(points)
        answer = self._cache.get(key) if self._cache else None
        ran = answer is None
        try:
            answer = self._session.run(points[0]) if ran else answer
        except Exception as error:
            return True, [raised(error)] * len(points)
        results: list[float | str] = []
        for point in points:
            try:
                results.append(self._session.margin(answer, point))
            except Exception as error:
                results.append(f"parse: {raised(error)}")
        # An output that cannot be parsed is not kept: the cause may pass, as a full disk does.
        if ran and self._cache and any(isinstance(result, float) for result in results):
            self._cache.put(key, answer)
        return ran, results

    def _note(self, point: Point, reason: str) -> None:
        self.failed += 1
        if len(self.failures) < MAX_FAILURES_KEPT:
            self.failures.append(self._failure(point, reason))

    def _failure(self, point: Point, reason: str) -> FailedRun:
        return FailedRun({k: self._inputs[k].with_value(v) for k, v in point.items()}, reason)
