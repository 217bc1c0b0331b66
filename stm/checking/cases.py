"""Load combinations as one batch of inputs, with a point for each."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from concrete_models.codes.combination import Combination
from reliability.base.arrays import Array
from reliability.probability.problem import Values
from reliability.text import Text

_NAMED = 6

Pattern = tuple[bool, ...]


class Loading(NamedTuple):
    """The specified inputs, and which of their paths the two kinds of load factor multiply.

    Loads at the paths ``factored`` are design values, and take no factor.
    """

    inputs: Mapping[str, float]
    permanent: Sequence[str]
    variable: Sequence[str]
    factored: Sequence[str] = ()


class LoadCases:
    """Each combination under each pattern of variable loads. The main case comes first."""

    def __init__(
        self,
        loading: Loading,
        combinations: Sequence[Combination],
        patterns: Iterable[Pattern] | None = None,
    ) -> None:
        self.loading = loading
        inputs, permanent, variable, factored = loading
        everything = (True,) * len(variable)
        self.patterns = patterns = list(dict.fromkeys([everything, *(patterns or ())]))
        if factored:  # They are taken to hold variable loads, which sets the factor on the weight.
            combinations = [combination for combination in combinations if combination.variable]
        self.combinations = combinations
        ranked = sorted(combinations, key=lambda c: (-c.variable * bool(variable), -c.permanent))
        distinct: dict[tuple[float, ...], tuple[Combination, Pattern]] = {}
        for combination, pattern in product(ranked, patterns):
            factors = (combination.permanent,) * len(permanent)
            factors += tuple(combination.variable * present for present in pattern)
            if any(factors) or factored:
                distinct.setdefault(factors, (combination, pattern))
        self._cases = list(distinct.values())
        self._loads = {
            path: inputs[path] * column
            for path, column in zip((*permanent, *variable), np.array([*distinct]).T, strict=True)
        }
        self._loads |= {path: np.full(len(distinct), inputs[path]) for path in factored}
        self._labels: dict[int, str] = {}

    def __len__(self) -> int:
        return len(self._cases)

    @property
    def main(self) -> Combination:
        return self._cases[0][0]

    def absent(self, case: int) -> tuple[str, ...]:
        """The paths of the variable loads that a case leaves out."""
        return absent_paths(self.loading.variable, self.pattern(case))

    def pattern(self, case: int) -> Pattern:
        """Which variable loads act in a case."""
        return self._cases[case][1]

    def values(self) -> Values:
        return Values({**self.loading.inputs, **self._loads})

    def one(self, case: int = 0) -> Values:
        loads = {path: float(column[case]) for path, column in self._loads.items()}
        return Values({**self.loading.inputs, **loads})

    def across(self, path: str, trials: Array) -> Values:
        """Every case at every trial value of an input. Results reshape to cases by trials."""
        loads = {name: np.repeat(column, len(trials)) for name, column in self._loads.items()}
        return Values({**self.loading.inputs, **loads, path: np.tile(trials, len(self))})

    def label(self, case: int) -> str:
        if case not in self._labels:
            self._labels[case] = self._label(case)
        return self._labels[case]

    def _label(self, case: int) -> str:
        (g, q, _), pattern = self._cases[case]
        if self.loading.factored:
            weighed = Text("factored loads + {g:.4g} × self-weight", g=g)
            return weighed if self.loading.permanent else Text("factored loads")
        if not q or not any(pattern):
            return Text("{g:.4g} G", g=g)
        if all(pattern):
            return Text("{g:.4g} G + {q:.4g} Q", g=g, q=q)
        names = load_names(self.absent(case))
        return Text("{g:.4g} G + {q:.4g} Q, without Q of {names}", g=g, q=q, names=names)


def absent_paths(variable: Sequence[str], pattern: Pattern) -> tuple[str, ...]:
    """The paths of the variable loads that a pattern leaves out."""
    return tuple(path for path, present in zip(variable, pattern, strict=True) if not present)


def load_names(paths: Iterable[str]) -> list[str]:
    """A short list of the loads whose variable parts are at these paths."""
    names = [path.removesuffix(".variable").removeprefix("loads.") for path in paths]
    if len(names) > _NAMED:
        names[_NAMED - 1 : -1] = ["…"]
    return names
