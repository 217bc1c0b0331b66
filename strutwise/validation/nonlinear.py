"""The finite-element model on one tested span, as half of a beam under two loads."""

from concrete_models.beams.nonlinear import BEARING, OVERHANG
from concrete_models.materials.fibre_action import Engagement, FibreLaw, Measured
from concrete_models.materials.laws.concrete import tensile_strength
from concrete_models.materials.laws.fibres import bond_strength
from concrete_models.materials.laws.steel import STEEL_MODULUS
from concrete_models.membrane.member import BarLayer, LoadingPlate, MembraneBeam, WebSteel
from concrete_models.membrane.model import Grade, Mix
from concrete_models.membrane.summary import MODES
from reliability.base.errors import InputError
from stm.model_error.span import ShearSpan
from strutwise.validation.specimens import FibreSpan, Prediction

# What tables of tests leave out.
_CLEAR = 0.25  # Of the height: from the load's plate to midspan, and from the support's to the end.
FIBRE_DEPTH, FIBRE_YIELD = 0.9, 550.0  # d/h, and the mean strength of 500 MPa bars.


def deep_beam(span: ShearSpan) -> Prediction:
    return _predicted(deep_member(span))


def fibre_beam(span: FibreSpan) -> Prediction:
    """With the pull-out of the fibres as they were dosed."""
    bond = bond_strength(tensile_strength(span.fc), span.shape)
    fibres = Engagement(span.volume, span.fibre_length, span.fibre_diameter, bond)
    return _predicted(fibre_member(span, fibres if span.volume else None))


def measured_fibre_beam(span: FibreSpan) -> Prediction:
    """With the fibres' measured residual strengths."""
    return _predicted(fibre_member(span, Measured(span.fr1, span.fr3)))


def deep_member(span: ShearSpan) -> MembraneBeam:
    height, depth, bearing = float(span.height), float(span.depth), float(span.support_plate)
    length, loads = _two_loads(float(span.length), float(span.load_plate), height)
    tie = BarLayer(
        depth,
        float(span.rho * span.thickness * depth),
        Grade(float(span.fy), STEEL_MODULUS),
        spread=2 * (height - depth),
    )
    stirrups, horizontal = (
        WebSteel(float(ratio), Grade(float(fy), STEEL_MODULUS)) if ratio else None
        for ratio, fy in ((span.rho_v, span.fyv), (span.rho_h, span.fyh))
    )
    return MembraneBeam(
        span=length,
        height=height,
        width=float(span.thickness),
        bearing=bearing,
        overhang=bearing / 2 + max(_CLEAR * height, tie.spread),
        mix=Mix(float(span.fc)),
        loads=loads,
        layers=(tie,),
        stirrups=stirrups,
        horizontal=horizontal,
    )


def fibre_member(span: FibreSpan, fibres: FibreLaw | None) -> MembraneBeam:
    """With the plates and ends that a case of kind "beam" gets."""
    if span.section.casefold() not in ("", "r", "rect", "rectangle", "rectangular"):
        raise InputError("section", "this model needs the whole section, so takes rectangles only.")
    height, area = span.depth / FIBRE_DEPTH, span.rho * span.thickness * span.depth
    length, loads = _two_loads(span.length, BEARING * height, height)
    return MembraneBeam(
        span=length,
        height=height,
        width=span.thickness,
        bearing=BEARING * height,
        overhang=OVERHANG * height,
        mix=Mix.of(span.fc, fibres),
        loads=loads,
        layers=(BarLayer(span.depth, area, Grade(FIBRE_YIELD, STEEL_MODULUS)),),
    )


def _two_loads(
    shear_span: float, plate: float, height: float
) -> tuple[float, tuple[LoadingPlate, LoadingPlate]]:
    length = 2 * (shear_span + plate / 2 + _CLEAR * height)
    return length, (LoadingPlate(shear_span, plate), LoadingPlate(length - shear_span, plate))


def _predicted(member: MembraneBeam) -> Prediction:
    found = member.collapse()
    return Prediction(found.load / 2, MODES[found.mode])
