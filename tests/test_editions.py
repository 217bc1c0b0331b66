"""A made-up edition, entered by the steps of the manual, is used for every kind."""

import re
from pathlib import Path

import pytest

from reliability import InputError
from stm.codes import CODES
from stm.codes.base import Code
from stm.codes.eurocode import Eurocode
from strutwise.cases import build, parse
from strutwise.io.schema import case_schema
from strutwise.kinds import KINDS, starter

MANUAL = (Path(__file__).parents[1] / "docs/architecture.md").read_text(encoding="utf-8")
NAME, EN, NBR = "Example 2030", "EN 1992-1-1:2004", "NBR 6118:2023"
CODED = [kind for kind in KINDS if "code" in parse(starter(kind))]
TRUSSES = [kind for kind in CODED if KINDS[kind].module.startswith("stm")]


@pytest.fixture
def edition():
    block = re.search(r"```python\n(.*?)```", MANUAL.split("## Adding a code")[1], re.S)[1]
    entering, leaving = block.split("\ndel ")
    names = {}
    exec(entering, names)
    yield names
    for family in re.findall(r"\w+_CODES", leaving):
        names[family].pop(NAME, None)


def case(kind, code, **more):
    data = parse(starter(kind)) | {"code": code} | more
    if kind == "strut-and-tie":  # Its starter is written for ACI 318.
        for tie in data["ties"].values():
            tie.pop("confined", None)
    return build(data)


def capacities(kind, code, **more):
    return {check.id: check.capacity for check in case(kind, code, **more).check().checks}


@pytest.mark.parametrize("kind", TRUSSES)
def test_every_truss_takes_the_editions_nodes_and_keeps_its_ties(edition, kind):
    def node_strengths(code):
        return {
            check.id: [step.result for step in check.steps if step.symbol == "σ_lim"][-1]
            for check in case(kind, code).check().checks
            if check.id.startswith("G1")
        }

    usual, lowered = node_strengths(EN), node_strengths(NAME)
    assert usual
    assert lowered == pytest.approx({id: 0.9 * strength for id, strength in usual.items()})
    ties = {id: value for id, value in capacities(kind, EN).items() if id.startswith("G4")}
    assert ties
    assert ties.items() <= capacities(kind, NAME).items()


def test_a_panel_cracks_at_the_editions_stress(edition):
    def cracking(code):
        checks = [c for c in case("panel", code).check().checks if not c.id.startswith("service")]
        return [step.result for check in checks for step in check.steps if step.symbol == "f_r"]

    assert cracking(EN)
    assert cracking(NAME) == pytest.approx([0.9 * stress for stress in cracking(EN)])


def test_a_beam_takes_the_editions_tensile_strength_in_shear_alone(edition):
    usual, lowered = capacities("beam", NBR), capacities("beam", NAME)
    assert 0.9 * usual["shear"] < lowered["shear"] < usual["shear"]  # The stirrups' share stays.
    assert lowered["flexure"] == usual["flexure"]


@pytest.mark.parametrize("kind", CODED)
def test_every_kind_is_analysed_under_it(edition, kind):
    result = case(kind, NAME).analyse(method="form", supplements=False)
    assert result.check.code == NAME
    assert NAME in str(result)


def test_the_schema_lists_it_only_while_it_is_entered(edition):
    assert NAME in str(case_schema())
    for family in ("TRUSS", "PANEL", "BEAM"):
        del edition[f"{family}_CODES"][NAME]
    assert NAME not in str(case_schema())


@pytest.mark.parametrize(
    ("family", "kind"), [("TRUSS", "deep-beam"), ("PANEL", "panel"), ("BEAM", "beam")]
)
def test_a_family_that_it_lacks_is_refused_by_name(edition, family, kind):
    del edition[f"{family}_CODES"][NAME]
    with pytest.raises(InputError, match=f"{NAME} has no rules here for a "):
        case(kind, NAME)


@pytest.mark.parametrize(
    ("kind", "rules", "member"),
    [
        ("corbel", "corbel_rules", "a corbel"),
        ("dapped-end", "nib_rules", "a dapped end"),
        ("pile-cap", "cap_rules", "a pile cap"),
    ],
)
def test_a_member_that_it_lacks_is_refused_by_name(edition, kind, rules, member):
    CODES[NAME] = type("Lacking", (Eurocode,), {"name": NAME, rules: getattr(Code, rules)})
    with pytest.raises(InputError, match=f"{NAME} has no rules here for {member}"):
        case(kind, NAME).check()


def test_model_errors_of_another_edition_are_not_borrowed(edition):
    with pytest.raises(InputError, match=f"no errors are fitted for {NAME}"):
        case("deep-beam", NAME, reliability={"model_error": "fitted"}).analyse()
