import pickle
from pathlib import Path

import pytest

from reliability.base.errors import InputError
from reliability.formula import Formula
from strutwise.cases import load
from tests.support.problems import lognormal, normal

FORCES = {"R": lognormal("1000 kN", 0.15), "S": lognormal("500 kN", 0.25)}
NORMAL_BEAM = {
    "Y": normal("40 ksi", "5 ksi"),
    "Z": normal("50 in^3", "2.5 in^3"),
    "M": normal("1000 in*kip", "200 in*kip"),
}
SKEWED_BEAM = {
    "Y": lognormal("40 ksi", 0.125),
    "Z": lognormal("50 in^3", 0.05),
    "M": {"distribution": "gumbel", "mean": "1000 in*kip", "cov": 0.2},
}


@pytest.mark.parametrize(
    ("random", "rho", "beta", "pf", "design_point"),
    [
        (NORMAL_BEAM, 0, 3.0491, 1.1769e-3, (28.5504, 48.3083, 1379.22)),
        (SKEWED_BEAM, 0, 2.7422, 3.1067e-3, (34.2994, 48.7772, 1673.03)),
        (NORMAL_BEAM, 0.4, 2.8629, 2.0988e-3, (28.8567, 46.479, 1341.23)),
        (SKEWED_BEAM, 0.4, 2.6644, 3.9544e-3, (33.7834, 47.7542, 1613.3)),
    ],
)
def test_the_steel_beam_of_ang_and_tang_1984(random, rho, beta, pf, design_point):
    correlation = [{"between": ["Y", "Z"], "rho": rho}]
    model = Formula(random=random, margins={"m": "Y * Z - M"}, correlation=correlation)
    result = model.analyse()
    assert result["m"].beta == pytest.approx(beta, abs=1e-4)
    found = [x.magnitude for x in result["m"].design_point.values()]
    assert found == pytest.approx(design_point, rel=5e-5)
    assert result.system.pf == pytest.approx(pf, rel=0.06)
    assert model.analyse(method="sorm").system.pf == pytest.approx(pf, rel=0.005)


def test_the_cantilever_of_beck_and_da_rosa_2006():
    random = {
        "q": normal("1.15 kgf/cm", "0.03335 kgf/cm"),
        "l": normal("60 cm", "0.6 cm"),
        "b": normal("4 cm", "0.12 cm"),
        "h": normal("1 cm", "0.03 cm"),
        "fy": normal("3600 kgf/cm2", "298.8 kgf/cm2"),
    }
    result = Formula(random=random, margins={"m": "fy - 3*q*l^2/(b*h²)"}).analyse()
    assert result["m"].beta == pytest.approx(1.2825, abs=1e-4)
    assert result["m"].design_point["fy"].magnitude == pytest.approx(3307.96, abs=0.05)
    assert result.system.pf == pytest.approx(0.10342, rel=0.03)


def test_the_case_file():
    model = load(Path(__file__).parents[2] / "data" / "cases" / "formula.toml")
    result = pickle.loads(pickle.dumps(model.analyse()))
    assert result["bending"].beta == pytest.approx(2.6644, abs=1e-4)
    assert result.beta == pytest.approx(2.6559, abs=0.02)
    assert result.verdict == "pass"
    assert model.replace({"reliability.target_beta": 3}).analyse().verdict == "fail"


def test_an_outer_min_is_a_series_system():
    model = Formula(random=dict.fromkeys("ab", normal()), margins={"m": "min(3 - a, 6 - 3*b)"})
    result = model.analyse(method="form")
    assert result.target is None
    assert result.system.pf == pytest.approx(0.02407, rel=1e-4)


def test_a_constant_may_be_varied_or_made_random():
    model = Formula(
        constants={"R": "500 kN", "n": 2},
        random={"S": normal("100 kN", "40 kN")},
        margins={"m": "R^n - abs(S) * S"},
    )
    assert model.analyse(method="form").beta == pytest.approx(10)
    assert model.replace({"constants.R": "0.3 MN"}).analyse(method="form").beta == pytest.approx(5)
    entry = {"distribution": "normal", "bias": 0.6, "cov": 0.1}
    mode = model.replace({"random": {**model.random, "constants.R": entry}}).analyse()["m"]
    assert mode.beta == pytest.approx(4)
    assert mode.partial_factors == pytest.approx({"constants.R": 500 / 228}, rel=1e-4)


@pytest.mark.parametrize(
    "margin",
    [
        "sqrt(R^2 + S**2) - S",
        "where(R > 0, R, 0) - max(S, 0)",
        "log(R / S) - 0.1",
        "(R > S) * R - (S^3)^(1/3)",
    ],
)
def test_consistent_units_are_accepted(margin):
    assert Formula(random=FORCES, margins={"m": margin}).margins == {"m": margin}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"margins.m": "R - S^2"}, r"margins.m: the units of `R` \(N\) and `S\^2` \(N\^2\)"),
        ({"margins.m": "R - S - 5"}, r"`5` \(no unit\)"),
        ({"margins.m": "exp(R) - S"}, "must be a pure number"),
        ({"margins.m": "R^(S/R) - 1"}, "random or huge power"),
        ({"margins.m": "where(R > 1, R, S)"}, "do not match"),
        ({"margins.m": "R - s"}, 'Did you mean "S"'),
        ({"margins.m": "R > S"}, "Write a difference"),
        ({"margins.m": "R - S * 9^9^9^9"}, "no finite value"),
        ({"margins.m": "R - S * (1/0)"}, "no finite value"),
        ({"margins.m": "R"}, 'random.S: no margin uses "S"'),
        ({"margins": {}}, "margins: there is none"),
        ({"random": {}}, "nothing is random"),
        ({"constants.k": 2}, 'constants.k: no margin uses "k"'),
        ({"constants.R": "2 kN"}, r"in \[constants\] too"),
        ({"constants.pi": 3}, "Rename it"),
        ({"constants.a b": 3}, "cannot use this name"),
        ({"random.R.mean": None}, "random.R.mean: this variable has no specified value"),
        ({"random": {f"x{k}": normal() for k in range(1001)}}, "at most 1000"),
    ],
)
def test_faults_name_their_path(changes, message):
    with pytest.raises(InputError, match=message):
        Formula(random=FORCES, margins={"m": "R - S"}).replace(changes)
