"""Rules of corbels and nibs that several codes share, each with its own numbers."""

from reliability.model.checks import Rule
from reliability.text import Text
from reliability.units.amounts import AREA, LENGTH
from stm.codes.base import Code, rule
from stm.codes.members import Cantilever

SLACK = 1 + 1e-9  # So that a value at its limit is not failed by round-off.
MINIMUM_TIE = Text("Minimum area of the tie")
SHEAR_FRICTION = Text("Shear friction at the face")
GREATEST_SHEAR = Text("Greatest shear in a corbel")


def links_rule(
    code: Code, clause: str, b: Cantilever, height: float, least: float, *, binding: bool = True
) -> Rule:
    """Horizontal web steel over a ``height``, counted as steel of the tie's strength."""
    area = code.web.horizontal_ratio * b.thickness * height * min((code.web.fy or b.fy) / b.fy, 1)
    detail = Text(
        "{area} over a depth of {height}; at least {least}.",
        area=AREA(area),
        height=LENGTH(height),
        least=AREA(least),
    )
    title, holds = Text("Closed horizontal links"), bool(area * SLACK >= least)
    return rule("corbel:links", title, clause, holds, detail, binding=binding)


def span_rule(clause: str, b: Cantilever, most: float) -> Rule:
    """The greatest a/d."""
    ratio = b.span / b.depth
    detail = Text("a/d = {ratio:.2f}; at most {most:g}.", ratio=ratio, most=most)
    return rule("corbel:span", Text("Short enough for a corbel"), clause, ratio <= most, detail)


def bearing_edge(clause: str = "") -> Rule:
    """The concrete past the bearing may break away, unless the bars hold it."""
    detail = Text("The bearing must end within the straight part of the tie.")
    return rule("corbel:tip", Text("Bars past the edge of the bearing"), clause, None, detail)
