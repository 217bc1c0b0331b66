"""The checks of a beam to NBR 6118: flexure, and shear by model I."""

from collections.abc import Callable
from dataclasses import dataclass

from concrete_models.beams import realised
from concrete_models.beams.codes.nbr6118_2023.bending import Bending
from concrete_models.beams.parts import BeamParts
from concrete_models.codes.nbr6118_2023 import beams as nbr
from concrete_models.codes.nbr6118_2023.combinations import GRAVITY
from concrete_models.codes.nbr6118_2023.materials import GAMMA_C, GAMMA_S
from reliability.model.checks import Check, Step
from reliability.text import Text
from reliability.units.amounts import (
    AREA,
    AREA_PER_LENGTH,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    STRESS,
    Amount,
    bar_area,
)

(_COMBINATION,) = GRAVITY
_STRONGEST_UNREINFORCED = 60.0  # 19.4.1: τ_Rd gains nothing beyond C60.


@dataclass(frozen=True)
class DesignValues:
    """The design values of a beam.

    ``bars`` is the area of the bars in its lower half. ``shear_fctm`` is the f_ct,m that the shear
    check may count on, which has an upper limit where there are no stirrups.
    """

    section: Bending
    loads: realised.Actions
    depth: Amount
    bars: Amount
    stirrups: Amount
    fctm: Amount
    shear_fctm: Step
    fywk: Amount
    section_modulus: float

    @property
    def minimum_moment(self) -> float:
        return nbr.minimum_moment(self.section_modulus, self.fctm)

    @property
    def moment(self) -> Amount:
        """M_Sd, at midspan."""
        return MOMENT(self.loads.midspan_moment)

    @property
    def shear(self) -> Amount:
        """V_Sd, at the support."""
        return FORCE(self.loads.shear(0.0))

    @property
    def strut_shear(self) -> Amount:
        """V_Rd2."""
        return FORCE(nbr.strut_shear(self.section.fck, self.section.width, self.depth))

    @property
    def depth_ratio(self) -> float:
        """x/d."""
        return self.section.neutral_axis / self.depth

    @property
    def ductile(self) -> bool:
        """Whether the bars yield well before crushing, and can take over at first cracking."""
        shallow = self.depth_ratio <= nbr.ductile_depth_ratio(self.section.fck)
        return shallow and self.section.moment >= self.minimum_moment

    @property
    def required_stirrups(self) -> Amount:
        width = self.section.width
        return AREA_PER_LENGTH(
            nbr.required_stirrups(self.shear, self.fctm, width, self.depth, self.fywk)
        )


def design_values(
    beam: BeamParts, brittleness: float, tensile_strength: Callable[[float], Step]
) -> DesignValues:
    """Return the design values of a beam at its specified values, under factored loads.

    Args:
        beam: The beam.
        brittleness: The edition's η_c for this concrete; at most 1.
        tensile_strength: The edition's f_ct,m, as a function of f_ck in MPa.
    """
    x, fck = beam.specified, beam.concrete.fc
    layers = (realised.layer(x, beam, index) for index in range(len(beam.bars)))
    depth, area = realised.main_bars(x, beam)
    section = Bending(
        height=beam.geometry.height,
        width=beam.geometry.width,
        overhang=beam.geometry.overhang,
        bars=tuple((float(level), float(size)) for level, size in layers),
        fck=fck,
        fyk=beam.steel.fy,
        es=beam.steel.modulus,
        brittleness=brittleness,
    )
    shear_fck = min(fck, _STRONGEST_UNREINFORCED) if beam.stirrups is None else fck
    return DesignValues(
        section=section,
        loads=realised.actions(x, beam, _COMBINATION.permanent, _COMBINATION.variable),
        depth=LENGTH(depth),
        bars=AREA(area),
        stirrups=AREA_PER_LENGTH(0 if beam.stirrups is None else realised.stirrup_area(x, beam)),
        fctm=tensile_strength(fck).result,
        shear_fctm=tensile_strength(shear_fck),
        fywk=x[beam.stirrup_strength_path],
        section_modulus=beam.geometry.section_modulus,
    )


def checks(beam: BeamParts, values: DesignValues) -> tuple[Check, ...]:
    """Flexure, diagonal tension and web crushing."""
    loads, moment, shear = _demand_steps(beam, values)
    tension = (
        _unreinforced_steps(beam, values) if beam.stirrups is None else _web_steps(beam, values)
    )
    strut = Step(
        "V_Rd2",
        "0.27 * (1 - {f_ck} / 250) * {f_ck} / {γ_c} * {b_w} * {d}",
        {"f_ck": beam.concrete.fc, "γ_c": GAMMA_C, "b_w": beam.geometry.width, "d": values.depth},
        values.strut_shear,
        "17.4.2.2",
        empirical=True,
    )
    combination = Text("{g:g} G + {q:g} Q", g=_COMBINATION.permanent, q=_COMBINATION.variable)
    return tuple(
        Check(
            id,
            title,
            capacity[-1].clause,
            demand.result,
            capacity[-1].result,
            (*loads, demand, *capacity),
            combination,
        )
        for id, title, demand, capacity in (
            ("flexure", Text("Flexure at midspan"), moment, values.section.steps()),
            ("shear", Text("Shear of the web"), shear, tension),
            ("web-crushing", Text("Crushing of the web"), shear, (strut,)),
        )
    )


