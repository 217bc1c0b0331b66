"""The code's verdict and that of β apart; factored loads; and a code check alone."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

import strutwise
from reliability.base.errors import InputError
from stm import compare
from strutwise.cases import build, parse
from strutwise.kinds import starter
from tests.support.command import run
from tests.support.templates import TEMPLATES, template, utilisations
from tests.support.trusses import ACI, EN, NBR, girder, wall

DATA = Path(__file__).parents[1] / "data"
FACTORED = DATA / "cases" / "factored.toml"
MEETS_THE_CODE = DATA / "faults" / "aci_meets_code_but_fails.toml"


def checked(*arguments):
    result = run("check", *arguments, "--json")
    return result.exit_code, json.loads(result.stdout)


def verdicts(data):
    return data["verdict"], data["code_verdict"], data["reliability_verdict"]


def saved(folder, model):
    path = folder / "case.toml"
    path.write_text(strutwise.case_text(model), encoding="utf-8")
    return path


def factored(model, g, q):
    """The same case with each load combined beforehand."""
    numbers = model.numbers()
    loads = [path.removesuffix(".permanent") for path in numbers if path.endswith(".permanent")]
    changes = {}
    for load in loads:
        dead, live = numbers[f"{load}.permanent"], numbers[f"{load}.variable"]
        if dead or live:
            changes[f"{load}.factored"] = dead.with_value(g * dead + q * live)
            changes |= {f"{load}.{part}": dead.with_value(0) for part in ("permanent", "variable")}
    return model.replace(changes)


def test_a_design_may_meet_its_code_and_miss_its_target():
    status, data = checked(MEETS_THE_CODE)
    assert (status, *verdicts(data)) == (1, "fail", "pass", "fail")
    shown = run("check", MEETS_THE_CODE).stdout
    assert "The design meets ACI 318-19." in shown
    assert "β misses the default target: 3.73 against 3.80" in shown


def test_the_code_check_alone_has_its_own_verdict_and_report(tmp_path):
    status, data = checked(MEETS_THE_CODE, "--code-only", "--report", tmp_path / "r.pdf")
    assert (status, *verdicts(data), data["system"]) == (0, "pass", "pass", None, None)
    assert (data["modes"], data["target_beta"]) == ([], None)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "r.pdf").pages]
    assert "meets ACI 318-19" in pages[0]
    assert "Cracking and deflection in service" in pages[0]
    assert not any("Random variables" in page or "model error" in page for page in pages)
    assert "--code-only" in "".join(pages)


@pytest.mark.parametrize("kind", ["panel", "beam", "frame", "corbel"])
def test_every_kind_with_checks_can_be_checked_alone(kind, tmp_path):
    path = saved(tmp_path, build(parse(starter(kind))))
    status, data = checked(path, "--code-only", "--report", tmp_path / "r.html")
    assert (status, *verdicts(data), data["system"]) == (0, "pass", "pass", None, None)


def test_code_only_is_refused_where_it_would_mean_nothing():
    assert run("check", DATA / "cases" / "formula.toml", "--code-only").exit_code == 2
    assert run("check", MEETS_THE_CODE, "--code-only", "--seed", 1).exit_code == 2


def test_factored_loads_get_a_code_check_and_no_beta():
    """0.6 × 734.5 kip on 10 in² of Grade 60."""
    status, data = checked(FACTORED)
    assert (status, *verdicts(data), data["system"]) == (0, "pass", "pass", None, None)
    assert data["utilisation"] == pytest.approx(0.6 * 734.5 / (0.75 * 60 * 10))
    assert any(line.startswith("Other combinations") for line in data["not_checked"])


@pytest.mark.parametrize(("code", "g", "q"), [(ACI, 1.2, 1.6), (EN, 1.35, 1.5), (NBR, 1.4, 1.4)])
@pytest.mark.parametrize("kind", [*TEMPLATES, "deep-beam", "strut-and-tie"])
def test_factored_loads_give_the_forces_of_the_main_combination(kind, code, g, q):
    """Self-weight takes the code's factor, and NBR's γ_n still applies to a corbel."""
    model = template(kind, {"code": code})
    if "node_depth" in getattr(model, "depth_path", ""):
        model = model.replace({model.depth_path: model.node_depth})
    designed = factored(model, g, q)

    def forces(case):
        return [member.force for member in case.check().details.members]

    assert forces(designed) == pytest.approx(forces(model), rel=1e-6, abs=1.0)
    if kind != "strut-and-tie":
        assert forces(designed.expand()) == pytest.approx(forces(model), rel=1e-5, abs=1.0)


def test_a_factored_uniform_load():
    for kind in ("deep-beam", "continuous-beam"):
        model = template(kind, {"code": NBR, "loads": {}, "distributed.permanent": "300 kN/m"})
        assert utilisations(factored(model, 1.4, 1.4))["G4:A-B"] == pytest.approx(
            utilisations(model)["G4:A-B"], rel=1e-3
        )


def test_a_factored_moment_on_a_pile_cap():
    cap = template("pile-cap", {"code": NBR, "loads.moment.permanent": "40 kN*m"})
    assert utilisations(factored(cap, 1.4, 1.4))["G4:A-B"] == pytest.approx(
        utilisations(cap)["G4:A-B"], rel=0.01
    )


def test_factored_loads_allow_no_other_kind():
    with pytest.raises(InputError, match=r"loads\.column\.variable: .*every load must be"):
        strutwise.load(FACTORED).replace({"loads.column.variable": "10 kip"})


def test_a_target_beside_factored_loads_is_not_ignored_in_silence():
    result = strutwise.load(FACTORED).replace({"reliability.target_beta": 4}).analyse()
    assert any("[reliability] is not used" in warning for warning in result.warnings)


def test_studies_designs_and_layouts_take_factored_loads(tmp_path):
    model = strutwise.load(FACTORED)
    rows = strutwise.study(model, {"ties.AB.area": ["9.7 in^2", "9.9 in^2"]})
    assert [(row.verdict, row.beta) for row in rows] == [("fail", None), ("pass", None)]
    found = strutwise.design(model, "ties.AB.area", step="0.1 in^2").found
    assert found["ties.AB.area"].to("in^2") == pytest.approx(9.8)
    text = FACTORED.read_text().replace("strut-and-tie", "layout")
    text = text[: text.index("[struts]")] + text[text.index("[loads]") :]
    (tmp_path / "layout.toml").write_text(text)
    result = strutwise.load_layout(tmp_path / "layout.toml").find().model.analyse()
    assert (result.verdict, result.beta) == ("pass", None)
    with pytest.raises(InputError, match="no β to compare"):
        compare({"factored": model, "not": wall()})


def test_loads_that_are_evidently_factored_are_pointed_to_the_key():
    status, data = checked(DATA / "faults" / "factored_loads.toml")
    assert (status, *verdicts(data)) == (1, "fail", "pass", "fail")
    assert any("factored = " in warning for warning in data["warnings"])
    assert not any("factored" in w for w in girder({"factors.gamma_g": 1.25}).check().warnings)


def test_a_case_with_nothing_random_has_no_beta(tmp_path):
    path = saved(tmp_path, girder({"reliability.statistics": "none"}))
    status, data = checked(path)
    assert (status, *verdicts(data), data["system"]) == (0, "pass", "pass", None, None)
    shown = run("check", path)
    assert "cannot fail" not in shown.stdout + shown.stderr
    assert "There is no β" in shown.stderr


def test_a_stage_fails_only_by_its_own_checks(tmp_path):
    """The mesh is short of EN's 300 mm²/m, which matters in service and not in handling."""
    panel = build(parse(starter("panel"))).replace({"code": EN, "mesh.area": "100 mm^2/m"})
    _, data = checked(saved(tmp_path, panel), "--code-only")
    stages = {name: stage["verdict"] for name, stage in data["stages"].items()}
    assert stages.pop("service") == data["verdict"] == "fail"
    assert set(stages.values()) == {"pass"}


@pytest.mark.parametrize("kind", [*TEMPLATES, "deep-beam", "strut-and-tie"])
@pytest.mark.parametrize("code", [ACI, EN, NBR])
def test_what_no_truss_checks_is_named_with_its_clause(kind, code):
    named = {rule.id: rule.clause for rule in template(kind, {"code": code}).check().not_checked}
    assert all(named[f"scope:{topic}"] for topic in ("service", "stability", "durability", "bars"))


def test_a_crash_does_not_exit_as_a_failed_design():
    script = (
        "import sys, strutwise.cases as cases, strutwise.cli as cli; cases.parse = None; "
        f"sys.argv = ['strutwise', 'check', {str(FACTORED)!r}]; cli.main()"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 4
