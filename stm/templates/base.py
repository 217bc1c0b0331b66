"""A template: a short case that builds a real truss, and finds the depth of its nodes."""

from collections.abc import Callable
from functools import cache, cached_property
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from concrete_models.codes.combination import Combination
from reliability.base.arrays import Array, Real
from reliability.base.errors import InputError
from reliability.model.steps import NO_STEPS
from reliability.probability.problem import Values
from reliability.units.amounts import LENGTH, Amount
from stm.checking.angles import strut_tie_angles
from stm.checking.cases import LoadCases
from stm.checking.utilisation import ratio
from stm.codes.members import Chord
from stm.mechanics.model import Mechanics
from stm.mechanics.modes import Mode
from stm.model.truss import read
from stm.structure.base import TrussStructure

if TYPE_CHECKING:
    from stm.plain import StrutAndTie

_TRIALS = 14
_ONE_BATCH = 96
_BETWEEN = np.linspace(0, 1, 401)
_HOPELESS = 1e6  # A utilisation past this has no capacity at any depth.
_SLIGHT = 0.1  # Of a utilisation.
_ANGLE_CLEARANCE = 1e-4  # rad: more than interpolation can miss by.


class Template(TrussStructure):
    """A subclass names `depth_path` and writes `build` and `depth_range`.

    Its truss reads the node depth by that path. Unless the case states it, it is the depth that
    gives the lowest worst utilisation within the code's angles, and is then a specified value
    like any other.
    """

    depth_path: ClassVar[str]

    def depth_range(self) -> tuple[float, float]:
        """The least and the greatest node depth that the geometry allows."""
        raise NotImplementedError

    def first_depth(self) -> float:
        """A depth at which the truss is typical, for the search to start from."""
        least, most = self.depth_range()
        return float(np.sqrt(least * most))

    @cached_property
    def node_depth(self) -> Amount:
        """The depth of the nodes: as stated, or as found."""
        if (stated := self.specified.get(self.depth_path)) is not None:
            if stated > (most := self.depth_range()[1]):
                raise InputError(self.depth_path, f"there is no room. Give at most {LENGTH(most)}.")
            return stated
        cases = self.cases_of({**self.specified, self.depth_path: self.first_depth()})
        model = self.mechanics_at(cases.one())

        def scores(trials: Array) -> tuple[Array, Array]:
            x = cases.across(self.depth_path, trials)
            checks = (mode.design(x, NO_STEPS) for mode in model.modes if mode.design)
            # A demand that no force enters, such as ACI's hook length, is not worth a lever arm.
            ratios = [ratio(demand, capacity) for demand, capacity in checks if np.ndim(demand)]
            excess = [angle.excess for angle in strut_tie_angles(model, x, len(cases))]
            return _worst_cases(ratios, len(cases), len(trials)), np.reshape(
                excess, (-1, len(trials))
            )

        return LENGTH(_best(scores, *self.depth_range()))

    def nominal(self) -> dict[str, Amount]:
        return self.specified | {self.depth_path: self.node_depth}

    def chord(self, path: str) -> Chord:
        """The bars of one table, as the chord of a beam, where they are most used."""
        ties, x = [tie for tie in self.truss.ties if tie.path == path], self.mechanics.reference
        used = max(self.utilisation(f"G4:{tie.name}") for tie in ties)
        area, width = (float(read(x, size or 0.0)) for size in (ties[0].area, ties[0].width))
        hooked = any("hook" in tie.ends for tie in ties)
        return Chord(path, area, used * area, width, self.steel.fy, hooked, ties[0].hook_plane)

    def collapse_factors(self, without: tuple[str, ...] = ()) -> dict[str, float]:
        """By mode, the multiple of the loads that it carries at the stated strengths.

        There are no partial factors and no model errors, as in predicting a test. The node depth,
        unless stated, is the one that makes the least of these greatest. Modes whose ids start
        with any of ``without`` are taken not to occur.
        """
        model, x, count = self._trial_batch
        kept = [mode for mode in model.modes if not mode.id.startswith(without)]
        ratios = _worst_cases([x.shared(_unfactored, model, mode) for mode in kept], 1, count)
        helped = _helped(ratios)
        near = ratios[:, _around(int(ratios[helped].max(axis=0, initial=0.0).argmin()))]
        ratios = near @ _weights(near.shape[1])
        best = ratios[:, ratios[helped].max(axis=0, initial=0.0).argmin()].tolist()
        return {m.id: 1 / used if used > 0 else np.inf for m, used in zip(kept, best, strict=True)}

    @cached_property
    def _trial_batch(self) -> tuple[Mechanics, Values, int]:
        """The stated loads at so many trial depths: one wide batch costs less than two rounds."""
        stated = self.specified.get(self.depth_path)
        loading = self.loading({**self.specified, self.depth_path: stated or self.first_depth()})
        cases = LoadCases(loading, [Combination(1.0, 1.0, "")])
        model = self.mechanics_at(cases.one())
        trials = np.array([stated]) if stated else np.geomspace(*self.depth_range(), _ONE_BATCH)
        return model, cases.across(self.depth_path, trials), len(trials)

    def expand(self) -> "StrutAndTie":
        """The same model as a plain strut-and-tie case, to be edited.

        A truss that changes shape with its loads is fixed as it stands under the main combination.
        """
        from stm.templates.expansion import expand

        return expand(self)


