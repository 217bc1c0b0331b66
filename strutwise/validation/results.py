"""A model against a table of tests: the record, and the statistics that follow from it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from reliability.base.arrays import Array
from reliability.base.rendering import render
from reliability.probability.variables import Random
from reliability.text import Text
from reliability.units.amounts import LENGTH, NUMBER, STRESS, Measure
from stm.model_error.errors import TIE
from stm.model_error.span import ShearSpan
from stm.model_error.strength import plastic_shear
from strutwise.validation import statistics
from strutwise.validation.competing import ModeErrors, fit_mode_errors
from strutwise.validation.models import models
from strutwise.validation.specimens import Omission, Outcome
from strutwise.validation.statistics import Lognormal, ParameterRange, Summary

_MOST_NAMED = 20
_FEWEST_TESTS = 20
# A ratio this many times above or below the median is an outlier. That is more than real scatter,
# and less than the factor of 4.4 from a force in kip that was entered as kN.
_OUTLIER_FACTOR = 3.0
_PERCENT = Measure("percentage", "%", "%")
_PARAMETERS: dict[str, tuple[str, Measure, Callable[[Any], float]]] = {
    "a_over_d": (Text("Shear span over depth, a/d"), NUMBER, lambda s: s.length / s.depth),
    "depth": (Text("Effective depth"), LENGTH, lambda s: s.depth),
    "fc": (Text("Concrete strength"), STRESS, lambda s: s.fc),
    "web_steel": (Text("Web steel, both ways"), _PERCENT, lambda s: s.rho_v + s.rho_h),
    "fibres": (Text("Fibre volume"), _PERCENT, lambda s: s.volume),
    "fR3": (Text("Residual strength of the fibres"), STRESS, lambda s: s.fr3),
}


@dataclass(frozen=True)
class Trend:
    """Test over prediction against one parameter. ``values`` has one for each outcome."""

    title: str
    measure: Measure
    values: tuple[float, ...]
    bands: tuple[ParameterRange, ...]
    correlation: float | None


@dataclass(frozen=True, repr=False)
class Validation:
    """What `validate` returns: each test beside its prediction, and their statistics.

    Every row of the table counts in exactly one of ``outcomes``, ``flagged``, ``unmodelled`` and
    ``unsampled``.

    Attributes:
        model: The name of the resistance model.
        member: "deep beam", "corbel" or "fibre beam".
        file: The table's name.
        outcomes: The tests that were predicted, in N, mm and MPa.
        flagged: The rows that the table itself marks as suspect.
        unmodelled: The rows that could not be read or modelled, with the reasons.
        unsampled: The number of tests that ``sample`` left out.
        seed: The seed of that sample.
        series: Whether the test series were "stated" in the table, "derived" from it, or "none".
        notes: The assumptions behind the predictions.
    """

    model: str
    member: str
    file: str
    outcomes: tuple[Outcome, ...]
    flagged: tuple[Omission, ...] = ()
    unmodelled: tuple[Omission, ...] = ()
    unsampled: int = 0
    seed: int | None = None
    series: str = "none"
    notes: tuple[str, ...] = ()

    _renderer: ClassVar[str] = "strutwise.validation.document"

    def __repr__(self) -> str:
        return str(render(self, "text"))

    @cached_property
    def ratios(self) -> Array:
        """Test over prediction, for each outcome."""
        return np.array([outcome.ratio for outcome in self.outcomes])

    @cached_property
    def summary(self) -> Summary:
        """The number, mean and CoV of the ratios, and the share of them below 1."""
        return statistics.summarise(self.ratios)

    @cached_property
    def lognormal(self) -> Lognormal | None:
        """The lognormal distribution fitted to the ratios; None for fewer than three."""
        return statistics.fit_lognormal(self.ratios, self._groups)

    @cached_property
    def mode_errors(self) -> ModeErrors | None:
        """The errors of the tie and of the concrete apart, where the tests can tell them."""
        parts = [outcome.prediction.parts for outcome in self.outcomes]
        if None in parts:
            return None
        tie, concrete = np.array(parts).T
        shear = np.array([outcome.specimen.shear for outcome in self.outcomes])
        spans = [span for o in self.outcomes if isinstance(span := o.specimen.span, ShearSpan)]
        yielding = np.array([plastic_shear(replace(span, rho_h=0.0)) for span in spans])
        return fit_mode_errors(shear, tie, concrete, yielding, self._groups)

    @cached_property
    def by_mode(self) -> dict[str, Summary]:
        """The summary for each predicted failure mode, the commonest first."""
        return self._split(lambda outcome: outcome.prediction.mode)

    @cached_property
    def by_series(self) -> dict[str, Summary]:
        """The summary for each test series, the largest first; empty if there are no series."""
        return {} if self.series == "none" else self._split(lambda o: o.specimen.series)

    @cached_property
    def trends(self) -> dict[str, Trend]:
        """The ratios against "a_over_d", "depth", "fc", and "web_steel" or "fibres" or "fR3"."""
        absent = ("web_steel",) if self.member == "fibre beam" else ("fibres", "fR3")
        trends = {}
        for key, (title, measure, read) in _PARAMETERS.items():
            if key in absent:
                continue
            values = np.array([read(outcome.specimen.span) for outcome in self.outcomes])
            if key == "web_steel" or values.any():
                bands = statistics.bands(values, self.ratios)
                slope = statistics.correlation(values, self.ratios)
                trends[key] = Trend(title, measure, tuple(values.tolist()), bands, slope)
        return trends

    @property
    def random(self) -> dict[str, Random]:
        """The ``[random]`` table of a case that takes its model error from these tests."""
        if self.lognormal is None:
            return {}
        whole, *replaced = models()[self.model].errors
        laws = {whole: self.lognormal}
        if self.mode_errors is not None:
            laws[TIE] = self.mode_errors.tie
        source = f"{self.model} against {self.summary.n} tests in {self.file}"
        fitted = {
            path: Random(
                distribution="lognormal",
                mean=round(law.mean, 3),
                cov=round(law.cov, 3),
                source=source,
            )
            for path, law in laws.items()
        }
        return fitted | dict.fromkeys(replaced, Random(distribution="constant", mean=1))

    @property
    def warnings(self) -> tuple[str, ...]:
        """The rows that were left out, and any reason to distrust the fitted distribution."""
        found = []
        if self.unmodelled:
            rows = [omission.row for omission in self.unmodelled]
            found.append(
                Text(
                    "The statistics leave out the rows that cannot be modelled ({n}): {rows}.",
                    n=len(rows),
                    rows=_first(rows),
                )
            )
        if self.outcomes[0].prediction.parts and self.lognormal and self.mode_errors is None:
            found.append(
                Text(
                    "These tests cannot tell the error of the tie from that of the concrete. "
                    "Pasted alone, model.resistance serves both, and may flatter the tie."
                )
            )
        return (*found, *self._doubts())

    def _doubts(self) -> Iterator[str]:
        """Reasons to distrust the fitted law."""
        far = np.abs(np.log(self.ratios / np.median(self.ratios))) > np.log(_OUTLIER_FACTOR)
        if far.any():
            yield Text(
                "Some tests lie so far from the rest that they distort the statistics. Check "
                "their units, or flag them. Rows: {rows}.",
                rows=_first([o.specimen.row for o in compress(self.outcomes, far)]),
            )
        if self.lognormal is None:
            return
        if 0 < len(self.by_series) < statistics.FEWEST_SERIES:
            yield Text(
                "The tests come from only {n} series. They miss the scatter between laboratories, "
                "so this model error may overstate β, and its intervals are too narrow.",
                n=len(self.by_series),
            )
        elif self.summary.n < _FEWEST_TESTS:
            yield Text(
                "The law rests on only {n} tests and leaves out its own uncertainty, so this model "
                "error may overstate β.",
                n=self.summary.n,
            )

    @cached_property
    def _groups(self) -> NDArray[np.intp]:
        return statistics.independent_groups([o.specimen.series for o in self.outcomes])

    def _split(self, key: Callable[[Outcome], str]) -> dict[str, Summary]:
        ratios = defaultdict(list)
        for outcome in self.outcomes:
            ratios[key(outcome)].append(outcome.ratio)
        largest_first = sorted(ratios.items(), key=lambda item: -len(item[1]))
        return {name: statistics.summarise(values) for name, values in largest_first}


def _first(rows: list[int]) -> Sequence[object]:
    return rows if len(rows) <= _MOST_NAMED else [*rows[:_MOST_NAMED], "…"]
