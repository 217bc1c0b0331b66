"""Strut-and-tie models for tests to vary."""

from pathlib import Path

from reliability.probability.problem import Values
from stm import DeepBeam, StrutAndTie
from strutwise.cases import load

CASES = Path(__file__).parents[1] / "data" / "cases"
ACI, EN, NBR = CODES = ("ACI 318-19", "EN 1992-1-1:2004", "NBR 6118:2023")


def wall(changes=None):
    """One column off centre: nodes A (350, 150), B (4350, 150) and C (1950, 2000)."""
    return load(CASES / "strut_and_tie.toml").replace(changes or {})


def girder(changes=None):
    """6 m by 2.4 m by 500 mm, with 800 + 400 kN at each third point and d = 2240 mm."""
    beam = load(CASES / "deep_beam.toml").replace(changes or {})
    assert isinstance(beam, DeepBeam)
    return beam


def column(at, permanent, variable=0, bearing=400):
    forces = {"permanent": f"{permanent} kN", "variable": f"{variable} kN"}
    return {"at": f"{at} mm", "bearing": f"{bearing} mm", **forces}


def drawn(nodes, struts, ties, loads, *, margin=400, **tables):
    """A truss in a rectangle, from points in mm. A member's name is its two nodes' letters."""
    nodes = {k: v if isinstance(v, dict) else {"at": v} for k, v in nodes.items()}
    xs, ys = zip(*(node["at"] for node in nodes.values()), strict=True)
    left, right, bottom, top = (
        min(xs) - margin,
        max(xs) + margin,
        min(ys) - margin,
        max(ys) + margin,
    )
    outline = [[left, bottom], [right, bottom], [right, top], [left, top]]
    bars = {"count": 6, "diameter": "25 mm", "width": "300 mm", "end": "plate"}
    data = {
        "code": ACI,
        "region": {"thickness": "400 mm", "unit": "mm", "outline": outline},
        "concrete": {"fc": "30 MPa"},
        "steel": {"fy": "420 MPa"},
        "web": {"horizontal_ratio": 0.003, "vertical_ratio": 0.003},
        "nodes": nodes,
        "struts": {name: {"nodes": list(name)} for name in struts},
        "ties": {name: {"nodes": list(name), **bars} for name in ties},
        "loads": loads,
        "self_weight": False,
    }
    return StrutAndTie(**(data | tables))


def support(x, y, kind="roller", bearing=400):
    return {"at": [x, y], "support": kind, "bearing": f"{bearing} mm"}


def forces(model):
    """Member forces in kN under the unfactored loads, tension positive."""
    found = model.mechanics.statics.forces(Values(model.nominal()))[:, 0] / 1e3
    return dict(zip((member.name for member in model.truss.members), found, strict=True))


def failed(model):
    """The rules that fail, by id."""
    return {rule.id: rule for rule in model.check().rules if rule.status == "fail"}
