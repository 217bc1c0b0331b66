"""What a ``[fibres]`` table does in any kind: its stress, statistics and warnings.

No table and a zero amount both give no stress, no variables and no warnings, so that the
result is that of plain concrete to the last digit.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from concrete_models.materials.inputs import STEEL_DENSITY, Fibres
from concrete_models.materials.laws import fibres as laws
from concrete_models.materials.laws.concrete import MEAN_OVER_CHARACTERISTIC, tensile_strength
from reliability.base.arrays import Real
from reliability.base.errors import InputError
from reliability.probability.variables import Random
from reliability.text import Text
from reliability.units.amounts import DENSITY, LENGTH

RESIDUAL_WIDTH = 1.5  # mm: the Model Code's ultimate crack width in shear (7.7.3.2.2).
TRUSTED_VOLUME = 0.02
TRUSTED_ASPECT_RATIOS = (30, 100)
_AMOUNTS = frozenset(f"fibres.{key}" for key in ("dosage", "volume", "fR1", "fR3"))
_SMALLEST = 1e-6  # mm: a realised fibre size at or below zero carries nothing.


class Engagement(NamedTuple):
    """Realised fibres that pull out. ``volume`` includes their efficiency."""

    volume: Real
    length: Real
    diameter: Real
    bond: Real

    def stress(self, width: Real) -> Real:
        return laws.engagement_stress(width, *self)

    @property
    def reach(self) -> Real:
        """The widest crack that they bridge."""
        return self.length / 2


class Measured(NamedTuple):
    """Realised residual strengths, including the fibres' efficiency."""

    fr1: Real
    fr3: Real

    def stress(self, width: Real) -> Real:
        """The linear law, taking over as the matrix lets go, so that their sum starts at f_ct."""
        return laws.linear_stress(width, *self) * (1 - laws.matrix_stress(width, 1.0))

    @property
    def reach(self) -> Real:
        """The widest crack that they bridge."""
        return laws.ULTIMATE_WIDTH


FibreLaw = Engagement | Measured


def fibre_law(x: Mapping[str, Real], fibres: Fibres | None, fct: Real) -> FibreLaw | None:
    """The realised fibres in a matrix of tensile strength ``fct``; None in plain concrete."""
    if fibres is None:
        return None
    # Every input is read even at a zero amount, so that one [random] table serves a whole study.
    efficiency = np.maximum(x["fibres.efficiency"], 0)
    amounts = [efficiency * np.maximum(x[path], 0) for path in _amount_paths(fibres)]
    law: FibreLaw
    if fibres.measured:
        law = Measured(*amounts)
    else:
        law = Engagement(
            amounts[0] / (1.0 if fibres.dosage is None else STEEL_DENSITY),
            np.maximum(x["fibres.length"], _SMALLEST),
            np.where(x["fibres.diameter"] > _SMALLEST, x["fibres.diameter"], np.inf),
            laws.bond_strength(np.maximum(fct, 0), fibres.shape),
        )
    return law if fibres.present or any(np.any(amount) for amount in amounts) else None


def specified_law(fibres: Fibres, fct: float) -> FibreLaw | None:
    """`fibre_law` at the values in the table."""
    return fibre_law({f"fibres.{key}": v for key, v in fibres.numbers().items()}, fibres, fct)


def residual_stress(
    x: Mapping[str, Real], fibres: Fibres | None, fct: Real, width: float = RESIDUAL_WIDTH
) -> Real:
    """The stress that the realised fibres carry across a crack; exactly 0.0 without any."""
    law = fibre_law(x, fibres, fct)
    return 0.0 if law is None else law.stress(width)


def fibre_statistics(fibres: Fibres | None) -> dict[str, Random]:
    """Default random variables, on the paths that the user typed."""
    if fibres is None or not fibres.present:
        return {}
    if fibres.measured:
        source = Text("Assumed: the usual scatter of notched-beam tests")
        tested = Random(distribution="lognormal", fractile=0.05, cov=0.25, source=source)
        return {f"fibres.{key}": tested for key in ("fR1", "fR3") if getattr(fibres, key)}
    return {
        _amount_paths(fibres)[0]: Random(
            distribution="lognormal", bias=1.10, cov=0.10, source="Titello (2020)"
        ),
        "fibres.efficiency": Random(
            distribution="lognormal",
            bias=1.0,
            cov=0.25,
            source=Text("Assumed: fibre orientation, and the error of the pull-out model"),
        ),
    }


def ensure_random_amount(fibres: Fibres | None, random: Iterable[str]) -> None:
    """Refuse a ``[random]`` entry for the amount under a name that the table does not use."""
    for path in sorted(_AMOUNTS.intersection(random)):
        if fibres is None:
            raise InputError(f"random.{path}", "there is no [fibres] table. Add one.")
        if path not in (own := _amount_paths(fibres)):
            raise InputError(
                f"random.{path}",
                f"[fibres] gives the amount as {' and '.join(own)}. Make that random instead.",
            )


def fibre_warnings(fibres: Fibres | None, fck: float) -> tuple[str, ...]:
    """Where these fibres, in concrete of specified strength ``fck``, leave the models' range."""
    if fibres is None or not fibres.present:
        return ()
    if fibres.length is None or fibres.diameter is None:
        return _brittle_mix(fibres.fR1 or 0.0, fibres.fR3 or 0.0)
    found = []
    if fibres.fraction > TRUSTED_VOLUME * (1 + 1e-9):
        found.append(
            Text(
                "{path}: {percent:.3g} % of fibres is above the {most:g} % ({dosage}) for which "
                "the pull-out model is trusted. Such a mix may ball and carry less.",
                path=_amount_paths(fibres)[0],
                percent=100 * fibres.fraction,
                most=100 * TRUSTED_VOLUME,
                dosage=DENSITY(TRUSTED_VOLUME * STEEL_DENSITY),
            )
        )
    ratio, (least, most) = fibres.length / fibres.diameter, TRUSTED_ASPECT_RATIOS
    if not least <= round(ratio, 6) <= most:
        found.append(
            Text(
                "fibres.length over fibres.diameter: the aspect ratio {ratio:.0f} is outside the "
                "{least} to {most} for which the pull-out model is trusted.",
                ratio=ratio,
                least=least,
                most=most,
            )
        )
    bond = laws.bond_strength(tensile_strength(fck + MEAN_OVER_CHARACTERISTIC), fibres.shape)
    critical = laws.critical_length(fibres.strength, fibres.diameter, bond)
    if fibres.length > critical:
        found.append(
            Text(
                "fibres.length: {length} is above the critical length of {critical}, so some "
                "fibres would break rather than pull out, and their stress is overestimated. "
                "Use shorter fibres or a higher fibres.strength.",
                length=fibres.length,
                critical=LENGTH(critical),
            )
        )
    return tuple(found)


def _brittle_mix(fr1: float, fr3: float) -> tuple[str, ...]:
    if fr3 >= 0.5 * fr1:
        return ()
    return (
        Text(
            "fibres.fR3 is under half of fibres.fR1: the Model Code 2010 (5.6.3) does not let so "
            "brittle a mix stand in for bars."
        ),
    )


def _amount_paths(fibres: Fibres) -> tuple[str, ...]:
    if fibres.measured:
        return "fibres.fR1", "fibres.fR3"
    return ("fibres.volume" if fibres.dosage is None else "fibres.dosage",)
