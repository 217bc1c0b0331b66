"""The limit analysis of one structure, beside its members' reliability."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from concrete_models.materials.inputs import STEEL_DENSITY
from reliability.base.errors import InputError, suggestion
from reliability.model.assessment import Assessment
from reliability.probability.problem import Values
from reliability.probability.results import SystemResult
from reliability.probability.variables import Random
from reliability.units.amounts import MASS, Amount
from stm.limit.mechanisms import Mechanism
from stm.limit.program import Program
from stm.model.truss import Point, read

if TYPE_CHECKING:
    from stm.structure.base import TrussStructure

_MECHANISMS_KEPT = 10


@dataclass(frozen=True)
class Collapse:
    """A mechanism: the modes that occur together in it, and how each node moves, to any scale.

    It occurs without the variable loads at the paths ``absent``.
    """

    modes: tuple[str, ...]
    ductile: bool
    motion: Mapping[str, Point]
    beta: float | None = None
    share: float | None = None
    absent: tuple[str, ...] = ()


@dataclass(frozen=True)
class CollapseLoad:
    """λ_R at the specified values, with no factors; its mechanism; and dλ_R/dx in N, mm and MPa."""

    factor: float
    mechanism: Collapse
    gradient: Mapping[str, float]


@dataclass(frozen=True)
class LimitAnalysis:
    """The collapse load, and the global reliability over ``mechanisms``, the likeliest first.

    ``steel`` is the mass of the ties between their nodes.
    """

    load: CollapseLoad
    system: SystemResult
    mechanisms: tuple[Collapse, ...]
    redundancy: int
    steel: Amount
    warnings: tuple[str, ...] = ()

    @property
    def likeliest(self) -> Collapse:
        return self.mechanisms[0] if self.mechanisms else self.load.mechanism


def collapse_load(structure: "TrussStructure", paths: Iterable[str] = ()) -> CollapseLoad:
    """The multiple of the specified loads at which a rigid-plastic truss collapses.

    The gradient is given for the inputs at ``paths``.
    """
    inputs, paths = {path: float(value) for path, value in structure.nominal().items()}, [*paths]
    for path in paths:
        if path not in inputs:
            raise InputError(path, f"no such input. {suggestion(path, inputs)}")
    if fixed := set(paths) - {variable.name for variable in structure.variables()}:
        # A truss may build in whatever is not listed as random, such as its coordinates.
        listed = dict.fromkeys(fixed, Random(distribution="constant"))
        structure = structure.replace({"random": structure.random | listed})
    program = Program(structure)
    mechanism = Mechanism(program, next(program.solve(Values(inputs))))
    factor = mechanism.solution.factor
    return CollapseLoad(factor, _record(program, mechanism), mechanism.gradient(inputs, paths))


def limit_analysis(structure: "TrussStructure", assessment: Assessment) -> LimitAnalysis:
    """Collapse over all the mechanisms that matter.

    A determinate truss collapses when any member fails, so its members' system is the global one.
    """
    members, program = assessment.governing_stage.analysis, Program(structure)
    redundancy = program.model.statics.redundancy
    paths = [v.name for v in members.variables if not v.name.startswith("model.")]
    if redundancy and members.system.status == "estimated":
        from stm.limit.search import global_reliability

        problem = structure.problems()[0][1]
        analysis, named = global_reliability(program, problem, members, structure.reliability)
        leading = [m for m in analysis.modes if m.beta is not None][:_MECHANISMS_KEPT]
        found = [named[mode.id] for mode in leading]
    else:
        analysis = replace(members, warnings=())
        leading = [m for m in members.modes if m.beta is not None and not redundancy][:1]
        found = [
            Mechanism(program, program.alone(m.id), program.patterns[m.id][0]) for m in leading
        ]
    mechanisms = tuple(
        replace(_record(program, mechanism), beta=mode.beta, share=mode.share)
        for mode, mechanism in zip(leading, found, strict=True)
    )
    load = collapse_load(structure, paths)
    steel = _steel(structure)
    return LimitAnalysis(load, analysis.system, mechanisms, redundancy, steel, analysis.warnings)


def _record(program: Program, mechanism: Mechanism) -> Collapse:
    motion = mechanism.solution.motion
    scaled = (motion / (np.abs(motion).max() or 1.0)).round(9) + 0.0
    moves = {
        n.name: (x, y) for n, (x, y) in zip(program.model.truss.nodes, scaled.tolist(), strict=True)
    }
    modes = tuple(mode.id for mode in mechanism.modes)
    return Collapse(modes, mechanism.ductile, moves, absent=mechanism.absent)


def _steel(structure: "TrussStructure") -> Amount:
    statics, x = structure.mechanics.statics, Values(structure.nominal())
    lengths = statics.at_reference.lengths[:, 0]
    volume = sum(
        np.sum(read(x, tie.area)) * lengths[statics.member_index[tie.name]]
        for tie in structure.truss.ties
        if tie.area is not None
    )
    return MASS(STEEL_DENSITY * volume)
