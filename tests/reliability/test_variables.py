import math

import numpy as np
import openturns as ot
import pytest
from scipy.special import ndtr, ndtri

from reliability.base.errors import InputError
from reliability.probability.distributions import from_standard
from reliability.probability.variables import Random
from reliability.text import Text
from reliability.units import quantity

UNBOUNDED = ("normal", "lognormal", "gumbel", "gamma", "weibull", "rayleigh", "exponential")
RAYLEIGH_SCALE = 6 / math.sqrt(2 - math.pi / 2)
PEERS = {
    "normal": ot.Normal(30, 6),
    "lognormal": ot.LogNormalMuSigma(30, 6, 0).getDistribution(),
    "gumbel": ot.GumbelMuSigma(30, 6).getDistribution(),
    "gamma": ot.GammaMuSigma(30, 6, 0).getDistribution(),
    "weibull": ot.WeibullMinMuSigma(30, 6, 0).getDistribution(),
    "rayleigh": ot.Rayleigh(RAYLEIGH_SCALE, 30 - RAYLEIGH_SCALE * math.sqrt(math.pi / 2)),
    "exponential": ot.Exponential(1 / 6, 24),
    "uniform": ot.UniformMuSigma(30, 6).getDistribution(),
    "beta": ot.BetaMuSigma(30, 6, 10, 70).getDistribution(),
}


def variable(law, nominal=None, **keys):
    specified = None if nominal is None else quantity(nominal)
    return Random(distribution=law, **keys).variable("x", specified)


@pytest.mark.parametrize("law", PEERS)
def test_fractiles_are_those_of_openturns(law):
    x = variable(law, mean=30, std=6, **({"lower": 10, "upper": 70} if law == "beta" else {}))
    y = np.array([-4, -1, 0, 0.5, 4])
    expected = [PEERS[law].computeQuantile(p)[0] for p in ndtr(y)]
    assert from_standard(x, y) == pytest.approx(expected, rel=1e-7)
    assert from_standard(x, 0.5) == pytest.approx(expected[3])


@pytest.mark.parametrize("law", UNBOUNDED)
def test_the_upper_tail_keeps_its_digits(law):
    x = variable(law, mean=30, std=6)
    value = float(from_standard(x, 9.0))
    beyond = PEERS[law].computeComplementaryCDF(value)
    if law == "rayleigh":  # OpenTURNS rounds this tail to zero.
        beyond = math.exp(-(((value - PEERS[law].getGamma()) / RAYLEIGH_SCALE) ** 2) / 2)
    assert beyond == pytest.approx(ndtr(-9), rel=1e-4, abs=0)
    values = from_standard(x, np.linspace(-45, 45, 91))
    assert np.isfinite(values).all()
    assert (np.diff(values) >= 0).all()


def test_known_fractiles():
    strength, load = variable("lognormal", mean=30, cov=0.15), variable("gumbel", mean=100, std=25)
    assert from_standard(strength, ndtri(0.05)) == pytest.approx(23.21, abs=0.005)
    assert from_standard(load, ndtri(0.98)) == pytest.approx(164.81, abs=0.005)


@pytest.mark.parametrize("law", UNBOUNDED)
def test_a_negative_mean_has_a_positive_deviation(law):
    x = variable(law, mean=-100, cov=0.1)
    nodes, weights = np.polynomial.hermite_e.hermegauss(60)
    values, weights = from_standard(x, nodes), weights / weights.sum()
    assert x.std == pytest.approx(10)
    assert (weights @ values, weights @ (values + 100) ** 2) == pytest.approx((-100, 100))


@pytest.mark.parametrize("law", [*UNBOUNDED, "uniform"])
@pytest.mark.parametrize("scatter", [{"cov": 0.2}, {"std": "4 MPa"}])
@pytest.mark.parametrize(("nominal", "p"), [(30, 0.05), (30, 0.98), (-30, 0.05)])
def test_the_specified_value_is_the_stated_fractile(law, scatter, nominal, p):
    x = variable(law, f"{nominal} MPa", fractile=p, **scatter)
    assert from_standard(x, ndtri(p)) == pytest.approx(nominal)
    assert x.std == pytest.approx(0.2 * abs(x.mean) if "cov" in scatter else 4)


def test_the_mean_follows_the_specified_value_and_its_unit():
    assert variable("normal", "2 m", cov=0.1).mean == 2000
    x = variable("normal", "2 m", bias=1.05, std="1 in")
    assert (str(x.mean), str(x.std)) == ("2.1 m", "0.0254 m")


def test_a_source_stays_translatable():
    assert isinstance(variable("normal", mean=1, std=1, source=Text("assumed")).source, Text)


def test_laws_without_scatter():
    assert variable("constant", "2 m", bias=1.5).mean == 3000
    assert variable("lognormal", mean=3, cov=0).std == 0
    assert variable("gumbel", "0 kN", cov=0.2).std == 0
    for law in ("rayleigh", "exponential"):
        assert from_standard(variable(law, mean=3), -30.0) == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize(
    ("law", "nominal", "keys", "message"),
    [
        ("normal", None, {"mean": 1}, "Add cov or std"),
        ("normal", None, {"cov": 0.1}, "mean: this variable has no specified value"),
        ("normal", None, {"bias": 1.1, "cov": 0.1}, "bias: this variable has no specified value"),
        ("normal", None, {"mean": 1, "bias": 1, "cov": 0.1}, "only one of mean and bias"),
        ("normal", None, {"mean": 0, "cov": 0.1}, "Give std"),
        ("normal", None, {"mean": 1, "cov": 15}, "0.15"),
        ("normal", None, {"mean": 1, "std": 1, "lower": 9}, "lower: this bound cuts off"),
        ("normal", "30 MPa", {"mean": "3 m", "cov": 0.1}, "mean: .* wrong dimension"),
        ("normal", "30 MPa", {"std": 3}, "std: 3 needs a unit"),
        ("normal", None, {"mean": 30, "std": "3 MPa"}, "std: this is a pure number"),
        ("normal", "30 MPa", {"fractile": 0.05, "cov": 0.7}, "Reduce the scatter"),
        ("lognormal", None, {"mean": 0, "std": 1}, "keeps one sign"),
        ("uniform", None, {"lower": 1}, "upper: .* needs both"),
        ("uniform", None, {"lower": 2, "upper": 1}, "not above"),
        ("uniform", None, {"lower": 1, "upper": 2, "cov": 0.1}, "cov: lower and upper settle"),
        ("beta", None, {"lower": 0, "upper": 1, "mean": 2, "std": 0.1}, "out of range"),
        ("beta", None, {"lower": 0, "upper": 1, "mean": 0.5, "std": 0.5}, "no room"),
        ("constant", None, {"mean": 1, "cov": 0.1}, "no scatter"),
    ],
)
def test_meaningless_entries_are_refused(law, nominal, keys, message):
    with pytest.raises(InputError, match=message):
        variable(law, nominal, **keys)


@pytest.mark.parametrize("keys", [{"bias": 0.9, "cov": 0.2}, {"mean": "9 kN", "std": "2 kN"}])
@pytest.mark.parametrize("ratio", [0.02, 2])
def test_maxima_over_another_period(keys, ratio):
    entry, nominal = Random(distribution="gumbel", **keys), quantity("10 kN")
    before, after = (e.variable("Q", nominal) for e in (entry, entry.over_period(ratio)))
    # A value that is not exceeded in one period with probability p has p**ratio in the other.
    expected = from_standard(before, ndtri(0.9))
    assert from_standard(after, ndtri(0.9**ratio)) == pytest.approx(expected)
