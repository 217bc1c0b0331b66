"""The design points of all of a problem's cut sets, and the reason wherever there is none."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from reliability.base.arrays import Array
from reliability.base.errors import ConvergenceError
from reliability.methods.form import refinement as form
from reliability.methods.form.corners import corner, tangents
from reliability.methods.form.hlrf import REACH, Iterates, Point, solve_hlrf
from reliability.methods.form.starting_points import scout, spread_out
from reliability.methods.limit_states import Cut, LimitStates
from reliability.methods.systems import parallel

_FINISHED = 30  # So many of the likeliest parts go on to OpenTURNS, one by one.
_SCOUTED = 40  # So many unvouched ones are searched from further starts.
_PATIENCE = 15  # Iterations after which a search is dropped, if its mode is far from governing.
_REMOTE = 8.0
_MANY = 100  # Among more parts than these, remote ones are dropped from the start.
OUT_OF_SIGHT = 12.0  # A vouched search that fails only beyond this has shown enough.


@dataclass(frozen=True, eq=False)
class CutSetResult:
    """What FORM made of one cut set.

    "far" is far from governing, "never" and "always" met no change of sign within reach, and
    "not converged" found no point.
    ``points`` has the nearest design point first. ``beta`` is that of the
    tangent planes there. ``seeds`` lie across the surface from the origin.
    """

    state: Literal["found", "not converged", "far", "never", "always"]
    beta: float = math.nan
    points: tuple[Point, ...] = ()
    cornered: bool = False
    seeds: Array | None = None


def cutoff(beta: float, share: float = 1e-4) -> float:
    """The index of a mode that has at most this share of the pf of a mode at ``beta``."""
    return math.sqrt(max(beta, 0) ** 2 - 2 * math.log(share))


@dataclass
class _Search:
    """All the attempts on one part. ``bound`` is about how near those that failed came."""

    sign: float
    ends: list[tuple[Point, Iterates | None]] = field(default_factory=list)
    bound: float = math.inf
    stalled: Array | None = None
    seeds: Array | None = None
    flat: bool = False

    @property
    def beta(self) -> float:
        return self.ends[0][0].beta if self.ends else math.inf

    def add(self, point: Point, end: Iterates | None) -> None:
        if all(np.linalg.norm(point.u - other.u) > 0.1 for other, _ in self.ends):
            # Of two equally near points the first stays first, so that rounding cannot choose.
            self.ends.append((point, end))
            self.ends.sort(key=lambda found: round(abs(found[0].beta), 5))


def find_design_points(limits: LimitStates, *, screen: bool = False) -> dict[Cut, CutSetResult]:
    """FORM on every cut set. With ``screen``, searches far from governing are dropped early."""
    return _Survey(limits, screen).findings()


class _Survey:
    def __init__(self, limits: LimitStates, screen: bool) -> None:
        self.limits, self.screen = limits, screen
        self.prune_remote = screen or len(limits.parts) > _MANY
        self.cuts = list(dict.fromkeys(cut for cuts in limits.cut_sets for cut in cuts))
        self.alone = {cut[0] for cut in self.cuts if len(cut) == 1}
        modes = list(zip(limits.cut_sets, limits.ductile, strict=True))
        self.kinds = [
            {part for cuts, own in modes if own is kind for cut in cuts for part in cut}
            for kind in (True, False)
        ]
        self.searches = {
            part: _Search(-1.0 if limits.at_origin[part] < 0 else 1.0)
            for part, reads in enumerate(limits.reads)
            if reads
        }

    def findings(self) -> dict[Cut, CutSetResult]:
        limits = self.limits
        origin = np.zeros(limits.space.size)
        self._search(
            (part, start)
            for part in self.searches
            for start in (origin, *map(limits.space.shifted, limits.parts[part].starts))
            if start is origin or start.any()
        )
        self._try_other_starts()
        self._try_kinks()
        if not self.screen:
            self._finish()
        far = self._far()
        parts = [self._finding(part, far) for part in range(len(limits.parts))]
        return {
            cut: parts[cut[0]] if len(cut) == 1 else self._joint(cut, parts, far)
            for cut in self.cuts
        }

    def _far(self, share: float = 1e-4) -> float:
        """The index beyond which a mode has less than this share of pf, and does not matter."""
        betas = (search.beta for part, search in self.searches.items() if part in self.alone)
        return min(cutoff(min(betas, default=math.inf), share), REACH)

    def _search(self, attempts: Iterable[tuple[int, Array]]) -> None:
        groups: dict[bool, list[tuple[int, Array]]] = {}
        for part, start in attempts:
            margin = self.limits.parts[part]
            groups.setdefault(margin.costly and not margin.gradient, []).append((part, start))
        for costly, group in sorted(groups.items()):
            self._descend([part for part, _ in group], np.array([u for _, u in group]), costly)

    def _descend(self, parts: list[int], starts: Array, costly: bool) -> None:
        limits, known, iteration = self.limits, self._far(), count()
        noisy = np.array([limits.noisy(part) for part in parts])
        counts = np.array([part in self.alone for part in parts])
        kinds = [np.array([part in kind for part in parts]) for kind in self.kinds if kind]
        tolerance = form.SCREENING_TOLERANCE if self.screen else form.TOLERANCE
        accepted = form.SCREENING_ACCEPTED if self.screen else form.ACCEPTED

        def abandon(now: Iterates) -> NDArray[np.bool_]:
            if not (self.prune_remote or costly or next(iteration) > _PATIENCE):
                return np.zeros(len(parts), dtype=bool)
            least, most = now.brackets()
            best = np.fmin.reduce(most[counts], initial=math.inf)
            far = min(known, cutoff(best))
            dropped = least > (far if self.screen else max(far, _REMOTE))
            for kind in kinds:  # The ductility ratio needs the likeliest mode of each kind.
                dropped &= ~kind | (least > np.fmin.reduce(most[kind & counts], initial=math.inf))
            if self.prune_remote:  # A lesser mode needs fewer digits.
                dropped |= counts & (least > best + 0.3) & (now.error() < accepted)
            return np.asarray(dropped)

        def value(rows: NDArray[np.intp], u: Array) -> Array:
            return np.array(
                [limits.values([parts[r]], u[k, None])[0, 0] for k, r in enumerate(rows)]
            )

        ends = solve_hlrf(
            lambda rows, u: limits.linearise([parts[row] for row in rows], u),
            starts,
            np.where(noisy, form.NOISY_TOLERANCE, tolerance),
            value=value if costly else None,
            abandon=abandon,
        )
        converged = ends.error() <= np.where(noisy, form.NOISY_ACCEPTED, accepted)
        for k, (part, point) in enumerate(zip(parts, ends.points(), strict=True)):
            search = self.searches[part]
            # A point whose β has the wrong sign lies on the far side of a failure domain.
            sided = point.beta * search.sign > -1e-3 or np.isnan(limits.at_origin[part])
            if converged[k] and sided:
                if abs(point.beta) < REACH:
                    search.add(point, ends.row(k))
            else:
                self._note_stall(part, ends.row(k), point.beta * search.sign)

    def _note_stall(self, part: int, end: Iterates, distance: float) -> None:
        search, radius = self.searches[part], float(np.linalg.norm(end.u))
        if not end.g[0] * search.sign >= 0:
            slack = 2 * math.sqrt(len(self.limits.reads[part]))
            bound = min(radius, distance) if math.isfinite(distance) else radius - slack
        elif distance < REACH:
            bound = radius
        else:
            search.flat |= radius < _REMOTE
            bound = radius if self.limits.parts[part].costly and search.flat else math.inf
        if bound < search.bound:
            search.bound, search.stalled = bound, end.u[0]

    def _try_other_starts(self) -> None:
        limits, far = self.limits, self._far()
        cheap = {part: s for part, s in self.searches.items() if not limits.parts[part].costly}
        wanted = [part for part, s in cheap.items() if not s.ends and (s.flat or s.bound < far)]
        if not self.screen:
            doubted = [p for p in cheap if not limits.parts[p].smooth and p not in wanted]
            wanted += sorted(doubted, key=lambda part: cheap[part].beta)[:_SCOUTED]
        attempts = []
        for part, seeds in zip(wanted, scout(limits, [(part,) for part in wanted]), strict=True):
            cheap[part].seeds = seeds.across
            attempts += [(part, start) for start in seeds.starts(limits.is_smooth((part,)))]
        self._search(attempts)

    def _try_kinks(self) -> None:
        far = self._far()
        for part, search in self.searches.items():
            if search.stalled is None or self.limits.parts[part].costly:
                continue
            if not search.bound < min(far, abs(search.beta) - 0.01):
                continue
            if point := corner(self.limits, (part,), search.stalled, search.sign):
                search.add(point, None)
            elif search.sign > 0 and self._levels_off(part, search.stalled):
                search.bound = math.inf

    def _levels_off(self, part: int, u: Array) -> bool:
        """Whether a margin stops falling here, short of failure, as where a load has vanished."""
        if not (self.limits.is_smooth((part,)) and 0 < np.linalg.norm(u) <= OUT_OF_SIGHT):
            return False
        onward = np.linspace(1, REACH / np.linalg.norm(u), 64)[:, None] * u
        (g,), (slopes,) = self.limits.linearise([part], 1.05 * u[None])
        level = g > REACH * np.linalg.norm(slopes)
        return bool(level and (self.limits.values([part], onward) > 0).all())

    def _finish(self) -> None:
        limits = self.limits
        exact = [p for p, search in self.searches.items() if search.ends and not limits.noisy(p)]
        for part in sorted(exact, key=lambda part: self.searches[part].beta)[:_FINISHED]:
            ends = self.searches[part].ends
            if (end := ends[0][1]) is not None:
                linearise = partial(limits.linearise, [part])
                ends[0] = form.finish(linearise, end, limits.columns([part])), end

    def _finding(self, part: int, far: float) -> CutSetResult:
        if (search := self.searches.get(part)) is None:
            if np.isnan(g := self.limits.at_origin[part]):
                raise ConvergenceError(f"The margin {self.limits.parts[part].id} has no value.")
            return CutSetResult("always" if g < 0 else "never")
        seeds = search.seeds if search.seeds is not None and len(search.seeds) else None
        nearest = math.inf if seeds is None else float(np.linalg.norm(seeds[0]))
        # A point across the surface that is nearer than the design point disproves it.
        if search.ends and nearest > abs(search.beta) - 0.05:
            points = tuple(point for point, _ in search.ends)
            return CutSetResult("found", search.beta, points, search.ends[0][1] is None, seeds)
        bound = min(search.bound, nearest, abs(search.beta))
        if search.sign < 0:
            return CutSetResult("always" if bound > _REMOTE else "not converged", seeds=seeds)
        far = min(far, OUT_OF_SIGHT) if self.limits.is_smooth((part,)) else far
        return CutSetResult(
            "never" if bound >= REACH else "far" if bound > far else "not converged", seeds=seeds
        )

    def _joint(self, cut: Cut, findings: list[CutSetResult], far: float) -> CutSetResult:
        limits = self.limits
        states = {findings[part].state for part in cut}
        if "never" in states:
            return CutSetResult("never")
        if "far" in states:
            return CutSetResult("far")
        parts = tuple(part for part in cut if findings[part].state != "always")
        if len(parts) < 2:
            return findings[parts[0]] if parts else CutSetResult("always")
        found = [findings[part].points[0] for part in parts if findings[part].points]
        found.sort(key=lambda point: -point.beta)
        if (limits.at_origin[list(parts)] <= 0).all():
            if len(found) < len(parts):
                return CutSetResult("not converged")
            return CutSetResult("found", _equivalent(found), (found[0],), True)
        remote = bool(found) and found[0].beta > min(far, OUT_OF_SIGHT)
        limit = far if self.screen else max(far, _REMOTE)
        if self.prune_remote and found:
            rough = _equivalent(found)
            least = max(found[0].beta, rough - 0.3)
            if least > limit:
                return CutSetResult("far")
            if self.screen and len(found) == len(parts) and least > self._far(0.01):
                # So small a share of pf is not worth the search for its corner.
                return CutSetResult("found", rough, (found[0],), True)
        starts = [point.u for point in found if point.beta > 0][:2]
        starts.append(np.zeros(limits.space.size))
        points, seeds = [], None
        if limits.is_smooth(parts) or any(limits.parts[part].costly for part in parts):
            attempts = (corner(limits, parts, start) for start in starts[: 1 if remote else None])
            points = [point] if (point := next(filter(None, attempts), None)) else []
        else:
            seeds = next(scout(limits, [parts])).across
            starts += spread_out(seeds, 3)
            points = [point for start in starts if (point := corner(limits, parts, start))]
        if not points:
            return CutSetResult("far" if remote else "not converged", seeds=seeds)
        return self._at_corners(parts, points, seeds)

    def _at_corners(self, parts: Cut, points: list[Point], seeds: Array | None) -> CutSetResult:
        search = _Search(1.0)
        for point in points:
            search.add(point, None)
        finding = CutSetResult("found", search.beta, tuple(p for p, _ in search.ends), True, seeds)
        planes = tangents(self.limits, parts, finding.points[0].u).points()
        beta = _equivalent([plane for plane in planes if math.isfinite(plane.beta)])
        return replace(finding, beta=max(beta, search.beta)) if beta < REACH else finding


def _equivalent(planes: list[Point]) -> float:
    """The generalised index of a parallel system of these planes."""
    betas, alphas = np.array([p.beta for p in planes]), np.array([p.alpha for p in planes])
    pf = parallel(betas, alphas)
    return float(betas.max() if pf > 1 - 1e-12 else -ndtri(pf))
