"""One element returns each law. Figures are worked by hand from the formulas in Titello (2020)."""

import numpy as np
import pytest

from concrete_models.materials.fibre_action import Engagement, Measured
from concrete_models.membrane.collapse import collapse
from concrete_models.membrane.model import Bar, Grade, Mix, Modelling
from tests.support.membranes import C30, SIDE, THICKNESS, panel, square, strained

FC, FCT, EC = 39.83, 3.013, 34080.0
BAND = 13 / 18 * SIDE


def fibres(volume):
    return Mix(FC, Engagement(volume, 35.0, 0.55, 2.5 * FCT))


def strength(stress, mix=C30, **options):
    return collapse(panel(stress, mix, **options)).load / (SIDE * THICKNESS)


def pulled(strains, mix=C30, **options):
    trials = strained(panel((1, 0), mix, **options), [(strain, 0, 0) for strain in strains])
    return np.array([trial.concrete.cartesian[0, 0] for trial in trials])


def opened(widths, mix=C30, **options):
    return pulled(FCT / EC + np.asarray(widths) / BAND, mix, **options)


@pytest.mark.parametrize(
    ("fc", "stresses", "peak_strain"),
    [(39.83, (26.91, 39.11), 0.002305), (92.93, (43.02, 78.40), 0.002851)],
)
def test_compression_follows_the_model_code_curve(fc, stresses, peak_strain):
    found = collapse(panel((-1, 0), Mix(fc)))
    curve = found.deflections / SIDE, found.loads / (SIDE * THICKNESS)
    assert np.interp([0.001, 0.002], *curve) == pytest.approx(stresses, rel=0.005)
    assert np.interp(peak_strain, *curve) == pytest.approx(fc, rel=0.005)
    assert curve[1].max() == pytest.approx(fc, rel=0.002)


@pytest.mark.parametrize(
    ("stress", "mix", "expected"),
    [
        ((1, 0), C30, FCT),
        ((0.5, 0.5, 0.5), C30, FCT),
        ((0, 0, 1), C30, 2.979),
        ((-1, -1), C30, 1.160 * FC),
        ((-1, -0.5), C30, 1.344 * FC),
        ((-0.5, -1), Mix(92.93), 1.267 * 92.93),
        ((-1, -1), fibres(0.005), 1.3193 * FC),
        ((-1, -0.5), fibres(0.02), 1.890 * FC),
    ],
    ids=["tension", "at 45°", "shear", "1:1", "2:1", "2:1 C70", "1:1 fibres", "2:1 fibres"],
)
def test_strengths_lie_on_the_failure_surfaces(stress, mix, expected):
    assert strength(stress, mix) == pytest.approx(expected, rel=0.015)


@pytest.mark.parametrize("divisions", [1, 4])
def test_a_crack_spends_the_fracture_energy_whatever_the_element(divisions):
    band, widths = BAND / divisions, np.linspace(0, 0.2, 81)
    stresses = pulled(FCT / EC + widths / band, mesh=square(divisions))
    assert np.trapezoid(stresses, widths) == pytest.approx(0.073 * FC**0.18, rel=0.02)


def test_bonded_concrete_stiffens():
    stresses = pulled([0.001, 0.002, 0.004], stiffening=1.0)
    assert stresses == pytest.approx([1.085, 0.362, 0.030], abs=0.004)


@pytest.mark.parametrize(
    ("volume", "expected"),
    [(0.005, [0.913, 0.960, 0.893, 0.599, 0.218]), (0.02, [3.648, 3.838, 3.573, 2.397, 0.872])],
)
def test_fibres_follow_variable_engagement(volume, expected):
    widths = [0.5, 1, 2, 5, 10]
    whole = opened(widths, fibres(volume), modelling=Modelling(fibre_dispersion=1))
    assert whole == pytest.approx(expected, abs=0.004)
    assert opened(widths, fibres(volume)) == pytest.approx(0.82 * whole, abs=0.002)


def test_measured_fibres_follow_the_linear_law():
    stresses = opened([1.25, 2.49], Mix(FC, Measured(4.0, 3.0)))
    assert stresses / 0.82 == pytest.approx([(1.8 + 0.7) / 2, 0.7], abs=0.01)


def test_a_crack_unloads_to_the_origin_and_closes():
    first, half, closed = pulled([6e-4, 3e-4, -0.001])
    assert half == pytest.approx(first / 2, rel=0.01)
    assert closed < -26.9


def test_cracking_softens_the_concrete_along_the_cracks():
    *_, trial = strained(panel((1, 0)), [(0.005, -0.002305, 0)] * 3)
    assert trial.concrete.cartesian[1] == pytest.approx(-FC / (0.8 + 250 * 0.005), rel=0.02)


def test_a_rotating_crack_keeps_stress_and_strain_coaxial():
    *_, trial = strained(panel((1, 0)), [(0.001, 0, 0), (0.001, -2e-4, 9e-4)])
    sx, sy, txy = trial.concrete.cartesian[:, 0]
    assert 2 * txy / (sx - sy) == pytest.approx(9e-4 / 12e-4)


@pytest.mark.parametrize(("strain", "retained"), [(0.0005, 0.4988), (0.002, 0.2403)])
def test_a_fixed_crack_retains_shear_after_hinton(strain, retained):
    membrane = panel((1, 0), modelling=Modelling(fixed_cracks=True))
    *_, trial = strained(membrane, [(strain, 0, 0), (strain, 0, 1e-4)])
    assert trial.concrete.cartesian[2] == pytest.approx(retained * EC / 2 * 1e-4, rel=0.005)


@pytest.mark.parametrize(
    ("cold", "expected"),
    [(False, [200, 500, 500, 500, 300]), (True, [200, 452.4, 500, 500, 300])],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_bars_follow_their_law_and_unload_elastically(cold, expected, sign):
    bar = Bar((0, 30), (SIDE, 30), 50.0, Grade(500.0, 200e3, cold))
    strains = [(sign * strain, 0, 0) for strain in (0.001, 0.005, 0.010, 0.020, 0.019)]
    stresses = [
        sign * trial.bar_stresses[0] for trial in strained(panel((1, 0), bars=(bar,)), strains)
    ]
    assert stresses == pytest.approx(expected, abs=0.1)
