"""A deep beam whose resistance is its finite-element collapse load."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from concrete_models.materials.fibre_action import fibre_law
from concrete_models.materials.laws.concrete import tensile_strength
from concrete_models.materials.laws.steel import STEEL_MODULUS
from concrete_models.membrane.inputs import model_error
from concrete_models.membrane.member import Layer, Load, Member, Web
from concrete_models.membrane.model import Grade, Mix
from concrete_models.membrane.resistance import Resistance
from concrete_models.membrane.summary import ASSUMPTIONS
from reliability.probability.problem import Margin, Values
from reliability.probability.variables import Random
from reliability.text import Text
from stm.model.truss import read
from stm.model_error.errors import CONCRETE

if TYPE_CHECKING:
    from stm.templates.deep_beam import DeepBeam


# Each would cost solves, and the tests' scatter holds them already.
_IN_THE_MODEL_ERROR = (".bearing", ".cover", ".width", ".node_depth", ".efficiency")


def resistance(beam: "DeepBeam") -> Resistance:
    return Resistance(beam, partial(_member, beam), beam.nonlinear)


def margins(beam: "DeepBeam") -> tuple[Margin, ...]:
    """Collapse, then the code's anchorages, which perfect bond leaves out."""
    apart = any(path.startswith(f"loads.{name}.") for name in beam.loads for path in beam.random)
    ties = {tie.name for tie in beam.truss.ties if tie.path == "tie"}
    anchorages = (
        beam.margin(mode)
        for mode in beam.mechanics.modes
        if mode.family == "G5" or (mode.family == "G1" and mode.id.rpartition(":")[2] in ties)
    )
    return (*resistance(beam).margins(by_halves=apart and len(beam.loads) > 1), *anchorages)


def statistics(beam: "DeepBeam", usual: dict[str, Random]) -> dict[str, Random]:
    """The truss's defaults, with the model error of the tests and with fixed sizes."""
    kept = {path: entry for path, entry in usual.items() if not path.endswith(_IN_THE_MODEL_ERROR)}
    return kept | {CONCRETE: model_error(beam.fibres)}


def assumptions() -> Iterator[str]:
    yield from ASSUMPTIONS
    yield Text(
        "Anchorages keep the code's margins (model.details). Sizes are fixed unless [random] lists "
        "them, since the model error of the tests holds their scatter."
    )


def _member(beam: "DeepBeam", x: Values, loads: Values) -> Member:
    fc, height, spread = x["concrete.fc"], float(x["beam.height"]), float(x["tie.width"])
    below = beam.beam.height - beam.effective_depth + x["beam.cover"] - beam.beam.cover
    cold = beam.nonlinear is not None and beam.nonlinear.cold_worked
    main = Grade(float(x["steel.fy"]), STEEL_MODULUS, cold)
    area = max(float(read(x, beam.truss.ties[0].area or 0.0)), 0.0)

    def web(path: str) -> Web | None:
        if (ratio := float(x[path])) <= 0:
            return None
        fy = x["steel.fy" if beam.web.fy is None else "web.fy"]
        return Web(ratio, Grade(float(fy), STEEL_MODULUS))

    def point(path: str) -> Load:
        force = max(float(beam.load(loads, path)), 0.0)
        return Load(float(x[f"{path}.at"]), float(x[f"{path}.bearing"]), force)

    weight = beam.unit_weight(loads) * loads["beam.height"] * loads["beam.thickness"]
    return Member(
        span=float(x["beam.span"]),
        height=height,
        width=float(x["beam.thickness"]),
        bearing=float(x["beam.bearing"]),
        overhang=float(x["beam.overhang"]),
        mix=Mix.of(fc, fibre_law(x, beam.fibres, tensile_strength(fc))),
        loads=tuple(point(f"loads.{name}") for name in beam.loads),
        layers=(Layer(height - float(below), area, main, spread),),
        stirrups=web("web.vertical_ratio"),
        horizontal=web("web.horizontal_ratio"),
        uniform=max(float(beam.load(loads, "distributed") + weight), 0.0),
    )
