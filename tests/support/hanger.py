"""A small structure whose every index has a closed form: rods that hang a load from a plate."""

import math
from typing import Literal

from scipy.integrate import quad
from scipy.special import ndtr, ndtri

from reliability.base.errors import InputError
from reliability.inputs import Inputs
from reliability.model.checks import Check, CodeCheck, Rule
from reliability.model.structure import Stage, Structure
from reliability.probability.problem import Margin
from reliability.probability.variables import Random
from reliability.units.amounts import FORCE
from reliability.units.fields import Count, Force, Length, Stress

LOAD_FACTORS = {"lenient": 1.2, "strict": 3.0}
LAWS = {"rods.fy": (1.1, 0.07), "plate.fc": (1.2, 0.15), "load": (1.0, 0.25)}  # Bias and CoV.


class Rods(Inputs):
    count: Count
    diameter: Length
    fy: Stress


class Plate(Inputs):
    width: Length
    thickness: Length
    fc: Stress
    recess: Length | None = None
    painted: bool = False


def _rods(x):
    return x["rods.count"] * math.pi / 4 * x["rods.diameter"] ** 2 * x["rods.fy"]


def _plate(x):
    return x["plate.width"] * x["plate.thickness"] * x["plate.fc"]


class Hanger(Structure):
    kind = "hanger"

    code: Literal["lenient", "strict"] = "lenient"
    rods: Rods
    plate: Plate
    load: Force

    def check(self):
        if self.plate.thickness < 10:
            raise InputError("plate.thickness", "this is too thin to cast. Give 10 mm or more.")
        x, demand = self.nominal(), FORCE(LOAD_FACTORS[self.code] * self.load)
        fits = self.rods.count * self.rods.diameter <= self.plate.width
        return CodeCheck(
            self.code,
            (
                Check("rods", "", "", demand, FORCE(_rods(x))),
                Check("plate", "", "", demand, FORCE(_plate(x))),
            ),
            (Rule("fit", "The rods fit", "", "pass" if fits else "fail"),),
        )

    def stages(self):
        margins = (
            Margin("rods", lambda x: _rods(x) - x["load"], ductile=True, smooth=True),
            Margin("plate", lambda x: _plate(x) - x["load"], ductile=False, smooth=True),
        )
        return (Stage(margins, self.reliability.target()),)

    def defaults(self):
        return {p: Random(distribution="lognormal", bias=b, cov=v) for p, (b, v) in LAWS.items()}


def hanger(changes=None):
    return Hanger(
        rods={"count": 8, "diameter": "20 mm", "fy": "500 MPa"},
        plate={"width": "400 mm", "thickness": "150 mm", "fc": "30 MPa"},
        load="500 kN",
        reliability={"target_beta": 3.8},
    ).replace(changes or {})


def _log_moments(path, specified):
    bias, cov = LAWS[path]
    zeta = math.sqrt(math.log1p(cov**2))
    return math.log(bias * specified) - zeta**2 / 2, zeta


def exact_betas(model):
    """β of the rods, of the plate and of the system, from the lognormal laws alone."""
    x = model.nominal()
    load, spread = _log_moments("load", model.load)
    parts = _log_moments("rods.fy", _rods(x)), _log_moments("plate.fc", _plate(x))

    def failing(u):
        first, second = (ndtr((load + spread * u - mean) / zeta) for mean, zeta in parts)
        return (first + second - first * second) * math.exp(-u * u / 2) / math.sqrt(2 * math.pi)

    system = -ndtri(quad(failing, -10, 12, epsabs=0, points=range(8))[0])
    return (*((mean - load) / math.hypot(zeta, spread) for mean, zeta in parts), system)
