"""The ``frame`` kind."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar, Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from reliability.base.errors import InputError, suggestion
from reliability.base.rendering import render
from reliability.frames import buckling
from reliability.frames.checks import MEASURES, limit_checks, state_tables, title
from reliability.frames.margins import MAX_STARTS, BucklingMargin, LimitMargin, tail_deviations
from reliability.frames.mechanics import FrameMechanics, Solved
from reliability.frames.mesh import FrameMesh
from reliability.frames.screening import FIRST_ORDER_FACTOR, Screening, screen_inputs
from reliability.frames.second_order import CriticalLoad, SecondOrderMechanics
from reliability.frames.solver import Solver
from reliability.frames.stability import PRINTED
from reliability.frames.tables import Limit, Load, Material, Member, Node, Section, as_name
from reliability.inputs import choose
from reliability.model.blocks import Figure
from reliability.model.checks import UTILISATION_TOLERANCE, CodeCheck
from reliability.model.structure import Assessment, Stage, Structure
from reliability.model.supplements import Supplement
from reliability.probability.problem import Margin
from reliability.probability.variables import Variable
from reliability.units.amounts import FORCE, LENGTH, NUMBER, Amount
from reliability.units.symbols import parse_unit

MAX_MEMBERS = 50_000
MAX_LIMITS = 1_000


class Frame(Structure):
    """An elastic plane frame that must not buckle, with limits on displacements and forces."""

    kind: ClassVar[str] = "frame"
    _renderer: ClassVar[str] = "reliability.frames.plots"

    unit: str
    """The unit of the nodes' coordinates, such as "m"."""
    nodes: dict[str, Node]
    """The joints and the supports, by name."""
    materials: dict[str, Material]
    """The moduli, by name. Give a member its own material to let it vary alone."""
    sections: dict[str, Section]
    """The cross-sections, by name. Give a member its own section to let it vary alone."""
    members: dict[str, Member]
    """The beams, columns and braces, by name."""
    loads: dict[str, Load]
    """The loads, by name. They all act together."""
    limits: dict[str, Limit]
    """The failure modes, by name. The frame fails when any is exceeded."""

    @field_validator("unit")
    @classmethod
    def _length_unit(cls, unit: str) -> str:
        parsed = parse_unit(unit)
        if parsed.dimension != LENGTH(1).dimension:
            raise InputError("", f'"{unit}" is not a unit of length. Use one like "m" or "ft".')
        return parsed.symbol

    @field_validator("nodes", "materials", "sections", "members", "loads", "limits", mode="before")
    @classmethod
    def _usable_table(cls, entries: Any, info: ValidationInfo) -> Any:
        most = MAX_LIMITS if info.field_name == "limits" else MAX_MEMBERS
        if not isinstance(entries, Mapping):
            return entries
        if not 0 < len(entries) <= most:
            raise InputError("", f"this table has {len(entries)} entries. Give 1 to {most:,}.")
        named = {as_name(name): entry for name, entry in entries.items()}
        if len(named) < len(entries):
            raise InputError("", "a name is given both as a number and as text. Keep one.")
        return named

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name, member in self.members.items():
            self._known("nodes", member.nodes, f"members.{name}.nodes")
            self._known("materials", [member.material], f"members.{name}.material")
            self._known("sections", [member.section], f"members.{name}.section")
        for name, load in self.loads.items():
            self._known("nodes", load.nodes, f"loads.{name}.nodes")
            self._known("members", load.members, f"loads.{name}.members")
        if buckling.ID in self.limits:
            raise InputError(f"limits.{buckling.ID}", "this name is reserved. Choose another.")
        for name, limit in self.limits.items():
            self._known("nodes", [limit.node], f"limits.{name}.node")
            self._known("nodes", [limit.relative_to], f"limits.{name}.relative_to")
            self._known("members", limit.members, f"limits.{name}.members")
        members = self.members.values()
        for table, used in (
            ("nodes", {name for member in members for name in member.nodes}),
            ("materials", {member.material for member in members}),
            ("sections", {member.section for member in members}),
        ):
            for name in getattr(self, table):
                if name not in used:
                    raise InputError(f"{table}.{name}", "no member uses it. Use it or remove it.")
        for path in self.random:
            if path not in self._nominal and path in self.numbers():
                raise InputError(
                    f"random.{path}",
                    "only moduli, section properties, load magnitudes, limits and the model "
                    "errors of a frame can be random. Remove the entry.",
                )
        _ = self._specified
        return self

    def nominal(self) -> dict[str, Amount]:
        """Return the properties, load magnitudes, limits and model errors, in N, mm and MPa."""
        return dict(self._nominal)

    def check(self) -> CodeCheck:
        """Check buckling and each limit under the specified values, without partial factors."""
        mechanics, solved = self._checked
        return CodeCheck(
            checks=(
                *buckling.checks(self._critical),
                *limit_checks(self.limits, mechanics, solved),
            ),
            rules=buckling.rules(self._critical),
            assumptions=buckling.assumptions(is_second_order=mechanics is self._second_order),
            tables=state_tables(mechanics, solved) if solved else (),
        )

    def stages(self) -> tuple[Stage, ...]:
        """Return one stage, with a margin for each limit, and one for buckling if it can occur.

        The limits share one solution of the frame.
        """
        mechanics, is_remote = self._screened.mechanics, self._screened.is_remote
        solved = mechanics.at(self._means)
        margins, deviations = [], tail_deviations(self._variables)
        for name, limit in self.limits.items():
            g = LimitMargin(mechanics, name, f"limits.{name}.{limit.key}")
            starts = tuple(g.starts(self._means, solved, deviations))
            # Near buckling a limit can be exceeded in a way that the means give no sign of.
            complete = len(starts) <= MAX_STARTS and is_remote
            margins.append(
                Margin(name, g, title(limit), smooth=complete, gradient=g.gradient, starts=starts)
            )
        if self._screened.can_buckle:
            critical = BucklingMargin(self._second_order)
            margins.append(
                Margin(
                    buckling.ID,
                    critical,
                    buckling.TITLE,
                    smooth=is_remote,
                    gradient=critical.gradient,
                )
            )
        return (Stage(tuple(margins), self.reliability.target()),)

    def analyse(
        self,
        *,
        method: str | None = None,
        seed: int | None = None,
        supplements: bool = True,
        screen: bool = False,
    ) -> Assessment:
        """Check the frame, and find how likely it is to buckle or to exceed a limit.

        Args:
            method: How the system's pf is found, in place of ``reliability.method``.
            seed: The seed of the random numbers, in place of ``reliability.seed``.
            supplements: Whether to report the critical load factor at the design point.
            screen: Whether to skip the modes that are far from governing.
        """
        result = super().analyse(method=method, seed=seed, supplements=supplements, screen=screen)
        return (
            replace(result, supplements=self.supplements(result)) if result.why_no_beta else result
        )

    def assess_code(self) -> Assessment:
        """Run the check alone, and return it as a result that can be printed or reported."""
        result = super().assess_code()
        return replace(result, supplements=self.supplements(result))

    def supplements(self, assessment: Assessment) -> tuple[Supplement, ...]:
        """Report the critical load factor, and the order to which the effects were found.

        Args:
            assessment: The result, still without supplements.
        """
        second = self._second_order
        checked = buckling.Finding(self._critical, self._checked[0] is second)
        if assessment.why_no_beta:
            return (buckling.supplement(checked, None),)
        mode = assessment.governing
        point = mode and mode.design_point
        critical = second.critical_load({**self._means, **point}, PRINTED) if point else None
        sampled = buckling.Finding(critical, self._screened.mechanics is second)
        return (buckling.supplement(checked, sampled),)

    def sensitivities(
        self, limit: str, *, method: Literal["adjoint", "direct"] = "adjoint"
    ) -> dict[str, Amount]:
        """Return the exact derivative of a limit's demand by each property and load magnitude.

        The derivatives are taken at the specified values, and each carries its unit.

        Args:
            limit: The name of one of ``limits``.
            method: "adjoint" takes one more solution in all, and "direct" one for each input. Both
                give the same values.

        Raises:
            InputError: If there is no such limit, or the frame buckles under its specified loads.
        """
        self._known("limits", [limit], "limit")
        mechanics, solved = self._checked
        if solved is None:
            raise InputError("loads", "the frame buckles. Stiffen it, or reduce the loads.")
        if choose(method, ("adjoint", "direct"), "method") == "adjoint":
            slopes = mechanics.gradient(solved, limit)
        else:
            place, sign = mechanics.effects[limit].worst(solved.state)
            row = sign * mechanics.effects[limit].rows(solved.state)[[place]]
            slopes = mechanics.direct(solved, row.T, range(len(mechanics.paths)))[:, 0]
        above = self.display().unit(MEASURES.get(self.limits[limit].key, FORCE))
        units = (self._nominal[path].unit for path in mechanics.paths)
        return {
            path: Amount(slope, f"{above}/({below})" if below else above)
            for path, slope, below in zip(mechanics.paths, slopes.tolist(), units, strict=True)
        }

    def figures(self, check: CodeCheck, assessment: Assessment | None = None) -> tuple[Figure, ...]:
        """Return the frame under its specified loads, and at its likeliest design point.

        Args:
            check: This structure's code check.
            assessment: Its analysed result; None to draw the code check alone.
        """
        figures: tuple[Figure, ...] = render(self, "frame_figures", assessment)
        return figures

    @cached_property
    def _mechanics(self) -> FrameMechanics:
        mesh = FrameMesh(self.nodes, self.members, self.loads, parse_unit(self.unit).size)
        return FrameMechanics(Solver(mesh), self.members, self.sections, self.loads, self.limits)

    @cached_property
    def _second_order(self) -> SecondOrderMechanics:
        solver = self._mechanics.solver
        return SecondOrderMechanics(solver, self.members, self.sections, self.loads, self.limits)

    @cached_property
    def _critical(self) -> CriticalLoad:
        return self._second_order.critical_load(self._nominal, PRINTED)

    @cached_property
    def _checked(self) -> tuple[FrameMechanics, Solved | None]:
        """The mechanics of the check, and the state under the specified values if there is one.

        First order serves only far from buckling, and only if it passes no limit that second
        order fails.
        """
        first, second = self._mechanics, self._second_order
        if self._critical.has_buckled:
            return second, None
        solved = second.at(self._nominal)
        turned = (
            first.effects[name].greatest(self._specified.state)[0]
            <= limit.bound * (1 + UTILISATION_TOLERANCE)
            < second.effects[name].greatest(solved.state)[0]
            for name, limit in self.limits.items()
        )
        if self._critical.factor < FIRST_ORDER_FACTOR or any(turned):
            return second, solved
        return first, self._specified

    @cached_property
    def _screened(self) -> Screening:
        """The mechanics of the margins. They are never of lower order than those of the check."""
        first, second, target = self._mechanics, self._second_order, self.reliability.target()
        first.specified(self._means)
        found = screen_inputs(
            first, second, self._means, self._variables, target.beta if target else 0
        )
        return replace(found, mechanics=second) if self._checked[0] is second else found

    @cached_property
    def _variables(self) -> tuple[Variable, ...]:
        return self.variables()

    @cached_property
    def _means(self) -> dict[str, Amount]:
        means = self._nominal | {variable.name: variable.mean for variable in self._variables}
        for path in self._mechanics.paths[: self._mechanics.properties]:
            if means[path] <= 0:
                raise InputError(f"random.{path}", "the mean is not positive. Give a greater one.")
        return means

    @cached_property
    def _specified(self) -> Solved:
        return self._mechanics.specified(self._nominal)

    @cached_property
    def _nominal(self) -> dict[str, Amount]:
        tables: dict[str, Mapping[str, Material | Section | Load | Limit]] = {
            "materials": self.materials,
            "sections": self.sections,
            "loads": self.loads,
            "limits": self.limits,
        }
        return {
            f"{table}.{name}.{key}": value
            for table, entries in tables.items()
            for name, entry in entries.items()
            for key, value in entry
            if isinstance(value, Amount)
        } | {"model.resistance": NUMBER(1), "model.load": NUMBER(1)}

    def _known(self, table: str, names: Iterable[str | None], path: str) -> None:
        known = getattr(self, table)
        for name in names:
            if name is not None and name not in known:
                raise InputError(path, f'"{name}" is not in [{table}]. {suggestion(name, known)}')
