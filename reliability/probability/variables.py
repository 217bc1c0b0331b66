"""Random variables: as a case describes them, and as the methods use them."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import ValidatorFunctionWrapHandler, WrapValidator, model_validator

from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.probability.distributions import GUMBEL_SCALE, ONE_SIGNED, unbounded
from reliability.text import Text
from reliability.units.amounts import NUMBER, Amount, quantity
from reliability.units.fields import NOT_NEGATIVE, AnyQuantity, Factor, Number, between

MAX_COV = 10.0

Law = Literal[
    "normal",
    "lognormal",
    "gumbel",
    "gamma",
    "weibull",
    "rayleigh",
    "exponential",
    "uniform",
    "beta",
    "constant",
]

_CENTRE = ("mean", "bias", "fractile")
_SCATTER = ("cov", "std")
_BOUNDS = ("lower", "upper")


@dataclass(frozen=True)
class Variable:
    """A random variable with known moments. `Random.variable` builds one.

    Attributes:
        name: The dotted path by which margins read it.
        law: The name of its distribution.
        mean: Its mean, in N, mm and MPa.
        std: Its standard deviation, in the same units; zero for a constant.
        lower: The lower bound of a uniform or beta distribution; otherwise None.
        upper: Its upper bound.
        nominal: The specified value, if there is one.
        source: Where the statistics come from.
        default: Whether they come from a named set, rather than from the user.
    """

    name: str
    law: Law
    mean: Amount
    std: Amount
    lower: Amount | None = None
    upper: Amount | None = None
    nominal: Amount | None = None
    source: str = ""
    default: bool = False


def _keep_text(value: object, validate: ValidatorFunctionWrapHandler) -> object:
    """pydantic would turn a `Text` into a plain string, which cannot be translated."""
    return value if isinstance(value, Text) else validate(value)


class Random(Inputs):
    """One entry of ``[random]``: a law, one key for its centre and one for its scatter.

    Without a centre, the mean is the specified value.
    """

    distribution: Law
    """The law. Gumbel is that of maxima, Weibull that of minima."""
    mean: AnyQuantity | None = None
    """The mean, with its unit."""
    bias: Factor | None = None
    """The mean over the specified value."""
    fractile: Annotated[Number, between(1e-6, 1 - 1e-6)] | None = None
    """The probability of lying below the specified value."""
    cov: Annotated[Number, NOT_NEGATIVE] | None = None
    """The standard deviation over the magnitude of the mean."""
    std: Annotated[AnyQuantity, NOT_NEGATIVE] | None = None
    """The standard deviation, with its unit."""
    lower: AnyQuantity | None = None
    """The lower bound of a uniform or beta law."""
    upper: AnyQuantity | None = None
    """The upper bound of a uniform or beta law."""
    source: Annotated[str, WrapValidator(_keep_text)] = ""
    """Where these statistics come from, for the report."""

    @model_validator(mode="after")
    def _meaningful_keys(self) -> Self:
        law = self.distribution
        centre, scatter, bounds = (self._given(keys) for keys in (_CENTRE, _SCATTER, _BOUNDS))
        for given in (centre, scatter):
            if len(given) > 1:
                raise InputError("", f"give only one of {' and '.join(given)}.")
        if bounds and law not in ("uniform", "beta"):
            raise InputError(bounds[0], f"a {law} law has no bounds. Remove it, or use a beta law.")
        if (bounds or law == "beta") and (missing := [k for k in _BOUNDS if k not in bounds]):
            raise InputError(missing[0], f"a {law} law needs both lower and upper. Add it.")
        if law == "uniform" and bounds:
            if extra := centre + scatter:
                raise InputError(extra[0], "lower and upper settle a uniform law. Remove it.")
        elif law == "constant":
            if self.cov or self.std or self.fractile:
                key = "fractile" if self.fractile else scatter[0]
                raise InputError(key, "a constant has no scatter. Remove it, or name another law.")
        elif not scatter and law not in ("rayleigh", "exponential"):
            other = ", or lower and upper" if law == "uniform" else ""
            raise InputError("", f"a {law} law needs its scatter. Add cov or std{other}.")
        if law == "beta" and self.fractile:
            raise InputError("fractile", "a beta law is placed by its mean. Give mean or bias.")
        if self.cov is not None and self.cov > MAX_COV:
            raise InputError("cov", f"{self.cov} is too large. Write 15 % as 0.15, or give std.")
        return self

    def variable(self, name: str, nominal: Amount | None = None, default: bool = False) -> Variable:
        """Compute the mean and the standard deviation, and return the random variable.

        Args:
            name: The dotted path by which margins read it.
            nominal: The input's specified value. It is needed unless the mean, or the bounds of a
                uniform distribution, are stated.
            default: Whether these statistics come from a named set, rather than from the user.

        Raises:
            InputError: If the units disagree, or no such distribution exists.

        >>> strength = Random(distribution="lognormal", fractile=0.05, cov=0.15)
        >>> round(strength.variable("fc", quantity("23.21 MPa")).mean, 1)
        30.0
        """
        typed = [q for q in (nominal, self.mean, self.lower, self.std) if q is not None]
        like = typed[0] if typed else NUMBER(0)
        mean, std, lower, upper = (self._like(key, like) for key in ("mean", "std", *_BOUNDS))
        if lower is not None and upper is not None and lower >= upper:
            raise InputError("upper", f"{upper} is not above {lower}. Give a greater value.")
        if self.distribution == "uniform" and lower is not None and upper is not None:
            centre, scatter = (lower + upper) / 2, (upper - lower) / math.sqrt(12)
        else:
            centre = float(mean) if mean is not None else self._centre(nominal, std)
            scatter = float(std) if std is not None else self._cov * abs(centre)
            self._check_moments(centre, scatter, nominal, default)
        if self.distribution == "beta" and lower is not None and upper is not None:
            _check_beta(like.with_value(centre), scatter, lower, upper)
        elif self.distribution == "uniform" and lower is None:
            lower, upper = (like.with_value(centre + k * math.sqrt(3) * scatter) for k in (-1, 1))
        if scatter == 0:
            lower = upper = None
        mean, std = like.with_value(centre), like.with_value(scatter)
        return Variable(
            name, self.distribution, mean, std, lower, upper, nominal, self.source, default
        )

    def over_period(self, ratio: float) -> "Random":
        """Return the Gumbel distribution of the maxima over another period.

        The mean moves by (√6/π) σ ln(ratio), and the standard deviation σ stays.

        Args:
            ratio: The new period over the present one; positive.

        Raises:
            InputError: If this is not a Gumbel distribution given by its CoV, or by its mean and
                standard deviation; or if the period is too short to leave a positive mean.
        """
        if math.isclose(ratio, 1):
            return self
        relative = self.cov is not None
        if self.distribution != "gumbel" or self.fractile or not (relative or self.mean):
            raise InputError("", "only a Gumbel law with cov, or mean and std, changes its period.")
        shift = GUMBEL_SCALE * math.log(ratio)
        if self.mean is not None:
            std = self._like("std", self.mean) or self.mean.with_value(self._cov * abs(self.mean))
            mean = self.mean.with_value(self.mean + shift * std)
            return self.replace({"mean": mean, "std": std, "cov": None})
        growth = 1 + shift * self._cov
        if growth * MAX_COV <= self._cov:
            raise InputError(
                "reliability.reference_period",
                "the default maxima have no positive mean over so short a period. "
                "Lengthen it, or state this load's statistics in [random].",
            )
        return self.replace({"bias": (self.bias or 1) * growth, "cov": self._cov / growth})

    @property
    def _cov(self) -> float:
        """Without a stated scatter, the Rayleigh and exponential laws start at zero."""
        natural = {"rayleigh": math.sqrt(4 / math.pi - 1), "exponential": 1.0}
        return natural.get(self.distribution, 0.0) if self.cov is None else float(self.cov)

    def _given(self, keys: tuple[str, ...]) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def _like(self, key: str, like: Amount) -> Amount | None:
        value = getattr(self, key)
        try:
            return None if value is None else like.with_value(quantity(value, like))
        except InputError as error:
            raise error.under(key) from None

    def _centre(self, nominal: Amount | None, std: Amount | None) -> float:
        if nominal is None:
            key = next(iter(self._given(_CENTRE)), "mean")
            raise InputError(key, "this variable has no specified value. Give its mean.")
        if self.fractile is None:
            return nominal * (self.bias or 1.0)
        from scipy.special import ndtri

        law, y = self.distribution, float(ndtri(self.fractile))

        def fractile(mean: float, scatter: float) -> float:
            if law == "uniform":
                return mean + scatter * math.sqrt(3) * math.erf(y / math.sqrt(2))
            return float(unbounded(law, mean, scatter, y))

        sign = math.copysign(1, nominal)
        if std is None:
            if (ratio := sign * fractile(sign, self._cov)) > 0:
                return nominal / ratio
        elif law not in ONE_SIGNED:
            return nominal - fractile(0, std)
        elif nominal:
            from scipy.optimize import brentq

            def excess(size: float) -> float:
                return sign * (fractile(sign * size, std) - nominal)

            least, most = max(std, 1e-9 * abs(nominal)) / MAX_COV, 2 * abs(nominal) + 20 * std
            if excess(least) < 0 < excess(most):
                return sign * float(brentq(excess, least, most, xtol=1e-13 * most))
        raise InputError(
            "fractile",
            f"no {law} law with this scatter has {nominal} as that fractile. Reduce the scatter.",
        )

    def _check_moments(
        self, mean: float, std: float, nominal: Amount | None, default: bool
    ) -> None:
        law = self.distribution
        if law in ONE_SIGNED and std > MAX_COV * abs(mean):
            raise InputError(
                "mean" if self.mean is not None else "std",
                f"a {law} law keeps one sign, so its mean cannot lie this near zero. "
                "Check the mean and the scatter, or use a normal law.",
            )
        # A load that is specified as zero is simply absent, but a stated mean of zero is an error.
        if self.cov and mean == 0 and not default and (self.mean is not None or nominal is None):
            raise InputError("cov", "a mean of zero has no coefficient of variation. Give std.")


def _check_beta(mean: Amount, std: float, lower: Amount, upper: Amount) -> None:
    if not lower < mean < upper:
        raise InputError("mean", f"{mean} is out of range. Give a value from {lower} to {upper}.")
    if std >= (most := math.sqrt((mean - lower) * (upper - mean))):
        raise InputError(
            "",
            "these bounds leave no room for so much scatter. Widen them, or keep the standard "
            f"deviation below {mean.with_value(most)}.",
        )
