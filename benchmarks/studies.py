"""A 1,000-design study of the deep beam: its time, against Pystra, and at ten times the rows.

Growth is measured from 100 to 1,000 rows. With ``--long`` it is also measured to 10,000.
"""

import csv
import math
import os
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

import numpy as np

from benchmarks.harness import Row, report, timed
from reliability.model.structure import Structure
from reliability.probability.problem import Margin, Problem, Values
from strutwise.cases import load
from strutwise.studies import study

CASE = Path(__file__).parents[1] / "tests" / "data" / "cases" / "deep_beam.toml"
GRID = ("concrete.fc=25..52 MPa:10", "tie.count=7..16")
SUBSET = {"concrete.fc": "28,43 MPa", "tie.count": "8,13"}


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    methods: Counter[str]


def run(*vary: str) -> Run:
    """The command from start to finish on two workers, with the peak of its largest process."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "study.csv"
        command = [sys.executable, "-m", "strutwise", "study", str(CASE), "--out", str(out)]
        command += ["--workers", "2", *(f"--vary={values}" for values in vary)]
        started = perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
            usage = os.wait4(job.pid, 0)[2]
        seconds = perf_counter() - started
        with out.open(encoding="utf-8-sig", newline="") as stream:
            methods = Counter(row["method"] or "error" for row in csv.DictReader(stream))
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(seconds, usage.ru_utime + usage.ru_stime, megabytes, methods)


def pystra_beta(problem: Problem, margin: Margin) -> float:
    """One mode by Pystra's FORM, on just the variables that it reads."""
    import pystra

    read = Problem(problem.variables, (margin,), problem.constants).paths_read()
    constants = {**problem.constants, **{v.name: float(v.mean) for v in problem.variables}}
    own = {f"x{n}": v for n, v in enumerate(problem.variables) if v.name in read and v.std}
    model = pystra.StochasticModel()
    for name, variable in own.items():
        law = getattr(pystra, variable.law.title())
        model.addVariable(law(name, float(variable.mean), float(variable.std)))

    def limit_state(**points: np.ndarray) -> np.ndarray:
        given = {own[name].name: np.atleast_1d(values) for name, values in points.items()}
        return margin.function(Values(constants | given))

    options = pystra.AnalysisOptions()
    options.setPrintOutput(False)
    form = pystra.Form(
        stochastic_model=model, limit_state=pystra.LimitState(limit_state), analysis_options=options
    )
    try:
        with warnings.catch_warnings(action="ignore"):
            form.run()
    except (ValueError, np.linalg.LinAlgError):
        return math.nan
    return float(form.getBeta())


def pystra_row(model: Structure) -> Row:
    """Both on one core. Pystra is given the built problems, and combines no modes."""
    ours = timed(lambda: study(model, SUBSET, workers=1), 3)
    designs = [model.replace(row.inputs) for row in study(model, SUBSET, workers=1)]
    problems = [design.problems()[0][1] for design in designs]
    pystra_beta(problems[0], problems[0].margins[0])
    started = perf_counter()
    betas = [{m.id: pystra_beta(problem, m) for m in problem.margins} for problem in problems]
    theirs = perf_counter() - started
    likeliest = [design.analyse(method="form", supplements=False).governing for design in designs]
    apart = max(abs(peer[m.id] - m.beta) for m, peer in zip(likeliest, betas, strict=True))
    figures = (
        f"{1e3 * ours / len(designs):.0f} ms against {theirs / len(designs):.1f} s a design: "
        f"{theirs / ours:.0f}× (likeliest modes' β within {apart:.4f})"
    )
    what = f"{len(designs)} of those designs, {len(betas[0])} modes each, against Pystra"
    return Row(what, figures, "50×", theirs >= 50 * ours)


def scaling_row(what: str, few: Run, many: Run) -> Row:
    slower, larger = many.seconds / few.seconds, many.megabytes / few.megabytes
    figures = (
        f"{few.seconds:.1f} s and {many.seconds:.1f} s: {slower:.1f}×; "
        f"peak memory {few.megabytes:.0f} MB and {many.megabytes:.0f} MB"
    )
    return Row(what, figures, "11×, flat memory", slower <= 11 and larger <= 1.1)


def measure(*, long: bool = False) -> list[Row]:
    hundred = run(*GRID)
    thousand = run(*GRID, "beam.thickness=400..625 mm:10")
    methods = ", ".join(f"{count} {method}" for method, count in thousand.methods.most_common())
    rows = [
        Row(
            "Study of 1,000 deep beams, with the system β of each, on two cores",
            f"{thousand.seconds:.1f} s ({thousand.cpu_seconds:.0f} s of CPU; {methods})",
            "13 s",
            thousand.seconds < 13 and "error" not in thousand.methods,
        ),
        pystra_row(load(CASE)),
        scaling_row("Studies of 100 and 1,000 deep beams", hundred, thousand),
    ]
    if long:
        many = run(*GRID, "beam.thickness=400..625 mm:100")
        rows.append(scaling_row("Studies of 1,000 and 10,000 deep beams", thousand, many))
    return rows


if __name__ == "__main__":
    report(measure(long="--long" in sys.argv))
