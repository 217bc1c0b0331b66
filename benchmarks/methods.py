"""FORM and crude sampling against Pystra, the memory of sampling, and the hard problems."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

from benchmarks.harness import Row, report, timed
from reliability.methods import analyse
from reliability.probability.problem import Margin, Problem
from reliability.probability.variables import Random
from tests.support.hard_problems import HARD_PROBLEMS, hard_problem

SEEDS = 3

# A tie of a deep beam, in N, mm and MPa: each variable's law, mean and coefficient of variation.
TIE = {
    "resistance": ("lognormal", 1.0, 0.08),
    "fy": ("lognormal", 560.0, 0.05),
    "area": ("normal", 3200.0, 0.02),
    "arm": ("normal", 1600.0, 0.02),
    "span": ("normal", 2000.0, 0.01),
    "effect": ("lognormal", 1.0, 0.05),
    "dead": ("normal", 500e3, 0.10),
    "live": ("gumbel", 300e3, 0.25),
}


def tie(resistance, fy, area, arm, span, effect, dead, live):
    return resistance * fy * area - effect * (dead + live) * span / arm


PROBLEM = Problem(
    tuple(Random(distribution=d, mean=m, cov=c).variable(name) for name, (d, m, c) in TIE.items()),
    (Margin("tie", lambda x: tie(*(x[name] for name in TIE)), smooth=True),),
)


def with_pystra(method: str, samples: int = 1) -> Callable[[], Any]:
    """A whole run of Pystra on the tie, whose model is built beforehand, as ours is."""
    import pystra

    model = pystra.StochasticModel()
    for name, (law, mean, cov) in TIE.items():
        model.addVariable(getattr(pystra, law.title())(name, mean, cov * mean))
    options = pystra.AnalysisOptions()
    options.setPrintOutput(False)
    options.setSamples(samples)
    options.target_cov = 1e-6

    def run() -> Any:
        analysis = getattr(pystra, method)(
            stochastic_model=model, limit_state=pystra.LimitState(tie), analysis_options=options
        )
        analysis.run()
        return analysis

    return run


def crude(samples: int) -> int:
    return analyse(PROBLEM, method="monte-carlo", samples=samples, cov=0.0005).system.samples


def form_row() -> Row:
    ours, theirs = partial(analyse, PROBLEM, method="form"), with_pystra("Form")
    betas = f"β {ours().system.beta:.4f} and {theirs().getBeta():.4f}"
    own, peer = timed(ours, 41), timed(theirs, 21)
    figures = f"{own * 1e3:.1f} ms against {peer * 1e3:.0f} ms: {peer / own:.1f}× ({betas})"
    return Row("FORM on an eight-variable tie, against Pystra", figures, "5×", peer >= 5 * own)


def sampling_row() -> Row:
    theirs = with_pystra("CrudeMonteCarlo", 10_000)
    own = crude(1_000_000) / timed(partial(crude, 1_000_000), 3, warm=False)
    peer = theirs().k / timed(theirs, 3, warm=False)
    figures = f"{own:,.0f} against {peer:,.0f} samples a second: {own / peer:.0f}×"
    return Row("Crude sampling of that tie, against Pystra", figures, "200×", own >= 200 * peer)


def memory_row() -> Row:
    peaks = []
    for samples in (200_000, 10_000_000):
        tracemalloc.start()
        crude(samples)
        peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    figures = f"{peaks[0]:.1f} MB and {peaks[1]:.1f} MB"
    what = "Peak memory of 200,000 and of 10,000,000 crude samples"
    return Row(what, figures, "no growth", peaks[1] < 1.2 * peaks[0])


def hard_rows() -> list[Row]:
    errors, times = {}, {}
    for name, published in HARD_PROBLEMS.items():
        model = hard_problem(name)
        found = [model.analyse(seed=seed).system.pf for seed in range(SEEDS)]
        errors[name] = max(abs(pf / published["pf"] - 1) for pf in found)
        times[name] = timed(model.analyse, 1, warm=False)
    worst, slowest = max(errors, key=errors.__getitem__), max(times, key=times.__getitem__)
    error, seconds = errors[worst], times[slowest]
    what = f"{len(errors)} hard problems"
    return [
        Row(f"{what}, {SEEDS} seeds: worst pf", f"{error:.1%} off ({worst})", "10 %", error < 0.1),
        Row(f"{what}: slowest", f"{seconds:.2f} s ({slowest})", "5 s", seconds < 5),
    ]


def measure() -> list[Row]:
    return [form_row(), sampling_row(), memory_row(), *hard_rows()]


if __name__ == "__main__":
    report(measure())
