"""Sizes for a truss, mended against the real code check and then against the target β."""

import math
from contextlib import suppress
from typing import NamedTuple

from reliability.base.errors import ConvergenceError
from reliability.base.progress import listening
from reliability.model.assessment import Assessment
from reliability.model.checks import CodeCheck
from stm.checking.rules import strays
from stm.checking.shapes import MemberShape
from stm.layout.draft import Draft
from stm.layout.skeleton import Skeleton
from stm.mechanics.modes import Mode
from stm.plain import StrutAndTie

_CHECKS, _ANALYSES = 8, 5
SPARE_BETA = 0.08  # Sampled β falls about this far below the first-order one.
_NEAR = 0.4  # A mode whose β lies within this of the target matters to the system.
_STRENGTH_PER_BETA = 0.3  # In logarithms: about the scatter of a margin.
_MOST_WEB = 0.02
_HOOK_UTILISATION = 0.9  # Beyond this a hook gives way to a plate.


class Sized(NamedTuple):
    """``short`` is the factor on the strength of the concrete that the target β still wants."""

    truss: Skeleton
    reserve: float
    model: StrutAndTie
    meets_code: bool
    meets_target: bool
    short: float


def size(truss: Skeleton, reserve: float, spare: float = SPARE_BETA) -> Sized:
    """Aim at the target β and ``spare``, with zones that have this ``reserve`` over the code."""
    draft = Draft(truss, reserve)
    model = _to_code(draft)
    if not model.check().passes:
        concrete = (c.utilisation for c in model.check().checks if _needs_room(c.id))
        return Sized(truss, reserve, model, False, False, min(max([1.0, *concrete]), 2.0))
    if model.why_no_beta():
        return Sized(truss, reserve, model, True, True, 1.0)
    aim, short = model.target().beta + spare, 1.0
    for round_ in range(_ANALYSES):
        if (result := _quickly(model)) is None:
            break
        if (gap := aim - result.system.assured_beta) <= 0:
            return Sized(truss, reserve, model, True, True, 1.0)
        modes, short = {mode.id: mode for mode in model.modes}, 1.0
        # The weakest mode must gain the whole gap, and those near it must keep ahead of it.
        betas = {mode.id: mode.beta for mode in result.modes if mode.beta is not None}
        level = min(min(betas.values(), default=aim) + gap + _NEAR * min(gap, 1), aim + _NEAR)
        for id, beta in betas.items():
            if beta < max(level, aim):
                factor = math.exp(_STRENGTH_PER_BETA * min(max(level, aim) - beta + 0.02, 4.0))
                # Web steel adds little to β until it outdoes the uncracked concrete.
                web = modes[id].family == "G3"
                _strengthen(draft, model, modes[id], max(factor**2, 1.2) if web else factor)
                short = max(short, factor if _needs_room(id) else 1.0)
        stronger = _to_code(draft) if round_ < _ANALYSES - 1 else model
        if not stronger.check().passes or stronger.numbers() == model.numbers():
            break
        model = stronger
    return Sized(truss, reserve, model, True, False, short)


def _quickly(model: StrutAndTie) -> Assessment | None:
    """By FORM, or by sampling where that finds no design point."""
    for method in ("form", "auto"):
        with suppress(ConvergenceError), listening(None):
            return model.analyse(method=method, screen=True, supplements=False)
    return None


def _needs_room(mode: str) -> bool:
    return mode.startswith(("G1", "G2")) and not mode.endswith((":bearing", ":load"))


def _to_code(draft: Draft) -> StrutAndTie:
    """Check, mend what fails, and check again, until nothing more can be mended."""
    model = draft.model()
    for _ in range(_CHECKS):
        _mend(draft, model, model.check())
        mended = draft.model()
        if mended.model_dump(warnings=False) == model.model_dump(warnings=False):
            break
        model = mended
    return model


def _mend(draft: Draft, model: StrutAndTie, check: CodeCheck) -> None:
    modes = {mode.id: mode for mode in model.mechanics.modes}
    for item in (item for item in check.checks if item.id in modes):
        mode = modes[item.id]
        if not item.passes or (mode.family == "G5" and item.utilisation > _HOOK_UTILISATION):
            _strengthen(draft, model, mode, min(1.01 * item.utilisation, 10.0))
    for item in (item for item in check.checks if item.id.startswith("lift:") and not item.passes):
        row = draft.nodes.index(item.id.partition(":")[2])
        if draft.domain.terminals[row].inward[1] < 0:
            draft.from_above.add(row)
    for anchorage in model.mechanics.anchorages:
        if spacing := model.design_code.hook_tie_spacing(anchorage.bars):
            member = draft.members.index(anchorage.tie.name)
            draft.hook_ties[member] = spacing / anchorage.bars.diameter
    shapes = model.mechanics.shapes
    draft.bottles |= {draft.members.index(name) for name in shapes if shapes[name] == "bottle"}
    for rule in check.rules:
        short = rule.id.startswith("anchorage:") and not rule.id.endswith(":ties")
        if short and rule.status == "fail":
            tie, node = rule.id.split(":")[1:3]
            draft.plates.add((draft.members.index(tie), draft.nodes.index(node)))
    for shape in strays(model.truss, check.details):
        if isinstance(shape, MemberShape):
            draft.narrowed[draft.members.index(shape.name)] = 0.93 * shape.width


def _strengthen(draft: Draft, model: StrutAndTie, mode: Mode, factor: float) -> None:
    member = draft.members.index(mode.member) if mode.member else -1
    if mode.family == "G4":
        tie = model.ties[draft.members[member]]
        area = (tie.count or 0) * math.pi / 4 * (tie.diameter or 0) ** 2
        draft.areas[member] = max(draft.areas[member], factor * area)
    elif mode.family == "G5":
        draft.plates.add((member, draft.nodes.index(mode.node or "")))
    elif mode.family == "G3":
        ratio = min(model.web.horizontal_ratio, model.web.vertical_ratio)
        draft.web = min(max(draft.web, factor * max(ratio, 1e-3)), _MOST_WEB)
    elif _needs_room(mode.id):
        nodes = draft.nodes.index(mode.node) if mode.node else draft.truss.members[member]
        draft.zones[nodes] *= factor
