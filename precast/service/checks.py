"""The code check of the wall: factored loads, slenderness, and the section's envelope."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from precast.codes.base import PanelCode
from precast.model.materials import face_weight, flexural_strength
from precast.model.slenderness import moment_gradient
from precast.service.envelope import MOMENT_PER_LENGTH, DesignEnvelope, design_envelope
from precast.service.margins import cracking_moment, mode_title
from precast.service.wall import THERMAL_EXPANSION, LeadingLoad, Wall, WallStrip
from reliability.model.checks import Check, Step
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    NUMBER,
    PRESSURE,
    STRESS,
    Amount,
    Measure,
)

PLAN_INERTIA = Measure("second moment for a unit thickness", "m^4/m", "ft^4/ft")
RIGIDITY = Measure("bending stiffness per length", "kN*m^2/m", "kip*ft^2/ft")


class EnvelopeCheck(NamedTuple):
    """A check with its point on the envelope. ``moment`` is infinite where the wall buckles."""

    check: Check
    column: WallStrip
    moment: float
    cracked: bool | None

    @property
    def axial(self) -> float:
        return float(self.column.axial)


class _Steps:
    """Steps that remember their results, so that later formulas can name them.

    Unlike `StepRecorder`, it keeps each value's own measure, such as a moment per length.
    """

    def __init__(self, values: Mapping[str, Amount]) -> None:
        self.values, self.steps = dict(values), list[Step]()

    def add(
        self, symbol: str, formula: str, result: Amount, note: str = "", clause: str = ""
    ) -> None:
        used = {name: value for name, value in self.values.items() if f"{{{name}}}" in formula}
        self.take(Step(symbol, formula, used, result, clause, note))

    def take(self, *steps: Step) -> None:
        self.steps += steps
        self.values |= {step.symbol: step.result for step in steps}


@dataclass(frozen=True)
class WallCheck:
    """The check of a wall to one code. ``x`` holds the specified values."""

    wall: Wall
    x: Values
    code: PanelCode
    aggregate: str

    @cached_property
    def envelope(self) -> DesignEnvelope:
        return design_envelope(self.wall, self.x, self.code)

    def outcomes(self) -> Iterator[EnvelopeCheck]:
        """For each combination, the worst of its sets of factors at each of two sections."""
        for case in self.wall.combinations:
            for where in ("mid-height", "top"):
                tried = [self._outcome(case, factors, where) for factors in self._factor_sets(case)]
                yield max(tried, key=lambda outcome: outcome.check.utilisation)

    def _factor_sets(self, case: LeadingLoad) -> list[tuple[float, float, float]]:
        f = self.code.factors
        if case.uplift:
            return [(f["favourable"], 0.0, f["wind"])]
        if case.name == "wind":
            return [(f["gamma_g"], f["psi_live"] * f["gamma_q"], f["wind"])]
        leading = (f["gamma_g"], f["gamma_q"], f["psi_wind"] * f["wind"])
        return [leading, (f["gamma_g"] * self.code.permanent_alone, 0.0, 0.0)]

    def _outcome(
        self, case: LeadingLoad, factors: tuple[float, float, float], where: str
    ) -> EnvelopeCheck:
        modulus = self.code.elastic_modulus(self.x["concrete.fc"], self.aggregate)
        column = self.wall.column(self.x, case, factors, modulus.result)
        lines = self._actions(case, factors, column)
        axial, cracked = float(column.axial), None
        if where == "top":
            moment = abs(axial) * max(column.top, lines.values["e_min"])
            lines.add("M_d", "abs({N_d}) * max({e_m}, {e_min})", MOMENT_PER_LENGTH(moment))
        else:
            lines.take(modulus)
            moment, cracked = self._second_order(lines, column)
        demand, capacity = self._resist(lines, axial, moment)
        g, q, w = factors
        check = Check(
            f"service:{case.name}:{where}",
            mode_title(case, where),
            self.code.clauses.section,
            demand,
            capacity,
            tuple(lines.steps),
            Text("{g:.4g} G + {q:.4g} Q + {w:.4g} W", g=float(g), q=float(q), w=float(w)),
            "service",
        )
        return EnvelopeCheck(check, column, moment, cracked)

    def _actions(self, case: LeadingLoad, factors: tuple[float, ...], column: WallStrip) -> _Steps:
        x, loads = self.x, self.wall.loads(self.x, case)
        concentration, t = self.wall.piers.concentration(x), x["panel.thickness"]
        lines = _Steps(
            {
                name: NUMBER(value)
                for name, value in zip(("γ_G", "γ_Q", "γ_W"), factors, strict=True)
            }
            | {
                "t": LENGTH(t),
                "h": LENGTH(column.height),
                "a": NUMBER(concentration),
                "G": LINE_LOAD(x["service.dead"]),
                "Q": LINE_LOAD(x["service.live"]),
                "q": PRESSURE(face_weight(x)),
                "e": LENGTH(x["service.eccentricity"]),
                "e_tol": LENGTH(x["service.erection_tolerance"]),
            }
        )
        concentrated = self.wall.piers.has_openings and not case.uplift
        note = Text("q is the panel's weight per area.")
        weight = "{G} + {q} * {h}"
        if concentrated:
            note = Text("q is the panel's weight per area, and a the piers' greatest ratio.")
            weight = f"{{a}} * ({weight})"
        elif (hold_down_share := self.wall.piers.hold_down_share(x)) < 1:
            note = Text("q is the panel's weight per area, and a_min the piers' least ratio.")
            lines.values["a_min"], weight = NUMBER(hold_down_share), f"{{a_min}} * ({weight})"
        lines.add("N_G", weight, LINE_LOAD(loads.permanent), note)
        formula = "{γ_G} * {N_G}"
        if factors[1] * loads.live:
            formula += " + {γ_Q} * {a} * {Q}" if concentrated else " + {γ_Q} * {Q}"
        if factors[2] * loads.overturning:
            self._overturning(lines, abs(loads.overturning))
            formula += " - {γ_W} * {N_W}" if case.uplift else " + {γ_W} * {N_W}"
        lines.add("N_d", formula, LINE_LOAD(column.axial), clause=self.code.clauses.loads)
        lines.add("e_m", "{e} + {e_tol}", LENGTH(column.top))
        lines.take(self._least_eccentricity())
        return lines

    def _least_eccentricity(self) -> Step:
        if (stated := self.wall.service.least_eccentricity) is not None:
            return Step("e_min", "", {}, stated, note=Text("Stated, in place of the code's."))
        return self.code.least_eccentricity(self.wall.shape.thickness)

    def _overturning(self, lines: _Steps, force: float) -> None:
        x, wall = self.x, self.wall
        lines.values |= {
            "V": FORCE(wall.shear(x)),
            "z": LENGTH(x["service.shear_height"]),
            "l": LENGTH(wall.shape.size[0]),
            "s": NUMBER(x["service.strip"]),
        }
        if wall.piers.has_openings:
            plan = wall.piers.plan(x)
            pier = max(plan.piers, key=lambda pier: float(pier.share / pier.width**2))
            lines.values |= {
                "c": LENGTH(plan.edge_distance),
                "I": PLAN_INERTIA(plan.inertia),
                "h_p": LENGTH(wall.piers.clear_height),
                "s_p": NUMBER(pier.share),
                "b_p": LENGTH(pier.width),
            }
            note = Text(
                "The panel's shear V acts at height z. The piers overturn as one section, whose "
                "edge lies c from its centroid, and the pier of width b_p bends over the "
                "opening's height h_p under its share s_p. s is the share of l that is averaged."
            )
            formula = "{V} * ({z} * {c} / {I} + 3 * {h_p} * {s_p} / {b_p}^2) * (1 - {s})"
            lines.add("N_W", formula, LINE_LOAD(force), note)
        else:
            note = Text(
                "The panel's shear V acts at height z; s is the share of l that is averaged."
            )
            lines.add("N_W", "6 * {V} * {z} / {l}^2 * (1 - {s})", LINE_LOAD(force), note)

    def _second_order(self, lines: _Steps, column: WallStrip) -> tuple[float, bool]:
        """M_d at mid-height, and whether the wall cracks on the way to it."""
        x, t = self.x, self.x["panel.thickness"]
        thermal = (
            THERMAL_EXPANSION * x["service.temperature_difference"] * column.height**2 / (8 * t)
        )
        lines.values |= {
            "e_p": LENGTH(x["service.bow"]),
            "αΔT": NUMBER(THERMAL_EXPANSION * x["service.temperature_difference"]),
            "ψ": NUMBER(x["service.end_ratio"]),
            "w_d": PRESSURE(column.pressure),
            "l_0": LENGTH(column.buckling_length),
        }
        if thermal:
            note = Text("The production bow, and the thermal one.")
            lines.add("e_b", "{e_p} + {αΔT} * {h}^2 / (8 * {t})", LENGTH(column.bow), note)
        else:
            lines.add("e_b", "", LENGTH(column.bow), Text("The production bow."))
        if column.axial > 0:
            lines.add("β_f", "min({γ_G} * {N_G} / {N_d}, 1)", NUMBER(column.sustained))
        if column.pressure:
            lines.values |= {
                "c_p": NUMBER(x["service.pressure_coefficient"]),
                "w": PRESSURE(x["service.wind"]),
            }
            formula = "{γ_W} * {c_p} * {w}" + (" * {a}" if self.wall.piers.has_openings else "")
            lines.add("w_d", formula, PRESSURE(column.pressure))
        lines.values["β_f"] = NUMBER(column.sustained)
        method = self._p_delta if self.wall.service.second_order == "P-delta" else self._magnified
        column = self._first_order(lines, column)
        moment = method(lines, column, x["service.uncracked_stiffness"])
        if math.isinf(moment):
            return moment, False
        given, rupture = {"f_c": STRESS(x["concrete.fc"])}, STRESS(flexural_strength(x))
        lines.take(
            Step("f_r", "0.6 * sqrt({f_c})", given, rupture, "Cordeiro (2016)", empirical=True)
        )
        limit = cracking_moment(lines.values["f_r"], column.axial, t)
        note = Text("M_d exceeds it: the wall cracks, and is analysed again with less stiffness.")
        if moment <= limit:
            note = Text("M_d does not exceed it: the wall stays uncracked.")
        lines.add("M_cr", "({f_r} + {N_d} / {t}) * {t}^2 / 6", MOMENT_PER_LENGTH(limit), note)
        if moment <= limit:
            return moment, False
        return method(lines, column, x["service.cracked_stiffness"]), True

    def _first_order(self, lines: _Steps, column: WallStrip) -> WallStrip:
        """M_1, and a larger bow where the wall's eccentricities fall short of the least one."""
        note = Text("ψ is the ratio of the end eccentricities, and w_d the factored wind pressure.")
        ends = "max(0.6 + 0.4 * {ψ}, 0.4)" if self.wall.has_wind_pressure else "(1 + {ψ}) / 2"
        formula = "abs({N_d}) * {e_m} * " + ends + " + {w_d} * {h}^2 / 8"
        lines.add("M_1", formula, MOMENT_PER_LENGTH(column.first_order), note)
        if column.axial <= 0:
            return column
        needed = lines.values["e_min"] - column.first_order / column.axial
        if needed <= column.bow:
            return column
        note = Text("Raised, so that the first-order eccentricity reaches e_min.")
        lines.add("e_b", "{e_min} - {M_1} / {N_d}", LENGTH(needed), note)
        return column._replace(bow=needed)

    def _rigidity(self, lines: _Steps, column: WallStrip, share: float) -> float:
        lines.values["φ_K"], rigidity = NUMBER(share), share * column.stiffness
        lines.add("EI", "{φ_K} * {E_c} * {t}^3 / (12 * (1 + {β_f}))", RIGIDITY(rigidity))
        return float(rigidity)

    def _p_delta(self, lines: _Steps, column: WallStrip, share: float) -> float:
        rigidity = self._rigidity(lines, column, share)
        critical = 8 * rigidity / column.buckling_length**2
        lines.add("N_cr", "8 * {EI} / {l_0}^2", LINE_LOAD(critical), _buckling_length(column))
        k, deflection = column.second_order_terms(share)
        lines.add("k", "max({N_d}, 0) / {N_cr}", NUMBER(k))
        if k >= 1:
            return math.inf
        formula = "{e_b} + {k} * {e_m} * (1 + {ψ}) / 2 + 5 * {w_d} * {h}^4 / (384 * {EI})"
        lines.add("e_0", formula, LENGTH(deflection))
        moment = column.first_order + column.compression * deflection / (1 - k)
        lines.add("M_d", "{M_1} + max({N_d}, 0) * {e_0} / (1 - {k})", MOMENT_PER_LENGTH(moment))
        return float(moment)

    def _magnified(self, lines: _Steps, column: WallStrip, share: float) -> float:
        rigidity = self._rigidity(lines, column, share)
        critical = 0.75 * math.pi**2 * rigidity / column.buckling_length**2
        formula = "0.75 * pi^2 * {EI} / {l_0}^2"
        lines.add("N_cr", formula, LINE_LOAD(critical), _buckling_length(column))
        if column.axial >= critical:
            return math.inf
        magnifier = 1 / (1 - column.compression / critical)
        lines.add("δ", "1 / (1 - max({N_d}, 0) / {N_cr})", NUMBER(magnifier))
        gradient = 1.0 if column.pressure else moment_gradient(self.x["service.end_ratio"])
        if column.pressure:
            lines.add("C_m", "", NUMBER(gradient), Text("A load acts across the wall."))
        else:
            lines.add("C_m", "max(0.6 + 0.4 * {ψ}, 0.4)", NUMBER(gradient))
        ends = abs(column.axial) * column.top * max(gradient * magnifier, 1)
        moment = ends + magnifier * (column.compression * column.bow + column.wind_moment)
        formula = (
            "max({C_m} * {δ}, 1) * abs({N_d}) * {e_m} "
            "+ {δ} * (max({N_d}, 0) * {e_b} + {w_d} * {h}^2 / 8)"
        )
        lines.add("M_d", formula, MOMENT_PER_LENGTH(moment))
        return float(moment)

    def _resist(self, lines: _Steps, axial: float, moment: float) -> tuple[Amount, Amount]:
        """Demand and capacity: moments, or else the axial force that the wall cannot carry."""
        force = LINE_LOAD(abs(axial))
        if math.isinf(moment):
            lines.add("N", "abs({N_d})", force, Text("It reaches N_cr: the wall buckles."))
            return force, lines.values["N_cr"]
        lines.take(*self.envelope.materials)
        limit = self.envelope.limit(compression=axial > 0)
        if force > limit.result:
            lines.take(limit)
            lines.add("N", "abs({N_d})", force, Text("It lies beyond the end of the envelope."))
            return force, limit.result
        lines.take(*self.envelope.resistance(axial))
        return lines.values["M_d"], lines.values["M_R"]


def _buckling_length(column: WallStrip) -> str:
    factor = float(column.buckling_length / column.height)
    return Text("The buckling length l_0 is {factor:.3f} times the height.", factor=factor)
