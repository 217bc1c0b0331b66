"""Finding a design."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from reliability.base.errors import ConvergenceError, InputError
from reliability.inputs import choose
from reliability.model.structure import Structure
from reliability.presentation.cells import fixed
from reliability.text import Text
from strutwise.sizing import search_1d as line
from strutwise.sizing import search_nd as lattice
from strutwise.sizing.candidates import Ladder, ladder
from strutwise.sizing.costs import Cost, pricing
from strutwise.sizing.results import Design, Sizes, exact, listed
from strutwise.sizing.trials import Point, Trial, Trials
from strutwise.studies.paths import slot_named, slots
from strutwise.studies.ranges import assignments
from strutwise.studies.rows import fixed_means, is_costly
from strutwise.studies.run import with_options
from strutwise.tables.header import name_and_unit

_NAMED = 3


def design(
    model: Structure,
    find: str | Iterable[str] | Mapping[str, object],
    *,
    step: object = None,
    seek: str | None = None,
    cost: Cost | None = None,
    failure_cost: Cost | None = None,
    method: str | None = None,
    seed: int | None = None,
) -> Design:
    """The most economical inputs with which the model meets its code and its target β.

    ``find`` names dotted paths. It may give each a range, as in ``"beam.thickness=300..800 mm"``,
    or a list of available sizes. Values are multiples of ``step``, which is one value or a
    mapping by path. With one input, the search tells whether less or more is economical, unless
    ``seek`` says "smallest" or "largest". With several, it minimises ``cost``: an expression over
    dotted paths, or a function of the model. With ``failure_cost``, it minimises the cost plus
    that times the failure probability.
    """
    model = with_options(model, method, seed)
    trials = Trials(model, _ladders(model, find, step))
    targeted = any(stage.target for stage in model.stages())
    if not targeted and failure_cost is None and not model.check().checks:
        raise InputError("reliability.target_beta", "there is nothing to meet. Set a target.")
    if cost is not None:
        if seek is not None:
            raise InputError("--seek", "the cost decides what is economical. Leave this out.")
        result, point = _by_cost(trials, pricing(trials, cost, failure_cost))
    elif len(trials.ladders) > 1 or failure_cost is not None:
        units = {one.path: getattr(one[0], "unit", "") for one in trials.ladders}
        example = " * ".join(f"{path}[{unit}]" if unit else path for path, unit in units.items())
        raise InputError("--cost", f'state the cost to minimise, like --cost "{example}".')
    else:
        result, point = _along_one(trials, seek, targeted)
    if not any(trial.utilisations for trial in trials.checked.values()):
        result = replace(result, code_alone=None)
    result = _without_solution(trials, result) if point is None else _with(trials, result, point)
    return replace(result, notes=(*fixed_means(model, result.searched), *result.notes))


def _ladders(
    model: Structure, find: str | Iterable[str] | Mapping[str, object], step: object
) -> tuple[Ladder, ...]:
    if not isinstance(find, Mapping):
        find = assignments([find] if isinstance(find, str) else find)
    if not 1 <= len(find) <= lattice.MAX_FOUND:
        raise InputError("--find", f"name from 1 to {lattice.MAX_FOUND} inputs to find.")
    known = slots(model)
    keys = [(slot_named(name, known), unit) for name, unit in map(name_and_unit, find)]
    paths = [slot.path for slot, _ in keys]
    if len(set(paths)) < len(paths):
        raise InputError(max(paths, key=paths.count), "this input is named twice. Keep one.")
    if isinstance(step, Mapping):
        steps = {slot_named(name, known).path: size for name, size in step.items()}
    else:
        stepped = [slot.path for slot, _ in keys if slot.sort != "whole"] or paths
        if step is not None and len(stepped) > 1:
            raise InputError("--step", f'name its input, as in --step "{stepped[0]}={step}".')
        steps = {stepped[0]: step}
    for path in steps.keys() - paths:
        raise InputError(path, "this input has a step, but is not to be found. Add it to --find.")
    return tuple(
        ladder(slot, given, steps.get(slot.path), unit)
        for (slot, unit), given in zip(keys, find.values(), strict=True)
    )


def _outline(trials: Trials, goal: Any, code_alone: Point | None) -> Design:
    return Design(
        trials.model,
        goal,
        searched={one.path: (one[0], one[-1]) for one in trials.ladders},
        steps={one.path: one.step for one in trials.ladders},
        code_alone=None if code_alone is None else trials.values(code_alone),
    )


def _along_one(trials: Trials, seek: str | None, targeted: bool) -> tuple[Design, Point | None]:
    (ladder,) = trials.ladders
    if seek is None:
        goal = "largest" if line.larger_is_economical(trials) else "smallest"
    else:
        goal = choose(seek, ("smallest", "largest"), "--seek")
    way = 1 if goal == "smallest" else -1
    rungs, scan = range(len(ladder))[::way], ladder.scan()[::way]
    by_code = line.first_passing(lambda i: trials.code((i,)), scan)
    result = _outline(trials, goal, None if by_code is None else (by_code,))
    if by_code is None:
        if targeted and not is_costly(trials.model):
            rough = line.first_passing(lambda i: trials.estimate((i,)), scan)
            result = replace(result, beta_alone=_by_beta(trials, rough, rungs))
        return result, None
    guess: int | None = by_code
    if targeted:
        onward = [by_code, *(rung for rung in scan if way * rung > way * by_code)]
        guess = line.first_passing(lambda i: trials.roughly((i,)), onward)
        if guess is None and trials.fully(nearest := _nearest(trials)).passes:
            guess = nearest[0]  # First order was the more cautious.
    found = None if guess is None else line.settled(lambda i: trials.fully((i,)), guess, rungs)
    if found is None:
        return result, None
    if found != rungs[0]:
        result = replace(result, **_limit(trials, (found - way,)))
    if targeted:
        alone: Sizes | None = trials.values((found,))
        if found != rungs[0] and not trials.code((found - way,)).passes:
            rough = line.settled(lambda i: trials.estimate((i,)), found, rungs)
            alone = _by_beta(trials, found if rough is None else rough, rungs)
        result = replace(result, beta_alone=alone)
    return result, (found,)


def _by_beta(trials: Trials, guess: int | None, rungs: range) -> Sizes | None:
    """What the target alone needs, from its first-order ``guess``."""
    rung = None if guess is None else line.settled(lambda i: trials.beta((i,)), guess, rungs)
    return None if rung is None else trials.values((rung,))


def _by_cost(trials: Trials, prices: lattice.Pricing) -> tuple[Design, Point | None]:
    by_code = lattice.cheapest_by_code(trials, prices.cost)
    result = _outline(trials, "expected cost" if prices.failure else "cost", by_code)
    point = None if by_code is None else lattice.cheapest(trials, prices, by_code)
    if point is None or by_code is None:
        return result, None
    costs = {"found": prices.cost(point)}
    if trials.code(by_code).utilisations:
        costs["code_alone"] = prices.cost(by_code)
    if prices.failure:
        risk = prices.failure(point) * lattice.failure_probability(trials.beta(point))
        costs |= {"expected_failure": risk, "expected_total": costs["found"] + risk}
    notes = []
    if len(trials.ladders) > 1 and math.prod(map(len, trials.ladders)) > lattice.EXHAUSTIVE:
        notes.append(
            Text(
                "There are too many combinations to try each, so a cheaper design may lie "
                "elsewhere. Narrower ranges or larger steps let every one be tried."
            )
        )
    return replace(result, costs=costs, notes=tuple(notes)), point


def _with(trials: Trials, result: Design, point: Point) -> Design:
    """The result at the design found."""
    assessment = trials.assessments[point]
    notes = [*result.notes, *_at_ends(trials, point)]
    if not any(stage.target for stage in assessment.stages) and result.goal != "expected cost":
        notes.append(Text("No target β is set, so the code alone decides."))
    if trials.model.reliability.method in ("form", "sorm"):
        notes += _against_sampling(assessment.model)
    return replace(result, found=trials.values(point), assessment=assessment, notes=tuple(notes))


def _at_ends(trials: Trials, point: Point) -> Iterator[Text]:
    for one, index in zip(trials.ladders, point, strict=True):
        if one.step is not None and index in (0, len(one) - 1) and one[index] != 0:
            yield Text(
                "{path} lies at the end of the range searched, {value}. Try a wider one.",
                path=one.path,
                value=exact(one[index]),
            )


def _against_sampling(model: Structure) -> Iterator[Text]:
    """The case's own method decides, but sampling gets its say."""
    try:
        sampled = model.analyse(method="auto", supplements=False)
    except ConvergenceError:
        yield Text("Sampling did not converge, so it does not confirm this design.")
        return
    if sampled.verdict != "pass" and sampled.target is not None:
        yield Text(
            'Sampling does not confirm this design: it gives β = {beta}. Use the method "auto".',
            beta=fixed(sampled.system.assured_beta, limit=sampled.target.beta),
        )


