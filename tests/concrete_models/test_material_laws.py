import numpy as np
import pint
import pytest
from matplotlib.figure import Figure
from pytest import approx

import concrete_models
from concrete_models import ConcreteLaw, FibreConcreteLaw, SteelLaw
from reliability.base.errors import InputError
from tests.support.t_beams import STUDY_FIBRE

PLAIN = ConcreteLaw(fcm="39.83 MPa")
FIBRE = FibreConcreteLaw(fcm="39.83 MPa", fibres={"volume": "2 %", **STUDY_FIBRE})
MEASURED = FibreConcreteLaw(fcm="39.83 MPa", fibres={"fR1": "4 MPa", "fR3": "3 MPa"})


def test_plain_concrete_is_signed_with_tension_positive():
    assert PLAIN.stress([-0.002, "0.1 %"]).m_as("MPa") == approx([-39.11, 1.085], abs=0.005)
    assert PLAIN.equivalent_stress("3.013 MPa").m_as("MPa") == approx(39.83, rel=1e-4)
    unreinforced = PLAIN.replace({"stiffening_strain": 0})
    assert unreinforced.stress(0.001).m_as("MPa") == approx(0.03013, rel=1e-4)


def test_widths_in_any_unit_and_from_any_registry():
    inches = pint.UnitRegistry().Quantity(np.array([0.5, 2]) / 25.4, "inch")
    for widths in (inches, ["0.05 cm", "2 mm"]):
        assert FIBRE.crack_stress(widths).m_as("MPa") == approx([3.648, 3.573], abs=1e-3)


def test_fibre_concrete():
    assert FIBRE.stress(3.013 / 34080 + 1 / 150).m_as("MPa") == approx(3.838, abs=1e-3)
    assert FIBRE.post_cracking_strength.m_as("MPa") == approx(3.883, abs=1e-3)
    assert FIBRE.critical_length.m_as("mm") == approx(49.11, abs=0.01)
    assert FIBRE.critical_volume == approx(2 / (2.5 * 35 / 0.55))
    biaxial = f"{-1.7601 * 39.83} MPa"
    assert FIBRE.equivalent_stress(biaxial, biaxial).m_as("MPa") == approx(39.83, rel=1e-4)
    assert not FIBRE.warnings
    assert "would break" in FIBRE.replace({"fcm": "92.93 MPa"}).warnings[0]


def test_a_measured_mix_starts_at_the_matrix_and_joins_the_linear_law():
    assert MEASURED.fibre_stress(["0 mm", "2.5 mm"]).m_as("MPa") == approx([1.8, 0.7])
    assert MEASURED.crack_stress(["0 mm", "2.5 mm"]).m_as("MPa") == approx([3.013, 0.7], abs=1e-3)
    assert MEASURED.post_cracking_strength.m_as("MPa") == approx(1.0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ConcreteLaw(fcm=38), "fcm: 38 needs a unit"),
        (lambda: ConcreteLaw(fcm="8 MPa"), "fcm: .* from 20 MPa to 128 MPa"),
        (lambda: PLAIN.stress(-0.004), "strain: -0.004 is outside"),
        (lambda: PLAIN.stress(np.array([0, np.nan])), "strain: nan is outside"),
        (lambda: PLAIN.stress("1 mm"), "strain: this is a pure number"),
        (lambda: FIBRE.crack_stress(np.array([0.5])), "width: .* needs a unit"),
        (lambda: FIBRE.crack_stress("-1 mm"), "width: .* from 0 mm to 17.5 mm"),
        (lambda: MEASURED.critical_length, "fibres: this needs"),
        (lambda: SteelLaw(fy="500 MPa").stress(2), "strain: 2 is outside"),
    ],
)
def test_values_outside_a_law_are_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("plot", "law", "extreme", "expected"),
    [
        ("plot_stress_strain", PLAIN, min, -39.83),
        ("plot_stress_strain", SteelLaw(fy="60 ksi"), max, 60),
        ("plot_shear_retention", PLAIN, max, 1),
        ("plot_failure_surface", PLAIN, max, 3.013),
        ("plot_crack_law", FIBRE, max, 3.838),
    ],
)
def test_plots_show_the_law_in_its_own_units(plot, law, extreme, expected):
    ax = getattr(concrete_models, plot)(law, Figure().subplots())
    assert extreme(ax.lines[0].get_ydata()) == approx(expected, rel=0.01)
