"""Every call to OpenTURNS. Each problem is posed in standard space, with a margin of order one."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import Any

import numpy as np

from reliability.base.arrays import Array
from reliability.methods import interrupts, thresholds

Function = Callable[[Array], Array]
Linearised = Callable[[Array], tuple[float, Array]]

_LOCK = threading.RLock()


class _OutOfLevels(Exception):
    """A simulation went past the smallest probability that matters."""


class _Session:
    """Our functions as OpenTURNS sees them. It would turn their exceptions into its own."""

    def __init__(self, ot: Any) -> None:
        self.ot = ot
        self.raised: list[BaseException] = []

    def event(self, size: int, **functions: Function) -> Any:
        ot = self.ot
        function = ot.PythonFunction(
            size, 1, **{k: self._keeping_errors(f) for k, f in functions.items()}
        )
        margin = ot.CompositeRandomVector(function, ot.RandomVector(_normal(size)))
        return ot.ThresholdEvent(margin, ot.Less(), 0.0)

    def run(self, algorithm: Any) -> Any:
        """The algorithm's result, or None where it gave up."""
        with suppress(RuntimeError, TypeError, ValueError):
            algorithm.run()
            return algorithm.getResult()
        return None

    def _keeping_errors(self, function: Function) -> Function:
        def call(points: Any) -> Array:
            try:
                u = np.array(points)
                with interrupts.allowed():
                    return function(u)
            except BaseException as error:
                self.raised.append(error)
                raise RuntimeError from None

        return call


@contextmanager
def _session(rng: np.random.Generator | None = None) -> Iterator[_Session]:
    """Take over OpenTURNS' log and random generator, which are global, and restore them after."""
    with _LOCK, interrupts.deferred():
        import openturns as ot

        session, flags = _Session(ot), ot.Log.Flags()
        state = None if rng is None else ot.RandomGenerator.GetState()
        try:
            ot.Log.Show(ot.Log.NONE)
            if rng is not None:
                ot.RandomGenerator.SetSeed(int(rng.integers(2**32)))
            yield session
        finally:
            ot.Log.Show(flags)
            if state is not None:
                ot.RandomGenerator.SetState(state)
    if session.raised and not isinstance(session.raised[0], _OutOfLevels):
        raise session.raised[0]


@lru_cache(maxsize=64)
def _normal(size: int) -> Any:
    import openturns as ot

    return ot.Normal(size)


def form(linearised: Linearised, start: Array, *, iterations: int) -> Array | None:
    """Return where FORM ends. It reports no failure to converge, so verify the point."""
    with _session() as session:
        result = session.run(_analytical(session, "FORM", linearised, start, iterations))
        return None if result is None else np.array(result.getStandardSpaceDesignPoint())


def sorm(linearised: Linearised, hessian: Array, point: Array) -> float | None:
    """The second-order pf at a design point whose origin is safe; None if too sharply curved.

    Tvedt's formula needs 1 + (β + 1) κ > 0. Where only that fails, Hohenbichler's is used.
    """
    with _session() as session:
        algorithm = _analytical(
            session,
            "SORM",
            linearised,
            point,
            thresholds.SORM_ITERATIONS,
            hessian=lambda _: hessian[:, :, None],
        )
        if (result := session.run(algorithm)) is not None:
            for formula in ("Tvedt", "Hohenbichler"):
                with suppress(RuntimeError, TypeError, ValueError):
                    if 0 < (pf := getattr(result, f"getEventProbability{formula}")()) < 1:
                        return float(pf)
    return None


def _analytical(
    session: _Session,
    name: str,
    linearised: Linearised,
    start: Array,
    iterations: int,
    **more: Function,
) -> Any:
    event = session.event(
        len(start),
        func=lambda u: np.array([linearised(u)[0]]),
        gradient=lambda u: linearised(u)[1][:, None],
        **more,
    )
    solver = session.ot.AbdoRackwitz()
    solver.setStartingPoint(start)
    solver.setMaximumIterationNumber(iterations)
    solver.setMaximumCallsNumber(thresholds.CALLS_PER_ITERATION * iterations)
    solver.setMaximumAbsoluteError(thresholds.REFINEMENT_TOLERANCE)
    solver.setMaximumRelativeError(thresholds.REFINEMENT_TOLERANCE)
    solver.setCheckStatus(False)
    return getattr(session.ot, name)(solver, event)


def subset(
    g: Function, size: int, rng: np.random.Generator, *, points: int, levels: int
) -> float | None:
    """pf by subset simulation, each level a tenth of the last; None if these do not reach it."""
    with _session(rng) as session:
        algorithm = session.ot.SubsetSampling(_limited(session, g, size, points * levels))
        algorithm.setBlockSize(points)
        algorithm.setMaximumOuterSampling(1)
        result = session.run(algorithm)
        return None if result is None else float(result.getProbabilityEstimate())


def cross_entropy(
    g: Function, size: int, rng: np.random.Generator, *, points: int, levels: int
) -> None:
    """Lead a normal sampling density into the failure domain. ``g`` sees every point drawn."""
    with _session(rng) as session:
        event = _limited(session, g, size, points * levels)
        algorithm = session.ot.StandardSpaceCrossEntropyImportanceSampling(
            event, thresholds.CROSS_ENTROPY_QUANTILE
        )
        algorithm.setBlockSize(points)
        algorithm.setMaximumOuterSampling(1)
        session.run(algorithm)


def latin_hypercube(size: int, points: int, rng: np.random.Generator) -> Array:
    """Points with one in each of as many equally likely slices of every axis."""
    with _session(rng) as session:
        return np.array(session.ot.LHSExperiment(_normal(size), points, True, True).generate())


def _limited(session: _Session, g: Function, size: int, most: int) -> Any:
    def call(u: Array) -> Array:
        nonlocal most
        if (most := most - len(u)) < 0:
            raise _OutOfLevels
        # OpenTURNS would count NaN as safe.
        return np.nan_to_num(g(u), nan=-1.0, posinf=thresholds.HUGE, neginf=-thresholds.HUGE)[
            :, None
        ]

    return session.event(size, func_sample=call)
