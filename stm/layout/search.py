"""The whole layout search: lay out several trusses, size the best of them, and rank those."""

import math
from collections.abc import Iterator

import numpy as np

from reliability.base.errors import ConvergenceError, FileError, InputError
from reliability.base.progress import advance, listening
from stm.comparison import Rival, compare, ranked
from stm.layout import tuning
from stm.layout.design_domain import DesignDomain
from stm.layout.ground import grid, ground_structure
from stm.layout.inputs import LayoutInputs
from stm.layout.proposal import Proposal
from stm.layout.simplify import ScoredTruss, placed, pruned
from stm.layout.sizing import SizedTruss, size
from stm.layout.skeleton import Skeleton
from stm.layout.topology import LeastSteelProgram, lay_out
from stm.layout.trials import ROUNDS, LayoutTrial, TopologyOptions
from stm.plain import StrutAndTie

MAX_MEMBERS = 120


def propose(layout: LayoutInputs) -> Proposal:
    """Search for trusses, size them and rank them, as `Layout.find` describes."""
    domain = DesignDomain(layout)
    chosen = _shortlist(domain)
    rivals, failure = [], None
    for sized in chosen:
        try:
            rivals.append(_rival(sized))
        except ConvergenceError as error:
            failure = error
        advance("Ranking trusses", len(chosen))
    if failure and not rivals:
        raise failure
    passing = [rival for rival in rivals if rival.assessment.verdict == "pass"]
    failing = [rival for rival in rivals if rival.assessment.verdict == "fail"]
    return Proposal.of(domain, (*ranked(passing), *ranked(failing)))


def _rival(sized: SizedTruss) -> Rival:
    """Analyse a truss in full. Should sampling find it short of its target, size it once more."""

    def analysed(model: StrutAndTie) -> Rival:
        try:
            with listening(None):
                return compare({"": model}).rivals[0]
        except FileError as error:
            raise InputError(error.path, error.problem) from None

    rival = analysed(sized.model)
    if sized.meets_target and (beta_surplus := rival.assessment.governing_stage.beta_surplus) < 0:
        again = size(
            sized.truss, sized.strength_factor, spare_beta=2 * tuning.SPARE_BETA - beta_surplus
        )
        return analysed(again.model) if again.meets_code else rival
    return rival


def _shortlist(domain: DesignDomain) -> list[SizedTruss]:
    """Return distinct sized trusses: those that pass, or else those that come nearest."""
    wanted, strength_factor = domain.layout.layout.candidates, tuning.FIRST_STRENGTH_FACTOR
    seen: set[object] = set()
    done: list[tuple[ScoredTruss, SizedTruss]] = []
    refusal = None
    for number, trials in enumerate(ROUNDS, 1):
        pool = sorted(
            _trusses(domain, trials, strength_factor),
            key=lambda found: found.cost(tuning.MEMBER_PENALTY),
        )
        for found in pool:
            good = [scored for scored, sized in done if sized.meets_target]
            unpromising = bool(done) and found.violation > tuning.MOST_VIOLATION_SIZED
            if (
                len(good) >= wanted
                or len(seen) >= number * tuning.MOST_SIZED_PER_ROUND
                or unpromising
            ):
                break
            if found.truss.topology in seen or any(_makes_needless(other, found) for other in good):
                continue
            seen.add(found.truss.topology)
            try:
                sized = _sized(found.truss, strength_factor)
            except InputError as error:
                refusal = error
                continue
            done.append((found, sized))
            strength_factor = sized.strength_factor if sized.meets_target else strength_factor
            advance("Sizing trusses")
            if _fails_by_inputs(sized) and len(done) >= wanted:
                break
        if any(sized.meets_target or _fails_by_inputs(sized) for _, sized in done):
            break
    if not done:
        if refusal is None:
            raise _no_truss(domain)
        if refusal.path.startswith(("random", "correlation")):
            raise refusal
        raise InputError(
            "nodes", f"no truss that was found could be checked ({refusal}) Move a node a little."
        )
    best = sorted((sized for _, sized in done), key=_sort_key)
    return [sized for sized in best if _sort_key(sized) == _sort_key(best[0])][:wanted]


def _sized(truss: Skeleton, strength_factor: float) -> SizedTruss:
    """Where the concrete falls short, move the nodes to give it more room, and size again."""
    sized = size(truss, strength_factor)
    if sized.concrete_shortfall == 1:
        return sized
    wider = min(
        tuning.STRENGTH_FACTOR_STEP * strength_factor * sized.concrete_shortfall,
        tuning.MOST_STRENGTH_FACTOR,
    )
    return min(sized, size(placed(truss, wider).truss, wider), key=_sort_key)


