"""OpenTURNS' own algorithms, on the objects that are handed over, give our results."""

import openturns as ot
import pytest
from pytest import approx

from reliability import Formula, InputError
from strutwise.cases import build, parse
from strutwise.kinds import starter


def form_beta(handed, id):
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(handed.distribution.getMean())
    algorithm = ot.FORM(solver, handed.events[id])
    algorithm.run()
    return algorithm.getResult().getHasoferReliabilityIndex()


@pytest.mark.parametrize(
    ("kind", "stage"),
    [("deep-beam", None), ("strut-and-tie", None), ("panel", "lifting"), ("beam", None)],
)
def test_its_form_gives_our_beta(kind, stage):
    model = build(parse(starter(kind)))
    ours = next(m for m in model.analyse(method="form").modes if m.stage == (stage or ""))
    handed = model.to_openturns(stage=stage)
    assert set(ours.design_point) <= set(handed.distribution.getDescription())
    assert form_beta(handed, ours.id) == approx(ours.beta, abs=0.005)


def test_correlation_and_the_system_event_are_handed_over():
    # R − S has a deviation of √(4 + 2.25 − 2 × 0.5 × 2 × 1.5) = 1.803, so β = 2.219: pf = 0.01325.
    # T is negative, and so has no root, with a probability of 0.02275. That counts as failure.
    normal = {"R": (10, 2), "S": (6, 1.5), "T": (2, 1)}
    handed = Formula(
        random={k: {"distribution": "normal", "mean": m, "std": s} for k, (m, s) in normal.items()},
        correlation=[{"between": ["R", "S"], "rho": 0.5}],
        margins={"g": "R - S", "root": "1 + sqrt(T)"},
    ).to_openturns()
    assert handed.functions["g"]([9, 5, 1])[0] == 4
    assert form_beta(handed, "g") == approx(2.2188, abs=1e-3)
    ot.RandomGenerator.SetSeed(0)
    algorithm = ot.ProbabilitySimulationAlgorithm(handed.system, ot.MonteCarloExperiment())
    algorithm.setBlockSize(100_000)
    algorithm.setMaximumOuterSampling(1)
    algorithm.run()
    assert algorithm.getResult().getProbabilityEstimate() == approx(0.0357, rel=0.05)


def test_a_panel_needs_its_stage():
    with pytest.raises(InputError, match="Name one of: stripping"):
        build(parse(starter("panel"))).to_openturns()
