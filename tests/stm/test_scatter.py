"""The patterns that are searched for, or kept in the margins, against all of them."""

import numpy as np
import pytest

from reliability.probability.problem import Values
from stm.checking.patterns import all_patterns
from stm.checking.utilisation import worst_check
from stm.margins.modes import mode_margin
from tests.support.templates import template
from tests.support.trusses import column, drawn, girder, support


def many_loads(seed):
    """A deep beam, a two-span beam and a propped truss, each under nine variable loads."""
    random = np.random.default_rng(seed)

    def loads(places):
        sizes = random.uniform(20, 300, (len(places), 2))
        return {f"P{i}": column(at, *sizes[i], bearing=200) for i, at in enumerate(places)}

    yield girder({"loads": loads(range(600, 5500, 600))})
    yield template(
        "continuous-beam", {"loads": loads([*range(700, 4000, 800), 5200, 6000, 6800, 7600])}
    )
    nodes = {"A": support(0, 0, "pin"), "B": support(6000, 0, "pin"), "E": [3000, 1500]}
    nodes |= {n: {"at": [x, 2000], "bearing": "400 mm"} for n, x in (("C", 2000), ("D", 4000))}
    pushes = {
        f"P{i}": {
            "node": "CD"[i % 2],
            "direction": [random.uniform(-0.6, 0.6), -1],
            "permanent": "100 kN",
            "variable": f"{random.uniform(20, 200)} kN",
        }
        for i in range(9)
    }
    yield drawn(nodes, ["AC", "CD", "DB", "EA", "EB", "EC", "ED"], ["AB"], pushes)


@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_the_worst_of_all_patterns(seed):
    for model in many_loads(seed):
        every = model.cases_under(model.load_cases.loading, all_patterns(9))
        x = every.values()
        for mode in (mode for mode in model.mechanics.modes if mode.design):
            worst = worst_check(mode, every, x).utilisation
            assert model.utilisation(mode.id) == pytest.approx(worst, rel=0.01, abs=0.002), mode.id


@pytest.mark.parametrize("seed", range(2))
def test_no_pattern_is_worse_than_a_margin(seed):
    """A margin is about ln(R/S), so 0.01 is one per cent of the resistance."""
    random = np.random.default_rng(seed)
    sizes = random.uniform(50, 900, (3, 2))
    loads = {f"P{i}": column(at, *sizes[i]) for i, at in enumerate((900, 2500, 4600))}
    for model in (girder({"loads": loads}), template("continuous-beam"), template("corbel")):
        scatter = {
            "loads.permanent": random.normal(1.05, 0.2, 200),
            "loads.variable": random.uniform(0.5, 4, 200),
        }
        x, cases = Values(model.nominal() | scatter), model.load_cases
        every = list({cases.absent(case) for case in range(len(cases))})
        for mode in model.modes:
            whole = mode_margin(model.mechanics, mode, "model.resistance", every, smooth=True)
            assert np.max(model.margin(mode).function(x) - whole.function(x)) < 0.01, mode.id


def test_a_strut_that_only_a_high_load_with_the_other_absent_can_pull_is_a_mode():
    """With both variable loads the diagonal's force does not depend on their shared factor."""
    nodes = {"A": support(0, 0, "pin"), "B": support(4500, 0)}
    nodes |= {n: {"at": [x, 1600], "bearing": "400 mm"} for n, x in (("C", 1500), ("D", 3000))}
    loads = {
        "l": {"node": "C", "permanent": "900 kN", "variable": "200 kN"},
        "r": {"node": "D", "permanent": "480 kN", "variable": "200 kN"},
    }
    model = drawn(nodes, ["AC", "CD", "DB", "CB"], ["AB"], loads)
    (pulled,) = (mode for mode in model.modes if mode.id == "G3:CB:reversed")
    assert model.relieving(pulled) == ("loads.l.variable",)


def test_a_random_load_that_relieves_every_mode_is_accepted():
    up = {"node": "C", "direction": [0, 1], "variable": "10 kN"}
    law = {"distribution": "gumbel", "cov": 0.2}
    model = template("strut-and-tie", {"loads.up": up, "random": {"loads.up.variable": law}})
    plain = template("strut-and-tie").analyse(method="form")
    assert model.analyse(method="form").beta == pytest.approx(plain.beta, abs=1e-3)
