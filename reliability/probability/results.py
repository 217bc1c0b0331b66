"""What the methods find. Records only: frozen, and free of margins, so that they pickle."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from reliability.probability.variables import Variable
from reliability.units.amounts import Amount

Status = Literal["estimated", "no failures", "cannot fail", "always fails", "not analysed"]


@dataclass(frozen=True)
class ModeResult:
    """One failure mode by FORM. ``beta`` is signed, and None where no design point was found.

    ``note`` then says why, and ``pf`` is 0, 1, a sampled value or None. ``share`` is the mode's pf
    over the system's. ``alpha`` points towards failure, so it is positive for loads; with
    correlation it is Der Kiureghian's γ. ``importance`` holds its squares, which sum to 1.
    ``partial_factors`` are the implied ones: specified over design value for a resistance, and
    the inverse for a load.
    """

    id: str
    title: str = ""
    beta: float | None = None
    pf: float | None = None
    share: float | None = None
    ductile: bool | None = None
    design_point: Mapping[str, Amount] = field(default_factory=dict)
    alpha: Mapping[str, float] = field(default_factory=dict)
    importance: Mapping[str, float] = field(default_factory=dict)
    partial_factors: Mapping[str, float] = field(default_factory=dict)
    sorm_beta: float | None = None
    note: str = ""
    utilisation: float | None = None
    stage: str = ""

    def __str__(self) -> str:
        if self.beta is None:
            pf = "" if self.pf is None else f", pf = {self.pf:.3g}"
            return f"{self.id}: no β{pf}. {self.note}"
        drivers = sorted(self.importance.items(), key=lambda item: -item[1])[:3]
        facts = [f"β = {self.beta:.3f}", f"pf = {self.pf:.2e}"]
        facts += [] if self.sorm_beta is None else [f"SORM β = {self.sorm_beta:.3f}"]
        facts += [] if self.share is None else [f"share {self.share:.0%}"]
        named = ", ".join(f"{name} {part:.0%}" for name, part in drivers)
        return f"{self.id}: {', '.join(facts)}; driven by {named}"


@dataclass(frozen=True)
class SystemResult:
    """The probability that any mode occurs.

    ``beta`` and ``pf`` are estimates only where ``status`` is "estimated". With "no failures"
    both are None and ``interval`` holds the upper bound; with "cannot fail" pf is 0, and with
    "always fails" it is 1. With "not analysed" there is only a code check. ``interval`` is the
    95 % sampling interval of pf. ``bounds`` (Ditlevsen's), ``simple_bounds`` and the first-order
    values describe the linearised modes.
    """

    method: str
    status: Status = "estimated"
    beta: float | None = None
    pf: float | None = None
    cov: float | None = None
    interval: tuple[float, float] | None = None
    bounds: tuple[float, float] | None = None
    simple_bounds: tuple[float, float] | None = None
    first_order_beta: float | None = None
    first_order_pf: float | None = None
    samples: int = 0
    invalid: int = 0

    def __str__(self) -> str:
        how = [self.method, *([f"{self.samples} samples"] if self.samples else [])]
        how += [] if self.cov is None else [f"CoV {self.cov:.1%}"]
        if self.beta is not None:
            found = f"β = {self.beta:.3f}, pf = {self.pf:.2e}"
        elif self.status == "no failures" and self.interval is not None:
            found = f"no failures, pf < {self.interval[1]:.1e} at 95% confidence"
        else:
            found = self.status
        if self.first_order_beta is not None and self.first_order_beta != self.beta:
            how.append(f"first-order β = {self.first_order_beta:.3f}")
        return f"System: {found} ({', '.join(how)})"

    @property
    def assured_beta(self) -> float:
        """The index to hold against a target: the estimate, or else the bound that is known."""
        from scipy.special import ndtri

        if self.beta is not None:
            return self.beta
        if self.status == "no failures" and self.interval is not None:
            return float(-ndtri(self.interval[1]))
        return math.inf if self.status == "cannot fail" else -math.inf


@dataclass(frozen=True)
class Analysis:
    """The reliability of one problem. ``modes`` run from the likeliest to the least likely.

    ``correlations`` holds the correlation of pairs of linearised modes, for those that matter.
    """

    modes: tuple[ModeResult, ...]
    system: SystemResult
    variables: tuple[Variable, ...] = ()
    correlations: Mapping[tuple[str, str], float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    seed: int = 0

    def __getitem__(self, id: str) -> ModeResult:
        return {mode.id: mode for mode in self.modes}[id]

    def __str__(self) -> str:
        lines = [str(self.system), *(f"  {mode}" for mode in self.modes[:10])]
        lines += [f"  and {len(self.modes) - 10} less likely modes"] if self.modes[10:] else []
        return "\n".join([*lines, *(f"Warning: {warning}" for warning in self.warnings)])

    @property
    def ductility_ratio(self) -> float | None:
        """pf of the likeliest ductile mode over that of the likeliest brittle one."""
        ductile, brittle = (
            max((m.pf for m in self.modes if m.ductile is kind and m.pf is not None), default=None)
            for kind in (True, False)
        )
        if ductile is None or brittle is None or ductile == brittle == 0:
            return None
        return ductile / brittle if brittle else math.inf
