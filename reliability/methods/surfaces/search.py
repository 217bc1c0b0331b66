"""The design point of one margin, by surfaces recentred on it (Bucher and Bourgund 1990)."""

from dataclasses import dataclass

import numpy as np

from reliability.base.arrays import Array
from reliability.base.errors import ConvergenceError, InputError
from reliability.base.progress import advance
from reliability.methods import thresholds
from reliability.methods.form.hlrf import Point
from reliability.methods.form.refinement import design_point
from reliability.methods.space import Space, per_point
from reliability.methods.surfaces.fitting import Design, Surface, levels, plane, quadratic, star
from reliability.probability.problem import Margin


@dataclass(frozen=True)
class SurfacePoint:
    """A design point, and the fit of the last surface in standard deviations of the margin.

    ``miss`` is how far the margin itself put the surface's design point from failure; ``point``
    is corrected by it. ``curvatures`` are the principal ones, positive where they lower pf.
    """

    point: Point
    curvatures: Array
    r_squared: float
    residual: float
    miss: float


class Search:
    """One margin, over the variables that it reads.

    Surfaces are polynomials in y, which has one standard normal value per variable, so that a
    run moves only the variables that the design says. ``y = v @ factor.T`` for independent v.
    """

    def __init__(self, space: Space, margin: Margin, design: Design | None) -> None:
        self._space, self._margin = space, margin
        values = space.values(np.zeros((1, space.size)))
        with np.errstate(all="ignore"):
            self.at_origin = float(per_point(margin.probe(values), 1)[0])
        self._own = sorted(space.index[path] for path in values.read if path in space.index)
        self.size = size = len(self._own)
        # Whichever takes fewer runs, of the two that exist for this size.
        self.design: Design = design or ("central-composite" if size < 5 else "box-behnken")
        if self.design == "box-behnken" and size < 3:
            raise InputError("surface", 'Box-Behnken needs 3 variables. Use "central-composite".')
        if size > (most := thresholds.MAX_SURFACE_VARIABLES[self.design]):
            raise InputError(
                "reliability.method",
                f'"{margin.id}" has {size} random variables, and a {self.design} design takes at '
                f'most {most}. Use the method "form".',
            )
        rows = (np.eye(space.size) if space.factor is None else space.factor)[self._own]
        self._factor = np.linalg.cholesky(rows @ rows.T)
        self._to_space = np.linalg.solve(self._factor, rows)
        self._known = {np.zeros(size).tobytes(): self.at_origin}
        self.surfaces = 0

    @property
    def runs(self) -> int:
        return len(self._known)

    @property
    def failed(self) -> int:
        return sum(not np.isfinite(g) for g in self._known.values())

    def design_points(self, spread: float) -> list[SurfacePoint]:
        """Where each start leads, nearest first, leaving out what lies beyond `NEGLIGIBLE_BETA`."""
        if not self.size:
            return []
        starts = [self._to_space @ self._space.shifted(start) for start in self._margin.starts]
        found = [self._search_from(start, spread) for start in (np.zeros(self.size), *starts)]
        return sorted(filter(None, found), key=lambda f: abs(f.point.beta))

    def _search_from(self, v: Array, spread: float) -> SurfacePoint | None:
        near, last, moved = False, v, np.inf
        for _ in range(thresholds.MAX_SURFACES):
            if spread < thresholds.MIN_SPREAD:
                break
            runs = levels(self.design, self.size) if near else star(self.size)
            centre = self._factor @ v
            g = self._evaluate(centre + spread * runs)
            if not np.isfinite(g).all():
                v, spread = (v, spread / 2) if np.isfinite(g[0]) else ((v + last) / 2, spread)
                continue
            if np.linalg.norm(v) > thresholds.NEGLIGIBLE_BETA and g[0] * self.at_origin > 0:
                return None
            surface = quadratic(centre, spread, runs, g) if near else plane(centre, spread, g)
            self.surfaces += near
            point = (near and self._on_quadratic(surface, v)) or self._on_tangent(surface, v)
            if point is None:
                if near:
                    break
                near = True
                continue
            before, moved = moved, float(np.linalg.norm(point.u - v))
            if near and moved <= spread / 2:
                found = self._confirmed(surface, point)
                if (
                    found.residual <= thresholds.WORST_FIT
                    and abs(found.miss) <= thresholds.WORST_FIT
                ):
                    return found
                spread /= 2
            # Planes are fitted while the design point is far. Once quadratics are, a step
            # that is longer than the last suggests an oscillation, and is halved.
            share = min(1, thresholds.MAX_CENTRE_STEP / moved) if moved else 1
            share /= 2 if near and moved > before else 1
            near, last, v = near or moved < thresholds.QUADRATIC_RANGE, v, v + share * (point.u - v)
        raise ConvergenceError(
            f'The response surfaces of "{self._margin.id}" did not settle on a design point in '
            f"{self.runs} runs, of which {self.failed} had no answer. The margin may be too noisy "
            'or too far from quadratic: try the method "form" or "subset".'
        )

    def _on_quadratic(self, surface: Surface, start: Array) -> Point | None:
        def search(start: Array) -> Point | None:
            return design_point(lambda v: surface(v @ self._factor.T), self.size, start=start)

        point = search(start)
        if point is None:
            return None
        curvatures, directions = self._curvatures(surface, point)
        if (1 + point.beta * curvatures < 0).any():  # A saddle: nearer points lie to the side.
            return search(point.u + directions[np.argmin(point.beta * curvatures)])
        # Far from its runs a quadratic bends back through zero where the margin does not.
        return point if point.alpha @ (surface.linear @ self._factor) < 0 else None

    def _on_tangent(self, surface: Surface, v: Array) -> Point | None:
        slope = surface.linear @ self._factor
        if not (size := float(np.linalg.norm(slope))) > thresholds.FLAT_SLOPE * abs(
            surface.constant
        ):
            return None
        beta = float(surface.constant - slope @ v) / size
        return Point(-beta * slope / size, beta, -slope / size)

    def _curvatures(self, surface: Surface, point: Point) -> tuple[Array, Array]:
        tangents = np.linalg.svd(point.alpha[None])[2][1:]
        across = tangents @ self._factor.T
        bend = across @ surface.hessian @ across.T / self._steepness(surface, point)
        curvatures, directions = np.linalg.eigh(bend)
        return curvatures, directions.T @ tangents

    def _steepness(self, surface: Surface, point: Point) -> float:
        return float(np.linalg.norm(surface.slope(self._factor @ point.u) @ self._factor))

    def _confirmed(self, surface: Surface, point: Point) -> SurfacePoint:
        steepness = self._steepness(surface, point)
        miss = float(self._evaluate((self._factor @ point.u)[None])[0]) / steepness
        beta, alpha = point.beta + miss, point.alpha @ self._to_space
        return SurfacePoint(
            Point(beta * alpha, beta, alpha),
            self._curvatures(surface, point)[0],
            surface.r_squared,
            surface.residual / steepness,
            miss,
        )

    def _evaluate(self, points: Array) -> Array:
        """The margin at these y, in one batch, and never twice at one point."""
        keys = [point.tobytes() for point in points + 0.0]
        if new := {key: k for k, key in enumerate(keys) if key not in self._known}:
            y = np.zeros((len(new), self._space.size))
            y[:, self._own] = points[list(new.values())]
            with np.errstate(all="ignore"):
                g = self._margin.function(self._space.values_at(self._space.marginals(y)))
            self._known.update(zip(new, per_point(g, len(new)).tolist(), strict=True))
            advance(f"Fitting surfaces to {self._margin.id}")
        return np.array([self._known[key] for key in keys])
