"""The best estimate and the shear models of fibre beams, on one tested span."""

from concrete_models.beams.realised import SMOOTH_CRACKS
from concrete_models.beams.shear import ShearWeb, shear_resistance
from concrete_models.codes.mc2010.shear import fibre_shear_resistance
from concrete_models.materials.fibre_action import Engagement, FibreLaw, Measured
from concrete_models.materials.laws.concrete import tensile_strength
from concrete_models.materials.laws.fibres import bond_strength
from concrete_models.materials.laws.steel import STEEL_MODULUS
from reliability.text import Text
from stm.model_error.span import ShearSpan
from stm.model_error.strength import best_estimate
from strutwise.validation.specimens import FibreSpan, Prediction

_AGGREGATE = 19.0  # mm. Tables of tests do not give it.
_CRACK = Text("diagonal crack")


def best(span: ShearSpan) -> Prediction:
    return Prediction.weaker_of(best_estimate(span))


def sectional(span: FibreSpan) -> Prediction:
    """The sectional model of a beam, with the pull-out of the fibres as they were dosed."""
    bond = bond_strength(tensile_strength(span.fc), span.shape)
    return _sectional(span, Engagement(span.volume, span.fibre_length, span.fibre_diameter, bond))


def sectional_measured(span: FibreSpan) -> Prediction:
    """The sectional model of a beam, with the fibres' measured residual strengths."""
    return _sectional(span, Measured(span.fr1, span.fr3))


def model_code(span: FibreSpan) -> Prediction:
    """Eq. 7.7-5 of the Model Code 2010."""
    shear = fibre_shear_resistance(
        width=span.thickness,
        depth=span.depth,
        ratio=span.rho,
        fc=span.fc,
        fct=tensile_strength(span.fc),
        fr1=span.fr1,
        fr3=span.fr3,
    )
    return Prediction(float(shear), _CRACK)


def _sectional(span: FibreSpan, fibres: FibreLaw) -> Prediction:
    web = ShearWeb(
        width=span.thickness,
        depth=span.depth,
        shear_span=span.length,
        bar_area=span.rho * span.thickness * span.depth,
        fc=span.fc,
        es=STEEL_MODULUS,
        aggregate=_AGGREGATE if span.fc < SMOOTH_CRACKS else 0.0,
    )
    found = shear_resistance(web, fibres)
    crushes = found.total == found.crushing
    return Prediction(float(found.total), Text("web crushing") if crushes else _CRACK)
