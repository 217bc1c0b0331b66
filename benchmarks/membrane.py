"""The nonlinear membrane: time and memory of a collapse and of a β, and halving the mesh."""

import resource
import sys
from functools import partial
from pathlib import Path

from benchmarks.harness import Row, report, timed
from reliability.base.progress import listening
from strutwise.cases import load
from tests.support.t_beams import t_beam

GIRDER = Path(__file__).parents[1] / "examples" / "slow" / "nonlinear_deep_beam.toml"
NONLINEAR = {"reliability.resistance": "nonlinear"}
_HEAVY_TIE = {"tie.count": 20, "tie.width": "400 mm"}
_NO_WEB = {"web.vertical_ratio": 0, "web.horizontal_ratio": 0}


def measure() -> list[Row]:
    girder, stirrups = load(GIRDER), t_beam("VT-30-2-E").replace(NONLINEAR)
    heavy = girder.replace(_HEAVY_TIE)
    members = {
        "T beam with stirrups": stirrups._resistance(),
        "T beam with fibres": t_beam("VT-30-2-F0.5").replace(NONLINEAR)._resistance(),
        "Deep beam": girder._finite_elements,
        "Deep beam, heavy tie": heavy._finite_elements,
        "Deep beam, heavy tie, no web steel": heavy.replace(_NO_WEB)._finite_elements,
    }
    girder_member = members["Deep beam"].mean_member
    girder_member.collapse(4)
    rows = []
    for name, resistance in members.items():
        member, found = resistance.mean_member, []
        seconds = timed(partial(_solve, member, found), repeats=1, warm=False)
        change = member.collapse(2 * resistance.divisions).load / found[0].load - 1
        rows += [
            Row(
                f"{name}: one collapse, by {found[0].mode}",
                f"{seconds:.2f} s",
                "< 3 s",
                seconds < 3,
            ),
            Row(f"{name}: elements halved", f"{100 * change:+.1f} %", "5 %", abs(change) < 0.05),
        ]
    for name, model in (("T beam with stirrups", stirrups), ("Deep beam, heavy tie", heavy)):
        tasks: list[str] = []
        with listening(lambda task, _, tasks=tasks: tasks.append(task)):
            seconds = timed(model.analyse, repeats=1, warm=False)
        what = f"{name}: one β, from {tasks.count('Collapse analyses')} collapses"
        rows.append(Row(what, f"{seconds:.0f} s", "< 60 s", seconds < 60))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return [
        *rows,
        Row("Peak memory of all these", f"{megabytes:.0f} MB", "< 1 GB", megabytes < 1e3),
    ]


def _solve(member, found):
    found.append(member.collapse())


if __name__ == "__main__":
    report(measure())
