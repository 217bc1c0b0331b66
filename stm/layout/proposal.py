"""What the search offers: ranked trusses, and what it decided on the way."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

from reliability.base.errors import InputError
from reliability.model.blocks import Table
from reliability.model.checks import Check
from reliability.presentation.document import Block, Bullets, Document, Facts, Heading
from reliability.presentation.sections.summary import not_checked
from reliability.text import Text
from reliability.units.amounts import FORCE, LENGTH, MOMENT
from reliability.units.display import Display
from stm.comparison import Rival, ranking_table
from stm.layout.edges import cross
from stm.plain import StrutAndTie

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from stm.layout.design_domain import DesignDomain

_NOTABLE = 1e-3  # Of the greatest load times the region's size.


@dataclass(frozen=True, repr=False)
class Proposal:
    """Candidates, named by their rank from "1". ``notes`` holds the remarks on each.

    Those that pass come first, and then the order is that of `stm.compare`.
    """

    rivals: tuple[Rival, ...]
    notes: tuple[tuple[str, ...], ...]

    @classmethod
    def of(cls, domain: "DesignDomain", rivals: Iterable[Rival]) -> Self:
        named = tuple(replace(rival, name=str(rank)) for rank, rival in enumerate(rivals, 1))
        return cls(named, tuple(tuple(_notes(domain, rival)) for rival in named))

    @property
    def model(self) -> StrutAndTie:
        """The best truss."""
        return self.candidate(1)

    def candidate(self, rank: int) -> StrutAndTie:
        """A truss by its rank, from 1."""
        return _model(self._rival(rank))

    def display(self) -> Display:
        return self.model.display()

    def plot(
        self, ax: "Axes | None" = None, *, rank: int = 1, display: Display | None = None
    ) -> "Axes":
        """Draw a truss over the principal stresses of the uncracked region."""
        from stm.layout.plots import plot_stresses

        return plot_stresses(self.candidate(rank), ax, display=display)

    def summary(self, rank: int = 1) -> Document:
        """The ranking, and the remarks on one candidate."""
        self._rival(rank)
        table = ranking_table(self.rivals)
        rows = tuple(
            (row[0], len(_model(rival).truss.members), *row[1:])
            for row, rival in zip(table.rows, self.rivals, strict=True)
        )
        headings = (table.headings[0], Text("Members"), *table.headings[1:])
        blocks: list[Block] = [replace(table, headings=headings, rows=rows)]
        blocks.append(Facts(not_checked(self._rival(rank).assessment.check)))
        if notes := self.notes[rank - 1]:
            blocks += [Heading(Text("Model {rank}", rank=rank), 2), Bullets(notes)]
        return Document(Text("Automatic layout"), tuple(blocks), self.model.title)

    def document(self, rank: int = 1) -> Document:
        """The summary, and each truss over the elastic stresses, with this one first."""
        from stm.layout.plots import stress_figure

        short, chosen = self.summary(rank), self._rival(rank)
        blocks = [*short.blocks, stress_figure(_model(chosen)), chosen.assessment.figures()[0]]
        blocks.append(_bars(_model(chosen)))
        for rival, notes in zip(self.rivals, self.notes, strict=True):
            if rival is not chosen:
                blocks += [Heading(Text("Model {rank}", rank=rival.name), 2)]
                blocks += [*([Bullets(notes)] if notes else []), stress_figure(_model(rival))]
        return replace(short, blocks=tuple(blocks))

    def _rival(self, rank: int) -> Rival:
        if not 1 <= rank <= len(self.rivals):
            raise InputError("rank", f"the search offers {len(self.rivals)}. Count from 1 to that.")
        return self.rivals[rank - 1]

    def __repr__(self) -> str:
        from reliability.presentation.console import plain_text

        return plain_text(self.summary(), self.display())

    def _repr_html_(self) -> str:
        from reliability.presentation.html import html_fragment

        return html_fragment(self.document(), self.display())


def _model(rival: Rival) -> StrutAndTie:
    assert isinstance(rival.assessment.model, StrutAndTie)
    return rival.assessment.model


def _bars(model: StrutAndTie) -> Table:
    words = {
        "hook": Text("hook"),
        "plate": Text("plate"),
        "continuous": Text("continuous"),
    }
    rows = tuple(
        (
            name,
            tie.count,
            tie.diameter,
            tie.width,
            Text("closed stirrups: {count}", count=tie.layers)
            if tie.layers
            else Text("{ends}", ends=[words[end] for end in tie.both_ends]),
        )
        for name, tie in model.ties.items()
    )
    headings = (Text("Tie"), Text("Bars"), Text("Diameter"), Text("Width"), Text("Ends"))
    return Table(Text("Bars of the ties"), headings, rows)


def _is_lifting(check: Check) -> bool:
    return check.id.startswith("lift:") and not check.passes


def _notes(domain: "DesignDomain", rival: Rival) -> Iterator[str]:
    """What fails, and wherever the truss departs from what the user gave."""
    model, result = _model(rival), rival.assessment
    failing = [check.title for check in result.check.checks if not check.passes]
    failing += [rule.title for rule in result.check.rules if not rule.passes]
    lifting = [c.id.partition(":")[2] for c in result.check.checks if _is_lifting(c)]
    if lifting:
        yield Text(
            "These supports lift: {nodes}. If they can pull, give them anchored = true.",
            nodes=lifting,
        )
    if len(failing) > len(lifting):
        yield Text(
            "No truss was found that meets the code. In this one, the nearest: {faults}. Try "
            "longer bearings, a thicker region, stronger concrete or inclined ties.",
            faults=failing[:6],
        )
    elif not failing and result.verdict == "fail" and result.governing:
        yield Text(
            "This truss meets the code, but not the target β. Its likeliest failure: {mode}.",
            mode=result.governing.title,
        )
    joints, statics = model.mechanics.joints, model.mechanics.statics
    x = model.load_cases.values()
    reactions, outside = statics.reactions(x), statics.reactions(x) + statics.loads(x)
    for terminal in domain.terminals:
        if (joint := joints.get(terminal.name)) is None:
            yield Text(
                "Support {node} is not needed. It is left out, with any load that stands on it.",
                node=terminal.name,
            )
            continue
        if (moved := math.dist(joint.point, terminal.point)) > 1e-6 and not terminal.on_edge:
            yield Text(
                "Node {node} is moved {length} further from its edge, along its line of action.",
                node=terminal.name,
                length=LENGTH(moved),
            )
        if (moment := moved * abs(cross(outside[joint.row].T, terminal.inward)).max()) > (
            _NOTABLE * domain.force * domain.size
        ):
            yield Text(
                "Node {node} lies {length} inside the place given, so the truss leaves out a "
                "moment of up to {moment} from the force along its edge.",
                node=terminal.name,
                length=LENGTH(moved),
                moment=MOMENT(moment),
            )
        pull = -(terminal.inward @ reactions[joint.row]).min()
        if terminal.support and terminal.depth < terminal.deepest and pull > 1e-6 * domain.force:
            yield Text(
                "Support {node} must pull, with {force}: anchor it.",
                node=terminal.name,
                force=FORCE(pull),
            )
    if unused := [name for name in domain.hints if name not in model.nodes]:
        yield Text("These nodes were hints, and are not kept: {nodes}.", nodes=unused)
    given, web = domain.layout.web, model.web
    if any(value != given.get(key) for key, value in web.stated().items()):
        yield Text(
            "The web steel is set to ratios of {horizontal:.4f} horizontal and {vertical:.4f} "
            "vertical, at {spacing}, for the code's minimum and the splitting of struts.",
            horizontal=float(web.horizontal_ratio),
            vertical=float(web.vertical_ratio),
            spacing=web.spacing,
        )
    if sum(len(terminal.reactions) for terminal in domain.terminals) > 3:
        yield Text(
            "Statics alone does not fix these reactions, and the truss takes those that need "
            "least steel. See that the supports can give them, and reinforce any tension that "
            "the elastic stresses show away from the ties."
        )
    if statics.is_mechanism:
        yield Text(
            "This truss is a mechanism that balances every combination of these loads. It may "
            "need a diagonal if you move a node or change a load."
        )
