"""Laboratory tests, and what a model predicts for them. All in N, mm and MPa."""

from dataclasses import dataclass
from typing import Literal, Self

from reliability.text import Text
from stm.model_error.span import ShearSpan
from stm.model_error.strength import ShearStrengths


@dataclass(frozen=True, kw_only=True)
class FibreSpan:
    """The shear span of a slender beam with steel fibres and no stirrups.

    The fibres are described by their amount and form, by their residual strengths, or by both.
    ``volume`` is a fraction, and ``thickness`` is that of the web. ``section`` names any shape
    other than a rectangle.
    """

    depth: float
    thickness: float
    length: float
    fc: float
    rho: float
    volume: float = 0.0
    fibre_length: float = 0.0
    fibre_diameter: float = 0.0
    shape: Literal["hooked", "straight"] = "hooked"
    fr1: float = 0.0
    fr3: float = 0.0
    section: str = ""


@dataclass(frozen=True)
class Specimen:
    """One test. ``row`` numbers it as an editor does, and ``shear`` is the shear at failure."""

    row: int
    name: str
    series: str
    span: ShearSpan | FibreSpan
    shear: float


@dataclass(frozen=True)
class Omission:
    """A row that takes no part in the statistics, and why."""

    row: int
    name: str
    reason: str


@dataclass(frozen=True)
class Prediction:
    """The shear at failure, and its mode.

    ``parts`` are the strengths against which the errors of tie and concrete are measured.
    """

    shear: float
    mode: str
    parts: ShearStrengths | None = None

    @classmethod
    def weaker_of(cls, parts: ShearStrengths) -> Self:
        tie, concrete = map(float, parts)
        mode = Text("tie") if tie < concrete else Text("concrete")
        return cls(float(parts.shear), mode, ShearStrengths(tie, concrete))


@dataclass(frozen=True)
class Outcome:
    """A test beside its prediction."""

    specimen: Specimen
    prediction: Prediction

    @property
    def ratio(self) -> float:
        """Test over prediction: below 1, the model is unsafe."""
        return self.specimen.shear / self.prediction.shear
