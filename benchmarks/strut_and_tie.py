"""A deep beam from case file to β, and trusses of 200 and 750 members."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from benchmarks.harness import Row, report, timed
from stm import StrutAndTie
from strutwise.cases import build, read_case

DEEP_BEAM = Path(__file__).parents[1] / "examples" / "deep_beam.toml"

_LARGE = """
import resource, sys, time
from benchmarks.strut_and_tie import long_truss
start = time.perf_counter()
result = long_truss({panels}, propped={propped}).analyse()
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(time.perf_counter() - start, peak / (2**20 if sys.platform == "darwin" else 2**10))
"""


def long_truss(panels: int = 50, *, propped: bool = False) -> StrutAndTie:
    """A wall of square panels under a load on each, with default statistics: 4 panels − 3 members.

    ``propped`` pins both ends, which makes it indeterminate.
    """
    size, tie = 2000, {"diameter": "25 mm", "width": "400 mm", "end": "hook"}
    nodes: dict[str, dict[str, Any]] = {
        f"L{i}": {"at": [600 + size * i, 200]} for i in range(panels + 1)
    }
    nodes["L0"] |= {"support": "pin", "bearing": "600 mm"}
    nodes[f"L{panels}"] |= {"support": "pin" if propped else "roller", "bearing": "600 mm"}
    struts, ties, loads = {}, {}, {}
    share = min(1, (50 / panels) ** 2)  # A longer truss gets lighter loads, and so still stands.
    for i in range(panels):
        ties[f"B{i}"] = {"nodes": [f"L{i}", f"L{i + 1}"], "count": 12, **tie}
        foot, head = (i, i + 1) if i < panels / 2 else (i + 1, i)
        struts[f"D{i}"] = {"nodes": [f"L{foot}", f"U{head}"]}
    for i in range(1, panels):
        nodes[f"U{i}"] = {"at": [600 + size * i, 200 + size], "bearing": "300 mm"}
        ties[f"V{i}"] = {"nodes": [f"L{i}", f"U{i}"], "area": "800 mm^2", "width": "600 mm"}
        ties[f"V{i}"]["end"] = "continuous"
        loads[f"P{i}"] = {
            "node": f"U{i}",
            "permanent": f"{3 * share} kN",
            "variable": f"{1.5 * share} kN",
        }
        if i < panels - 1:
            struts[f"T{i}"] = {"nodes": [f"U{i}", f"U{i + 1}"], "shape": "prismatic"}
    length, height = 1200 + size * panels, size + 400
    outline = [[0, 0], [length, 0], [length, height], [0, height]]
    return StrutAndTie(
        code="EN 1992-1-1:2004",
        region={"thickness": "400 mm", "unit": "mm", "outline": outline},
        concrete={"fc": "35 MPa"},
        steel={"fy": "500 MPa"},
        web={"horizontal_ratio": 0.003, "vertical_ratio": 0.003},
        nodes=nodes,
        struts=struts,
        ties=ties,
        loads=loads,
        self_weight=False,
    )


def _run(*arguments: str) -> str:
    command = [sys.executable, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def measure() -> list[Row]:
    case = read_case(DEEP_BEAM)

    def rebuild() -> None:
        beam = build(case)
        beam.check()
        beam.stages()

    built = timed(rebuild, 50)
    analysis = timed(lambda: build(case).analyse())
    command = timed(lambda: _run("-m", "strutwise", "check", str(DEEP_BEAM)))
    rows = [
        Row("Deep beam: build, find the node depth, check", f"{1e3 * built:.0f} ms"),
        Row(
            "Deep beam: every mode, and the system to 2 %",
            f"{analysis:.2f} s",
            "< 0.3 s",
            analysis < 0.3,
        ),
        Row("Deep beam: the whole command", f"{command:.2f} s", "< 2 s", command < 2),
    ]
    for panels, propped, most in ((50, False, 10), (50, True, 10), (188, False, 30)):
        script = _LARGE.format(panels=panels, propped=propped)
        seconds, megabytes = map(float, _run("-c", script).split())
        measured, met = f"{seconds:.1f} s, {megabytes:.0f} MB", seconds < most and megabytes < 1000
        what = f"Truss of {4 * panels - 3} members, {'in' * propped}determinate"
        rows.append(
            Row(f"{what}, {panels - 1} variable loads", measured, f"< {most} s, < 1 GB", met)
        )
    return rows


if __name__ == "__main__":
    report(measure())
