"""Buckling and second-order effects, against closed forms and a finely divided frame."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import ndtr, ndtri
from scipy.stats import gumbel_r, norm

from reliability.base.errors import InputError
from reliability.frames import plot_frame
from reliability.probability.problem import Values
from strutwise.cases import load
from tests.support.calculator import assert_steps_add_up
from tests.support.command import run
from tests.support.divided_frame import DividedFrame
from tests.support.frames import frame, gable

COLUMN = Path(__file__).parents[2] / "data" / "faults" / "frame_buckled_column.toml"
L, EI, W = 6000.0, 2e13, 10.0
EULER = math.pi**2 * EI / L**2
_FORCES = (("moment", "N m"), ("shear", "N"))
BUCKLING = "buckling:frame"


def stability(model):
    return model.assess_code().supplements[0].data


def strut(force, start="pin", holds=("uy",), hinges="", **more):
    """One horizontal member, pushed at its end B and loaded along its length."""
    return frame(
        {"A": (0, 0, start), "B": (6, 0, "roller")},
        {"AB": hinges},
        {
            "P": {"force": f"{force} N", "nodes": ["B"], "direction": [-1, 0]},
            "w": {"distributed": "10 kN/m", "members": ["AB"], "direction": [0, -1]},
        },
        {
            "M": {"members": ["AB"], "moment": "1e6 kN m"},
            "V": {"members": ["AB"], "shear": "1e6 kN"},
        },
        **more,
    ).replace({"nodes.B": {"at": [6, 0], "holds": holds}})


def loaded_gable(factor, **options):
    """The gable frame, with a weight on each eave."""
    turn = options.get("turn", lambda x, y: (x, y))
    weight = {"force": f"{factor * 1000} kN", "nodes": ["B", "D"], "direction": turn(0, -1)}
    return gable(**options).replace({"loads.weight": weight})


def test_a_column_above_its_buckling_load_fails():
    done = run("check", COLUMN, "--json", "--code-only")
    data, critical = json.loads(done.stdout), math.pi**2 * 7.4e12 / 12000**2
    assert (done.exit_code, data["verdict"]) == (1, "fail")
    assert data["stability"]["critical_factor"] == pytest.approx(critical / 600e3, rel=1e-5)
    result = load(COLUMN).analyse(method="form", screen=True)
    assert result.beta <= (critical - 600e3) / 60e3
    assert any("out of plane" in line for line in data["not_checked"])
    assert "α_cr = 0.845" in run("check", COLUMN, "--code-only").stdout
    with pytest.raises(InputError, match="buckles"):
        load(COLUMN).sensitivities("sway")


@pytest.mark.parametrize(("force", "cov", "wind"), [(400e3, 0.1, 1500), (45e3, 2.5, 700)])
def test_the_sway_of_a_column_is_amplified(force, cov, wind):
    """The second has a critical factor above 10 at its specified load, and near 1 at failure."""
    scale = 0.3 * 0.8 * wind * math.sqrt(6) / math.pi
    law = gumbel_r(0.8 * wind - np.euler_gamma * scale, scale)

    def sway(p):  # For a unit of wind.
        k = np.sqrt(p / 7.4e12 + 0j)
        return ((np.tan(k * L) - k * L) / (p * k)).real

    weight, critical = norm(force, cov * force), math.pi**2 * 7.4e12 / 12000**2
    pf = quad(lambda p: weight.pdf(p) * law.sf(40 / sway(p)), -3e5, critical, epsrel=1e-4)[0]
    changes = {"loads.roof.force": f"{force} N", "loads.wind.force": f"{wind} N"}
    model = load(COLUMN).replace(changes | {"reliability": {"target_beta": 3.8, "samples": 4000}})
    random = {"loads.roof.force": {"distribution": "normal", "cov": cov}}
    result = model.replace({"random": model.random | random}).analyse(method="importance")
    assert result.beta == pytest.approx(-ndtri(pf + weight.sf(critical)), abs=0.05)
    assert result.verdict == "fail"
    if force > critical / 10:
        assert result.check["sway"].demand == pytest.approx(wind * sway(force))
        assert result.code_verdict == "fail"


def test_first_order_never_passes_a_limit_that_second_order_fails():
    model = load(COLUMN).replace({"loads.roof.force": "45 kN"})
    assert model.check()["sway"].demand == pytest.approx(1500 * L**3 / (3 * 7.4e12))
    assert not model.replace({"limits.sway.ux": "15 mm"}).check().passes


@pytest.mark.parametrize(
    ("start", "holds", "hinges", "ratio"),
    [
        ("pin", ["uy"], "", 1),
        ("pin", ["uy"], "AB", 1),
        ("pin", ["uy"], "A", 1),
        ("fixed", [], "", 1 / 4),
        ("fixed", ["rz"], "", 1),
        ("fixed", ["uy"], "", 2.045749),
        ("fixed", ["uy"], "B", 2.045749),
        ("fixed", ["uy", "rz"], "", 4),
    ],
)
def test_eulers_cases_with_one_member(start, holds, hinges, ratio):
    factor = stability(strut(EULER, start, holds, hinges))["critical_factor"]
    assert factor == pytest.approx(ratio, rel=2e-6)


@pytest.mark.parametrize(("support", "printed"), [("fixed", 7.379), ("pin", 1.821)])
def test_the_sway_of_a_square_portal(support, printed):
    """P L²/EI is u², with u·cot u = −6 on fixed feet and u·tan u = 6 on pins."""
    if support == "fixed":
        u = brentq(lambda u: u / math.tan(u) + 6, 2, 3)
    else:
        u = brentq(lambda u: u * math.tan(u) - 6, 1, 1.5)
    model = frame(
        {"A": (0, 0, support), "B": (0, 6), "C": (6, 6), "D": (6, 0, support)},
        {"AB": "", "BC": "", "CD": ""},
        {"P": {"force": f"{EI / L**2} N", "nodes": ["B", "C"], "direction": [0, -1]}},
        {"d": {"node": "B", "ux": "1 mm"}},
        sections={"s": {"A": "1e8 mm2", "I": "1e8 mm4"}},
    )
    assert stability(model)["critical_factor"] == pytest.approx(u**2, rel=1e-5)
    assert u**2 == pytest.approx(printed, abs=1e-3)


def test_a_column_under_its_own_weight_errs_on_the_safe_side():
    """Greenhill's load is wL = 7.837 EI/L²."""

    def factor(count):
        names = [chr(0x100 + i) for i in range(count + 1)]
        nodes = {n: (0, 6 * i / count) for i, n in enumerate(names)} | {names[0]: (0, 0, "fixed")}
        members = {names[i] + names[i + 1]: "" for i in range(count)}
        weight = {"distributed": f"{7.837 * EI / L**3} N/mm", "direction": [0, -1]}
        limits = {"d": {"node": names[-1], "ux": "1 mm"}}
        model = frame(nodes, members, {"w": weight | {"members": [*members]}}, limits)
        return stability(model)["critical_factor"]

    assert factor(1) == pytest.approx(math.pi**2 / 4 / 7.837, rel=1e-5)
    assert 0.95 < factor(40) < 1


