"""What the templates have in common: named groups of bars in one rectangular section."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from reliability.base.arrays import Real
from reliability.base.errors import InputError
from reliability.model.checks import Rule
from reliability.probability.problem import Values
from reliability.units.amounts import LENGTH, Amount
from stm.model.inputs import Bars
from stm.model.truss import read
from stm.templates.base import Template

ROUNDING = 1e-6  # mm


class SectionTemplate(Template):
    """A template whose ``table`` gives its section, and whose main bars are ``tie``."""

    @cached_property
    def widths(self) -> dict[str, Amount]:
        """The width of each group of bars, by its table."""
        shape = self.get(self.table)
        groups = {name: getattr(self, name) for name in type(self).model_fields}
        return {
            name: bars.height(shape.cover, shape.thickness)
            for name, bars in groups.items()
            if isinstance(bars, Bars)
        }

    @cached_property
    def effective_depth(self) -> Amount:
        """d, from the centre of the main tie to the opposite face."""
        return LENGTH(self.get(self.table).height - self.widths["tie"] / 2)

    def implied(self) -> dict[str, Amount]:
        return {f"{name}.width": width for name, width in self.widths.items()}

    def inset(self, x: Values, bars: str) -> Real:
        """Return the distance from a face to the centre of some bars, in mm. It follows the cover.

        Args:
            x: The realised inputs, in N, mm and MPa.
            bars: The name of their table, such as "tie".
        """
        path = f"{self.table}.cover"
        return self.widths[bars] / 2 + (x[path] - self.specified[path])

    def area_of(self, tie: str) -> float:
        """Return the specified area of the ``tie`` of this name, in mm²."""
        area = next(member.area for member in self.truss.ties if member.name == tie)
        return float(read(Values(self.specified), area or 0.0))

    def member_rules(self, x: Values) -> Iterable[Rule]:
        """Check the code's rules for this kind of member. ``x`` has a point for each load case."""
        raise NotImplementedError

    def own_rules(self, x: Values) -> Iterable[Rule]:
        """Check `member_rules` on the load cases ``x``.

        If none of those limits a stated web spacing, a deep beam's limit serves as advice.
        """
        rules = list(self.member_rules(x))
        if self.web_steel.spacing is not None and all(rule.id != "web:spacing" for rule in rules):
            _, spacing = self.design_code.web_rules(self.get(self.table).thickness)
            rules.append(replace(spacing, binding=False))
        return rules

    def ensure_narrow(self, bars: str, most: float) -> None:
        """Refuse a tie that leaves its struts no room.

        Args:
            bars: The name of its table, such as "tie".
            most: Its greatest width, in mm.
        """
        if (width := self.widths[bars]) > most:
            unit = self.get(self.table).height
            raise InputError(
                f"{bars}.width",
                f"a tie {unit.with_value(width)} wide leaves no lever arm. Give at most "
                f"{unit.with_value(most)}, or more depth.",
            )
