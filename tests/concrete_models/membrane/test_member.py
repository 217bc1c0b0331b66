import pickle
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.figure import Figure

from concrete_models.membrane import (
    equilibrium,
    path,
    plot_bars,
    plot_cracks,
    plot_load_deflection,
    plot_stresses,
)
from concrete_models.membrane.interpolation import interpolated
from concrete_models.membrane.member import BarLayer, LoadingPlate, WebSteel
from concrete_models.membrane.model import Grade, Mix
from reliability.base.errors import ConvergenceError, InputError
from reliability.units.display import Display
from tests.support.membranes import short_beam

STIRRUPS = WebSteel(0.006, Grade(550.0))


@pytest.fixture(scope="module")
def sheared():
    return short_beam().collapse(4)


def slender(**changes):
    layers = (BarLayer(270.0, 400.0, Grade(500.0)),)
    sizes = {"span": 2000.0, "height": 300.0, "bearing": 80.0, "overhang": 120.0}
    return short_beam(**sizes, layers=layers, stirrups=STIRRUPS, **changes)


@pytest.mark.parametrize(
    ("loading", "arm"),
    [
        ({"loads": (LoadingPlate(700.0, 80.0), LoadingPlate(1300.0, 80.0))}, 700 / 2),
        ({"loads": (), "uniform": 1.0}, 2000 / 8),
    ],
    ids=["two loads", "uniform"],
)
def test_an_under_reinforced_beam_reaches_its_plastic_moment(loading, arm):
    found = slender(**loading).collapse(5)
    moment = 400 * 500 * (270 - 400 * 500 / (2 * 150 * 30))
    assert found.load * arm == pytest.approx(moment, rel=0.04)
    assert found.mode == "flexure"
    assert found.bar_usage.max() > 1


@pytest.mark.parametrize("at", [1000.0, 800.0])
def test_a_plate_over_the_hinge_adds_no_lever_arm(at):
    found = slender(loads=(LoadingPlate(at, 200.0),)).collapse(5)
    moment = found.load * at / 2000 * (1 - at / 2000) * (2000 - 200 / 2)
    assert 0.9 * 270 < moment / (400 * 500) < 270


def test_an_over_reinforced_beam_crushes():
    heavy = {
        "layers": (BarLayer(250.0, 2500.0, Grade(550.0)),),
        "stirrups": WebSteel(0.02, Grade(550.0)),
    }
    found = replace(
        slender(loads=(LoadingPlate(850.0, 80.0), LoadingPlate(1150.0, 80.0))), **heavy
    ).collapse(4)
    assert found.mode == "crushing"


def test_the_first_deflection_is_that_of_timoshenkos_beam():
    found = replace(
        slender(loads=(LoadingPlate(1000.0, 30.0),)), layers=(BarLayer(270.0, 1.0, Grade(500.0)),)
    ).collapse(4)
    modulus, area = 21500 * 3 ** (1 / 3), 150 * 300
    flexibility = 2000**3 / (48 * modulus * area * 300**2 / 12) + 2.88 * 500 / (modulus * area)
    assert found.deflections[1] / found.loads[1] == pytest.approx(flexibility, rel=0.06)
    assert found.mode == "flexure"


def test_the_collapse_load_is_a_peak_with_a_falling_branch(sheared):
    assert sheared.mode == "shear"
    assert sheared.load == sheared.loads.max()
    assert sheared.loads[-1] < 0.75 * sheared.load
    assert (np.diff(sheared.deflections) > 0).all()
    assert sheared.deflections[sheared.peak + 1] < 1.02 * sheared.deflection


def test_strength_rises_smoothly_with_fc_and_with_stirrups(sheared):
    loads = [sheared.load, *(short_beam(mix=Mix(fc)).collapse(4).load for fc in (33.0, 36.0))]
    first, second = np.diff(loads)
    assert first > 0
    assert second == pytest.approx(first, rel=0.3)
    assert short_beam(stirrups=STIRRUPS).collapse(4).load > sheared.load


