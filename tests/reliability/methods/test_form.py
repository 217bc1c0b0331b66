import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from reliability.base import progress
from reliability.base.errors import ConvergenceError, InputError
from reliability.methods import analyse, thresholds
from reliability.methods.form.refinement import design_point
from reliability.methods.space import Space
from reliability.methods.summary import first_order_analysis
from reliability.probability.problem import Margin, Problem
from reliability.probability.variables import Random
from reliability.units import quantity
from tests.support.problems import base_case, difference, lognormal, normal, problem, uniform


def form(posed, **options):
    return analyse(posed, method="form", **options)


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_the_scale_of_a_margin_does_not_matter(scale):
    assert form(base_case(scale=scale)).system.beta == pytest.approx(2.4744, abs=5e-5)


def test_correlation_is_that_of_the_physical_variables():
    posed = base_case(correlations={("R", "S"): 0.5})
    assert Space(posed).factor[1, 0] == pytest.approx(0.50578, abs=5e-6)
    assert form(posed).system.beta == pytest.approx(3.3313, abs=5e-5)


def test_importance_does_not_depend_on_the_order_of_correlated_variables():
    posed = base_case(correlations={("R", "S"): 0.5})
    variances = {"R": math.log1p(0.15**2), "S": math.log1p(0.25**2)}
    expected = {name: variance / sum(variances.values()) for name, variance in variances.items()}
    for variables in (posed.variables, posed.variables[::-1]):
        assert form(replace(posed, variables=variables))["g0"].importance == pytest.approx(expected)


def test_impossible_correlations_name_their_variables():
    pairs = {("a", "b"): 0.9, ("a", "c"): 0.9, ("b", "c"): -0.9, ("d", "a"): 0.1}
    laws = dict.fromkeys("dabc", normal())
    with pytest.raises(InputError, match='among "a", "b", "c" contradict'):
        form(problem(lambda x: 3 - x["a"], correlations=pairs, **laws))
    skewed = dict.fromkeys("RS", lognormal(1, 0.8))
    # The least is (exp(−ζ²) − 1)/(exp(ζ²) − 1) = −1/1.64.
    with pytest.raises(InputError, match=r'"R" and "S" .* between -0\.610 and 1'):
        form(problem(difference, correlations={("R", "S"): -0.7}, **skewed))


def test_a_search_that_is_cut_short_gives_no_index(monkeypatch):
    monkeypatch.setattr(thresholds, "MAX_ITERATIONS", 1)
    monkeypatch.setattr("reliability.methods.form.restarts.corner", lambda *_: None)
    with pytest.raises(ConvergenceError, match="no design point for g0"):
        form(base_case())
    sampled = analyse(base_case())
    assert sampled["g0"].beta is None
    assert sampled.system.first_order_beta is None
    assert sampled.system.beta == pytest.approx(2.4744, abs=0.025)


def test_design_point_and_implied_partial_factors():
    variables = (
        Random(distribution="normal", mean="400 kN", std="30 kN").variable("R", quantity("350 kN")),
        Random(distribution="normal", mean="200 kN", std="40 kN").variable("S", quantity("250 kN")),
        Random(distribution="constant", mean=1).variable("k", quantity(7)),
    )
    margin = Margin("m", lambda x: x["k"] * x["R"] - x["S"], smooth=True)
    mode = form(Problem(variables, (margin,), {"k": 7.0}))["m"]
    assert mode.beta == pytest.approx(4)
    assert mode.alpha == pytest.approx({"R": -0.6, "S": 0.8})
    assert mode.design_point["R"].to("kN") == pytest.approx(328)
    assert mode.partial_factors == pytest.approx({"R": 350 / 328, "S": 328 / 250})


@pytest.mark.parametrize("smooth", [True, False])
@pytest.mark.parametrize("method", ["form", "auto", "subset"])
def test_bounded_variables_that_cannot_fail(method, smooth):
    posed = problem(difference, R=uniform(400, 500), S=uniform(100, 200), smooth=smooth)
    result = analyse(posed, method=method, samples=2000)
    assert (result.system.status, result.system.beta, result.system.pf) == ("cannot fail", None, 0)
    assert "cannot fail" in result.warnings[0]


def test_idle_and_remote_modes_are_quiet():
    idle = [lambda x: 1.0, lambda x: x["R"] - 0 * x["S"], lambda x: 1 - 0 * x["S"] / x["R"]]
    posed = base_case()
    more = problem(difference, lambda x: 100 * x["R"] - x["S"], *idle).margins
    result = analyse(replace(posed, margins=more))
    assert [mode.id for mode in result.modes] == ["g0", "g1", "g2", "g3", "g4"]
    assert result["g1"].beta == pytest.approx(2.4744 + math.log(100) / 0.28788, abs=1e-3)
    assert [(mode.beta, mode.pf) for mode in result.modes[2:]] == [(None, 0)] * 3
    assert not result.warnings