def _demand_steps(beam: BeamParts, values: DesignValues) -> tuple[list[Step], Step, Step]:
    """The factored loads, M_Sd and V_Sd."""
    x, loads = beam.specified, values.loads
    factors = {"γ_g": _COMBINATION.permanent, "γ_q": _COMBINATION.variable}
    steps, moments, shears = [], [], []

    def factored(symbol: str, result: Amount, terms: dict[str, Amount]) -> None:
        formula = " + ".join(f"{{γ_{name[0].lower()}}} * {{{name}}}" for name in terms)
        steps.append(Step(symbol, formula, {**factors, **terms}, result, _COMBINATION.clause))

    if points := beam.loads.paths(point=True):
        names = {"loads.permanent": "G_k", "loads.variable": "Q_k"}
        factored("P_d", FORCE(loads.point), {names[path]: x[path] for path in points})
        moments.append("{P_d} * {a} / 2")
        shears.append("{P_d} / 2")
    if beam.has_line_load:
        names = {"loads.permanent": "g_k", "loads.variable": "q_k"}
        terms = {names[path]: x[path] for path in beam.loads.paths(point=False)}
        if beam.loads.self_weight:
            terms["g_0"] = LINE_LOAD(realised.self_weight(x, beam))
            note = Text(
                "Own weight: {area} at {density}",
                area=AREA(beam.geometry.area),
                density=beam.concrete.density,
            )
            steps.append(Step("g_0", "", {}, terms["g_0"], note=note))
        factored("p_d", LINE_LOAD(loads.line), terms)
        moments.append("{p_d} * {L}^2 / 8")
        shears.append("{p_d} * {L} / 2")
    given = {step.symbol: step.result for step in steps}
    given |= {"a": LENGTH(loads.shear_span), "L": beam.geometry.span}
    return (
        steps,
        Step("M_Sd", " + ".join(moments), given, values.moment),
        Step("V_Sd", " + ".join(shears), given, values.shear),
    )


def _design_tensile_step(mean: Step) -> Step:
    fctd = STRESS(nbr.design_tensile_strength(mean.result))
    given = {"f_ct,m": mean.result, "γ_c": GAMMA_C}
    return Step("f_ctd", "0.7 * {f_ct,m} / {γ_c}", given, fctd, "17.4.2.2")


def _web_steps(beam: BeamParts, values: DesignValues) -> tuple[Step, ...]:
    assert beam.stirrups is not None
    mean, fctd = values.shear_fctm, _design_tensile_step(values.shear_fctm)
    width, depth = beam.geometry.width, values.depth
    given = {
        "f_ctd": fctd.result,
        "b_w": width,
        "d": depth,
        "n": beam.stirrups.legs,
        "A_b": AREA(bar_area(beam.stirrups.diameter)),
        "s": beam.stirrups.spacing,
        "f_ywk": values.fywk,
        "γ_s": GAMMA_S,
        "f_max": STRESS(nbr.MAX_STIRRUP_STRESS),
    }
    results = {
        "V_c": FORCE(nbr.concrete_shear(values.fctm, width, depth)),
        "a_sw": values.stirrups,
        "f_ywd": STRESS(nbr.stirrup_stress(values.fywk)),
        "V_sw": FORCE(nbr.stirrup_shear(values.stirrups, depth, values.fywk)),
    }
    results["V_Rd3"] = FORCE(results["V_c"] + results["V_sw"])
    formulas = {
        "V_c": "0.6 * {f_ctd} * {b_w} * {d}",
        "a_sw": "{n} * {A_b} / {s}",
        "f_ywd": "min({f_ywk} / {γ_s}, {f_max})",
        "V_sw": "{a_sw} * 0.9 * {d} * {f_ywd}",
        "V_Rd3": "{V_c} + {V_sw}",
    }
    known = {**given, **results}
    return mean, fctd, *(Step(s, f, known, results[s], "17.4.2.2") for s, f in formulas.items())


def _unreinforced_steps(beam: BeamParts, values: DesignValues) -> tuple[Step, ...]:
    mean, fctd = values.shear_fctm, _design_tensile_step(values.shear_fctm)
    width, depth = beam.geometry.width, values.depth
    size = NUMBER(nbr.size_factor(depth))
    given = {"f_ctd": fctd.result, "k": size, "A_s": values.bars, "b_w": width, "d": depth}
    return (
        mean,
        fctd,
        Step("k", "max(1.6 - {d} / 1000, 1)", {"d": depth}, size, "19.4.1", empirical=True),
        Step(
            "V_Rd1",
            "0.25 * {f_ctd} * {k} * (1.2 + 40 * min({A_s} / ({b_w} * {d}), 0.02)) * {b_w} * {d}",
            given,
            FORCE(nbr.unreinforced_shear(mean.result, width, depth, values.bars)),
            "19.4.1",
        ),
    )