def test_load_goes_with_thickness_and_not_with_the_size_of_the_pattern(sheared):
    layer, loads = short_beam().layers[0], short_beam().loads
    twice = short_beam(
        width=300.0,
        layers=(layer._replace(area=2 * layer.area),),
        loads=tuple(load._replace(force=7e5) for load in loads),
    )
    assert twice.collapse(4).load == pytest.approx(2 * sheared.load, rel=0.005)


def test_a_whole_beam_agrees_with_its_half(sheared):
    whole = short_beam(
        loads=(LoadingPlate(500.0, 150.0), LoadingPlate(900.0, 150.0, 1.0001))
    ).collapse(4)
    assert whole.membrane.mirror is None
    assert whole.load == pytest.approx(sheared.load, rel=0.03)


def test_a_mirrored_beam_is_as_strong():
    left, right = (
        short_beam(loads=(LoadingPlate(at, 150.0),)).collapse(4) for at in (450.0, 950.0)
    )
    assert left.load == pytest.approx(right.load, rel=0.01)


def test_loads_and_reactions_balance():
    member = short_beam(
        loads=(LoadingPlate(300.0, 120.0, 2e5), LoadingPlate(1000.0, 200.0, 1e5)), uniform=50.0
    )
    membrane = member.membrane(6)
    forces, (x, y) = membrane.load[1::2] * member.total, membrane.mesh.nodes.T
    assert forces.sum() == pytest.approx(0, abs=1e-6)
    assert forces @ x == pytest.approx(0, abs=1e-3)
    left = 2e5 * 1100 / 1400 + 1e5 * 400 / 1400 + 50 * 700
    assert forces[(y < 0) & (x < 700)].sum() == pytest.approx(left, rel=1e-3)


def test_a_solve_that_is_lost_before_its_peak_gives_no_resistance(monkeypatch):
    monkeypatch.setattr(equilibrium, "MAX_ITERATIONS", 3)
    with pytest.raises(ConvergenceError, match="gives no resistance"):
        short_beam().collapse(4)


def test_a_solve_that_runs_out_of_steps_gives_no_resistance(monkeypatch):
    monkeypatch.setattr(path, "MAX_STEPS", 5)
    with pytest.raises(ConvergenceError, match="gives no resistance"):
        short_beam().collapse(4)


@pytest.mark.parametrize(
    "fault",
    [
        {"width": 0.0},
        {"mix": Mix(-3.0)},
        {"mix": Mix(float("nan"))},
        {"loads": ()},
        {"layers": ()},
        {"loads": (LoadingPlate(1500.0, 100.0),)},
        {"layers": (BarLayer(700.0, 500.0, Grade(500.0)),)},
        {"layers": (BarLayer(500.0, -500.0, Grade(500.0)),)},
        {"span": 1e6},
    ],
)
def test_an_impossible_member_is_refused(fault):
    with pytest.raises(InputError):
        short_beam(**fault).collapse()


def test_results_pickle_and_draw_both_halves(sheared):
    found, us = pickle.loads(pickle.dumps(sheared)), Display(us=True)
    curve = plot_load_deflection(found, Figure().subplots(), display=us)
    assert curve.lines[0].get_ydata().max() == pytest.approx(found.load / 4448.2216)
    for plot in (plot_cracks, plot_stresses, plot_bars):
        ax = plot(found, Figure().subplots(), display=us)
        assert ax.dataLim.intervalx == pytest.approx([-220, 1620], abs=30)


def test_the_interpolation_is_exact_for_planes_and_solves_one_simplex():
    slopes, calls = np.array([2.0, -3.0, 0.5]), []

    def plane(z):
        calls.append(z)
        return 1 + slopes @ z

    for point in np.random.default_rng(0).normal(0, 3, (20, 3)):
        assert interpolated(plane, point) == pytest.approx(1 + slopes @ point)
    assert len(calls) == 20 * 4
    assert np.array_equal(calls, np.round(calls))
    interpolated(plane, np.zeros(3))
    assert len(calls) == 20 * 4 + 1


def test_the_interpolation_is_continuous():
    def rough(z):
        return float(np.sin(z @ [12.9, 78.2]))

    line = np.outer(np.linspace(-2, 2, 801), [1, -0.7]) + 0.2
    assert np.abs(np.diff([interpolated(rough, z) for z in line])).max() < 0.02
