import fcntl
import sys
import time

import pytest

from reliability.base.errors import InputError
from reliability.outside import OutsideModel, Program
from strutwise.cases import build

BETA = 2.4744  # Exact, for two lognormal variables.

# Doubles its load. Past 700 kN it does what the files in its folder ask, once each.
SOLVER = """
import fcntl, os, sys, time
load, folder = float(open("job.dat").read().split("=")[1]), sys.argv[1]
def asked(name):
    wish = f"{folder}/{name}"
    return 2 * load > 700 and os.path.exists(wish) and not os.remove(wish)
if asked("crash"):
    print("singular matrix", file=sys.stderr, flush=True)
    os.kill(os.getpid(), 9)
if asked("hang"):
    lock = open(f"{folder}/lock", "w")
    fcntl.flock(lock, fcntl.LOCK_EX)
    os.fork()
    time.sleep(60)
if not asked("silent"):
    open("job.out", "w").write("no licence" if asked("garble") else f"force {2 * load:.6f}")
"""


@pytest.fixture
def model(tmp_path):
    (tmp_path / "solver.py").write_text(SOLVER)

    def make(**options):
        program = {
            "command": [sys.executable, "-SI", tmp_path / "solver.py", tmp_path],
            "template": "load = {{ P:14.7e}}\n",
            "input": "job.dat",
            "output": "job.out",
            "parse": lambda text, R: R - float(text.split()[1]),
            "units": {"P": "kN", "R": "kN"},
        }
        return OutsideModel(
            margins={"g": Program(**(program | options))},
            random={
                "R": {"distribution": "lognormal", "mean": "1 MN", "cov": 0.15},
                "P": {"distribution": "lognormal", "mean": "250 kN", "cov": 0.25},
            },
        )

    return make


def runs(result):
    return result.supplements[0].data["g"]


def test_a_real_program_with_a_crash_and_a_time_out(model, tmp_path):
    for mishap in ("crash", "hang"):
        (tmp_path / mishap).touch()
    result = model(timeout="1 s").analyse()
    assert result.beta == pytest.approx(BETA, abs=5e-3)
    reasons = [failure["reason"] for failure in runs(result)["failures"]]
    assert reasons == ["was killed by signal 9: singular matrix", "timed out after 1 s"]
    assert "2 of" in result.warnings[-1]
    with (tmp_path / "lock").open() as lock:
        # The forked child holds this lock for as long as it lives.
        for _ in range(100):
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                time.sleep(0.05)
        else:
            pytest.fail("a child of the program outlived the time-out")


def test_a_missing_or_garbled_output_is_a_failed_run_and_is_not_kept(model, tmp_path):
    for mishap in ("silent", "garble"):
        (tmp_path / mishap).touch()
    first, second = runs(model(cache=tmp_path / "runs").analyse())["failures"]
    assert first["reason"] == 'wrote no file "job.out"'
    assert second["reason"].startswith("parse: ValueError")
    assert runs(model(cache=tmp_path / "runs").analyse())["failed"] == 0


def test_runs_are_kept_until_the_program_changes(model, tmp_path):
    kept = model(cache=tmp_path / "runs", workers=2)
    first, again = kept.analyse(), kept.analyse()
    assert again.beta == first.beta == pytest.approx(BETA, abs=5e-3)
    assert runs(first)["reused"] > 0  # A change in R alone needs no run.
    assert runs(again)["runs"] == 0
    (tmp_path / "solver.py").write_text(SOLVER.replace("2 * load", "4 * load"))
    assert kept.analyse().beta < 0.2


def test_runs_overlap(model, tmp_path):
    # After the first run, none ends until three more have begun.
    script = (
        'read x; touch "$0/$$"; n=$(ls "$0" | wc -l); '
        'if [ "$n" -gt 1 ]; then '
        'until [ $(ls "$0" | wc -l) -ge 4 ]; do sleep 0.01; done; fi; echo "$x"'
    )
    (tmp_path / "begun").mkdir()
    parallel = model(
        command=["sh", "-c", script, tmp_path / "begun"],
        template="{{R}} {{P}}\n",
        output=None,
        parse=lambda text: float(text.split()[0]) - 2 * float(text.split()[1]),
        workers=3,
        timeout="5 s",
    )
    result = parallel.replace({"surface": "central-composite"}).analyse()
    assert result.beta == pytest.approx(BETA, abs=5e-3)
    assert runs(result)["failed"] == 0


def test_a_template_file_and_further_files(model, tmp_path):
    (tmp_path / "job.tpl").write_bytes(b"{pr\xe9} {{P}}\r\n")
    (tmp_path / "factor.txt").write_text("2\n")
    result = model(
        command=["cat", "factor.txt", "job.dat"],
        template=tmp_path / "job.tpl",
        files=[tmp_path / "factor.txt"],
        output=None,
        parse=lambda text, R: R - float(text.split()[0]) * float(text.split()[2]),
    ).analyse()
    assert result.beta == pytest.approx(BETA, abs=5e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"command": "solver job.dat"}, "command: give a list"),
        ({"command": ["./no-such-solver"]}, "no program"),
        ({"command": ["false"]}, "first run failed.*exited with status 1"),
        ({"template": "job.tpl"}, "pathlib.Path"),
        ({"template": "{{p}}"}, 'Did you mean "P"'),
        ({"template": "{{P:d}}"}, "no number format"),
        ({"units": {"R": "kN"}}, 'like "P": "kN"'),
        ({"input": "../job.dat"}, "without a folder"),
        ({"files": ["no-such-mesh"]}, "is not a file"),
    ],
)
def test_refusals(model, options, message):
    with pytest.raises(InputError, match=message):
        model(**options).analyse()


def test_no_case_file_can_name_an_outside_model():
    with pytest.raises(InputError, match="kind"):
        build({"kind": OutsideModel.kind, "margins": {"g": {"command": ["true"]}}})
