"""The whole ``validate`` command on the deep beams of the laboratory data.

Name the folder that holds deep_beams.csv as an argument, or in STRUTWISE_LABORATORY.
"""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

from benchmarks.harness import Row, report, timed
from stm.codes import CODES

TARGET_SECONDS = 5
MODELS = (*sorted(CODES), "best-estimate")


def measure(folder: str | None = None) -> list[Row]:
    folder = folder or os.environ.get("STRUTWISE_LABORATORY")
    if not folder or not (tests := Path(folder) / "deep_beams.csv").is_file():
        note = "skipped: set STRUTWISE_LABORATORY to the folder that holds deep_beams.csv"
        return [Row("`validate` on the deep beams", note)]
    rows = []
    for model in MODELS:
        command = [sys.executable, "-m", "strutwise", "validate", tests, "--model", model]
        seconds = timed(partial(subprocess.run, command, check=True, capture_output=True), 3)
        what = f"`validate` on the deep beams, {model}, whole command"
        target = f"under {TARGET_SECONDS} s"
        rows.append(Row(what, f"{seconds:.1f} s", target, seconds < TARGET_SECONDS))
    return rows


if __name__ == "__main__":
    report(measure(*sys.argv[1:2]))
