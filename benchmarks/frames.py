"""Frames: the adjoint method against finite differences, growth with size, and sampling."""

import math
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.harness import Row, report, timed
from reliability.frames import Frame
from reliability.methods import analyse
from reliability.methods.limit_states import LimitStates
from reliability.methods.space import Space
from reliability.probability.problem import Values
from strutwise.cases import load

CASES = Path(__file__).parents[1] / "tests" / "data" / "cases"


def one_at_a_time(margin, x):
    """A margin as a program without batches gives it: one factorisation for each point."""
    paths = (*margin.mechanics.paths, margin.path, "model.load", "model.resistance")
    columns = np.broadcast_arrays(*(np.atleast_1d(x[path]) for path in paths))
    rows = np.array(columns).T.tolist()
    return np.array([margin(Values(dict(zip(paths, row, strict=True)))) for row in rows])


def building(storeys, bays):
    """The tables of a frame in which every member has its own random I."""
    nodes = {
        f"{i}_{j}": {"at": [6 * j, 3.5 * i], "support": None if i else "fixed"}
        for i in range(storeys + 1)
        for j in range(bays + 1)
    }
    ends = [(f"{i}_{j}", f"{i + 1}_{j}") for i in range(storeys) for j in range(bays + 1)]
    ends += [(f"{i + 1}_{j}", f"{i + 1}_{j + 1}") for i in range(storeys) for j in range(bays)]
    scatter = {"distribution": "lognormal", "cov": 0.15}
    tables = {
        "unit": "m",
        "nodes": nodes,
        "materials": {"concrete": {"E": "30 GPa"}},
        "sections": {f"s{k}": {"A": "0.25 m2", "I": "0.005 m4"} for k in range(len(ends))},
        "members": {
            f"m{k}": {"nodes": pair, "material": "concrete", "section": f"s{k}"}
            for k, pair in enumerate(ends)
        },
        "loads": {
            "wind": {
                "force": "20 kN",
                "direction": [1, 0],
                "nodes": [f"{i + 1}_0" for i in range(storeys)],
            }
        },
        "limits": {"sway": {"node": f"{storeys}_0", "ux": "1 m"}},
        "random": {f"sections.s{k}.I": scatter for k in range(len(ends))}
        | {"loads.wind.force": scatter, "materials.concrete.E": scatter},
    }
    sway = Frame(**tables).check()["sway"].demand
    return tables | {"limits": {"sway": {"node": f"{storeys}_0", "ux": f"{2 * sway} mm"}}}


def gradients():
    ((_, problem),) = load(CASES / "frame_2_storey.toml").problems()
    (exact,) = problem.margins
    batched = replace(exact, gradient=None)
    single = replace(batched, function=partial(one_at_a_time, exact.function), smooth=False)
    runs = [
        partial(analyse, replace(problem, margins=(m,)), method="form", screen=True)
        for m in (exact, single, batched)
    ]
    # In turns, so that a drift in the machine's speed falls on all three alike.
    adjoint, *others = np.median([[timed(run, 3) for run in runs] for _ in range(41)], axis=0)
    single_ratio, batched_ratio = (seconds / adjoint for seconds in others)
    yield Row("FORM on the 31-variable frame, adjoint method", f"{1e3 * adjoint:.1f} ms")
    yield Row(
        "The same against finite differences, one solve for each point",
        f"{single_ratio:.1f} times as fast",
        "5 times",
        single_ratio >= 5,
    )
    yield Row(
        "The same against finite differences, all points in one batched solve",
        f"{batched_ratio:.1f} times as fast",
    )
    space = Space(problem)
    means = space.physical(np.zeros((1, space.size)))[0]
    star = means * (1 + 1e-6 * np.eye(space.size + 1, space.size))
    exactly = timed(lambda: exact.gradient(space.values_at(means)), 201)
    differenced = timed(lambda: single.function(space.values_at(star)), 41)
    yield Row(
        "One solution with its gradient, against finite differences with one solve for each point",
        f"{differenced / exactly:.1f} times as fast",
    )


def growth():
    for shape, sizes in (("10 bays", ((24, 10), (238, 10))), ("square", ((16, 16), (50, 50)))):
        counts, seconds = [], []
        for size in sizes:
            tables = building(*size)
            counts.append(len(tables["members"]))
            seconds.append(timed(lambda t=tables: Frame(**t).analyse(method="form"), 3))
        power = math.log(seconds[1] / seconds[0]) / math.log(counts[1] / counts[0])
        yield Row(
            f"Building, checking and FORM, {counts[0]} to {counts[1]} members ({shape}), "
            "one variable for each",
            f"{seconds[0]:.2f} to {seconds[1]:.2f} s: time ∝ members^{power:.2f}",
            "close to linear",
            power < 1.25,
        )


def sampling():
    for storeys in (2, 12):
        ((_, problem),) = load(CASES / f"frame_{storeys}_storey.toml").problems()
        limits = LimitStates(problem)
        u = np.random.default_rng(0).standard_normal((20_000, limits.space.size))
        seconds = timed(partial(limits.values, [0], u), 3)
        yield Row(f"Samples of the {storeys}-storey frame", f"{len(u) / seconds:,.0f} a second")


def stability():
    for size in ((8, 3), (24, 10)):
        tables = building(*size)
        beams = list(tables["members"])[size[0] * (size[1] + 1) :]
        weight = {"distributed": f"{960 / size[0]} kN/m", "direction": [0, -1], "members": beams}
        tables["loads"]["weight"] = weight
        tables["random"]["loads.weight.distributed"] = {"distribution": "normal", "cov": 0.1}
        seconds = timed(lambda t=tables: Frame(**t).analyse(method="form"), 3)
        yield Row(
            f"Building, checking and FORM to second order, {len(tables['members'])} members",
            f"{seconds:.2f} s",
        )


def measure() -> list[Row]:
    return [*gradients(), *growth(), *stability(), *sampling()]


if __name__ == "__main__":
    report(measure())