def _nearest(trials: Trials) -> Point:
    def distance(point: Point) -> tuple[int, float]:
        trial = trials.checked[point]
        if trial.passes:  # One that was never analysed ranks behind those that were.
            return trials.estimates[point].distance if point in trials.estimates else (2, math.inf)
        return trial.distance

    anchor = [one.anchor for one in trials.ladders]
    return min(trials.checked, key=lambda point: (distance(point), math.dist(point, anchor)))


def _without_solution(trials: Trials, result: Design) -> Design:
    confirmed = sorted(
        trials.assessments.keys() & {p for p, t in trials.checked.items() if t.passes}
    )
    point = min(confirmed, key=lambda p: trials.beta(p).distance) if confirmed else _nearest(trials)
    trial = trials.fully(point)
    if trial.error is not None:  # Nothing in the range could be judged.
        raise trial.error
    trials.beta(point)
    return replace(
        result,
        nearest=trials.values(point),
        assessment=trials.assessments.get(point),
        blocking=trial.faults,
        reason=Text("No value searched passes. At best, {why}", why=_why(trial)),
    )


def _limit(trials: Trials, beyond: Point) -> dict[str, Any]:
    trial = trials.fully(beyond)
    reason = Text("At {sizes}, {why}", sizes=listed(trials.values(beyond)), why=_why(trial))
    return {"blocking": () if trial.error else trial.faults, "reason": reason}


def _why(trial: Trial) -> Text:
    ids: object = trial.faults[:_NAMED]
    if trial.faults[_NAMED:]:
        ids = Text("{ids} and {count} more", ids=ids, count=len(trial.faults) - _NAMED)
    if trial.outcome == "code":
        return Text("the code is not met in {ids}.", ids=ids)
    if trial.outcome == "beta":
        return Text("β falls short of its target, most of all through {ids}.", ids=ids)
    if trial.outcome == "refused":
        return Text("the case is refused: {error}", error=str(trial.error))
    return Text("there is no convergence: {error}", error=str(trial.error))
