"""Members chosen from a ground structure by linear programming, for the least tie steel."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from reliability.base.arrays import Array, Real
from stm.layout.design_domain import DesignDomain
from stm.layout.ground import Ground
from stm.layout.skeleton import IDLE, Skeleton, angle_excess

STRUT_COST = 0.06  # Of a tie's, for equal force and length: it only tells equal steel apart.
_INCLINED_COST = 1.1
_PULL_COST = 3.0  # A support that must pull, as this many ties across the region.
_OFFENCE_COST = 3.0
_STRAY_COST = 1.0
_REUSE = 0.05  # Of its price, for a member that another load case has already paid for.
_SOLVES, _CASES = 8, 12


class Style(NamedTuple):
    """What steers the program towards one truss rather than another.

    ``member`` is the share of the steel that one more member must save. With ``strict``, struts
    keep within the code's angles even where they meet no tie. A truss drawn for the
    ``oddest_first`` of the load cases often carries the others too. With ``fans``, a
    bearing that is too short for one strut square to it must spread its force over others.
    """

    member: float
    strict: bool
    reweights: int = 0
    oddest_first: bool = False
    fans: bool = False


def lay_out(
    domain: DesignDomain,
    ground: Ground,
    style: Style,
    inclined: bool,
    start: Skeleton | None = None,
) -> Skeleton | None:
    """A truss for one load case, with what each of the others then needs.

    The members of a ``start`` on the ground's points are taken as paid for.
    """
    if not len(ground.pairs):
        return None
    program = Program(domain, ground, style, inclined)
    chosen = np.zeros((2, len(ground.pairs)), bool)
    case = domain.oddest_case if style.oddest_first else 0
    if start is not None:
        ends = ground.points[ground.pairs][:, :, None]
        first, second = start.points[start.members.T]
        detour = np.linalg.norm(ends - first, axis=3) + np.linalg.norm(ends - second, axis=3)
        along = (detour < start.lengths + 1e-6).all(axis=1)
        chosen = np.array([along @ ~start.is_tie, along @ start.is_tie])
    for step in range(_CASES):
        before, found = chosen, program.carry(domain.loads[case], chosen)
        if found is None or (step and (found == before).all()):
            return None
        chosen, used = found, found.any(axis=0)
        truss = Skeleton(domain, ground.points, ground.pairs[used], chosen[1, used]).straightened()
        if truss.stands:
            truss = truss.tidied().uncrossed()
            return truss if truss.stands else None
        case = int(truss.faults.argmax())
    return None


class Program:
    """Equilibrium of every point, over compressions, tensions and reactions, none negative.

    Forces are in units of the greatest load, and lengths of the region's size.
    """

    def __init__(self, domain: DesignDomain, ground: Ground, style: Style, inclined: bool) -> None:
        self._site, self._ground, self._style = domain, ground, style
        count, square = len(ground.pairs), ground.square
        lengths = ground.lengths / domain.size
        self._allowed = np.array([np.ones(count, bool), square | inclined])
        crowding = (domain.force / domain.bottle / ground.widths) ** 2
        self._costs = np.array(
            [
                STRUT_COST * lengths + 0.03 * np.minimum(crowding, 100),
                lengths * np.where(square, 1.0, _INCLINED_COST) + 0.003 * np.minimum(crowding, 100),
            ]
        )
        if style.strict:
            ways = np.abs(ground.units)[:, None]
            self._costs[0] += _STRAY_COST * (
                ~square & (angle_excess(domain, ways, np.eye(2)) > 0).any(axis=1)
            )
        # Runs along the grid's lines are one member, however many points they pass.
        self._fees = np.where(square, np.minimum(lengths, 0.5), 1.0)
        rows = (2 * ground.pairs[:, :, None] + (0, 1)).reshape(count, 4)
        pulls = np.hstack([ground.units, -ground.units])
        held = [
            (i, sign * np.array(way), terminal.inward)
            for i, terminal in enumerate(domain.terminals)
            for way in terminal.reactions
            for sign in (1, -1)
        ]
        self._holding = [_PULL_COST * (way @ inward < -0.5) + 1e-4 for _, way, inward in held]
        ties = self._allowed[1]
        values = [-pulls.ravel(), pulls[ties].ravel(), *(way for _, way, _ in held)]
        places = [rows.ravel(), rows[ties].ravel(), *((2 * i, 2 * i + 1) for i, _, _ in held)]
        starts = np.cumsum([0, *[4] * (count + int(ties.sum())), *[2] * len(held)])
        self._matrix = sparse.csc_array(
            (np.concatenate(values), np.concatenate(places), starts),
            shape=(2 * len(ground.points), len(starts) - 1),
        )

    def carry(self, loads: Array, have: Real) -> Real | None:
        """``have``, by strut or tie and by pair, with the members that these loads need too.

        The fee for a member and the rule on angles are not linear. So the fee is spread over
        the force that the member last carried, and members at a bad angle are priced out.
        """
        costs = self._costs * np.where(have, _REUSE, 1.0)
        costs[0, have[1]] *= 0.5
        fees = self._style.member * self._fees * ~have.any(axis=0)
        forces, volume = np.full(have.shape, 0.5), 0.3
        for solves in range(_SOLVES + self._style.reweights):
            found = self.solve(loads, costs + fees * volume / (np.maximum(forces, 0.1) + 0.05))
            if found is None:
                return None
            chosen = have | (found > IDLE)
            chosen[0] &= ~chosen[1]
            if solves < self._style.reweights:
                forces, volume = np.where(found > IDLE, found, 0.2), (found * self._costs).sum()
            offenders = self._offenders(chosen, have, found * (solves <= self._style.reweights))
            if self._style.fans:
                offenders[0] |= found[0] > self._post_limits
            if not offenders.any() and solves >= self._style.reweights:
                break
            costs = costs + _OFFENCE_COST * offenders
        return chosen

    @cached_property
    def _post_limits(self) -> Array:
        """What a strut square to a bearing can carry: it is no wider than the bearing."""
        domain, ground = self._site, self._ground
        limits = np.full(len(ground.pairs), np.inf)
        for row, terminal in enumerate(domain.terminals):
            posts = (ground.pairs == row).any(axis=1) & (abs(ground.units @ terminal.normal) > 0.99)
            limits[posts & (terminal.bearing > 0)] = terminal.bearing * domain.bottle / domain.force
        return limits

    def solve(self, loads: Array, costs: Array) -> Array | None:
        wanted = np.zeros(self._matrix.shape[0])
        wanted[: loads.size] = -loads.ravel() / self._site.force
        result = milp(
            np.append(costs[self._allowed], self._holding),
            constraints=LinearConstraint(self._matrix, wanted, wanted),
            options={"presolve": False},
        )
        if not result.success:
            return None
        forces = np.zeros(costs.shape)
        forces[self._allowed] = result.x[: -len(self._holding)]
        return forces

    def _offenders(self, chosen: Real, have: Real, forces: Array) -> Real:
        """Where a strut lies too near a tie: every strut that would, or the tie if it is minor."""
        ground, offenders = self._ground, np.zeros_like(chosen)
        for tie in np.flatnonzero(chosen[1]):
            for node, sign in zip(ground.pairs[tie], (1, -1), strict=True):
                arms, ends = np.nonzero(ground.pairs == node)
                ways = ground.units[arms] * (1 - 2 * ends[:, None])
                bad = arms[angle_excess(self._site, ways, sign * ground.units[tie]) > 1e-9]
                for strut in bad[chosen[0, bad]]:
                    minor = have[0, strut] or forces[1, tie] < 0.3 * forces[0, strut]
                    if minor and not have[1, tie]:
                        offenders[1, tie] = True
                    elif not have[0, strut]:
                        offenders[0, bad[bad != tie]] = True
        return offenders & ~have
