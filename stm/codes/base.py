"""The questions that the mechanics put to a design code."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, NamedTuple

import numpy as np

from concrete_models.codes.combination import Combination
from concrete_models.codes.limits import at_least
from concrete_models.materials.inputs import Concrete
from reliability.base.arrays import Real
from reliability.base.errors import InputError
from reliability.model.checks import Rule
from reliability.model.steps import StepRecorder
from reliability.text import Text
from reliability.units.amounts import AREA, LENGTH, STRESS
from stm.codes.members import Beam, Cantilever, Cap, Chord
from stm.model.inputs import Factors, Web
from stm.model.truss import Shape

LOAD_FACTORS = ("gamma_g", "gamma_q", "gamma_n")
_MAIN_BARS = Text("The most that the code counts on in a longitudinal tie")
_OTHER_BARS = Text("The most that the code counts on in hangers, links and web steel")


class Detailing(NamedTuple):
    """The specified detailing of bars at a straight or hooked end.

    ``below`` and ``above`` are the depths of concrete at bars that are nearly horizontal, and
    None at steeper ones. ``spacing`` is between centres. ``at_member_end`` is true at a support,
    a bearing or a hanger. ``edge_cover`` is the cover in the plane of the truss, and ``stirrups``
    the area of web steel that crosses each unit length of one bar in a layer.
    """

    hooked: bool
    diameter: float
    fy: float
    cover: float
    spacing: float
    confined: bool
    bond: str | None
    below: float | None
    above: float | None
    at_member_end: bool = False
    edge_cover: float = math.inf
    stirrups: float = 0.0
    hook_ties: float | None = None

    def has_good_bond(self, by_position: Callable[[float, float], Real]) -> bool:
        """As stated, or else by a code's rule on the concrete below and above."""
        if self.bond is not None:
            return self.bond == "good"
        return self.below is None or self.above is None or bool(by_position(self.below, self.above))


class Objection(NamedTuple):
    """A clause that is not met. One that is not ``binding`` only warns."""

    clause: str
    detail: str
    binding: bool