def _sort_key(sized: SizedTruss) -> tuple[bool, bool, float]:
    """Order trusses by the code's verdict, then by β's, and failing ones by how much fails."""
    check = sized.model.check()
    faults = sum(not rule.passes for rule in check.rules) + (check.utilisation or 0.0)
    return not sized.meets_code, not sized.meets_target, 0.0 if sized.meets_code else faults


def _fails_by_inputs(sized: SizedTruss) -> bool:
    """Tell whether all that fails is something that the user gave, such as a bearing."""
    check = sized.model.check()
    if sized.meets_code:
        return not sized.meets_target and sized.concrete_shortfall == 1
    failing = [item.id for item in check.checks if not item.passes]
    failing += [rule.id for rule in check.rules if not rule.passes]
    return all(id.endswith((":bearing", ":load")) or id.startswith("lift:") for id in failing)


def _makes_needless(better: ScoredTruss, worse: ScoredTruss) -> bool:
    """Tell whether ``worse`` adds members for too little saving, or costs too much more."""
    more = len(worse.truss.members) - len(better.truss.members)
    dearer = worse.cost(tuning.MEMBER_PENALTY) - better.cost(tuning.MEMBER_PENALTY)
    if more > 0 and math.log(better.steel / worse.steel) < more * tuning.LEAST_SAVING_PER_MEMBER:
        return True
    return dearer > tuning.MOST_EXTRA_COST * (
        1 + tuning.EXTRA_COST_PER_MEMBER_SAVED * max(-more, 0)
    )


def _trusses(
    domain: DesignDomain, trials: tuple[LayoutTrial, ...], strength_factor: float
) -> Iterator[ScoredTruss]:
    """Yield the simplified trusses of each trial, with their nodes placed."""
    inclined, seen = domain.layout.layout.inclined_ties, set()
    direct = 0
    for divisions, depth_ratio, options in trials:
        ground = ground_structure(domain, grid(domain, divisions, depth_ratio * domain.inset))
        truss = lay_out(domain, ground, options, inclined)
        advance("Laying out")
        if truss is None or len(truss.members) > MAX_MEMBERS:
            continue
        if options.fan_out and math.isfinite((whole := placed(truss, strength_factor)).score):
            yield whole  # Before pruning, which would remove the fan.
        # Moving the nodes often makes another one needless, so prune twice. A third pass, with
        # a high penalty, finds the simplest truss.
        for penalty in (
            options.member_penalty,
            options.member_penalty,
            tuning.SIMPLEST_MEMBER_PENALTY,
        ):
            truss = pruned(
                truss, options._replace(member_penalty=penalty), inclined, strength_factor
            )
            if (key := np.sort(truss.points, axis=0).tobytes()) not in seen:
                found = placed(truss, strength_factor)
                truss = found.truss
                seen |= {key, np.sort(truss.points, axis=0).tobytes()}
                if math.isfinite(found.score):
                    yield found
                direct += len(truss.points) == len(domain.terminals) and found.violation == 0
        if direct >= 2 and len(domain.terminals) <= 3:
            return  # Finer grids will not improve on a plain triangle that fits.


def _no_truss(domain: DesignDomain) -> InputError:
    """Explain why nothing was found: a load has no path to the supports, or a limit was met."""
    ground = ground_structure(
        domain, grid(domain, tuning.DIAGNOSIS_DIVISIONS, domain.least_width / 2 + domain.fine)
    )
    free = LeastSteelProgram(
        domain, ground, TopologyOptions(member_penalty=0, enforce_angles=False), inclined=True
    )
    costs = np.ones((2, len(ground.pairs)))
    for loads in domain.loads[: tuning.DIAGNOSIS_CASES]:
        if free.solve(loads, costs) is None:
            stuck = [
                terminal.name
                for row, terminal in enumerate(domain.terminals)
                if free.solve(loads * (np.arange(len(loads)) == row)[:, None], costs) is None
            ]
            return InputError(
                "region",
                f"there is no load path from node {', '.join(stuck)} to the supports: a member "
                f"needs {domain.length(domain.least_width)} of concrete for its bars and cover, "
                "and a bending moment needs two members. Widen the narrow part, or add a support.",
            )
    if not domain.layout.layout.inclined_ties:
        return InputError(
            "layout.inclined_ties",
            "no load path was found with only horizontal and vertical ties. Set this to true.",
        )
    return InputError(
        "region",
        f"no load path of at most {MAX_MEMBERS} members was found that holds in every load "
        "combination. Simplify the outline or the loads, or add nodes as hints.",
    )
