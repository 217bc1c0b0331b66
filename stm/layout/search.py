"""The search as a whole: several programs, the best of their trusses sized, and those ranked."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from reliability.base.errors import ConvergenceError, FileError, InputError
from reliability.base.progress import advance, listening
from stm.comparison import Rival, compare, ranked
from stm.layout.design_domain import DesignDomain
from stm.layout.ground import grid, ground_structure
from stm.layout.inputs import LayoutInputs
from stm.layout.proposal import Proposal
from stm.layout.simplify import Judged, placed, pruned
from stm.layout.sizing import SPARE_BETA, Sized, size
from stm.layout.skeleton import Skeleton
from stm.layout.topology import Program, Style, lay_out
from stm.plain import StrutAndTie

MAX_MEMBERS = 120
_RESERVE = 1.2  # The first guess at the strength, over the code's, that gives the concrete its β.
_MEMBER = 0.04  # One more member must save this share of the steel.
_MOST_RESERVE = 2.5
_WORSE = 0.15  # A truss that costs this much more than the best, and is no simpler, is left out.
_HOPELESS = 0.5  # A forecast breach that sizing will not mend.
_MOST_SIZED = 6  # In each round.


class Trial(NamedTuple):
    """A ground structure, by its divisions and its depth over the first guess, and its program."""

    divisions: int
    depth: float
    style: Style


# Each later round runs only if the earlier ones gave no truss that passes.
_ROUNDS = (
    (
        Trial(3, 1.0, Style(0.15, False, 2)),
        Trial(4, 1.0, Style(0.04, True, 2, True)),
        Trial(5, 0.7, Style(0.04, False, 2)),
        Trial(5, 1.4, Style(0.15, True, 2, True)),
        Trial(6, 1.0, Style(0.02, True, 0)),
        Trial(7, 1.0, Style(0.08, False, 2, True)),
    ),
    (
        Trial(2, 1.5, Style(0.1, True, 1, fans=True)),
        Trial(4, 2.0, Style(0.04, False, 2, fans=True)),
        Trial(4, 0.5, Style(0.3, False, 2, True)),
        Trial(6, 0.5, Style(0.08, True, 2, fans=True)),
        Trial(8, 1.5, Style(0.04, True, 2)),
        Trial(9, 0.8, Style(0.04, True, 1, True)),
    ),
)


def propose(layout: LayoutInputs) -> Proposal:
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


def _rival(sized: Sized) -> Rival:
    """Analyse a truss in full. Should sampling find it short of its target, size it once more."""

    def analysed(model: StrutAndTie) -> Rival:
        try:
            with listening(None):
                return compare({"": model}).rivals[0]
        except FileError as error:
            raise InputError(error.path, error.problem) from None

    rival = analysed(sized.model)
    if sized.meets_target and (reserve := rival.assessment.governing_stage.beta_surplus) < 0:
        again = size(sized.truss, sized.reserve, spare=2 * SPARE_BETA - reserve)
        return analysed(again.model) if again.meets_code else rival
    return rival


def _shortlist(domain: DesignDomain) -> list[Sized]:
    """Distinct sized trusses: those that pass, or else those that come nearest."""
    wanted, reserve = domain.layout.layout.candidates, _RESERVE
    seen: set[object] = set()
    done: list[tuple[Judged, Sized]] = []
    refusal = None
    for number, trials in enumerate(_ROUNDS, 1):
        pool = sorted(_trusses(domain, trials, reserve), key=lambda found: found.cost(_MEMBER))
        for found in pool:
            good = [judged for judged, sized in done if sized.meets_target]
            hopeless = bool(done) and found.breach > _HOPELESS
            if len(good) >= wanted or len(seen) >= number * _MOST_SIZED or hopeless:
                break
            if found.truss.topology in seen or any(_outdoes(other, found) for other in good):
                continue
            seen.add(found.truss.topology)
            try:
                sized = _sized(found.truss, reserve)
            except InputError as error:
                refusal = error
                continue
            done.append((found, sized))
            reserve = sized.reserve if sized.meets_target else reserve
            advance("Sizing trusses")
            if _beyond_help(sized) and len(done) >= wanted:
                break
        if any(sized.meets_target or _beyond_help(sized) for _, sized in done):
            break
    if not done:
        if refusal is None:
            raise _no_truss(domain)
        if refusal.path.startswith(("random", "correlation")):
            raise refusal
        raise InputError(
            "nodes", f"no truss that was found could be checked ({refusal}) Move a node a little."
        )
    best = sorted((sized for _, sized in done), key=_grade)
    return [sized for sized in best if _grade(sized) == _grade(best[0])][:wanted]


def _sized(truss: Skeleton, reserve: float) -> Sized:
    """Where the concrete falls short, move the nodes to give it more room, and size again."""
    sized = size(truss, reserve)
    if sized.short == 1:
        return sized
    wider = min(1.05 * reserve * sized.short, _MOST_RESERVE)
    return min(sized, size(placed(truss, wider).truss, wider), key=_grade)


def _grade(sized: Sized) -> tuple[bool, bool, float]:
    check = sized.model.check()
    faults = sum(not rule.passes for rule in check.rules) + (check.utilisation or 0.0)
    return not sized.meets_code, not sized.meets_target, 0.0 if sized.meets_code else faults


def _beyond_help(sized: Sized) -> bool:
    """Whether all that is wrong lies in what the user gave, such as a bearing."""
    check = sized.model.check()
    if sized.meets_code:
        return not sized.meets_target and sized.short == 1
    failing = [item.id for item in check.checks if not item.passes]
    failing += [rule.id for rule in check.rules if not rule.passes]
    return all(id.endswith((":bearing", ":load")) or id.startswith("lift:") for id in failing)


def _outdoes(better: Judged, worse: Judged) -> bool:
    """A truss is worth offering beside a better one if it is simpler, lighter, or its equal."""
    more = len(worse.truss.members) - len(better.truss.members)
    dearer = worse.cost(_MEMBER) - better.cost(_MEMBER)
    if more > 0 and math.log(better.steel / worse.steel) < more * _MEMBER / 4:
        return True
    return dearer > _WORSE * (1 + max(-more, 0) / 2)


def _trusses(domain: DesignDomain, trials: tuple[Trial, ...], reserve: float) -> Iterator[Judged]:
    inclined, seen = domain.layout.layout.inclined_ties, set()
    direct = 0
    for divisions, depth, style in trials:
        ground = ground_structure(domain, grid(domain, divisions, depth * domain.inset))
        truss = lay_out(domain, ground, style, inclined)
        advance("Laying out")
        if truss is None or len(truss.members) > MAX_MEMBERS:
            continue
        if style.fans and math.isfinite((whole := placed(truss, reserve)).score):
            yield whole  # Pruning would close the fan again.
        # Placed nodes often make another node needless, and a high fee finds the simplest truss.
        for fee in (style.member, style.member, 0.25):
            truss = pruned(truss, style._replace(member=fee), inclined, reserve)
            if (key := np.sort(truss.points, axis=0).tobytes()) not in seen:
                found = placed(truss, reserve)
                truss = found.truss
                seen |= {key, np.sort(truss.points, axis=0).tobytes()}
                if math.isfinite(found.score):
                    yield found
                direct += len(truss.points) == len(domain.terminals) and found.breach == 0
        if direct >= 2 and len(domain.terminals) <= 3:
            return  # Finer grids will not better a plain triangle that fits.


def _no_truss(domain: DesignDomain) -> InputError:
    """Why nothing was found: a load that cannot reach the supports, or else the search's limits."""
    ground = ground_structure(domain, grid(domain, 9, domain.least_width / 2 + domain.fine))
    free = Program(domain, ground, Style(0, False), inclined=True)
    costs = np.ones((2, len(ground.pairs)))
    for loads in domain.loads[:20]:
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
