"""A strut-and-tie code and the records that it judges, for tests to vary. In N, mm and MPa."""

from numbers import Real

import numpy as np
from pytest import approx

from concrete_models.materials.inputs import Concrete
from stm.codes import CODES
from stm.codes.base import Detailing
from stm.codes.members import Cantilever, Cap, Chord, DeepBeamValues
from stm.model.inputs import Factors
from stm.model.web import Web


def code(name, fc=30, *, density=2400, design=True, factors=None, **web):
    concrete = Concrete(fc=f"{fc} MPa", density=f"{density} kg/m^3")
    return CODES[name](concrete, Web(**web), Factors(**factors or {}), design=design)


def bars(**changes):
    """Straight bars of 20 mm, well spaced, at the bottom of a deep member."""
    sizes = {"diameter": 20, "cover": 40, "spacing": 200, "below": 100, "above": 900}
    return Detailing(hooked=False, fy=420, confined=False, bond=None, **sizes)._replace(**changes)


def chord(**changes):
    sizes = {"area": 2000, "required": 1500, "width": 200}
    return Chord(path="tie", fy=500, hooked=False, hook_plane=None, **sizes)._replace(**changes)


def beam(**changes):
    """Its effective depth is 1400 mm."""
    return DeepBeamValues(
        span=2400, height=1500, thickness=200, shear=5e5, bottom=chord()
    )._replace(**changes)


def corbel(shear=420e3, pull=60e3, **changes):
    """Its first load case has half the shear of the second, and no pull."""
    sizes = {"span": 360, "height": 650, "depth": 600, "edge": 400, "beyond": 100, "thickness": 300}
    tie = {"area": 1500, "diameter": 20, "fy": 400, "end": "plate", "hook_plane": None}
    loads = {"shears": np.array([shear / 2, shear]), "pulls": np.array([0, pull])}
    return Cantilever(slope=1.0, **sizes, **tie, **loads)._replace(**changes)


def cap(**changes):
    sizes = {"span": 1500, "length": 2200, "height": 800, "depth": 700, "thickness": 600}
    given = {"cover": 50, "column": 400, "pile": 400, "diameter": 20, "stress": 9, "slopes": ()}
    return Cap(end="hook", **sizes, **given)._replace(**changes)


def verdicts(rules):
    """By id, each rule's status followed by the numbers that its detail shows."""
    return {rule.id: (rule.status, *_numbers(rule.detail)) for rule in rules}


def near(*expected):
    """A tuple of these words, and of these numbers to four figures."""
    return tuple(each if isinstance(each, str) else approx(each, rel=1e-4) for each in expected)


def _numbers(text):
    for value in getattr(text, "values", {}).values():
        yield from [float(value)] if isinstance(value, Real) else _numbers(value)
