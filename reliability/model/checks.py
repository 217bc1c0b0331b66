"""The records of a code check. Every table and report renders these."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

from reliability.base.rendering import render
from reliability.model.blocks import Table
from reliability.units.amounts import Amount
from reliability.units.display import Display

UTILISATION_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Step:
    """One line of a calculation, which can be repeated with a calculator.

    ``formula`` is arithmetic over ``{symbol}`` fields, such as ``"0.85 * {β_s} * {f′_c}"``, with
    ``+ - * / ^``, ``pi`` and ``sqrt exp log sin cos tan abs min max``. On ``values``, in N, mm
    and MPa, it gives ``result``. An empty formula marks a result that comes from elsewhere, such
    as the truss's statics; ``note`` then says from where. An ``empirical`` formula holds only in
    N, mm and MPa, so its values are always shown in those.
    """

    symbol: str
    formula: str
    values: Mapping[str, float]
    result: Amount
    clause: str = ""
    note: str = ""
    empirical: bool = False


@dataclass(frozen=True)
class Check:
    """A demand against a capacity. ``id`` is also the id of the margin for the same failure."""

    id: str
    title: str
    clause: str
    demand: Amount
    capacity: Amount
    steps: tuple[Step, ...] = ()
    combination: str = ""
    stage: str = ""

    @property
    def utilisation(self) -> float:
        """Demand over capacity; infinite where there is no capacity, so that it never passes."""
        if not self.capacity > 0 or math.isnan(self.demand):
            return math.inf
        return max(self.demand / self.capacity, 0.0)

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1 + UTILISATION_TOLERANCE


@dataclass(frozen=True)
class Rule:
    """A geometric or detailing rule. One that is not ``binding`` only warns when it fails."""

    id: str
    title: str
    clause: str
    status: Literal["pass", "fail", "not checked"]
    detail: str = ""
    binding: bool = True
    stage: str = ""

    @property
    def passes(self) -> bool:
        return self.status != "fail" or not self.binding


@dataclass(frozen=True)
class CodeCheck:
    """Everything that a design code says of a structure.

    ``tables`` show intermediate results, such as member forces. ``details`` is the domain's own
    frozen record of them, from which its figures are drawn. ``display`` holds the units to
    print it in. ``about_beta`` repeats those warnings and assumptions that concern only the
    margins, so that a result with no β can leave them out.
    """

    _renderer: ClassVar[str] = "reliability.presentation.renderers"

    code: str = ""
    checks: tuple[Check, ...] = ()
    rules: tuple[Rule, ...] = ()
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    tables: tuple[Table, ...] = ()
    details: Any = field(default=None, repr=False, compare=False)
    display: Display = field(default_factory=Display, repr=False, compare=False)
    about_beta: tuple[str, ...] = field(default=(), repr=False)

    def __getitem__(self, id: str) -> Check:
        return {check.id: check for check in self.checks}[id]

    def __str__(self) -> str:
        return str(render(self, "check_text"))

    def _repr_html_(self) -> str:
        return str(render(self, "check_html"))

    @property
    def governing(self) -> Check | None:
        """The check with the highest utilisation."""
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def utilisation(self) -> float | None:
        return None if self.governing is None else self.governing.utilisation

    @property
    def not_checked(self) -> tuple[Rule, ...]:
        """What applies to the member, but is outside the verdict."""
        return tuple(rule for rule in self.rules if rule.status == "not checked")

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks) and all(r.passes for r in self.rules)