@pytest.mark.parametrize(("g", "status"), [(1.0, "cannot fail"), (-1.0, "always fails")])
def test_nothing_random(g, status):
    result = analyse(problem(lambda x: g))
    assert (result.system.status, result.system.beta) == (status, None)
    assert "No mode depends on a random input" in result.warnings[0]


def test_a_margin_that_is_flat_around_the_median():
    posed = problem(lambda x: 1 - np.maximum(x["a"] - 2, 0), a=normal(), b=normal())
    assert form(posed).system.beta == pytest.approx(3)


@pytest.mark.parametrize("screen", [False, True])
def test_a_mode_that_levels_off_short_of_failure_does_not_stop_form(screen):
    def levelling(x):
        return 1 + np.maximum(2 + x["a"] + 0.3 * x["b"], 0)

    posed = problem(lambda x: 4 - x["a"], levelling, a=normal(), b=normal())
    result = analyse(posed, method="form", screen=screen)
    assert (result.system.beta, result["g1"].pf) == (pytest.approx(4), 0)


def test_form_says_when_a_likelier_failure_hides_behind_a_jump():
    # pf is Φ(−1.5)³ Φ(−1) = 5e-5, where the only design point gives Φ(−5) = 3e-7.
    def hiding(x):
        inside = (x["b"] > 1.5) & (x["c"] > 1.5) & (x["d"] > 1.5) & (x["e"] > 1)
        return np.where(inside, -1, 5 - x["a"]) + 0 * x["f"]

    result = form(problem(hiding, smooth=False, **dict.fromkeys("abcdef", normal())))
    assert "do not bear out" in result.warnings[0]


def test_a_design_point_on_a_kink():
    posed = problem(lambda x: np.maximum(3 - x["a"], 8 - 2 * x["b"]), a=normal(), b=normal())
    assert form(posed)["g0"].beta == pytest.approx(5, abs=2e-3)


def test_an_unconverged_mode_does_not_hide_an_almost_certain_failure():
    laws = dict.fromkeys("ab", normal())
    result = form(problem(lambda x: -6 - x["a"], lambda x: np.where(x["b"] > 1, -1.0, 1.0), **laws))
    assert result.system.beta == pytest.approx(-6)
    assert "no design point" in result["g1"].note


def test_a_failure_too_remote_to_locate_is_not_a_refusal():
    result = analyse(problem(lambda x: np.where(x["a"] < 25, 30 - x["a"], 20.0), a=normal()))
    assert result.system.assured_beta > 12
    assert "β > 12" in result.warnings[0]


def test_among_many_modes_only_remote_ones_are_dropped():
    betas = np.linspace(3, 15, 120)
    result = form(
        problem(*(lambda x, b=b: np.exp(b / 9) - np.exp(x["a"] / 9) for b in betas), a=normal())
    )
    assert [m.beta for m in result.modes[:50]] == pytest.approx(betas[:50], abs=1e-3)
    assert result.modes[-1].beta is None
    assert result.system.beta == pytest.approx(3, abs=1e-3)


def test_a_second_start_finds_the_nearer_point():
    def g(x):
        return np.minimum(3 - x["a"], 6 + 3 * x["b"])

    hinted = Margin("g0", g, smooth=True, starts=({"b": -4.0, "absent": 1.0},))
    assert form(problem(hinted, a=normal(), b=normal()))["g0"].beta == pytest.approx(2)
    not_smooth = form(problem(g, a=normal(), b=normal(), smooth=False))
    assert not_smooth["g0"].beta == pytest.approx(2)
    assert "more than one design point" in not_smooth.warnings[0]


def test_screening_drops_only_modes_that_do_not_matter():
    posed = base_case()
    margins = problem(*(lambda x, k=k: k * x["R"] - x["S"] for k in (1.5, 1.6, 2, 30))).margins
    whole, screened = (form(replace(posed, margins=margins), screen=s) for s in (False, True))
    assert screened["g3"].beta is None
    assert screened["g2"].beta == pytest.approx(whole["g2"].beta)
    assert screened.system.beta == pytest.approx(whole.system.beta, abs=1e-4)


def test_screening_keeps_the_likeliest_ductile_and_brittle_modes():
    ductile = Margin("tie", difference, ductile=True, smooth=True)
    brittle = Margin("strut", lambda x: 30 * x["R"] - x["S"], ductile=False, smooth=True)
    result = form(replace(base_case(), margins=(ductile, brittle)), screen=True)
    assert result["strut"].beta == pytest.approx(2.4744 + math.log(30) / 0.28788, abs=1e-3)


def test_twin_modes_are_solved_once_and_counted_once():
    calls = []

    def twin(x):
        calls.append(1)
        return x["R"] - x["S"]

    result = form(replace(base_case(), margins=problem(difference, twin).margins))
    assert len(calls) == 1
    assert result["g1"].beta == result.system.beta == pytest.approx(2.4744, abs=5e-5)
    assert result.correlations == pytest.approx({("g0", "g1"): 1})