def _unfactored(x: Values, model: Mechanics, mode: Mode) -> Array:
    return model.severity(x, mode)


def _worst_cases(ratios: list[Array], cases: int, trials: int) -> Array:
    """Each mode's worst utilisation by trial."""
    table = np.empty((len(ratios), cases * trials))
    for row, found in zip(table, ratios, strict=True):
        row[:] = found
    worst: Array = table.reshape(len(ratios), cases, trials).max(axis=1)
    return worst


def _best(scores: Callable[[Array], tuple[Array, Array]], least: float, most: float) -> float:
    """The depth of the lowest worst utilisation: two rounds of trials, then interpolation.

    Modes that the depth cannot help are left out, so that they do not hide the best depth for
    the rest. Limits on angles are kept wherever some depth can keep them.
    """
    trials = np.geomspace(least, most, _TRIALS)
    ratios, excess = scores(trials)
    # A mode that fails by much the same at every depth is not worth the failure of others.
    beyond_help = (ratios.min(axis=1) > 1) & (np.ptp(ratios, axis=1) < _SLIGHT * ratios.min(axis=1))
    helped = np.logical_and(_helped(ratios), ~beyond_help)
    kept = excess.min(axis=1) < -_ANGLE_CLEARANCE

    def lowest(ratios: Array, excess: Array) -> int:
        penalty = (excess[kept] + _ANGLE_CLEARANCE).max(axis=0, initial=0.0)
        return int((ratios[helped].max(axis=0, initial=0.0) + _HOPELESS * penalty).argmin())

    near = trials[_around(lowest(ratios, excess))]
    trials = np.linspace(near[0], near[-1], _TRIALS)
    ratios, excess = scores(trials)
    part = _around(lowest(ratios, excess))
    near = trials[part]
    weights = _weights(len(near))
    return float((near @ weights)[lowest(ratios[:, part] @ weights, excess[:, part] @ weights)])


def _helped(ratios: Array) -> Real:
    """Which modes the depth can help."""
    varies = np.ptp(ratios, axis=1) > 1e-9 * ratios.max(axis=1)
    return varies & (ratios.min(axis=1) < _HOPELESS)


def _around(index: int) -> slice:
    return slice(max(index - 1, 0), index + 2)


@cache
def _weights(count: int) -> Array:
    """The matrix that interpolates finely between so many trials."""
    place = _BETWEEN * (count - 1)
    weights: Array = np.maximum(1 - np.abs(place - np.arange(count)[:, None]), 0)
    return weights
