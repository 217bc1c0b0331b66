import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from reliability.base.errors import ConvergenceError, InputError
from reliability.methods.surfaces.fitting import levels
from reliability.probability.problem import Margin, Problem
from reliability.probability.variables import Random
from reliability.surfaces import analyse


def variable(name, law, mean, std):
    return Random(distribution=law, mean=mean, std=std).variable(name)


def standard(*functions, size=2, **options):
    names = "abcdefghijklmnop"[:size]
    margins = tuple(Margin(f"g{i}", f, **options) for i, f in enumerate(functions))
    return Problem(tuple(variable(name, "normal", 0, 1) for name in names), margins)


@pytest.mark.parametrize(
    ("design", "runs"),
    [("box-behnken", {3: 13, 4: 25, 5: 41}), ("central-composite", {2: 9, 3: 15, 4: 25})],
)
def test_designs_have_their_published_sizes(design, runs):
    assert {size: len(np.unique(levels(design, size), axis=0)) for size in runs} == runs


@pytest.mark.parametrize("design", ["central-composite", "box-behnken"])
@pytest.mark.parametrize(("rho", "beta"), [(0, 2.7422), (0.4, 2.6644)])
def test_the_steel_beam_of_ang_and_tang(design, rho, beta):
    laws = (("Y", "lognormal", 40, 5), ("Z", "lognormal", 50, 2.5), ("M", "gumbel", 1000, 200))

    def margin(x):
        return x["Y"] * x["Z"] - x["M"]

    problem = Problem(
        tuple(variable(*v) for v in laws), (Margin("g", margin),), {}, {("Y", "Z"): rho}
    )
    result = analyse(problem, design=design)
    assert result.system.beta == pytest.approx(beta, abs=2e-3)
    assert result.system.method == "response-surface"
    assert result["g"].note.values["r2"] > 0.999
    assert result["g"].note.values["runs"] < 60
    assert not result.warnings


def test_a_quadratic_is_fitted_exactly_and_gives_its_curvature():
    mode = analyse(standard(lambda x: 3 - x["a"] + 0.1 * x["b"] ** 2))["g0"]
    assert mode.beta == pytest.approx(3, abs=1e-5)
    assert mode.note.values["residual"] == pytest.approx(0, abs=1e-9)
    assert mode.sorm_beta == pytest.approx(-ndtri(ndtr(-3) / math.sqrt(1 + 3 * 0.2)), abs=1e-4)


def test_a_saddle_is_not_taken_for_the_design_point():
    result = analyse(standard(lambda x: 3 - x["a"] - 0.5 * x["b"] ** 2))
    assert result.system.beta == pytest.approx(math.sqrt(5), abs=1e-3)


def test_modes_in_series_and_one_that_is_out_of_reach():
    result = analyse(
        standard(lambda x: 3 - x["a"], lambda x: 6 - 3 * x["b"], lambda x: 50 + x["a"])
    )
    assert result.system.pf == pytest.approx(0.02407, rel=1e-3)
    assert [mode.id for mode in result.modes] == ["g1", "g0", "g2"]
    assert result["g2"].beta is None


def test_a_negative_index_and_a_second_start():
    assert analyse(standard(lambda x: -1 - x["a"])).system.beta == pytest.approx(-1, abs=1e-6)
    hidden = standard(lambda x: np.minimum(5 - x["a"], 12 + 4 * x["b"]), starts=({"b": -4.0},))
    assert analyse(hidden).system.beta == pytest.approx(3, abs=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_a_noisy_resistance_of_two_variables_runs_few_times(seed):
    covs = {"fc": 0.15, "fy": 0.05, "error": 0.12, "load": 0.2, "effect": 0.1}
    powers, seen = np.array([0.6, 0.4, 1, -1, -1]), set()

    def margin(x):
        seen.update(zip(x["fc"], x["fy"], strict=True))
        noise = 1 + 0.014 * np.sin(1e4 * x["fc"] + 3e4 * x["fy"] + seed)
        return 2.6 * x["fc"] ** 0.6 * x["fy"] ** 0.4 * noise * x["error"] - x["load"] * x["effect"]

    variables = tuple(variable(name, "lognormal", 1, cov) for name, cov in covs.items())
    logs = np.log1p(np.square(list(covs.values())))
    exact = (math.log(2.6) - powers @ logs / 2) / math.sqrt(powers**2 @ logs)
    result = analyse(Problem(variables, (Margin("g", margin),)))
    assert result.system.beta == pytest.approx(exact, abs=0.07)
    assert len(seen) <= 35


def test_points_without_an_answer_are_avoided_and_reported():
    result = analyse(standard(lambda x: np.where(x["a"] > 3.7, np.nan, 3 - x["a"] + 0 * x["b"])))
    assert result.system.beta == pytest.approx(3, abs=1e-4)
    assert "no answer" in result.warnings[0]


@pytest.mark.parametrize(
    "margin",
    [
        lambda x: np.where(x["a"] > 2, np.nan, 3 - x["a"]),
        lambda x: 1 + x["a"] ** 2,
        lambda x: np.where(x["a"] + x["b"] > 3, -1.0, 1.0),
        lambda x: 3 - x["a"] + 2 * np.sin(1e4 * x["a"] + 3e4 * x["b"]),
    ],
)
def test_no_index_comes_from_a_surface_that_does_not_fit(margin):
    with pytest.raises(ConvergenceError):
        analyse(standard(margin))


def test_designs_that_do_not_suit_the_size_are_refused():
    with pytest.raises(InputError, match="needs 3 variables"):
        analyse(standard(lambda x: 3 - x["a"]), design="Box Behnken")
    with pytest.raises(InputError, match="at most 12"):
        analyse(standard(lambda x: 9 - sum(x.values()), size=13), design="central-composite")


def test_a_second_design_point_brings_a_warning_and_a_system_is_refused():
    both_ways = standard(lambda x: 3 - abs(x["a"] + 0.1), starts=({"a": -4.0},))
    result = analyse(both_ways)
    assert result.system.beta == pytest.approx(2.9, abs=1e-4)
    assert "more than one design point" in result.warnings[0]
    system = Margin.of_cut_sets("system", both_ways.margins)
    with pytest.raises(InputError, match="several parts"):
        analyse(Problem(both_ways.variables, (system,)))
