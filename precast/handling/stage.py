"""One handling stage: its cracking and insert checks, and the margins of the same failures."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from precast.codes.base import PanelCode
from precast.handling.inputs import Handling, Lift, Transport
from precast.handling.legs import Leg
from precast.handling.rigging import Insert, Rigging, tipping_margin
from precast.handling.sections import CriticalSection, critical_sections
from precast.handling.steps import insert_steps, leg_steps, maturity_step, stress_steps
from precast.model.materials import PanelConcrete, face_weight, flexural_strength, load_effect
from precast.model.shape import DIRECTIONS
from reliability.base.arrays import Real
from reliability.model.checks import Check, Rule, Step
from reliability.probability.problem import Margin, Values
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH, NUMBER, STRESS

# A peak below this share of the stage's greatest stress is not checked. A lower share adds modes,
# and each costs one FORM search.
NEGLIGIBLE_PEAK = 0.1
# Tipping is a mode if the centre of gravity is within this share of the extent from a support.
NEAR_TIPPING = 0.05


class Peak(NamedTuple):
    """A critical section under its name."""

    id: str
    title: str
    section: CriticalSection | Leg


@dataclass(frozen=True)
class HandlingStage:
    """One stage of handling, with the specified values ``x``.

    With ``independent_fct``, the tensile strength is a variable of its own and does not follow f_c.
    """

    name: str
    table: Handling
    rigging: Rigging
    concrete: PanelConcrete
    x: Values
    independent_fct: bool

    @cached_property
    def peaks(self) -> tuple[Peak, ...]:
        cuts = [s for span in self.rigging.spans for s in critical_sections(span, self.x)]
        found: list[CriticalSection | Leg] = [*cuts, *self.rigging.legs(self.x)]
        stresses = [float(section.stress(self.x)) for section in found]
        # Under a stack, a misplaced spacer can turn any peak into the greatest.
        least = 0 if self.rigging.spans[0].spacers else NEGLIGIBLE_PEAK * max(stresses)
        counts: Counter[str] = Counter()
        peaks = []
        for section, stress in zip(found, stresses, strict=True):
            if stress >= least:
                stem = f"{self.name}:{_mode(section)}"
                counts[stem] += 1
                peaks.append(Peak(f"{stem}:{counts[stem]}", self._title(section), section))
        return tuple(peaks)

    @property
    def maturity(self) -> float:
        return float(self.table.maturity(self.x, self.name, self.concrete))

    def insert_forces(self, x: Values) -> list[tuple[Insert, Real]]:
        """Each insert, with the pull of its sling."""
        inserts = self.rigging.inserts(x)
        if not inserts:
            return []
        along = self.rigging.spans[0]
        weight = face_weight(x) * x.shared(along.shape.profile, along.axis).area
        sine = np.maximum(np.sin(x[f"{self.name}.sling_angle"]), 1e-6)
        return [(each, x[f"{self.name}.factor"] * weight * each.share / sine) for each in inserts]

    def margins(self) -> Iterator[Margin]:
        for id, title, section in self.peaks:
            yield Margin(id, partial(self._cracking, section), title, smooth=True)
        if self._capacity:
            margin = partial(self._pull_out, self._most_loaded)
            yield Margin(f"{self.name}:insert", margin, Text("Most loaded insert"), smooth=True)
        for span, group in product(self.rigging.spans, (0, 1)):
            if tipping_margin(self.x, span, group) < NEAR_TIPPING * span.shape.size[span.axis]:
                id = f"{self.name}:{DIRECTIONS[span.axis]}:tipping:{group + 1}"
                yield Margin(
                    id,
                    partial(tipping_margin, span=span, group=group),
                    Text("The panel tips"),
                    smooth=True,
                )

    def checks(self, code: PanelCode) -> Iterator[Check]:
        safety = code.factors["cracking"]
        x, factor = self.x, self.x[f"{self.name}.factor"]
        cracking = code.cracking_stress(self.concrete.fc, self.maturity, x["panel.thickness"])
        limit = STRESS(cracking.result / safety)
        strength = [*maturity_step(self.name, self.table, self.concrete, x), cracking]
        if safety != 1:
            values = {"f_r": cracking.result, "γ_cr": NUMBER(safety)}
            strength.append(Step("f_lim", "{f_r} / {γ_cr}", values, limit))
        for id, title, section in self.peaks:
            stress = STRESS(factor * section.stress(x))
            if isinstance(section, Leg):
                working = leg_steps(section, x, factor)
            else:
                working = stress_steps(section, x, factor)
            steps = (*working, *strength)
            yield Check(id, title, code.clauses.cracking, stress, limit, steps, stage=self.name)
        if self._capacity:
            insert, force = self.insert_forces(x)[self._most_loaded]
            yield Check(
                f"{self.name}:insert",
                Text("Most loaded insert"),
                f"{self.name}.insert_capacity",
                FORCE(force),
                FORCE(self._capacity),
                insert_steps(self.name, self.rigging.spans[0].shape.net.area, insert.share, x),
                stage=self.name,
            )

    def rules(self) -> Iterator[Rule]:
        table, shape = self.table, self.rigging.spans[0].shape
        if isinstance(table, Lift) and not self._capacity:
            force = FORCE(self.insert_forces(self.x)[self._most_loaded][1])
            detail = Text("No capacity is stated. Each must carry up to {force}.", force=force)
            id = f"{self.name}:inserts"
            yield Rule(id, Text("Lifting inserts"), "", "not checked", detail, stage=self.name)
        if isinstance(table, Transport):
            upright = table.position == "upright"
            yield from table.size_rules(
                *shape.size, shape.thickness, count=table.stack, upright=upright
            )
            yield from table.axle_rules(table.stack * face_weight(self.x) * shape.net.area)

    @property
    def _capacity(self) -> float:
        return (self.table.insert_capacity or 0.0) if isinstance(self.table, Lift) else 0.0

    @cached_property
    def _most_loaded(self) -> int:
        return int(np.argmax([round(i.share, 9) for i in self.rigging.inserts(self.x)]))

    def _strength(self, x: Values) -> Real:
        mature = x["concrete.fct"] if self.independent_fct else flexural_strength(x)
        return mature * self.table.maturity(x, self.name, self.concrete) ** (2 / 3)

    def _cracking(self, section: CriticalSection | Leg, x: Values) -> Real:
        stress = load_effect(x) * x[f"{self.name}.factor"] * section.stress(x)
        return x.shared(self._strength) - stress

    def _pull_out(self, index: int, x: Values) -> Real:
        force = self.insert_forces(x)[index][1]
        return x[f"{self.name}.insert_capacity"] - x["model.load"] * force

    def _title(self, section: CriticalSection | Leg) -> str:
        if isinstance(section, Leg):
            beside = section.part.centroid.coords[0][1 - section.axis]
            return Text(
                "Leg around {other} = {beside}, at {axis} = {at}",
                other="yx"[section.axis],
                beside=LENGTH(beside),
                axis="xy"[section.axis],
                at=LENGTH(round(section.at, 1)),
            )
        axis, at = "xy"[section.span.axis], LENGTH(round(float(section.position(self.x)), 2))
        sense = Text("Sagging") if section.sign > 0 else Text("Hogging")
        if not section.tilt:
            return Text("{sense} at {axis} = {at}", sense=sense, axis=axis, at=at)
        return Text(
            "{sense} at {axis} = {at}, tilted {tilt:g}°",
            sense=sense,
            axis=axis,
            at=at,
            tilt=round(math.degrees(section.tilt), 1),
        )


def _mode(section: CriticalSection | Leg) -> str:
    if isinstance(section, Leg):
        return f"{DIRECTIONS[section.axis]}:leg"
    return f"{DIRECTIONS[section.span.axis]}:{'sagging' if section.sign > 0 else 'hogging'}"
