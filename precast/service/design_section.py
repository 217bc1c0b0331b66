"""A unit length of wall at its design strengths, with the lines of its calculation."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from concrete_models.codes.aci318_19 import walls as aci
from precast.codes import Code
from precast.service.envelope import Strip
from precast.service.wall import Wall
from reliability.base.arrays import Array, Real
from reliability.model.checks import Step
from reliability.probability.problem import Values
from reliability.text import Text
from reliability.units.amounts import AREA_PER_LENGTH, LENGTH, LINE_LOAD, NUMBER, STRESS, Measure

MOMENT_PER_LENGTH = Measure("moment per length", "kN*m/m", "kip*ft/ft")


@dataclass(frozen=True)
class DesignSection:
    """``least_phi`` is ACI's φ in compression; other codes have factored the strengths instead."""

    strip: Strip
    least_phi: float | None
    materials: tuple[Step, ...]

    def phi(self, axis: Real) -> Real:
        if self.least_phi is None:
            return 1.0
        strain = self.strip.strain(axis, self.strip.depths[-1])
        return aci.strength_factor(strain, self.strip.fy / self.strip.modulus, self.least_phi)

    def limit(self, compression: bool) -> Step:
        """The greatest axial force of one sign that the envelope holds."""
        strip, layers = self.strip, len(self.strip.depths)
        values = {"A_s": AREA_PER_LENGTH(layers * strip.area), "f_s": STRESS(strip.fy)}
        if not compression:
            phi = 1.0 if self.least_phi is None else aci.PHI_TENSION
            formula = "{A_s} * {f_s}" if self.least_phi is None else "0.9 * {A_s} * {f_s}"
            return Step("N_R", formula, values, LINE_LOAD(phi * layers * strip.area * strip.fy))
        values |= {"σ_c": STRESS(strip.stress), "t": LENGTH(strip.thickness)}
        steel = values["A_s"]
        if self.least_phi is None:
            squash = strip.forces(strip.full_depth)[0]
            values["σ_s"] = STRESS((squash - strip.stress * strip.thickness) / steel)
            del values["f_s"]
            return Step("N_R", "{σ_c} * {t} + {A_s} * {σ_s}", values, LINE_LOAD(squash))
        squash = strip.stress * (strip.thickness - steel) + steel * strip.fy
        formula = "0.8 * {φ} * ({σ_c} * ({t} - {A_s}) + {A_s} * {f_s})"
        result = LINE_LOAD(aci.AXIAL_CAP * self.least_phi * squash)
        return Step("N_R", formula, values | {"φ": NUMBER(self.least_phi)}, result, "22.4.2")

    def neutral_axis(self, axial: float) -> float:
        if self.least_phi is None:
            return float(self.strip.neutral_axis(axial))
        low, high = self.least_phi, aci.PHI_TENSION
        for _ in range(3):  # φ and the depth set each other: close in on the least φ that agrees.
            trials = np.linspace(low, high, 201)
            depths = self.strip.neutral_axis(axial / trials)
            found = int(np.argmax(trials >= self.phi(depths) - 1e-12))
            low, high = trials[max(found - 1, 0)], trials[found]
        return float(depths[found])

    def resistance(self, axial: float) -> Iterator[Step]:
        """The lines that end in M_R, for a force within the limits."""
        strip, axis = self.strip, self.neutral_axis(axial)
        note = Text("The depth of the neutral axis at which the section carries N_d.")
        yield Step("x", "", {}, LENGTH(axis), note=note)
        block = LENGTH(strip.block * axis)
        yield Step("y", "{λ} * {x}", {"λ": NUMBER(strip.block), "x": LENGTH(axis)}, block)
        values = {"σ_c": STRESS(strip.stress), "y": block, "t": LENGTH(strip.thickness)}
        values["A_1"] = AREA_PER_LENGTH(strip.area)
        top = NUMBER(-strip.strain(axis, 0.0))
        axial_sum, moment_sum = "{σ_c} * {y}", "{σ_c} * {y} * ({t} - {y}) / 2"
        for number, depth in enumerate(strip.depths, 1):
            stress = STRESS(strip.steel_stress(axis, depth))
            strain, d = NUMBER(strip.strain(axis, depth)), f"d_{number}"
            given = {"ε_c": top, d: LENGTH(depth), "x": LENGTH(axis)}
            note = Text("ε_c is the strain of the compressed face. Tension is positive.")
            yield Step(
                f"ε_s{number}", f"{{ε_c}} * ({{{d}}} - {{x}}) / {{x}}", given, strain, note=note
            )
            given = {"E_s": STRESS(strip.modulus), f"ε_s{number}": strain, "f_s": STRESS(strip.fy)}
            formula = f"max(-{{f_s}}, min({{E_s}} * {{ε_s{number}}}, {{f_s}}))"
            yield Step(f"σ_s{number}", formula, given, stress)
            values |= {f"σ_s{number}": stress, f"d_{number}": LENGTH(depth)}
            axial_sum += f" - {{A_1}} * {{σ_s{number}}}"
            moment_sum += f" + {{A_1}} * {{σ_s{number}}} * ({{d_{number}}} - {{t}} / 2)"
        phi, (carried, moment) = self.phi(axis), strip.forces(axis)
        if self.least_phi is not None:
            note = Text("From the strain in the bars furthest from the compressed face.")
            yield Step("φ", "", {}, NUMBER(phi), "21.2.2", note)
            values["φ"] = NUMBER(phi)
            axial_sum, moment_sum = f"{{φ}} * ({axial_sum})", f"{{φ}} * ({moment_sum})"
        note = Text("A_1 is the area of one layer of bars.")
        yield Step("N_R", axial_sum, values, LINE_LOAD(phi * carried), note=note)
        yield Step("M_R", moment_sum, values, MOMENT_PER_LENGTH(phi * moment))

    def envelope(self) -> Array:
        """Rows of M and N, from pure tension to pure compression."""
        points = envelope_points(self.strip)
        axial, moment = self.phi(_depths(self.strip)) * points[:, ::-1].T
        most = self.limit(compression=True).result
        inside = axial < most
        ends = [(np.interp(most, axial, moment), most), (0.0, most)]
        return np.vstack([np.column_stack([moment, axial])[inside], ends])


def envelope_points(strip: Strip) -> Array:
    """Rows of M and N along a section's envelope."""
    return np.column_stack(strip.forces(_depths(strip))[::-1])


def _depths(strip: Strip) -> Real:
    return strip.full_depth * np.linspace(1e-4, 1, 160) ** 2


def design_section(
    wall: Wall, x: Values, code: Code, factors: Mapping[str, float]
) -> DesignSection:
    fck, fy = x["concrete.fc"], x["steel.fy"]
    block = code.block(fck, factors)
    if "steel" in factors:
        values = {"f_y": STRESS(fy), "γ_s": NUMBER(factors["steel"])}
        steel = Step("f_s", "{f_y} / {γ_s}", values, STRESS(fy / factors["steel"]))
    else:
        steel = Step(
            "f_s",
            "min({f_y}, 550)",
            {"f_y": STRESS(fy)},
            STRESS(min(fy, 550)),
            "22.4.2.1",
            empirical=True,
        )
    strip = Strip(
        x["panel.thickness"],
        block.result,
        float(code.block_depth(fck)),
        code.strains(fck),
        *wall.bars(x),
        steel.result,
        code.steel_modulus,
    )
    return DesignSection(strip, factors.get("phi"), (block, steel))
