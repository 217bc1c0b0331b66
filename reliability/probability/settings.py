"""The ``[reliability]`` and ``[[correlation]]`` tables."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from reliability.base.errors import InputError
from reliability.inputs import Inputs, choose
from reliability.probability.targets import TARGET_CLASSES, Target, class_target
from reliability.text import Text
from reliability.units.amounts import TIME, YEAR, Amount
from reliability.units.fields import Duration, Number, Whole, between

MAX_SAMPLES = 1_000_000_000

Method = Literal[
    "auto",
    "form",
    "sorm",
    "monte-carlo",
    "importance",
    "subset",
    "latin-hypercube",
    "adaptive-importance",
    "response-surface",
]

TargetBeta = Annotated[Number, between(-10, 10)]


class Correlation(Inputs):
    """The Pearson correlation of two physical variables."""

    between: tuple[str, str]
    """The dotted paths of two random inputs."""
    rho: Number
    """The coefficient, strictly between -1 and 1."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.between[0] == self.between[1]:
            raise InputError("between", "name two different variables.")
        if not -1 < self.rho < 1:
            raise InputError("rho", f"{self.rho} is out of range. Give a value between -1 and 1.")
        return self


class Settings(Inputs):
    """The target, the default statistics and the method."""

    target_beta: TargetBeta | None = None
    """The system β to reach over the reference period."""
    target_class: str | None = Field(None, json_schema_extra={"enum": [*TARGET_CLASSES]})
    """A JCSS or EN 1990 class, in place of target_beta."""
    reference_period: Annotated[Duration, between(YEAR, 1000 * YEAR)] = Amount(
        50 * YEAR, "year", TIME
    )
    """The period that the loads' maxima and the target refer to."""
    statistics: str = "default"
    """A named set of default random variables; "none" leaves only [random]."""
    method: Method = "auto"
    """How the system's failure probability is found."""
    seed: Annotated[Whole, between(0, 2**32 - 1)] = 0
    """The seed of every random number drawn."""
    samples: Annotated[Whole, between(10, MAX_SAMPLES)] | None = None
    """The most samples to draw."""
    cov: Annotated[Number, between(0.0005, 0.5)] | None = None
    """The coefficient of variation of pf at which sampling stops; 0.02 by default."""

    @field_validator("target_class")
    @classmethod
    def _known_class(cls, name: str | None) -> str | None:
        return None if name is None else choose(name, TARGET_CLASSES, "")

    @model_validator(mode="after")
    def _one_target(self) -> Self:
        if self.target_beta is not None and self.target_class is not None:
            raise InputError("target_class", "give target_beta or target_class, not both.")
        return self

    @property
    def years(self) -> float:
        """Return the reference period, in years."""
        return self.reference_period / YEAR

    def target(self, *, single_event: bool = False) -> Target | None:
        """Return the target that the user stated; None if there is none.

        Args:
            single_event: Whether it is for one event, such as a lift, in place of the period.
        """
        years = None if single_event else self.years
        if self.target_beta is not None:
            return Target(float(self.target_beta), years, Text("stated in the case"))
        return None if self.target_class is None else class_target(self.target_class, years)
