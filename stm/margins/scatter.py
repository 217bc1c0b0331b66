"""What the scatter of the inputs can do to a truss, under each pattern of its variable loads.

This decides which modes and patterns the margins need. Nothing is left out for being lightly
used: a force that is a small difference of large loads can still be the likeliest to fail.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from reliability.base.arrays import Array
from reliability.probability.distributions import from_standard
from reliability.probability.problem import Values
from reliability.probability.variables import Variable
from stm.checking.cases import Absent
from stm.mechanics.model import Mechanics
from stm.mechanics.modes import Mode

# In standard normal space. Φ(−8) is 6e-16, so nothing further out can move a β below 7.5.
_LEVELS = np.array([3.0, -3.0, 8.0, -8.0])
_POINTS = 4000  # In one batch, which bounds the memory.
_SAME = 1e-3  # A pattern that is worse by less than this share moves β by under 0.01.


class Scatter:
    """Trial points: the means, and each variable in turn far out in both of its tails.

    Each pattern lists the paths that it sets to zero. ``variables`` are those on which the forces
    depend.
    """

    def __init__(
        self,
        inputs: Mapping[str, float],
        patterns: Sequence[Absent],
        variables: Sequence[Variable],
        *,
        correlated: bool,
    ) -> None:
        self._inputs, self._variables, self._correlated = inputs, variables, correlated
        self._patterns = sorted(patterns, key=len)

    def greatest(self, effects: Callable[[Values], Array]) -> Array:
        """The most that each row of ``effects`` reaches, in any pattern, as the variables move."""
        count, squares, sums = len(self._patterns), np.zeros(1), np.zeros(1)
        for x, size in self._batches():
            found = effects(x)
            table = np.broadcast_to(found, (len(found), size)).reshape(len(found), -1, count)
            centre, moved = table[:, 0], table[:, 1:].reshape(len(found), -1, len(_LEVELS), count)
            gains = np.maximum(moved.max(axis=2) - centre[:, None], 0.0)
            squares, sums = squares + (gains**2).sum(axis=1), sums + gains.sum(axis=1)
        most: Array = (centre + (sums if self._correlated else np.sqrt(squares))).max(axis=1)
        return most

    def worst_patterns(self, model: Mechanics, modes: Sequence[Mode]) -> dict[str, list[Absent]]:
        """By mode, each pattern that is the worst at some trial point, as the loads it leaves out.

        The first is the one under which the mode comes nearest to failure.
        """
        if len(self._patterns) == 1:
            return {mode.id: list(self._patterns) for mode in modes}
        peaks: dict[str, dict[int, float]] = {mode.id: {} for mode in modes}
        for x, size in self._batches():
            for mode in modes:
                table = np.broadcast_to(model.severity(x, mode), size)
                _add_worst(peaks[mode.id], table.reshape(-1, len(self._patterns)))
        return {
            id: [self._patterns[k] for k in sorted(found, key=found.__getitem__, reverse=True)]
            for id, found in peaks.items()
        }

    def _batches(self) -> Iterator[tuple[Values, int]]:
        """Each with its number of points: the means and then the moves, each in every pattern."""
        step = max(_POINTS // (len(_LEVELS) * len(self._patterns)), 1)
        if len(self._variables) <= step:
            yield self._whole_batch
            return
        for start in range(0, len(self._variables), step):
            yield self._batch(self._variables[start : start + step])

    @cached_property
    def _present(self) -> dict[str, Array]:
        """For each path that some pattern omits, 1 or 0 in each pattern."""
        found = {path: np.ones(len(self._patterns)) for path in set().union(*self._patterns)}
        for column, absent in enumerate(self._patterns):
            for path in absent:
                found[path][column] = 0.0
        return found

    @cached_property
    def _whole_batch(self) -> tuple[Values, int]:
        return self._batch(self._variables)

    def _batch(self, moved: Sequence[Variable]) -> tuple[Values, int]:
        centre = {**self._inputs, **{v.name: float(v.mean) for v in self._variables}}
        count, trials = len(self._patterns), 1 + len(_LEVELS) * len(moved)
        columns = {}
        for i, variable in enumerate(moved):
            column = np.full(trials, centre[variable.name])
            column[1:].reshape(-1, len(_LEVELS))[i] = from_standard(variable, _LEVELS)
            columns[variable.name] = column.repeat(count)
        for path, present in self._present.items():
            columns[path] = columns.get(path, centre[path]) * np.tile(present, trials)
        return Values(centre | columns), trials * count


def _add_worst(chosen: dict[int, float], severity: Array) -> None:
    """Add patterns (columns) until each trial point (row) that loads the mode has its worst one."""
    worst = severity.max(axis=1)
    covers = severity >= (worst - _SAME * np.abs(worst))[:, None]
    open_ = (worst > 1e-9) | (not chosen and worst == worst.max())
    open_ &= ~covers[:, list(chosen)].any(axis=1)
    while open_.any():
        trial = int(np.where(open_, worst, -np.inf).argmax())
        # Of those that serve this point, the one that serves most others; then the fullest.
        pattern = int((covers[open_].sum(axis=0) * covers[trial]).argmax())
        chosen[pattern] = float(worst[trial])
        open_ &= ~covers[:, pattern]
        open_[trial] = False
