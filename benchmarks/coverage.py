"""How often each sampling method's 95 % interval holds the true pf; and subset on the starters."""

import math

import numpy as np
from scipy import integrate, signal, stats

from benchmarks.harness import Row, report
from reliability import Margin, Problem, Random, analyse
from strutwise.cases import build, parse
from strutwise.kinds import KINDS, starter

SEEDS = 100
METHODS = ("auto", "importance", "adaptive-importance", "subset", "monte-carlo", "latin-hypercube")
LOADS = {"Q1": (53.22, 10.98), "Q2": (35.0, 10.5), "Q3": (20.05, 10.4)}  # Caprani and Khan (2023).
RESISTANCE = 230.0, 0.15


def _normals(*names: str) -> tuple:
    return tuple(Random(distribution="normal", mean=0, std=1).variable(name) for name in names)


def _three_gumbel_loads() -> tuple[Problem, float]:
    """The true pf is the loads' convolution, integrated against the resistance."""
    mean, cov = RESISTANCE
    variables = [Random(distribution="lognormal", mean=mean, cov=cov).variable("R")]
    variables += [
        Random(distribution="gumbel", mean=m, std=s).variable(name)
        for name, (m, s) in LOADS.items()
    ]
    margin = Margin("g", lambda x: x["R"] - x["Q1"] - x["Q2"] - x["Q3"], smooth=True)
    step = 0.02
    grid, total = np.arange(-50, 450, step), np.ones(1)
    for m, s in LOADS.values():
        scale = s * math.sqrt(6) / math.pi
        load = stats.gumbel_r(m - np.euler_gamma * scale, scale)
        total = signal.fftconvolve(total, load.pdf(grid) * step)
    sums = len(LOADS) * grid[0] + step * np.arange(len(total))
    resistance = stats.lognorm(math.sqrt(math.log1p(cov**2)), scale=mean / math.hypot(1, cov))
    return Problem(tuple(variables), (margin,)), float(total @ resistance.cdf(sums))


def problems() -> dict[str, tuple[Problem, float]]:
    """Each problem with its exact pf."""
    two = tuple(
        Margin(n, lambda x, n=n, b=b: b - x[n], smooth=True) for n, b in (("a", 3), ("b", 3.2))
    )
    curved = Margin("g", lambda x: 2.5 - x["a"] + 0.4 * x["b"] ** 2, smooth=True)
    bent = integrate.quad(lambda b: stats.norm.pdf(b) * stats.norm.sf(2.5 + 0.4 * b * b), -8, 8)[0]
    return {
        "two planes": (Problem(_normals(*"ab"), two), 1 - stats.norm.cdf(3) * stats.norm.cdf(3.2)),
        "a parabola": (Problem(_normals(*"ab"), (curved,)), bent),
        "three Gumbel loads": _three_gumbel_loads(),
    }


def coverage_row(method: str) -> Row:
    counts = {}
    for name, (problem, truth) in problems().items():
        options = {"method": method, "samples": 30_000}
        found = (analyse(problem, seed=seed, **options).system.interval for seed in range(SEEDS))
        counts[name] = sum(low <= truth <= high for low, high in found)
    what = f"`{method}`: intervals of {SEEDS} seeds that hold the truth ({', '.join(counts)})"
    return Row(what, ", ".join(map(str, counts.values())), "90", min(counts.values()) >= 90)


def subset_row() -> Row:
    gaps = {}
    for kind in KINDS:
        model = build(parse(starter(kind)))
        results = (model.analyse(method=m, supplements=False) for m in ("subset", "auto"))
        stages = zip(*(result.stages for result in results), strict=True)
        gaps[kind] = max(abs(a.system.beta - b.system.beta) for a, b in stages)
    worst = max(gaps, key=gaps.__getitem__)
    what = f"`subset` on the {len(gaps)} starters: greatest gap in β from `auto`"
    return Row(what, f"{gaps[worst]:.3f} ({worst})", "solves all", True)


def measure() -> list[Row]:
    return [*map(coverage_row, METHODS), subset_row()]


if __name__ == "__main__":
    report(measure())
