"""Laws beyond the closed forms, against SciPy's own and against hand values."""

import math
import pickle

import numpy as np
import openturns as ot
import pytest
from pytest import approx
from scipy import stats

import strutwise
from reliability import Formula, InputError, Random, quantity
from reliability.probability.distributions import from_standard
from reliability.units.amounts import STRESS

Y = np.linspace(-5.5, 5.5, 23) + 0.003


def quantiles(law, y=Y):
    return np.where(y < 0, law.ppf(stats.norm.cdf(y)), law.isf(stats.norm.sf(y)))


@pytest.mark.parametrize(
    ("keys", "law"),
    [
        (("normal", {"location": 3, "scale": 2}), stats.norm(3, 2)),
        (("lognormal", {"location": 5, "scale": 2, "shape": 0.3}), stats.lognorm(0.3, 5, 2)),
        (("weibull", {"location": -1, "scale": 2, "shape": 1.5}), stats.weibull_min(1.5, -1, 2)),
        (("gamma", {"scale": 2e6, "shape": 3}), stats.gamma(3, 0, 2e6)),
        (("frechet", {"scale": 2, "shape": 5.8}), stats.invweibull(5.8, 0, 2)),
        (("gev", {"location": 1, "scale": 2, "shape": 0.1}), stats.genextreme(-0.1, 1, 2)),
        (("gev", {"location": 1, "scale": 2, "shape": -0.2}), stats.genextreme(0.2, 1, 2)),
        (("gumbel", {"location": 1, "scale": 2}), stats.gumbel_r(1, 2)),
        (("gumbel-min", {"location": 1, "scale": 2}), stats.gumbel_l(1, 2)),
        (("student", {"location": 1, "scale": 2, "shape": 6}), stats.t(6, 1, 2)),
        (("rayleigh", {"scale": 2}), stats.rayleigh(0, 2)),
        (("exponential", {"location": 1, "scale": 2}), stats.expon(1, 2)),
        (("triangular", {"lower": 1, "upper": 5, "mode": 2}), stats.triang(0.25, 1, 4)),
        (("beta", {"lower": 1, "upper": 5, "shape": 2, "second_shape": 3}), stats.beta(2, 3, 1, 4)),
        (
            ("normal", {"mean": 2.5e-9, "std": 1e-10, "lower": 2.4e-9}),
            stats.truncnorm(-1, 40, 2.5e-9, 1e-10),
        ),
        (("normal", {"mean": 0, "std": 1, "lower": -1, "upper": 2}), stats.truncnorm(-1, 2)),
        (
            ("gumbel", {"location": 1, "scale": 2, "maximum_of": 50}),
            stats.gumbel_r(1 + 2 * math.log(50), 2),
        ),
        (("uniform", {"lower": 0, "upper": 1, "maximum_of": 3}), stats.beta(3, 1)),
        ((stats.lognorm(0.2), {}), stats.lognorm(0.2)),
        ((stats.Normal(mu=3, sigma=2), {}), stats.norm(3, 2)),
        ((stats.uniform(0, 2), {"lower": 1, "maximum_of": 3}), stats.beta(3, 1, 1)),
        ((ot.Logistic(1, 2), {}), stats.logistic(1, 2)),
    ],
)
def test_quantiles_and_moments(keys, law):
    variable = pickle.loads(pickle.dumps(Random(distribution=keys[0], **keys[1]).variable("x")))
    assert from_standard(variable, Y) == approx(quantiles(law), rel=2e-5, abs=2e-5 * law.std())
    assert (variable.mean, variable.std) == approx((law.mean(), law.std()), rel=1e-4, abs=0)
    assert np.all(np.diff(from_standard(variable, np.linspace(-37, 37, 999))) >= 0)


@pytest.mark.parametrize(
    "keys",
    [
        *({"distribution": name} for name in ("frechet", "gumbel-min", "triangular")),
        {"distribution": "gev", "shape": 0.1},
        {"distribution": "student", "shape": 7},
        *({"distribution": name, "location": 6} for name in ("lognormal", "weibull", "frechet")),
    ],
)
def test_a_law_by_its_moments_has_them(keys):
    variable = Random(mean=10, cov=0.15, **keys).variable("x")
    x = from_standard(variable, stats.norm.ppf((np.arange(400_000) + 0.5) / 400_000))
    assert (x.mean(), x.std()) == approx((10, 1.5), rel=0.02)
    assert x.min() > keys.get("location", -math.inf)
    if "location" not in keys:
        placed = Random(fractile=0.05, cov=0.15, **keys).variable("x", quantity("30 MPa"))
        assert from_standard(placed, -1.644854) == approx(30, rel=1e-5)