class Code(ABC):
    """One code, for one concrete and one web.

    With ``design`` off, every partial factor is 1, and the same formulas give the resistances
    of the margins from realised strengths.
    """

    name: ClassVar[str]
    clauses: ClassVar[Mapping[str, str]]
    gravity: ClassVar[tuple[Combination, ...]]
    favourable: ClassVar[float]
    strength_range: ClassVar[tuple[float, float]]
    strongest_steel: ClassVar[float]
    """The most that the yield strength of a longitudinal tie may count for."""
    strongest_stirrups: ClassVar[float] = math.inf
    """The same for hangers, links and web steel, if it is lower."""
    equilibrium: ClassVar[tuple[float, float]] = (1.4, 0.9)
    """The factors on permanent loads that lift a support, and on those that hold it down."""
    has_equilibrium_check: ClassVar[bool] = True
    """False if those factors are our addition. They then decide lifting, and only warn of ties."""
    bracket_load_factor: ClassVar[float] = 1.0
    """γ_n on the loads of a corbel or a dapped end."""
    covers_lightweight: ClassVar[bool] = False
    parameters: ClassVar[Mapping[str, float]] = {}
    angles: ClassVar[tuple[float, float]]
    """The least and the greatest angle between a strut and a tie."""
    angles_bind: ClassVar[bool] = True
    angles_to_chords_only: ClassVar[bool] = False
    counts_crossing_ties: ClassVar[bool] = False
    checks_splitting: ClassVar[bool] = True
    bond_follows_tension: ClassVar[bool] = True
    detailing_read: ClassVar[Mapping[str, str]] = {"straight": "bond", "hook": "bond"}
    """Which of a tie's keys ``bond`` and ``confined`` counts, by the end of its bars."""
    bend_anchors: ClassVar[bool] = True
    """Whether a hook's length is measured round the bend, rather than straight to its back."""

    def __init__(self, concrete: Concrete, web: Web, factors: Factors, *, design: bool) -> None:
        self.fck, self.density, self.web, self.design = concrete.fc, concrete.density, web, design
        stated = {key: float(value) for key, value in factors.numbers().items()}
        for key in stated.keys() - {*self.parameters, *LOAD_FACTORS}:
            raise InputError(f"factors.{key}", f"{self.name} has no such factor. Remove it.")
        self.factors = {**self.parameters, **stated}
        if not design:
            self.factors |= {"gamma_c": 1.0, "gamma_s": 1.0}

    def ensure_covers_concrete(self) -> None:
        """Refuse a strength for which the code's formulas were not written."""
        least, most = self.strength_range
        if not least <= self.fck <= most:
            raise InputError(
                "concrete.fc",
                f"{self.fck} is outside the {STRESS(least)} to {STRESS(most)} that {self.name} "
                "covers. Give a strength in that range.",
            )

    def combinations(self, extra: float = 1.0) -> tuple[Combination, ...]:
        """Load factors: permanent loads unfavourable, then favourable. ``extra`` is γ_n's floor."""
        extra = max(self.factors.get("gamma_n", 1.0), extra)
        rows = list(self.gravity)
        if "gamma_g" in self.factors or "gamma_q" in self.factors:
            permanent = self.factors.get("gamma_g", rows[-1].permanent)
            rows = [Combination(permanent, self.factors.get("gamma_q", rows[-1].variable), "")]
        if self.favourable < rows[-1].permanent:
            rows.append(rows[-1]._replace(permanent=self.favourable))
        return tuple(Combination(extra * g, extra * q, clause) for g, q, clause in rows)

    def equilibrium_factors(self) -> tuple[float, float]:
        """`equilibrium`, unless a γ_g of 1 says that the loads are factored already."""
        return self.equilibrium if self.factors.get("gamma_g", math.inf) > 1 else (1.0, 1.0)

    @abstractmethod
    def strut_strength(
        self, sheet: StepRecorder, fc: Real, shape: Shape, slope: float, ties: int
    ) -> Real:
        """σ_lim of a strut at ``slope`` to the horizontal that ``ties`` ties cross."""

    @abstractmethod
    def node_strength(self, sheet: StepRecorder, fc: Real, kind: str) -> Real:
        """σ_lim of a CCC, CCT or CTT node."""

    def cap_strut_strength(self, sheet: StepRecorder, fc: Real, slope: float, ties: int) -> Real:
        """σ_lim of a pile cap's sloping strut, where the concrete beside it restrains it."""
        return self.strut_strength(sheet, fc, "bottle", slope, ties)

    def counted_yield(self, sheet: StepRecorder, fy: Real, *, longitudinal: bool) -> Real:
        """The yield strength that the code check may count on. The margins take all of it."""
        most = min(self.strongest_steel, math.inf if longitudinal else self.strongest_stirrups)
        if not self.design or np.all(fy <= most):
            return fy
        note = _MAIN_BARS if longitudinal else _OTHER_BARS
        return sheet.step("f_y", "", np.minimum(fy, most), clause=self.clause("grade"), note=note)

    def steel_strength(self, sheet: StepRecorder, fy: Real) -> Real:
        """f_yd."""
        gamma = self.factors["gamma_s"]
        given = {"f_yk": fy, "γ_s": gamma}
        return sheet.step("f_yd", "{f_yk} / {γ_s}", fy / gamma, given, clause=self.clauses["steel"])

    @abstractmethod
    def anchorage(self, sheet: StepRecorder, bars: Detailing, stress: Real) -> tuple[Real, Real]:
        """The length that anchors a design stress σ_sd, and the least length allowed."""

    @abstractmethod
    def bond_stress(self, bars: Detailing, fc: Real, fct: Real) -> Real:
        """τ_lim at realised strengths, with any credit for a hook."""

    @abstractmethod
    def web_limits(self, thickness: float, depth: float | None) -> tuple[float, float]:
        """The least ratio each way and the widest spacing; ``depth`` is a deep beam's d."""

    def web_rules(
        self, thickness: float, depth: float | None = None, slopes: Sequence[float] = ()
    ) -> tuple[Rule, ...]:
        """The distributed steel against `web_limits`. ``slopes`` are those of bottle struts."""
        least, widest = self.web_limits(thickness, depth)
        web, kind = self.web, "web" if depth is None else "deep beam web"
        enough = min(web.horizontal_ratio, web.vertical_ratio) >= least * (1 - 1e-9)
        enough = enough or (bool(slopes) and all(map(self.is_reinforced, slopes)))
        detail = Text(
            "Ratios {horizontal:.4f} horizontal and {vertical:.4f} vertical; at least {least:.4f}.",
            horizontal=float(web.horizontal_ratio),
            vertical=float(web.vertical_ratio),
            least=float(least),
        )
        ratio = rule("web:ratio", Text("Minimum web steel"), self.clauses[kind], enough, detail)
        title, clause = Text("Spacing of web steel"), self.clauses[f"{kind} spacing"]
        if web.spacing is None:
            detail = Text("Give web.spacing; at most {most}.", most=LENGTH(widest))
            return ratio, rule("web:spacing", title, clause, None, detail)
        detail = Text("{spacing}; at most {most}.", spacing=web.spacing, most=LENGTH(widest))
        return ratio, rule("web:spacing", title, clause, web.spacing <= widest + 1e-6, detail)

    def strut_web_rules(self, thickness: float, slopes: Sequence[float]) -> tuple[Rule, ...]:
        """The web steel of a member that has struts in its web.

        ``slopes`` are those of the struts that the concrete beside them does not restrain.
        """
        return self.web_rules(thickness, slopes=slopes)

    def is_reinforced(self, slope: float) -> bool:
        """Whether the web meets a rule for struts at this slope, as bars one way may."""
        return False

    def anchorage_at_support(
        self, bars: Detailing, needed: Real, length: Real, from_face: Real
    ) -> Objection | None:
        """What the code has against bars at a support that pass their G5 check."""
        if "support face" not in self.clauses or np.all(needed <= from_face):
            return None
        detail = Text(
            "From the inner face of the support {length} is at hand, and {needed} is needed.",
            length=LENGTH(np.min(from_face)),
            needed=LENGTH(np.max(needed)),
        )
        return Objection(self.clauses["support face"], detail, binding=True)

    def bar_end_rules(self, bars: Detailing, tie: str, node: str) -> Iterable[Rule]:
        """What the code asks of a straight or hooked end, beside its length."""
        return ()

    def hook_tie_spacing(self, bars: Detailing) -> float | None:
        """The widest spacing of ties round these hooks; None if they need none."""
        return None

    def widest_tie(self, yield_force: float, node: str, thickness: float) -> float:
        """The greatest width advised for bars that bond anchors in a node of this class."""
        return math.inf

    def plain_truss_rules(self, redundancy: int) -> tuple[Rule, ...]:
        """What the code asks of a truss whose kind of member is not known."""
        return ()

    def shear_rules(self, shear: float, thickness: float, depth: float) -> tuple[Rule, ...]:
        """The cap on a deep beam's design shear, if the code has one."""
        return ()

    def thickness_rules(
        self, thickness: float, span: float, height: float, *, continuous: bool
    ) -> Iterable[Rule]:
        """The least thickness of a member that spans between supports."""
        return ()

    def least_flexural_steel(self, beam: Beam, chord: Chord) -> float | None:
        """The least area of a beam's chord; None if this code's rule is not known."""
        return None

    def counts_web_in_flexure(self, beam: Beam) -> bool:
        """Whether this is a deep beam, for which the code states no minimum of its own."""
        return False

    def web_steel_in_tension(self, beam: Beam, chord: Chord) -> float:
        """The web steel that counts towards `least_flexural_steel`, as steel of the chord's.

        That is the horizontal steel over half of d, in a beam that `counts_web_in_flexure`.
        """
        if not self.counts_web_in_flexure(beam):
            return 0.0
        weaker = min((self.web.fy or chord.fy) / chord.fy, 1.0)
        return self.web.horizontal_ratio * beam.thickness * beam.depth(chord) / 2 * weaker

    def beam_rules(self, beam: Beam) -> Iterator[Rule]:
        """The rules of a deep beam, simply supported or continuous."""
        depth, continuous = beam.depth(beam.bottom), beam.top is not None
        yield from self.web_rules(beam.thickness, depth)
        yield from self.shear_rules(beam.shear, beam.thickness, depth)
        yield from self.thickness_rules(
            beam.thickness, beam.span, beam.height, continuous=continuous
        )
        for chord in beam.chords:
            id, clause = f"flexure:{chord.path}", self.clause("flexure")
            title = Text("Minimum flexural steel in {path}", path=chord.path)
            if (least := self.least_flexural_steel(beam, chord)) is None:
                yield rule(id, title, clause, None)
                continue
            web = self.web_steel_in_tension(beam, chord)
            found = at_least(id, title, clause, AREA(chord.area + web), least)
            note = Text(
                "{found}. That includes {web} of web steel.", found=found.detail, web=AREA(web)
            )
            yield replace(found, detail=note) if web else found

    def corbel_rules(self, corbel: Cantilever) -> Iterable[Rule]:
        """The rules of a corbel, which stand in place of the usual web steel."""
        raise self._no_rules_for("a corbel")

    def nib_rules(self, nib: Cantilever) -> Iterable[Rule]:
        """The rules of a dapped end's nib."""
        raise self._no_rules_for("a dapped end")

    def cap_rules(self, cap: Cap) -> Iterable[Rule]:
        """The rules of a cap on two piles."""
        raise self._no_rules_for("a pile cap")

    def _no_rules_for(self, member: str) -> InputError:
        return InputError("code", f"{self.name} has no rules here for {member}. Use another code.")

    def clause(self, topic: str) -> str:
        """The clause on one of the topics of `clauses`; empty if this code names none."""
        return self.clauses.get(topic, "")

    def assumptions(self) -> tuple[str, ...]:
        """How this code was read."""
        return ()


def rule(
    id: str, title: str, clause: str, holds: bool | None, detail: str = "", *, binding: bool = True
) -> Rule:
    """A rule that holds, fails or, with None, was not checked."""
    if holds is None:
        return Rule(id, title, clause, "not checked", detail, binding)
    return Rule(id, title, clause, "pass" if holds else "fail", detail, binding)
