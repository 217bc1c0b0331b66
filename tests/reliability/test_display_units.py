"""A code check prints in the units in which its model was typed, whatever the kind."""

import pickle
from functools import cached_property

import pytest

from concrete_models import Beam
from precast import Panel
from reliability import Check, CodeCheck, Structure
from reliability.frames import Frame
from reliability.units.amounts import FORCE
from reliability.units.fields import Force


def panel():
    return Panel(
        code="ACI 318-19",
        panel={"length": "16 ft", "height": "8 ft", "thickness": "6 in"},
        concrete={"fc": "5000 psi"},
        lifting={"rigging": "tilt-one-line", "pick": 0.29},
    )


def beam():
    return Beam(
        code="NBR 6118:2023",
        geometry={"span": "20 ft", "height": "24 in", "width": "8 in"},
        concrete={"fc": "4500 psi"},
        steel={"fy": "72 ksi"},
        bars=[{"depth": "22 in", "count": 3, "diameter": "0.75 in"}],
        stirrups={"diameter": "0.25 in", "spacing": "7 in"},
        loads={"permanent": "1 kip/ft", "variable": "0.7 kip/ft"},
    )


def frame():
    return Frame(
        unit="ft",
        nodes={"A": {"at": [0, 0], "support": "fixed"}, "B": {"at": [10, 0]}},
        materials={"steel": {"E": "29000 ksi"}},
        sections={"beam": {"A": "10 in^2", "I": "300 in^4"}},
        members={"AB": {"nodes": ["A", "B"], "material": "steel", "section": "beam"}},
        loads={"tip": {"force": "5 kip", "nodes": ["B"], "direction": [0, -1]}},
        limits={"root": {"members": ["AB"], "moment": "80 kip*ft"}},
    )


class Rod(Structure):
    """A user's kind, which caches its check and says nothing of units."""

    load: Force

    def check(self):
        return self._check

    @cached_property
    def _check(self):
        return CodeCheck(checks=(Check("rod", "", "", FORCE(self.load), FORCE(2 * self.load)),))


class Doubled:
    def check(self):
        return CodeCheck(checks=(Check("rod", "", "", FORCE(2 * self.load), FORCE(self.load)),))


class MixedRod(Doubled, Rod):
    """Its check comes from a class that is no structure."""


@pytest.mark.parametrize(
    ("model", "shown"),
    [
        (panel, " psi"),
        (beam, " kip·ft"),
        (frame, "50 kip·ft"),  # 5 kip at the end of a cantilever of 10 ft.
        (lambda: Rod(load="5 kip"), "10 kip"),
        (lambda: MixedRod(load="5 kip"), "10 kip"),
    ],
)
def test_a_check_prints_in_the_units_of_its_model(model, shown):
    text = str(model().check())
    assert shown in text
    assert " MPa" not in text
    assert " kN" not in text


def test_a_cached_check_is_not_made_again():
    rod = Rod(load="5 kip")
    assert rod.check() is rod.check()


def test_a_changed_or_pickled_copy_has_its_own_units():
    rod = Rod(load="5 kip")
    rod.check()
    assert "14 kN" in str(rod.replace({"load": "7 kN"}).check())
    assert "10 kip" in str(pickle.loads(pickle.dumps(rod)).check())
    assert rod == Rod(load="5 kip")