@pytest.mark.parametrize("mean", [10, -10])
@pytest.mark.parametrize(
    "name",
    [
        "normal",
        "lognormal",
        "gumbel",
        "gamma",
        "weibull",
        "rayleigh",
        "exponential",
        "uniform",
        "beta",
    ],
)
def test_each_closed_form_is_the_law_of_openturns(name, mean):
    bounds = {"lower": mean - 4, "upper": mean + 9} if name == "beta" else {}
    variable = Random(distribution=name, mean=mean, std=2, **bounds).variable("x")
    theirs = np.array(variable.to_openturns().computeQuantile(stats.norm.cdf(Y)))[:, 0]
    assert from_standard(variable, Y) == approx(theirs, rel=1e-6, abs=1e-6)


def test_a_fit_to_tests_gives_the_fractile_of_en_1990():
    # Annex D, Table D1, for n = 5: k_n is 2.33 if the CoV is unknown, and 1.80 if it is known.
    results, fc, y = [31.2, 35.0, 33.1, 29.4, 36.3], quantity("30 MPa"), -1.644854
    logs = np.log(results)

    def fractile(name, **keys):
        entry = Random(distribution=name, tests=results, unit="MPa", **keys)
        return from_standard(entry.variable("fc", fc), y)

    assert fractile("normal") == approx(33 - 2.335 * np.std(results, ddof=1), rel=1e-3)
    assert fractile("normal", cov=0.1) == approx(33 - 1.80 * 3.3, rel=1e-3)
    assert fractile("lognormal") == approx(np.exp(logs.mean() - 2.335 * logs.std(ddof=1)), rel=1e-3)
    assert fractile("lognormal", cov=0.1) == approx(np.exp(logs.mean() - 0.18), rel=1e-3)


def test_few_tests_give_a_lower_beta_than_their_moments():
    results = ["31.2 MPa", "35 MPa", "33.1 MPa", "29.4 MPa", "36.3 MPa"]
    logs = np.log([31.2, 35.0, 33.1, 29.4, 36.3])
    random = {"R": {"distribution": "lognormal", "tests": results}}
    result = Formula(random=random, constants={"S": "20 MPa"}, margins={"g": "R - S"}).analyse()
    t = (logs.mean() - math.log(20)) / (logs.std(ddof=1) * math.sqrt(1.2))
    assert result.beta == approx(stats.norm.isf(stats.t.sf(t, 4)), abs=0.02)
    assert t > 5 > 3 > result.beta


def test_a_given_distribution_takes_its_unit_and_reaches_the_report(tmp_path):
    random = {"R": {"distribution": ot.Normal(10, 1), "unit": "kN"}, "k": stats.norm(1, 1e-9)}
    model = Formula(random=random, constants={"S": "7000 N"}, margins={"g": "R - k * S"})
    result = model.analyse(method="form")
    assert result.beta == approx(3, abs=1e-4)
    strutwise.write_report(result, tmp_path / "r.html")
    assert "given from Python" in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"distribution": "normal", "mean": "10 kN", "std": "1 kN", "lower": "20 kN"}, "lower"),
        ({"distribution": "normal", "scale": "1 kN"}, "location"),
        ({"distribution": "weibull", "scale": "1 kN"}, "shape"),
        ({"distribution": "weibull", "scale": "1 kN", "shape": 2, "cov": 0.1}, "cov"),
        ({"distribution": "weibull", "cov": 0.1, "shape": 2}, "shape"),
        ({"distribution": "student", "cov": 0.1, "shape": 2}, "shape"),
        ({"distribution": "lognormal", "cov": 0.1, "location": "11 kN"}, "location"),
        ({"distribution": "triangular", "lower": "1 kN", "upper": "2 kN", "mode": "3 kN"}, "mode"),
        ({"distribution": "normal", "tests": ["1 kN", "2 kN"]}, "tests"),
        ({"distribution": "normal", "tests": [1, 2, 3]}, "unit"),
        ({"distribution": "gumbel", "tests": [1, 2, 3]}, "tests"),
        ({"distribution": ot.Normal()}, "unit"),
        ({"distribution": ot.Poisson(), "unit": "kN"}, "distribution"),
        ({"distribution": stats.poisson(3), "unit": "kN"}, "distribution"),
    ],
)
def test_a_doubtful_law_is_refused_by_key(keys, path):
    with pytest.raises(InputError) as caught:
        Random(**keys).variable("x", quantity("10 kN"))
    assert caught.value.path == path


def test_tests_in_the_wrong_unit_are_refused():
    entry = Random(distribution="lognormal", tests=[4100, 4500, 3800], unit="MPa")
    with pytest.raises(InputError, match="Check the unit"):
        entry.variable("concrete.fc", STRESS(35))
