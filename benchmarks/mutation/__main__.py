"""Measures the share of one-token slips in the clauses and the margins that the tests catch.

Run: python -m benchmarks.mutation [PATH ...] [--jobs N]

A slip swaps + and -, * and /, min and max, < and >, or == and !=; drops a minus sign; negates a
condition; or raises a number by 10 % (by 1, if it is whole and under 10). Left out are:

- zeros, and numbers up to 1e-6, which are tolerances or guards against division by zero;
- the operator that applies a tolerance, as in ``limit * (1 + 1e-9)`` or ``area * SLACK``;
- the survivors in equivalent.toml, each with the reason why it can change no result.

A mutant meets only its quickest tests, so the whole suite catches at least the share printed.
Nothing is written to the source tree. It needs ``fork``, and so does not run on Windows.
"""

import argparse
import importlib
import os
import random
import sys
import tempfile
import time
import tomllib
from pathlib import Path

from benchmarks.mutation.mutants import Mutant, Switchboard
from benchmarks.mutation.running import Campaign, Catch

ROOT = Path(__file__).resolve().parents[2]
TARGET = 0.95
SOURCES = (
    "concrete_models/codes/**/*.py",
    "stm/codes/**/*.py",
    "concrete_models/beams/codes/**/*.py",
    "precast/codes/**/*.py",
    "stm/margins/modes.py",
    "stm/mechanics/crushing.py",
    "stm/mechanics/tension.py",
    "stm/mechanics/anchorage.py",
    "stm/mechanics/reversal.py",
    "stm/model_error/margins.py",
    "concrete_models/beams/margins.py",
    "precast/**/margins.py",
    "precast/handling/stage.py",
)
TESTS = (
    "tests/concrete_models/codes",
    "tests/concrete_models/beams",
    "tests/stm/codes",
    "tests/stm/checking",
    "tests/stm/margins",
    "tests/stm/mechanics",
    "tests/stm/model_error",
    "tests/stm/templates",
    "tests/stm/test_*.py",
    "tests/precast",
)
# Imported before any fork, so that a mutant with an import of its own does not pay for them.
LIBRARIES = ("numpy", "scipy.special", "scipy.linalg", "pydantic.main", "shapely", "hypothesis")


def main() -> int:
    options = _options()
    paths = [path.resolve() for path in options.paths] or _matches(SOURCES)
    files = sorted({file for path in paths for file in (*path.rglob("*.py"), path)})
    board = Switchboard(ROOT, [file for file in files if not file.is_dir()])
    mutants = board.mutants
    if options.sample and options.sample < len(mutants):
        mutants = sorted(random.Random(options.seed).sample(mutants, options.sample))
        print(f"A random sample of the {len(board.mutants)} mutants, with seed {options.seed}.")
    tests = [str(path.resolve()) for path in options.tests or _matches(TESTS)]
    start = time.perf_counter()
    with tempfile.TemporaryDirectory() as scratch:
        _prepare(scratch)
        board.install()
        sys.stdout.flush()
        catches = Campaign(board, tests, options.jobs, options.seconds).run(mutants)
    share = _report(catches)
    print(f"{time.perf_counter() - start:.0f} s with --jobs {options.jobs}.")
    return int(share < TARGET)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("paths", nargs="*", type=Path, help="files or folders to mutate")
    add("--tests", nargs="+", type=Path, help="test files or folders, in place of the usual ones")
    add("--jobs", type=int, default=os.cpu_count(), help="the number of processes")
    add("--seconds", type=float, default=2.0, help="the CPU time of tests for one mutant")
    add("--sample", type=int, help="try only this many mutants, chosen at random")
    add("--seed", type=int, default=0, help="the seed of that choice")
    options = parser.parse_args()
    for path in (*options.paths, *(options.tests or ())):
        if not path.exists() or not path.resolve().is_relative_to(ROOT):
            parser.error(f"{path} is not a file or folder of this project.")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1.")
    return options


def _matches(patterns: tuple[str, ...]) -> list[Path]:
    return [path for pattern in patterns for path in sorted(ROOT.glob(pattern))]


def _prepare(scratch: str) -> None:
    """Send every file that Python or a test would write to ``scratch``."""
    os.environ |= {
        "OPENBLAS_NUM_THREADS": "1",
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTEST_DEBUG_TEMPROOT": scratch,
        "HYPOTHESIS_STORAGE_DIRECTORY": scratch,
    }
    for name in LIBRARIES:
        importlib.import_module(name)
    sys.pycache_prefix, sys.dont_write_bytecode = scratch, False
    os.chdir(ROOT)


def _report(catches: dict[Mutant, Catch | None]) -> float:
    """Print the survivors and the counts, and return the share caught."""
    listed = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text(encoding="utf-8"))
    equivalent = 0
    for mutant, catch in catches.items():
        reason = listed.get(mutant.path, {}).get(mutant.key)
        where = f"{mutant.path}:{mutant.line} {mutant.key}"
        if catch is None:
            equivalent += bool(reason)
            print(f"equivalent  {where}: {reason}" if reason else f"SURVIVED    {where}")
        elif reason:
            print(f"Listed as equivalent, but caught by {catch.test}: {where}")
    caught = [catch for catch in catches.values() if catch]
    counted = len(catches) - equivalent
    share = len(caught) / counted if counted else 1.0
    print(f"Mutants     {len(catches)}")
    print(f"Caught      {len(caught)} ({sum(c.by_assertion for c in caught)} by an assertion)")
    print(f"Equivalent  {equivalent}")
    print(f"Survived    {counted - len(caught)}")
    print(f"Share       {share:.1%} of those that change a result; the target is {TARGET:.0%}")
    return share


if __name__ == "__main__":
    sys.exit(main())
