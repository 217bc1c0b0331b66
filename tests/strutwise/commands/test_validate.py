import json
import tomllib
from pathlib import Path

import numpy as np
import pytest

from stm.model_error.span import ShearSpan
from stm.model_error.strength import best_estimate
from strutwise.cases import build, read_case
from tests.support import command
from tests.support.laboratory import BEAM, write_tests

SERIES = "<b>$x$ & co"


def run(*arguments):
    return command.run("validate", *arguments)


@pytest.fixture(scope="module")
def tests(tmp_path_factory):
    """A table of invented tests in both modes, and their ratios to the best estimate."""
    ratios = np.random.default_rng(0).lognormal(0.1, 0.1, 60)
    rows = []
    for index, ratio in enumerate(ratios):
        rho = (0.003, 0.02)[index % 2]
        sizes = {"height": 600, "depth": 520, "thickness": 200, "length": 700}
        plates = {"load_plate": 180, "support_plate": 140}
        span = ShearSpan(**sizes, **plates, fc=36, rho=rho, fy=480, rho_v=0.003, fyv=400)
        shear = ratio * best_estimate(span).shear / 1e3
        rows.append({"series": f"{SERIES} {index // 12}", "rho_l": rho, "V_test_kN": shear})
    odd = ({"flags": "duplicate"}, {"specimen": "B-7", "a_mm": "?"})
    return write_tests(tmp_path_factory.mktemp("tests"), BEAM, *rows, *odd), ratios


def test_json_has_the_statistics_and_every_row(tests):
    path, ratios = tests
    result = run(path, "--model", "best-estimate", "--json")
    data = json.loads(result.stdout)
    assert (result.exit_code, data["n"], data["n_flagged"], data["n_unmodelled"]) == (0, 60, 1, 1)
    expected = (ratios.mean(), ratios.std(ddof=1) / ratios.mean(), np.mean(ratios < 1))
    assert (data["mean"], data["cov"], data["share_below_1"]) == pytest.approx(expected)
    assert [test["ratio"] for test in data["tests"]] == pytest.approx(ratios)
    assert "cannot be modelled (1)" in data["warnings"][0]
    assert data["trends"]["depth"]["bands"][0]["upper"] == 0.52
    assert data["mode_errors"]["tie"]["mean"] == pytest.approx(ratios[::2].mean(), rel=0.01)
    assert "cannot be modelled (1): 63." in result.stderr


def test_the_printed_entry_pastes_into_a_case(tests):
    printed = run(tests[0], "--model", "best-estimate").stdout
    assert "B-7" in printed
    entry = printed[printed.index("[random]") :]
    case = read_case(Path(__file__).parents[2] / "data" / "cases" / "deep_beam.toml")
    variables = build(case | tomllib.loads(entry)).problems()[0][1].variables
    means = {variable.name: variable.mean for variable in variables if not variable.default}
    expected = {"model.resistance": tests[1].mean(), "model.tie": tests[1][::2].mean()}
    assert means == pytest.approx(expected, rel=0.01)


def test_the_report_has_the_plots_and_keeps_names_as_text(tests, tmp_path):
    report = tmp_path / "report.html"
    assert run(tests[0], "--model", "best-estimate", "--report", report).exit_code == 0
    page = report.read_text(encoding="utf-8")
    assert page.count("<figure") == 6
    assert "&lt;b&gt;$x$ &amp; co" in page


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--model", "ACI 318"], 'Did you mean "ACI 318-19"?'),
        (["--model", "MC2010"], "has no model of a deep beam"),
        (["--model", "best-estimate", "--report", "plots.png"], "HTML or PDF"),
        (["--model", "best-estimate", "--seed", "3"], "Add --sample N."),
    ],
)
def test_bad_options_exit_with_status_2(tests, options, message):
    result = run(tests[0], *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
