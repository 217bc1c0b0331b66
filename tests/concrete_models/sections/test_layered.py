import numpy as np
import pytest
from pytest import approx

from concrete_models.materials.fibre_action import Engagement, Measured
from concrete_models.materials.laws import concrete, fibres
from concrete_models.sections.layered import LayeredSection


def by_layers(section, top, count=1500):
    """Thin layers and bisection: the moments at these top strains."""
    y = (np.arange(count) + 0.5) * section.height / count
    flange_width, flange_depth = section.flange or (0, 0)
    areas = np.where(y < flange_depth, flange_width, section.width) * section.height / count
    fct, ec = concrete.tensile_strength(section.fc), concrete.modulus(section.fc)
    low, high = np.zeros((len(top), 1)), np.full((len(top), 1), section.height)
    levels, bars = np.array(section.bars).T
    for _ in range(20):
        x = (low + high) / 2
        strain = top[:, None] * (y / x - 1)
        width = fibres.crack_width(strain, fct, ec)
        cracked = fibres.matrix_stress(width, fct)
        if section.fibres:
            cracked = cracked + section.fibres.stress(width)
        stress = np.where(width > 0, cracked, ec * np.maximum(strain, 0))
        stress = stress - concrete.compression_stress(-strain, section.fc)
        steel = np.clip(section.es * top[:, None] * (levels / x - 1), -section.fy, section.fy)
        pulls = (stress @ areas + steel @ bars > 0)[:, None]
        low, high = np.where(pulls, x, low), np.where(pulls, high, x)
    return stress @ (areas * y) + steel @ (bars * levels)


SECTIONS = {
    "plain rectangle with top bars": LayeredSection(600, 200, ((550, 940), (50, 400)), 38, 550),
    "over-reinforced": LayeredSection(600, 200, ((550, 4500),), 25, 550),
    "axis in the web": LayeredSection(
        600, 200, ((550, 2000), (500, 2000)), 30, 550, flange=(500, 60)
    ),
    "peak at cracking": LayeredSection(600, 300, ((550, 50),), 60, 550),
    "fibres before crushing": LayeredSection(
        600, 200, ((550, 400),), 50, 550, flange=(900, 120), fibres=Engagement(0.02, 35, 0.55, 9)
    ),
    "softening measured mix": LayeredSection(
        600, 200, ((550, 300),), 40, 550, fibres=Measured(6, 3)
    ),
}


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_path_and_peak_agree_with_thin_layers(section):
    path, peak = section.moment_curvature(400), section.strongest()
    strains = np.append(path.top_strain[::-40], peak.top_strain)
    assert np.append(path.moment[::-40], peak.moment) == approx(by_layers(section, strains), 5e-3)
    assert path.moment.max() <= peak.moment[0] * (1 + 1e-6)


def test_the_uncracked_stiffness_is_that_of_the_gross_section():
    path = LayeredSection(600, 200, ((550, 1e-6),), 38, 550).moment_curvature()
    stiffness = concrete.modulus(38) * 200 * 600**3 / 12
    assert path.moment[0] / path.curvature[0] == approx(stiffness, rel=2e-3)


def test_no_step_where_the_peak_moves_from_yield_to_crushing():
    moments = LayeredSection(
        450, 150, ((410, 675),), np.linspace(50, 110, 300), 523, flange=(500, 100)
    ).strongest()
    assert np.ptp(moments.top_strain) > 0.002
    assert np.abs(np.diff(moments.moment)).max() < 1e-4 * moments.moment[0]


def test_a_batch_equals_its_members_and_more_steel_is_never_weaker():
    areas = np.geomspace(200, 5000, 30)
    batch = LayeredSection(600, 200, ((550, areas),), 38, 550).strongest().moment
    assert batch[7] == approx(
        LayeredSection(600, 200, ((550, areas[7]),), 38, 550).strongest().moment[0]
    )
    assert (np.diff(batch) > 0).all()