@pytest.mark.parametrize("hinges", ["", "A", "AB"])
def test_a_pinned_beam_column_under_uniform_load(hinges):
    force = 0.6 * EULER
    model, k = strut(force, hinges=hinges), math.sqrt(force / EI)
    check, moment = model.check(), W / k**2 * (1 / math.cos(k * L / 2) - 1)
    assert check["M"].demand == pytest.approx(moment)
    assert check["V"].demand == pytest.approx(W / k * math.tan(k * L / 2))
    assert_steps_add_up(check)
    lines = plot_frame(model, Figure().subplots()).collections[1]
    sag = -1000 * lines.get_segments()[0][8, 1] / float(lines.get_label().split("×")[1])
    assert sag == pytest.approx((moment - W * L**2 / 8) / force)


def test_a_bar_in_tension_cannot_buckle():
    data = stability(strut(-EULER))
    assert (data["critical_factor"], data["member"], data["check_order"]) == (math.inf, None, 1)


@pytest.mark.parametrize("seed", range(6))
def test_random_frames_agree_with_finely_divided_ones(seed):
    """Two storeys with hinges and a brace, in which some members are stretched."""
    rng = np.random.default_rng(seed)
    spots = {"A": (0, 0), "B": (6, 0), "C": (0, 4), "D": (6, 4), "E": (0, 8), "F": (6, 8)}
    nodes = {name: tuple(at + rng.uniform(-0.7, 0.7, 2)) for name, at in spots.items()}
    nodes["A"] += ("fixed",)
    nodes["B"] += ("pin",)
    members = {"AC": "", "BD": "", "CE": "", "FD": "F", "CD": "D", "EF": "", "AD": "AD"}
    loads = {
        n: {"force": "1 MN", "nodes": [n], "direction": rng.normal([0, -1], 0.7).tolist()}
        for n in "DEF"
    }
    for name in ("CD", "FD", "AC", "AD"):
        dx, dy = np.subtract(nodes[name[1]][:2], nodes[name[0]][:2])
        loads[name] = {"distributed": "20 kN/m", "members": [name], "direction": [-dy, dx]}
    limits = {f"{k}{m}": {"members": [m], k: f"1 {u}"} for m in members for k, u in _FORCES}
    model = frame(nodes, members, loads, limits | {"sway": {"node": "E", "ux": "1 mm"}})
    critical = DividedFrame(model).critical_factor()
    assert stability(model)["critical_factor"] == pytest.approx(critical, rel=2e-4)
    model = model.replace({"materials.steel.E": f"{200 * 1.3 / critical} GPa"})
    check, (moves, moments, reactions) = model.check(), DividedFrame(model).second_order()
    assert check["sway"].demand == pytest.approx(abs(moves["E"][0]), rel=2e-3)
    assert check.tables[2].rows[0][1:] == pytest.approx(reactions["A"], rel=2e-3)
    for name, along in moments.items():
        step = math.dist(*(nodes[n][:2] for n in name)) * 1000 / (len(along) - 1)
        shear = np.gradient(along, step, edge_order=2)
        assert check[f"moment{name}"].demand == pytest.approx(np.abs(along).max(), rel=0.01)
        assert check[f"shear{name}"].demand == pytest.approx(np.abs(shear).max(), rel=0.04)


