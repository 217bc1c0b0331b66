"""Each limit of a frame, and its buckling, as a margin with an exact gradient."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array, Real
from reliability.frames.mechanics import FrameMechanics, Solved
from reliability.frames.second_order import SecondOrderMechanics
from reliability.probability.distributions import from_standard
from reliability.probability.problem import Values
from reliability.probability.variables import Variable

# More starts for FORM find more of a limit's design points, and take longer. A margin that needs
# more than this is not declared smooth, so that sampling looks for the rest.
MAX_STARTS = 24
_SCREENED_ENTRIES = 20_000_000  # Limits the memory of the derivatives from which starts are chosen.
_TAILS = np.array([-4.0, 4.0])  # The fractiles at which a normal distribution is matched.
_BETA_GAP = 3.0  # A place whose linearised β is this much above the least adds nothing to pf.
_SAME_DIRECTION = 0.995  # Places whose α have a greater cosine share one start.
# A start lies at this multiple of the linearised β, so that its own place governs there. Its
# distance from the origin is kept within the range, in standard deviations.
_OVERSHOOT, _START_RANGE = 1.2, (1, 10)


def tail_deviations(variables: Sequence[Variable]) -> dict[str, Array]:
    """Return the standard deviation of the normal that matches each variable's two tails."""
    return {v.name: np.abs(from_standard(v, _TAILS) - v.mean) / _TAILS[1] for v in variables}


@dataclass(frozen=True, eq=False)
class BucklingMargin:
    """θ_R − θ_S/α_cr, which stays finite where nothing is compressed."""

    mechanics: SecondOrderMechanics

    def __call__(self, x: Values) -> Real:
        factor: Real
        if self.mechanics.is_point(x):
            factor = x.shared(self.mechanics.critical_load).factor
        else:
            factor = self.mechanics.critical_factors(x)
        return x["model.resistance"] - x["model.load"] / factor

    def gradient(self, x: Values) -> dict[str, float]:
        """The derivative by each path, from the buckling mode."""
        critical = x.shared(self.mechanics.critical_load)
        slopes = x["model.load"] * critical.gradient / critical.factor**2
        errors = {"model.resistance": 1.0, "model.load": -1 / critical.factor}
        return dict(zip(self.mechanics.paths, slopes.tolist(), strict=True)) | errors


@dataclass(frozen=True, eq=False)
class LimitMargin:
    """The bound at ``path``, less the worst effect of the limit ``name``."""

    mechanics: FrameMechanics
    name: str
    path: str

    def __call__(self, x: Values) -> Real:
        effects, _ = x.shared(self.mechanics.greatest)
        return x["model.resistance"] * x[self.path] - x["model.load"] * effects[self.name]

    def gradient(self, x: Values) -> dict[str, float]:
        """The derivative by each path, from the factorisation that gave the margin."""
        effects, solved = x.shared(self.mechanics.greatest)
        assert solved is not None
        slopes = -x["model.load"] * self.mechanics.gradient(solved, self.name)
        return dict(zip(self.mechanics.paths, slopes.tolist(), strict=True)) | {
            self.path: x["model.resistance"],
            "model.resistance": x[self.path],
            "model.load": -effects[self.name],
        }

    def starts(
        self, means: Mapping[str, float], solved: Solved, deviations: Mapping[str, Array]
    ) -> list[dict[str, float]]:
        """Where to look for the design points of places and signs that do not govern at the means.

        The margin is the least of several smooth ones, and a search finds only that on which it
        starts. Each is linearised at the means, and those that could matter give a start: at
        most one more than `MAX_STARTS`. ``deviations`` comes from `tail_deviations`.
        """
        numbers = {path: i for i, path in enumerate(self.mechanics.paths)}
        inner = [path for path in deviations if path in numbers]
        effect = self.mechanics.effects[self.name]
        places, slopes = self._slopes(solved, [numbers[path] for path in inner])
        bound, resistance, load = (means[p] for p in (self.path, "model.resistance", "model.load"))
        signed = effect.values(solved.state)[places, 0]
        values = np.concatenate([sign * signed for sign in effect.signs])
        slopes = np.hstack([sign * load * slopes for sign in effect.signs])
        slopes = np.vstack([slopes, np.broadcast_arrays(-resistance, -bound, values)])
        paths = [*inner, self.path, "model.resistance", "model.load"]
        down, up = np.array([deviations.get(path, (0.0, 0.0)) for path in paths]).T[:, :, None]
        slopes *= np.where(slopes > 0, up, down)
        scatter = np.linalg.norm(slopes, axis=0)
        gaps, varies = resistance * bound - load * values, scatter > 0
        betas = np.divide(gaps, scatter, out=np.full_like(gaps, np.inf), where=varies)
        alphas = slopes / np.where(varies, scatter, 1)
        seen = [int(values.argmax())]
        for k in np.argsort(betas)[: np.count_nonzero(betas < betas.min() + _BETA_GAP)]:
            if (
                len(seen) <= MAX_STARTS + 1
                and (alphas[:, k] @ alphas[:, seen]).max() < _SAME_DIRECTION
            ):
                seen.append(int(k))
        points = (np.clip(_OVERSHOOT * betas[k], *_START_RANGE) * alphas[:, k] for k in seen[1:])
        return [{p: y for p, y in zip(paths, u.tolist(), strict=True) if y} for u in points]

    def _slopes(self, solved: Solved, paths: list[int]) -> tuple[Real, Array]:
        """The places screened, and their derivatives by whichever method takes fewer solves."""
        mechanics = self.mechanics
        effect = mechanics.effects[self.name]
        sizes = np.abs(effect.values(solved.state)[:, 0])
        most = _SCREENED_ENTRIES // mechanics.solver.state_size
        if 0 < len(paths) < min(len(sizes), most):
            rows = effect.rows(solved.state)
            return np.arange(len(sizes)), mechanics.direct(solved, rows.T, paths)
        places = np.argsort(-sizes)[:most]
        terms, entries = effect.terms(solved.state)
        effects = np.zeros((len(solved.state), len(places)))
        np.add.at(effects, (entries[:, places], np.arange(len(places))), terms[:, places])
        return places, mechanics.adjoint(solved, effects)[paths]
