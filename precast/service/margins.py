"""The wall's failure modes, at realised values and with no partial factors.

Cracking halves the stiffness, so the margin at mid-height jumps. It is posed as A ∪ (B ∩ C):
the uncracked wall fails, or the wall cracks and the cracked wall fails. Each part is smooth.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from concrete_models.materials.fibre_action import residual_stress
from concrete_models.materials.inputs import Fibres
from concrete_models.materials.laws.concrete import tensile_strength
from concrete_models.materials.laws.steel import NBR_STEEL_MODULUS
from concrete_models.sections.stress_block import BlockSection
from precast.model.concrete import elastic_modulus, stress_block
from precast.model.materials import (
    PanelConcrete,
    compressive_strength,
    flexural_strength,
    load_effect,
    thickness,
)
from precast.service.wall import LeadingLoad, Wall, WallStrip
from reliability.base.arrays import Real
from reliability.probability.problem import Margin, Values
from reliability.text import Text

HINGE_WIDTH = 2.5  # mm: the Model Code's ultimate crack width in bending.


def mode_title(case: LeadingLoad, where: str) -> str:
    if where == "top":
        return Text("{case}, at the top", case=case.title)
    return Text("{case}, at mid-height", case=case.title)


@dataclass(frozen=True, eq=False)
class RealisedWall:
    """The wall as built. Its material laws do not depend on the code that it is checked to.

    With ``independent_fct``, it cracks at ``concrete.fct``, which then does not follow f_c.
    """

    wall: Wall
    concrete: PanelConcrete
    fibres: Fibres | None
    independent_fct: bool

    def margins(self) -> Iterator[Margin]:
        for case in self.wall.combinations:
            id = f"service:{case.name}:mid-height"
            uncracked, cracks, cracked = (
                Margin(f"{id}:{name}", partial(function, case=case), smooth=True)
                for name, function in (
                    ("uncracked", partial(self._bending, stiffness="uncracked")),
                    ("cracking", self._cracking),
                    ("cracked", partial(self._bending, stiffness="cracked")),
                )
            )
            title = mode_title(case, "mid-height")
            yield Margin.of_cut_sets(id, (uncracked,), (cracks, cracked), title=title)
            top = partial(self._top, case=case)
            yield Margin(f"service:{case.name}:top", top, mode_title(case, "top"), smooth=True)

    def section(self, x: Values) -> BlockSection:
        """The realised section. The block's shape follows the specified class."""
        fc, fck = compressive_strength(x), self.concrete.fc
        fibres = 0.0
        if self.fibres is not None:
            fibres = residual_stress(x, self.fibres, tensile_strength(fc), HINGE_WIDTH)
        eta, depth_ratio, limits = stress_block(fck)
        return BlockSection(
            height=thickness(x),
            stress=eta * fc,
            depth_ratio=depth_ratio,
            limits=limits,
            bars=self.wall.bars(x),
            fy=np.maximum(x["steel.fy"], 0),
            modulus=NBR_STEEL_MODULUS,
            fibres=fibres,
        )

    def column(self, x: Values, case: LeadingLoad) -> WallStrip:
        modulus = elastic_modulus(compressive_strength(x), self.concrete.aggregate)
        effect = load_effect(x)
        return self.wall.column(x, case, (effect, effect, effect), modulus)

    def _resistance(self, x: Values, case: LeadingLoad) -> Real:
        return x.shared(self.section).resistance(x.shared(self.column, case).axial)

    def _bending(self, x: Values, case: LeadingLoad, stiffness: str) -> Real:
        resistance = x.shared(self._resistance, case)
        return x.shared(self.column, case).margin(resistance, _stiffness_share(x, stiffness))

    def _cracking(self, x: Values, case: LeadingLoad) -> Real:
        column = x.shared(self.column, case)
        strength = x["concrete.fct"] if self.independent_fct else flexural_strength(x)
        moment = cracking_moment(strength, column.axial, thickness(x))
        return column.margin(moment, _stiffness_share(x, "uncracked"))

    def _top(self, x: Values, case: LeadingLoad) -> Real:
        column = x.shared(self.column, case)
        return x.shared(self._resistance, case) - np.abs(column.axial) * column.top


def cracking_moment(strength: Real, axial: Real, thickness: Real) -> Real:
    return (strength * thickness + axial) * thickness / 6


def _stiffness_share(x: Values, stiffness: str) -> Real:
    return np.maximum(x[f"service.{stiffness}_stiffness"], 1e-9)