def test_a_given_gradient_replaces_finite_differences():
    def g(x):
        # A finite difference would move each input by a tiny step.
        steps = np.abs(np.diff(np.atleast_1d(x["R"])))
        assert not ((steps > 0) & (steps < 0.01)).any()
        return x["R"] - x["S"]

    margin = Margin("m", g, smooth=True, gradient=lambda x: {"R": 1.0, "S": -1.0})
    result = form(base_case(margin, correlations={("R", "S"): 0.5}))
    assert result.system.beta == pytest.approx(3.3313, abs=5e-5)


def test_a_costly_noisy_margin_is_never_asked_twice_nor_sampled():
    points, ticks = [], []

    def g(x):
        points.extend(zip(x["R"], x["S"], strict=True))
        return x["R"] * (1 + 5e-4 * np.sin(1e4 * x["R"])) - x["S"]

    posed = base_case(Margin("costly", g, costly=True, step=0.2))
    cheap = Margin("cheap", lambda x: 3 * x["R"] - x["S"], smooth=True)
    posed = replace(posed, margins=(*posed.margins, cheap))
    assert posed.paths_read() == {"R", "S"}
    with progress.listening(lambda *tick: ticks.append(tick)):
        system = analyse(posed).system
    assert (system.method, system.samples) == ("form", 0)
    assert system.beta == pytest.approx(2.4744, abs=0.02)
    assert len(points) == len(set(points)) <= 15
    assert ticks


@pytest.mark.parametrize("value", [1.0, np.nan])
def test_a_costly_margin_that_does_not_respond_is_not_called_safe(value):
    with pytest.raises(ConvergenceError):
        analyse(base_case(Margin("m", lambda x: value + 0 * x["R"], costly=True)))


@pytest.mark.parametrize("sign", [1, -1])
def test_sorm_on_a_parabola(sign):
    posed = problem(lambda x: sign * (2.5 - x["a"] + 0.2 * x["b"] ** 2), a=normal(), b=normal())
    result = analyse(posed, method="sorm")
    assert result["g0"].beta == pytest.approx(2.5 * sign)
    assert result["g0"].sorm_beta == pytest.approx(-sign * ndtri(4.2073e-3), abs=0.005)
    assert result.system.beta == result["g0"].sorm_beta


def test_sorm_refuses_a_sphere():
    posed = problem(lambda x: 9 - x["a"] ** 2 - x["b"] ** 2, a=normal(), b=normal())
    with pytest.raises(ConvergenceError, match="too sharply curved"):
        analyse(posed, method="sorm")


def test_a_union_with_a_parallel_part():
    a, b, c = problem(lambda x: 3.5 - x["a"], lambda x: 1 - x["b"], lambda x: 2 - x["c"]).margins
    posed = problem(Margin.of_cut_sets("wall", (a,), (b, c)), **dict.fromkeys("abc", normal()))
    exact = 1 - ndtr(3.5) * (1 - ndtr(-1) * ndtr(-2))
    result = analyse(posed)
    assert result["wall"].pf == pytest.approx(exact, rel=1e-3)
    assert result["wall"].design_point == pytest.approx({"a": 0, "b": 1, "c": 2}, abs=1e-4)
    assert result["wall"].importance == pytest.approx({"a": 0, "b": 0.2, "c": 0.8}, abs=1e-4)
    assert result.system.pf == pytest.approx(exact, rel=0.06)
    assert result.system.samples < 40_000


@pytest.mark.parametrize("betas", [(-1, 2), (-1, -2), (0, 0), (0, 3), (5, 6)])
def test_parallel_systems_on_either_side_of_the_origin(betas):
    parts = problem(lambda x: betas[0] - x["a"], lambda x: betas[1] - x["b"]).margins
    result = form(problem(Margin.of_cut_sets("both", parts), a=normal(), b=normal()))
    assert result.system.beta == pytest.approx(-ndtri(ndtr(-betas[0]) * ndtr(-betas[1])), abs=1e-3)


def test_an_analysis_from_design_points_found_elsewhere():
    posed = base_case()
    space = Space(posed)
    point = design_point(lambda u: posed.margins[0].function(space.values(u)), space.size)
    result = first_order_analysis(posed, [point], method="mine")
    assert result.system.beta == pytest.approx(2.4744, abs=5e-5)
    assert design_point(lambda u: 1 + u[:, 0] ** 2, 1) is None


def test_results_print_and_pickle():
    result = form(base_case())
    assert str(result).splitlines() == [
        "System: β = 2.474, pf = 6.67e-03 (form)",
        "  g0: β = 2.474, pf = 6.67e-03, share 100%; driven by S 73%, R 27%",
    ]
    assert pickle.loads(pickle.dumps(result)) == result
