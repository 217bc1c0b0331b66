"""The limit analysis of one structure, beside its members' reliability."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from concrete_models.materials.inputs import STEEL_DENSITY
from reliability.probability.problem import Problem, Values
from reliability.probability.results import Analysis, SystemResult
from reliability.probability.settings import Settings
from reliability.units.amounts import MASS, Amount
from stm.limit.mechanisms import Mechanism
from stm.limit.program import CollapseProgram, PlasticModel
from stm.model.truss import Point, read

_MECHANISMS_KEPT = 10


@dataclass(frozen=True)
class CollapseMechanism:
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
    mechanism: CollapseMechanism
    gradient: Mapping[str, float]


@dataclass(frozen=True)
class LimitAnalysis:
    """The collapse load, and the global reliability over ``mechanisms``, the likeliest first.

    ``steel`` is the mass of the ties between their nodes.
    """

    load: CollapseLoad
    system: SystemResult
    mechanisms: tuple[CollapseMechanism, ...]
    redundancy: int
    steel: Amount
    warnings: tuple[str, ...] = ()

    @property
    def likeliest(self) -> CollapseMechanism:
        return self.mechanisms[0] if self.mechanisms else self.load.mechanism


def collapse_at_nominal(plastic: PlasticModel, paths: Iterable[str]) -> CollapseLoad:
    """Return the collapse at the specified inputs, with its gradient by those at ``paths``."""
    inputs = {path: float(value) for path, value in plastic.nominal.items()}
    inputs |= dict.fromkeys(plastic.usual, 0.0)
    program = CollapseProgram(plastic)
    mechanism = Mechanism(program, next(program.solve(Values(inputs))))
    factor = mechanism.solution.factor
    return CollapseLoad(factor, _record(program, mechanism), mechanism.gradient(inputs, paths))


def limit_analysis(
    plastic: PlasticModel, members: Analysis, problem: Callable[[], Problem], settings: Settings
) -> LimitAnalysis:
    """Find the collapse over all the mechanisms that matter.

    A determinate truss collapses when any member fails, so its members' system is the global one.

    Args:
        plastic: The truss.
        members: The analysis of its modes in series.
        problem: Gives the problem of that analysis. Only an indeterminate truss needs it.
        settings: The method and seed for the mechanisms.
    """
    program, redundancy = CollapseProgram(plastic), plastic.mechanics.statics.redundancy
    paths = [v.name for v in members.variables if not v.name.startswith("model.")]
    if redundancy and members.system.status == "estimated":
        from stm.limit.search import global_reliability

        analysis, named = global_reliability(program, problem(), members, settings)
        leading = [m for m in analysis.modes if m.beta is not None][:_MECHANISMS_KEPT]
        found = [named[mode.id] for mode in leading]
    else:
        analysis = replace(members, warnings=())
        leading = [
            m
            for m in members.modes
            if m.beta is not None and m.id in plastic.patterns and not redundancy
        ][:1]
        found = [
            Mechanism(program, program.alone(m.id), program.patterns[m.id][0]) for m in leading
        ]
    mechanisms = tuple(
        replace(_record(program, mechanism), beta=mode.beta, share=mode.share)
        for mode, mechanism in zip(leading, found, strict=True)
    )
    load, steel = collapse_at_nominal(plastic, paths), _steel(plastic)
    return LimitAnalysis(load, analysis.system, mechanisms, redundancy, steel, analysis.warnings)


def _record(program: CollapseProgram, mechanism: Mechanism) -> CollapseMechanism:
    motion = mechanism.solution.motion
    scaled = (motion / (np.abs(motion).max() or 1.0)).round(9) + 0.0
    moves = {
        n.name: (x, y) for n, (x, y) in zip(program.model.truss.nodes, scaled.tolist(), strict=True)
    }
    return CollapseMechanism(mechanism.ids, mechanism.ductile, moves, absent=mechanism.absent)


def _steel(plastic: PlasticModel) -> Amount:
    statics, x = plastic.mechanics.statics, Values(plastic.nominal)
    lengths = statics.at_reference.lengths[:, 0]
    volume = sum(
        np.sum(read(x, tie.area)) * lengths[statics.member_index[tie.name]]
        for tie in statics.truss.ties
        if tie.area is not None
    )
    return MASS(STEEL_DENSITY * volume)
