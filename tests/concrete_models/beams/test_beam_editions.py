"""A new edition takes one class and one entry, and a beam then follows its rules alone."""

import pytest
from pytest import approx

from concrete_models import Beam
from concrete_models.beams.codes import CODES
from concrete_models.beams.codes.base import BeamCode
from concrete_models.beams.codes.nbr6118_2023 import Nbr2023
from reliability.base.errors import InputError
from reliability.model.checks import Check, CodeCheck
from reliability.units.amounts import FORCE, MOMENT
from stm.codes import CODES as TRUSS_CODES
from tests.support.calculator import assert_steps_add_up


class Amended(Nbr2023):
    name = "NBR 6118:2099"

    def brittleness(self, fck):
        return 0.5


class Unrelated(BeamCode):
    name = "Made-up 1"
    strength_range = (25.0, 35.0)
    max_yield_strength = 520.0
    method_assumption = "Made-up method."
    fibre_assumption = "Made-up fibres."

    def check(self, beam):
        flexure = Check("flexure", "Flexure", "1", MOMENT(1), MOMENT(beam.geometry.width))
        return CodeCheck(self.name, (flexure, Check("shear", "Shear", "2", FORCE(1), FORCE(2))))

    def is_ductile(self, beam):
        return False


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    for code in (Amended, Unrelated):
        monkeypatch.setitem(CODES, code.name, code)


def beam(code):
    return Beam(
        code=code,
        geometry={"span": "6 m", "height": "600 mm", "width": "200 mm"},
        concrete={"fc": "30 MPa"},
        steel={"fy": "500 MPa"},
        bars=[{"depth": "550 mm", "area": "500 mm^2"}],
        stirrups={"diameter": "6.3 mm", "spacing": "200 mm"},
        loads={"permanent": "10 kN/m"},
    )


def test_an_amended_edition_changes_one_clause():
    pull, stress = 500 * 500 / 1.15, 0.85 * 0.5 * 30 / 1.4
    check = beam("nbr 6118:2099").check()
    assert check.code == Amended.name
    assert check["flexure"].capacity == approx(pull * (550 - pull / (2 * stress * 200)))


def test_an_unrelated_edition_inherits_nothing():
    model = beam(Unrelated.name)
    check = model.check()
    assert (check["flexure"].capacity, check.rules, check.tables) == (200, (), ())
    assert "Made-up method." in check.assumptions
    assert not any("NBR" in text or "model I" in text for text in check.assumptions)
    assert model.stages()[0].margins[0].ductile is False


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"concrete.fc": "40 MPa"}, "25 to 35 MPa"), ({"steel.fy": "550 MPa"}, "up to 520 MPa")],
)
def test_an_edition_sets_the_range_of_the_materials(changes, message):
    with pytest.raises(InputError, match=f"Made-up 1 covers {message}"):
        beam(Unrelated.name).replace(changes)


def test_an_edition_with_no_rules_for_beams_is_refused_by_name():
    assert "ACI 318-19" in TRUSS_CODES
    with pytest.raises(InputError, match="code: ACI 318-19 has no rules here for a beam"):
        beam("ACI 318-19")


@pytest.mark.parametrize("name", list(CODES))
def test_every_edition_checks_a_beam(name):
    check = beam(name).check()
    assert check.code == name
    assert_steps_add_up(check)
