"""The ``[concrete]``, ``[steel]`` and ``[fibres]`` tables that every kind shares."""

from typing import Annotated, Literal, Self

from pydantic import field_validator, model_validator

from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.units.amounts import DENSITY, NUMBER, STRESS, Amount
from reliability.units.fields import (
    NOT_NEGATIVE,
    ConcreteStrength,
    Density,
    Factor,
    Length,
    Number,
    Reads,
    SteelStrength,
    Stress,
    between,
)

STEEL_DENSITY = 7850e-12  # t/mm³
MAX_FIBRE_VOLUME = 0.04  # Twice what the pull-out model is trusted for.

Residual = Annotated[Amount, Reads(STRESS), between(0, 30)]


def _plausible(value: Amount, lower: float, upper: float) -> Amount:
    """Refuse a stress that no such material has, and guess the slip of unit behind it."""
    if lower <= value <= upper:
        return value
    fix = f"Give a value from {lower:g} to {upper:g} MPa."
    for unit, size in (("MPa", 1.0), ("psi", 6.894757e-3), ("ksi", 6.894757), ("GPa", 1e3)):
        if lower <= value.magnitude * size <= upper:
            fix = f'Did you mean "{value.magnitude:g} {unit}"?'
            break
    raise InputError("", f"{value} is not plausible for this material. {fix}")


class Concrete(Inputs):
    """The concrete."""

    fc: ConcreteStrength
    """The specified (characteristic) cylinder strength, or a class such as "C35/45"."""
    density: Annotated[Density, between(800e-12, 6000e-12)] = DENSITY(2500e-12)
    """Density or unit weight, with reinforcement."""

    @field_validator("fc")
    @classmethod
    def _plausible_strength(cls, fc: Amount) -> Amount:
        return _plausible(fc, 5, 200)


class Steel(Inputs):
    """The reinforcing steel."""

    fy: SteelStrength
    """The specified (characteristic) yield strength, or a grade such as "Grade 60"."""

    @field_validator("fy")
    @classmethod
    def _plausible_strength(cls, fy: Amount) -> Amount:
        return _plausible(fy, 150, 2000)


class Fibres(Inputs):
    """Steel fibres in the concrete, described in one of two ways.

    Give their amount (``dosage`` or ``volume``) with ``length`` and ``diameter``, or else the
    residual strengths ``fR1`` and ``fR3`` that were measured on the mix.
    """

    dosage: (
        Annotated[Amount, Reads(DENSITY), between(0, MAX_FIBRE_VOLUME * STEEL_DENSITY)] | None
    ) = None
    """Mass of fibres in a volume of concrete, such as "40 kg/m^3"."""
    volume: Annotated[Number, NOT_NEGATIVE] | None = None
    """Volume fraction, such as 0.005 or "0.5 %"."""
    length: Annotated[Length, between(5, 100)] | None = None
    """The length of one fibre."""
    diameter: Annotated[Length, between(0.1, 2)] | None = None
    """The diameter of one fibre."""
    shape: Literal["hooked", "straight"] = "hooked"
    """The shape of its ends, which sets the bond."""
    strength: Stress = STRESS(1100)
    """The tensile strength of the wire, which tells whether fibres break or pull out."""
    fR1: Residual | None = None
    """The characteristic residual flexural strength at a 0.5 mm opening (EN 14651)."""
    fR3: Residual | None = None
    """The characteristic residual flexural strength at a 2.5 mm opening (EN 14651)."""
    efficiency: Annotated[Factor, between(0.1, 1.5)] = NUMBER(1)
    """A factor on the fibres' stress, for their orientation and spread in the member."""

    @field_validator("volume")
    @classmethod
    def _mixable(cls, volume: Amount | None) -> Amount | None:
        if volume is not None and volume > MAX_FIBRE_VOLUME:
            fix = f'Give at most "{100 * MAX_FIBRE_VOLUME:g} %".'
            if not volume.unit and volume <= 100 * MAX_FIBRE_VOLUME:
                fix = f'Did you mean "{volume:g} %"?'
            raise InputError("", f"{100 * volume:g} % is more fibre than the models cover. {fix}")
        return volume

    @field_validator("strength")
    @classmethod
    def _plausible_strength(cls, strength: Amount) -> Amount:
        return _plausible(strength, 200, 4000)

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        if self.measured:
            for key in ("dosage", "volume", "length", "diameter", "shape", "strength"):
                if key in self.model_fields_set and getattr(self, key) is not None:
                    raise InputError(
                        key, "fR1 and fR3 already describe the mix. Remove this key, or both."
                    )
        elif (self.dosage is None) == (self.volume is None):
            raise InputError(
                "",
                'give either dosage, like "40 kg/m^3", or volume, like "0.5 %", '
                "or the measured fR1 and fR3.",
            )
        for key in ("fR1", "fR3") if self.measured else ("length", "diameter"):
            if getattr(self, key) is None:
                raise InputError(key, "this input is required. Add it.")
        return self

    @property
    def measured(self) -> bool:
        """Whether residual strengths describe the mix, rather than its fibres."""
        return self.fR1 is not None or self.fR3 is not None

    @property
    def present(self) -> bool:
        """False where the amount is zero, which every kind treats as plain concrete."""
        return any((self.dosage, self.volume, self.fR1, self.fR3))

    @property
    def fraction(self) -> Amount:
        """The specified volume fraction, however it was given; zero for a measured mix."""
        return NUMBER((self.dosage or 0) / STEEL_DENSITY if self.volume is None else self.volume)
