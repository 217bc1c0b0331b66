"""The shear spans of a case, in the terms of the tests."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from reliability.base.arrays import Real
from reliability.probability.problem import Values
from stm.mechanics.top_chord import Arch, Station, arch
from stm.model.truss import read
from stm.model_error.span import Member, ShearSpan

if TYPE_CHECKING:
    from stm.structure.base import TrussStructure
    from stm.templates import Corbel
    from stm.templates.deep_beam import DeepBeam

MOST_LOADS = 2
MOST_UNIFORM = 0.2  # Of the whole load. The tests have point loads only.
_AT_THE_PEAK = 0.95  # Of the greatest moment: the strut to such a load is the last that counts.
_SMALLEST = 1e-6


class Loaded(NamedTuple):
    """A span with its realised shear. ``bending`` is the greatest moment over its length."""

    span: ShearSpan
    shear: Real
    bending: Real


Spans = dict[str, Callable[[Values], Loaded]]


def member_of(structure: "TrussStructure") -> Member:
    """The tests that speak for a kind. Deep beams stand in for kinds that have none."""
    return "corbel" if structure.kind == "corbel" else "deep beam"


def shear_spans(structure: "TrussStructure") -> Spans:
    """By the name of its strut, each span that the tests resemble; none for another structure."""
    find = _FINDERS.get(structure.kind)
    return find(structure) if find else {}


def _beam_spans(beam: "DeepBeam") -> Spans:
    """From each support to each load, as far as the greatest moment."""
    x = Values(beam.specified)
    names = sorted(beam.loads, key=lambda name: beam.loads[name].at)
    points = sum(beam.load(x, f"loads.{name}") for name in names)
    uniform = _uniform(beam, x) * beam.beam.span
    if not 1 <= len(names) <= MOST_LOADS or uniform > MOST_UNIFORM * (uniform + points):
        return {}
    rises = dict(zip(names, _moments(beam, names, x).rises, strict=True))
    spans: Spans = {}
    for support, inward in (("A", names), ("B", names[::-1])):
        for name in inward:
            strut = f"A-{name}" if support == "A" else f"{name}-B"
            spans[strut] = partial(_beam_span, beam, names, support, name)
            if rises[name] >= _AT_THE_PEAK * max(rises.values()):
                break
    return spans


def _uniform(beam: "DeepBeam", x: Values) -> Real:
    weight = beam.self_weight and beam.unit_weight(x) * x["beam.height"] * x["beam.thickness"]
    return np.maximum(beam.load(x, "distributed") + weight, 0.0)


def _moments(beam: "DeepBeam", names: list[str], x: Values) -> Arch:
    stations = [
        Station(x[f"loads.{name}.at"], np.maximum(beam.load(x, f"loads.{name}"), 0.0))
        for name in names
    ]
    return arch(x["beam.span"], stations, _uniform(beam, x), at_quarters=False)


def _beam_span(beam: "DeepBeam", names: list[str], support: str, name: str, x: Values) -> Loaded:
    at, height = x[f"loads.{name}.at"], x["beam.height"]
    length = np.maximum(at if support == "A" else x["beam.span"] - at, _SMALLEST)
    below = beam.beam.height - beam.effective_depth + x["beam.cover"] - beam.beam.cover
    span = ShearSpan(
        **_materials(beam, x, height - below),
        height=height,
        length=length,
        load_plate=x[f"loads.{name}.bearing"],
        support_plate=x["beam.bearing"],
    )
    moments = _moments(beam, names, x)
    bending = moments.peak / length
    return Loaded(span, bending * moments.rises[names.index(name)], bending)


def _corbel_spans(corbel: "Corbel") -> Spans:
    return {corbel.truss.struts[0].name: partial(_corbel_span, corbel)}


def _corbel_span(corbel: "Corbel", x: Values) -> Loaded:
    forces = {load.name: read(x, load.force) for load in corbel.truss.loads}
    shear, height = forces["vertical"] + forces["weight"], x["corbel.height"]
    shape = corbel.corbel
    above = shape.height - corbel.effective_depth + x["corbel.cover"] - shape.cover
    span = ShearSpan(
        **_materials(corbel, x, height - above),
        height=height,
        length=x["loads.vertical.at"],
        column=x["corbel.column"],
        friction=forces["horizontal"] / np.maximum(shear, _SMALLEST),
    )
    return Loaded(span, shear, shear)


def _materials(structure: "TrussStructure", x: Values, depth: Real) -> dict[str, Any]:
    """What beams and corbels share. The main tie is the first."""
    thickness, area = read(x, structure.truss.thickness), structure.truss.ties[0].area
    web_fy = x["steel.fy" if structure.web.fy is None else "web.fy"]
    return {
        "depth": depth,
        "thickness": thickness,
        "fc": x["concrete.fc"],
        "rho": read(x, area or 0.0) / np.maximum(thickness * depth, _SMALLEST),
        "fy": x["steel.fy"],
        "rho_v": x["web.vertical_ratio"],
        "fyv": web_fy,
        "rho_h": x["web.horizontal_ratio"],
        "fyh": web_fy,
    }


_FINDERS: dict[str, Callable[[Any], Spans]] = {"deep-beam": _beam_spans, "corbel": _corbel_spans}
