"""The named families of laws: their native parameters, and their OpenTURNS distributions."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from reliability.base.errors import InputError
from reliability.base.openturns_lock import openturns
from reliability.probability.distributions import weibull_power

BOUNDED = ("uniform", "beta", "triangular")  # Their bounds are parameters, and no truncation.
SHIFTED = ("lognormal", "gamma", "weibull", "frechet")  # They start at their location.
WITH_SHAPE = (*SHIFTED, "gev", "student", "beta")

_LOG_RANGE = 30  # A log-Student law has no moments, so OpenTURNS needs it cut off somewhere.


@dataclass(frozen=True)
class Member:
    """One law of a family. A negative ``scale`` mirrors it about its location.

    A bounded law runs from ``location`` over a length of ``scale``. The ``shape`` of a triangular
    one is the part of that length which lies below the mode.
    """

    family: str
    location: float
    scale: float
    shape: float = 0.0
    second_shape: float = 0.0

    def build(self, ot: Any) -> Any:
        """Return this law as an OpenTURNS distribution."""
        if self.scale < 0:
            image = Member(self.family, -self.location, -self.scale, self.shape)
            return image.build(ot) * -1.0
        return _BUILDERS[self.family](ot, self.location, self.scale, self)


_BUILDERS: dict[str, Callable[[Any, float, float, Member], Any]] = {
    "normal": lambda ot, a, b, law: ot.Normal(a, b),
    "lognormal": lambda ot, a, b, law: ot.LogNormal(math.log(b), law.shape, a),
    "gumbel": lambda ot, a, b, law: ot.Gumbel(b, a),
    "gumbel-min": lambda ot, a, b, law: ot.Gumbel(b, -a) * -1.0,
    "gamma": lambda ot, a, b, law: ot.Gamma(law.shape, 1 / b, a),
    "weibull": lambda ot, a, b, law: ot.WeibullMin(b, law.shape, a),
    "frechet": lambda ot, a, b, law: ot.Frechet(b, law.shape, a),
    "gev": lambda ot, a, b, law: ot.GeneralizedExtremeValue(a, b, law.shape),
    "student": lambda ot, a, b, law: ot.Student(law.shape, a, b),
    "log-student": lambda ot, a, b, law: ot.TruncatedDistribution(
        ot.Student(law.shape, a, b), ot.Interval(a - _LOG_RANGE, a + _LOG_RANGE)
    ).exp(),
    "rayleigh": lambda ot, a, b, law: ot.Rayleigh(b, a),
    "exponential": lambda ot, a, b, law: ot.Exponential(1 / b, a),
    "uniform": lambda ot, a, b, law: ot.Uniform(a, a + b),
    "beta": lambda ot, a, b, law: ot.Beta(law.shape, law.second_shape, a, a + b),
    "triangular": lambda ot, a, b, law: ot.Triangular(a, a + law.shape * b, a + b),
}


def has_variance(law: Member) -> bool:
    """Tell whether a law's tails are light enough for a finite variance."""
    if law.family in ("frechet", "student"):
        return law.shape > 2
    return law.family != "log-student" and (law.family != "gev" or law.shape < 0.5)


def by_moments(
    family: str, mean: float, std: float, *, location: float = 0.0, shape: float = 0.0
) -> Member:
    """Return the law with this mean and standard deviation.

    Args:
        family: Any but "beta", which needs `between`. A triangular law is then symmetric.
        mean: Its mean. A law that starts at its ``location`` is mirrored if the mean is below that.
        std: Its standard deviation; positive.
        location: Where a law of `SHIFTED` starts.
        shape: ξ of a GEV law, or the degrees of freedom of a Student law.
    """
    if family in SHIFTED:
        shape = _shape_for(family, std / abs(mean - location))
        return Member(family, location, (mean - location) / _moments(family, shape)[0], shape)
    shape = 0.5 if family == "triangular" else shape
    if not has_variance(Member(family, 0, 1, shape)):
        raise InputError(
            "shape", "with this shape the law has no standard deviation. Give location and scale."
        )
    centre, spread = _moments(family, shape)
    return Member(family, mean - centre * std / spread, std / spread, shape)


def between(family: str, lower: float, upper: float, mean: float, std: float) -> Member:
    """Return the uniform or beta law with these bounds and moments."""
    width = upper - lower
    centre = (mean - lower) / width
    total = centre * (1 - centre) / (std / width) ** 2 - 1
    return Member(family, lower, width, centre * total, (1 - centre) * total)


def predictive(family: str, results: Sequence[float], cov: float | None) -> Member:
    """Return the law of the next result, with the uncertainty that a few tests leave.

    This is the Bayesian method with no prior knowledge (EN 1990, Annex D): Student's law with
    n − 1 degrees of freedom, or a normal one where the CoV is known, widened by √(1 + 1/n).

    Args:
        family: "normal", or "lognormal" to apply the method to the logarithms.
        results: At least three, or one if ``cov`` is given.
        cov: The coefficient of variation, if it is known beforehand.
    """
    logarithmic, count = family == "lognormal", len(results)
    if count < (1 if cov else 3):
        raise InputError("tests", "give at least three results, or else the known cov.")
    if logarithmic and min(results) <= 0:
        raise InputError("tests", "a lognormal law needs results above zero. Use a normal one.")
    values = np.log(results) if logarithmic else np.array(results)
    centre, widening = float(values.mean()), math.sqrt(1 + 1 / count)
    if cov and logarithmic:
        return Member(family, 0.0, math.exp(centre), widening * math.sqrt(math.log1p(cov**2)))
    spread = cov * abs(centre) if cov else float(values.std(ddof=1))
    if spread <= 1e-12 * abs(centre):
        raise InputError("tests", "these results show no scatter. Add the known cov.")
    name = "normal" if cov else "log-student" if logarithmic else "student"
    return Member(name, centre, widening * spread, count - 1)


@lru_cache(maxsize=1024)
def _moments(family: str, shape: float) -> tuple[float, float]:
    """Return the mean and the standard deviation at a location of 0 and a scale of 1."""
    with openturns() as ot:
        law = Member(family, 0.0, 1.0, shape).build(ot)
        return law.getMean()[0], law.getStandardDeviation()[0]


def _shape_for(family: str, cov: float) -> float:
    if family == "lognormal":
        return math.sqrt(math.log1p(cov**2))
    if family == "gamma":
        return cov**-2
    if family == "weibull":
        return 1 / weibull_power(cov)
    from scipy.optimize import brentq

    def excess(power: float) -> float:
        return math.lgamma(1 - 2 * power) - 2 * math.lgamma(1 - power) - math.log1p(cov**2)

    return 1 / float(brentq(excess, 1e-12, 0.5 - 1e-12, xtol=1e-15))
