"""``strutwise new`` and ``strutwise check``, as a user meets them."""

import json
import subprocess
import sys

import pytest

from reliability.model.structure import Structure
from strutwise.kinds import KINDS
from tests.support.command import run

# R − S with normal laws: β = (400 − 250) / 50 = 3.
CASE = """format = 1
kind = "formula"
title = "[bold]Tie[/bold] :smile:"
[random]
R = { distribution = "normal", mean = "400 kN", std = "30 kN" }
S = { distribution = "normal", mean = "250 kN", std = "40 kN" }
[margins]
tie = "R - S"
[reliability]
"""


@pytest.fixture
def case(tmp_path):
    def write(settings="", text=CASE):
        (tmp_path / "case.toml").write_text(text + settings, encoding="utf-8")
        return tmp_path / "case.toml"

    return write


def test_json_has_the_fixed_keys_in_si_base_units(case):
    result = run("check", case("target_beta = 2.5"), "--json")
    data = json.loads(result.stdout, parse_constant=pytest.fail)
    assert (result.exit_code, data["format"], data["verdict"]) == (0, 1, "pass")
    (mode,) = data["modes"]
    assert mode["beta"] == pytest.approx(3, abs=1e-4)
    assert mode["design_point"] == pytest.approx({"R": 346e3, "S": 346e3}, rel=1e-4)
    assert mode["importance"] == pytest.approx({"R": 0.36, "S": 0.64}, abs=1e-4)
    assert {"id", "utilisation", "pf", "share", "ductile"} <= mode.keys()
    assert data["system"]["pf"] == pytest.approx(1.35e-3, rel=0.07)
    assert {"beta", "cov", "method", "bounds"} <= data["system"].keys()


def test_a_missed_target_exits_with_1_and_says_why(case):
    result = run("check", case("target_beta = 3.8"), "--method", "form")
    assert result.exit_code == 1
    assert "FAIL  β is below its target: 3.00 against 3.80." in result.stdout
    assert "[bold]Tie[/bold] :smile:" in result.stdout


def test_an_annual_class_is_converted_to_the_reference_period_and_says_so(case):
    result = run("check", case('target_class = "jcss high moderate"'), "--json")
    data = json.loads(result.stdout)
    assert data["target_beta"] == pytest.approx(1.9795, abs=1e-3)  # Φ⁻¹(Φ(3.3)^50)
    assert "converted to 50 years" in data["target_source"]


def test_too_few_samples_to_judge_the_target_exit_with_3(case):
    result = run("check", case('target_beta = 3\nmethod = "monte-carlo"\nsamples = 20'))
    assert (result.exit_code, result.stdout) == (3, "")


def test_the_seed_repeats_a_run(case):
    first, again, other = (run("check", case(), "--json", "--seed", s).stdout for s in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--method", "fom"], "--method"),
        (["--seed", "-1"], "--seed"),
        (["--lang", "pt"], "--report"),
        (["--report", "report.docx"], ".pdf"),
        (["--report", "report.pdf", "--lang", "fr"], "--lang"),
        (["--report", "no/such/folder/report.pdf"], "does not exist"),
    ],
)
def test_bad_options_are_refused_before_the_analysis(case, monkeypatch, arguments, named):
    monkeypatch.setattr(Structure, "check", lambda self: pytest.fail("the analysis started"))
    result = run("check", case(), *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert named in result.stderr


def test_a_report_never_replaces_its_own_case(tmp_path):
    file = tmp_path / "case.html"
    file.write_text(CASE)
    assert run("check", file, "--report", file).exit_code == 2
    assert file.read_text() == CASE


def test_a_wrong_unit_gets_one_line_with_file_key_and_fix(case):
    file = case(text=CASE.replace('"30 kN"', '"30 MPa"'))
    result = run("check", file)
    assert result.exit_code == 2
    (line,) = result.stderr.splitlines()
    assert all(part in line for part in (str(file), "random.R.std", '"kN"'))


def test_ctrl_c_ends_cleanly(case, monkeypatch):
    def interrupt(self):
        raise KeyboardInterrupt

    monkeypatch.setattr(Structure, "check", interrupt)
    result = run("check", case())
    assert (result.exit_code, result.stderr) == (130, "Interrupted.\n")


def test_new_lists_the_kinds_and_suggests_one():
    assert [line.split()[0] for line in run("new").stdout.splitlines()] == list(KINDS)
    result = run("new", "deepbeem")
    assert result.exit_code == 2
    assert 'Did you mean "deep-beam"' in result.stderr


def test_help_imports_no_heavy_library():
    script = "import sys, strutwise.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "typer" in loaded.stdout.split()
    assert not {"numpy", "pint", "pydantic", "openturns"} & set(loaded.stdout.split())


def test_calibrate_reads_its_starter_and_writes_a_report(tmp_path):
    file = tmp_path / "factors.toml"
    file.write_text(run("new", "calibration").stdout, encoding="utf-8")
    result = run("calibrate", file, "--json", "--report", tmp_path / "factors.html")
    found = json.loads(result.stdout)["groups"][0]["calibrated"]["factors"]
    assert list(found.values()) == [1.35, 1.65, 1.70, 0.30, 0.30]  # Souza Junior (2008), Table 5.6
    assert "<svg" in (tmp_path / "factors.html").read_text(encoding="utf-8")


def test_a_command_with_no_case_prints_its_usage():
    result = run("check")
    assert result.exit_code == 2
    assert "Missing argument" in result.stderr