@pytest.mark.parametrize("seed", range(3))
def test_the_factor_follows_the_loads_and_not_the_axes_or_the_units(seed):
    angle, ratio = np.random.default_rng(seed).uniform([0, 1.1], [6.3, 3])
    c, s = math.cos(angle), math.sin(angle)
    model = loaded_gable(1)
    turned = loaded_gable(1, turn=lambda x, y: (c * x - s * y, s * x + c * y))
    in_feet = {f"nodes.{n}.at": [v / 0.3048 for v in node.at] for n, node in model.nodes.items()}
    loads = {p: v.with_value(v * ratio) for p, v in model.nominal().items() if p[:5] == "loads"}
    factor = pytest.approx(stability(model)["critical_factor"], rel=1e-5)
    assert stability(turned)["critical_factor"] == factor
    assert stability(model.replace(in_feet | {"unit": "ft"}))["critical_factor"] == factor
    assert stability(model.replace(loads))["critical_factor"] * ratio == factor
    assert stability(loaded_gable(ratio))["critical_factor"] < factor.expected
    assert turned.check()["bending"].demand == pytest.approx(model.check()["bending"].demand)


@pytest.mark.parametrize("weight", [1, 9])  # Below the critical load, and above it.
def test_gradients_match_central_differences_of_a_batch(weight):
    model = loaded_gable(weight, random={"model.load": {"distribution": "gumbel", "cov": 0.5}})
    x = model.nominal() | {"model.load": 1.2, "model.resistance": 0.9}
    steps = 1 + 1e-3 * np.kron(np.eye(len(x)), [-1, 1])
    star = Values({path: x[path] * row for path, row in zip(x, steps, strict=True)})
    margins = model.stages()[0].margins
    assert margins[-1].id == BUCKLING
    for margin in margins:
        exact, differences = margin.gradient(Values(x)), np.diff(margin.function(star))[::2] / 2e-3
        slopes = [exact.get(path, 0) * x[path] for path in x]
        assert slopes == pytest.approx(differences, abs=5e-4 * np.abs(differences).max())


def test_a_large_batch_equals_its_points_and_an_invalid_one_spoils_no_other():
    model, rng = loaded_gable(2), np.random.default_rng(1)
    model = model.replace({"random": {"model.load": {"distribution": "gumbel", "cov": 0.5}}})
    x = {path: value * rng.lognormal(0, 0.4, 300) for path, value in model.nominal().items()}
    x["sections.t.A"][:3] = -1, np.nan, 0
    for margin in model.stages()[0].margins[3::4]:
        batch = margin.function(Values(x))
        assert np.isnan(batch[:3]).all()
        assert np.isfinite(batch[3:]).all()
        for i in (3, 150, np.nanargmin(batch)):
            point = Values({path: value[i] for path, value in x.items()})
            assert batch[i] == pytest.approx(margin.function(point), rel=1e-5)


def test_a_brace_that_buckles_only_when_the_wind_reverses():
    """At the mean it is stretched, and the pinned bar's nodes do not move as it buckles."""
    wind = {"distribution": "normal", "mean": f"{-0.2 * EULER} N", "std": f"{0.4 * EULER} N"}
    model = strut(-0.2 * EULER, hinges="AB", random={"loads.P.force": wind})
    model = model.replace({"limits": {"N": {"members": ["AB"], "axial": f"{3 * EULER} N"}}})
    result = model.replace({"reliability.cov": 0.05}).analyse()
    assert result[BUCKLING].beta == pytest.approx(3, abs=1e-4)
    assert result.system.pf == pytest.approx(ndtr(-3), rel=0.15)
    assert result.supplements[0].data["critical_factor_at_design_point"] == pytest.approx(1, 1e-3)
    result.figures()[1].draw(Figure().subplots(), model.display())
