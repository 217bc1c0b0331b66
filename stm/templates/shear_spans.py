"""A deep beam or a corbel, described as the shear spans of laboratory tests are."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from reliability.base.arrays import Real
from reliability.probability.problem import Values
from stm.mechanics.top_chord import Arch, Station, arch
from stm.model.truss import Truss, read
from stm.model_error.loaded_spans import MOST_LOADS, MOST_UNIFORM, LoadedShearSpan, Spans
from stm.model_error.span import ShearSpan
from stm.templates.simple_beam import SimpleBeam

_AT_THE_PEAK = 0.95  # Of the greatest moment: the strut to such a load is the last that counts.
_SMALLEST = 1e-6


def beam_spans(beam: SimpleBeam, specified: Values) -> Spans:
    """Return the spans from each support to each load, as far as the greatest moment.

    There are none if the loads are unlike those of the tests.
    """
    names = sorted(beam.points, key=lambda name: float(specified[f"loads.{name}.at"]))
    points = sum(beam.points[name](specified) for name in names)
    uniform = beam.uniform(specified) * specified["beam.span"]
    if not 1 <= len(names) <= MOST_LOADS or uniform > MOST_UNIFORM * (uniform + points):
        return {}
    rises = dict(zip(names, _moments(beam, names, specified).rises, strict=True))
    spans: Spans = {}
    for support, inward in (("A", names), ("B", names[::-1])):
        for name in inward:
            strut = f"A-{name}" if support == "A" else f"{name}-B"
            spans[strut] = partial(_beam_span, beam, names, support, name)
            if rises[name] >= _AT_THE_PEAK * max(rises.values()):
                break
    return spans


def _moments(beam: SimpleBeam, names: list[str], x: Values) -> Arch:
    stations = [Station(x[f"loads.{name}.at"], beam.points[name](x)) for name in names]
    return arch(x["beam.span"], stations, beam.uniform(x), at_quarters=False)


def _beam_span(
    beam: SimpleBeam, names: list[str], support: str, name: str, x: Values
) -> LoadedShearSpan:
    at, height = x[f"loads.{name}.at"], x["beam.height"]
    length = np.maximum(at if support == "A" else x["beam.span"] - at, _SMALLEST)
    span = ShearSpan(
        **_materials(beam.truss, beam.web_fy, x, height - beam.tie_height(x)),
        height=height,
        length=length,
        load_plate=x[f"loads.{name}.bearing"],
        support_plate=x["beam.bearing"],
    )
    moments = _moments(beam, names, x)
    bending = moments.peak / length
    return LoadedShearSpan(span, bending * moments.rises[names.index(name)], bending)


def corbel_span(
    truss: Truss, tie_depth: Callable[[Values], Real], web_fy: str, x: Values
) -> LoadedShearSpan:
    """Return a corbel's one span. ``tie_depth`` is from its top to the centre of the tie."""
    forces = {load.name: read(x, load.force) for load in truss.loads}
    shear, height = forces["vertical"] + forces["weight"], x["corbel.height"]
    span = ShearSpan(
        **_materials(truss, web_fy, x, height - tie_depth(x)),
        height=height,
        length=x["loads.vertical.at"],
        column=x["corbel.column"],
        friction=forces["horizontal"] / np.maximum(shear, _SMALLEST),
    )
    return LoadedShearSpan(span, shear, shear)


def _materials(truss: Truss, web_fy: str, x: Values, depth: Real) -> dict[str, Any]:
    """What beams and corbels share. The main tie is the first."""
    thickness, area = read(x, truss.thickness), truss.ties[0].area
    return {
        "depth": depth,
        "thickness": thickness,
        "fc": x["concrete.fc"],
        "rho": read(x, area or 0.0) / np.maximum(thickness * depth, _SMALLEST),
        "fy": x["steel.fy"],
        "rho_v": x["web.vertical_ratio"],
        "fyv": x[web_fy],
        "rho_h": x["web.horizontal_ratio"],
        "fyh": x[web_fy],
    }
